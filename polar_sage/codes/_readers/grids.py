"""Lines with delimiters, as spreadsheets write them: cells can be empty, and a header can name them."""

import re

from .document import NUMBER, Cell, to_cell
from .lines import Line

_DELIMITER = re.compile(r"[,;|\t]")


def split_cells(text: str) -> list[str]:
    return [cell.strip() for cell in _DELIMITER.split(text)]


def fits_header(text: str, heading: str) -> bool:
    """Whether the heading names the cells of this line, which begins with a number."""
    names, cells = split_cells(heading), split_cells(text)
    first = next(filter(None, cells), "")
    return len(names) == len(cells) and sum(map(bool, names)) > 1 and bool(NUMBER.fullmatch(first))


def named_columns(texts: list[str], heading: str) -> tuple[list[str], list[list[Cell]]]:
    """Return the names and the lines, without the columns that are wholly empty."""
    columns = [column for column in zip(split_cells(heading), *map(split_cells, texts)) if any(column[1:])]
    names, *lines = zip(*columns)
    return list(names), [[to_cell(cell) for cell in line] for line in lines]


def refuse_gaps(lines: list[Line]) -> None:
    """A missing value would shift the later ones. Only the last line may stop short."""
    filled = [[bool(cell.strip()) for cell in re.split("[,;]", line.text)] for line in lines]
    if len({len(pattern) for pattern in filled}) != 1:
        return
    used = [any(column) for column in zip(*filled)]
    for line, pattern in zip(lines, filled):
        end = len(pattern) - pattern[::-1].index(True) if line is lines[-1] else len(pattern)
        if pattern[:end] != used[:end] or (len(lines) == 1 and not all(pattern[pattern.index(True) : end])):
            raise line.error("a cell is empty")
