"""Orbit sizes by the stabiliser chain, and by GAP."""

import random
from functools import partial
from math import prod
from statistics import median
from typing import Any

import polar_sage

from .measuring import best_of, row, seconds, timed

_FOR_GAP = [
    (4, "x0*x2 + x1*x3"),
    (5, "x1*x3*x4 + x0*x2"),
    (6, "x0*x2*x4 + x1*x3*x5"),
    (7, "x0*x2*x6 + x1*x3*x5"),
]


def _random_polynomial(m: int, source: random.Random) -> Any:
    ring = polar_sage.boolean_ring(m)
    chosen = (mask for mask in range(1 << m) if source.getrandbits(1))
    return sum(prod((ring.gen(i) for i in range(m) if mask >> i & 1), start=ring.one()) for mask in chosen)


def against_gap() -> None:
    """orbit_size (best of 5) beside GAP's OrbitLength on the support, in the permutation group"""
    polar_sage.LTA(1)
    from sage.libs.gap.libgap import libgap

    row("polynomial", "size", "polar_sage", "GAP")
    for m, text in _FOR_GAP:
        group, polynomial = polar_sage.LTA(m), polar_sage.parse_polynomial(text, m)
        permutations = libgap.Group([libgap(g.permutation()) for g in group.gens()])
        support = libgap([point + 1 for point in polar_sage.evaluation(polynomial).support()])
        ours, size = best_of(5, partial(group.orbit_size, polynomial))
        theirs, listed = timed(partial(libgap.OrbitLength, permutations, support, libgap.OnSets))
        if listed.sage() != size:
            raise SystemExit(f"GAP finds {listed} elements in the orbit of {text}, not {size}")
        row(f"m = {m}, {text}", str(size), seconds(ours), seconds(theirs))
    source, group = random.Random(0), polar_sage.LTA(10)
    times = [timed(partial(group.orbit_size, _random_polynomial(10, source)))[0] for _ in range(101)]
    row("m = 10, random, median of 101", "", seconds(median(times)), "not run")
