"""Every checker can fail: spoil the library's formula, and the claim that rests on it is no longer accepted."""

import pytest
from sage.all import SR

from polar_sage import LTA, MonomialCode, claim_ids, verify
from polar_sage.algebra import partitions
from polar_sage.claims import _cases, _preliminaries
from polar_sage.templates import _rules, collisions, counting, exponents, formulas, weights


def doubled(function):
    return lambda *arguments, **options: 2 * function(*arguments, **options)


def plus_one(function):
    return lambda *arguments, **options: function(*arguments, **options) + 1


def negated(function):
    return lambda *arguments, **options: -function(*arguments, **options)


def shifted(position):
    def spoil(function):
        return lambda *arguments: function(*(a + 1 if i == position else a for i, a in enumerate(arguments)))

    return spoil


def without_the_hypothesis(function):
    return lambda m, r, s, j_in_f=True: function(m, r, s) if SR(r).variables() or r else function(m, r, s, False)


def wrong_far_out(function):
    """Right for every k that a grid would try."""

    def spoiled(m, r, k):
        error = 1
        for small in range(40):
            error *= k - small
        return function(m, r, k) + error

    return spoiled


PERTURBATIONS = [
    ("monomial-weight", formulas, "monomial_weight", doubled),
    ("minimum-distance", MonomialCode, "minimum_distance", doubled),
    ("lta-preserves-code", _preliminaries, "decreasing_codes", lambda _: lambda m: _cases.all_codes(2)),
    ("monomial-orbit", exponents, "monomial_orbit_exponent", plus_one),
    ("minimum-weight-count", exponents, "partition_weight", plus_one),
    ("parity-inclusion-exclusion", weights, "parity_coefficient", shifted(0)),
    ("parity-inclusion-exclusion", weights, "parity_coefficient", lambda _: lambda n: 2 ** (n - 1)),
    ("general-weight.corrected", weights, "general_sigma_term", shifted(1)),
    ("general-weight.corrected", weights, "general_sigma", doubled),
    ("dyadic", weights, "general_sigma_term", shifted(1)),
    ("disjoint-sum-weight", formulas, "disjoint_sum_weight", shifted(0)),
    ("disjoint-sum-weight", formulas, "disjoint_sum_sigma", shifted(1)),
    ("disjoint-sum-range", formulas, "disjoint_sum_sigma", shifted(1)),
    ("degree-drop-weight", formulas, "degree_drop_weight", negated),
    ("degree-drop-weight", formulas, "degree_drop_weight", shifted(2)),
    ("complementary-flip-weight.corrected", formulas, "complementary_flip_weight", without_the_hypothesis),
    ("shared-kernels", formulas, "shared_kernel_weight", shifted(0)),
    ("nesting", formulas, "nested_sigma", shifted(1)),
    ("nested-2d.corrected", formulas, "nested_2d_weight", shifted(0)),
    ("head-tail-bijection.corrected", exponents, "partition_weight", lambda f: lambda h, u=None: f(u or h)),
    ("pairwise-collisions.corrected", partitions, "alpha", negated),
    ("master-orbit.corrected", collisions, "master_orbit_size", doubled),
    ("master-orbit.corrected", LTA, "stabiliser_order", lambda _: lambda *arguments: 1),
    ("disjoint-sum-count.corrected", exponents, "alpha", lambda _: lambda p, q: 0),
    ("disjoint-sum-count.corrected", counting, "disjoint_sum_count", doubled),
    ("quadratic-sum-count", exponents, "quadratic_sum_exponent", plus_one),
    ("quadratic-sum-count", formulas, "quadratic_sum_weight", shifted(2)),
    ("degree-drop-orbit.corrected", exponents, "degree_drop_exponent", plus_one),
    ("degree-drop-count.corrected", exponents, "alpha", negated),
    ("degree-drop-count.corrected", counting, "degree_drop_count", doubled),
]


@pytest.mark.parametrize(("identifier", "owner", "name", "spoil"), PERTURBATIONS)
def test_a_perturbed_formula_is_rejected(identifier, owner, name, spoil, monkeypatch):
    monkeypatch.setattr(owner, name, spoil(getattr(owner, name)))
    assert verify(identifier).status in ("refuted", "undecided")


def test_every_statement_that_is_relied_on_is_perturbed():
    relied_on = {identifier for identifier in claim_ids() if f"{identifier}.corrected" not in claim_ids()}
    assert {row[0] for row in PERTURBATIONS} == relied_on


def test_a_formula_that_passes_every_grid_is_not_proved(monkeypatch):
    monkeypatch.setattr(formulas, "quadratic_sum_weight", wrong_far_out(formulas.quadratic_sum_weight))
    assert verify("quadratic-sum-count").status == "checked"


def test_a_wrong_rule_breaks_the_proof_of_a_true_formula(monkeypatch):
    monkeypatch.setattr(_rules, "sum_density", _rules.exclusive_density)
    assert verify("disjoint-sum-weight").status == "checked"


def test_a_refutation_is_computed_too(monkeypatch):
    monkeypatch.setattr(formulas, "complementary_flip_weight", doubled(formulas.complementary_flip_weight))
    assert verify("complementary-flip-weight").counterexample.case["m"] == 2
