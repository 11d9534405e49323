"""Compares a claimed orbit exponent with the gap rule's, over every relative order of the indices."""

import inspect
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

from sage.rings.integer import Integer

from ..algebra._orbits import PackedOrbit
from ..engine._bits import from_indices
from ..engine._core import MAX_VARIABLES
from ..errors import InputError, TooLargeError
from ..templates._layout import Layout, Placement
from ._affine import AffineForm, NotAffineError
from ._methods import PROVED_FOR_ALL_M, REFUTED, Finding, proof, search
from ._prover import Step

MAX_ORDERS = 50_000
_SEARCHED_PLACEMENTS = 30_000


def describe_values(layouts: Sequence[Layout]) -> str:
    names = list(layouts[0].values)
    listed = ", ".join(f"({', '.join(map(str, layout.values.values()))})" for layout in layouts)
    if len(names) == 1:
        return f"{names[0]} = {listed.replace('(', '').replace(')', '')}"
    return f"({', '.join(names)}) = {listed}" if names else str(layouts[0].root)


class Orders:
    """A template's exact orbits at some values of its parameters, under LTA or the stabiliser of one block."""

    def __init__(
        self, template: Any, values: Sequence[dict[str, int]], head: str | None, passed: Container[str] = ()
    ) -> None:
        self.passed = passed
        self.layouts, self.head = [Layout(template._root, chosen) for chosen in values], head
        if not self.layouts:
            raise InputError("give each parameter at least one value")
        for layout in self.layouts:
            if layout.num_variables > MAX_VARIABLES:
                raise TooLargeError(f"that takes {layout.num_variables} variables; the limit is {MAX_VARIABLES}")
            if head is not None and not isinstance(layout.blocks(layout.first_placement()).get(head), tuple):
                raise InputError(f"the head must name a block of the template that is not repeated, not {head!r}")
        if (orders := sum(layout.count_orders() for layout in self.layouts)) > MAX_ORDERS:
            raise TooLargeError(f"the indices have {orders} relative orders, and the limit is {MAX_ORDERS}")

    @property
    def subject(self) -> str:
        return f"the orbit of {self.layouts[0].root} under {'LTA' if self.head is None else f'G_{self.head}'}"

    @property
    def scope(self) -> str:
        return f"at {describe_values(self.layouts)}" + ("" if self.head is None else f", under G_{self.head}")

    def passed_values(self, layout: Layout) -> dict[str, Integer]:
        """Return the parameters that the formula takes beside the blocks."""
        blocks = {node.name for node in layout.root.walk()}
        return {name: Integer(n) for name, n in layout.values.items() if name in self.passed and name not in blocks}

    def orbit(self, layout: Layout, placement: Placement) -> PackedOrbit:
        head = 0 if self.head is None else from_indices(layout.blocks(placement)[self.head])
        return PackedOrbit.of_masks(layout.terms(placement), head)

    def symbolic(self, layout: Layout) -> Iterator[tuple[Placement, dict[str, Any], AffineForm]]:
        """Yield each relative order, its blocks with symbolic indices, and the exponent in those."""
        indices = AffineForm.indices(layout.num_variables)
        for placement in layout.placements(range(layout.num_variables)):
            orbit = self.orbit(layout, placement)
            blocks = layout.blocks([[indices[i] for i in variables] for variables in placement])
            yield placement, blocks, AffineForm.of(orbit.exponent_at([indices[i] for i in orbit.variables]))

    def cases(self, gaps: int) -> Iterator[dict[str, Any]]:
        """Yield every choice of indices with at most that many unused ones below the highest, by rising m."""
        for m in range(max(layout.num_variables for layout in self.layouts) + gaps + 1):
            for layout in self.layouts:
                if m == layout.num_variables == 0 or 0 < layout.num_variables <= m <= layout.num_variables + gaps:
                    for lower in combinations(range(m - 1), layout.num_variables - 1) if m else [()]:
                        for placement in layout.placements([*lower, m - 1][:m]):
                            blocks = layout.blocks([[Integer(i) for i in slot] for slot in placement])
                            yield {"m": m, **self.passed_values(layout), **blocks}

    def exponent(self, m: int, **case: Any) -> Integer:
        for layout in self.layouts:
            blocks = {name: given for name, given in case.items() if name not in self.passed_values(layout)}
            if (placement := layout.placement_of(blocks)) is not None:
                return Integer(self.orbit(layout, placement).exponent)
        raise InputError("these blocks have none of the shapes that were examined")


def _compare(orders: Orders, formula: Callable[..., Any]) -> Step:
    text = "In every relative order of the indices, the formula and the gap rule give the same affine form."
    compared = 0
    for layout in orders.layouts:
        for placement, blocks, exponent in orders.symbolic(layout):
            try:
                agrees = exponent.is_identical(formula(**orders.passed_values(layout), **blocks))
            except (NotAffineError, InputError):
                return Step(text, False, ("the formula does more with the indices than compare and add them",))
            if not agrees:
                return Step(text, False, (f"they differ in the order {layout.blocks(placement)}",))
            compared += 1
    return Step(text, True, (f"{compared} compared in all, {orders.scope}",))


def exponent_identity(
    template: Any,
    formula: Callable[..., Any],
    values: Sequence[dict[str, int]],
    head: str | None = None,
    always_search: bool = False,
) -> Finding:
    """Prove the formula for every m and all indices at these values, or find the smallest counterexample."""
    orders = Orders(template, values, head, inspect.signature(formula).parameters)
    rule = f"By the gap rule, log2 of the size of {orders.subject} is affine in the gaps between its indices."
    attempt = proof(f"all m and all indices, {orders.scope}", rule, _compare(orders, formula), status=PROVED_FOR_ALL_M)
    is_proved = attempt.status == PROVED_FOR_ALL_M
    if is_proved and not always_search:
        return attempt
    # Two affine forms that differ do so with at most one gap.
    placements = sum(layout.count_orders() * (layout.num_variables + 2) ** 3 // 6 for layout in orders.layouts)
    gaps = 3 if placements <= _SEARCHED_PLACEMENTS >> 3 * is_proved else 1
    scope = f"all indices with at most {gaps} unused below the highest, {orders.scope}"
    searched = search("the exponent", scope, orders.cases(gaps), lambda m, **case: formula(**case), orders.exponent)
    if searched.status == REFUTED:
        return searched
    return replace(attempt if is_proved else searched, steps=attempt.steps + searched.steps)


def seeds_are_canonical(template: Any, values: Sequence[dict[str, int]]) -> Finding:
    """Show that different members of a template lie in different orbits, for every m."""
    orders = Orders(template, values, None)
    are_least = all(
        orders.orbit(layout, placement).canonical_masks == tuple(layout.terms(placement))
        for layout in orders.layouts
        for placement in layout.placements(range(layout.num_variables))
    )
    text = f"At {describe_values(orders.layouts)}, {template} is least in its orbit in every relative order."
    conclusion = "By the gap rule it stays so for all indices, hence distinct seeds have disjoint orbits."
    return proof("", Step(text, are_least), conclusion, status=PROVED_FOR_ALL_M)
