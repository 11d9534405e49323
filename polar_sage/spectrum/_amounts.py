"""Rough amounts in words, for estimates. They can be far past the range of a float."""

from decimal import Decimal
from fractions import Fraction


def about(number: int | Fraction) -> str:
    """Keep two significant digits."""
    rounded = Decimal(format(Decimal(number.numerator) / Decimal(number.denominator), ".2g"))
    return format(rounded, ",f") if rounded < 10**7 else format(rounded, ".1e").replace("e+", "e")


def duration(seconds: int | Fraction) -> str:
    if seconds < 1:
        return "under 1 s"
    for unit, length in (("years", 31_557_600), ("days", 86_400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * length:
            return f"{about(Fraction(seconds, length))} {unit}"
    return f"{about(seconds)} s"


def memory(size: int) -> str:
    return f"{about(Fraction(size, 1 << 30))} GB" if size >= 1 << 30 else f"{about(max(1, size >> 20))} MB"
