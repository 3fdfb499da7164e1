//! The engine's errors and warnings as Python's. The classes are those of `gasworks._errors`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use gasworks::{ScenarioError, Warning, WordedError, Wording};
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// A warning as Python receives it: its code, its place, its message, and how many points have it.
pub type WarningParts = (String, String, String, usize);

pub fn warning_parts(warning: &Warning, count: usize) -> WarningParts {
    (warning.code().into(), warning.at().into(), warning.message().into(), count)
}

/// Calls the function or the class `name` of `gasworks._errors`.
pub fn call<'py>(
    py: Python<'py>,
    name: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    py.import("gasworks._errors")?.getattr(name)?.call1(arguments)
}

fn exception(class: &str, message: String, help: String, place: String) -> PyErr {
    Python::attach(|py| call(py, class, (message, help, place)).map_or_else(|error| error, PyErr::from_value))
}

pub fn input_error(message: impl Into<String>, help: &str) -> PyErr {
    exception("InputError", message.into(), help.into(), String::new())
}

pub fn raised(error: ScenarioError) -> PyErr {
    let class = match error.code() {
        gasworks::ErrorCode::NoSolution => "NoSolution",
        gasworks::ErrorCode::Output => "OutputError",
        _ => "InputError",
    };
    raised_as(class, error.worded(&Wording::default()))
}

pub fn raised_as(class: &str, worded: WordedError) -> PyErr {
    let message = if worded.label.is_empty() {
        worded.message
    } else {
        format!("{} ({})", worded.message, worded.label)
    };
    let place = worded.line.map(|line| match (line.file, line.position) {
        (Some(file), (row, column)) => format!("{file}:{row}:{column}: {}", line.text.trim()),
        (None, _) => line.text,
    });
    exception(class, message, worded.help, place.unwrap_or_default())
}

/// The message and the help of `error`, on one line.
pub fn reason(error: &ScenarioError) -> String {
    let help = error.help();
    if help.is_empty() { error.message().into() } else { format!("{}; {help}", error.message()) }
}

/// Runs `work`, and turns a panic into a `gasworks.Error`.
#[inline]
pub fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|cause| {
        let text =
            cause.downcast_ref::<String>().map(String::as_str).or(cause.downcast_ref::<&str>().copied());
        Err(internal_error(text.unwrap_or("no reason was given")))
    })
}

pub fn internal_error(cause: impl std::fmt::Display) -> PyErr {
    let help = "this is a fault of gasworks: please report it, with the input that caused it";
    exception("Error", format!("internal error: {cause}"), help.into(), String::new())
}

/// Reads the options that the Python side has written as JSON.
pub fn from_json<T: DeserializeOwned>(text: &str) -> PyResult<T> {
    // An error in a value, unlike one in a text, names no line of the JSON, which the user has never seen.
    serde_json::from_str(text)
        .and_then(serde_json::from_value)
        .map_err(|error| input_error(format!("an option is wrong: {error}"), ""))
}

pub fn to_json(value: &impl Serialize) -> PyResult<String> {
    serde_json::to_string(value).map_err(internal_error)
}
