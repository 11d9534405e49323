"""Proposition 3: the seeds h(q_1 + ... + q_l + x_j)."""

from collections.abc import Iterator
from itertools import combinations, product
from math import prod
from typing import Any

from sage.symbolic.ring import SR

from ..algebra.partitions import alpha, partition_weight
from ..proofs._claim import claim
from ..proofs._exponent_identity import exponent_identity, seeds_are_canonical
from ..proofs._methods import Finding, cross_check, proof, search
from ..proofs._weight_identity import weight_identity
from ..templates import counting, exponents, formulas, library
from ._cases import are_disjoint, decreasing_codes, disjoint_sets, monomials, points, variable
from ._listing import counted_weight, listed_orbit, words_in_orbits

m, r, l = SR.var("m r l")
_VALUES = points("r l", (2, 0), (2, 1), (2, 2), (2, 3), (3, 0), (3, 1), (3, 2), (4, 0), (4, 1), (4, 2), (5, 0), (5, 1))


def _seeds(m: int, r: int, l: int) -> Iterator[dict[str, Any]]:
    """Yield the seeds as printed: x_j may divide the head."""
    for h in monomials(m, r - 2):
        for q, j in product(disjoint_sets(monomials(m, 2), l, h), range(m)):
            if are_disjoint(variable(j, h), *q):
                yield {"m": m, "h": h, "q": q, "j": j}


def _all_seeds(sizes: range) -> Iterator[dict[str, Any]]:
    return (seed for m in range(2, 5) for r in range(2, m + 1) for l in sizes for seed in _seeds(m, r, l))


def _avoids_head(seed: dict[str, Any]) -> bool:
    return are_disjoint(seed["h"], variable(seed["j"], seed["h"]))


def _polynomial(m: int, h: Any, q: Any, j: int) -> Any:
    return h * (sum(q) + variable(j, h))


def _printed_size(m: int, h: Any, q: Any, j: int) -> Any:
    tails = sum(2 + partition_weight(h * tail, tail) for tail in q) - sum(alpha(a, b) for a, b in combinations(q, 2))
    return 2 ** (h.degree() + partition_weight(h) + tails + 1 + partition_weight(h * prod(q), [j]))


def _listed_size(**seed: Any) -> int:
    return len(listed_orbit(_polynomial(**seed), seed["m"]))


@claim(
    "degree-drop-orbit",
    "Prop. 3",
    fault="Hypotheses are missing: x_j must not divide h, as Section V-A assumes, and l >= 1 or r = 2. "
    "For l = 0 the orbit is that of the monomial h x_j.",
)
def orbit() -> Iterator[Finding]:
    """A seed h(q_1 + ... + q_l + x_j), with x_j dividing no q_i, has weight 2d and an orbit of size 2^E, where
    E = r - 2 + 2l + |λ_h| + Σ |λ_hq_i(q_i)| - Σ α_ij + 1 + |λ_hq_1...q_l(x_j)|."""
    yield search(
        "the weight",
        "all seeds with l >= 1 and m <= 4",
        _all_seeds(range(1, 3)),
        lambda m, h, q, j: formulas.nested_2d_weight(m, h.degree(), 2),
        lambda **seed: counted_weight(_polynomial(**seed), seed["m"]),
    )
    scope = "all seeds where x_j does not divide h, with m <= 4"
    yield search(
        "the size of the orbit", scope, filter(_avoids_head, _all_seeds(range(3))), _printed_size, _listed_size
    )


def _exponents() -> Finding:
    formula = exponents.degree_drop_exponent
    return exponent_identity(library.nested_degree_drop(r, l), lambda h, q, j: formula(h, q, j), _VALUES)


@claim("degree-drop-orbit.corrected", "Prop. 3")
def orbit_corrected() -> Iterator[Finding]:
    """If x_j divides neither h nor a q_i, the seed h(q_1 + ... + q_l + x_j) has weight 2d. Its orbit has size 2^E
    for l >= 1, and for l = 0 it is that of the monomial h x_j."""
    yield weight_identity(library.nested_degree_drop(r, l), formulas.nested_2d_weight(m, r - 2, 2))
    yield _exponents()
    yield cross_check(
        "the size of the orbit",
        "all such seeds with m <= 4, by listing the group",
        filter(_avoids_head, _all_seeds(range(3))),
        lambda m, h, q, j: 2 ** exponents.degree_drop_exponent(h, q, [j]),
        _listed_size,
    )


def _codes_and_sizes() -> Iterator[dict[str, Any]]:
    return ({"code": code, "l": l} for code in decreasing_codes(4, least_degree=2) for l in range(3))


def _seeds_in(code: Any, l: int) -> list[dict[str, Any]]:
    seeds = filter(_avoids_head, _seeds(code.num_variables(), code.max_degree(), l))
    return [seed for seed in seeds if _polynomial(**seed) in code]


def _listed_count(code: Any, l: int) -> Any:
    return words_in_orbits((_polynomial(**seed) for seed in _seeds_in(code, l)), code.num_variables())


@claim(
    "degree-drop-count",
    "Prop. 3",
    fault="The formula is wrong at l = 0, where r - 1 seeds name the same monomial and E can be too large.",
)
def count() -> Iterator[Finding]:
    """Distinct seeds (h; S; x_j) have disjoint orbits, so a decreasing code has Σ 2^E words of this type."""
    yield search(
        "the number of words",
        "all decreasing codes with m <= 4, granting that x_j does not divide h",
        _codes_and_sizes(),
        lambda code, l: sum(_printed_size(**seed) for seed in _seeds_in(code, l)),
        _listed_count,
    )


@claim("degree-drop-count.corrected", "Prop. 3", remark="It counts this family, not all words of weight 2d.")
def count_corrected() -> Iterator[Finding]:
    """For l >= 1 the orbits of the seeds where x_j does not divide h hold Σ 2^E words.
    For l = 0 they hold Σ 2^(r - 1 + |λ_f|) words, over the monomials f of degree r - 1, each taken once."""
    yield _exponents()
    yield seeds_are_canonical(library.nested_degree_drop(r, l), _VALUES)
    yield proof("", "For l >= 1 the polynomial determines h, the q_i and j; for l = 0 only the monomial h x_j.")
    scope = "all decreasing codes with m <= 4, by listing the group"
    yield cross_check("the number of words", scope, _codes_and_sizes(), counting.degree_drop_count, _listed_count)


CLAIMS = (orbit, orbit_corrected, count, count_corrected)
