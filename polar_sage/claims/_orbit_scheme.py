"""Section V-A: orbits under the stabiliser of a head."""

import operator
from collections.abc import Iterator
from itertools import combinations, product
from math import prod
from typing import Any

from sage.rings.integer import Integer
from sage.symbolic.ring import SR

from ..algebra import partitions
from ..errors import HypothesisError
from ..proofs._claim import claim
from ..proofs._exponent_identity import exponent_identity
from ..proofs._methods import Finding, cross_check, proof, search
from ..proofs._prover import identity
from ..templates import collisions, exponents
from ..templates.trees import Monomial
from ._cases import are_disjoint, disjoint_sets, grid, monomials, points, polynomials_without
from ._listing import listed_orbit, listed_stabiliser, listed_sum

s, t, l = SR.var("s t l")


def _heads_and_tails(max_m: int) -> Iterator[dict[str, Any]]:
    for m in range(1, max_m + 1):
        for h, u in product(monomials(m), monomials(m, least_degree=1)):
            if are_disjoint(h, u):
                yield {"m": m, "h": h, "u": u}


@claim(
    "head-tail-bijection",
    "V-A",
    fault="The statement is wrong: tails that differ only where h is 0 give the same product.",
)
def head_tail() -> Iterator[Finding]:
    """For a tail u disjoint from the head h, the orbit G_h·(hu) is in bijection with G_h·u."""
    yield search(
        "|G_h·(hu)|",
        "all h and u with m <= 4",
        _heads_and_tails(4),
        lambda m, h, u: len(listed_orbit(u, m, h)),
        lambda m, h, u: len(listed_orbit(h * u, m, h)),
    )


@claim("head-tail-bijection.corrected", "V-A")
def head_tail_corrected() -> Iterator[Finding]:
    """For a tail u of degree t, disjoint from the head h of degree s, |G_h·(hu)| = 2^(t + |λ_h(u)|) and
    |G_h·u| = 2^(t + |λ_u|). So they agree exactly when no variable of h lies below one of u."""
    head, tail, degrees = Monomial("h", s), Monomial("u", t), grid(s=range(4), t=range(1, 5))
    yield exponent_identity(head * tail, lambda h, u: exponents.head_fixed_exponent(h, u), degrees, head="h")
    yield exponent_identity(head * 0 + tail, lambda h, u: exponents.monomial_orbit_exponent(u), degrees, head="h")
    yield cross_check(
        "|G_h·(hu)|",
        "all h and u with m <= 4, by listing the group",
        _heads_and_tails(4),
        lambda m, h, u: 2 ** exponents.head_fixed_exponent(h, u),
        lambda m, h, u: len(listed_orbit(h * u, m, h)),
    )


def _predicted_from_pairs(m: int, tails: Any) -> Any:
    orbits = [listed_orbit(u, m) for u in tails]
    overlaps = (Integer(len(a) * len(b)) / len(listed_sum([a, b])) for a, b in combinations(orbits, 2))
    return prod(Integer(len(orbit)) for orbit in orbits) / prod(overlaps)


@claim(
    "pairwise-collisions",
    "V-A",
    fault="The paper assumes this, and it fails in general; α need not even be an integer.",
)
def pairwise() -> Iterator[Finding]:
    """All collisions are pairwise: |O_1 + ... + O_ν| = Π |O_j| / 2^(Σ α_ij),
    where |O_i + O_j| = |O_i| |O_j| / 2^α_ij."""
    yield search(
        "the size of the Minkowski sum",
        "h = 1 and three distinct non-constant tails with m <= 4",
        ({"m": m, "tails": tails} for m in range(1, 5) for tails in combinations(monomials(m, least_degree=1), 3)),
        _predicted_from_pairs,
        lambda m, tails: len(listed_sum(listed_orbit(u, m) for u in tails)),
    )
    yield search(
        "α, against the nearest integer,",
        "h = 1 and two distinct non-constant tails with m = 3",
        ({"tails": tails} for tails in combinations(monomials(3, least_degree=1), 2)),
        lambda tails: collisions.collision_exponent(tails).round(),
        collisions.collision_exponent,
    )


def _pairwise_exponent(h: Any, q: Any) -> Any:
    alone = sum(exponents.head_fixed_exponent(h, tail) for tail in q)
    return alone - sum(partitions.alpha(a, b) for a, b in combinations(q, 2))


@claim("pairwise-collisions.corrected", "V-A")
def pairwise_corrected() -> Iterator[Finding]:
    """For pairwise disjoint quadratic tails q_j, disjoint from h of degree s, and O_j = G_h·(h q_j):
    |O_1 + ... + O_l| = Π |O_j| / 2^(Σ α_ij), with α_ij = 0, 1 or 2 for pairs side by side, crossing or nested."""
    yield proof("", "Disjoint tails move independently, so O_1 + ... + O_l is the orbit G_h·h(q_1 + ... + q_l).")
    values = points("s l", (0, 1), (0, 2), (0, 3), (0, 4), (1, 1), (1, 2), (1, 3), (2, 1), (2, 2))
    yield exponent_identity(Monomial("h", s) * Monomial("q", 2).repeated(l), _pairwise_exponent, values, head="h")
    yield cross_check(
        "the size of the Minkowski sum",
        "two tails and deg h <= 1 with m = 5, by listing the sum",
        ({"h": h, "q": q} for h in monomials(5)[:6] for q in disjoint_sets(monomials(5, 2), 2, h)),
        lambda h, q: 2 ** _pairwise_exponent(h, q),
        lambda h, q: len(collisions.minkowski_sum(q, h)),
    )


@claim(
    "master-orbit",
    "V-A, boxed",
    fault="The formula is wrong: the head's factor is the index of G_h, and cannot belong in an orbit under G_h. "
    "β^mix has no computable definition.",
)
def master() -> Iterator[Finding]:
    """|G_h·hQ| = 2^(deg h + |λ_h| + β_Q - α_Q), where β_Q is Σ (deg u_j + |λ_u_j|) plus a mixing term β^mix >= 0."""
    yield search(
        "|G_h·hQ|, against the formula's least value (β^mix = 0),",
        "kernels Q = u of one tail, where α_Q = 0, with m <= 4",
        _heads_and_tails(4),
        lambda m, h, u: 2 ** (exponents.monomial_orbit_exponent(h) + exponents.monomial_orbit_exponent(u)),
        lambda m, h, u: len(listed_orbit(h * u, m, h)),
        agree=operator.le,
    )


def _master_or_none(h: Any, Q: Any) -> Any:
    try:
        return collisions.master_orbit_size(h, Q)
    except HypothesisError:
        return None


@claim("master-orbit.corrected", "V-A, boxed")
def master_corrected() -> Iterator[Finding]:
    """|LTA·P| = |LTA·h| |G_h·P| holds exactly when Stab(P) lies in G_h."""
    group, head_group, stabiliser, common = SR.var("LTA G_h Stab_P common")
    orders = dict.fromkeys(("LTA", "G_h", "Stab_P", "common"), 1)
    yield proof(
        "all m, h and P",
        "By orbit and stabiliser, with 'common' the order of the intersection of Stab(P) and G_h, the three orbits "
        "have the sizes LTA/Stab_P, LTA/G_h and G_h/common.",
        identity(
            "So |LTA·h| |G_h·P| is |LTA·P| times the index of that intersection in Stab(P).",
            (group / head_group) * (head_group / common),
            (group / stabiliser) * (stabiliser / common),
            **orders,
        ),
        "The index is 1 exactly when Stab(P) lies in G_h.",
    )
    yield cross_check(
        "|LTA·P|, or None where Stab(P) leaves G_h,",
        "all h and all disjoint Q with m = 3, by listing the group",
        ({"h": h, "Q": Q} for h in monomials(3) for Q in polynomials_without(h, 3)),
        _master_or_none,
        lambda h, Q: len(listed_orbit(h * Q, 3)) if listed_stabiliser(h * Q, 3) <= listed_stabiliser(h, 3) else None,
    )


CLAIMS = (head_tail, head_tail_corrected, pairwise, pairwise_corrected, master, master_corrected)
