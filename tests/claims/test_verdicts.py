from functools import cache

import pytest

from polar_sage import InputError, boolean_ring, claim_ids, reed_muller_code, verify

BY_STATUS = {
    "proved": """monomial-weight parity-inclusion-exclusion dyadic disjoint-sum-weight disjoint-sum-range
        degree-drop-weight shared-kernels nesting general-weight.corrected complementary-flip-weight.corrected
        nested-2d.corrected master-orbit.corrected""",
    "proved-for-all-m": """monomial-orbit quadratic-sum-count head-tail-bijection.corrected
        pairwise-collisions.corrected disjoint-sum-count.corrected degree-drop-orbit.corrected
        degree-drop-count.corrected""",
    "checked": "minimum-distance lta-preserves-code minimum-weight-count",
    "refuted": """general-weight complementary-flip-weight nested-2d head-tail-bijection pairwise-collisions
        master-orbit disjoint-sum-count degree-drop-orbit degree-drop-count""",
}
EXPECTED = {identifier: status for status, listed in BY_STATUS.items() for identifier in listed.split()}
verdict_on = cache(verify)
x0, x1, x2, x3 = boolean_ring(4).gens()


def test_the_list_is_complete():
    assert sorted(claim_ids()) == sorted(EXPECTED)


@pytest.mark.parametrize("identifier", EXPECTED)
def test_verdict(identifier):
    verdict = verdict_on(identifier)
    is_refuted = EXPECTED[identifier] == "refuted"
    assert verdict.status == EXPECTED[identifier]
    assert all((verdict.statement, verdict.scope, verdict.steps, verdict.source))
    assert verdict.is_relied_on != is_refuted
    assert (verdict.counterexample is not None) == is_refuted
    if is_refuted:
        found = verdict.counterexample
        assert found.replay() == (found.claimed, found.actual)
        assert found.claimed != found.actual
        assert verdict.summary


@pytest.mark.parametrize(
    ("identifier", "case", "claimed", "actual"),
    [
        ("general-weight", {"m": 4, "h": x0, "residuals": [x1 * x2, x0 * x3]}, 3, 4),
        ("complementary-flip-weight", {"m": 3, "f": x0, "g": x1, "j": 2}, 6, 4),
        ("nested-2d", {"m": 4, "f": x0 * x1, "g": x2, "j": 3}, 8, 6),
        ("head-tail-bijection", {"m": 2, "h": x0, "u": x1}, 4, 2),
        ("pairwise-collisions", {"tails": [x0, x1, x2]}, 4, 8),
        ("master-orbit", {"m": 2, "h": x0, "u": x1}, 8, 2),
        ("disjoint-sum-count", {"code": reed_muller_code(2, 4), "k": 2}, 1536, 448),
        ("degree-drop-orbit", {"m": 3, "h": x0, "q": [x1 * x2], "j": 0}, 2, 3),
        ("degree-drop-count", {"code": reed_muller_code(3, 3), "l": 0}, 84, 28),
    ],
)
def test_counterexamples_from_a_separate_brute_force_program(identifier, case, claimed, actual):
    assert verdict_on(identifier).counterexample.replay(**case) == (claimed, actual)


def test_an_unknown_id_gets_a_suggestion():
    with pytest.raises(InputError, match="did you mean nesting"):
        verify("nestng")
