"""The trusted rules, against truth tables of every function of few variables."""

from itertools import product

from oracles import polynomial, truth_table
from sage.all import QQ

from polar_sage.templates import _rules as rules


def functions(variables):
    return list(product((0, 1), repeat=1 << variables))


def density(values):
    values = list(values)
    return QQ(sum(values)) / len(values)


def test_the_weight_of_every_monomial():
    for m in range(1, 7):
        for mask in range(1 << m):
            assert density(truth_table(polynomial([mask], m), m)) == rules.monomial_density(mask.bit_count())
    assert density((0, 1)) == rules.VARIABLE_DENSITY


def test_sums_and_products_on_disjoint_variables():
    for f, g in product(functions(3), functions(2)):
        assert density(a ^ b for a in f for b in g) == rules.sum_density(density(f), density(g))
        assert density(a & b for a in f for b in g) == rules.product_density(density(f), density(g))


def test_sums_on_the_same_variables():
    for f, g in product(functions(3), repeat=2):
        total, both = density(a ^ b for a, b in zip(f, g)), density(a & b for a, b in zip(f, g))
        assert total == rules.overlap_density(density(f), density(g), both)
        assert both or total == rules.exclusive_density(density(f), density(g))
