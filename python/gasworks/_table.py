"""Named columns with their units."""

from __future__ import annotations

import difflib
import html
from collections.abc import Iterator, KeysView, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._errors import UnknownPath

if TYPE_CHECKING:
    import pandas as pd

Column = NDArray[Any]
SHOWN_ROWS = 24


class Table:
    """Columns of equal length, read as `table["name"]`.

    As with a DataFrame, iteration gives the names of the columns, and `len` the number of rows. Numbers are
    SI, and NaN where they do not exist. Texts are objects, and None where they do not exist.
    """

    units: dict[str, str]
    """The unit of each column of numbers; "1" for a plain number."""

    def __init__(self, columns: Mapping[str, Column], units: Mapping[str, str]) -> None:
        self._columns, self.units = columns, dict(units)

    def __getitem__(self, name: str) -> Column:
        if name not in self:
            raise self._unknown(str(name))
        return self._columns[name]

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name in self._columns

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return next(map(len, self._columns.values()), 0)

    def keys(self) -> KeysView[str]:
        """The names of the columns."""
        return self._columns.keys()

    def to_pandas(self) -> pd.DataFrame:
        """The table as a DataFrame, with the units in `attrs["units"]`. It needs pandas."""
        try:
            import pandas as pd
        except ImportError as error:
            raise ImportError("`to_pandas` needs pandas: pip install pandas") from error
        frame = pd.DataFrame(dict(self._columns))
        frame.attrs["units"] = {name: unit for name, unit in self.units.items() if name in self}
        return frame

    def _unknown(self, name: str) -> UnknownPath:
        near = difflib.get_close_matches(name, self, n=1)
        help = f"did you mean `{near[0]}`?" if near else f"use one of {', '.join(self)}"
        return UnknownPath(f"there is no column `{name}`", help)

    def __repr__(self) -> str:
        def cells(name: str) -> list[str]:
            unit = self.units.get(name, "1")
            texts = [name if unit == "1" else f"{name} [{unit}]"]
            texts += [f"{v:.6g}" if isinstance(v, float) else str(v) for v in self[name][:SHOWN_ROWS]]
            return [text.rjust(max(map(len, texts))) for text in texts]

        lines = ["  ".join(row) for row in zip(*map(cells, self), strict=True)]
        return "\n".join(lines + [f"... {len(self)} rows in all"] * (len(self) > SHOWN_ROWS))

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"


def table_of_cells(headers: list[str], rows: list[list[Any]]) -> Table:
    """A study's table from its JSON. Where a column's unit changes by the row, a second column holds it."""
    columns: dict[str, Column] = {}
    units: dict[str, str] = {}
    for position, header in enumerate(headers):
        cells = [row[position] for row in rows]
        values = [cell["value"] if isinstance(cell, dict) else cell or None for cell in cells]
        cell_units = [cell["unit"] if isinstance(cell, dict) else None for cell in cells]
        kinds = {unit for unit in cell_units if unit is not None}
        is_numeric = bool(kinds) and not any(isinstance(value, str) for value in values)
        columns[header] = np.array(values, dtype=np.float64 if is_numeric else np.object_)
        if len(kinds) == 1:
            units[header] = kinds.pop()
        elif kinds:
            columns[f"{header} unit"] = np.array(cell_units, dtype=np.object_)
    return Table(columns, units)
