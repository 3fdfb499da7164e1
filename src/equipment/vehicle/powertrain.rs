//! An engine behind a generic gearbox: the speed at which it turns, and the fuel that it then takes.
//!
//! The gears are a smooth rule and not a list of ratios, so that results change smoothly with the inputs. A car's
//! constants are fitted to 600 petrol cars of the US EPA's test car lists; those of a bus are typical.

use super::engine::{ByClass, Engine, WillansLine};

/// The distance that a piston travels in one stroke, times the revolutions a metre in the top one of six gears.
const TOP_GEAR: ByClass = [0.107, 0.129];
/// The revolutions in top gear go with this power of the number of gears.
const TOP_GEAR_EXPONENT: ByClass = [-0.6, 0.0];
/// First gear over the top one of six. It goes with the 0.9th power of their number.
const GEAR_SPREAD: f64 = 5.0;
/// A continuously variable gearbox drives like one with this many gears.
const GEARS_OF_A_VARIATOR: f64 = 9.0;
/// Where the gears keep the engine in gentle driving, as a share of the way from idle to rated speed. The first
/// holds in the lowest gear, and falls evenly to the second, at which the top gear is taken.
const LOW_GEAR_SPEED: f64 = 0.42;
const TOP_GEAR_SPEED: ByClass = [0.10, 0.2];
/// The driver changes down rather than use more than this share of the torque at rated power. A bus engine has
/// a third more than that torque at middling speeds.
const USABLE_TORQUE: ByClass = [0.8, 1.1];
/// Below this multiple of its idle speed an engine would stall if it pulled, or if its fuel were cut off.
const LEAST_WORKING_SPEED: f64 = 1.3;

/// A vehicle slower than this stands, m/s.
const STANDING: f64 = 1e-6;

/// What the engine does during one step, W.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct EngineLoad {
    pub fuel: f64,
    /// Given to the clutch.
    pub traction: f64,
    /// Given to the auxiliaries out of fuel, not out of the vehicle's momentum.
    pub auxiliary: f64,
}

impl EngineLoad {
    /// At the crankshaft.
    pub fn power(&self) -> f64 {
        self.traction + self.auxiliary
    }
}

/// Engine speeds are in 1/s.
pub(super) struct Powertrain {
    engine: Engine,
    line: WillansLine,
    rated_speed: f64,
    low_gear_speed: f64,
    top_gear_speed: f64,
    /// How far the engine's speed in gentle driving falls for each 1/s that it would have in top gear.
    speed_decline: f64,
    /// Engine revolutions a metre.
    top_gear: f64,
    first_gear: f64,
    /// The engine speed that a watt needs.
    speed_per_power: f64,
    /// The fuel power at idle, with the auxiliaries.
    idling: f64,
    /// The load while the vehicle stands.
    stopped: EngineLoad,
}

impl Powertrain {
    pub fn new(engine: Engine) -> Self {
        let (line, rated_speed) = (engine.willans_line(), engine.rated_speed());
        let auxiliary = engine.auxiliary_power;
        let idling = line.fuel_power(auxiliary, engine.idle_speed);
        // A stopped engine saves its own friction; what the auxiliaries take from the battery is put back later.
        let saved = if engine.stop_start { line.fuel_power(0.0, engine.idle_speed) } else { 0.0 };
        let [low_gear_speed, top_gear_speed] = [LOW_GEAR_SPEED, engine.of_class(TOP_GEAR_SPEED)]
            .map(|share| engine.idle_speed + share * (rated_speed - engine.idle_speed));
        let sixes = if engine.gears == 1.0 { GEARS_OF_A_VARIATOR } else { engine.gears } / 6.0;
        let top_gear =
            engine.of_class(TOP_GEAR) / engine.stroke * sixes.powf(engine.of_class(TOP_GEAR_EXPONENT));
        Self {
            engine,
            line,
            rated_speed,
            low_gear_speed,
            top_gear_speed,
            speed_decline: low_gear_speed / top_gear_speed - 1.0,
            top_gear,
            first_gear: top_gear * GEAR_SPREAD * sixes.powf(0.9),
            speed_per_power: rated_speed / (engine.of_class(USABLE_TORQUE) * engine.rated_power),
            idling,
            stopped: EngineLoad { fuel: idling - saved, traction: 0.0, auxiliary },
        }
    }

    /// At a road `speed` with `wheel_power`, which is negative while the vehicle brakes.
    #[inline]
    pub fn load(&self, speed: f64, wheel_power: f64) -> EngineLoad {
        if speed < STANDING {
            return self.stopped;
        }
        let Engine { idle_speed, gearbox_efficiency, auxiliary_power, fuel_cut_off, .. } = self.engine;
        let (in_top, in_first) = (speed * self.top_gear, speed * self.first_gear);
        let least_speed = LEAST_WORKING_SPEED * idle_speed;
        // Pulling away, the clutch slips: it passes the torque on, and the rest of the speed is lost.
        let launch = if wheel_power > 0.0 { least_speed.max(in_first) } else { in_first };
        let traction = wheel_power.max(0.0) * launch / (gearbox_efficiency * in_first);
        let gentle = (self.low_gear_speed - self.speed_decline * in_top).max(self.top_gear_speed);
        let geared = launch.min(gentle).max(in_top);
        let needed = (traction + auxiliary_power) * self.speed_per_power;
        let engine_speed = geared.max(needed).min(self.rated_speed).max(idle_speed);
        if wheel_power >= 0.0 {
            let fuel = self.line.fuel_power(traction + auxiliary_power, engine_speed);
            return EngineLoad { fuel, traction, auxiliary: auxiliary_power };
        }
        let power = auxiliary_power + wheel_power * gearbox_efficiency;
        let in_gear = self.line.fuel_power(power, engine_speed);
        let least = if fuel_cut_off && engine_speed > least_speed { 0.0 } else { self.idling };
        EngineLoad { fuel: in_gear.max(least), traction: 0.0, auxiliary: power.max(0.0) }
    }
}
