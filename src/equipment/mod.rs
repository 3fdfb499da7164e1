//! The unit types. Each declares its inputs and results once, and solves itself from its inlets.
//!
//! A new type is one file that defines a [`UnitType`], and one line in [`UNIT_TYPES`].

mod frame;
mod station;
mod vehicle;
mod vessel;

pub(crate) use frame::*;
pub(crate) use station::check_direction;
pub(crate) use station::relief_valve::orifice_for;
pub(crate) use station::separator::require_liquid;
pub(crate) use station::source::INLET;
pub(crate) use station::valve::is_valve_of_known_size;
pub(crate) use station::valve_or_expander::{VALVE_OR_EXPANDER, present_type};

/// Everything that `type = "..."` may name.
pub(crate) const UNIT_TYPES: &[&UnitType] = &[
    &station::heater::HEATER,
    &station::valve::VALVE,
    &station::expander::EXPANDER,
    &station::compressor::COMPRESSOR,
    &station::cooler::COOLER,
    &station::splitter::SPLITTER,
    &station::mixer::MIXER,
    &station::source::FEED,
    &station::heat_exchanger::HEAT_EXCHANGER,
    &station::pipe::PIPE,
    &station::restriction::FILTER,
    &station::restriction::METER,
    &station::relief_valve::RELIEF_VALVE,
    &station::separator::SEPARATOR,
    &vessel::tank_fill::TANK_FILL,
    &vessel::cascade::CASCADE,
    &vessel::tank_empty::TANK_EMPTY,
    &vehicle::drive_cycle::DRIVE_CYCLE,
];
