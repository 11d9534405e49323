"""Compares a claimed weight with the one that the trusted rules derive for a template."""

import operator
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.rings.real_double import RealDoubleElement
from sage.rings.real_mpfr import RealNumber
from sage.structure.element import Expression
from sage.symbolic.ring import SR

from .._arguments import shown
from ..errors import InputError, TooLargeError
from ..templates import _rules
from ..templates._density import density, truth_table_weight
from ..templates._layout import Layout, symbols_of
from ..templates._nodes import Node, RepeatNode
from ._field import OutOfScopeError, value_at
from ._methods import CHECKED, PROVED, REFUTED, UNDECIDED, Finding, proof, search
from ._prover import Step, identity

_TABULATED_VARIABLES = 12
_SPAN_BY_PARAMETER_COUNT = (0, 24, 10, 5, 3, 2)
_MAX_SEARCHED_VARIABLES, _MAX_LEAST_VALUE, _REACH_OF_M = 400, 4096, 32


def _check_exact(expression: Any) -> None:
    if expression.is_numeric() and isinstance(expression.pyobject(), float | RealNumber | RealDoubleElement):
        raise InputError(f"{expression} is a floating-point number; write it as a fraction, such as 3/2")
    for operand in expression.operands():
        _check_exact(operand)


class Hypotheses:
    """The user's inequalities and the template's own. Proofs use only the least values that these imply."""

    def __init__(self, root: Node, where: Sequence[Any]) -> None:
        self.names = symbols_of(root)
        for relation in where:
            if not isinstance(relation, Expression) or not relation.is_relational():
                raise InputError(f"a hypothesis must be a relation such as r >= 3, not {shown(relation)}")
            self.require_known_symbols(relation)
        own = [SR(node.parameter) >= 0 for node in root.walk() if SR(node.parameter).variables()]
        self.relations = [*where, *own]
        self.least = {name: self._least(name) for name in self.names}
        self.involve_m = any(str(symbol) == "m" for relation in where for symbol in relation.variables())
        self.unused = [relation for relation in self.relations if not self._is_lower_bound(relation)]

    def require_known_symbols(self, expression: Any) -> None:
        _check_exact(expression)
        for symbol in expression.variables():
            if str(symbol) not in (*self.names, "m"):
                raise InputError(f"{symbol} is no parameter of the template, which has {', '.join([*self.names, 'm'])}")

    @staticmethod
    def _holds(relation: Any, values: dict[str, int]) -> bool:
        try:
            return bool(relation.operator()(value_at(relation.lhs(), values), value_at(relation.rhs(), values)))
        except ZeroDivisionError:
            return False

    @staticmethod
    def _is_lower_bound(relation: Any) -> bool:
        symbols = relation.variables()
        if len(symbols) != 1 or str(symbols[0]) == "m":
            return False
        slope = (relation.lhs() - relation.rhs()).derivative(symbols[0])
        direction = {operator.ge: 1, operator.gt: 1, operator.le: -1, operator.lt: -1}.get(relation.operator(), 0)
        is_affine = (relation.lhs() - relation.rhs()).is_polynomial(symbols[0]) and slope.is_numeric()
        return bool(is_affine and direction * QQ(slope) > 0)

    def _least(self, name: str) -> int:
        """Parameters are integers from 0 up."""
        own = [relation for relation in self.relations if [str(x) for x in relation.variables()] == [name]]
        return next((n for n in range(_MAX_LEAST_VALUE) if all(self._holds(one, {name: n}) for one in own)), 0)

    def allow(self, values: dict[str, int]) -> bool:
        return all(self._holds(relation, values) for relation in self.relations)

    def describe(self, bounds: list[str], last: str) -> str:
        parts = [*bounds, *dict.fromkeys(map(str, self.unused))]
        return f"{', '.join(parts)} and {last}" if parts else last


def _derivation(root: Node, least: dict[str, int]) -> Iterator[Step]:
    count = SR.var("n_copies")
    for node in root.walk():
        if isinstance(node, RepeatNode):
            copied = node.children[0]
            yield identity(f"Base: no copies of {copied} have density 0.", node.density_of(0), 0, **least)
            one_more = _rules.sum_density(node.density_of(count), copied.density())
            text = "Step: one more copy multiplies the bias by that of a copy."
            yield identity(text, node.density_of(count + 1), one_more, **least, n_copies=0)
        yield Step(f"{node} has density {node.density()} ({node.rule}).")


def _cases(root: Node, hypotheses: Hypotheses, span: int) -> tuple[list[dict[str, Any]], str]:
    """List the cases by rising m, and say which they are."""
    cases: list[dict[str, Any]] = []
    cut, n = "", root.num_variables()
    reach = _REACH_OF_M if hypotheses.involve_m else 2
    for chosen in product(*(range(low, low + span + 1) for low in hypotheses.least.values())):
        values = dict(zip(hypotheses.names, chosen))
        needed = max(0, int(value_at(n, values)))
        if needed > _MAX_SEARCHED_VARIABLES:
            cut = f", where {n} <= {_MAX_SEARCHED_VARIABLES}"
        else:
            cases += islice(filter(hypotheses.allow, ({"m": needed + more, **values} for more in range(reach + 1))), 3)
    bounds = [f"{low} <= {name} <= {low + span}" for name, low in hypotheses.least.items()]
    which_m = "the three least such m with " * hypotheses.involve_m + f"{n} <= m <= {n + reach}{cut}"
    return sorted(cases, key=lambda case: tuple(case.values())), hypotheses.describe(bounds, which_m)


def _search(root: Node, formula: Any, hypotheses: Hypotheses, span: int) -> Finding:
    def claimed(**case: int) -> Any:
        try:
            return value_at(formula, case)
        except ZeroDivisionError:
            return "undefined"

    def actual(m: int, **values: int) -> Integer:
        layout = Layout(root, values)
        if layout.num_variables > m:
            raise InputError(f"the template needs {layout.num_variables} variables, and m is {m}")
        masks = layout.terms(layout.first_placement())
        return Integer(truth_table_weight(masks, m) if m <= _TABULATED_VARIABLES else int(density(masks) * (1 << m)))

    try:
        cases, scope = _cases(root, hypotheses, span)
        return search("the weight", scope, cases, claimed, actual)
    except (OutOfScopeError, TooLargeError) as error:
        return Finding(UNDECIDED, f"a case cannot be evaluated exactly: {error}", ())


def weight_identity(template: Any, formula: Any, where: Sequence[Any] = ()) -> Finding:
    """Prove that the template has this weight, or else look for the smallest counterexample."""
    root, formula, m = template._root, SR(formula), SR.var("m")
    try:
        hypotheses = Hypotheses(root, where)
    except OutOfScopeError as error:
        raise InputError(f"a hypothesis cannot be evaluated exactly: {error}") from None
    hypotheses.require_known_symbols(formula)
    least = hypotheses.least
    equations = [one for one in hypotheses.unused if one.operator() is operator.eq and one.lhs().is_symbol()]
    sides = [2**m * root.density(), formula]
    comparison = identity(f"2^m times that density is {formula}.", *sides, **least, m=0)
    if not comparison.holds and equations:
        comparison = _under_equations(comparison.text, sides, equations, least) or comparison
    scope = "all " + hypotheses.describe([f"{x} >= {low}" for x, low in least.items()], f"m >= {root.num_variables()}")
    attempt = proof(scope, *_derivation(root, least), comparison)
    span = _SPAN_BY_PARAMETER_COUNT[min(len(least), 5)]
    searched = _search(root, formula, hypotheses, min(span, 3) if attempt.status == PROVED else span)
    if attempt.status == PROVED and searched.status == UNDECIDED:
        searched = _search(root, formula, hypotheses, span)
    if searched.status == REFUTED:
        return searched
    # A proof for hypotheses that nothing is known to meet would be an empty success.
    decisive = attempt if attempt.status == PROVED and searched.status == CHECKED else searched
    return replace(decisive, steps=attempt.steps + searched.steps)


def _under_equations(text: str, sides: list[Any], equations: list[Any], least: dict[str, int]) -> Step | None:
    try:
        for equation in equations:
            sides = [side.subs(equation) for side in sides]
    except (ArithmeticError, ValueError, RuntimeError):
        return None
    return identity(f"With {', '.join(map(str, equations))}: {text}", *sides, **least, m=0)
