//! The program needs nothing but the library's public API: its source is compiled here as an outside crate.
#![cfg(feature = "cli")]

#[path = "../src/cli/mod.rs"]
#[expect(dead_code, unused_imports, reason = "nothing here calls what it exports")]
mod cli;

#[test]
fn the_flags_of_every_command_are_consistent() {
    <cli::CommandLine as clap::CommandFactory>::command().debug_assert();
}
