"""What the user has said about a file."""

from dataclasses import dataclass

from ..._arguments import integer, shown
from ..._layouts import LAYOUTS
from ...errors import InputError
from .._parameters import variable_count


@dataclass
class Options:
    """``None`` stands for "not said"."""

    length: int | None = None
    dimension: int | None = None
    layout: str | None = None
    one_based: bool | None = None
    bit_reversed: bool | None = None
    field: str | None = None
    pick: int | None = None

    def __post_init__(self) -> None:
        if self.length is not None:
            self.length = 1 << variable_count(self.length)
        if self.dimension is not None:
            self.dimension = integer(self.dimension, "K", low=0)
        if self.pick is not None:
            self.pick = integer(self.pick, "--pick", low=1)
        if self.field is not None:
            self.field = str(self.field)
        if self.layout not in (None, *LAYOUTS):
            raise InputError(f"unknown layout {shown(self.layout)}; the layouts are {', '.join(LAYOUTS)}")
        for name in ("one_based", "bit_reversed"):
            if getattr(self, name) not in (None, True, False):
                raise InputError(f"{name} must be True, False or None, not {shown(getattr(self, name))}")

    @property
    def bases(self) -> tuple[int, ...]:
        return (0, 1) if self.one_based is None else (int(self.one_based),)
