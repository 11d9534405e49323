"""Checks on a user's template and guess."""

import inspect
from collections.abc import Callable
from typing import Any

from .._arguments import shown
from ..errors import InputError
from ..templates.trees import Template


def checked_template(template: Any) -> Template:
    if not isinstance(template, Template):
        raise InputError(f"expected a template built from Monomial, Kernel and Flip, not {shown(template)}")
    return template


def checked_formula(guess: Any, template: Template) -> Callable[..., Any]:
    names = [node.name for node in template._root.walk() if node.name is not None]
    if "m" in names:
        raise InputError("m is the number of variables, and cannot name a block")
    try:
        inspect.signature(guess).bind(**dict.fromkeys(names))
    except (TypeError, ValueError):
        raise InputError(f"the guess must be a function with the arguments {', '.join(names)}") from None
    return guess
