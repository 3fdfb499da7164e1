"""Natural-gas properties, pressure-reduction stations and CNG vehicles, on AGA8 and GERG-2008.

Numbers are SI and per kilogram, and pressures are absolute. A string with a unit, such as "59 barg", is
accepted wherever a number is.

    import gasworks as gw

    gw.Gas("kangan").state(temperature="15 degC", pressure=6.8e6).density
    gw.Scenario.example("city-gate").run()["preheater.duty"]
"""

from ._analyses import compare, fit
from ._errors import Error, GasworksWarning, InputError, NoSolution, OutputError, UnknownPath
from ._gas import Gas
from ._gasworks import VERSION, State
from ._result import Result
from ._scenario import Scenario, examples
from ._states import States
from ._table import Table

__version__ = VERSION

__all__ = [
    "Error",
    "Gas",
    "GasworksWarning",
    "InputError",
    "NoSolution",
    "OutputError",
    "Result",
    "Scenario",
    "State",
    "States",
    "Table",
    "UnknownPath",
    "compare",
    "examples",
    "fit",
]

# A traceback then shows the public name.
for _kind in (Error, GasworksWarning, InputError, NoSolution, OutputError, UnknownPath):
    _kind.__module__ = __name__
