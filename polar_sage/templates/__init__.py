"""Weight formulas, templates, orbit exponents, counts in a code, and the kernel search."""

from .._sage import require_sage

require_sage()
