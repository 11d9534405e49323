from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles import listed_orbit, polynomial

from polar_sage import (
    HypothesisError,
    InputError,
    alpha,
    boolean_ring,
    decreasing_closure,
    monomial_poset,
    partition_weight,
    precedes,
)

MONOMIALS = [polynomial([mask], 4) for mask in range(16)]


def test_a_monomial_precedes_exactly_those_whose_orbits_contain_it():
    for g in MONOMIALS:
        reached = {term for P in listed_orbit(g, 4) for term in P.terms()}
        assert {f for f in MONOMIALS if precedes(f, g)} == {g.ring()(term) for term in reached}


def test_the_poset_is_the_order():
    poset = monomial_poset(4)
    assert all(poset.is_lequal(f, g) == precedes(f, g) for f, g in product(MONOMIALS, repeat=2))
    assert poset.hasse_diagram().transitive_reduction().size() == len(poset.cover_relations())


@given(st.lists(st.sampled_from(MONOMIALS), max_size=3))
def test_closure_holds_whatever_precedes_a_generator(generators):
    assert decreasing_closure(generators) == [f for f in MONOMIALS if any(precedes(f, g) for g in generators)]


def test_partition_weights_follow_the_definition():
    subsets = [list(chosen) for size in range(4) for chosen in combinations(range(5), size)]
    for f, g in product(subsets, repeat=2):
        assert partition_weight(f) == sum(i - t for t, i in enumerate(f))
        assert partition_weight(f, g) == sum(len(set(range(j)) - set(f) - set(g)) for j in g)


def test_alpha_is_the_loss_in_listed_orbits():
    x = boolean_ring(4).gens()
    for p, q in [(x[0] * x[1], x[2] * x[3]), (x[0] * x[2], x[1] * x[3]), (x[0] * x[3], x[1] * x[2])]:
        assert len(listed_orbit(p + q, 4)) << alpha(p, q) == len(listed_orbit(p, 4)) * len(listed_orbit(q, 4))
        assert alpha(p, q) == alpha(q, p)


def test_refusals():
    with pytest.raises(HypothesisError, match="disjoint"):
        alpha([0, 1], [1, 2])
    with pytest.raises(HypothesisError, match="quadratic"):
        alpha([0], [1, 2])
    with pytest.raises(InputError, match="not a monomial"):
        partition_weight(MONOMIALS[1] + 1)
    with pytest.raises(InputError, match="distinct"):
        partition_weight([1, 1])
