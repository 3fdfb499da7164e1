//! A warm four-stroke spark-ignition engine, on a Willans line.
//!
//! With the brake and fuel mean pressures pme and pmf in bar and the mean piston speed cm in m/s,
//!
//! ```text
//! pme = a2 pmf² + (a + b cm + c cm²) pmf + l + l2 cm²
//! ```
//!
//! Mean pressures and piston speed are nearly the same in large and small engines of one class, so one set of
//! constants serves all cars, and another all buses and trucks.

const BAR: f64 = 1e5;

/// The constants of the equation above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct WillansLine {
    a: f64,
    b: f64,
    c: f64,
    a2: f64,
    l: f64,
    l2: f64,
    /// m³.
    displacement: f64,
    /// m.
    stroke: f64,
}

/// A constant for a car's engine, and for that of a bus or a truck.
pub(super) type ByClass = [f64; 2];

// A car's are those of the JRC's CO2MPAS model for a naturally aspirated engine. A bus's are fitted to the map of
// a turbocharged 8.1 L John Deere gas engine in NREL's ADVISOR.
const A: ByClass = [0.4851, 0.4138];
const B: ByClass = [0.011_93, 0.041_15];
const C: ByClass = [-0.000_65, -0.003_20];
const A2: ByClass = [-0.003_85, -0.002_26];
const L: ByClass = [-2.398_82, -2.625];
const L2: ByClass = [-0.002_86, 0.0];

// Typical proportions, which stand in for the data sheet that a user rarely has.
/// The brake mean pressure at rated power, Pa.
const RATED_MEAN_PRESSURE: ByClass = [9.0 * BAR, 12.5 * BAR];
/// The highest mean piston speed, m/s. An engine that would need more for its power is boosted further.
const TOP_PISTON_SPEED: ByClass = [18.0, 10.0];
/// The stroke of an engine of 1.8 L, m. That of the bus gives 129 mm at 8.1 L.
const STROKE: ByClass = [0.0873, 0.1004];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Engine {
    /// m³.
    pub displacement: f64,
    /// W.
    pub rated_power: f64,
    /// From 0 for a car's engine to 1 for that of a bus or a truck.
    pub heavy_duty: f64,
    /// m.
    pub stroke: f64,
    /// 1/s.
    pub idle_speed: f64,
    /// 1 stands for a continuously variable gearbox.
    pub gears: f64,
    pub gearbox_efficiency: f64,
    /// Taken from the crankshaft, W.
    pub auxiliary_power: f64,
    pub fuel_cut_off: bool,
    pub stop_start: bool,
    /// Multiplies all its fuel, to match a known consumption.
    pub fuel_factor: f64,
}

/// Rises evenly from 0 at `low` to 1 at `high`.
fn ramp(value: f64, low: f64, high: f64) -> f64 {
    ((value - low) / (high - low)).clamp(0.0, 1.0)
}

fn blend([light, heavy]: ByClass, share: f64) -> f64 {
    light + share * (heavy - light)
}

impl Engine {
    /// Beyond the most heavily boosted road engines, Pa.
    pub const HIGHEST_MEAN_PRESSURE: f64 = 28.0 * BAR;

    /// A heavy-duty engine is large or drives a heavy vehicle, and gives little power for its size. The classes
    /// run into each other, so that a sweep has no jump.
    pub fn heavy_duty_share(displacement: f64, rated_power: f64, vehicle_mass: f64) -> f64 {
        let size = ramp(vehicle_mass, 4000.0, 10_000.0).max(ramp(displacement, 6.8e-3, 8e-3));
        size * (1.0 - ramp(rated_power / displacement, 34e6, 42e6))
    }

    /// Larger engines have both more and larger cylinders, hence the sixth root.
    pub fn usual_stroke(displacement: f64, heavy_duty: f64) -> f64 {
        blend(STROKE, heavy_duty) * (displacement / 1.8e-3).powf(1.0 / 6.0)
    }

    /// ADVISOR's figures for a car and for a city bus without air conditioning, W. What a heavy vehicle takes
    /// beyond a car is at most a tenth of its rated power.
    pub fn usual_auxiliary_power(vehicle_mass: f64, rated_power: f64) -> f64 {
        const CAR: f64 = 700.0;
        blend([CAR, 17e3], ramp(vehicle_mass, 3500.0, 12_000.0)).min(CAR + 0.1 * rated_power)
    }

    /// The value of `constant` for this engine.
    pub fn of_class(&self, constant: ByClass) -> f64 {
        blend(constant, self.heavy_duty)
    }

    /// 1/s.
    pub fn rated_speed(&self) -> f64 {
        let at_usual_pressure =
            2.0 * self.rated_power / (self.displacement * self.of_class(RATED_MEAN_PRESSURE));
        at_usual_pressure.min(self.of_class(TOP_PISTON_SPEED) / (2.0 * self.stroke))
    }

    /// The brake mean pressure at rated power, Pa.
    pub fn rated_mean_pressure(&self) -> f64 {
        2.0 * self.rated_power / (self.displacement * self.rated_speed())
    }

    pub fn willans_line(&self) -> WillansLine {
        let [a, b, c, a2, l, l2] = [A, B, C, A2, L, L2].map(|constant| self.of_class(constant));
        // This multiplies the pmf of every pme by the factor.
        let [a, b, c] = [a, b, c].map(|linear| linear / self.fuel_factor);
        let a2 = a2 / (self.fuel_factor * self.fuel_factor);
        WillansLine { a, b, c, a2, l, l2, displacement: self.displacement, stroke: self.stroke }
    }
}

impl WillansLine {
    /// The fuel power that gives `power` at the crankshaft at `speed`; zero if the wheels drag it round.
    #[inline]
    pub fn fuel_power(&self, power: f64, speed: f64) -> f64 {
        let Self { a, b, c, a2, l, l2, displacement, stroke } = *self;
        let watts_per_bar = BAR / 2.0 * displacement * speed;
        let cm = 2.0 * stroke * speed;
        let slope = a + cm * (b + cm * c);
        let indicated = (power - watts_per_bar * (l + l2 * cm * cm)).max(0.0);
        // The equation times `watts_per_bar` squared, which keeps divisions out of a cycle's inner loop.
        let linear = slope * watts_per_bar;
        let discriminant = linear * linear + 4.0 * a2 * indicated * watts_per_bar;
        if discriminant < 0.0 {
            // The parabola ends at an efficiency of half its first slope, which then holds.
            return 2.0 * indicated / slope;
        }
        (linear - discriminant.sqrt()) * (-0.5 / a2)
    }
}
