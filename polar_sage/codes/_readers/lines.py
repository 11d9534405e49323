"""The lines of a text file, with comments set apart and the habits of spreadsheets undone."""

import re
from dataclasses import dataclass

from ...errors import InputError

_BLOCK_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|^[ \t]*%\{[ \t]*$.*?(?:^[ \t]*%\}|\Z)", re.DOTALL | re.MULTILINE)
# A spreadsheet's error values begin with "#" too, but stand for missing data.
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])|%|//")
_SEPARATORS = str.maketrans(dict.fromkeys(",;|&[](){}", " "))
_THOUSANDS = re.compile(r"(?<![0-9.])1[,\s]0[0-9][0-9](?![0-9])")
# Unlike a blank line, this is how a CSV file of one column marks a missing value.
_EMPTY_CELL = re.compile(r'^""\n"?[0-9]', re.MULTILINE)
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?=[0-9])")


@dataclass
class Line:
    number: int
    text: str
    comment: str

    def error(self, reason: str) -> InputError:
        return InputError(f"line {self.number}: {reason}")


def split_lines(text: str) -> list[Line]:
    text = _BLOCK_COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), text)
    if empty := _EMPTY_CELL.search(text):
        raise Line(text.count("\n", 0, empty.start()) + 1, "", "").error("a cell is empty")
    lines = []
    for number, raw in enumerate(text.split("\n"), 1):
        content, *comment = _COMMENT.split(re.sub("[\"']", "", raw), maxsplit=1)
        if content.strip() or comment:
            lines.append(Line(number, content.strip(" "), "".join(comment).strip()))
    numeric = [line.text for line in lines if line.text[:1].isdigit()]
    is_column_of_decimals = len(numeric) > 2 and all(re.fullmatch("[0-9]+,0+", text) for text in numeric)
    for line in lines:
        if (found := _THOUSANDS.search(line.text)) and not re.search("[A-Za-z]", line.text):
            raise line.error(f"{found[0]!r} has a thousands separator; save the numbers without one")
        if is_column_of_decimals or _has_decimal_commas(line.text):
            line.text = _DECIMAL_COMMA.sub(".", line.text)
    return lines


def _has_decimal_commas(text: str) -> bool:
    """Recognise ``7;23,0``. In MATLAB's ``[1,0;1,1]`` the commas separate."""
    cells = [cell.strip() for cell in re.split("[;\t]", text) if cell.strip()]
    return len(cells) > 1 and all(re.fullmatch(r"-?[0-9]+(,[0-9]+([eE][-+]?[0-9]+)?)?", cell) for cell in cells)


def tokens(text: str) -> list[str]:
    return text.translate(_SEPARATORS).split()


def token_lines(text: str) -> list[list[str]]:
    """List the tokens of each line that has any."""
    return [found for line in split_lines(text) if (found := tokens(line.text))]
