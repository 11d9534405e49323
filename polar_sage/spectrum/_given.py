"""Arguments that may be codes or spectra already computed."""

import os
from collections.abc import Iterable
from typing import Any

from .._arguments import shown
from ..errors import InputError


def _is_spectrum(value: Any) -> bool:
    return hasattr(value, "distribution") and hasattr(value, "is_complete")


def _require_code_or_spectrum(value: Any) -> None:
    if not _is_spectrum(value) and not hasattr(value, "weight_spectrum"):
        raise InputError(f"expected a monomial code or the result of its weight_spectrum(), not {shown(value)}")


def spectrum_of(given: Any, max_weight: Any, options: dict[str, Any]) -> Any:
    _require_code_or_spectrum(given)
    if not _is_spectrum(given):
        return given.weight_spectrum(max_weight, **options)
    if max_weight is not None or options:
        raise InputError("this spectrum is already computed; give max_weight and options to weight_spectrum() instead")
    return given


def checkpoints(path: Any, count: int) -> list[Any]:
    """A checkpoint belongs to one code, so several codes get ``FILE.1``, ``FILE.2`` and so on."""
    if path is None or count == 1:
        return [path] * count
    return [f"{os.fspath(path)}.{number}" for number in range(1, count + 1)]


def spectra_of(given: Any, max_weight: Any, options: dict[str, Any]) -> list[Any]:
    """Take one code or spectrum, or a list of them."""
    is_list = isinstance(given, Iterable) and not hasattr(given, "parent") and not isinstance(given, str)
    items = list(given) if is_list and not _is_spectrum(given) else [given]
    if not items:
        raise InputError("give at least one code")
    for item in items:
        _require_code_or_spectrum(item)
    paths = checkpoints(options.get("checkpoint"), len(items))
    return [
        spectrum_of(item, max_weight, {**options, "checkpoint": path} if path else options)
        for item, path in zip(items, paths)
    ]
