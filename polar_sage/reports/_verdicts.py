"""Verdicts as rows and as JSON."""

from collections.abc import Iterator, Sequence
from numbers import Integral
from typing import Any

from .._arguments import shown
from ..claims.paper import claim_ids, verify
from ..errors import CheckFailedError, InputError
from ..proofs.verdict import Counterexample, Verdict
from ..spectrum._given import listed
from ._cells import Notation, digits
from ._plain_formats import JSON_FORMAT
from ._records import Record, record, sentence, versions

PAPER = "Rowshan and Drăgoi, arXiv:2601.10362"
_MEANINGS = {
    "proved": "for all parameter values, by exact symbolic steps from the trusted rules",
    "proved-for-all-m": "for every m and all indices, but only at the listed values of the other parameters",
    "checked": "no counterexample in the stated range, which was exhausted; that is no proof",
    "refuted": "the counterexample meets the hypotheses as stated",
    "undecided": "neither established nor refuted",
}


def verdicts_of(given: Any) -> list[Verdict]:
    items, known = claim_ids() if given is None else listed(given), claim_ids()
    # Refuse a wrong id before any work.
    for item in items:
        if isinstance(item, str) and item not in known:
            verify(item)
        elif not isinstance(item, str | Verdict):
            raise InputError(f"expected the id of a statement or a Verdict, not {shown(item)}")
    return [verify(item) if isinstance(item, str) else item for item in items]


def require_relied_on(verdicts: Sequence[Verdict]) -> None:
    """A printed statement that is refuted is a finding. One that the library relies on must hold."""
    if failed := [f"{verdict.id} is {verdict.status}" for verdict in verdicts if verdict.is_relied_on and not verdict]:
        raise CheckFailedError(f"the library relies on a statement that is not established: {', '.join(failed)}")


def is_from_paper(verdicts: Sequence[Verdict]) -> bool:
    return {verdict.id for verdict in verdicts} <= set(claim_ids()) and all(verdict.source for verdict in verdicts)


def legend(verdicts: Sequence[Verdict]) -> list[str]:
    statuses = {verdict.status for verdict in verdicts}
    return [Notation.about(status, f"{meaning}.") for status, meaning in _MEANINGS.items() if status in statuses]


def finding(verdict: Verdict) -> Notation:
    """Say how far the verdict reaches, or why the statement fails."""
    if verdict.counterexample is not None:
        return Notation(f"{verdict.summary} Counterexample: {verdict.counterexample}.".strip())
    return Notation(f"{sentence(verdict.scope) if verdict.scope else ''} {verdict.summary}".strip())


def _numbered(steps: Sequence[str]) -> Iterator[tuple[str, str]]:
    major = minor = 0
    for step in steps:
        major, minor = (major, minor + 1) if step.startswith(" ") else (major + 1, 0)
        yield f"step {major}" + f".{minor}" * bool(minor), step.strip()


def proof_rows(verdict: Verdict) -> list[list[str]]:
    parts = [
        ("statement", verdict.statement),
        ("searched" if verdict.status == "refuted" else "scope", verdict.scope),
        ("counterexample", str(verdict.counterexample or "")),
        ("remark", verdict.summary),
        *_numbered(verdict.steps),
    ]
    return [["status", verdict.status], *([part, Notation(text)] for part, text in parts if text)]


def heading(verdict: Verdict) -> str:
    return f"{verdict.id} ({verdict.source})" if verdict.source else verdict.id


def _value(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_value(item) for item in value]
    if isinstance(value, Integral):
        return int(value) if abs(int(value)) < 1 << 53 else digits(value)
    return str(value)


def _counterexample_entries(found: Counterexample) -> Record:
    return {
        "case": {name: _value(value) for name, value in found.case.items()},
        "quantity": found.quantity,
        "claimed": str(_value(found.claimed)),
        "actual": str(_value(found.actual)),
    }


def verdict_record(verdicts: Sequence[Verdict], with_steps: bool) -> Record:
    claims = [
        {
            "id": verdict.id,
            "status": verdict.status,
            "counterexample": None
            if verdict.counterexample is None
            else _counterexample_entries(verdict.counterexample),
            "is_relied_on": verdict.is_relied_on,
            **{key: getattr(verdict, key) for key in ("source", "statement", "scope", "summary")},
            **({"steps": list(verdict.steps)} if with_steps else {}),
        }
        for verdict in verdicts
    ]
    if not is_from_paper(verdicts):  # A user's conjecture is Python code, which a file cannot hold.
        return {"format": JSON_FORMAT, "claims": claims, "versions": versions()}
    return record("verify", {"ids": [verdict.id for verdict in verdicts], "with_steps": with_steps}, {"claims": claims})
