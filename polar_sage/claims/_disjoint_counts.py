"""Section V-B: counting the sums of disjoint monomials, with or without a head."""

from collections.abc import Iterator
from itertools import permutations
from typing import Any

from sage.symbolic.ring import SR

from ..proofs._claim import claim
from ..proofs._exponent_identity import exponent_identity, seeds_are_canonical
from ..proofs._methods import Finding, cross_check, search
from ..proofs._weight_identity import weight_identity
from ..templates import counting, exponents, formulas, library
from ._cases import are_disjoint, decreasing_codes, disjoint_sets, grid, members, points
from ._listing import words_in_orbits
from ._preliminaries import census_count

m, r, k, l = SR.var("m r k l")


def _codes_and_sizes(least_degree: int = 1) -> Iterator[dict[str, Any]]:
    return ({"code": code, "k": k} for code in decreasing_codes(4, least_degree) for k in range(1, 5))


def _printed_count(code: Any, k: int) -> Any:
    ordered = (F for F in permutations(members(code, code.max_degree()), int(k)) if are_disjoint(*F))
    return sum(2 ** sum(exponents.monomial_orbit_exponent(f) for f in F) for F in ordered)


def _listed_count(code: Any, k: int) -> Any:
    return words_in_orbits(map(sum, disjoint_sets(members(code, code.max_degree()), k)), code.num_variables())


@claim(
    "disjoint-sum-count",
    "Prop. 2",
    fault="The formula is wrong: ordered tuples count each word k! times, and for r <= 2 orbits collide.",
)
def disjoint_sum_count() -> Iterator[Finding]:
    """In a decreasing code, disjoint k-sums of degree r give Σ_F 2^(kr + Σ |λ_f_i|) words,
    over the ordered tuples F of disjoint monomials of degree r."""
    for r in (1, 2):
        scope = f"all decreasing codes with r >= {r} and m <= 4"
        yield search("the number of words", scope, _codes_and_sizes(r), _printed_count, _listed_count)


@claim("disjoint-sum-count.corrected", "Prop. 2", remark="It counts this family, not all words of that weight.")
def disjoint_sum_count_corrected() -> Iterator[Finding]:
    """The orbits of disjoint k-sums of degree r >= 3 hold Σ_F 2^(kr + Σ |λ_f_i|) words, over unordered F.
    For r = 2 subtract Σ α_ij from the exponent. For r = 1 a sum lies in the orbit of its highest variable,
    so it is a word of minimum weight."""
    template = library.disjoint_sum(r, k)
    values = points("r k", (2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (4, 2), (5, 2), (6, 2))
    yield exponent_identity(template, lambda f: exponents.disjoint_sum_exponent(f), grid(r=[1], k=range(2, 5)) + values)
    yield seeds_are_canonical(template, values)
    scope = "all decreasing codes with m <= 4, by listing the group"
    yield cross_check("the number of words", scope, _codes_and_sizes(), counting.disjoint_sum_count, _listed_count)


@claim(
    "quadratic-sum-count",
    "cited for Prop. 3",
    remark="That l = 2 gives every word of weight 1.5d is checked, not proved.",
)
def quadratic_sum_count() -> Iterator[Finding]:
    """The words h(q_1 + ... + q_l) of degree r, with disjoint quadratic q_i, have weight (2 - 2^(1-l)) d. For l >= 2
    their orbits are disjoint, and have the exponent r - 2 + 2l + |λ_h| + Σ |λ_hq_i(q_i)| - Σ α_ij."""
    template = library.quadratic_sum(r, l)
    values = points("r l", (2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (4, 2), (5, 2), (6, 2))
    yield weight_identity(template, formulas.quadratic_sum_weight(m, r, l), [l >= 1])
    yield exponent_identity(template, lambda h, q: exponents.quadratic_sum_exponent(h, q), values)
    yield seeds_are_canonical(template, values)
    yield cross_check(
        "the number of all words of weight 1.5d",
        "l = 2 and all decreasing codes with 2 <= r < m <= 5, by the census",
        ({"code": code} for code in decreasing_codes(5, least_degree=2) if code.minimum_distance() > 1),
        lambda code: counting.quadratic_sum_count(code, 2),
        lambda code: census_count(code, 3 * code.minimum_distance() // 2),
    )


CLAIMS = (disjoint_sum_count, disjoint_sum_count_corrected, quadratic_sum_count)
