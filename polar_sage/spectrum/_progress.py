"""The progress bar."""

import sys
import time
from collections.abc import Callable

from tqdm import tqdm

from . import _amounts as amounts

_QUIET_SECONDS = 1.0
_LEAST_SECONDS_BETWEEN_ESTIMATES = 5.0


class Progress:
    """Shows the share done and the time left, from a sampled estimate of the steps that remain."""

    def __init__(self, label: str, enabled: bool | None, steps: int, steps_left: Callable[[], int]) -> None:
        self.enabled = sys.stderr is not None and sys.stderr.isatty() if enabled is None else enabled
        self.label, self.first_steps, self.steps_left = label, steps, steps_left
        self.started = time.monotonic()
        self.next_estimate = self.started + _QUIET_SECONDS
        self.total = steps
        self.bar: tqdm = None

    def show(self, steps: int) -> None:
        now = time.monotonic()
        if not self.enabled:
            return
        if now >= self.next_estimate:
            self.total = steps + self.steps_left()
            self.next_estimate = now + max(_LEAST_SECONDS_BETWEEN_ESTIMATES, 50 * (time.monotonic() - now))
            if self.bar is None:
                layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
                self.bar = tqdm(desc=self.label, total=1000, bar_format=layout, leave=False, dynamic_ncols=True)
        if self.bar is not None:
            self.bar.n = min(990, 1000 * steps // max(1, self.total))
            self.bar.set_postfix_str(self._time_left(steps, now))

    def _time_left(self, steps: int, now: float) -> str:
        if steps == self.first_steps:
            return "measuring the speed"
        left = max(0, self.total - steps) * int(1000 * (now - self.started)) // (1000 * (steps - self.first_steps))
        return f"about {amounts.duration(max(1, left))} left"

    def close(self) -> None:
        if self.bar is not None:
            self.bar.close()
