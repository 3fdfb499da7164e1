"""The exceptions and the warning of the package."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from types import FrameType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

WarningParts = tuple[str, str, str, int]


class Error(Exception):
    """The base of every error of gasworks."""

    message: str
    """What is wrong."""
    help: str
    """What to write instead; it may be empty."""
    place: str
    """The line of the scenario, or the setting, that is at fault; it may be empty."""

    def __init__(self, message: str, help: str = "", place: str = "") -> None:
        super().__init__(message, help, place)
        self.message, self.help, self.place = message, help, place

    def __str__(self) -> str:
        lines = [self.message, self.place and f"  in {self.place}", self.help and f"  help: {self.help}"]
        return "\n".join(filter(None, lines))


class InputError(Error, ValueError):
    """A value, a key or a file is wrong."""


class UnknownPath(InputError, KeyError):
    """A table has no column of this name."""


class NoSolution(Error):
    """The input is sound, but no state of the gas or of the plant satisfies it."""


class OutputError(Error):
    """A result cannot be written."""


class GasworksWarning(UserWarning):
    """A doubt about a result that was nevertheless computed, or a hazard in it."""

    code: str
    """Its kind, such as "hydrate", "condensation" or "out_of_range"."""
    at: str
    """The unit or the input that it concerns."""
    message: str
    """What is the matter, at the first case or point that has it."""
    count: int
    """How many cases or points have it."""
    where: NDArray[np.bool_] | None = None
    """For arrays of a `Gas`, true at each point that has it."""
    errors: NDArray[np.object_] | None = None
    """For the code "unsolved" on arrays of a `Gas`, why each point has no result, and None elsewhere."""

    def __init__(self, code: str, at: str, message: str, count: int = 1) -> None:
        super().__init__(code, at, message, count)
        self.code, self.at, self.message, self.count = code, at, message, count

    def __str__(self) -> str:
        if self.code == "unsolved":
            return self.message
        share = "" if self.where is None else f", in {self.count} of {self.where.size} points"
        return f"{self.code} at {self.at}{share}: {self.message}"


def warn(warning: Warning) -> None:
    """Issues `warning` at the nearest line outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("gasworks."):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


def warn_of(doubts: Iterable[WarningParts]) -> None:
    for parts in doubts:
        warn(GasworksWarning(*parts))
