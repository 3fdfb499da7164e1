//! Drives a vehicle over a cycle and accounts for the fuel's energy.

use super::cycle::Cycle;
use super::engine::{Engine, Powertrain};
use super::road::{Body, Resistance};

/// How work at the wheels becomes fuel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum FuelModel {
    /// Tank to wheel, on the net calorific value.
    Efficiency(f64),
    Engine(Engine),
}

/// Energies per distance, J/m. Nothing is recovered in braking.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Trip {
    /// The work of the wheels while they drive the vehicle.
    pub wheels: Resistance,
    pub fuel: f64,
    /// Lost in the gearbox. Zero without an engine, like `auxiliary`.
    pub drivetrain: f64,
    pub auxiliary: f64,
    /// The highest at the crankshaft, or at the wheels without an engine, W.
    pub peak_power: f64,
    /// How long the trace asks for more than the rated power, s.
    pub overload_time: f64,
}

/// The middle of one step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct TripSample {
    pub time: f64,
    pub speed: f64,
    pub wheel_power: f64,
    pub fuel_power: f64,
    /// The fuel's energy since the start, J.
    pub fuel: f64,
}

impl Trip {
    /// MVEG-95 in closed form.
    pub fn by_formula(body: &Body, efficiency: f64) -> Self {
        let wheels = body.mveg_formula();
        Self { wheels, fuel: wheels.total() / efficiency, ..Self::default() }
    }

    /// The trace is followed whatever power it takes.
    pub fn by_trace(
        body: &Body,
        drive: FuelModel,
        cycle: &Cycle,
        mut observe: impl FnMut(TripSample),
    ) -> Self {
        let (powertrain, efficiency, rated_power) = match drive {
            FuelModel::Efficiency(efficiency) => (None, efficiency, f64::INFINITY),
            FuelModel::Engine(engine) => (Some(Powertrain::new(engine, body)), f64::NAN, engine.rated_power),
        };
        let mut trip = Self::default();
        let (mut time, per_metre) = (0.0, 1.0 / cycle.distance);
        for step in &cycle.steps {
            let force = body.resistance(step);
            let wheel_power = force.total() * step.speed;
            let (driving, share) = (wheel_power.max(0.0), step.duration * per_metre);
            if driving > 0.0 {
                trip.wheels.add_work(&force, step.speed * share);
            }
            let (fuel_power, power) = match &powertrain {
                None => (driving / efficiency, driving),
                Some(powertrain) => {
                    let load = powertrain.load(step.speed, wheel_power);
                    trip.drivetrain += (load.traction - driving) * share;
                    trip.auxiliary += load.auxiliary * share;
                    (load.fuel, load.traction + load.auxiliary)
                }
            };
            trip.fuel += fuel_power * share;
            trip.peak_power = trip.peak_power.max(power);
            if power > rated_power {
                trip.overload_time += step.duration;
            }
            let half = step.duration / 2.0;
            let fuel = trip.fuel * cycle.distance - fuel_power * half;
            observe(TripSample { time: time + half, speed: step.speed, wheel_power, fuel_power, fuel });
            time += step.duration;
        }
        trip
    }

    /// What the engine turns into heat, J/m.
    pub fn engine_loss(&self) -> f64 {
        self.fuel - self.wheels.total() - self.drivetrain - self.auxiliary
    }
}
