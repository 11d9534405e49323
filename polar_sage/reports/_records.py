"""The JSON form of a result: its entries, the request that gave them, and the versions that answered it."""

from collections.abc import Iterable
from typing import Any

from sage.version import version as sage_version

from .._version import __version__
from ..codes.monomial_code import MonomialCode
from ._cells import Notation
from ._plain_formats import JSON_FORMAT

Record = dict[str, Any]


def versions() -> dict[str, str]:
    return {"polar_sage": __version__, "sage": sage_version}


def record(command: str, request: Record, entries: Record) -> Record:
    return {"format": JSON_FORMAT, **entries, "request": {"command": command, **request}, "versions": versions()}


def code_entries(code: Any) -> Record:
    """Describe a code fully, so that it can be rebuilt without the file that it came from."""
    return {
        "name": code.name(),
        "length": int(code.length()),
        "dimension": int(code.dimension()),
        "information_set": [int(row) for row in code.information_rows()],
        "notes": list(code.notes()),
    }


def code_of(entries: Record) -> MonomialCode:
    return MonomialCode.from_information_set(
        entries["length"], entries["information_set"], name=entries["name"], notes=map(str, entries["notes"])
    )


def check_entries(result: Any) -> Record:
    return {"checks": list(result.checks), "skipped": list(result.skipped)}


def notations(texts: Iterable[str]) -> list[Notation]:
    return [Notation(text) for text in texts]


def sentence(text: str) -> str:
    """Capitalise a leading word, but not a variable, and end with a full stop."""
    first = text.split(" ", 1)[0]
    return (text[0].upper() + text[1:] if first.isalpha() and len(first) > 1 else text).rstrip(".") + "."


def parameters(code: Any) -> str:
    distance = f", d = {code.minimum_distance()}" if code.dimension() else ""
    return f"N = {code.length()}, K = {code.dimension()}{distance}{'' if code.is_decreasing() else ', not decreasing'}"


def code_notes(code: Any, facts: str = "", skipped: Iterable[str] = ()) -> list[str]:
    """Return what every table about one code says below its rows."""
    notes: list[str] = [Notation(f"Not checked: {reason}.") for reason in skipped]
    return [*notes, Notation(f"{parameters(code)}. {facts}".strip()), *map(sentence, filter(None, code.notes()))]
