//! The cubic equations of state as one: p = RT/(v − b) − a(T)/(v² + u v + w).
//!
//! a mixes quadratically with kᵢⱼ, b and c linearly.

mod family;
mod interaction;
mod mixture;
mod roots;

pub(crate) use family::Family;
pub(crate) use mixture::CubicComponents;
use mixture::{Volumes, mean};

use super::{Fugacity, GAS_CONSTANT, Helmholtz, ReducingPoint, Residual, Root};
use crate::gas::{CRITICAL, Composition, PerComponent};

/// A cubic equation for one composition.
#[derive(Clone, Debug)]
pub(crate) struct Cubic {
    components: CubicComponents,
    x: PerComponent,
    volumes: Volumes,
    /// a = (a₀ + a₁ √T + a₂ T) T^power, because each √aᵢ is linear in √T.
    attraction: [f64; 3],
    scale: ReducingPoint,
}

impl Cubic {
    pub fn new(family: &Family, composition: &Composition) -> Self {
        let x = *composition.fractions();
        let components = CubicComponents::new(family, &x);
        let CubicComponents { intercept, slope, .. } = &components;
        let pair = |own, other| mean(&x, &components.paired(&x, own, other));
        let [a0, a1, a2] = [pair(intercept, intercept), -2.0 * pair(intercept, slope), pair(slope, slope)];
        let volumes = components.volumes(&x);

        // As one fluid, the mixture is critical where a/(bRT) = Ωa/Ωb.
        let ratio = composition.mean(|i| {
            let [omega_a, omega_b, _] = family.omegas_of(&CRITICAL[i]);
            omega_a / omega_b
        });
        let repulsion = ratio * volumes.b * GAS_CONSTANT;
        let root_t = if components.power == 0.0 {
            2.0 * a0 / ((a1 * a1 + 4.0 * a0 * (repulsion - a2)).sqrt() - a1)
        } else {
            (a0 / repulsion).cbrt()
        };
        let scale = ReducingPoint { temperature: root_t * root_t, density: components.critical_density(&x) };
        Self { components, x, volumes, attraction: [a0, a1, a2], scale }
    }

    /// a, a − T da/dT and T² d²a/dT².
    fn attraction_at(&self, t: f64) -> [f64; 3] {
        let root_t = t.sqrt();
        let (mut sums, mut power_of_t) = ([0.0; 3], self.components.power_of(root_t));
        for (coefficient, exponent) in self.attraction.into_iter().zip([0.0, 0.5, 1.0]) {
            let (term, n) = (coefficient * power_of_t, exponent + self.components.power);
            sums = [sums[0] + term, sums[1] + term * (1.0 - n), sums[2] + term * n * (n - 1.0)];
            power_of_t *= root_t;
        }
        sums
    }
}

impl Helmholtz for Cubic {
    /// αʳ = −ln(1 − bρ) − a I/RT, where I = ∫ dv/(v² + u v + w) from v to infinity.
    fn residual(&self, t: f64, rho: f64) -> Residual {
        let [a, a_slope, a_curvature] = self.attraction_at(t).map(|value| value / (GAS_CONSTANT * t));
        let (v, packing) = (1.0 / rho, self.volumes.b * rho);
        let repulsion = packing / (1.0 - packing);
        let integral = self.volumes.integral(v);
        let integral_slope = v / self.volumes.denominator(v);
        let integral_curvature = integral_slope * (integral_slope * (2.0 * v + self.volumes.u) - 2.0);
        Residual {
            a00: -(-packing).ln_1p() - a * integral,
            a01: repulsion - a * integral_slope,
            a02: repulsion * repulsion - a * integral_curvature,
            a10: -a_slope * integral,
            a11: -a_slope * integral_slope,
            a20: -a_curvature * integral,
        }
    }

    fn scale(&self) -> ReducingPoint {
        self.scale
    }

    fn densest(&self) -> f64 {
        1.0 / self.volumes.b
    }

    fn root(&self, t: f64, p: f64, root: Root) -> Option<(f64, Residual)> {
        let rho = 1.0 / self.volumes.volume(self.attraction_at(t)[0], GAS_CONSTANT * t, p, root)?;
        Some((rho, self.residual(t, rho)))
    }

    fn ln_phi(&self, t: f64, rho: f64, _: &Residual) -> Option<PerComponent> {
        let (p, potentials) = self.components.potentials(t, rho, &self.x);
        let ln_z = (p / (rho * GAS_CONSTANT * t)).ln();
        Some(potentials.map(|potential| potential - ln_z))
    }

    fn fugacity(&self) -> Option<&dyn Fugacity> {
        Some(&self.components)
    }
}
