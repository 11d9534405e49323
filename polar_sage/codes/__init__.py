"""Monomial codes, their constructions, and readers for other tools' files."""

from .._sage import require_sage

require_sage()
