"""Brute force for small m, sharing nothing with the stabiliser chain: truth tables, and the group listed whole."""

from collections.abc import Iterable
from functools import cache
from itertools import product
from typing import Any

from sage.rings.integer import Integer

from ..algebra._terms import masks_of

Table = int
"""Bit ``p`` is the value at the point ``p``."""


@cache
def _monomial_table(mask: int, m: int) -> Table:
    return sum(1 << point for point in range(1 << m) if point & mask == mask)


def table(polynomial: Any, m: int) -> Table:
    values = 0
    for mask in masks_of(polynomial):
        values ^= _monomial_table(mask, int(m))
    return values


def counted_weight(polynomial: Any, m: int) -> Integer:
    return Integer(table(polynomial, m).bit_count())


@cache
def point_maps(m: int) -> list[tuple[int, ...]]:
    """List LTA(m,2) as permutations of the points."""
    return [
        tuple(p ^ sum(((row & (2 * p + 1)).bit_count() & 1) << i for i, row in enumerate(rows)) for p in range(1 << m))
        for rows in product(*(range(2 << i) for i in range(m)))
    ]


@cache
def _images(values: Table, m: int) -> list[Table]:
    ones = [point for point in range(1 << m) if values >> point & 1]
    return [sum(1 << g[point] for point in ones) for g in point_maps(m)]


def listed_stabiliser(polynomial: Any, m: int) -> set[int]:
    """Return positions in the list of maps."""
    values = table(polynomial, m)
    return {position for position, image in enumerate(_images(values, int(m))) if image == values}


def listed_orbit(polynomial: Any, m: int, head: Any = None) -> set[Table]:
    images = _images(table(polynomial, m), int(m))
    return set(images) if head is None else {images[position] for position in listed_stabiliser(head, m)}


def listed_sum(orbits: Iterable[set[Table]]) -> set[Table]:
    total = {0}
    for orbit in orbits:
        total = {a ^ b for a in total for b in orbit}
    return total


def words_in_orbits(seeds: Iterable[Any], m: int) -> Integer:
    return Integer(len({word for seed in seeds for word in listed_orbit(seed, m)}))


def least_weight(monomials: Iterable[Any], m: int) -> Integer:
    return Integer(min(word.bit_count() for word in listed_sum({0, table(f, m)} for f in monomials) if word))
