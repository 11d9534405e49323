"""The ways to examine one part of a statement, and the verdict that the parts give together."""

import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from ._prover import Step
from .verdict import Counterexample, Verdict

PROVED, PROVED_FOR_ALL_M, CHECKED, UNDECIDED, REFUTED = "proved", "proved-for-all-m", "checked", "undecided", "refuted"
_WEAKEST_FIRST = (REFUTED, UNDECIDED, CHECKED, PROVED_FOR_ALL_M, PROVED)


@dataclass(frozen=True)
class Finding:
    """The outcome for one part. A side check can spoil a verdict, but its success adds nothing."""

    status: str
    scope: str
    steps: tuple[str, ...]
    counterexample: Counterexample | None = None
    is_side_check: bool = False


def search(
    quantity: str,
    scope: str,
    cases: Iterable[dict[str, Any]],
    claimed: Callable[..., Any],
    actual: Callable[..., Any],
    agree: Callable[[Any, Any], bool] = operator.eq,
) -> Finding:
    """Compare the two sides on every case. The cases come smallest first."""

    def sides(**case: Any) -> tuple[Any, Any]:
        return claimed(**case), actual(**case)

    tried = 0
    for tried, case in enumerate(cases, 1):
        values = sides(**case)
        if not agree(*values):
            found = Counterexample(case, quantity, *values, sides)
            return Finding(REFUTED, scope, (f"Searched {scope}, smallest first. Case {tried} fails: {found}.",), found)
    if not tried:
        return Finding(UNDECIDED, f"no case meets the hypotheses among {scope}", ())
    return Finding(CHECKED, scope, (f"Checked {quantity} in {tried} case{'s' * (tried > 1)}: {scope}.",))


def cross_check(*arguments: Any, **options: Any) -> Finding:
    """Search beside a proof."""
    return replace(search(*arguments, **options), is_side_check=True)


def proof(scope: str, *steps: Step | str, status: str = PROVED) -> Finding:
    """Gather steps. A plain text names a trusted rule or says how the decided steps fit together."""
    lines: list[str] = []
    for step in (Step(step) if isinstance(step, str) else step for step in steps):
        lines.append(("" if step.holds else "NOT ESTABLISHED: ") + step.text)
        lines += [f"    {case}" for case in step.cases]
    if all(isinstance(step, str) or step.holds for step in steps):
        return Finding(status, scope, tuple(lines))
    return Finding(UNDECIDED, "a step of the proof could not be established", tuple(lines))


def using(verdict: Verdict) -> Step:
    """Cite another statement, which must have been proved for all parameters."""
    return Step(f"Use {verdict.id}, which is {verdict.status}.", verdict.status == PROVED)


def verdict_of(identifier: str, statement: str, findings: Sequence[Finding]) -> Verdict:
    """The weakest part decides."""
    counted = [part for part in findings if not (part.is_side_check and part.status == CHECKED)] or list(findings)
    status = min((part.status for part in counted), key=_WEAKEST_FIRST.index)
    weakest = [part for part in counted if part.status == status]
    scope = "; ".join(dict.fromkeys(part.scope for part in weakest if part.scope))
    steps = tuple(step for part in findings for step in part.steps)
    return Verdict(identifier, status, statement, scope, steps, weakest[0].counterexample)
