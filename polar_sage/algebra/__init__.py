"""Boolean polynomials, the order on monomials, partition weights and the group LTA(m,2)."""

from .._sage import require_sage

require_sage()
