"""A plant and the study to make of it."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _gasworks
from ._errors import GasworksWarning, InputError, warn
from ._gas import Gas
from ._gasworks import FileCache, ScenarioCore
from ._progress import ProgressCallback, shown
from ._result import Result
from ._values import (
    FilePath,
    Floats,
    TomlWriter,
    Value,
    is_missing,
    is_number,
    new_files,
    to_array,
    to_float,
    to_text,
)

if TYPE_CHECKING:
    import pandas as pd

MOST_THREADS = 1024


def examples() -> dict[str, str]:
    """The title of each scenario that ships with gasworks, by the name that `Scenario.example` takes."""
    return {name: title for name, title, _ in _gasworks.examples()}


def gas_as_table(value: object) -> object:
    if not isinstance(value, Gas):
        return value
    if unused := value._model_options():
        warn(UserWarning(f"a scenario takes only the composition of a Gas, and not its {', '.join(unused)}"))
    return {"name": value.name, **value.composition}


TOML = TomlWriter(gas_as_table)


@dataclass(frozen=True)
class Origin:
    """All that a scenario is read from: the file at `path`, or else `text`."""

    files: FileCache
    path: str | None = None
    text: str = ""
    settings: tuple[str, ...] = ()


class Scenario:
    """A plant and the study to make of it, read and checked. It never changes: `set` gives a new one.

    The dict has the keys of a scenario file. A number in it is SI, and needs no unit.

        gw.Scenario({
            "gas": "kangan",
            "inlet": {"pressure": 6.8e6, "temperature": "15 degC", "flow": 1},
            "unit": [{"name": "regulator", "type": "valve", "outlet_pressure": "17 bar"}],
        })

    Raises `InputError` if the scenario, or a file that it names, is wrong.
    """

    def __init__(self, scenario: Mapping[str, Any]) -> None:
        if not isinstance(scenario, Mapping):
            help = "for a file use Scenario.open(path), and for an example Scenario.example(name)"
            raise InputError(f"a scenario is a dict, not {type(scenario).__name__}", help)
        self.__setstate__(Origin(new_files(), text=TOML.document(scenario)))

    @classmethod
    def open(cls, path: FilePath) -> Scenario:
        """Reads a scenario file. The files that it names are relative to it, and are read now."""
        return cls._of(Origin(new_files(), to_text("path", path)))

    @classmethod
    def example(cls, name: str) -> Scenario:
        """One of the scenarios that `examples()` lists, such as "city-gate"."""
        [(_, _, files)] = _gasworks.examples(to_text("name", name))
        (path, _), *_ = files
        return cls._of(Origin(new_files(dict(files)), path))

    def set(self, settings: Mapping[str, Any]) -> Scenario:
        """The same scenario with these inputs changed, as by the program's `--set`.

            station.set({"inlet.pressure": "55 barg", "gas.ethane": 0.05})

        A value may also be a list, a dict or a `Gas`. None removes the key.
        """
        if not hasattr(settings, "items"):
            raise InputError("the settings must be a dict", 'write them like {"inlet.pressure": "55 barg"}')
        written = tuple(setting(to_text("path", path), value) for path, value in settings.items())
        origin = self._origin
        return self._of(replace(origin, files=origin.files.copy(), settings=origin.settings + written))

    def run(
        self,
        cases: Mapping[str, Any] | pd.DataFrame | None = None,
        *,
        progress: bool | ProgressCallback | None = None,
        threads: int | None = None,
    ) -> Result:
        """Solves the scenario with its study. Other Python threads run meanwhile, and Ctrl-C stops it.

        `cases` is a DataFrame or a dict of columns, and gives a case for each row. A column is headed by the
        path of an input, perhaps with a unit as in "inlet.pressure [barg]"; one called "case" names the
        cases. A single value stands for a whole column.

        `progress` is shown in a terminal or a notebook unless it is False. A function gets the cases done and
        their total. There is a thread for each processor unless `threads` says otherwise.

        A scenario of one case raises `NoSolution` if it has none. Among many, such a case is NaN with its
        reason in `Result.errors`, and one warning says how many there are.
        """
        if threads is not None and not (isinstance(threads, Integral) and 1 <= threads <= MOST_THREADS):
            raise InputError(f"`threads` must be a whole number from 1 to {MOST_THREADS}")
        core = self._core if cases is None else self._core.with_cases(case_columns(cases))
        files = [self._origin.files]
        with shown(progress) as callback:
            if core.is_single:
                # The phase map of its report takes far longer than the case, and a loop has no use for it.
                result = Result(
                    core.run(False, 1, callback), files, in_detail=partial(core.run, True, 1, None)
                )
            else:
                index = getattr(cases, "index", None)
                result = Result(core.run(True, threads or 0, callback), files, index=index)
        result._tell_failures(is_lone=cases is None and len(result) == 1)
        return result

    @property
    def title(self) -> str | None:
        """Its `title`, if it has one."""
        return self._core.title

    @property
    def case_count(self) -> int:
        """How many cases a run gives."""
        return self._core.case_count

    @property
    def input_paths(self) -> list[str]:
        """The path of every input, stated or not."""
        return list(self._overview["input_paths"])

    @property
    def result_paths(self) -> list[str]:
        """The path of every result of the plant."""
        return list(self._overview["result_paths"])

    @property
    def warnings(self) -> list[GasworksWarning]:
        """The doubts about the input itself, as `gasworks check` gives them."""
        doubts = self._overview["warnings"]
        return [GasworksWarning(doubt["code"], doubt["at"], doubt["message"]) for doubt in doubts]

    @cached_property
    def _overview(self) -> Any:
        return json.loads(self._core.overview())

    @classmethod
    def _of(cls, origin: Origin) -> Scenario:
        scenario = cls.__new__(cls)
        scenario.__setstate__(origin)
        return scenario

    def __getstate__(self) -> Origin:
        return self._origin

    def __setstate__(self, origin: Origin) -> None:
        self._origin = origin
        self._core = ScenarioCore(origin.path, origin.text, origin.settings, origin.files)

    def __repr__(self) -> str:
        units = ", ".join(unit["name"] for unit in self._overview["units"])
        title = f" {self.title!r}" if self.title else ""
        return f"<Scenario{title}: {units}; {self.case_count} case{'s' * (self.case_count != 1)}>"


def setting(path: str, value: object) -> str:
    if "=" in path:
        raise InputError(f"`{path}` is not a path", 'write a setting like {"inlet.pressure": "55 barg"}')
    return f"{path}={'' if value is None else TOML.value(path, value)}"


def case_columns(cases: Any) -> list[tuple[str, Floats | list[Value]]]:
    """The path and the values of each column, with every single value repeated."""
    columns = [(to_text("header", header), values) for header, values in getattr(cases, "items", tuple)()]
    if not columns:
        help = 'give a DataFrame, or a dict like {"inlet.pressure": [4e6, 5e6]}'
        raise InputError("the cases have no columns", help)
    arrays = [(header, to_array(header, values)) for header, values in columns]
    count = max((len(array) for _, array in arrays if array.ndim), default=1)
    found: list[tuple[str, Floats | list[Value]]] = []
    for header, array in arrays:
        if array.ndim > 1:
            raise InputError(f"`{header}` has the shape {array.shape}", "flatten it with `ravel()`")
        array = array if array.ndim else np.repeat(array, count)
        with_unit = re.fullmatch(r"(.+?)\s*\[(.+)\]\s*", header)
        path, unit = with_unit.groups() if with_unit else (header, None)
        if array.dtype == np.float64 and unit is None:
            found.append((path, np.require(array, requirements="A")))
        else:
            found.append((path, [case_value(path, value, unit) for value in array]))
    return found


def case_value(path: str, value: object, unit: str | None) -> Value:
    if is_number(value) or is_missing(value):
        number = np.nan if is_missing(value) else to_float(path, value)
        return number if unit is None else f"{number!r} {unit}"
    if isinstance(value, str):
        return to_text(path, value if unit is None else f"{value} {unit}")
    return str(value) if path == "case" else TOML.value(path, value)
