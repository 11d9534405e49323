"""Section III and the appendix: the weight of a head times a sum of monomials."""

from collections.abc import Iterator
from itertools import combinations, product
from math import prod
from typing import Any

from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.symbolic.ring import SR

from ..proofs._claim import claim
from ..proofs._methods import Finding, cross_check, proof, search, using
from ..proofs._prover import identity, integral
from ..templates import _rules, formulas, weights
from ._cases import are_disjoint, monomials
from ._listing import counted_weight

m, n, s, u, a, e, i = SR.var("m n s u a e i")


@claim("parity-inclusion-exclusion", "Lemma 7")
def parity() -> Iterator[Finding]:
    """The weight of a sum of binary vectors is Σ_S (-2)^(|S|-1) times the size of the common support of S,
    over the non-empty subsets S."""
    c, (old, new, both) = weights.parity_coefficient, SR.var("old new both")
    yield proof(
        "any number of vectors of any length",
        "Induct on the number of vectors. Adding g to a sum v gives wt(v) + wt(g) - 2 wt(vg), and vg is the sum "
        "of as many vectors g_i g, so the hypothesis applies to both wt(v) and wt(vg).",
        identity("Base: a single vector enters once.", c(1), 1),
        identity(
            "Step: a subset S of size n, the subset {g}, and S with g get the stated coefficients.",
            _rules.overlap_density(c(n) * old, new, c(n) * both),
            c(n) * old + c(1) * new + c(n + 1) * both,
            n=1,
        ),
    )
    yield cross_check(
        "the weight",
        "all lists of at most 3 vectors of length 3",
        ({"rows": rows} for size in (1, 2, 3) for rows in product(VectorSpace(GF(2), 3), repeat=size)),
        weights.parity_weight,
        lambda rows: sum(rows[1:], rows[0]).hamming_weight(),
    )


def _products(max_m: int, max_terms: int) -> Iterator[dict[str, Any]]:
    for m, size in product(range(1, max_m + 1), range(1, max_terms + 1)):
        for h, residuals in product(monomials(m), combinations(monomials(m), size)):
            if (h * sum(residuals)).degree() == h.degree() + max(f.degree() for f in residuals):
                yield {"m": m, "h": h, "residuals": residuals}


def _sum_over_subsets(m: int, h: Any, residuals: Any) -> Any:
    top = max(f.degree() for f in residuals)
    subsets = (subset for size in range(1, len(residuals) + 1) for subset in combinations(residuals, size))
    sigma = sum(
        weights.general_sigma_term(len(subset), prod(subset, start=h.ring().one()).degree(), top) for subset in subsets
    )
    return Integer(2) ** (m - h.degree() - top) * sigma


def _actual_weight(m: int, h: Any, residuals: Any) -> Integer:
    return counted_weight(h * sum(residuals), m)


@claim(
    "general-weight",
    "Prop. 1",
    fault="A hypothesis is missing: h must share no variable with any f_i, as the text after it assumes.",
)
def general_weight() -> Iterator[Finding]:
    """If P = h(f_1 + ... + f_q) has degree r = deg h + a_max, then wt(P) = 2^(m-r) Σ(F), where Σ(F) sums
    (-2)^(|S|-1) 2^(a_max - u_S) over the non-empty subsets S and u_S is the degree of their lcm."""
    scope = "all h and up to 3 distinct f_i with m <= 4"
    yield search("the weight", scope, _products(4, 3), _sum_over_subsets, _actual_weight)


@claim("general-weight.corrected", "Prop. 1")
def general_weight_corrected() -> Iterator[Finding]:
    """If h shares no variable with any f_i, then wt(h(f_1 + ... + f_q)) = 2^(m-r) Σ(F), with r = deg h + a_max."""
    yield proof(
        "all m, all heads and any number of residuals",
        using(parity.examine()),
        "For a subset of size n, the h f_i are all 1 where h times their lcm is. As h is disjoint from the lcm, "
        "that monomial has degree s + u, for s = deg h and u = u_S.",
        identity(
            "The subset's term in Lemma 7 is d times its term in Σ(F).",
            weights.parity_coefficient(n) * formulas.monomial_weight(m, s + u),
            formulas.monomial_weight(m, s + a) * weights.general_sigma_term(n, u, a),
            **dict.fromkeys("msua", 0),
            n=1,
        ),
    )
    cases = [case for case in _products(3, 4) if all(are_disjoint(case["h"], f) for f in case["residuals"])]
    scope = "all disjoint h and up to 4 distinct f_i with m <= 3"
    yield cross_check("the sum over subsets", scope, cases, _sum_over_subsets, _actual_weight)
    yield cross_check(
        "general_weight", scope, cases, lambda m, h, residuals: weights.general_weight(h, residuals, m), _actual_weight
    )


@claim(
    "dyadic",
    "Lemma 1",
    remark="The aside that the coefficients are odd is not a precise statement, and is not examined.",
)
def dyadic() -> Iterator[Finding]:
    """Σ(F) = N/2^k with k = U - a_max, where U is the largest u_S and N = Σ_S (-1)^(|S|-1) 2^(U - u_S + |S| - 1)
    is an integer."""
    scaled = 2 ** (u + e - a) * weights.general_sigma_term(i + 1, u, a)
    least = dict.fromkeys("ueai", 0)
    yield proof(
        "any number of residuals of any degrees",
        "Write |S| = i + 1 and U = u_S + e, where i, e >= 0.",
        identity("2^k times a subset's term in Σ(F) is its term in N.", scaled, (-1) ** i * 2 ** (e + i), **least),
        integral("That term is an integer, so N is, and its binary digits give the expansion.", scaled, **least),
    )
    yield cross_check(
        "the value of the dyadic form",
        "all sums of up to 3 monomials with m = 3",
        ({"F": sum(terms)} for size in (1, 2, 3) for terms in combinations(monomials(3), size)),
        lambda F: sum(Integer(2) ** j for j in weights.dyadic_form(F).powers),
        lambda F: counted_weight(F, 3) / 2 ** (3 - F.degree()),
    )


CLAIMS = (parity, general_weight, general_weight_corrected, dyadic)
