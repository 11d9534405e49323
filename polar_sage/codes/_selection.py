"""From the reliability of each row to a code."""

from collections.abc import Sequence
from typing import Any

from .monomial_code import MonomialCode


def most_reliable_code(
    reliabilities: Sequence[Any], dimension: int, name: str, notes: Sequence[str] = (), tolerance: float = 0
) -> MonomialCode:
    """Take the most reliable rows. A tie goes to the higher row, and is noted if it decides the code."""
    length = len(reliabilities)
    order = sorted(range(length), key=reliabilities.__getitem__)
    cut = length - dimension
    if 0 < cut < length and reliabilities[order[cut]] - reliabilities[order[cut - 1]] <= tolerance:
        notes = [*notes, f"row {order[cut]} is taken and row {order[cut - 1]} is frozen, but their reliabilities tie"]
    return MonomialCode.from_information_set(length, order[cut:], name=name, notes=tuple(notes))
