"""Drives the engine: options, parallel runs, checkpoints, cross-checks. Only the union bound needs Sage."""
