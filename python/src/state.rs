//! One state. It is a class of this crate so that a loop in Python pays for no Python code of ours.

use pyo3::prelude::*;

use crate::errors::{WarningParts, call};
use crate::gas::GasCore;

/// The results of `props` that a state holds, in the order of [`Values`].
pub const NAMES: [&str; 15] = [
    "temperature",
    "pressure",
    "z",
    "density",
    "molar_density",
    "molar_mass",
    "enthalpy",
    "entropy",
    "internal_energy",
    "cp",
    "cv",
    "speed_of_sound",
    "joule_thomson",
    "isentropic_exponent",
    "vapor_fraction",
];

pub type Values = [f64; NAMES.len()];

#[inline]
pub fn values_of(state: &gasworks::State) -> Values {
    let or_nan = |value: Option<f64>| value.unwrap_or(f64::NAN);
    [
        state.temperature(),
        state.pressure(),
        state.z(),
        state.density(),
        state.density() / state.molar_mass(),
        state.molar_mass(),
        state.enthalpy(),
        state.entropy(),
        state.internal_energy(),
        or_nan(state.cp()),
        or_nan(state.cv()),
        or_nan(state.speed_of_sound()),
        or_nan(state.joule_thomson()),
        or_nan(state.isentropic_exponent()),
        or_nan(state.vapor_fraction()),
    ]
}

/// The state of a gas at one point, from `Gas.state`.
///
/// Every value is SI and per kilogram. What has no meaning in two phases, such as `cp`, is NaN there.
#[pyclass(frozen, module = "gasworks")]
pub struct State {
    pub values: Values,
    pub warnings: Vec<WarningParts>,
    pub gas: Py<GasCore>,
}

/// Declares the methods of [`State`], with a getter for each of [`NAMES`] in order.
macro_rules! state_methods {
    ($($position:literal $name:ident $doc:literal,)* { $($others:tt)* }) => {
        #[pymethods]
        impl State {
            $(
                #[doc = $doc]
                #[getter]
                fn $name(&self) -> f64 {
                    self.values[$position]
                }
            )*
            $($others)*
        }
    };
}

state_methods! {
    0 temperature "K.",
    1 pressure "Absolute, Pa.",
    2 z "The compression factor.",
    3 density "kg/m3.",
    4 molar_density "mol/m3.",
    5 molar_mass "kg/mol.",
    6 enthalpy "J/kg.",
    7 entropy "J/(kg K).",
    8 internal_energy "J/kg.",
    9 cp "Heat capacity at constant pressure, J/(kg K).",
    10 cv "Heat capacity at constant volume, J/(kg K).",
    11 speed_of_sound "m/s.",
    12 joule_thomson "K/Pa.",
    13 isentropic_exponent "The change of ln p with ln density at constant entropy.",
    14 vapor_fraction "By mole; NaN if the gas would condense and the model has no liquid.",
    {
        /// For `pickle`.
        #[new]
        fn new(gas: Py<GasCore>, values: Values, warnings: Vec<WarningParts>) -> Self {
            Self { values, warnings, gas }
        }

        /// Dynamic viscosity, Pa s.
        #[getter]
        fn viscosity(&self) -> PyResult<f64> {
            let [temperature, _, _, density, ..] = self.values;
            // Two phases have no heat capacity, and no one viscosity.
            if self.cp().is_nan() { Ok(f64::NAN) } else { self.gas.get().viscosity(temperature, density) }
        }

        /// The doubts about this state.
        #[getter]
        fn warnings<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
            self.warnings.iter().map(|warning| call(py, "GasworksWarning", warning.clone())).collect()
        }

        fn __repr__(&self) -> String {
            let [temperature, pressure, z, density, ..] = self.values;
            format!("<State: {temperature:.3} K, {pressure:.0} Pa, z {z:.6}, {density:.4} kg/m3>")
        }

        fn __getnewargs__(&self, py: Python<'_>) -> (Py<GasCore>, Values, Vec<WarningParts>) {
            (self.gas.clone_ref(py), self.values, self.warnings.clone())
        }
    }
}
