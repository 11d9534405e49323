"""Symbolic expressions as rational functions over QQ, on a region of integer parameters.

A power such as ``(1 - 2^(1-r))^(k+1)`` is split into atoms ``p^M``: ``p`` is a prime, -1, or an irreducible
polynomial in earlier atoms that is positive on the region, and ``M`` is a monomial in the parameters.
Each atom is an indeterminate. Whatever holds for indeterminates holds for their values, as long as no
base and no denominator vanishes, and nothing is converted unless that has been shown.
"""

import operator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from math import prod
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.symbolic.operators import add_vararg, mul_vararg
from sage.symbolic.ring import SR

_RING = PolynomialRing(QQ, list("ABCDEFGHJKLMNPQRSTUVWXYZ"))
_FIELD = _RING.fraction_field()
_MAX_EXPONENT, _MAX_NUMERIC_EXPONENT = 200, 1 << 20


class OutOfScopeError(Exception):
    """The expression is not of the kind that the prover decides."""


class MayVanishError(Exception):
    """A base or a denominator could not be shown to be non-zero on the region."""


@dataclass(frozen=True)
class Region:
    """Integer parameters, each with a least value or a fixed one. Any other symbol is a free quantity."""

    least: dict[str, int]
    fixed: dict[str, int] = field(default_factory=dict)

    def split(self, name: str) -> tuple["Region", "Region"]:
        others = {other: low for other, low in self.least.items() if other != name}
        lowest = self.least[name]
        return Region(others, {**self.fixed, name: lowest}), Region({**others, name: lowest + 1}, self.fixed)

    def __str__(self) -> str:
        parts = [(name, f"{name} = {value}") for name, value in self.fixed.items()]
        parts += [(name, f"{name} >= {value}") for name, value in self.least.items()]
        return ", ".join(text for _, text in sorted(parts))


@dataclass(frozen=True)
class _Atom:
    meaning: Any
    least: Any = None
    """A lower bound, if one is known."""
    is_positive: bool = False
    is_integer: bool = False
    is_parameter: bool = False
    is_sign: bool = False


class Converter:
    def __init__(self, region: Region) -> None:
        self.region = region
        self.atoms: list[_Atom] = []
        self._generator_of: dict[Any, Any] = {}
        self.culprits: list[str] = []

    def _generator(self, key: Any, atom: _Atom) -> Any:
        if key not in self._generator_of:
            if len(self.atoms) == _RING.ngens():
                raise OutOfScopeError("it has too many different powers")
            self._generator_of[key] = _FIELD(_RING.gen(len(self.atoms)))
            self.atoms.append(atom)
        return self._generator_of[key]

    def convert(self, expression: Any) -> Any:
        """Return a rational number, or else an element of the field."""
        expression = SR(expression)
        if expression.is_numeric():
            if not isinstance(expression.pyobject(), int | Integer | Rational):
                raise OutOfScopeError(f"{expression} is not an exact rational")
            return QQ(expression.pyobject())
        if expression.is_symbol():
            return self._symbol(expression)
        head, operands = expression.operator(), [self.convert(operand) for operand in expression.operands()]
        if head is add_vararg or head is mul_vararg:
            return _simplest(sum(operands) if head is add_vararg else prod(operands))
        if head is operator.pow:
            return _simplest(self._power(*operands))
        if head is not None and all(isinstance(operand, Rational) for operand in operands):
            with suppress(ArithmeticError, TypeError, ValueError):
                value = SR(head(*(operand.numerator() if operand.is_integer() else operand for operand in operands)))
                if value.is_numeric():
                    return self.convert(value)
            raise OutOfScopeError(f"{expression} has no rational value for {self.region}")
        raise OutOfScopeError(f"{expression} is no sum, product or integer power")

    def _symbol(self, symbol: Any) -> Any:
        name = str(symbol)
        if name in self.region.fixed:
            return QQ(self.region.fixed[name])
        least = self.region.least.get(name)
        known = least is not None
        return self._generator(name, _Atom(symbol, least, is_integer=known, is_parameter=known))

    def _may_vanish(self, value: Any) -> MayVanishError:
        self.culprits = sorted(str(symbol) for symbol in self.meaning(value).variables())
        return MayVanishError(f"{self.meaning(value)} may be 0")

    def _power(self, base: Any, exponent: Any) -> Any:
        if isinstance(exponent, Rational):
            limit = _MAX_NUMERIC_EXPONENT if isinstance(base, Rational) else _MAX_EXPONENT
            if not exponent.is_integer() or abs(exponent) > limit:
                raise OutOfScopeError(f"the exponent {exponent} is no small integer")
            if exponent < 0 and base == 0:
                raise ZeroDivisionError
            if exponent < 0 and not self.is_nonzero(base):
                raise self._may_vanish(base)
            return base ** exponent.numerator() if exponent else QQ(1)
        terms = self._exponent_terms(exponent)
        if base == 0:
            if self.signs(exponent) != {1}:
                raise self._may_vanish(exponent)
            return QQ(0)
        if not self.is_nonzero(base):
            raise self._may_vanish(base)
        powers = ((self._atom_power(p, monomial), e * c) for p, e in self._factors(base) for c, monomial in terms)
        return prod(self._power(_simplest(atom), QQ(times)) for atom, times in powers)

    def _exponent_terms(self, exponent: Any) -> list[tuple[Any, Any]]:
        if exponent.denominator().is_constant():
            polynomial = _RING(exponent)
            in_parameters = all(atom.is_parameter for atom in self._atoms_in(polynomial))
            if in_parameters and all(c.is_integer() for c in polynomial.coefficients()):
                return list(polynomial)
        raise OutOfScopeError(f"the exponent {self.meaning(exponent)} is no integer polynomial in the parameters")

    def _factors(self, base: Any) -> list[tuple[Any, int]]:
        """Factor a base that is nowhere zero into -1, primes, and polynomials that are positive."""
        factors, unit = [], _FIELD(base)
        for part, direction in ((unit.numerator(), 1), (unit.denominator(), -1)):
            for factor, times in () if part.is_constant() else part.factor():
                positive = factor if self.signs(factor) == {1} else -factor
                if self.signs(positive) != {1}:
                    raise OutOfScopeError(f"the sign of {self.meaning(factor)} is not known")
                factors.append((positive, direction * times))
                unit /= _FIELD(positive) ** (direction * times)
        number = _simplest(unit)
        return factors + [(_RING(p), e) for p, e in number.abs().factor()] + [(_RING(-1), 1)] * (number < 0)

    def _atom_power(self, base: Any, monomial: Any) -> Any:
        if monomial == 1:
            return _FIELD(base)
        if base in _RING.gens():
            # (p^M)^N is the atom p^(MN).
            key = next(key for key, generator in self._generator_of.items() if generator == base)
            if isinstance(key, tuple):
                return self._atom_power(key[0], key[1] * monomial)
        meaning = self.meaning(base) ** self.meaning(monomial)
        least_base, least_exponent = self._least_value(base), self._least_value(monomial)
        grows = least_base >= 1 and least_exponent >= 0
        atom = _Atom(
            meaning,
            least=least_base**least_exponent if grows else None if base == -1 else 0,
            is_positive=base != -1,
            is_integer=base == -1 or (least_exponent >= 0 and self.is_integer(base)),
            is_sign=base == -1,
        )
        return self._generator((base, monomial), atom)

    def _atoms_in(self, polynomial: Any) -> list[_Atom]:
        return [atom for atom, degree in zip(self.atoms, polynomial.degrees()) if degree]

    def _from_the_corner(self, polynomial: Any) -> Any:
        """Rewrite in the distances of the atoms from their lower bounds; ``None`` if one has none."""
        if any(atom.least is None for atom in self._atoms_in(polynomial)):
            return None
        shifts = [atom.least or 0 for atom in self.atoms] + [0] * (_RING.ngens() - len(self.atoms))
        return _RING(polynomial([x + shift for x, shift in zip(_RING.gens(), shifts)]))

    def _least_value(self, polynomial: Any) -> Any:
        shifted = self._from_the_corner(polynomial)
        if shifted is None or any(c < 0 for c, monomial in shifted if monomial != 1):
            return -Infinity
        return shifted.constant_coefficient()

    def _signs_of_factor(self, factor: Any) -> set[int]:
        if factor.is_constant():
            return {int(factor.constant_coefficient().sign())}
        atoms = self._atoms_in(factor)
        if factor.number_of_terms() == 1 and all(atom.is_positive or atom.is_sign for atom in atoms):
            return {1, -1} if any(atom.is_sign for atom in atoms) else {int(factor.lc().sign())}
        for sign in (1, -1):
            if (least := self._least_value(sign * factor)) >= 0:
                return {sign} if least > 0 else {sign, 0}
        return {-1, 0, 1}

    def signs(self, value: Any) -> set[int]:
        """Return a set that holds the sign of the value at every point of the region."""
        possible, value = {1}, _FIELD(value)
        for part in (value.numerator(), value.denominator()):
            factors = [(part, 1)] if part.is_constant() else [(_RING(part.factor().unit()), 1), *part.factor()]
            for factor, times in factors:
                possible = {a * b**times for a, b in product(possible, self._signs_of_factor(factor))}
        return possible

    def is_nonzero(self, value: Any) -> bool:
        return value != 0 if isinstance(value, Rational) else 0 not in self.signs(value)

    def is_zero(self, value: Any) -> bool:
        numerator = _FIELD(value).numerator()
        signs = [x for x, atom in zip(_RING.gens(), self.atoms) if atom.is_sign]
        return all(numerator.subs(dict(zip(signs, values))) == 0 for values in product((1, -1), repeat=len(signs)))

    def is_integer(self, value: Any) -> bool:
        if not _FIELD(value).denominator().is_constant():
            return False
        polynomial = _RING(value)
        has_integer_atoms = all(atom.is_integer for atom in self._atoms_in(polynomial))
        return has_integer_atoms and all(c.is_integer() for c in polynomial.coefficients())

    def meaning(self, value: Any) -> Any:
        """Return to a symbolic expression."""
        numerator, denominator = (
            sum(
                c * prod(atom.meaning**e for atom, e in zip(self.atoms, exponents))
                for exponents, c in part.dict().items()
            )
            for part in (_FIELD(value).numerator(), _FIELD(value).denominator())
        )
        return SR(numerator) / SR(denominator)

    def describe(self, value: Any) -> str:
        """Print a value in factored form, with the meaning of its letters."""
        if isinstance(value := _simplest(value), Rational):
            return str(value)
        used = (value.numerator() * value.denominator()).degrees()
        letters = [f"{x} = {atom.meaning}" for x, atom, degree in zip(_RING.gens(), self.atoms, used) if degree]
        return f"{value.factor()}, where {', '.join(letters)}"


def _simplest(value: Any) -> Any:
    if isinstance(value, int | Integer | Rational):
        return QQ(value)
    if value.numerator().is_constant() and value.denominator().is_constant():
        return QQ(value.numerator()) / QQ(value.denominator())
    return value


def value_at(expression: Any, values: dict[str, int]) -> Any:
    """Evaluate exactly, with 0^0 = 1."""
    value = Converter(Region({}, values)).convert(expression)
    if not isinstance(value, Rational):
        raise OutOfScopeError(f"{expression} has symbols without a value")
    return value.numerator() if value.is_integer() else value
