"""Reliability orders: all rows, from the least reliable to the most or the other way round."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._layouts import LEAST_RELIABLE_FIRST, MOST_RELIABLE_FIRST, ORDERS
from ...errors import InputError
from .._parameters import checked_dimension, is_power_of_two
from .options import Options
from .readings import Reading, monomials_of
from .reversal import is_clearly_fewer, reversal_table
from .row_lists import refuse_repeats

# An order that was found by simulation has a few rows out of place.
_TOLERATED_SHARE = 0.05


class _Ranking(NamedTuple):
    layout: str
    ranks: Any
    """The place of each row, 0 for the least reliable."""
    description: str


def is_complete(values: Sequence[int]) -> bool:
    base = min(values, default=-1)
    return base in (0, 1) and is_power_of_two(len(values)) and sorted(values) == [*range(base, base + len(values))]


def read_order(values: list[int], label: str | None, options: Options) -> Reading:
    base = _checked_base(values, options)
    length = options.length or len(values)
    if length > len(values):
        raise InputError(f"the order has {len(values)} rows, too few for N = {length}")
    if options.dimension is None:
        raise InputError(f"it is a reliability order of {len(values)} rows; give the dimension with -K")
    dimension = checked_dimension(options.dimension, length)
    if dimension == length and options.length is None and options.layout is None:
        raise InputError("it may be a whole order, or the frozen rows of a longer code; give the length with -N")

    layout, ranks, description = _ranking(np.array(values) - base, label, options)
    bit_reversed = _is_reversed(ranks, length) if options.bit_reversed is None else bool(options.bit_reversed)
    if bit_reversed:
        ranks = ranks[reversal_table(len(values).bit_length() - 1)]
    rows = np.argsort(ranks[:length])[length - dimension :].tolist()
    description = f"a {base}-based {description}"
    if length < len(values):
        description += f", cut from {len(values)} rows to those below {length}"
    return Reading(layout, length, monomials_of(rows, length), description, base, bit_reversed)


def _checked_base(values: list[int], options: Options) -> int:
    refuse_repeats(values)
    if not is_power_of_two(len(values)):
        raise InputError(f"the order has {len(values)} rows, not a power of two: it is incomplete or punctured")
    base = int(0 not in values if options.one_based is None else options.one_based)
    for row in (min(values), max(values)):
        if not base <= row < base + len(values):
            raise InputError(f"row {row} is out of range for a {base}-based order of {len(values)} rows")
    return base


def _ranking(values: Any, label: str | None, options: Options) -> _Ranking:
    """Find the direction. The file may also list each row's rank, which is the inverse permutation."""
    places, last = np.argsort(values), len(values) - 1
    rankings = [
        _Ranking(LEAST_RELIABLE_FIRST, places, "reliability order, least reliable first"),
        _Ranking(MOST_RELIABLE_FIRST, last - places, "reliability order, most reliable first"),
        _Ranking(LEAST_RELIABLE_FIRST, values, "rank for each row, lowest for the least reliable"),
        _Ranking(MOST_RELIABLE_FIRST, last - values, "rank for each row, lowest for the most reliable"),
    ]
    if options.layout is not None:
        return rankings[ORDERS.index(options.layout)]
    m = last.bit_length()
    faults = [sum(_misplaced(ranking.ranks, 0, 1 << i) for i in range(m)) for ranking in rankings]
    best = rankings[faults.index(min(faults))]
    rivals = [ranking for ranking, count in zip(rankings, faults) if count <= 2 * min(faults)]
    is_clear = all(np.array_equal(rival.ranks, best.ranks) for rival in rivals)
    if not is_clear or min(faults) > _TOLERATED_SHARE * m * len(values) / 2 or label not in (None, best.layout):
        raise InputError(f"the direction of the order cannot be told safely; give --as {' or --as '.join(ORDERS)}")
    return best


def _misplaced(ranks: Any, worse_bit: int, better_bit: int) -> int:
    """Count the rows that outrank the row with ``better_bit`` set in place of ``worse_bit``."""
    rows = np.arange(len(ranks))
    both = worse_bit | better_bit
    worse = rows[rows & both == worse_bit]
    return int(np.count_nonzero(ranks[worse] > ranks[worse ^ both]))


def _is_reversed(ranks: Any, length: int) -> bool:
    steps = [(1 << i, 2 << i) for i in range(len(ranks).bit_length() - 2)]
    as_given = sum(_misplaced(ranks, low, high) for low, high in steps)
    once_reversed = sum(_misplaced(ranks, high, low) for low, high in steps)
    if is_clearly_fewer(once_reversed, as_given):
        return True
    # At full length bit reversal gives an equivalent code; in an order that is cut short it does not.
    if steps and length < len(ranks) and not is_clearly_fewer(as_given, once_reversed):
        raise InputError("to shorten this order, say how its rows are numbered: --bit-reversed or --natural-order")
    return False
