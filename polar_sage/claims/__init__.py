"""The statements of the paper, as printed and as corrected."""

from .._sage import require_sage

require_sage()
