"""Reads a saved JSON result."""

import json
import os
import sys
from typing import Any

from .._arguments import shown
from ..errors import InputError, TooLargeError
from ._files import FilePath
from ._plain_formats import JSON_FORMAT
from ._records import Record

_LARGEST_FILE = 1 << 30
_BLOCK = 1 << 24


def _read_bytes(path: FilePath, name: str) -> bytes:
    data = bytearray()
    try:
        with open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as file:
            while block := file.read(_BLOCK):
                data += block
                if len(data) > _LARGEST_FILE:
                    raise TooLargeError(f"{name} is larger than the limit of 1 GB")
    except OSError as error:
        raise InputError(f"cannot read {name}: {error.strerror or error}") from None
    return bytes(data)


def _without_repeats(pairs: list[tuple[str, Any]]) -> Record:
    """JSON readers disagree on which of two equal keys counts, so a wrong number could hide behind a right one."""
    entries: Record = {}
    for key, value in pairs:
        if key in entries:
            raise ValueError(f"the key {shown(key)} occurs twice")
        entries[key] = value
    return entries


def display_name(path: FilePath) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def read_record(path: FilePath) -> Record:
    name = display_name(path)
    data = _read_bytes(path, name)
    try:
        saved = json.loads(data, object_pairs_hook=_without_repeats)  # It recognises UTF-8, -16, -32 and their marks.
    except UnicodeDecodeError:
        raise InputError(f"{name} is not text in UTF-8 or UTF-16; save it in one of those") from None
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"cannot read {name} as JSON: {error}; check takes a result saved with --format json"
        ) from None
    if not isinstance(saved, dict) or "format" not in saved:
        raise InputError(f'{name} is not a result of polar_sage: it has no "format" entry')
    if saved["format"] != JSON_FORMAT:
        raise InputError(f"{name} has format {shown(saved['format'])}, and this version reads format {JSON_FORMAT}")
    if not isinstance(saved.get("request"), dict) or not isinstance(saved["request"].get("command"), str):
        raise InputError(f"{name} does not hold the request that it answers, so it cannot be recomputed")
    return saved
