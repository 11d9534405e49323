"""Tables: a column that only numbers the lines is dropped, and each other one becomes a field."""

import re
from collections.abc import Sequence

from ...errors import InputError
from .document import Cell, Field


def split_table(field: Field) -> list[Field]:
    """Return the columns, or the field itself if it is a list, a matrix or a stack of lists."""
    lines = field.lines
    if len(lines) < 2 or len(lines[0]) < 2 or not field.is_rectangular or field.is_binary:
        return [field]
    has_repeats = len(set(field.cells)) < len(field.cells)
    if len(lines) == 2 < len(lines[0]) and _is_counter(lines[0]) and has_repeats:
        return [Field(field.name, [lines[1]], headings=field.headings)]
    columns = [list(column) for column in zip(*lines)]
    header = field.column_names
    counters = [column for column in columns if _is_counter(column)]
    shuffled = [column for column in columns if _is_shuffled_counter(column)]
    # A wrapped list has distinct integers only, and may by chance have a column that looks like a counter.
    may_be_list = not has_repeats and all(isinstance(cell, int) for cell in field.cells)
    if not (header or (not may_be_list and (counters or shuffled)) or (counters and len(lines) > len(columns))):
        return [field]

    for cell in set(field.cells):
        if isinstance(cell, str) and re.search("frozen|info", cell, re.IGNORECASE):
            raise InputError(f"a column marks rows with words such as {cell[:20]!r}; mark them with 0 and 1")
    if shuffled and any(set(column) <= {0, 1} for column in columns):
        # A flag belongs to the row that its line names, wherever that line stands.
        if counters or len(shuffled) > 1:
            raise InputError("it is not clear which column gives the row of each 0/1 flag; keep only those two columns")
        columns = _sorted_by(shuffled[0], columns)
    elif not counters and len(shuffled) == len(columns) == 2:
        columns = _sorted_by(columns[0], columns)
    kept = [i for i, column in enumerate(columns) if not _is_counter(column)] or [len(columns) - 1]
    names = [(header[i] if header else "") or f"column {i + 1}" for i in range(len(columns))]
    return [Field(names[i], [_without_blank_end(columns[i])], headings=field.headings) for i in kept]


def _without_blank_end(column: list[Cell]) -> list[Cell]:
    """Columns of different lengths, such as the information rows and the frozen rows, may stand side by side."""
    end = len(column)
    while end > 1 and column[end - 1] == "":
        end -= 1
    return column[:end]


def _is_counter(cells: Sequence[Cell]) -> bool:
    return cells[0] in (0, 1) and list(cells) == list(range(int(cells[0]), int(cells[0]) + len(cells)))


def _is_shuffled_counter(cells: Sequence[Cell]) -> bool:
    return all(isinstance(cell, int) for cell in cells) and _is_counter(sorted(cells)) and not _is_counter(cells)


def _sorted_by(key: list[Cell], columns: list[list[Cell]]) -> list[list[Cell]]:
    order = sorted(range(len(key)), key=key.__getitem__)
    return [[column[i] for i in order] for column in columns]
