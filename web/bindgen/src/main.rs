//! Writes the JavaScript bindings of a WebAssembly module: `gasworks-web-bindgen MODULE FOLDER`.
//!
//! The `wasm-bindgen` program does the same, but it takes far longer to compile, and its version would have to be
//! matched to that in Cargo.lock by hand.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = &arguments[..] else {
        return Err("usage: gasworks-web-bindgen MODULE FOLDER".into());
    };
    Bindgen::new()
        .input_path(module)
        .out_name("engine")
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .generate(folder)?;
    Ok(())
}
