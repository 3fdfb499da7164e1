"""Python's values as the engine takes them: arrays, options as JSON, and scenarios as TOML."""

from __future__ import annotations

import datetime
import json
import os
import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._gasworks import FileCache

Value = float | str
"""A number in SI, or a text with its unit."""
FilePath = str | os.PathLike[str]
Floats = NDArray[np.float64]


def new_files(contents: Mapping[str, str] | None = None) -> FileCache:
    """A cache that holds `contents`, and reads other files relative to the present working directory."""
    texts = [(name, text.encode(errors="replace")) for name, text in (contents or {}).items()]
    return FileCache(Path.cwd(), texts)


def is_number(value: object) -> bool:
    return isinstance(value, Real | Decimal) and not isinstance(value, bool)


def to_float(name: str, number: Any) -> float:
    try:
        return float(number)
    except OverflowError:
        raise InputError(f"`{name}` is too large a number") from None


def to_text(name: str, text: object) -> str:
    """`text`, if it is a string or a path that Rust can hold."""
    text = os.fspath(text) if isinstance(text, os.PathLike) else text
    if not isinstance(text, str):
        raise InputError(f"`{name}` must be text, not {type(text).__name__}")
    if re.search("[\ud800-\udfff]", text):
        raise InputError(f"{name!r} has a character that is not Unicode", "check the encoding of its source")
    return str(text)


def not_a_value(name: str, value: object) -> InputError:
    return InputError(
        f"`{name}` cannot be of the type {type(value).__name__}",
        'give a number in SI, or a text with a unit such as "15 degC"',
    )


def to_array(name: str, values: object) -> NDArray[Any]:
    """An array of floats, or of objects if not all `values` are numbers. A masked value is NaN."""
    if hasattr(values, "magnitude") or hasattr(values, "to_value"):
        # NumPy would drop the unit of a pint or astropy quantity.
        raise not_a_value(name, values)
    try:
        array = np.asanyarray(values)
        if array.dtype.kind == "U":
            # NumPy has turned any numbers among the texts into text.
            return np.asarray(values, dtype=object)
    except ValueError as error:
        raise InputError(f"`{name}` is not an array: its rows differ in length") from error
    if array.dtype.kind in "fiu":
        return np.asarray(np.ma.filled(array.astype(np.float64, copy=False), np.nan))
    if array.dtype.kind in "mM":
        raise not_a_value(name, array.dtype)
    return np.asarray(array, dtype=object)


def is_missing(value: object) -> bool:
    """Whether it is None or pandas's NA."""
    return value is None or type(value).__name__ == "NAType"


def flat(array: Floats) -> Floats:
    """`array` in one aligned piece of memory."""
    return np.require(array, np.float64, ["C", "A"]).reshape(-1)


def options_as_json(options: Mapping[str, object]) -> str:
    """The options that are not None."""

    def plain(name: str, value: object) -> object:
        if isinstance(value, Mapping):
            return {to_text(name, key): plain(key, item) for key, item in value.items() if item is not None}
        if isinstance(value, list | tuple | np.ndarray):
            return [plain(name, item) for item in value]
        if isinstance(value, bool | np.bool_):
            return bool(value)
        if isinstance(value, str | os.PathLike):
            return to_text(name, value)
        if not is_number(value):
            raise not_a_value(name, value)
        number = to_float(name, value)
        if not np.isfinite(number):
            raise InputError(f"`{name}` is not a finite number")
        return int(number) if isinstance(value, Integral) else number

    return json.dumps(plain("options", options))


class TomlWriter:
    """Writes plain data as TOML. `convert` may turn any other value into plain data."""

    def __init__(self, convert: Callable[[object], object]) -> None:
        self._convert = convert

    def document(self, scenario: Mapping[str, object]) -> str:
        """A line for each key of each table, so that an error can show the one at fault."""
        lines: list[str] = []
        tables: list[str] = []
        for key, value in scenario.items():
            if isinstance(value, Mapping):
                tables += [f"[{self._key(key)}]", *self._entries(value)]
            elif isinstance(value, list | tuple) and value and all(isinstance(v, Mapping) for v in value):
                for table in value:
                    tables += [f"[[{self._key(key)}]]", *self._entries(table)]
            else:
                lines += self._entries({key: value})
        return "\n".join(lines + tables)

    def value(self, name: str, value: object) -> str:
        value = self._convert(value)
        if isinstance(value, np.ndarray):
            value = value.tolist()
        if isinstance(value, bool | np.bool_):
            return "true" if value else "false"
        if isinstance(value, Integral):
            return str(int(value))
        if is_number(value):
            return repr(to_float(name, value))
        if isinstance(value, datetime.date | datetime.time):
            value = value.isoformat()
        if isinstance(value, str | os.PathLike):
            return json.dumps(to_text(name, value), ensure_ascii=False).replace("\x7f", "\\u007f")
        if isinstance(value, Mapping):
            return "{ " + ", ".join(self._entries(value)) + " }"
        if isinstance(value, list | tuple | range) or hasattr(value, "to_list"):
            items: Any = value
            return "[" + ", ".join(self.value(name, item) for item in items) + "]"
        raise not_a_value(name, value)

    def _key(self, key: object) -> str:
        text = to_text(f"the key {key!r}", key)
        return text if re.fullmatch(r"[\w-]+", text, re.ASCII) else self.value("key", text)

    def _entries(self, table: Mapping[str, object]) -> list[str]:
        stated = ((key, value) for key, value in table.items() if value is not None)
        return [f"{self._key(key)} = {self.value(key, value)}" for key, value in stated]
