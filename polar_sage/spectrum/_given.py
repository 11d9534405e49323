"""The arguments of bounds, tables and plots: codes or finished spectra, and noise levels."""

import os
from collections.abc import Iterable
from typing import Any

from sage.coding.abstract_code import AbstractCode
from sage.rings.polynomial.pbori.pbori import BooleanMonomial, BooleanPolynomial

from .._arguments import shown
from ..errors import InputError

LARGEST_DECIBELS = 60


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


def is_single(given: Any) -> bool:
    """Codes, polynomials and texts can be iterated, but are no lists."""
    return isinstance(given, str | AbstractCode | BooleanPolynomial | BooleanMonomial) or not isinstance(
        given, Iterable
    )


def listed(given: Any) -> list[Any]:
    return [given] if is_single(given) else list(given)


def decibels(given: Any) -> list[float]:
    points = []
    for point in listed(given):
        try:
            points.append(float(point))
        except (TypeError, ValueError, OverflowError):
            raise InputError(f"Eb/N0 must be a number of dB, not {shown(point)}") from None
        if not abs(points[-1]) <= LARGEST_DECIBELS:
            raise InputError(f"Eb/N0 must be from -{LARGEST_DECIBELS} to {LARGEST_DECIBELS} dB, not {shown(point)}")
    return points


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
