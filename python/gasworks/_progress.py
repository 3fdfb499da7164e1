"""The progress of a long run."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._errors import InputError

ProgressCallback = Callable[[int, int | None], object]
"""Takes the cases that are done, and their total. A lone search counts evaluations, and has no total."""

QUIET_SECONDS = 0.5
BAR_WIDTH = 30


class ProgressLine:
    """One line on standard error, which is drawn again in place."""

    def __init__(self, delay: float) -> None:
        self._start = time.monotonic()
        self._due = self._start + delay
        self._width = 0

    def __call__(self, done: int, total: int | None) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        self._due = now + 0.2
        if total:
            line = f"[{'#' * (BAR_WIDTH * done // total):-<{BAR_WIDTH}}] {done:,}/{total:,} cases"
            line += f", {(now - self._start) * (total - done) / done:.0f} s left" if done else ""
        else:
            line = f"{done:,} evaluations in {now - self._start:.0f} s"
        self._width = max(self._width, len(line))
        print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)


@contextmanager
def shown(progress: bool | ProgressCallback | None) -> Iterator[ProgressCallback | None]:
    """The callback for the argument `progress` of `Scenario.run`."""
    if callable(progress):
        yield progress
        return
    if progress not in (None, True, False):
        raise InputError("`progress` must be True, False or a function")
    is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    if not (is_watched if progress is None else progress):
        yield None
        return
    line = ProgressLine(delay=0 if progress else QUIET_SECONDS)
    try:
        yield line
    finally:
        line.clear()
