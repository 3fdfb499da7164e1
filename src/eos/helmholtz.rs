//! What an equation of state must supply. Every property and every flash is built on this.

use super::{Fugacity, GAS_CONSTANT, Root, roots};
use crate::gas::{Composition, PerComponent, molar_mass_of};
use crate::math::{Instructions, LaneBlock, Lanes};

/// The residual Helmholtz energy αʳ = aʳ/(RT) and its derivatives,
///
/// Aₘₙ = (1/T)ᵐ ρⁿ ∂ᵐ⁺ⁿαʳ/∂(1/T)ᵐ∂ρⁿ,
///
/// so that Z = 1 + A₀₁, uʳ = RT A₁₀ and cvʳ = −R A₂₀.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Residual {
    pub a00: f64,
    pub a01: f64,
    pub a02: f64,
    pub a10: f64,
    pub a11: f64,
    pub a20: f64,
}

/// The Aₘₙ of third order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ThirdOrder {
    pub a03: f64,
    pub a12: f64,
    pub a21: f64,
    pub a30: f64,
}

/// States side by side. An equation finds their densities from their pressures, or takes the densities as given.
#[derive(Default)]
#[repr(align(64))]
pub(crate) struct StateLanes {
    pub t: LaneBlock,
    pub p: LaneBlock,
    pub rho: LaneBlock,
    residuals: Lanes<6>,
    third_orders: Lanes<4>,
}

impl StateLanes {
    #[inline(always)]
    pub fn residual(&self, lane: usize) -> Residual {
        let [a00, a01, a02, a10, a11, a20] = self.residuals.get(lane);
        Residual { a00, a01, a02, a10, a11, a20 }
    }

    #[inline(always)]
    pub fn third_order(&self, lane: usize) -> ThirdOrder {
        let [a03, a12, a21, a30] = self.third_orders.get(lane);
        ThirdOrder { a03, a12, a21, a30 }
    }

    #[inline(always)]
    pub(super) fn set_residual(&mut self, lane: usize, Residual { a00, a01, a02, a10, a11, a20 }: Residual) {
        self.residuals.set(lane, [a00, a01, a02, a10, a11, a20]);
    }

    #[inline(always)]
    pub(super) fn set_third_order(&mut self, lane: usize, ThirdOrder { a03, a12, a21, a30 }: ThirdOrder) {
        self.third_orders.set(lane, [a03, a12, a21, a30]);
    }
}

/// Roughly the critical point that the gas would have if it stayed one fluid of fixed composition.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ReducingPoint {
    /// K.
    pub temperature: f64,
    /// mol/m³.
    pub density: f64,
}

impl ReducingPoint {
    /// The temperature above which no isotherm has a loop, so that a pressure has one density. K.
    pub fn loop_free(self) -> f64 {
        1.12 * self.temperature
    }

    /// Whether `rho` is sure to be the only density at its pressure and `t`.
    #[inline]
    pub fn is_plain(self, t: f64, rho: f64) -> bool {
        t >= self.loop_free() && rho < 3.0 * self.density
    }

    /// Whether a stable `rho` is sure to lie on the branch of the isotherm that starts at zero density.
    #[inline]
    pub fn is_thin(self, t: f64, rho: f64) -> bool {
        t >= 0.8 * self.temperature && rho < 0.25 * self.density
    }

    /// Whether a single phase at `t` and `rho` is called a liquid.
    pub fn is_liquid(self, t: f64, rho: f64) -> bool {
        t < self.temperature && rho > self.density
    }
}

/// An equation of state for one composition. Temperatures are in K, pressures in Pa, densities in mol/m³.
pub(crate) trait Helmholtz {
    /// αʳ and its derivatives. NaN where the equation has no value.
    fn residual(&self, t: f64, rho: f64) -> Residual;

    /// [`Self::residual`] with the next derivatives, if they come cheaply. A flash then takes half the steps.
    fn to_third_order(&self, _t: f64, _rho: f64) -> Option<(Residual, ThirdOrder)> {
        None
    }

    fn scale(&self) -> ReducingPoint;

    /// No state is denser than this.
    fn densest(&self) -> f64 {
        4.5 * self.scale().density
    }

    /// The mechanically stable density at `t` and `p`, with the residual there.
    fn root(&self, t: f64, p: f64, root: Root) -> Option<(f64, Residual)> {
        let rho = roots::density(self, t, p, root, &|rho| {
            let residual = self.residual(t, rho);
            [residual.a00, residual.a01, residual.a02]
        })?;
        Some((rho, self.residual(t, rho)))
    }

    /// [`Self::root`] for many states at once, if the equation is written for SIMD lanes. The result is the same
    /// to the bit wherever [`ReducingPoint::is_plain`] holds for it, and means nothing elsewhere.
    fn roots(&self, _instructions: Instructions, _states: &mut StateLanes) -> bool {
        false
    }

    /// [`Self::to_third_order`] for many states at once, to the bit, if the equation is written for SIMD lanes.
    fn to_third_orders(&self, _instructions: Instructions, _states: &mut StateLanes) -> bool {
        false
    }

    /// J/(mol K). A standard's check values hold only with its own.
    fn gas_constant(&self) -> f64 {
        GAS_CONSTANT
    }

    /// kg/mol of the `composition` that the equation was built for.
    fn molar_mass(&self, composition: &Composition) -> f64 {
        composition.mean(molar_mass_of)
    }

    /// ln φ of each component at the equation's own composition, if it tells components apart. `residual` is the
    /// one at this state.
    fn ln_phi(&self, _t: f64, _rho: f64, _residual: &Residual) -> Option<PerComponent> {
        None
    }

    /// Fugacities at any composition, if the equation describes phase equilibrium.
    fn fugacity(&self) -> Option<&dyn Fugacity> {
        None
    }
}
