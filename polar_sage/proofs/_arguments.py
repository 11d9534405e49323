"""Checks on a user's template and guess."""

import inspect
from collections.abc import Callable, Iterable
from functools import wraps
from numbers import Real
from typing import Any

from sage.structure.element import Expression

from .._arguments import shown
from ..errors import InputError
from ..templates.trees import Template
from ._affine import AffineForm


def checked_template(template: Any) -> Template:
    if not isinstance(template, Template):
        raise InputError(f"expected a template built from Monomial, Kernel and Flip, not {shown(template)}")
    return template


def checked_formula(guess: Any, template: Template, parameters: Iterable[str]) -> Callable[..., Any]:
    """Make sure that a slip in the guess is reported as such, and never as a counterexample."""
    names = [node.name for node in template._root.walk() if node.name is not None]
    if "m" in names:
        raise InputError("m is the number of variables, and cannot name a block")
    try:
        signature = inspect.signature(guess)
        signature.bind(**dict.fromkeys([*names, *(name for name in parameters if name in signature.parameters)]))
    except (TypeError, ValueError):
        raise InputError(f"the guess must be a function with the arguments {', '.join(names)}") from None

    @wraps(guess)
    def formula(**arguments: Any) -> Any:
        try:
            value = guess(**arguments)
        except Exception as error:
            raise InputError(f"the guess fails at {shown(arguments)}: {type(error).__name__}: {error}") from error
        value = value.pyobject() if isinstance(value, Expression) and value.is_numeric() else value
        if not isinstance(value, Real | AffineForm):
            raise InputError(f"the guess returns {shown(value)}, which is no number; take a parameter as an argument")
        return value

    return formula
