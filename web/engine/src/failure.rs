//! Why a call has failed, in the form that the page shows.

use std::fmt::Display;

use gasworks::{ScenarioError, Wording};
use gasworks_web_toml::{Step, path_at};
use serde::Serialize;
use wasm_bindgen::JsValue;

/// An error in words, and the place in the scenario that it points at.
#[derive(Debug, Default, Serialize)]
pub struct Failure {
    message: String,
    /// A few words on the place at fault; it may be empty.
    label: String,
    /// What to write instead; it may be empty.
    help: String,
    place: Option<Box<Place>>,
}

#[derive(Debug, Serialize)]
struct Place {
    /// The line and the column, both counted from 1.
    line: usize,
    column: usize,
    /// How many letters are at fault.
    length: usize,
    /// The innermost key or table that stands there.
    path: Vec<Step>,
}

impl Failure {
    pub fn plain(message: impl Display) -> Self {
        Self { message: message.to_string(), ..Self::default() }
    }

    pub fn with_help(self, help: impl Display) -> Self {
        Self { help: help.to_string(), ..self }
    }

    /// `error`, which may point into the scenario's `text`.
    pub fn of(error: &ScenarioError, wording: &Wording, text: &str) -> Self {
        let worded = error.worded(wording);
        let place = worded.line.filter(|_| !text.is_empty()).map(|source| {
            let (line, column) = source.position;
            let length = source.text[source.fault].chars().count();
            Box::new(Place { line, column, length, path: path_at(text, line, column) })
        });
        Self { message: worded.message, label: worded.label, help: worded.help, place }
    }
}

impl From<ScenarioError> for Failure {
    fn from(error: ScenarioError) -> Self {
        Self::of(&error, &Wording::default(), "")
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::plain(error)
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        serde_json::json!(failure).to_string().into()
    }
}
