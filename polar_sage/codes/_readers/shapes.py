"""Telling a field's layout by its shape, and handing it to the reader of that layout."""

from dataclasses import replace

from ..._arguments import shown
from ..._layouts import MASKS, MATRICES, MONOMIALS, ORDERS, ROW_LISTS
from ...errors import InputError
from .._parameters import is_power_of_two
from .document import Document, Field
from .labels import label
from .masks import mask_readings, read_mask
from .matrices import read_matrix
from .monomial_lists import read_monomials
from .options import Options
from .orders import is_complete, read_order
from .readings import Reading
from .row_lists import read_row_list


def read_field(field: Field, document: Document, options: Options) -> Reading:
    given = replace(
        options,
        length=options.length or _declared(document.lengths, "N"),
        dimension=_declared(document.dimensions, "K") if options.dimension is None else options.dimension,
    )
    reading = _read_shape(field, given)
    # Only an order is rightly cut to a length other than the file's.
    if document.lengths and reading.length not in document.lengths and reading.layout not in ORDERS:
        raise InputError(f"it gives N = {min(document.lengths)}, but -N is {options.length}")
    return replace(reading, field_name=field.name)


def _declared(values: set[int], name: str) -> int | None:
    if len(values) > 1:
        raise InputError(f"it gives both {name} = {min(values)} and {name} = {max(values)}; give -{name}")
    return next(iter(values), None)


def _read_shape(field: Field, options: Options) -> Reading:
    if field.monomials or options.layout == MONOMIALS:
        return read_monomials(field.monomials or [f"{cell}," for cell in field.cells], options)
    lines = _integer_lines(field)
    values = [value for line in lines for value in line]
    if options.layout in MATRICES:
        return read_matrix(_along_the_length(field, lines, options), None, options)
    if options.pick is not None:
        return _read_picked(field, _along_the_length(field, lines, options) if field.is_binary else lines, options)
    if len(lines) < 2 or len(lines) == len(values):
        return _read_vector(values, field, options)
    if not field.is_rectangular and not field.may_be_wrapped:
        raise InputError("its rows have different lengths; if each is a code, choose one with --pick I")
    if field.is_binary and field.is_rectangular and not (field.may_be_wrapped and options.length == len(values)):
        return _read_binary_block(field, lines, options)
    if not field.may_be_wrapped or (not field.is_binary and _is_stack(lines)):
        raise InputError(f"it holds {len(lines)} lists; choose one with --pick I, from 1 to {len(lines)}")
    return _read_vector(values, field, options)


def _integer_lines(field: Field) -> list[list[int]]:
    for cell in field.cells:
        if cell == "":
            raise InputError(f"{field.name or 'the table'} has an empty cell")
        if not isinstance(cell, int):
            raise InputError(f"{shown(cell)} is not an integer; expected rows, or the 0s and 1s of a mask or matrix")
    return [[int(cell) for cell in line] for line in field.lines]


def _is_stack(lines: list[list[int]]) -> bool:
    """Information sets of one length share their last row, and frozen sets their first."""
    return min(map(len, lines)) > 2 and bool(set(lines[0]).intersection(*lines[1:]))


def _along_the_length(field: Field, lines: list[list[int]], options: Options) -> list[list[int]]:
    """Transpose a block of 0s and 1s whose columns have the code's length."""
    if not (field.is_binary and field.is_rectangular and lines[0]):
        raise InputError("a matrix or a stack of masks needs rows of 0s and 1s, all of one length")
    height, width = len(lines), len(lines[0])
    if options.length is None and height > width and is_power_of_two(height) and is_power_of_two(width):
        raise InputError(f"it is a {height} x {width} block of 0s and 1s, and either side may be the length; give -N")
    fits = is_power_of_two if options.length is None else options.length.__eq__
    if fits(width):
        return lines
    if fits(height) and (height > width or options.length):
        return [list(column) for column in zip(*lines)]
    fault = f"N is {options.length}" if options.length else f"{width} is no power of two: it is incomplete or punctured"
    raise InputError(f"it is a {height} x {width} block of 0s and 1s, but {fault}")


def _read_binary_block(field: Field, lines: list[list[int]], options: Options) -> Reading:
    values = [value for line in lines for value in line]
    may_be_one_mask = options.length is None and field.may_be_wrapped and is_power_of_two(len(values))
    if may_be_one_mask and any(reading.is_polar_like for reading in mask_readings(values)):
        raise InputError(f"it may be one mask on {len(lines)} lines (give -N {len(values)}) or several (give --pick I)")
    lines = _along_the_length(field, lines, options)
    are_masks = all(any(reading.is_polar_like for reading in mask_readings(line)) for line in lines)
    if options.layout is not None or (are_masks and len({sum(line) for line in lines}) == 1):
        raise InputError(f"it holds {len(lines)} masks; choose one with --pick I, from 1 to {len(lines)}")
    return read_matrix(lines, label(field, MATRICES), options)


def _read_picked(field: Field, lines: list[list[int]], options: Options) -> Reading:
    assert options.pick is not None
    if options.pick > len(lines):
        raise InputError(f"--pick is {options.pick}, but it holds only {len(lines)}")
    reading = _read_vector(lines[options.pick - 1], field, options)
    return replace(reading, description=f"{reading.description}, number {options.pick} of {len(lines)}")


def _read_vector(values: list[int], field: Field, options: Options) -> Reading:
    if options.layout in MASKS or (set(values) <= {0, 1} and len(set(values)) < len(values)):
        return read_mask(values, label(field, ROW_LISTS), options)
    direction = label(field, ORDERS)
    may_be_order = options.layout is None and is_complete(values) and len(values) >= (options.length or 0)
    if options.layout in ORDERS or (may_be_order and (direction or values != sorted(values))):
        return read_order(values, direction, options)
    if may_be_order and options.length is not None and 0 < (options.dimension or 0) < len(values):
        raise InputError("it only counts through the rows; if that is the order, give --as least-reliable-first")
    return read_row_list(values, label(field, ROW_LISTS), options)
