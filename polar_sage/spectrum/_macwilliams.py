"""The MacWilliams transform."""

from sage.rings.integer_ring import ZZ

from ..errors import CheckFailedError


def macwilliams(distribution: dict[int, int], length: int) -> dict[int, int]:
    """Return the dual's distribution, by two Taylor shifts: (1 - y)/(1 + y) = 2/(1 + y) - 1."""
    ring = ZZ["y"]
    shifted = ring(distribution)(ring([-1, 1])).padded_list(length + 1)
    scaled = ring([coefficient << k for k, coefficient in enumerate(shifted)][::-1])(ring([1, 1]))
    size = sum(distribution.values())
    if any(coefficient < 0 or coefficient % size for coefficient in scaled):
        raise CheckFailedError("the MacWilliams transform of the distribution has a negative or fractional count")
    return {weight: int(coefficient // size) for weight, coefficient in enumerate(scaled) if coefficient}
