"""Masks: one 0 or 1 for each row."""

from dataclasses import replace

from ..._layouts import FROZEN, FROZEN_MASK, INFORMATION, INFORMATION_MASK, MASKS
from ...errors import InputError
from .._parameters import is_power_of_two
from .options import Options
from .readings import Reading, monomials_of, settle

_MASK_OF = {INFORMATION: INFORMATION_MASK, FROZEN: FROZEN_MASK}


def mask_readings(values: list[int]) -> list[Reading]:
    ones, length = [row for row, value in enumerate(values) if value], len(values)
    return [
        Reading(layout, length, monomials_of(ones, length, meaning == FROZEN), f"a mask in which 1 means {meaning}")
        for meaning, layout in _MASK_OF.items()
    ]


def read_mask(values: list[int], label: str | None, options: Options) -> Reading:
    layout = _MASK_OF.get(options.layout or "", options.layout)
    if layout not in (None, *MASKS):
        raise InputError(f"it is a mask of 0s and 1s, which --as {layout} does not fit")
    if strays := set(values) - {0, 1}:
        raise InputError(f"a mask holds only 0s and 1s, not {min(strays)}")
    if options.length not in (None, len(values)):
        raise InputError(f"the mask has {len(values)} entries, but N is {options.length}")
    if not is_power_of_two(len(values)):
        raise InputError(f"the mask has {len(values)} entries, not a power of two: it is incomplete or punctured")
    reading = settle(mask_readings(values), None, replace(options, layout=layout))
    # Tools use the name "frozen" for masks of both kinds, so a label can object but not decide.
    if layout is None and label is not None and reading.layout != _MASK_OF[label]:
        raise InputError(f"it is labelled {label}, but only --as {reading.layout} makes it a polar code; give --as")
    return reading
