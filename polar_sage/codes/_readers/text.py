"""Plain text: lists, tables and matrices, bare or as MATLAB, Python and C write them. Nothing is evaluated."""

import re

from ..._arguments import shown
from ...errors import InputError
from .blocks import Block, is_data
from .document import NUMBER, Document, to_cell
from .labels import names_a_code
from .lines import Line, split_lines, tokens

_SIZE = re.compile(r"(?<![\w.])(N|K|k|length|dimension)\s*[=:]\s*([0-9]{1,9})(?:\.0*)?(?![\w.^*/+-]|[\s,]*[0-9^*/+])")
_LABELLED = re.compile(r"(?P<name>[^=:]{0,80}[^\W\d][^=:]{0,200}?)(?:<-|[=:])(?P<rest>.*)")
_NEXT_STATEMENT = re.compile(r"[;,]\s*(?=[A-Za-z_]\w*\s*=)")
# Constructors, MATLAB's captions, rules, and the first lines that Excel and pandas write.
_DECORATION = re.compile(
    r"\b(?:\w+\.)?(?:array|tensor|vector|matrix|set|list|c|logical|u?int[0-9]+)(?=\([\[{]|\([0-9]+,)"
    r"|,\s*dtype=[\w.]+|^Columns? [0-9]+( (through|and) [0-9]+)?$|^[-=+|:_ ]+$|^sep=.?$|^,0$"
)
_COUNT = re.compile("num|count|size|total|bits|len", re.IGNORECASE)
_NUMBERED = re.compile("N|K|(?i:length|dimension|total|count|table|figure|page|sheet|version)")
_MISSING = re.compile(r"(?i:nan|na|n/a|none|null|inf)|#.*|[0-9]+([^G0-9][0-9]*)?")


def read_text(text: str) -> Document:
    parser = _Parser()
    for line in split_lines(text):
        for name, value in _SIZE.findall(line.text):
            parser.document.declare(name, int(value))
        for statement in _NEXT_STATEMENT.split(_DECORATION.sub("", _SIZE.sub("", line.text))):
            parser.take(statement, line)
        parser.take_comment(line)
    document = parser.finish()
    if re.search("punctur|shorten|rate.match", text, re.IGNORECASE):
        document.notes.append("the file speaks of puncturing, shortening or rate matching; none is applied")
    return document


class _Parser:
    """Words may stand above and below a block of numbers. Inside one they are an error, never skipped."""

    def __init__(self) -> None:
        self.document = Document()
        self.in_comments = Document()
        self.block = Block()
        self.skipped: list[int] = []
        self.interruption: Line | None = None

    def take_comment(self, line: Line) -> None:
        for name, value in _SIZE.findall(line.comment):
            self.in_comments.declare(name, int(value))
        if line.comment and self.block.is_empty:
            self.block.headings.append(line.comment)

    def take(self, text: str, line: Line) -> None:
        if self.block.is_open or is_data(text) or self.block.takes_as_table_line(text):
            self._take_data(text, line)
            return
        words = tokens(text)
        labelled = _LABELLED.fullmatch(text)
        name, rest = (labelled["name"].strip(), labelled["rest"]) if labelled else _split_first_word(text)
        values = tokens(rest)
        has_bracket = rest.lstrip().startswith(("[", "{"))
        is_list = len(values) > 1 or (names_a_code(name) and not _COUNT.search(name))
        if labelled and (has_bracket or not values or (is_data(rest) and is_list)):
            self._begin(name)
            self._take_data(rest, line)
        elif len(values) > 2 and is_data(rest) and _is_title(name):
            self._begin(name)
            self._take_data(rest, line)
            self._begin("")
        elif _is_title(text):
            if len(values) == 1 and (labelled or is_data(rest)):
                self.document.declare(name, to_cell(values[0]))
            self._take_title(text, line, is_heading=not (len(values) == 1 and is_data(rest)))
        else:
            culprit = next((word for word in (values if labelled else words) if not NUMBER.fullmatch(word)), text)
            raise line.error(f"{shown(culprit)} is not a number; if this line is a remark, begin it with #")

    def _take_data(self, text: str, line: Line) -> None:
        if not text.strip(" \t,;") or (self.block.is_empty and re.fullmatch(r"[\s,;()]*", text)):
            return
        if self.interruption:
            raise self.interruption.error(f"{shown(self.interruption.text)} stands among the numbers")
        self.block.add(text, line)
        if self.block.name and self.block.is_closed:
            self._begin("")

    def _take_title(self, text: str, line: Line, is_heading: bool) -> None:
        self.skipped.append(line.number)
        if not self.block.is_empty and is_heading and names_a_code(text):
            self._begin("")
        if not self.block.is_empty:
            self.interruption = line
        elif is_heading:
            self.block.headings.append(text)

    def _begin(self, name: str) -> None:
        if self.block.is_empty:
            self.block.name = name
        else:
            self.document.add(self.block.field())
            self.block = Block(name)
        self.interruption = None

    def finish(self) -> Document:
        if self.block.is_open:
            raise InputError("a bracket is never closed; the file may be cut off")
        self._begin("")
        self.document.lengths = self.document.lengths or self.in_comments.lengths
        self.document.dimensions = self.document.dimensions or self.in_comments.dimensions
        if self.skipped:
            numbers = ", ".join(map(str, sorted(set(self.skipped))[:8])) + (", ..." if len(self.skipped) > 8 else "")
            self.document.notes.append(f"lines taken as titles, not as data: {numbers}")
        return self.document


def _split_first_word(text: str) -> tuple[str, str]:
    name = tokens(text)[0]
    return name, text.partition(name)[2]


def _is_title(text: str) -> bool:
    """Tell a title from a line of data with a slip in it, which must not be skipped."""
    words = tokens(re.sub(r"\([0-9]+, ?[0-9]+\)", "", text)) or tokens(text)
    numbers = sum(bool(NUMBER.fullmatch(word)) for word in words)
    others = len(words) - numbers
    if NUMBER.fullmatch(words[0]):
        return others >= max(2, numbers)
    if re.fullmatch(r"[0-9]{1,4}([-/.][0-9]{1,4}){2}", words[0]):
        return numbers == 0
    if _MISSING.fullmatch(words[0]) or not any(map(str.isalpha, "".join(words))):
        return False
    if others == 1 and numbers:
        return numbers == 1 and bool(words[0].endswith((":", "=")) or _NUMBERED.fullmatch(words[0]))
    return numbers <= others
