//! Tanks, stations and vehicles, from a scenario's text to its results.

#[path = "../common/mod.rs"]
mod common;

mod cascade;
mod day;
mod driving;
mod emptying;
mod engines;
mod extremes;
mod filling;
mod fuels;
#[cfg(feature = "cli")]
mod histories;
mod measured_vehicles;
#[cfg(feature = "cli")]
mod measured_vessels;
mod plant;
mod refusals;
mod time_fill;
mod trailer;
