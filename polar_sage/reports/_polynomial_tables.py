"""Tables about typed polynomials: weight, orbit and kernels."""

from typing import Any

from sage.sets.recursively_enumerated_set import RecursivelyEnumeratedSet

from ..algebra.lta import LTA
from ..algebra.polynomials import parse_polynomial
from ..errors import CheckFailedError
from ._cells import Notation, digits
from ._records import record
from .table import Table

_LISTED_VARIABLES, _LISTED_SUBSTITUTIONS = 8, 6000


def _orbit_checks(group: Any, polynomial: Any, head: Any, size: Any, form: Any) -> list[str]:
    """Where it is quick, list the orbit by substituting, which shares nothing with the stabiliser chain."""
    if group.degree() > _LISTED_VARIABLES or size * len(group.gens()) > _LISTED_SUBSTITUTIONS:
        return []
    maps = group.gens() if head is None else group.stabiliser(head).gens()
    words = set(RecursivelyEnumeratedSet([polynomial], lambda word: [g(word) for g in maps]))
    if len(words) != size or form not in words:
        raise CheckFailedError(f"listing the orbit gives {len(words)} polynomials, not {size} with the canonical form")
    return ["size = length of the listed orbit"]


def orbit_table(text: str, m: int, head_text: str | None = None) -> Table:
    polynomial, group = parse_polynomial(text, m), LTA(m)
    head = None if head_text is None else parse_polynomial(head_text, m)
    size, form = group.orbit_size(polynomial, head), group.canonical_form(polynomial, head)
    stabiliser = group.stabiliser_order(polynomial, head)
    checks = _orbit_checks(group, polynomial, head, size, form)
    acting = str(group) if head is None else f"the maps of {group} that fix {head}"
    request = {"polynomial": str(polynomial), "m": m, "head": None if head is None else str(head)}
    entries = {
        "size": digits(size),
        "canonical_form": str(form),
        "stabiliser_order": digits(stabiliser),
        "group_order": digits(size * stabiliser),
        "checks": checks,
    }
    return Table(
        ["quantity", "value", "power of 2"],
        [
            ["polynomial", polynomial, ""],
            ["canonical form", form, ""],
            *(
                [name, order, Notation(f"2^{order.nbits() - 1}")]
                for name, order in (
                    ("orbit size", size),
                    ("stabiliser order", stabiliser),
                    ("group order", size * stabiliser),
                )
            ),
        ],
        caption=Notation(f"Orbit under {acting}"),
        checks=checks,
        record=record("orbit", request, {**request, **entries}),
    )
