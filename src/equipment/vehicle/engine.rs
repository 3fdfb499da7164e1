//! A warm four-stroke spark-ignition engine behind a gearbox, on a Willans line.
//!
//! With the brake and fuel mean pressures pme and pmf in bar and the mean piston speed cm in m/s,
//!
//! ```text
//! pme = a2 pmf² + (a + b cm + c cm²) pmf + l + l2 cm²
//! ```
//!
//! Mean pressures and piston speed are nearly the same in large and small engines, so one set of constants
//! serves every size.

use super::road::Body;

// The constants of the equation above for a naturally aspirated engine, from the JRC's CO2MPAS model.
const A: f64 = 0.4851;
const B: f64 = 0.011_93;
const C: f64 = -0.000_65;
const A2: f64 = -0.003_85;
const L: f64 = -2.398_82;
const L2: f64 = -0.002_86;
const BAR: f64 = 1e5;

// Typical proportions, which stand in for the data sheet that a user rarely has.
/// The brake mean pressure of an unboosted gas engine at rated power, Pa.
const RATED_MEAN_PRESSURE: f64 = 9.0 * BAR;
/// The highest mean piston speed, m/s. An engine that would need more for its power is boosted.
const TOP_PISTON_SPEED: f64 = 18.0;
/// Top gear turns the engine at this share of its rated speed when the vehicle is at its top speed.
const OVERDRIVE: f64 = 0.62;
/// First gear over top gear.
const GEAR_SPREAD: f64 = 5.0;
/// Where the gears keep the engine in gentle driving, as a share of the way from idle to rated speed.
const CRUISING_SPEED: f64 = 0.2;
/// The driver changes down rather than use more than this share of the torque at rated power.
const USABLE_TORQUE: f64 = 0.8;
/// Below this multiple of its idle speed an engine would stall if it pulled, or if its fuel were cut off.
const LEAST_WORKING_SPEED: f64 = 1.3;

/// A vehicle slower than this stands, m/s.
const STANDING: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Engine {
    /// m³.
    pub displacement: f64,
    /// W.
    pub rated_power: f64,
    /// m.
    pub stroke: f64,
    /// 1/s.
    pub idle_speed: f64,
    pub gearbox_efficiency: f64,
    /// Taken from the crankshaft, W.
    pub auxiliary_power: f64,
    pub fuel_cut_off: bool,
    pub stop_start: bool,
}

impl Engine {
    /// Beyond the most heavily boosted road engines, Pa.
    pub const HIGHEST_MEAN_PRESSURE: f64 = 28.0 * BAR;

    /// 87.3 mm at 1.8 L. Larger engines have both more and larger cylinders, hence the sixth root.
    pub fn usual_stroke(displacement: f64) -> f64 {
        0.0873 * (displacement / 1.8e-3).powf(1.0 / 6.0)
    }

    /// 1/s.
    pub fn rated_speed(&self) -> f64 {
        let unboosted = 2.0 * self.rated_power / (self.displacement * RATED_MEAN_PRESSURE);
        unboosted.min(TOP_PISTON_SPEED / (2.0 * self.stroke))
    }

    /// The brake mean pressure at rated power, Pa.
    pub fn rated_mean_pressure(&self) -> f64 {
        2.0 * self.rated_power / (self.displacement * self.rated_speed())
    }

    /// The fuel power that gives `power` at the crankshaft at `speed`; zero if the wheels drag it round.
    fn fuel_power(&self, power: f64, speed: f64) -> f64 {
        let watts_per_bar = BAR * self.displacement * speed / 2.0;
        let cm = 2.0 * self.stroke * speed;
        let slope = A + cm * (B + cm * C);
        let indicated = (power - watts_per_bar * (L + L2 * cm * cm)).max(0.0);
        // The equation times `watts_per_bar` squared, which keeps divisions out of a cycle's inner loop.
        let linear = slope * watts_per_bar;
        let discriminant = linear * linear + 4.0 * A2 * indicated * watts_per_bar;
        if discriminant < 0.0 {
            // The parabola ends at an efficiency of half its first slope, which then holds.
            return 2.0 * indicated / slope;
        }
        (linear - discriminant.sqrt()) * (-0.5 / A2)
    }
}

/// What the engine does during one step, W.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct EngineLoad {
    pub fuel: f64,
    /// Given to the clutch.
    pub traction: f64,
    /// Given to the auxiliaries out of fuel, not out of the vehicle's momentum.
    pub auxiliary: f64,
}

/// An engine with gears chosen for its vehicle.
pub(super) struct Powertrain {
    engine: Engine,
    rated_speed: f64,
    cruising_speed: f64,
    /// Engine revolutions a metre.
    top_gear: f64,
    /// The engine speed that a watt needs.
    speed_per_power: f64,
    /// The fuel power at idle, with the auxiliaries.
    idling: f64,
    /// The load while the vehicle stands.
    stopped: EngineLoad,
}

impl Powertrain {
    pub fn new(engine: Engine, body: &Body) -> Self {
        let rated_speed = engine.rated_speed();
        let top_speed = body.top_speed(engine.rated_power * engine.gearbox_efficiency);
        let auxiliary = engine.auxiliary_power;
        let idling = engine.fuel_power(auxiliary, engine.idle_speed);
        // A stopped engine saves its own friction; what the auxiliaries take from the battery is put back later.
        let saved = if engine.stop_start { engine.fuel_power(0.0, engine.idle_speed) } else { 0.0 };
        Self {
            engine,
            rated_speed,
            cruising_speed: engine.idle_speed + CRUISING_SPEED * (rated_speed - engine.idle_speed),
            top_gear: OVERDRIVE * rated_speed / top_speed,
            speed_per_power: rated_speed / (USABLE_TORQUE * engine.rated_power),
            idling,
            stopped: EngineLoad { fuel: idling - saved, traction: 0.0, auxiliary },
        }
    }

    /// At a road `speed` with `wheel_power`, which is negative while the vehicle brakes.
    pub fn load(&self, speed: f64, wheel_power: f64) -> EngineLoad {
        if speed < STANDING {
            return self.stopped;
        }
        let Engine { idle_speed, gearbox_efficiency, auxiliary_power, fuel_cut_off, .. } = self.engine;
        let in_top = speed * self.top_gear;
        let (in_first, least_speed) = (in_top * GEAR_SPREAD, LEAST_WORKING_SPEED * idle_speed);
        // Pulling away, the clutch slips: it passes the torque on, and the rest of the speed is lost.
        let launch = if wheel_power > 0.0 { least_speed.max(in_first) } else { in_first };
        let traction = wheel_power.max(0.0) * launch / (gearbox_efficiency * in_first);
        let geared = launch.min(self.cruising_speed).max(in_top);
        let needed = (traction + auxiliary_power) * self.speed_per_power;
        let engine_speed = geared.max(needed).min(self.rated_speed).max(idle_speed);
        if wheel_power >= 0.0 {
            let fuel = self.engine.fuel_power(traction + auxiliary_power, engine_speed);
            return EngineLoad { fuel, traction, auxiliary: auxiliary_power };
        }
        let power = auxiliary_power + wheel_power * gearbox_efficiency;
        let in_gear = self.engine.fuel_power(power, engine_speed);
        let least = if fuel_cut_off && engine_speed > least_speed { 0.0 } else { self.idling };
        EngineLoad { fuel: in_gear.max(least), traction: 0.0, auxiliary: power.max(0.0) }
    }
}
