from collections import Counter
from itertools import islice

import pytest
from hypothesis import given
from oracles import listed_distribution, listed_orbit, small_codes, truth_table

import polar_sage as ps
from polar_sage.templates import exponents


@given(small_codes(max_m=5))
def test_orbits_of_any_code_are_codewords_of_their_weight(code):
    words = Counter()
    orbits = code.orbit_census(code.length()).orbits
    for orbit in orbits:
        words[orbit.weight] += orbit.size
    assert words == listed_distribution(code)
    for orbit in orbits[:: 1 + len(orbits) // 20]:
        assert orbit.representative in code
        assert sum(truth_table(orbit.representative, int(code.num_variables()))) == orbit.weight


def test_representatives_are_canonical_and_sizes_exact():
    G = ps.LTA(7)
    for orbit in ps.nr_polar_code(128, 64).census(16):
        assert (G.canonical_form(orbit.representative), G.orbit_size(orbit.representative)) == (
            orbit.representative,
            orbit.size,
        )


def test_the_census_is_streamed():
    assert len(list(islice(ps.reed_muller_code(4, 8).census(256), 100))) == 100


def test_templates_of_orbits_against_listed_orbits():
    x0, x1, x2, x3 = ps.boolean_ring(4).gens()
    seeds = [x0 * x1 + x2, x0 * x1 + x3, x0 * x2 + x1, x0 * x2 + x3, x0 * x3 + x1, x0 * x3 + x2]
    seeds += [x1 * x2 + x0, x1 * x2 + x3, x1 * x3 + x0, x1 * x3 + x2, x2 * x3 + x0, x2 * x3 + x1]
    words = set().union(*(listed_orbit(seed, 4) for seed in seeds))
    for orbit in ps.reed_muller_code(2, 4).census(16):
        assert ("degree-drop l=1" in orbit.templates) == (orbit.representative in words)


def test_coverage_of_the_5g_code():
    coverage = ps.nr_polar_code(1024, 512).coverage("2d")
    by_weight = {row.weight: row for row in coverage.weights}
    assert (by_weight[16].unexplained, by_weight[24].unexplained) == (0, 0)
    assert round(1000 * by_weight[32].explained / by_weight[32].count) == 116
    assert any("each template's closed form" in check for check in coverage.checks)
    for orbit in by_weight[32].largest_unexplained:
        P = orbit.head * orbit.kernel
        assert ps.parse_polynomial(orbit.factored, 10) == P
        assert (ps.weight(P), ps.LTA(10).orbit_size(P)) == (32, orbit.size)


def test_overlapping_templates_count_no_word_twice():
    row = ps.reed_muller_code(2, 6).coverage(24, kernels=[ps.parse_polynomial("x0*x1 + x2*x3")]).weights[-1]
    assert list(row.by_template.values()) == [291648] * 3
    assert (row.count, row.explained, row.unexplained) == (291648, 291648, 0)


def test_coverage_of_a_code_that_is_not_decreasing():
    coverage = ps.nr_polar_code(64, 32).coverage("1.5d")
    assert [row.count for row in coverage.weights] == [664, 14208]
    assert not any("closed form" in check for check in coverage.checks)


def test_a_list_of_orbits_respects_the_memory_cap():
    with pytest.raises(ps.TooLargeError, match="memory cap"):
        ps.nr_polar_code(1024, 512).orbit_census("3d", memory="1M")


def test_coverage_notices_a_wrong_closed_form(monkeypatch):
    honest = exponents.degree_drop_exponent
    monkeypatch.setattr(exponents, "degree_drop_exponent", lambda *seed: honest(*seed) + 1)
    with pytest.raises(ps.CheckFailedError, match="each template's closed form"):
        ps.reed_muller_code(2, 4).coverage("2d")
