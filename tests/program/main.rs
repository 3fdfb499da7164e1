//! The `gasworks` program as a user runs it, and the files that must stay in step with it.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod commands;
mod compatibility;
mod folder;
mod hard_knocks;
mod layers;
mod library;
mod manual;
mod stored;
