"""Section II: monomials, codes and the group."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from sage.symbolic.ring import SR

from ..algebra.lta import LTA
from ..proofs._claim import claim
from ..proofs._exponent_identity import exponent_identity
from ..proofs._methods import Finding, cross_check, proof, search
from ..proofs._prover import identity
from ..templates import _rules, counting, exponents, formulas
from ..templates.trees import Monomial
from ._cases import all_codes, decreasing_codes, grid, monomials
from ._listing import counted_weight, least_weight, listed_orbit

m, r = SR.var("m r")


@claim("monomial-weight", "eq. (1)")
def monomial_weight() -> Iterator[Finding]:
    """A monomial of degree r in m variables has weight 2^(m-r)."""
    one_more = _rules.product_density(formulas.monomial_weight(m, r), _rules.VARIABLE_DENSITY)
    yield proof(
        "all r >= 0 and m >= r",
        identity("Base: the constant 1 has weight 2^m.", formulas.monomial_weight(m, 0), 2**m, m=0),
        identity("Step: a new variable halves the density.", formulas.monomial_weight(m, r + 1), one_more, m=0, r=0),
    )
    yield cross_check(
        "the weight",
        "all monomials with m <= 7, by truth tables",
        ({"m": m, "f": f} for m in range(1, 8) for f in monomials(m)),
        lambda m, f: formulas.monomial_weight(m, f.degree()),
        lambda m, f: counted_weight(f, m),
    )


@claim("minimum-distance", "II-B", remark="The set need not be decreasing.")
def minimum_distance() -> Iterator[Finding]:
    """A monomial code whose largest degree is r has minimum distance 2^(m-r)."""
    yield search(
        "the minimum distance",
        "all monomial codes with m <= 3 and all decreasing ones with m = 4, by listing their words",
        ({"code": code} for code in (*all_codes(3), *(C for C in decreasing_codes(4) if C.num_variables() == 4))),
        lambda code: code.minimum_distance(),
        lambda code: least_weight(code.monomials(), code.num_variables()),
    )


@cache
def _terms_of_images(f: Any, m: int) -> frozenset[Any]:
    return frozenset(term for g in LTA(m).gens() for term in g(f).terms())


@claim("lta-preserves-code", "II-C", remark="It needs a decreasing set, which not every 5G information set is.")
def lta_preserves_code() -> Iterator[Finding]:
    """LTA(m,2) maps a decreasing monomial code to itself."""
    yield search(
        "the set of monomials that the generators reach",
        "all decreasing codes with m <= 5",
        ({"code": code} for code in decreasing_codes(5)),
        lambda code: set(code.monomials()),
        lambda code: {term for f in code.monomials() for term in _terms_of_images(f, code.num_variables())},
    )


@claim("monomial-orbit", "Def. 3")
def monomial_orbit() -> Iterator[Finding]:
    """The orbit of a monomial f has 2^(deg f + |λ_f|) elements."""
    yield exponent_identity(Monomial("f", r), exponents.monomial_orbit_exponent, grid(r=range(13)))
    yield cross_check(
        "the size of the orbit",
        "all monomials with m <= 4, by listing the group",
        ({"m": m, "f": f} for m in range(1, 5) for f in monomials(m)),
        lambda m, f: 2 ** exponents.monomial_orbit_exponent(f),
        lambda m, f: len(listed_orbit(f, m)),
    )


def census_count(code: Any, weight: int) -> int:
    """Count by the census alone; the public methods would compare it with the closed form themselves."""
    return sum(orbit.size for orbit in code.census(weight) if orbit.weight == weight)


@claim("minimum-weight-count", "II-C")
def minimum_weight_count() -> Iterator[Finding]:
    """The minimum-weight words of a decreasing code are the orbits of its monomials f of the largest degree r,
    so there are Σ_f 2^(r + |λ_f|) of them."""
    yield search(
        "the number of words of minimum weight",
        "all decreasing codes with m <= 5, by the census",
        ({"code": code} for code in decreasing_codes(5)),
        counting.minimum_weight_count,
        lambda code: census_count(code, code.minimum_distance()),
    )


CLAIMS = (monomial_weight, minimum_distance, lta_preserves_code, monomial_orbit, minimum_weight_count)
