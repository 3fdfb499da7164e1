"""The states of a gas at an array of points."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._errors import GasworksWarning, warn
from ._gasworks import STATE_PROPERTIES
from ._table import Table
from ._values import Floats, flat

if TYPE_CHECKING:
    import pandas as pd

    from ._gas import Gas
    from ._gasworks import Remarks

UNITS = {
    "temperature": "K",
    "pressure": "Pa",
    "z": "1",
    "density": "kg/m3",
    "molar_density": "mol/m3",
    "molar_mass": "kg/mol",
    "enthalpy": "J/kg",
    "entropy": "J/(kg K)",
    "internal_energy": "J/kg",
    "cp": "J/(kg K)",
    "cv": "J/(kg K)",
    "speed_of_sound": "m/s",
    "joule_thomson": "K/Pa",
    "isentropic_exponent": "1",
    "vapor_fraction": "1",
    "viscosity": "Pa s",
}


def warn_of_points(remarks: Remarks, shape: tuple[int, ...], noun: str) -> list[GasworksWarning]:
    """Issues and returns one warning for all points without a `noun`, and one for each kind of doubt."""

    def at_points(warning: GasworksWarning, positions: list[int]) -> GasworksWarning:
        warning.where = np.zeros(shape, dtype=np.bool_)
        warning.where.flat[positions] = True
        return warning

    found = [
        at_points(GasworksWarning(code, at, message, len(positions)), positions)
        for (code, at, message, _), positions in remarks["warnings"]
    ]
    if remarks["failures"]:
        positions, reasons = map(list, zip(*remarks["failures"], strict=True))
        errors = np.full(shape, None, dtype=np.object_)
        errors.flat[positions] = np.array(reasons, dtype=np.object_)
        first = [int(index) for index in np.unravel_index(positions[0], shape)]
        message = (
            f"no {noun} at {len(positions)} of {errors.size} points, which are NaN; at {first}: {reasons[0]}"
        )
        found.insert(0, at_points(GasworksWarning("unsolved", "gas", message, len(positions)), positions))
        found[0].errors = errors
    for warning in found:
        warn(warning)
    return found


class States:
    """The states of a gas at an array of points, from `Gas.state`.

    It has the properties of a `State`, each as an array of the broadcast shape. A point without a state is
    NaN in all of them, and `errors` says why.
    """

    temperature: Floats
    """K."""
    pressure: Floats
    """Absolute, Pa."""
    z: Floats
    """The compression factor."""
    density: Floats
    """kg/m3."""
    molar_density: Floats
    """mol/m3."""
    molar_mass: Floats
    """kg/mol."""
    enthalpy: Floats
    """J/kg."""
    entropy: Floats
    """J/(kg K)."""
    internal_energy: Floats
    """J/kg."""
    cp: Floats
    """Heat capacity at constant pressure, J/(kg K)."""
    cv: Floats
    """Heat capacity at constant volume, J/(kg K)."""
    speed_of_sound: Floats
    """m/s."""
    joule_thomson: Floats
    """K/Pa."""
    isentropic_exponent: Floats
    """The change of ln p with ln density at constant entropy."""
    vapor_fraction: Floats
    """By mole; NaN if the gas would condense and the model has no liquid."""
    shape: tuple[int, ...]
    """The shape of each array."""
    warnings: list[GasworksWarning]
    """Each kind of doubt once. Its `where` marks the points that have it."""

    def __init__(
        self, gas: Gas, rows: Floats, shape: tuple[int, ...], warnings: list[GasworksWarning]
    ) -> None:
        self._gas, self._rows = gas, dict(zip(STATE_PROPERTIES, rows, strict=True))
        self.shape, self.warnings = shape, warnings

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if name not in STATE_PROPERTIES:
                raise AttributeError(f"'States' object has no attribute {name!r}", name=name, obj=self)
            # A copy does not keep the other rows in memory, and changing it does not change the viscosity.
            return self.__dict__.setdefault(name, self._rows[name].reshape(self.shape).copy())

    def __dir__(self) -> Iterator[str]:
        return iter({*super().__dir__(), *STATE_PROPERTIES})

    @cached_property
    def viscosity(self) -> Floats:
        """Dynamic viscosity, Pa s."""
        # Two phases have no heat capacity, and no one viscosity.
        temperatures = np.where(np.isnan(self._rows["cp"]), np.nan, self._rows["temperature"])
        values, _ = self._gas._prepared.viscosities(temperatures, flat(self._rows["density"]))
        return values.reshape(self.shape)

    @cached_property
    def errors(self) -> NDArray[np.object_]:
        """Why each point has no state; None where it has one."""
        found = (warning.errors for warning in self.warnings if warning.errors is not None)
        return next(found, np.full(self.shape, None, dtype=np.object_))

    def to_pandas(self) -> pd.DataFrame:
        """A row for each point, with its `error`. The units are in `attrs["units"]`."""
        columns: dict[str, NDArray[Any]] = {name: getattr(self, name).ravel() for name in UNITS}
        return Table(columns | {"error": self.errors.ravel()}, UNITS).to_pandas()

    def __repr__(self) -> str:
        return f"<States of {self._gas.name}: shape {self.shape}>"
