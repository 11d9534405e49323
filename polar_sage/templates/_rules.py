"""The trusted rules on densities, the weight divided by 2^m. The tests check each against truth tables."""

from typing import Any

from sage.rings.rational_field import QQ

from ._hypotheses import power

VARIABLE_DENSITY = QQ(1) / 2


def monomial_density(degree: Any) -> Any:
    return power(2, -degree)


def bias(density: Any) -> Any:
    return 1 - 2 * density


def density_of_bias(value: Any) -> Any:
    return (1 - value) / 2


def sum_density(a: Any, b: Any) -> Any:
    """Biases multiply over a sum on disjoint variables."""
    return density_of_bias(bias(a) * bias(b))


def product_density(a: Any, b: Any) -> Any:
    """Densities multiply over a product on disjoint variables."""
    return a * b


def exclusive_density(a: Any, b: Any) -> Any:
    """Densities add over a sum with disjoint supports."""
    return a + b


def overlap_density(a: Any, b: Any, both: Any) -> Any:
    """The density of any sum, where ``both`` is that of the product."""
    return a + b - 2 * both
