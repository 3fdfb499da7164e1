//! The mixture whose phase equilibrium is sought.

use crate::eos::{Fugacities, Fugacity, Root};
use crate::gas::{COUNT, CRITICAL, Component, Composition, PerComponent, Present};
use crate::math::{exp, with_widest};

/// A gas without its water, and the equation that gives its fugacities.
///
/// Water would form a third phase, which neither GERG-2008 nor a plain cubic predicts well. It is left to
/// [`super::water`], and rides along in both phases at its mole fraction in the gas.
#[derive(Clone, Copy)]
pub(super) struct Feed<'a> {
    pub model: &'a dyn Fugacity,
    pub z: PerComponent,
    pub present: Present,
    /// Roughly where the equation puts the critical density of the gas as one fluid, mol/m³.
    pub critical_density: f64,
    /// The mole fraction of water that was set aside.
    water: f64,
}

/// Roughly where the critical point of a mixture lies, used to decide whether a dense state is a liquid.
#[derive(Clone, Copy, Debug)]
pub(super) struct PseudoCriticalPoint {
    /// By Li's rule, the mean weighted by critical volume, K. It follows the true critical temperature of a
    /// mixture, which is above Kay's mean.
    pub temperature: f64,
    /// m³/mol.
    pub volume: f64,
}

impl PseudoCriticalPoint {
    pub fn of(x: &PerComponent) -> Self {
        let volume: f64 = (0..COUNT).map(|i| x[i] * CRITICAL[i].volume).sum();
        let weighted: f64 = (0..COUNT).map(|i| x[i] * CRITICAL[i].volume * CRITICAL[i].temperature).sum();
        Self { temperature: weighted / volume, volume }
    }

    pub fn is_dense(&self, rho: f64) -> bool {
        rho * self.volume > 1.0
    }

    pub fn is_liquid(&self, t: f64, rho: f64) -> bool {
        t < self.temperature && self.is_dense(rho)
    }
}

impl<'a> Feed<'a> {
    /// A fluid that is mostly water keeps its water, and so boils and condenses as steam does.
    pub fn new(model: &'a dyn Fugacity, critical_density: f64, composition: &Composition) -> Self {
        let (z, water) = (*composition.fractions(), composition.fraction(Component::Water));
        if water == 0.0 || water > 0.5 {
            Self { model, z, present: Present::of(&z), critical_density, water: 0.0 }
        } else {
            Self::dry(model, critical_density, composition)
        }
    }

    /// Without its water, however much that is. There must be something else.
    pub fn dry(model: &'a dyn Fugacity, critical_density: f64, composition: &Composition) -> Self {
        let mut z = *composition.fractions();
        let water = std::mem::take(&mut z[Component::Water as usize]);
        let rest: f64 = z.iter().sum();
        Self {
            model,
            z: z.map(|fraction| fraction / rest),
            present: Present::of(&z),
            critical_density,
            water,
        }
    }

    /// The mole fractions `x` of a phase, with the water put back.
    pub fn wetted(&self, x: &PerComponent) -> PerComponent {
        let mut wet = x.map(|fraction| fraction * (1.0 - self.water));
        wet[Component::Water as usize] += self.water;
        wet
    }

    pub fn is_wet(&self) -> bool {
        self.water > 0.0
    }

    pub fn is_pure(&self) -> bool {
        self.present.len() == 1
    }

    /// The feed as one phase.
    pub fn whole(&self, t: f64, p: f64, root: Root) -> Option<Fugacities> {
        self.model.fugacities(t, p, &self.z, root)
    }

    #[inline]
    pub fn each(&self, value: impl Fn(usize) -> f64) -> PerComponent {
        let mut values = [0.0; COUNT];
        self.present.iter().for_each(|i| values[i] = value(i));
        values
    }

    #[inline]
    pub fn sum(&self, term: impl Fn(usize) -> f64) -> f64 {
        self.present.iter().map(term).sum()
    }

    /// ln K = ln(y/x) by Wilson's estimate.
    pub fn wilson(&self, t: f64, p: f64) -> PerComponent {
        self.each(|i| wilson(i, t, p))
    }

    /// Mole fractions in proportion to z exp(u), and the logarithm of the sum that they were divided by.
    #[inline]
    pub fn shifted(&self, u: &PerComponent) -> (PerComponent, f64) {
        let top = self.present.iter().fold(f64::MIN, |top, i| if u[i] > top { u[i] } else { top });
        with_widest(
            #[inline(always)]
            || {
                let mut amounts = self.z;
                for i in 0..COUNT {
                    amounts[i] *= exp(u[i] - top);
                }
                let total = self.sum(|i| amounts[i]);
                let inverse = 1.0 / total;
                for amount in &mut amounts {
                    *amount *= inverse;
                }
                (amounts, top + total.ln())
            },
        )
    }
}

/// ln K of one component by Wilson's estimate.
pub(super) fn wilson(i: usize, t: f64, p: f64) -> f64 {
    (CRITICAL[i].pressure / p).ln() + wilson_slope(i) * (1.0 - CRITICAL[i].temperature / t)
}

/// −d ln K / d(Tc/T) in Wilson's estimate.
pub(super) fn wilson_slope(i: usize) -> f64 {
    5.373 * (1.0 + CRITICAL[i].acentric)
}
