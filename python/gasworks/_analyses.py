"""Models side by side, and polynomials for a controller."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal

from ._errors import InputError
from ._gas import Gas, Origin, answer
from ._result import Result
from ._values import FilePath, Value, is_number, new_files, not_a_value, to_float

OneGas = Gas | FilePath | Mapping[str, Value]
Gases = OneGas | Sequence[OneGas]
Range = Value | tuple[Value, Value]


def compare(
    gas: Gases | None = None,
    *,
    eos: str | Sequence[str] | None = None,
    property: str | None = None,
    against: str | None = None,
    temperature: Range | None = None,
    pressure: Range | None = None,
    points: int | None = None,
    measured: FilePath | None = None,
    by_set: bool = False,
    each_point: bool = False,
    within_range: bool = False,
    dew_model: str | None = None,
    pseudo_critical: str | None = None,
    correction: str | None = None,
    sheet: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
) -> Result:
    """How far models lie from one of them over a range, or from a file of measurements: a row for each model.

        gw.compare("kangan", eos=["aga8", "peng-robinson"], pressure=(1e6, "12 MPa"))

    `gas` is one gas or a list; only the compositions are used. A range is a pair, or a text such as
    "0..55 degC". The keywords are the flags of `gasworks compare`.
    """
    request = {
        "gases": {"dew_model": dew_model, "sheet": sheet, "decimal": decimal, "encoding": encoding},
        "eos": [name.strip() for name in eos.split(",")] if isinstance(eos, str) else eos,
        "property": property,
        "against": against,
        "temperature": as_range("temperature", temperature, "K"),
        "pressure": as_range("pressure", pressure, "Pa"),
        "points": points,
        "measured": measured,
        "by_set": by_set,
        "each_point": each_point,
        "within_range": within_range,
        "correlation": {"pseudo_critical": pseudo_critical, "correction": correction},
    }
    return answer("compare", request, [] if gas is None else read_gases(gas))


def fit(
    gas: Gases,
    *,
    property: Literal["density", "enthalpy", "internal_energy"] = "density",
    eos: str | None = None,
    temperature: Range | None = None,
    pressure: Range | None = None,
    relative_to: str | None = None,
) -> Result:
    """An explicit polynomial in pressure, gas gravity and temperature. The rows are its errors.

    The `summary` has the coefficients, and `report()` the formulas for a spreadsheet and a controller. The
    arguments are as for `compare`, and are the flags of `gasworks fit`. By default `eos` is the gases' own.
    """
    gases = read_gases(gas)
    models = {gas.eos for gas in gases}
    if eos is None and len(models) > 1:
        raise InputError("the gases have different models", "choose the one to fit with `eos`")
    request = {
        "property": property,
        "eos": eos or next(iter(models), None),
        "temperature": as_range("temperature", temperature, "K"),
        "pressure": as_range("pressure", pressure, "Pa"),
        "relative_to": relative_to,
    }
    return answer("fit", request, gases)


def read_gases(gases: Any) -> list[Gas]:
    if isinstance(gases, Gas):
        return [gases]
    if isinstance(gases, str | os.PathLike):
        return Gas._all(Origin({"gas": [gases]}, new_files()))
    if isinstance(gases, list | tuple):
        return [gas for item in gases for gas in read_gases(item)]
    return [Gas(gases)]


def as_range(name: str, value: Range | None, si_unit: str) -> Value | None:
    """A pair as the text that the program takes."""
    if not isinstance(value, tuple | list):
        return value
    if len(value) != 2:
        raise InputError(
            f"a range of `{name}` has two ends, not {len(value)}", "`points` says how many lie between"
        )
    for end in value:
        if not (isinstance(end, str) or is_number(end)):
            raise not_a_value(name, end)
    return " to ".join(end if isinstance(end, str) else f"{to_float(name, end)!r} {si_unit}" for end in value)
