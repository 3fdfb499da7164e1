//! The compiled part of the Python package `gasworks`. It uses the library's public API alone.
//!
//! It holds what has to be fast or has to touch the engine. Signatures, docstrings and the handling of pandas are in
//! the Python files beside it.

mod arrays;
mod errors;
mod files;
mod gas;
mod outcome;
mod scenario;
mod state;
mod threads;

use pyo3::prelude::*;

#[pymodule]
mod _gasworks {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        files::FileCache,
        gas::{GasCore, PreparedGas},
        outcome::{Outcome, analyse},
        scenario::{ScenarioCore, examples},
        state::State,
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        module.add("STATE_PROPERTIES", crate::state::NAMES)?;
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }

    /// Runs the `gasworks` program, and returns its exit status.
    #[pyfunction]
    fn run_program(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<u8> {
        crate::errors::guarded(|| Ok(py.detach(|| gasworks::run_program(arguments))))
    }
}
