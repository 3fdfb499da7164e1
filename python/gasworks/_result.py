"""What a run of a scenario or an analysis has found."""

from __future__ import annotations

import base64
import html
import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Literal, NoReturn

import numpy as np

from ._errors import GasworksWarning, InputError, UnknownPath, warn
from ._gasworks import FileCache, Outcome
from ._table import Column, Table, table_of_cells
from ._values import FilePath, options_as_json, to_text

if TYPE_CHECKING:
    import pandas as pd

UnitSystem = Literal["metric", "us"]


class LazyColumns(Mapping[str, Column]):
    """Columns that are copied from the outcome whenever they are asked for."""

    def __init__(self, readers: dict[str, Callable[[], Column]]) -> None:
        self._readers = readers

    def __getitem__(self, name: str) -> Column:
        return self._readers[name]()

    def __contains__(self, name: object) -> bool:
        return name in self._readers

    def __iter__(self) -> Iterator[str]:
        return iter(self._readers)

    def __len__(self) -> int:
        return len(self._readers)


def as_column(values: Column | Sequence[object]) -> Column:
    if isinstance(values, np.ndarray):
        return values
    is_flags = bool(values) and all(isinstance(value, bool) for value in values)
    return np.array(values, dtype=np.bool_ if is_flags else np.object_)


def read_column(outcome: Outcome, is_input: bool, position: int) -> Column:
    return as_column(outcome.column(is_input, position))


def result_or_input(outcome: Outcome, result: Callable[[], Column], given: Callable[[], Column]) -> Column:
    """A result that is a varied input too. A case without a solution still shows its input."""
    if not outcome.failed_count:
        return result()
    return np.where([error is None for error in outcome.errors()], result(), given())


class Result(Table):
    """The cases of a run as a table, and all that was found beside them.

    `result["turbine.power"]` is an array with a value for each case. The columns are the varied inputs,
    the results, `warnings` and `error`, as in `cases.csv` but in SI. Printed, it gives the program's summary.
    In a notebook it shows its report.
    """

    inputs: Table
    """The inputs that change from case to case, as they were given."""
    summary: dict[str, Any]
    """The study's figures by their paths, such as "heater.duty.total". None is one that does not exist."""
    warnings: list[GasworksWarning]
    """Each kind of doubt once, with the `count` of the cases that have it."""
    notes: list[str]
    """Sentences on what was done and how to read it."""

    def __init__(
        self,
        outcome: Outcome,
        files: Sequence[FileCache],
        *,
        in_detail: Callable[[], Outcome] | None = None,
        index: pd.Index[Any] | None = None,
    ) -> None:
        """`in_detail` solves the run again for its report, if `outcome` was solved without one."""
        self._outcome, self._files, self._in_detail, self._index = outcome, files, in_detail, index
        self._record = record = json.loads(outcome.beside_cases())
        inputs, results = (
            {
                column["path"]: partial(read_column, outcome, is_input, nth)
                for nth, column in enumerate(columns)
            }
            for is_input, columns in [(True, record["inputs"]), (False, record["results"])]
        )
        input_units, result_units = (
            {column["path"]: column["unit"] for column in record[key] if column["unit"]}
            for key in ["inputs", "results"]
        )
        readers: dict[str, Callable[[], Column]] = {**inputs, **results}
        for path in inputs.keys() & results.keys():
            if input_units.get(path) == result_units.get(path):
                readers[path] = partial(result_or_input, outcome, results[path], inputs[path])
        readers.setdefault("warnings", lambda: as_column(outcome.warning_codes()))
        readers.setdefault("error", lambda: as_column(outcome.errors()))
        super().__init__(LazyColumns(readers), record["units"] | result_units)

        self.inputs = Table(LazyColumns({**inputs}), input_units)
        self.summary, self.notes = record["summary"], record["notes"]
        self.warnings = [
            GasworksWarning(doubt["code"], doubt["at"], doubt["message"], doubt.get("cases", 1))
            for doubt in record["warnings"] + record["case_warnings"]
        ]

    def __len__(self) -> int:
        return self._outcome.case_count

    @property
    def errors(self) -> Column:
        """Why each case has no solution; None where it has one."""
        return as_column(self._outcome.errors())

    def warnings_of(self, case: int) -> list[GasworksWarning]:
        """The doubts about one case, counted from 0."""
        return [GasworksWarning(*parts) for parts in self._outcome.warnings_of(range(len(self))[case])]

    @cached_property
    def tables(self) -> dict[str, Table]:
        """The tables that the study gives beside its cases, by the names of their CSV files."""
        tables = self._record["tables"]
        return {table["name"]: table_of_cells(table["headers"], table["rows"]) for table in tables}

    @cached_property
    def histories(self) -> dict[str, Table]:
        """Quantities against `time` for each unit that has them, in the case that the report draws."""
        return {
            unit: Table({name: values for name, _, values in curves}, {name: si for name, si, _ in curves})
            for unit, curves in self._detailed.histories()
        }

    def to_pandas(self) -> pd.DataFrame:
        """A row for each case, with the units in `attrs["units"]`. It needs pandas.

        If the cases came from a DataFrame and each row gave one case, the rows keep its index.
        """
        frame = super().to_pandas()
        if self._index is not None and len(self._index) == len(frame):
            frame.index = self._index
        return frame

    def report(self, *, units: UnitSystem | None = None) -> dict[str, bytes]:
        """What `write` puts beside `cases.csv`, by name: `report.html`, charts, tables or formulas."""
        return dict(self._detailed.report(options_as_json({"units": units})))

    def write(
        self,
        folder: FilePath,
        *,
        units: UnitSystem | None = None,
        decimal_comma: bool = False,
        xlsx: bool = False,
    ) -> list[str]:
        """Writes the files that the program writes with `--out`, and returns their names.

        The keywords are the program's flags. If a file cannot be written, it raises `OutputError` and
        changes nothing.
        """
        options = options_as_json({"units": units, "decimal_comma": decimal_comma})
        inputs = [path for files in self._files for path in files.paths()]
        return self._detailed.write(to_text("folder", folder), options, bool(xlsx), inputs)

    @cached_property
    def _detailed(self) -> Outcome:
        return self._in_detail() if self._in_detail else self._outcome

    def _tell_failures(self, *, is_lone: bool) -> None:
        """Raises the error of a lone case without a solution, and warns of those among many."""
        if is_lone:
            self._outcome.raise_failure()
        if failed := self._outcome.failed_count:
            case, reason = next((case, error) for case, error in enumerate(self.errors) if error is not None)
            message = f"no solution for {failed} of {len(self)} cases, which are NaN; at [{case}]: {reason}"
            warn(GasworksWarning("unsolved", "cases", message, failed))

    def _unknown(self, name: str) -> UnknownPath:
        if name in self.summary:
            return UnknownPath(f"`{name}` is a figure of the whole study", f'read it as summary["{name}"]')
        try:
            self._outcome.check_path(to_text("path", name))
        except InputError as error:
            return UnknownPath(error.message, error.help)
        return super()._unknown(name)

    def __repr__(self) -> str:
        return self._detailed.summary_text().rstrip() or super().__repr__()

    def _repr_html_(self) -> str:
        files = self.report()
        if page := files.get("report.html"):
            # A frame keeps the styles of the report and of the notebook apart.
            style = "width: 100%; height: 48em; border: 0; background: white"
            source = html.escape(page.decode())
            return f'<iframe sandbox title="Report" style="{style}" srcdoc="{source}"></iframe>'
        charts = (base64.b64encode(chart).decode() for name, chart in files.items() if name.endswith(".svg"))
        images = (f'<img alt="Chart" src="data:image/svg+xml;base64,{chart}">' for chart in charts)
        return super()._repr_html_() + "".join(images)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Result cannot be pickled; pass on `result.to_pandas()` or `dict(result)`")
