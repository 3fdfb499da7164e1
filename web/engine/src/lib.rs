//! The engine of the page: the public API of gasworks, and an editor of TOML, as a WebAssembly module.
//!
//! Whatever has a structure crosses to JavaScript as JSON text. A failure is thrown as the JSON of a
//! [`Failure`](failure::Failure). `web/src/engine/types.ts` declares the same shapes.

mod failure;
mod session;

use gasworks::{Example, Scenario};
use gasworks_web_toml::{Edit, apply, tree};
use serde_json::json;
pub use session::Session;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::failure::Failure;

/// The declarations from which the forms are built.
#[wasm_bindgen]
pub fn declarations() -> String {
    Scenario::declarations()
}

/// The name and the title of each example, with the name and the text of each of its files.
#[wasm_bindgen]
pub fn examples() -> String {
    let describe = |example: Example| {
        let files: Vec<_> = example.files().collect();
        json!({ "name": example.name(), "title": example.title(), "files": files })
    };
    Example::all().map(describe).collect::<serde_json::Value>().to_string()
}

/// The tree of the TOML `text`, or nothing if it is not TOML.
#[wasm_bindgen(js_name = parseToml)]
pub fn parse_toml(text: &str) -> Option<String> {
    tree(text).map(|tree| json!(tree).to_string())
}

/// The TOML `text` after a list of edits. Its comments and its layout are kept.
///
/// # Errors
/// If the text or a new value is not TOML, or an edit does not fit the text.
#[wasm_bindgen(js_name = editToml)]
pub fn edit_toml(text: &str, edits: &str) -> Result<String, Failure> {
    let edits: Vec<Edit> = serde_json::from_str(edits)?;
    apply(text, &edits).map_err(Failure::plain)
}
