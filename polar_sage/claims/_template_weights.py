"""Section IV: the weights of the templates."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

from sage.rings.rational_field import QQ
from sage.symbolic.ring import SR

from ..proofs._claim import claim
from ..proofs._methods import Finding, cross_check, proof, search, using
from ..proofs._prover import at_most, identity, less
from ..proofs._weight_identity import weight_identity
from ..templates import formulas, library
from ._cases import are_disjoint, grid, monomials, variable
from ._listing import counted_weight

m, r, s, k, l = SR.var("m r s k l")


@claim("disjoint-sum-weight", "Lemma 2, Ex. 1")
def disjoint_sum_weight() -> Iterator[Finding]:
    """A sum of k disjoint monomials of degree r has weight 2^(m-kr-1) (2^(kr) - (2^r - 2)^k),
    that is Σ = 2^(r-1) (1 - (1 - 2^(1-r))^k)."""
    weight, sigma = formulas.disjoint_sum_weight(m, r, k), formulas.disjoint_sum_sigma(r, k)
    yield weight_identity(library.disjoint_sum(r, k), weight, [r >= 1, k >= 1])
    yield proof(
        "",
        identity("The two printed forms agree.", weight, 2 ** (m - r) * sigma, m=0, r=1, k=1),
        identity("Example 1: three cubics have Σ = 37/16.", formulas.disjoint_sum_sigma(3, 3), QQ(37) / 16),
    )


@claim("disjoint-sum-range", "Remark 1")
def disjoint_sum_range() -> Iterator[Finding]:
    """For a disjoint k-sum, Σ < 2 exactly when r <= 2 or k <= 2, and 2 <= Σ < 5/2 only at r = k = 3."""
    sigma, limit = formulas.disjoint_sum_sigma, QQ(5) / 2
    yield proof(
        "all r >= 1 and k >= 1",
        using(disjoint_sum_weight.examine()),
        at_most("Σ never falls as k grows.", sigma(r, k), sigma(r, k + 1), r=1, k=1),
        less("Σ < 2 at k = 2, hence for k <= 2.", sigma(r, 2), 2, r=1),
        less("Σ < 2 at r = 1.", sigma(1, k), 2, k=1),
        less("Σ < 2 at r = 2.", sigma(2, k), 2, k=1),
        at_most("Σ >= 2 at r = k = 3.", 2, sigma(3, 3)),
        less("Σ < 5/2 at r = k = 3.", sigma(3, 3), limit),
        at_most("Σ >= 5/2 at r = 3 and k = 4, hence for all k >= 4.", limit, sigma(3, 4)),
        at_most("Σ >= 5/2 at r >= 4 and k = 3, hence for all k >= 3.", limit, sigma(r, 3), r=4),
    )
    yield cross_check(
        "the pair (Σ < 2, 2 <= Σ < 5/2)",
        "r, k <= 12",
        grid(r=range(1, 13), k=range(1, 13)),
        lambda r, k: (r <= 2 or k <= 2, r == k == 3),
        lambda r, k: (sigma(r, k) < 2, 2 <= sigma(r, k) < limit),
    )


@claim("degree-drop-weight", "Lemma 3", remark="One line of the printed proof drops a minus sign; the result stands.")
def degree_drop_weight() -> Iterator[Finding]:
    """A sum of l monomials of degree r and one of degree r-1, all disjoint, has weight
    2^(m-1) (1 - (1 - 2^(1-r))^l (1 - 2^(2-r))). That is 2d if l = 0 or r = 2."""
    weight = formulas.degree_drop_weight
    yield weight_identity(library.degree_drop(r, l), weight(m, r, l), [r >= 2])
    yield proof(
        "",
        identity("At l = 0 it is 2d.", weight(m, r, 0), 2 * 2 ** (m - r), m=0, r=2),
        identity("At r = 2 it is 2d.", weight(m, 2, l), 2 * 2 ** (m - 2), m=0, l=0),
    )


def flips(max_m: int) -> Iterator[dict[str, Any]]:
    """Yield the cases that meet Lemma 4's printed hypothesis."""
    for m in range(1, max_m + 1):
        for f, g, j in product(monomials(m, least_degree=1), monomials(m, least_degree=1), range(m)):
            if are_disjoint(g, f * variable(j, f)):
                yield {"m": m, "f": f, "g": g, "j": j}


def flip_weight(m: int, f: Any, g: Any, j: int) -> Any:
    return counted_weight(f + (variable(j, f) + 1) * g, m)


@claim(
    "complementary-flip-weight", "Lemma 4", fault="A hypothesis is missing: j must lie in ind(f), as its proof assumes."
)
def flip() -> Iterator[Finding]:
    """If g shares no variable with f or x_j, then f + (x_j + 1)g has weight d (1 + 2^(r-s-1)),
    for r = deg f and s = deg g."""
    yield search(
        "the weight",
        "all non-constant f and g with m <= 5",
        flips(5),
        lambda m, f, g, j: formulas.complementary_flip_weight(m, f.degree(), g.degree()),
        flip_weight,
    )


@claim("complementary-flip-weight.corrected", "Lemma 4")
def flip_corrected() -> Iterator[Finding]:
    """If g shares no variable with f or x_j, then f + (x_j + 1)g has weight d (1 + 2^(r-s-1)) for j in ind(f),
    and d (1 + 2^(r-s-1) - 2^(-s)) otherwise."""
    weight = formulas.complementary_flip_weight
    for j_in_f in (True, False):
        found = weight_identity(library.complementary_flip(r, s, j_in_f), weight(m, r, s, j_in_f))
        yield replace(found, scope=f"j {'in' if j_in_f else 'not in'} ind(f): {found.scope}")
    yield cross_check(
        "the weight",
        "all non-constant f and g with m <= 5, by truth tables",
        flips(5),
        lambda m, f, g, j: weight(m, f.degree(), g.degree(), not are_disjoint(f, variable(j, f))),
        flip_weight,
    )


@claim("shared-kernels", "Lemma 5")
def shared_kernels() -> Iterator[Finding]:
    """X1X2X3 + X2X4X5 + X3X4X6 and X1X2X3 + X3X4X5 + X4X6X7, times a disjoint head of degree r-3, have weight 2d."""
    for kernel in "BC":
        found = weight_identity(library.shared_kernel(r, kernel), formulas.shared_kernel_weight(m, r, kernel))
        yield replace(found, scope=f"Q_{kernel}: {found.scope}")


CLAIMS = (disjoint_sum_weight, disjoint_sum_range, degree_drop_weight, flip, flip_corrected, shared_kernels)
