"""Drives the engine: options, parallel runs, checkpoints, cross-checks and coverage."""

from .._sage import require_sage

require_sage()
