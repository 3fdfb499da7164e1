//! A gas, and its states one at a time.

use std::sync::Arc;

use gasworks::{InputValue, Property, PropsRequest, ScenarioError, Warning};
use numpy::PyReadonlyArray1;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyString};

use crate::arrays::{self, Computed, Given};
use crate::errors::{WarningParts, call, from_json, guarded, input_error, raised, warning_parts};
use crate::files::FileCache;
use crate::state::{NAMES, State, Values, values_of};
use crate::threads::watched;

pub type PropertyKind = fn(f64) -> Property;

/// The properties that can fix a state, in the order of the arguments of [`GasCore::state`].
const KINDS: [(&str, PropertyKind); 6] = [
    ("temperature", Property::Temperature),
    ("pressure", Property::Pressure),
    ("density", Property::Density),
    ("enthalpy", Property::Enthalpy),
    ("entropy", Property::Entropy),
    ("internal_energy", Property::InternalEnergy),
];

fn kind_named(name: &str) -> PyResult<PropertyKind> {
    let found = KINDS.iter().find(|(known, _)| *known == name);
    found.map(|(_, kind)| *kind).ok_or_else(|| input_error(format!("`{name}` does not fix a state"), ""))
}

/// The name of a property, and its value at each point.
type NamedArray<'py> = (String, PyReadonlyArray1<'py, f64>);

fn given_by<'a>((name, values): &'a NamedArray<'_>) -> PyResult<Given<'a>> {
    Ok((kind_named(name)?, values.as_slice()?))
}

/// A number or a text from Python.
#[derive(FromPyObject)]
pub enum NumberOrText {
    Text(String),
    Number(f64),
}

impl From<NumberOrText> for InputValue {
    fn from(value: NumberOrText) -> Self {
        match value {
            NumberOrText::Text(text) => text.into(),
            NumberOrText::Number(number) => number.into(),
        }
    }
}

/// A gas that has been read, with its options. Each `request` is a `PropsRequest` as JSON.
#[pyclass(frozen, module = "gasworks._gasworks")]
pub struct PreparedGas(pub Arc<gasworks::PreparedGas>);

#[pymethods]
impl PreparedGas {
    #[staticmethod]
    fn read(py: Python<'_>, request: &str, files: FileCache) -> PyResult<Vec<Self>> {
        let request: PropsRequest = from_json(request)?;
        let gases =
            watched(py, 1, None, |_| gasworks::PreparedGas::read(&request, &files))?.map_err(raised)?;
        Ok(gases.into_iter().map(|gas| Self(gas.into())).collect())
    }

    #[staticmethod]
    fn of_amounts(amounts: Vec<(String, NumberOrText)>, by_mass: bool, request: &str) -> PyResult<Self> {
        let amounts: Vec<_> = amounts.into_iter().map(|(label, amount)| (label, amount.into())).collect();
        let request = from_json(request)?;
        guarded(|| {
            Ok(Self(gasworks::PreparedGas::of_amounts(&amounts, by_mass, &request).map_err(raised)?.into()))
        })
    }

    fn with_options(&self, request: &str) -> PyResult<Self> {
        guarded(|| Ok(Self(self.0.with_options(&from_json(request)?).map_err(raised)?.into())))
    }

    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    #[getter]
    fn model(&self) -> &str {
        self.0.model()
    }

    #[getter]
    fn composition(&self) -> Vec<(&'static str, f64)> {
        self.0.composition().components().map(|(component, fraction)| (component.id(), fraction)).collect()
    }

    #[getter]
    fn warnings(&self) -> Vec<WarningParts> {
        self.0.warnings().iter().map(|warning| warning_parts(warning, 1)).collect()
    }

    /// Each text as the property `name`, in SI, and the first doubt about their units.
    fn parse(&self, name: &str, texts: Vec<String>) -> PyResult<(Vec<f64>, Option<WarningParts>)> {
        let kind = kind_named(name)?;
        let parsed: Vec<_> =
            guarded(|| texts.iter().map(|text| self.0.parse(kind, text).map_err(raised)).collect())?;
        let doubt = parsed.iter().find_map(|(_, doubt)| doubt.as_ref()).map(|doubt| warning_parts(doubt, 1));
        Ok((parsed.into_iter().map(|(value, _)| value).collect(), doubt))
    }

    /// A row for each of `STATE_PROPERTIES`, with a column for each point.
    fn states<'py>(&self, py: Python<'py>, given: [NamedArray<'py>; 2], check_phase: bool) -> Computed<'py> {
        arrays::states(py, &self.0, [given_by(&given[0])?, given_by(&given[1])?], check_phase)
    }

    /// One row with the result `name` in the equilibrium state at each point.
    fn results<'py>(&self, py: Python<'py>, name: &str, given: [NamedArray<'py>; 2]) -> Computed<'py> {
        arrays::results(py, &self.0, &[name], [given_by(&given[0])?, given_by(&given[1])?])
    }

    /// One row with the viscosity of one phase at each temperature and density.
    fn viscosities<'py>(
        &self,
        py: Python<'py>,
        temperatures: PyReadonlyArray1<'py, f64>,
        densities: PyReadonlyArray1<'py, f64>,
    ) -> Computed<'py> {
        arrays::viscosities(py, &self.0, temperatures.as_slice()?, densities.as_slice()?)
    }

    /// The result `name` in the equilibrium state at one point, and the doubts about it.
    fn result(&self, name: &str, given: [(String, f64); 2]) -> PyResult<(f64, Vec<WarningParts>)> {
        let [first, second] = given.map(|(name, value)| kind_named(&name).map(|kind| kind(value)));
        let point = guarded(|| Ok(self.0.results(&[name], &[[first?, second?]]).map_err(raised)?.remove(0)))?;
        Ok((
            point.value.map_err(raised)?[0],
            point.warnings.iter().map(|doubt| warning_parts(doubt, 1)).collect(),
        ))
    }

    /// One row with the result `name` at each value of the property `given`.
    fn limits<'py>(&self, py: Python<'py>, name: &str, given: NamedArray<'py>) -> Computed<'py> {
        arrays::limits(py, &self.0, name, given_by(&given)?)
    }

    /// The result `name` at one value of a property, or of the composition alone, and the doubts about it.
    #[pyo3(signature = (name, given = None))]
    fn value(&self, name: &str, given: Option<(String, f64)>) -> PyResult<(f64, Vec<WarningParts>)> {
        let given = given.map(|(name, value)| kind_named(&name).map(|kind| kind(value))).transpose()?;
        let point = guarded(|| Ok(self.0.stateless(name, &[given]).map_err(raised)?.remove(0)))?;
        Ok((
            point.value.map_err(raised)?,
            point.warnings.iter().map(|doubt| warning_parts(doubt, 1)).collect(),
        ))
    }
}

/// The base of `gasworks.Gas`, which gives it the one method that has to be fast.
#[pyclass(frozen, subclass, module = "gasworks._gasworks")]
pub struct GasCore(Arc<gasworks::PreparedGas>);

type Argument<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

#[pymethods]
impl GasCore {
    #[new]
    fn new(prepared: &PreparedGas) -> Self {
        Self(prepared.0.clone())
    }

    /// The state at any two of the six properties.
    ///
    /// Each is a number in SI, a text with a unit such as "59 barg", or an array. Two single values give a `State`.
    /// Arrays broadcast against each other and give `States`, in which a point without a state is NaN.
    ///
    /// With `check_phase=False` the bare equation is solved, which is many times faster. Inside the phase envelope
    /// the result is then a metastable gas, and nothing says so.
    ///
    /// Raises `InputError` for wrong input, and `NoSolution` if a single state does not exist.
    #[pyo3(signature = (
        *, temperature = None, pressure = None, density = None, enthalpy = None, entropy = None,
        internal_energy = None, check_phase = true,
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are the keywords of the Python method")]
    fn state<'py>(
        this: &Bound<'py, Self>,
        temperature: Argument<'_, 'py>,
        pressure: Argument<'_, 'py>,
        density: Argument<'_, 'py>,
        enthalpy: Argument<'_, 'py>,
        entropy: Argument<'_, 'py>,
        internal_energy: Argument<'_, 'py>,
        check_phase: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, arguments) =
            (this.py(), [temperature, pressure, density, enthalpy, entropy, internal_energy]);
        let mut given =
            KINDS.iter().zip(arguments).filter_map(|(&(name, kind), value)| Some((name, kind, value?)));
        let (Some(first), Some(second), None) = (given.next(), given.next(), given.next()) else {
            let message = format!("a state takes two properties, not {}", arguments.iter().flatten().count());
            return Err(input_error(
                message,
                &format!("give two of {}", KINDS.map(|(name, _)| name).join(", ")),
            ));
        };
        let single = |(_, kind, value): (_, PropertyKind, &Bound<'py, PyAny>)| match value.cast::<PyFloat>() {
            Ok(number) => Some(kind(number.value())),
            Err(_) => value.is_exact_instance_of::<PyInt>().then(|| value.extract().ok().map(kind))?,
        };
        let (Some(first), Some(second)) = (single(first), single(second)) else {
            let named = [first, second].map(|(name, _, value)| (PyString::new(py, name), value));
            return this.call_method1(intern!(py, "_state_of_any"), (named, check_phase));
        };
        let (values, warnings) = guarded(|| this.get().solve([first, second], check_phase).map_err(raised))?;
        let warnings: Vec<_> = warnings.iter().map(|warning| warning_parts(warning, 1)).collect();
        if !warnings.is_empty() {
            call(py, "warn_of", (warnings.clone(),))?;
        }
        Bound::new(py, State { values, warnings, gas: this.clone().unbind() }).map(Bound::into_any)
    }
}

impl GasCore {
    #[inline]
    fn solve(&self, pair: [Property; 2], check_phase: bool) -> Result<(Values, Vec<Warning>), ScenarioError> {
        if let Some(bare) = self.0.bare().filter(|_| !check_phase) {
            let state = bare.single_phase_state(pair[0], pair[1]);
            let state = state.map_err(|error| gasworks::PreparedGas::explain(pair, error))?;
            let (of_gas, of_state) = self.0.range_warnings(&state);
            return Ok((values_of(&state), of_gas.iter().cloned().chain(of_state).collect()));
        }
        let point = self.0.results(&NAMES, &[pair])?.remove(0);
        let values = point.value?;
        Ok((std::array::from_fn(|position| values[position]), point.warnings))
    }

    pub fn viscosity(&self, temperature: f64, density: f64) -> PyResult<f64> {
        guarded(|| Ok(arrays::viscosity(&self.0, temperature, density)))
    }
}
