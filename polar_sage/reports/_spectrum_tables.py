"""Tables of spectra that are already computed, and of forecasts."""

from collections.abc import Sequence
from typing import Any

from ._cells import Notation, digits
from ._records import Record, check_entries, code_entries, code_notes, notations, parameters, record
from .table import Table


def spectrum_entries(spectrum: Any) -> Record:
    return {
        **code_entries(spectrum.code),
        "is_decreasing": spectrum.code.is_decreasing(),
        "max_weight": int(spectrum.max_weight),
        "is_complete": bool(spectrum.is_complete),
        "distribution": {digits(weight): digits(count) for weight, count in spectrum.distribution.items()},
        **check_entries(spectrum),
        "method": spectrum.method,
        "group": spectrum.group,
    }


def _extent(spectrum: Any) -> str:
    return "" if spectrum.is_complete else f" up to weight {spectrum.max_weight}"


def _origin(spectrum: Any) -> str:
    return f"Method: {spectrum.method}. Group: {spectrum.group}."


def _headings(spectra: Sequence[Any]) -> list[str]:
    names = [spectrum.code.name() for spectrum in spectra]
    return [name if names.count(name) == 1 else f"{name} (no. {number})" for number, name in enumerate(names, 1)]


def _single(spectrum: Any, request: Record) -> Table:
    facts = f"Weights{_extent(spectrum).replace(' weight', '')} that are not listed have no word. {_origin(spectrum)}"
    return Table(
        ["weight", "count"],
        spectrum.distribution.items(),
        caption=f"Weight distribution of {spectrum.code.name()}{_extent(spectrum)}",
        checks=notations(spectrum.checks),
        notes=code_notes(spectrum.code, facts, spectrum.skipped),
        record=record("spectrum", request, spectrum_entries(spectrum)),
    )


def _side_by_side(spectra: Sequence[Any], request: Record) -> Table:
    def count(spectrum: Any, weight: Any) -> Any:
        return spectrum.distribution.get(weight, 0) if spectrum.is_complete or weight <= spectrum.max_weight else None

    weights = sorted({weight for spectrum in spectra for weight in spectrum.distribution})
    rows = [[weight, *(count(spectrum, weight) for spectrum in spectra)] for weight in weights]
    share_checks = len({spectrum.checks for spectrum in spectra}) == 1
    notes: list[str] = []
    for heading, spectrum in zip(_headings(spectra), spectra):
        facts = [f"{parameters(spectrum.code)}; counted{_extent(spectrum) or ' at every weight'}."]
        if not share_checks:
            passed = "; ".join(spectrum.checks)
            facts.append(f"Checks passed: {passed}." if passed else "No independent check was run.")
        facts += [*(f"Not checked: {reason}." for reason in spectrum.skipped), _origin(spectrum)]
        notes += [Notation.about(heading, " ".join(facts)), *(f"{heading}: {note}." for note in spectrum.code.notes())]
    if any(cell is None for row in rows for cell in row):
        notes.append("A cell without a number is past that code's bound and was not computed.")
    return Table(
        ["weight", *_headings(spectra)],
        rows,
        caption="Numbers of codewords by weight",
        checks=notations(spectra[0].checks) if share_checks else None,
        notes=notes,
        record=record("spectrum", request, {"codes": [spectrum_entries(spectrum) for spectrum in spectra]}),
    )


def table_of_spectra(spectra: Sequence[Any], level: str | None) -> Table:
    """``level`` is the choice of checks that gave the spectra, or ``None`` if it is not known."""
    asked = [{**code_entries(spectrum.code), "max_weight": int(spectrum.max_weight)} for spectrum in spectra]
    request = {"codes": asked, "checks": level}
    return _single(spectra[0], request) if len(spectra) == 1 else _side_by_side(spectra, request)


def estimate_table(estimates: Sequence[Any]) -> Table:
    entries = [
        {
            "name": estimate.code.name(),
            "max_weight": int(estimate.max_weight),
            "method": estimate.method,
            "orbits": digits(estimate.orbits),
            "seconds": digits(estimate.seconds),
            "jobs": int(estimate.jobs),
            "memory": digits(estimate.memory),
            "is_lower_bound": bool(estimate.is_lower_bound),
        }
        for estimate in estimates
    ]
    asked = [{**code_entries(estimate.code), "max_weight": int(estimate.max_weight)} for estimate in estimates]
    return Table(
        ["code", "up to weight", "method", "forecast"],
        [[estimate.code.name(), estimate.max_weight, estimate.method, estimate.summary] for estimate in estimates],
        caption="Estimated cost",
        notes=["From a sample of the work at this machine's speed, without the cross-checks. Nothing here is a count."],
        record=record("estimate", {"codes": asked}, {"estimates": entries}),
    )
