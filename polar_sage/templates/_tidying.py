"""Makes a derived weight readable."""

import operator
from typing import Any

from sage.rings.rational_field import QQ
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR


def _parts(expression: Any, joined_by: Any) -> list[Any]:
    return list(expression.operands()) if expression.operator() is joined_by else [expression]


def _with_one_power(term: Any) -> Any:
    exponent, rest = SR(0), SR(1)
    for factor in _parts(term, mul_vararg):
        base, times = factor, 1
        while base.operator() is operator.pow and not base.is_numeric():
            base, times = base.operands()[0], times * base.operands()[1]
        twos = QQ(base).valuation(2) if base.is_numeric() and not base.is_trivial_zero() else 0
        exponent += twos * times
        rest *= (base / QQ(2) ** twos) ** times if twos and base != QQ(2) ** twos else 1 if twos else factor
    return rest * 2 ** exponent.expand()


def collect_powers_of_two(expression: Any) -> Any:
    """Expand, and give each term a single power of 2."""
    return sum(_with_one_power(term) for term in _parts(expression.expand(), add_vararg))
