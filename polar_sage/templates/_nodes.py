"""The nodes of a template's tree. Each knows its variables, its terms and, by a trusted rule, its density."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from sage.rings.rational_field import QQ

from ..algebra._terms import monomial_text, support_of
from ..engine._bits import from_indices, rename
from . import _rules
from ._density import cancelled, density
from ._hypotheses import power

Value = Callable[[Any], int]
"""Gives a degree or a count its integer value."""

Places = Iterator[tuple[int, ...]]
"""The indices of each slot in turn."""


@dataclass(frozen=True)
class Slot:
    """A group of variables of its own."""

    name: str
    size: int
    is_ordered: bool = False
    is_repeated: bool = False
    follows_twin: bool = False
    """It can be exchanged with the slot before it, so only one of the two arrangements is needed."""


class Node:
    children: tuple["Node", ...] = ()
    rule: str
    name: str | None = None
    own_variables: Any = 0
    parameter: Any = 0
    """A degree or a count, which must not be negative."""

    def walk(self) -> Iterator["Node"]:
        for child in self.children:
            yield from child.walk()
        yield self

    def num_variables(self) -> Any:
        return self.own_variables + sum(child.num_variables() for child in self.children)

    def slots(self, value: Value) -> list[Slot]:
        own = [] if self.name is None else [Slot(self.name, value(self.own_variables), isinstance(self, KernelNode))]
        return own + [slot for child in self.children for slot in child.slots(value)]

    def terms(self, value: Value, places: Places) -> frozenset[int]:
        raise NotImplementedError

    def density(self) -> Any:
        raise NotImplementedError

    def bracketed(self) -> str:
        return str(self)


class MonomialNode(Node):
    rule = "a monomial's weight"

    def __init__(self, name: str, degree: Any) -> None:
        self.name, self.own_variables, self.parameter = name, degree, degree

    def __str__(self) -> str:
        return f"{self.name}[{self.parameter}]"

    def terms(self, value: Value, places: Places) -> frozenset[int]:
        return frozenset([from_indices(next(places))])

    def density(self) -> Any:
        return _rules.monomial_density(self.parameter)


class KernelNode(Node):
    rule = "its exact weight"

    def __init__(self, name: str, packed_masks: list[int]) -> None:
        self.masks, self.own_variables = packed_masks, support_of(packed_masks).bit_count()
        self.name = name if self.own_variables else None

    def __str__(self) -> str:
        text = " + ".join(map(monomial_text, self.masks)) or "0"
        return f"{self.name}[{text}]" if self.name else text

    def terms(self, value: Value, places: Places) -> frozenset[int]:
        variables = next(places) if self.name else ()
        return frozenset(rename(mask, variables) for mask in self.masks)

    def density(self) -> Any:
        return QQ(density(self.masks))


class SumNode(Node):
    rule = "biases multiply over a disjoint sum"

    def __init__(self, left: Node, right: Node) -> None:
        self.children = left, right

    def __str__(self) -> str:
        return " + ".join(map(str, self.children))

    def bracketed(self) -> str:
        return f"({self})"

    def terms(self, value: Value, places: Places) -> frozenset[int]:
        return self.children[0].terms(value, places) ^ self.children[1].terms(value, places)

    def density(self) -> Any:
        return _rules.sum_density(*(child.density() for child in self.children))


class ProductNode(Node):
    rule = "densities multiply over a disjoint product"

    def __init__(self, left: Node, right: Node) -> None:
        self.children = left, right

    def __str__(self) -> str:
        return "*".join(child.bracketed() for child in self.children)

    def terms(self, value: Value, places: Places) -> frozenset[int]:
        left, right = (child.terms(value, places) for child in self.children)
        return frozenset(a | b for a in left for b in right)

    def density(self) -> Any:
        return _rules.product_density(*(child.density() for child in self.children))


class FlipNode(Node):
    rule = "weights add over the disjoint supports of x = 1 and x = 0"
    own_variables = 1

    def __init__(self, name: str, at_one: Node, at_zero: Node) -> None:
        self.name, self.children = name, (at_one, at_zero)

    def __str__(self) -> str:
        at_one, at_zero = (child.bracketed() for child in self.children)
        return f"x_{self.name}*{at_one} + " * (at_one != "0") + f"(x_{self.name} + 1)*{at_zero}"

    def bracketed(self) -> str:
        return f"({self})"

    def terms(self, value: Value, places: Places) -> frozenset[int]:
        bit = from_indices(next(places))
        at_one, at_zero = (child.terms(value, places) for child in self.children)
        return frozenset(mask | bit for mask in at_one ^ at_zero) | at_zero

    def density(self) -> Any:
        halves = (_rules.product_density(_rules.VARIABLE_DENSITY, child.density()) for child in self.children)
        return _rules.exclusive_density(*halves)


class RepeatNode(Node):
    rule = "induction on the number of copies"

    def __init__(self, copied: Node, count: Any) -> None:
        self.children, self.parameter = (copied,), count

    def __str__(self) -> str:
        return f"sum({self.parameter} copies of {self.children[0]})"

    def num_variables(self) -> Any:
        return self.parameter * self.children[0].num_variables()

    def slots(self, value: Value) -> list[Slot]:
        once = [replace(slot, is_repeated=True) for slot in self.children[0].slots(value)]
        again = (
            [replace(slot, follows_twin=True) for slot in once] if isinstance(self.children[0], MonomialNode) else once
        )
        return [slot for copy in range(value(self.parameter)) for slot in (again if copy else once)]

    def terms(self, value: Value, places: Places) -> frozenset[int]:
        return cancelled(mask for _ in range(value(self.parameter)) for mask in self.children[0].terms(value, places))

    def density_of(self, count: Any) -> Any:
        """The closed form; the prover establishes it from the sum rule before it relies on it."""
        return _rules.density_of_bias(power(_rules.bias(self.children[0].density()), count))

    def density(self) -> Any:
        return self.density_of(self.parameter)
