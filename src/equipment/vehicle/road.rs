//! The force that a vehicle needs at its wheels.

use super::cycle::CycleStep;

/// m/s², as the regulations round it.
pub(super) const GRAVITY: f64 = 9.81;
/// The air that coast-down coefficients and the closed form for MVEG-95 refer to, kg/m³.
pub(super) const REFERENCE_AIR_DENSITY: f64 = 1.2;

/// The density of dry air at `t` and `p`, kg/m³.
pub(super) fn air_density(t: f64, p: f64) -> f64 {
    const GAS_CONSTANT_OF_AIR: f64 = 287.05;
    p / (GAS_CONSTANT_OF_AIR * t)
}

/// A vehicle as the road sees it: on the level at a steady speed, F = f0 + f1 v + f2 v².
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Body {
    /// With the payload, kg.
    pub mass: f64,
    /// The mass equivalent to the inertia of the wheels and driveline, kg.
    pub rotating_mass: f64,
    pub f0: f64,
    pub f1: f64,
    pub f2: f64,
}

/// A force in N, or its work in J, by cause.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Resistance {
    pub air: f64,
    pub rolling: f64,
    pub acceleration: f64,
    pub climbing: f64,
}

impl Resistance {
    pub fn total(&self) -> f64 {
        self.air + self.rolling + self.acceleration + self.climbing
    }

    /// Adds the work of `force` over `distance`.
    pub fn add_work(&mut self, force: &Self, distance: f64) {
        self.air += force.air * distance;
        self.rolling += force.rolling * distance;
        self.acceleration += force.acceleration * distance;
        self.climbing += force.climbing * distance;
    }
}

impl Body {
    pub fn resistance(&self, step: &CycleStep) -> Resistance {
        Resistance {
            air: self.f2 * step.speed * step.speed,
            rolling: self.f0 * step.cosine + self.f1 * step.speed,
            acceleration: (self.mass + self.rotating_mass) * step.acceleration,
            climbing: self.mass * GRAVITY * step.sine,
        }
    }

    /// The mean tractive force over MVEG-95 by the closed form of Guzzella and Sciarretta (*Vehicle
    /// Propulsion Systems*): E [MJ/100 km] = 19 A cd + 0.84 m cr + 0.011 m. It has no term for f1.
    pub fn mveg_formula(&self) -> Resistance {
        const NEWTON: f64 = 1e6 / 100e3;
        Resistance {
            air: NEWTON * 19.0 * self.f2 / (0.5 * REFERENCE_AIR_DENSITY),
            rolling: NEWTON * 0.84 * self.f0 / GRAVITY,
            acceleration: NEWTON * 0.011 * (self.mass + self.rotating_mass),
            climbing: 0.0,
        }
    }
}
