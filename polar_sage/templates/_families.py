"""The three counted families: their seeds in a code, and the families that a canonical form belongs to."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import combinations, count, islice
from operator import and_
from typing import Any

from ..algebra._monomial_set import MonomialSet
from ..algebra._terms import support_of
from ..engine._bits import indices
from ..errors import TooLargeError
from . import exponents, formulas

DISJOINT_SUM, QUADRATIC_SUM, DEGREE_DROP = "disjoint-sum k=", "quadratic-sum l=", "degree-drop l="

_PAIRS_PER_SEED = 250

Seed = tuple[int, tuple[int, ...]]
"""The masks of a head and of its tails. A degree drop's last tail is its variable."""


def disjoint_tuples(candidates: Sequence[int], size: int) -> Iterator[tuple[int, ...]]:
    """Yield the sets of pairwise disjoint masks, each once."""
    if size == 0:
        yield ()
        return
    if not candidates or support_of(candidates).bit_count() < size * candidates[0].bit_count():
        return
    for position, first in enumerate(candidates):
        later = [mask for mask in candidates[position + 1 :] if not mask & first] if size > 1 else []
        yield from ((first, *rest) for rest in disjoint_tuples(later, size - 1))


def quadratic_tails(monomials: MonomialSet) -> dict[int, list[int]]:
    """Map each head of degree ``r - 2`` to the quadratics that complete it to a member of the largest degree."""
    tails = defaultdict(list)
    for mask in monomials.of_degree(monomials.max_degree):
        for i, j in combinations(indices(mask), 2):
            tails[mask ^ (1 << i | 1 << j)].append(1 << i | 1 << j)
    return tails


@dataclass(frozen=True)
class Family:
    """A template with its parameter, at the largest degree of a decreasing code."""

    kind: str
    size: int
    monomials: MonomialSet

    @property
    def name(self) -> str:
        return f"{self.kind}{self.size}"

    @property
    def weight(self) -> Any:
        m, r = self.monomials.m, self.monomials.max_degree
        if self.kind == DEGREE_DROP:
            return formulas.nested_2d_weight(m, r - 2, 2)
        if self.kind == QUADRATIC_SUM:
            return formulas.quadratic_sum_weight(m, r, self.size)
        return formulas.monomial_weight(m, r) if self.size == 1 else formulas.disjoint_sum_weight(m, r, self.size)

    def seeds(self) -> Iterator[Seed]:
        """Yield one seed for each orbit."""
        members, r = self.monomials, self.monomials.max_degree
        if self.kind == DISJOINT_SUM:
            # A sum of variables lies in the orbit of its highest one.
            terms = members.of_degree(r)
            if r == 1 and self.size > 1:
                yield from ((0, (x,)) for x in terms[self.size - 1 :])
            else:
                yield from ((0, tails) for tails in disjoint_tuples(terms, self.size))
        elif r >= 2 and self.size == 0:
            yield from ((mask & mask - 1, (mask & -mask,)) for mask in members.of_degree(r - 1))
        elif r >= 2:
            for head, candidates in quadratic_tails(members).items():
                for tails in disjoint_tuples(candidates, self.size):
                    if self.kind == QUADRATIC_SUM:
                        yield head, tails
                        continue
                    unused = indices((1 << members.m) - 1 ^ head ^ sum(tails))
                    yield from ((head, (*tails, 1 << j)) for j in unused if head | 1 << j in members)

    def exponent(self, seed: Seed) -> int:
        head, tails = indices(seed[0]), [indices(tail) for tail in seed[1]]
        if self.kind == DEGREE_DROP:
            return int(exponents.degree_drop_exponent(head, tails[:-1], tails[-1]))
        if self.kind == QUADRATIC_SUM:
            return int(exponents.quadratic_sum_exponent(head, tails))
        return int(exponents.disjoint_sum_exponent(tails) if tails[1:] else exponents.monomial_orbit_exponent(tails[0]))

    def count(self, max_seeds: int) -> int:
        return sum(1 << self.exponent(seed) for seed in listed_seeds([self], max_seeds)[self])


def _too_many(max_seeds: int) -> TooLargeError:
    return TooLargeError(f"the closed forms are past the limit of {max_seeds} seeds; in Python, raise max_seeds")


def _require_few_pairs(monomials: MonomialSet, max_seeds: int) -> None:
    """Finding seeds of several terms looks at pairs of monomials, however few it finds."""
    if len(monomials.of_degree(monomials.max_degree)) ** 2 > _PAIRS_PER_SEED * max(max_seeds, 1):
        raise _too_many(max_seeds)


def listed_seeds(families: Sequence[Family], max_seeds: int) -> dict[Family, list[Seed]]:
    """List the seeds before any work is spent on them, so that a refusal comes at once."""
    listed, room = {}, max_seeds
    for family in families:
        if family.size > (family.kind == DISJOINT_SUM):
            _require_few_pairs(family.monomials, max_seeds)
        listed[family] = list(islice(family.seeds(), room + 1))
        room -= len(listed[family])
        if room < 0:
            raise _too_many(max_seeds)
    return listed


def families_in(monomials: MonomialSet, max_seeds: int) -> list[Family]:
    """List the families that have a word in the code, by weight."""
    _require_few_pairs(monomials, max_seeds)
    found, r = [], monomials.max_degree
    for kind, first in ((DISJOINT_SUM, 1), (QUADRATIC_SUM, 2), (DEGREE_DROP, 0)):
        for size in count(first) if r >= 2 or kind != DISJOINT_SUM else [1]:
            family = Family(kind, size, monomials)
            if next(family.seeds(), None) is None:
                break
            found.append(family)
    return sorted(found, key=lambda family: family.weight)


def family_counts(monomials: MonomialSet, max_seeds: int, max_weight: int) -> dict[Family, int]:
    families = [family for family in families_in(monomials, max_seeds) if family.weight <= max_weight]
    listed = listed_seeds(families, max_seeds)
    return {family: sum(1 << family.exponent(seed) for seed in seeds) for family, seeds in listed.items()}


def closed_form_distribution(monomials: MonomialSet, bound: int, max_seeds: int) -> tuple[int, dict[int, int]]:
    """Return a weight, at most 1.5d, and every count up to it."""
    least = Family(DISJOINT_SUM, 1, monomials)
    d = int(least.weight)
    counts = {0: 1, d: least.count(max_seeds)}
    if bound >= 3 * d // 2 > d:
        try:
            counts[3 * d // 2] = Family(QUADRATIC_SUM, 2, monomials).count(max_seeds)
        except TooLargeError:
            return d, counts
    return min(bound, 3 * d // 2), counts


def _are_disjoint(masks: Sequence[int]) -> bool:
    return sum(masks) == support_of(masks)


def families_of(canonical: Sequence[int], r: int) -> list[str]:
    """Name the families of an orbit in a code of degree ``r``. Every seed is its orbit's canonical form."""
    lower = [mask for mask in canonical if mask.bit_count() < r]
    size = len(canonical) - len(lower)
    if not canonical or len(lower) > 1 or (lower and (r < 2 or lower[0].bit_count() != r - 1)):
        return []
    head = reduce(and_, canonical)
    shares_head = head.bit_count() == r - 2 and _are_disjoint([mask ^ head for mask in canonical])
    if lower:
        return [f"{DEGREE_DROP}{size}"] if shares_head or not size else []
    return [f"{DISJOINT_SUM}{size}"] * _are_disjoint(canonical) + [f"{QUADRATIC_SUM}{size}"] * shares_head
