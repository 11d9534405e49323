"""A monomial as the list of its indices, which may be symbolic."""

from itertools import pairwise
from typing import Any

from .._arguments import integer
from ..engine._bits import indices
from ..errors import HypothesisError, InputError
from ._terms import mask_of


class SymbolicIndex:
    """An index that can be added and compared, but has no value. It is unhashable, so keep it in lists."""


def index_list(monomial: Any) -> list[Any]:
    """Return the ascending indices of a monomial, given as such or as a list or tuple of indices."""
    if not isinstance(monomial, list | tuple):
        return indices(mask_of(monomial))
    if all(type(i) is int and i > lower for lower, i in zip([-1, *monomial], monomial)):
        return list(monomial)
    found: list[Any] = [i if isinstance(i, SymbolicIndex) else integer(i, "an index", 0) for i in monomial]
    found.sort()
    if any(i == j for i, j in pairwise(found)):
        raise InputError(f"the indices {monomial} are not distinct")
    return found


def require_disjoint(hypothesis: str, *monomials: list[Any]) -> None:
    found = sorted(i for monomial in monomials for i in monomial)
    for i, j in pairwise(found):
        if i == j:
            raise HypothesisError(f"the hypothesis '{hypothesis}' fails: variable number {i} is shared")
