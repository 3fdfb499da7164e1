//! Drives a vehicle over a cycle and accounts for the fuel's energy.

use super::cold_start::ColdStart;
use super::cycle::{Cycle, CycleStep, Procedure};
use super::engine::Engine;
use super::powertrain::{EngineLoad, Powertrain};
use super::road::{Body, Resistance};

/// How work at the wheels becomes fuel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum FuelModel {
    /// Tank to wheel, on the net calorific value.
    Efficiency(f64),
    Engine(Engine),
}

/// Energies are per distance, J/m, and weighted as the procedure says. Nothing is recovered in braking.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Trip {
    /// The work of the wheels while they drive the vehicle.
    pub wheels: Resistance,
    pub fuel: f64,
    /// Lost in the gearbox. Zero without an engine, like `auxiliary` and `start`.
    pub drivetrain: f64,
    pub auxiliary: f64,
    /// The part of `fuel` that is due to a cold start.
    pub start: f64,
    /// The highest at the crankshaft, or at the wheels without an engine, W.
    pub peak_power: f64,
    /// As driven, m and m/s.
    pub distance: f64,
    pub top_speed: f64,
    /// How long the vehicle is slower than the trace, s, and by how much at most, m/s.
    pub time_behind: f64,
    pub speed_shortfall: f64,
}

/// The middle of one step. Its fuel is that of a warm engine.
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
    /// The `cycle` MVEG-95 in closed form.
    pub fn by_formula(body: &Body, efficiency: f64, cycle: &Cycle) -> Self {
        let (wheels, Cycle { distance, top_speed, .. }) = (body.mveg_formula(), cycle);
        Self {
            wheels,
            fuel: wheels.total() / efficiency,
            distance: *distance,
            top_speed: *top_speed,
            ..Self::default()
        }
    }

    /// What the engine turns into heat, J/m.
    pub fn engine_loss(&self) -> f64 {
        self.fuel - self.wheels.total() - self.drivetrain - self.auxiliary
    }

    /// Adds `factor` times the energies of `other`.
    fn add_energies(&mut self, other: &Self, factor: f64) {
        self.wheels.add_work(&other.wheels, factor);
        self.fuel += factor * other.fuel;
        self.drivetrain += factor * other.drivetrain;
        self.auxiliary += factor * other.auxiliary;
        self.start += factor * other.start;
    }
}

/// A vehicle that is about to drive a cycle.
pub(super) struct Drive<'a> {
    pub body: Body,
    pub model: FuelModel,
    pub cycle: &'a Cycle,
    pub procedure: Procedure,
    /// K.
    pub ambient: f64,
}

impl Drive<'_> {
    pub fn cold_start(&self) -> ColdStart {
        match &self.model {
            FuelModel::Engine(engine) if self.procedure.starts_cold => {
                ColdStart::new(engine, self.ambient, self.procedure.runs, self.cycle.duration)
            }
            _ => ColdStart::default(),
        }
    }

    /// An engine that cannot keep up gives its rated power until the vehicle has the trace's speed again. The
    /// time and the grades stay those of the trace, and the distance that is lost is not made up.
    pub fn run(&self, observe: impl FnMut(TripSample)) -> Trip {
        match self.model {
            FuelModel::Efficiency(efficiency) => {
                let load = |_, wheel_power: f64| {
                    let traction = wheel_power.max(0.0);
                    EngineLoad { fuel: traction / efficiency, traction, auxiliary: 0.0 }
                };
                self.run_with(load, f64::INFINITY, observe)
            }
            FuelModel::Engine(engine) => {
                let powertrain = Powertrain::new(engine);
                self.run_with(|speed, power| powertrain.load(speed, power), engine.rated_power, observe)
            }
        }
    }

    /// `load` takes the road speed and the power at the wheels.
    fn run_with(
        &self,
        load: impl Fn(f64, f64) -> EngineLoad,
        rated_power: f64,
        mut observe: impl FnMut(TripSample),
    ) -> Trip {
        let (cycle, cold_start) = (self.cycle, self.cold_start());
        let demand = |step: &CycleStep| {
            let force = self.body.resistance(step);
            (force, load(step.speed, force.total() * step.speed))
        };
        let mut trip = Trip { distance: cycle.distance, ..Trip::default() };
        let (mut weighted, mut weighted_distance) = (Trip::default(), 0.0);
        let (mut time, mut burnt, mut first_step) = (0.0, 0.0, 0);
        // The vehicle's own speed, while that is below the trace's.
        let mut lagging: Option<f64> = None;
        for phase in self.procedure.phases {
            let steps = &cycle.steps[first_step..phase.end.min(cycle.steps.len())];
            let (mut energies, mut distance, start_time) = (Trip::default(), 0.0, time);
            for asked in steps {
                let mut step = lagging.map_or(*asked, |speed| asked.between(speed, asked.end_speed()));
                let (mut force, mut engine) = demand(&step);
                let is_short = engine.power() > rated_power;
                if is_short || lagging.is_some() {
                    if is_short {
                        step = fastest(
                            &step,
                            |step| matches!(demand(step), (_, engine) if engine.power() <= rated_power),
                        );
                        (force, engine) = demand(&step);
                    }
                    lagging = is_short.then(|| step.end_speed().max(0.0));
                    trip.time_behind += step.duration;
                    trip.speed_shortfall = trip.speed_shortfall.max(asked.end_speed() - step.end_speed());
                    trip.distance -= (asked.speed - step.speed).max(0.0) * step.duration;
                }
                let (wheel_power, length) = (force.total() * step.speed, step.speed * step.duration);
                if wheel_power > 0.0 {
                    energies.wheels.add_work(&force, length);
                    energies.drivetrain += (engine.traction - wheel_power).max(0.0) * step.duration;
                }
                energies.auxiliary += engine.auxiliary * step.duration;
                energies.fuel += engine.fuel * step.duration;
                distance += length;
                trip.peak_power = trip.peak_power.max(engine.power());
                trip.top_speed = trip.top_speed.max(step.end_speed());
                let half = step.duration / 2.0;
                let fuel = burnt + energies.fuel - engine.fuel * half;
                observe(TripSample {
                    time: time + half,
                    speed: step.speed,
                    wheel_power,
                    fuel_power: engine.fuel,
                    fuel,
                });
                time += step.duration;
            }
            (burnt, first_step) = (burnt + energies.fuel, first_step + steps.len());
            energies.start = cold_start.energy_until(time) - cold_start.energy_until(start_time);
            energies.fuel += energies.start;
            weighted.add_energies(&energies, phase.weight);
            weighted_distance += phase.weight * distance;
        }
        trip.add_energies(&weighted, 1.0 / weighted_distance);
        trip.top_speed = match trip.time_behind > 0.0 {
            true => trip.top_speed.max(cycle.steps[0].start_speed()),
            false => cycle.top_speed,
        };
        trip
    }
}

/// `step` with the highest speed at its end that `is_possible`.
#[cold]
fn fastest(step: &CycleStep, is_possible: impl Fn(&CycleStep) -> bool) -> CycleStep {
    let start = step.start_speed().max(0.0);
    let (mut low, mut high) = (0.0, step.end_speed());
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        *(if is_possible(&step.between(start, middle)) { &mut low } else { &mut high }) = middle;
    }
    step.between(start, low)
}
