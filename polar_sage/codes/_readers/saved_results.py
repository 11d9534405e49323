"""The code of a result that polar-sage saved. Its conventions are known, so nothing is inferred."""

from dataclasses import replace

from ..._layouts import INFORMATION
from ...errors import InputError
from .document import Document, Field
from .options import Options
from .readings import Reading
from .shapes import read_field


def read_saved_result(document: Document, options: Options) -> Reading:
    count = len(document.fields)
    if (options.pick is None and count > 1) or (options.pick or 1) > count:
        raise InputError(f"this saved result holds {count} code(s); choose one with --pick I, from 1 to {count}")
    if options.layout not in (None, INFORMATION) or options.one_based:
        raise InputError("a saved result lists 0-based information rows; leave out --as and --one-based")
    field = document.fields[(options.pick or 1) - 1]
    length, *rows = field.cells
    sizes = Document()
    sizes.declare("length", length)
    known = replace(options, layout=INFORMATION, one_based=False, pick=None)
    reading = read_field(Field("", [rows]), sizes, known)
    return replace(
        reading,
        description="a saved result, with 0-based information rows",
        bit_reversed=None if options.bit_reversed else False,
        notes=tuple(f"the saved result says: {note}" for note in field.headings),
    )
