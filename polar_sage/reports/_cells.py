"""What a cell of a table can hold."""

from collections.abc import Sequence
from numbers import Integral, Rational
from typing import Any

from sage.rings.integer import Integer
from sage.rings.polynomial.pbori.pbori import BooleanPolynomial


class Number(str):
    """The digits of a number. It is set flush right, and a spreadsheet may take it as a number."""


class Notation(str):
    """Our own text, whose formulas (``x0*x1``, ``2^(m-r)``, ``f_i``) are typeset. A user's text never is."""

    literal = 0
    """So many characters at the start are not ours."""

    @classmethod
    def about(cls, name: str, text: str) -> "Notation":
        joined = cls(f"{name}: {text}")
        joined.literal = len(name) + 1
        return joined


Cell = str | None
"""``None`` is a value that is absent or was not computed, which is not the same as zero."""


def digits(number: Any) -> str:
    """Write an integer of any length; Python's own ``str`` stops at 4300 digits."""
    return str(Integer(number))


def to_cell(value: Any) -> Cell:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Integral):
        return Number(digits(value))
    if isinstance(value, Rational | float):
        return Number(value)
    return Notation(value) if isinstance(value, BooleanPolynomial) else str(value)


def numeric_columns(rows: Sequence[Sequence[Cell]], count: int) -> list[bool]:
    """Tell which columns hold numbers and no text."""
    kinds = [{isinstance(row[index], Number) for row in rows if row[index]} for index in range(count)]
    return [kind == {True} for kind in kinds]


def one_line(text: str) -> str:
    """Turn line ends and control characters into single spaces."""
    if not text.isprintable():
        text = "".join(letter if letter.isprintable() else " " for letter in text)
    return " ".join(text.split())
