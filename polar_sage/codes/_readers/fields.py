"""Finding the code among the variables, keys or columns of a file."""

import re
from dataclasses import replace

from ..._layouts import FROZEN, INFORMATION, LAYOUTS, ROW_LISTS
from ...errors import InputError
from .columns import split_table
from .document import Document, Field
from .labels import label, names_a_code
from .options import Options
from .readings import Reading
from .shapes import read_field


def read_fields(document: Document, options: Options) -> Reading:
    """Where several fields describe a code, it must be the same code."""
    fields = _candidates(document, options)
    if len(fields) == 1:
        return read_field(fields[0], document, options)
    if options.layout is None and all(map(_is_named_as_a_code, fields)):
        document = replace(document, lengths=document.lengths or _length_of_partition(fields))
        try:
            first, *others = (read_field(field, document, options) for field in fields)
            if all(first.is_same_code(other) for other in others):
                return first
        except InputError:
            pass  # Once the user has chosen a field, its own message says more.
    raise InputError(f"it holds several lists ({_names(fields)}), not plainly of one code; choose with --field NAME")


def _candidates(document: Document, options: Options) -> list[Field]:
    fields = [column for field in document.fields for column in split_table(field)]
    if not fields:
        raise InputError("it holds no list of rows, mask, reliability order, matrix or monomials")
    if options.field is not None:
        chosen = [field for field in fields if options.field == _name(field)]
        chosen = chosen or [field for field in fields if options.field in re.findall(r"\w+", _name(field))]
        if len(chosen) != 1:
            raise InputError(f"--field {options.field} must name exactly one of: {_names(fields)}")
        return chosen
    fields = [field for field in fields if _is_mostly_integers(field)] or fields
    if options.layout and (matching := [field for field in fields if label(field, LAYOUTS) == options.layout]):
        return matching
    if all(_name(field) for field in fields):
        return [field for field in fields if _is_named_as_a_code(field)] or fields
    return fields


def _is_mostly_integers(field: Field) -> bool:
    """Error rates and remarks are no rivals to the rows; a list with one bad entry is."""
    cells = field.cells
    return 2 * sum(isinstance(cell, int) for cell in cells) >= len(cells)


def _name(field: Field) -> str:
    return field.name or (field.headings[-1] if field.headings else "")


def _names(fields: list[Field]) -> str:
    return ", ".join(_name(field)[:30] or "one without a name" for field in fields[:8]) + ", ..." * (len(fields) > 8)


def _is_named_as_a_code(field: Field) -> bool:
    return bool(field.monomials) or names_a_code(_name(field).rpartition(".")[2])


def _length_of_partition(fields: list[Field]) -> set[int]:
    """The information rows and the frozen rows together are all rows."""
    sizes = {label(field, ROW_LISTS): len(field.cells) for field in fields if not field.is_binary}
    return {sizes[INFORMATION] + sizes[FROZEN]} if INFORMATION in sizes and FROZEN in sizes else set()
