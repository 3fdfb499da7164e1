//! A vehicle on a drive cycle: from the road load to the fuel that it burns.

mod bus_schedules;
mod cold_start;
mod cycle;
pub(super) mod drive_cycle;
mod engine;
mod fuel_quality;
mod powertrain;
mod road;
mod schedules;
mod trip;
mod vehicle_inputs;
