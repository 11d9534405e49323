"""From a file to a code, with notes on how it was read."""

from ...errors import InputError
from ..monomial_code import MonomialCode
from .fields import read_fields
from .formats import read_document
from .options import Options
from .readings import Reading
from .reversal import undo_bit_reversal
from .saved_results import read_saved_result
from .source import Source, read_bytes, source_name

_REVERSED = "its rows were taken as bit-reversed and renumbered; that leaves all weights as they are"
_UNUSUAL = "no polar construction gives this code, since it lacks a divisor of one of its monomials; check the options"


def read_file(source: Source, options: Options) -> MonomialCode:
    name = source_name(source)
    try:
        document = read_document(read_bytes(source))
        reading = (read_saved_result if document.is_saved_result else read_fields)(document, options)
    except InputError as error:
        raise type(error)(f"{name}: {error}") from None
    reading = undo_bit_reversal(reading, options)
    notes = (*_account(reading), *document.notes)
    return MonomialCode.from_information_set(reading.length, reading.rows, name=name, notes=notes)


def _account(reading: Reading) -> list[str]:
    how = f"{reading.field_name[:40]} as {reading.description}".lstrip()
    numbering = "with" if reading.bit_reversed else "without"
    notes = [f"read {how}, {numbering} bit reversal: N = {reading.length}, K = {reading.dimension}", *reading.notes]
    if reading.bit_reversed:
        notes.append(_REVERSED)
    if not reading.is_polar_like:
        notes.append(_UNUSUAL)
    return notes
