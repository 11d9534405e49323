"""AFF3CT's files of best channels: lines of N, the channel, its noise or ``*``, and all rows, most reliable first."""

import re

from ...errors import InputError
from .document import Document, Field, to_cell
from .lines import token_lines

_CHANNEL = re.compile(r"(?<!\w)(awgn|bec|bsc|rayleigh)(?!\w)", re.IGNORECASE)


def read_aff3ct(text: str) -> Document | None:
    if not _CHANNEL.search(text):
        return None
    lines = token_lines(text)
    while lines and not isinstance(to_cell(lines[0][0]), int):
        del lines[0]
    if len(lines) < 3 or len(lines[0]) != 1 or len(lines[1]) != 1 or not _CHANNEL.fullmatch(lines[1][0]):
        return None
    length, rows = int(to_cell(lines[0][0])), [to_cell(token) for line in lines[3:] for token in line]
    if len(rows) != length:
        raise InputError(f"this AFF3CT file gives N = {length}, but lists {len(rows)} rows")
    return Document([Field("", [rows], headings=["most reliable first"])])
