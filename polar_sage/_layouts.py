"""The ways in which a file can describe a code. The command line lists them without loading Sage."""

INFORMATION, FROZEN = ROW_LISTS = ("information", "frozen")
INFORMATION_MASK, FROZEN_MASK = MASKS = ("information-mask", "frozen-mask")
LEAST_RELIABLE_FIRST, MOST_RELIABLE_FIRST = ORDERS = ("least-reliable-first", "most-reliable-first")
GENERATOR, PARITY_CHECK = MATRICES = ("generator", "parity-check")
MONOMIALS = "monomials"

LAYOUTS = (*ROW_LISTS, *MASKS, *ORDERS, *MATRICES, MONOMIALS)
