//! What phase equilibrium asks of an equation of state: fugacity coefficients at any composition.

use crate::gas::PerComponent;

/// Which density to take where an isotherm reaches a pressure more than once. Where it does so only once,
/// all three give that density.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Root {
    /// On the branch that starts at zero density.
    Vapor,
    /// On the branch that rises without end.
    Liquid,
    /// Whichever of the two has the lower Gibbs energy.
    Stable,
}

/// One homogeneous phase at a temperature and pressure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fugacities {
    /// mol/m³.
    pub density: f64,
    /// ln φ of each component of the gas that the model was built for. The other entries mean nothing.
    pub ln_phi: PerComponent,
}

/// An equation of state that can describe both a liquid and its vapour.
pub(crate) trait Fugacity {
    /// The phase of mole fractions `x` at `t` (K) and `p` (Pa), or `None` if no density gives that pressure.
    ///
    /// `x` sums to one and is zero for every component that is absent from the gas the model was built for.
    /// It may be zero for others too.
    fn fugacities(&self, t: f64, p: f64, x: &PerComponent, root: Root) -> Option<Fugacities>;

    /// [`Self::fugacities`] of a `vapor` and a `liquid`, each on its own branch.
    fn of_both(
        &self,
        t: f64,
        p: f64,
        vapor: &PerComponent,
        liquid: &PerComponent,
    ) -> Option<[Fugacities; 2]> {
        Some([self.fugacities(t, p, vapor, Root::Vapor)?, self.fugacities(t, p, liquid, Root::Liquid)?])
    }

    /// The pressure at `t` and the molar density `rho`, and each ∂(n αʳ)/∂nᵢ = ln φᵢ + ln Z.
    fn potentials(&self, t: f64, rho: f64, x: &PerComponent) -> (f64, PerComponent);
}
