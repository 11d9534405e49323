"""One table model and its renderers, plots, and saved results."""

from .._sage import require_sage

require_sage()
