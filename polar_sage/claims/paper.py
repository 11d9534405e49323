"""
Verdicts on the statements of Rowshan and Drăgoi, *Generalized Weight Structure of Polar Codes:
Selected Template Polynomials* (arXiv:2601.10362). Each is computed when it is asked for.
"""

from dataclasses import replace
from difflib import get_close_matches

from .._arguments import shown
from ..errors import InputError
from ..proofs.verdict import Verdict
from . import (
    _degree_drop_counts,
    _disjoint_counts,
    _general_formula,
    _nesting,
    _orbit_scheme,
    _preliminaries,
    _template_weights,
)

_SECTIONS = (
    _preliminaries,
    _general_formula,
    _template_weights,
    _nesting,
    _orbit_scheme,
    _disjoint_counts,
    _degree_drop_counts,
)
_CLAIMS = {claim.id: claim for section in _SECTIONS for claim in section.CLAIMS}


def claim_ids() -> list[str]:
    """
    List the ids of the statements. ``ID.corrected`` follows each that needed a correction.

    EXAMPLES::

        sage: from polar_sage import claim_ids
        sage: claim_ids()[5:9]
        ['parity-inclusion-exclusion', 'general-weight', 'general-weight.corrected', 'dyadic']
    """
    return list(_CLAIMS)


def verify(identifier: str) -> Verdict:
    """
    Examine one statement of the paper. :func:`verdict_table` does them all.

    EXAMPLES::

        sage: from polar_sage import verify
        sage: verify("disjoint-sum-weight").status
        'proved'
        sage: verify("head-tail-bijection")
        refuted: m = 2, h = x0, u = x1: |G_h·(hu)| is 2, not 4
        sage: verify("head-tail-bijection.corrected").status
        'proved-for-all-m'
    """
    if not isinstance(identifier, str) or identifier not in _CLAIMS:
        close = get_close_matches(str(identifier), _CLAIMS, n=3)
        advice = f"did you mean {' or '.join(close)}?" if close else "claim_ids() and 'polar-sage verify' list them"
        raise InputError(f"unknown statement id {shown(identifier)}; {advice}")
    return replace(_CLAIMS[identifier].examine(), is_relied_on=f"{identifier}.corrected" not in _CLAIMS)
