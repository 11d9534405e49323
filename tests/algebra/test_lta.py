from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import listed_orbit, masks, polynomial, polynomials, truth_table
from sage.all import PermutationGroup, libgap, matrix, set_random_seed
from sage.all import TestSuite as SageSuite

from polar_sage import LTA, InputError, TooLargeError, boolean_ring, evaluation, parse_polynomial
from polar_sage.algebra._orbits import PackedOrbit


def random_elements(m, seed, count):
    set_random_seed(seed)
    return [LTA(m).random_element() for _ in range(count)]


@pytest.mark.parametrize("m", [0, 1, 4, 9])
def test_sages_own_suite(m):
    SageSuite(LTA(m)).run(raise_on_failure=True, max_runs=40)


@given(polynomials(5), st.integers(0, 99))
def test_the_action_agrees_with_products_matrices_and_permutations(P, seed):
    g, h = random_elements(5, seed, 2)
    assert (g * h)(P) == g(h(P))
    assert (~g)(g(P)) == P
    assert (g * h).matrix() == h.matrix() * g.matrix()
    assert LTA(5)(g.matrix()) == g
    assert (g * h).permutation() == g.permutation() * h.permutation()
    assert g(evaluation(P)) == evaluation(g(P))


@settings(max_examples=40)
@given(st.one_of(polynomials(4), polynomials(4, 2)), st.sampled_from([0, 0, 1, 2, 4, 5, 10, 14]))
def test_against_listed_orbits(P, head_mask):
    G, head = LTA(4), polynomial([head_mask], 4)
    listed = listed_orbit(P, 4, head)
    lazy = list(G.orbit(P, head))
    assert G.orbit_size(P, head) == len(listed) == len(lazy)
    assert set(lazy) == listed
    assert G.canonical_form(P, head) == min(listed, key=lambda Q: sum(1 << f for f in masks(Q)))
    witness = G.equivalence(P, lazy[-1], head)
    assert (witness(P), witness(head)) == (lazy[-1], head)


@settings(max_examples=25)
@given(st.one_of(polynomials(5), polynomials(5, 3)))
def test_orbits_against_gap(P):
    group = libgap(PermutationGroup([g.permutation() for g in LTA(5).gens()]))
    support = [point + 1 for point, value in enumerate(truth_table(P, 5)) if value]
    assert LTA(5).orbit_size(P) == libgap.OrbitLength(group, support, libgap.OnSets).sage()


@settings(max_examples=25)
@given(st.one_of(polynomials(6), polynomials(6, 2)), st.sampled_from([0, 0, 2, 12, 33]))
def test_stabilisers_against_gap(P, head_mask):
    head = polynomial([head_mask], 6)
    stabiliser = LTA(6).stabiliser(P, head)
    assert all(g(P) == P and g(head) == head for g in stabiliser.gens())
    assert PermutationGroup([g.permutation() for g in stabiliser.gens()]).order() == stabiliser.order()
    assert stabiliser.order() * LTA(6).orbit_size(P, head) * LTA(6).orbit_size(head) == LTA(6).order()


@settings(max_examples=300)
@given(st.sets(st.integers(0, 31), max_size=5), st.permutations(range(10)), st.integers(0, 31))
def test_the_gap_rule_against_a_chain_on_all_variables(terms, places, head):
    def spread(mask):
        return sum(1 << places[i] for i in range(5) if mask >> i & 1)

    P, head = polynomial(map(spread, terms), 10), spread(head & head >> 1)
    whole = PackedOrbit({i: i for i in range(10)}, sum(1 << f for f in masks(P)), head)
    assert LTA(10).orbit_size(P, polynomial([head], 10)) == 1 << whole.exponent
    assert masks(LTA(10).canonical_form(P, polynomial([head], 10))) == list(whole.canonical_masks)


@given(polynomials(9, 12), st.integers(0, 99))
def test_equivalent_polynomials_have_one_form_and_a_witness(P, seed):
    G, image = LTA(9), random_elements(9, seed, 1)[0](P)
    assert G.canonical_form(image) == G.canonical_form(P)
    assert G.equivalence(P, image)(P) == image


def test_a_huge_orbit_is_listed_lazily():
    P, G = parse_polynomial("x3*x150 + x77*x190*x199"), LTA(200)
    first = list(islice(G.orbit(P), 50))
    assert len(set(first)) == 50
    assert {G.canonical_form(Q) for Q in first} == {P}


def test_refusals():
    x = boolean_ring(30).gens()
    with pytest.raises(TooLargeError, match="limit for orbits"):
        LTA(30).orbit_size(sum(x))
    with pytest.raises(InputError, match="not a monomial"):
        LTA(3).orbit_size(x[0], head=x[1] + 1)
    for images in ([x[1], x[0]], [x[0], x[0] * x[1]], [x[0]], matrix([[1, 1], [0, 1]]), matrix([[1, 0]]), "x"):
        with pytest.raises(InputError):
            LTA(2)(images)
    for m in (-1, 2.0, 5000):
        with pytest.raises(InputError):
            LTA(m)
