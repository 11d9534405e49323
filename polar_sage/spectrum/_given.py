"""Arguments that may be codes or spectra already computed."""

import os
from collections.abc import Iterable
from typing import Any

from .._arguments import shown
from ..errors import InputError


def is_spectrum(value: Any) -> bool:
    return hasattr(value, "distribution") and hasattr(value, "is_complete")


def _require_code_or_spectrum(value: Any) -> None:
    if not is_spectrum(value) and not hasattr(value, "weight_spectrum"):
        raise InputError(f"expected a monomial code or the result of its weight_spectrum(), not {shown(value)}")


def spectrum_of(given: Any, max_weight: Any, options: dict[str, Any]) -> Any:
    _require_code_or_spectrum(given)
    if not is_spectrum(given):
        return given.weight_spectrum(max_weight, **options)
    if max_weight is not None or options:
        raise InputError("this spectrum is already computed; give max_weight and options to weight_spectrum() instead")
    return given


def checkpoints(path: Any, count: int) -> list[Any]:
    """A checkpoint belongs to one code, so several codes get ``FILE.1``, ``FILE.2`` and so on."""
    if path is None or count == 1:
        return [path] * count
    return [f"{os.fspath(path)}.{number}" for number in range(1, count + 1)]


def listed(given: Any) -> list[Any]:
    """Put a single argument in a list. Codes and polynomials can be iterated, but are single."""
    is_single = isinstance(given, str) or hasattr(given, "parent") or not isinstance(given, Iterable)
    return [given] if is_single else list(given)


def spectra_of(given: Any, max_weight: Any, options: dict[str, Any]) -> list[Any]:
    """Take one code or spectrum, or a list of them."""
    items = listed(given)
    if not items:
        raise InputError("give at least one code")
    for item in items:
        _require_code_or_spectrum(item)
    paths = checkpoints(options.get("checkpoint"), len(items))
    return [
        spectrum_of(item, max_weight, {**options, "checkpoint": path} if path is not None else options)
        for item, path in zip(items, paths)
    ]
