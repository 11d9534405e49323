"""Bit vectors, stabiliser chains, the census and the coset recursion. Nothing here needs Sage."""
