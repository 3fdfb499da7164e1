from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import TypeAlias, TypedDict, final, overload, type_check_only

import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import Self, disjoint_base

from ._errors import GasworksWarning, WarningParts
from ._states import States

__all__ = [
    "STATE_PROPERTIES",
    "VERSION",
    "FileCache",
    "GasCore",
    "Outcome",
    "PreparedGas",
    "ScenarioCore",
    "State",
    "analyse",
    "examples",
    "run_program",
]

_Floats: TypeAlias = NDArray[np.float64]
_Computed: TypeAlias = tuple[_Floats, Remarks]
_Found: TypeAlias = tuple[float, list[WarningParts]]

STATE_PROPERTIES: list[str]
VERSION: str

@type_check_only
class Remarks(TypedDict):
    failures: list[tuple[int, str]]
    warnings: list[tuple[WarningParts, list[int]]]

@final
class State:
    """The state of a gas at one point, from `Gas.state`.

    Every value is SI and per kilogram. What has no meaning in two phases, such as `cp`, is NaN there.
    """

    def __new__(cls, gas: GasCore, values: Sequence[float], warnings: Sequence[WarningParts]) -> Self: ...
    def __getnewargs__(self) -> tuple[GasCore, list[float], list[WarningParts]]: ...
    @property
    def temperature(self) -> float:
        """K."""
    @property
    def pressure(self) -> float:
        """Absolute, Pa."""
    @property
    def z(self) -> float:
        """The compression factor."""
    @property
    def density(self) -> float:
        """kg/m3."""
    @property
    def molar_density(self) -> float:
        """mol/m3."""
    @property
    def molar_mass(self) -> float:
        """kg/mol."""
    @property
    def enthalpy(self) -> float:
        """J/kg."""
    @property
    def entropy(self) -> float:
        """J/(kg K)."""
    @property
    def internal_energy(self) -> float:
        """J/kg."""
    @property
    def cp(self) -> float:
        """Heat capacity at constant pressure, J/(kg K)."""
    @property
    def cv(self) -> float:
        """Heat capacity at constant volume, J/(kg K)."""
    @property
    def speed_of_sound(self) -> float:
        """m/s."""
    @property
    def joule_thomson(self) -> float:
        """K/Pa."""
    @property
    def isentropic_exponent(self) -> float:
        """The change of ln p with ln density at constant entropy."""
    @property
    def vapor_fraction(self) -> float:
        """By mole; NaN if the gas would condense and the model has no liquid."""
    @property
    def viscosity(self) -> float:
        """Dynamic viscosity, Pa s."""
    @property
    def warnings(self) -> list[GasworksWarning]:
        """The doubts about this state."""

@disjoint_base
class GasCore:
    def __new__(cls, prepared: PreparedGas) -> Self: ...
    @overload
    def state(
        self,
        *,
        temperature: float | str | None = None,
        pressure: float | str | None = None,
        density: float | str | None = None,
        enthalpy: float | str | None = None,
        entropy: float | str | None = None,
        internal_energy: float | str | None = None,
        check_phase: bool = True,
    ) -> State:
        """The state at any two of the six properties, each a number in SI or a text such as "59 barg".

        With `check_phase=False` the bare equation is solved, which is many times faster. Inside the phase
        envelope the result is then a metastable gas, and nothing says so.

        Raises `InputError` for wrong input, and `NoSolution` if there is no such state.
        """
    @overload
    def state(
        self,
        *,
        temperature: ArrayLike | None = None,
        pressure: ArrayLike | None = None,
        density: ArrayLike | None = None,
        enthalpy: ArrayLike | None = None,
        entropy: ArrayLike | None = None,
        internal_energy: ArrayLike | None = None,
        check_phase: bool = True,
    ) -> States:
        """The states at arrays that broadcast against each other. A point without a state is NaN."""

@final
class FileCache:
    def __new__(cls, folder: str | PathLike[str], contents: Sequence[tuple[str, bytes]]) -> Self: ...
    def paths(self) -> list[Path]: ...
    def copy(self) -> FileCache: ...

@final
class PreparedGas:
    @staticmethod
    def read(request: str, files: FileCache) -> list[PreparedGas]: ...
    @staticmethod
    def of_amounts(
        amounts: Sequence[tuple[str, float | str]], by_mass: bool, request: str
    ) -> PreparedGas: ...
    def with_options(self, request: str) -> PreparedGas: ...
    @property
    def name(self) -> str: ...
    @property
    def model(self) -> str: ...
    @property
    def composition(self) -> list[tuple[str, float]]: ...
    @property
    def warnings(self) -> list[WarningParts]: ...
    def parse(self, name: str, texts: Sequence[str]) -> tuple[list[float], WarningParts | None]: ...
    def states(self, given: Sequence[tuple[str, _Floats]], check_phase: bool) -> _Computed: ...
    def results(self, name: str, given: Sequence[tuple[str, _Floats]]) -> _Computed: ...
    def viscosities(self, temperatures: _Floats, densities: _Floats) -> _Computed: ...
    def limits(self, name: str, given: tuple[str, _Floats]) -> _Computed: ...
    def result(self, name: str, given: Sequence[tuple[str, float]]) -> _Found: ...
    def value(self, name: str, given: tuple[str, float] | None = None) -> _Found: ...

@final
class ScenarioCore:
    def __new__(cls, path: str | None, text: str, settings: Sequence[str], files: FileCache) -> Self: ...
    def with_cases(self, columns: Sequence[tuple[str, _Floats | Sequence[float | str]]]) -> ScenarioCore: ...
    @property
    def title(self) -> str | None: ...
    @property
    def case_count(self) -> int: ...
    @property
    def is_single(self) -> bool: ...
    def overview(self) -> str: ...
    def run(
        self, detail: bool, threads: int, progress: Callable[[int, int | None], object] | None
    ) -> Outcome: ...

@final
class Outcome:
    @property
    def case_count(self) -> int: ...
    @property
    def failed_count(self) -> int: ...
    def raise_failure(self) -> None: ...
    def check_path(self, path: str) -> None: ...
    def beside_cases(self) -> str: ...
    def column(self, is_input: bool, position: int) -> _Floats | list[bool | None] | list[str | None]: ...
    def errors(self) -> list[str | None]: ...
    def warning_codes(self) -> list[str]: ...
    def warnings_of(self, case: int) -> list[WarningParts]: ...
    def histories(self) -> list[tuple[str, list[tuple[str, str, _Floats]]]]: ...
    def summary_text(self) -> str: ...
    def report(self, options: str) -> list[tuple[str, bytes]]: ...
    def write(self, folder: str, options: str, has_workbook: bool, inputs: Sequence[Path]) -> list[str]: ...

def analyse(request: str, gases: Sequence[PreparedGas], files: FileCache) -> Outcome: ...
def examples(name: str | None = None) -> list[tuple[str, str, list[tuple[str, str]]]]: ...
def run_program(arguments: Sequence[str]) -> int: ...
