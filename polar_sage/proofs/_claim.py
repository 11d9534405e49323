"""A named statement together with the way to examine it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from ..errors import HypothesisError
from ._methods import REFUTED, UNDECIDED, Finding, verdict_of
from .verdict import Verdict


@dataclass(frozen=True)
class Claim:
    """``fault`` is shown only if the search refutes the claim; ``remark`` only if it does not."""

    id: str
    source: str
    statement: str
    parts: Callable[[], Iterable[Finding]]
    fault: str = ""
    remark: str = ""

    def examine(self) -> Verdict:
        findings: list[Finding] = []
        try:
            for finding in self.parts():
                findings.append(finding)
        except HypothesisError as error:
            findings.append(Finding(UNDECIDED, f"a formula refused a case that the statement covers: {error}", ()))
        verdict = verdict_of(self.id, self.statement, findings)
        return replace(verdict, source=self.source, summary=self.fault if verdict.status == REFUTED else self.remark)


def claim(identifier: str, source: str, fault: str = "", remark: str = "") -> Callable[..., Claim]:
    """Make a claim of a generator of findings. Its docstring is the statement."""

    def decorate(parts: Callable[[], Iterable[Finding]]) -> Claim:
        return Claim(identifier, source, " ".join((parts.__doc__ or "").split()), parts, fault, remark)

    return decorate
