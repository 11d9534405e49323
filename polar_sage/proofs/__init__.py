"""Claims, verdicts, the symbolic prover and the counterexample search. Nothing here knows a lemma."""

from .._sage import require_sage

require_sage()
