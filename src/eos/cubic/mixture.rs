//! A cubic equation at any composition, for phase equilibrium.

use super::family::{Alpha, Family, critical_z};
use super::roots::CubicRoots;
use crate::eos::{Fugacities, Fugacity, GAS_CONSTANT, Root};
use crate::gas::{COUNT, CRITICAL, PerComponent, Present};
use crate::math::with_widest;

/// The constants of each component that is present; zeros for the rest.
#[derive(Clone, Debug)]
pub(crate) struct CubicComponents {
    present: Present,
    /// √aᵢ = (`intercept` − `slope` √T) T^(`power`/2).
    pub(super) intercept: PerComponent,
    pub(super) slope: PerComponent,
    pub(super) power: f64,
    b: PerComponent,
    c: PerComponent,
    bare_attraction: bool,
    interaction: Option<&'static [[f64; COUNT]; COUNT]>,
}

/// The constants of the equation for one composition that do not depend on temperature, in m³/mol.
#[derive(Clone, Copy, Debug)]
pub(super) struct Volumes {
    pub b: f64,
    c: f64,
    pub u: f64,
    pub w: f64,
}

impl Volumes {
    /// The denominator of the attraction, q = v² + u v + w.
    pub fn denominator(&self, v: f64) -> f64 {
        (v + self.u) * v + self.w
    }

    /// ∫ dv/q from `v` to infinity.
    #[inline(always)]
    pub fn integral(&self, v: f64) -> f64 {
        let gap = (self.u * self.u - 4.0 * self.w).sqrt();
        if gap == 0.0 { 1.0 / v } else { (2.0 * gap / (2.0 * v + self.u - gap)).ln_1p() * (1.0 / gap) }
    }

    /// The molar volume at which attraction `a` gives `p`; `rt` is RT.
    #[inline(always)]
    pub fn volume(&self, a: f64, rt: f64, p: f64, root: Root) -> Option<f64> {
        let ideal = p / rt;
        let roots = CubicRoots::new(a * (ideal / rt), self.b * ideal, self.u * ideal, self.w * ideal * ideal);
        let gibbs = |z: f64| z - (z - self.b * ideal).ln() - a / rt * self.integral(z / ideal);
        let z = match root {
            Root::Liquid => roots.smallest()?,
            Root::Stable if roots.are_two() => {
                let (vapor, liquid) = (roots.largest()?, roots.smallest()?);
                if gibbs(vapor) <= gibbs(liquid) { vapor } else { liquid }
            }
            _ => roots.largest()?,
        };
        Some(z * (rt / p)).filter(|v| v.is_finite())
    }
}

impl CubicComponents {
    /// For the components that are present in `x`.
    pub fn new(family: &Family, x: &PerComponent) -> Self {
        let present = Present::of(x);
        let [mut intercept, mut slope, mut b, mut c] = [[0.0; COUNT]; 4];
        for i in present.iter() {
            let critical = CRITICAL[i];
            let volume = GAS_CONSTANT * critical.temperature / critical.pressure;
            let [omega_a, omega_b, omega_c] = family.omegas_of(&critical);
            let root_a = volume * (omega_a * critical.pressure).sqrt();
            let root_tc = critical.temperature.sqrt();
            (intercept[i], slope[i]) = match family.alpha {
                Alpha::Soave(m) => {
                    let m = m(critical.acentric, critical_z(&critical));
                    (root_a * (1.0 + m), root_a * m / root_tc)
                }
                Alpha::InverseRoot => (root_a * root_tc.sqrt(), 0.0),
            };
            (b[i], c[i]) = (omega_b * volume, omega_c * volume);
        }
        let power = if matches!(family.alpha, Alpha::InverseRoot) { -0.5 } else { 0.0 };
        let Family { bare_attraction, interaction, .. } = *family;
        Self { present, intercept, slope, power, b, c, bare_attraction, interaction }
    }

    /// The mean of the equation's own critical volumes, as a density: its three roots in Z sum to 1 + B − U.
    pub fn critical_density(&self, x: &PerComponent) -> f64 {
        let ideal = self.present.iter().map(|i| x[i] * CRITICAL[i].temperature / CRITICAL[i].pressure);
        let Volumes { b, u, .. } = self.volumes(x);
        3.0 / (GAS_CONSTANT * ideal.sum::<f64>() + b - u)
    }

    #[inline(always)]
    pub(super) fn volumes(&self, x: &PerComponent) -> Volumes {
        let (b, c) = (mean(x, &self.b), mean(x, &self.c));
        Volumes { b, c, u: if self.bare_attraction { 0.0 } else { b + c }, w: -b * c }
    }

    /// Σⱼ (1 − kᵢⱼ) xⱼ sᵢ sⱼ′ for each i.
    #[inline(always)]
    pub(super) fn paired(&self, x: &PerComponent, own: &PerComponent, other: &PerComponent) -> PerComponent {
        let mut sums = [mean(x, other); COUNT];
        if let Some(interaction) = self.interaction {
            for j in self.present.iter() {
                let weight = x[j] * other[j];
                for i in 0..COUNT {
                    sums[i] -= weight * interaction[j][i];
                }
            }
        }
        for i in 0..COUNT {
            sums[i] *= own[i];
        }
        sums
    }

    /// T^`power`.
    #[inline(always)]
    pub(super) fn power_of(&self, root_t: f64) -> f64 {
        if self.power == 0.0 { 1.0 } else { 1.0 / root_t }
    }

    /// Σⱼ xⱼ aᵢⱼ for each i.
    #[inline(always)]
    fn attractions(&self, t: f64, x: &PerComponent) -> PerComponent {
        let root_t = t.sqrt();
        let factor = self.power_of(root_t);
        let [mut root_a, mut scaled] = [[0.0; COUNT]; 2];
        for i in 0..COUNT {
            root_a[i] = self.intercept[i] - self.slope[i] * root_t;
            scaled[i] = root_a[i] * factor;
        }
        self.paired(x, &scaled, &root_a)
    }

    /// `constant` plus the terms of ∂(n αʳ)/∂nᵢ that depend on i, where αʳ = −ln(1 − b/v) − a I(v, u, w)/RT.
    #[inline(always)]
    fn derivatives(&self, mixed: &Mixed, v: f64, constant: f64) -> PerComponent {
        let Mixed { volumes, attractions, a, rt } = mixed;
        let Volumes { b, c, u, w } = *volumes;
        let integral = volumes.integral(v);
        let (mut per_b, mut per_c) = (1.0 / (v - b), 0.0);
        if !self.bare_attraction {
            // −∂I/∂w = ∫ dv/q² and −∂I/∂u = ∫ v dv/q².
            let inverse_q = 1.0 / volumes.denominator(v);
            let by_w = ((2.0 * v + u) * inverse_q - 2.0 * integral) * (1.0 / (u * u - 4.0 * w));
            let by_u = 0.5 * (inverse_q - u * by_w);
            per_b += a / rt * (by_u - c * by_w);
            per_c = a / rt * (by_u - b * by_w);
        }
        let per_a = integral * (2.0 / rt);
        let mut derivatives = [constant; COUNT];
        for i in 0..COUNT {
            derivatives[i] += per_b * self.b[i] + per_c * self.c[i] - per_a * attractions[i];
        }
        derivatives
    }

    #[inline(always)]
    fn at_volume(&self, mixed: &Mixed, p: f64, v: f64) -> Fugacities {
        let ln_phi = self.derivatives(mixed, v, -(p / mixed.rt * (v - mixed.volumes.b)).ln());
        Fugacities { density: 1.0 / v, ln_phi }
    }

    #[inline(always)]
    fn mix(&self, t: f64, x: &PerComponent) -> Mixed {
        let attractions = self.attractions(t, x);
        Mixed { volumes: self.volumes(x), a: mean(x, &attractions), attractions, rt: GAS_CONSTANT * t }
    }
}

#[inline(always)]
pub(super) fn mean(x: &PerComponent, of: &PerComponent) -> f64 {
    // Four running sums over all components take less time than one over those that are present.
    let mut sums = [0.0; 4];
    for i in 0..COUNT {
        sums[i % 4] += x[i] * of[i];
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

/// The equation at one temperature and composition.
struct Mixed {
    volumes: Volumes,
    attractions: PerComponent,
    a: f64,
    rt: f64,
}

impl Mixed {
    #[inline(always)]
    fn volume(&self, p: f64, root: Root) -> Option<f64> {
        self.volumes.volume(self.a, self.rt, p, root)
    }
}

impl Fugacity for CubicComponents {
    fn fugacities(&self, t: f64, p: f64, x: &PerComponent, root: Root) -> Option<Fugacities> {
        with_widest(
            #[inline(always)]
            || {
                let mixed = self.mix(t, x);
                Some(self.at_volume(&mixed, p, mixed.volume(p, root)?))
            },
        )
    }

    /// Each step is taken for both phases before the next, so that the processor works on them side by side.
    fn of_both(
        &self,
        t: f64,
        p: f64,
        vapor: &PerComponent,
        liquid: &PerComponent,
    ) -> Option<[Fugacities; 2]> {
        with_widest(
            #[inline(always)]
            || {
                let (light, heavy) = (self.mix(t, vapor), self.mix(t, liquid));
                let (large, small) = (light.volume(p, Root::Vapor)?, heavy.volume(p, Root::Liquid)?);
                Some([self.at_volume(&light, p, large), self.at_volume(&heavy, p, small)])
            },
        )
    }

    fn potentials(&self, t: f64, rho: f64, x: &PerComponent) -> (f64, PerComponent) {
        let (mixed, v) = (self.mix(t, x), 1.0 / rho);
        let p = mixed.rt / (v - mixed.volumes.b) - mixed.a / mixed.volumes.denominator(v);
        (p, self.derivatives(&mixed, v, -(-mixed.volumes.b * rho).ln_1p()))
    }
}
