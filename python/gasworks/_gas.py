"""A gas, with its states, its limits and its calorific values."""

# A number is array-like too, and takes the first of two overloads.
# mypy: disable-error-code="overload-overlap"

from __future__ import annotations

import math
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal, TypedDict, overload

import numpy as np
from numpy.typing import ArrayLike

from ._errors import InputError, warn_of
from ._gasworks import FileCache, GasCore, PreparedGas, State, analyse
from ._result import Result
from ._states import States, warn_of_points
from ._values import (
    FilePath,
    Floats,
    Value,
    flat,
    is_missing,
    is_number,
    new_files,
    not_a_value,
    options_as_json,
    to_array,
    to_float,
    to_text,
)

if TYPE_CHECKING:
    import pandas as pd
    from typing_extensions import Unpack

    Amounts = Mapping[str, Value] | pd.Series[float]


class GasOptions(TypedDict, total=False):
    """The keywords of a `Gas`. They are the flags of `gasworks props`."""

    normalize: bool
    split: str | None
    dew_model: str | None
    water_content: Value | None
    hydrate_model: str | None
    water: Literal["stable", "supercooled"] | None
    inhibitor: Literal["methanol", "meg"] | None
    dose: Value | None
    combustion: Value | None
    metering: Value | None
    pseudo_critical: str | None
    correction: str | None


class FileOptions(GasOptions, total=False):
    """Those of a `Gas`, and the keywords that say how a file is read."""

    sheet: str | None
    decimal: Literal["point", "comma"] | None
    encoding: str | None
    basis: Literal["mole", "mass"] | None
    columns: Mapping[str, str] | None
    where: Mapping[str, str] | None
    ignore: Sequence[str] | None


READING = (
    "name",
    "normalize",
    "split",
    "sheet",
    "decimal",
    "encoding",
    "basis",
    "columns",
    "where",
    "ignore",
)
# The parts of the engine's request, and the options that belong in each.
PARTS = {
    "gases": (*READING, "gas", "dew_model"),
    "hydrate": ("hydrate_model", "water", "inhibitor", "dose"),
    "correlation": ("pseudo_critical", "correction"),
}


def check_keywords(options: Mapping[str, object], known: Any) -> None:
    for key in options.keys() - known.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {key!r}; use one of {', '.join(known.__annotations__)}")


def as_request(options: Mapping[str, object]) -> dict[str, Any]:
    request = dict(options)
    for part, keys in PARTS.items():
        request[part] = {key: request.pop(key) for key in keys if key in request}
    return request


@dataclass(frozen=True)
class Origin:
    """All that a gas is read from: `amounts`, or else one of the gases that the option `gas` names."""

    options: dict[str, Any]
    files: FileCache
    position: int = 0
    amounts: list[tuple[str, Value]] | None = None
    by_mass: bool = False

    def read(self) -> list[PreparedGas]:
        if self.options.get("inhibitor") is not None and self.options.get("dose") is None:
            help = 'add one such as dose="20 %", or find it with `inhibitor_dose`'
            raise InputError("`inhibitor` needs a dose", help)
        request = options_as_json(as_request(self.options))
        if self.amounts is None:
            return PreparedGas.read(request, self.files)
        return [PreparedGas.of_amounts(self.amounts, self.by_mass, request)]


class Gas(GasCore):
    """A composition under a model. It never changes, and can be shared between threads and pickled.

        gw.Gas("kangan")
        gw.Gas({"CH4": 92, "C2": 5, "N2": 2.9, "C6+": "1000 ppm"}, eos="gerg-2008")

    `gas` is a built-in name, or the amounts of the components as a dict or a row of a DataFrame. They are per
    cent or fractions, by mole unless `basis` is "mass". `eos` is an equation of state or a Z-only model.

    The other keywords are the flags of `gasworks props`: `normalize`, `split`, `dew_model`,
    `water_content`, `hydrate_model`, `water`, `inhibitor`, `dose`, `combustion`, `metering`,
    `pseudo_critical` and `correction`.

    Every method takes numbers in SI, texts with a unit, or arrays of either. A value that does not exist,
    such as the dew point above the cricondenbar, is NaN.
    """

    _origin: Origin
    _prepared: PreparedGas

    def __new__(
        cls,
        gas: str | Amounts,
        eos: str = "aga8",
        *,
        name: str | None = None,
        basis: Literal["mole", "mass"] = "mole",
        **options: Unpack[GasOptions],
    ) -> Gas:
        check_keywords(options, GasOptions)
        if basis not in ("mole", "mass"):
            raise InputError(f"`basis` cannot be {basis!r}", 'use "mole" or "mass"')
        stated = {"eos": eos, "name": name, **options}
        if hasattr(gas, "items"):
            amounts = [
                (to_text("component", label), amount(str(label), value)) for label, value in gas.items()
            ]
            return cls._only(Origin(stated, new_files(), amounts=amounts, by_mass=basis == "mass"))
        if basis == "mass":
            raise InputError("`basis` applies only to a dict of amounts")
        if not isinstance(gas, str | os.PathLike):
            help = 'write it like "kangan", or {"methane": 90, "ethane": 10}'
            raise InputError(f"a gas is a name or a dict, not {type(gas).__name__}", help)
        return cls._only(Origin(stated | {"gas": [gas]}, new_files()))

    @classmethod
    def from_file(
        cls, path: FilePath, name: str | None = None, *, eos: str = "aga8", **options: Unpack[FileOptions]
    ) -> Gas:
        """The analysis in a CSV file or a workbook, or the one called `name` if there are several.

        `sheet`, `decimal`, `encoding`, `basis`, `columns`, `where` and `ignore` settle what the file leaves
        open, as the keys beside `file` do in a scenario. The rest is as for `Gas`.
        """
        return cls._only(file_origin(path, {"eos": eos, "name": name}, options))

    @classmethod
    def all_from_file(cls, path: FilePath, *, eos: str = "aga8", **options: Unpack[FileOptions]) -> list[Gas]:
        """Every analysis in a file, in order. The keywords are those of `from_file`."""
        return cls._all(file_origin(path, {"eos": eos}, options))

    @property
    def name(self) -> str:
        """The name of the built-in gas, or of the analysis."""
        return self._prepared.name

    @property
    def eos(self) -> str:
        """The name of its model."""
        return self._prepared.model

    @property
    def composition(self) -> dict[str, float]:
        """The mole fraction of each component that it has."""
        return dict(self._prepared.composition)

    @property
    def molar_mass(self) -> float:
        """kg/mol, by the model's own table."""
        return self._constant("molar_mass")

    @property
    def gross_calorific_value(self) -> float:
        """J/kg. Calorific values are by ISO 6976, for gas burnt at 25 °C unless `combustion` is stated."""
        return self._constant("gross_calorific_value")

    @property
    def gross_calorific_value_molar(self) -> float:
        """J/mol."""
        return self._constant("gross_calorific_value_molar")

    @property
    def gross_calorific_value_volumetric(self) -> float:
        """J/m3, metered at 0 °C unless `metering` is stated."""
        return self._constant("gross_calorific_value_volumetric")

    @property
    def net_calorific_value(self) -> float:
        """J/kg."""
        return self._constant("net_calorific_value")

    @property
    def net_calorific_value_molar(self) -> float:
        """J/mol."""
        return self._constant("net_calorific_value_molar")

    @property
    def net_calorific_value_volumetric(self) -> float:
        """J/m3 at the metering temperature."""
        return self._constant("net_calorific_value_volumetric")

    @property
    def metering_density(self) -> float:
        """kg/m3 at the metering temperature and 101.325 kPa."""
        return self._constant("metering_density")

    @property
    def relative_density(self) -> float:
        """The metering density over that of air."""
        return self._constant("relative_density")

    @property
    def wobbe_index(self) -> float:
        """Gross, J/m3 at the metering temperature."""
        return self._constant("wobbe_index")

    @property
    def net_wobbe_index(self) -> float:
        """J/m3 at the metering temperature."""
        return self._constant("net_wobbe_index")

    @property
    def methane_number(self) -> float:
        """By the GRI method, from the ratio of hydrogen to carbon."""
        return self._constant("methane_number")

    @property
    def methane_number_mwm(self) -> float:
        """By the MWM method of EN 16726, in which the limits of engines are usually stated."""
        return self._constant("methane_number_mwm")

    @overload
    def hydrate_temperature(self, pressure: Value) -> float: ...
    @overload
    def hydrate_temperature(self, pressure: ArrayLike) -> Floats: ...
    def hydrate_temperature(self, pressure: ArrayLike) -> float | Floats:
        """The temperature (K) below which hydrate forms where there is free water."""
        return self._limit("hydrate_temperature", "pressure", pressure)

    @overload
    def hydrate_pressure(self, temperature: Value) -> float: ...
    @overload
    def hydrate_pressure(self, temperature: ArrayLike) -> Floats: ...
    def hydrate_pressure(self, temperature: ArrayLike) -> float | Floats:
        """The pressure (Pa) above which hydrate forms where there is free water."""
        return self._limit("hydrate_pressure", "temperature", temperature)

    @overload
    def dew_temperature(self, pressure: Value) -> float: ...
    @overload
    def dew_temperature(self, pressure: ArrayLike) -> Floats: ...
    def dew_temperature(self, pressure: ArrayLike) -> float | Floats:
        """The hydrocarbon dew point, K."""
        return self._limit("dew_temperature", "pressure", pressure)

    @overload
    def water_dew_temperature(self, pressure: Value, water_content: Value | None = None) -> float: ...
    @overload
    def water_dew_temperature(self, pressure: ArrayLike, water_content: Value | None = None) -> Floats: ...
    def water_dew_temperature(
        self, pressure: ArrayLike, water_content: Value | None = None
    ) -> float | Floats:
        """The dew point over liquid water (K), of the gas's own water or of `water_content`."""
        return self._limit("water_dew_temperature", "pressure", pressure, **self._wet(water_content))

    @overload
    def deposit_temperature(self, pressure: Value, water_content: Value | None = None) -> float: ...
    @overload
    def deposit_temperature(self, pressure: ArrayLike, water_content: Value | None = None) -> Floats: ...
    def deposit_temperature(self, pressure: ArrayLike, water_content: Value | None = None) -> float | Floats:
        """The warmest temperature (K) at which water leaves the gas, as liquid, ice or hydrate."""
        return self._limit("deposit_temperature", "pressure", pressure, **self._wet(water_content))

    @overload
    def saturated_water_content(self, temperature: Value, pressure: Value) -> float: ...
    @overload
    def saturated_water_content(self, temperature: ArrayLike, pressure: ArrayLike) -> Floats: ...
    def saturated_water_content(self, temperature: ArrayLike, pressure: ArrayLike) -> float | Floats:
        """The water that the gas holds over liquid water, kg/Sm3."""
        return self._at_state("saturated_water_content", temperature, pressure)

    @overload
    def inhibitor_dose(
        self, temperature: Value, pressure: Value, inhibitor: str = ..., *, margin: Value = ...
    ) -> float: ...
    @overload
    def inhibitor_dose(
        self, temperature: ArrayLike, pressure: ArrayLike, inhibitor: str = ..., *, margin: Value = ...
    ) -> Floats: ...
    def inhibitor_dose(
        self, temperature: ArrayLike, pressure: ArrayLike, inhibitor: str = "methanol", *, margin: Value = 0
    ) -> float | Floats:
        """The mass fraction of "methanol" or "meg" in the water that keeps hydrate `margin` (K) away."""
        dosing = {"inhibitor": inhibitor, "dose": None, "margin": margin}
        return self._at_state("inhibitor_dose", temperature, pressure, **dosing)

    def envelope(self, up_to: Value | None = None) -> Result:
        """The phase envelope and the hydrate line: a row for each point, with its `line`.

        The `summary` has the cricondentherm, the cricondenbar and the critical point. The hydrate line goes
        `up_to` a pressure, by default 10 MPa, if the envelope is lower.
        """
        own = as_request(self._origin.options)
        request = {
            "gases": {"dew_model": own["gases"].get("dew_model")},
            "eos": self.eos,
            "hydrate": own["hydrate"],
            "up_to": up_to,
        }
        return answer("envelope", request, [self])

    @classmethod
    def _of(cls, origin: Origin, prepared: PreparedGas | None = None) -> Gas:
        prepared = prepared or origin.read()[origin.position]
        gas = GasCore.__new__(cls, prepared)
        gas._origin, gas._prepared = origin, prepared
        return gas

    @classmethod
    def _all(cls, origin: Origin) -> list[Gas]:
        gases = origin.read()
        warn_of(doubt for gas in gases for doubt in gas.warnings)
        return [cls._of(replace(origin, position=position), gas) for position, gas in enumerate(gases)]

    @classmethod
    def _only(cls, origin: Origin) -> Gas:
        gas, *others = gases = origin.read()
        if others:
            names = ", ".join(gas.name for gas in gases[:8]) + ", ..." * (len(gases) > 8)
            help = f"choose one of {names} with `name`, or take them all with `Gas.all_from_file`"
            raise InputError(f"there are {len(gases)} gases", help)
        warn_of(gas.warnings)
        return cls._of(origin, gas)

    def _model_options(self) -> list[str]:
        """The keywords that it was given beyond those that make its composition."""
        stated = self._origin.options | {"eos": None if self.eos == "aga8" else self.eos, "gas": None}
        return [key for key, value in stated.items() if value is not None and key not in READING]

    def _with(self, options: Mapping[str, object]) -> PreparedGas:
        if not options:
            return self._prepared
        kept = {key: value for key, value in self._origin.options.items() if key != "name"}
        return self._prepared.with_options(options_as_json(as_request({**kept, **options})))

    def _wet(self, water_content: Value | None) -> dict[str, Value]:
        if water_content is not None:
            return {"water_content": water_content}
        if self._origin.options.get("water_content") is None and "water" not in self.composition:
            raise InputError("the gas has no water", 'state it, as in water_content="60 mg/Sm3"')
        return {}

    def _in_si(self, name: str, values: object) -> Floats:
        """`values` of the property `name` as an array, which has no dimension if it is one value."""
        if values is None:
            raise not_a_value(name, values)
        array = to_array(name, values)
        if array.dtype == np.float64:
            return array
        numbers = np.full(array.shape, np.nan)
        texts: dict[int, str] = {}
        for position, value in enumerate(array.flat):
            if isinstance(value, str):
                texts[position] = to_text(name, value)
            elif is_number(value):
                numbers.flat[position] = to_float(name, value)
            elif not is_missing(value):
                raise not_a_value(name, value)
        numbers.flat[list(texts)], doubt = self._prepared.parse(name, list(texts.values()))
        warn_of([doubt] if doubt else [])
        return numbers

    def _broadcast(
        self, given: Sequence[tuple[str, object]]
    ) -> tuple[tuple[int, ...], list[tuple[str, Floats]]]:
        """The shape of the points, and each property as a flat array."""
        arrays = [(name, self._in_si(name, values)) for name, values in given]
        try:
            shape = np.broadcast_shapes(*(array.shape for _, array in arrays))
        except ValueError:
            shapes = " and ".join(f"`{name}` {array.shape}" for name, array in arrays)
            help = "give arrays of one length, or make one a column with [:, None] for every combination"
            raise InputError(f"the shapes of {shapes} do not broadcast", help) from None
        return shape, [(name, flat(np.broadcast_to(array, shape))) for name, array in arrays]

    def _state_of_any(self, given: Sequence[tuple[str, object]], check_phase: bool) -> State | States:
        """Where `state` goes with anything but two plain numbers."""
        shape, arrays = self._broadcast(given)
        if not shape:
            return self.state(**{name: float(array[0]) for name, array in arrays}, check_phase=check_phase)
        rows, remarks = self._prepared.states(arrays, check_phase)
        return States(self, rows, shape, warn_of_points(remarks, shape, "state"))

    def _constant(self, name: str) -> float:
        value, doubts = self._prepared.value(name)
        warn_of(doubts)
        return value

    def _limit(self, name: str, given: str, values: ArrayLike, **options: object) -> float | Floats:
        prepared, array = self._with(options), self._in_si(given, values)
        if not array.shape:
            value, doubts = prepared.value(name, (given, float(array)))
            warn_of(doubts)
            return value
        row, remarks = prepared.limits(name, (given, flat(array)))
        warn_of_points(remarks, array.shape, name)
        return row.reshape(array.shape)

    def _at_state(
        self, name: str, temperature: ArrayLike, pressure: ArrayLike, **options: object
    ) -> float | Floats:
        prepared = self._with(options)
        shape, arrays = self._broadcast([("temperature", temperature), ("pressure", pressure)])
        if not shape:
            value, doubts = prepared.result(name, [(given, float(array[0])) for given, array in arrays])
            warn_of(doubts)
            return value
        row, remarks = prepared.results(name, arrays)
        warn_of_points(remarks, shape, name)
        return row.reshape(shape)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._of, (self._origin,)

    def __repr__(self) -> str:
        largest = sorted(self._prepared.composition, key=lambda entry: -entry[1])
        shares = ", ".join(f"{component} {100 * fraction:.4g} %" for component, fraction in largest)
        return f"<Gas {self.name!r} by {self.eos}: {shares}>"


def amount(label: str, value: object) -> Value:
    if isinstance(value, str):
        return to_text(label, value)
    # The engine says what is wrong with an amount that is no number.
    return to_float(label, value) if is_number(value) else math.nan


def file_origin(path: FilePath, stated: dict[str, Any], options: FileOptions) -> Origin:
    check_keywords(options, FileOptions)
    # With its folder, a name is not taken for that of a built-in gas.
    located = os.path.join(os.curdir, to_text("path", path))  # noqa: PTH118
    return Origin({**stated, **options, "gas": [located]}, new_files())


def answer(command: str, request: Mapping[str, object], gases: Sequence[Gas]) -> Result:
    """Runs the analysis that the program calls `command`."""
    files = new_files()
    outcome = analyse(options_as_json({command: request}), [gas._prepared for gas in gases], files)
    result = Result(outcome, [files, *(gas._origin.files for gas in gases)])
    result._tell_failures(is_lone=outcome.failed_count == outcome.case_count)
    return result
