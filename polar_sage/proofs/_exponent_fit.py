"""Finds a closed form for an orbit exponent: a combination of index sums and of counts of inversions."""

from itertools import product
from typing import Any

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from ._affine import AffineForm
from ._exponent_identity import Orders

Feature = tuple[str, ...]
"""No block for the constant 1, one for the sum of its indices, two for their inversions."""


def _copies(block: Any) -> list[Any]:
    return sorted(block, key=lambda copy: min(copy, default=0)) if isinstance(block, list) else [block]


def feature_value(feature: Feature, blocks: dict[str, Any]) -> Any:
    if len(feature) < 2:
        return sum(i for copy in _copies(blocks[feature[0]]) for i in copy) if feature else 1
    lower, upper = (_copies(blocks[name]) for name in feature)
    pairs = product(enumerate(lower), enumerate(upper))
    # Between copies of one block, only a later copy counts as lying below an earlier one.
    return sum(i < j for (s, a), (t, b) in pairs if feature[0] != feature[1] or s > t for i in a for j in b)


def feature_text(feature: Feature) -> str:
    return f"below({', '.join(feature)})" if len(feature) == 2 else f"sum({feature[0]})"


def _padded(value: Any, width: int) -> list[Any]:
    return [*AffineForm.of(value).coefficients, *[0] * width][:width]


def fit(orders: Orders) -> dict[Feature, Any] | None:
    """Solve for the coefficients over every relative order; ``None`` if no combination fits."""
    [layout] = orders.layouts
    names, width = list(layout.blocks(layout.first_placement())), layout.num_variables + 1
    features: list[Feature] = [(), *((name,) for name in names), *product(names, repeat=2)]
    equations: set[tuple[Any, ...]] = set()
    for _, blocks, exponent in orders.symbolic(layout):
        columns = [_padded(feature_value(feature, blocks), width) for feature in features]
        equations.update(zip(*columns, _padded(exponent, width)))
    rows = sorted(equations)
    try:
        solution = matrix(QQ, [row[:-1] for row in rows]).solve_right(vector(QQ, [row[-1] for row in rows]))
    except ValueError:
        return None
    return {feature: coefficient for feature, coefficient in zip(features, solution) if coefficient}


def by_order(orders: Orders) -> list[str]:
    """Spell out the affine form of each relative order, in the indices i0 < i1 < ..."""
    [layout] = orders.layouts
    lines = []
    for placement in layout.placements(range(layout.num_variables)):
        orbit = orders.orbit(layout, placement)
        moving = [orbit.variables[position] for position in orbit.moving_positions]
        constant = orbit.exponent_at([0] * orbit.size)
        blocks = layout.blocks([[f"i{i}" for i in slot] for slot in placement])
        order = ", ".join(f"{name} = {indices}" for name, indices in blocks.items()).replace("'", "")
        lines.append(f"{order}: {' + '.join(f'i{i}' for i in moving) or 0} {'-+'[constant >= 0]} {abs(constant)}")
    return lines
