//! The density at a temperature and pressure, on a chosen branch of the isotherm.
//!
//! Between its spinodals a multiparameter equation swings through loops that look stable and are no state of
//! matter. Newton's method lands on them. So the search starts where the branch is certain, at zero density or
//! in the compressed liquid, and walks along it in steps that are checked against the slopes at both ends.

use super::{Helmholtz, Root};

/// A₀₀, A₀₁ and A₀₂ at a density.
pub(super) type Along<'a> = &'a dyn Fn(f64) -> [f64; 3];

/// A point of the isotherm, with pressures divided by RT.
#[derive(Clone, Copy)]
struct IsothermPoint {
    rho: f64,
    /// The pressure here less the one sought.
    excess: f64,
    slope: f64,
    /// g/(RT) at the pressure sought, less what depends on temperature alone and less ln ρ.
    gibbs: f64,
}

struct Walk<'a> {
    along: Along<'a>,
    /// p/(RT).
    target: f64,
    critical: f64,
    densest: f64,
    may_loop: bool,
}

/// The density at which `equation`, whose isotherm at `t` is `along`, gives `p`.
pub(super) fn density<H: Helmholtz + ?Sized>(
    equation: &H,
    t: f64,
    p: f64,
    root: Root,
    along: Along,
) -> Option<f64> {
    let scale = equation.scale();
    let target = p / (equation.gas_constant() * t);
    let may_loop = t < scale.loop_free();
    Walk { along, target, critical: scale.density, densest: equation.densest(), may_loop }.choose(root)
}

impl Walk<'_> {
    fn choose(&self, root: Root) -> Option<f64> {
        let point = match root {
            _ if !self.may_loop => self.vapor(),
            Root::Vapor => self.vapor().or_else(|| self.liquid()),
            Root::Liquid => self.liquid().or_else(|| self.vapor()),
            Root::Stable => match (self.vapor(), self.liquid()) {
                (Some(vapor), Some(liquid)) if liquid.gibbs + (liquid.rho / vapor.rho).ln() < vapor.gibbs => {
                    Some(liquid)
                }
                (vapor, liquid) => vapor.or(liquid),
            },
        };
        point.map(|point| point.rho)
    }

    fn at(&self, rho: f64) -> IsothermPoint {
        let [a00, a01, a02] = (self.along)(rho);
        let excess = rho * (1.0 + a01) - self.target;
        IsothermPoint { rho, excess, slope: 1.0 + 2.0 * a01 + a02, gibbs: a00 + self.target / rho }
    }

    fn vapor(&self) -> Option<IsothermPoint> {
        self.walk(IsothermPoint { rho: 0.0, excess: -self.target, slope: 1.0, gibbs: 1.0 })
    }

    fn liquid(&self) -> Option<IsothermPoint> {
        let starts = [0.7, 0.8, 0.9, 0.97].into_iter().map(|share| self.at(share * self.densest));
        let mut stable = starts.filter(|start| start.slope > 0.0);
        self.walk(stable.next()?)
    }

    /// Follows the branch that `here` is on to the pressure sought. `None` if the branch ends first.
    fn walk(&self, mut here: IsothermPoint) -> Option<IsothermPoint> {
        let mut caution = 1.0;
        for _ in 0..200 {
            let newton = -here.excess / here.slope;
            if newton.abs() <= 1e-9 * here.rho {
                return Some(IsothermPoint { rho: here.rho + newton, ..here });
            }
            let reach = match self.may_loop {
                true if here.rho < 2.5 * self.critical => 0.2 * self.critical,
                true => 0.4 * self.critical,
                false => self.critical,
            };
            let step = newton.clamp(-reach.min(0.9 * here.rho), reach.min(0.5 * (self.densest - here.rho)));
            let next = self.at(here.rho + caution * step);
            if self.may_loop && !continues(here, next) || next.excess.is_nan() {
                caution *= 0.5;
            } else if (next.excess > 0.0) != (here.excess > 0.0) {
                return self.refine(here, next);
            } else if next.slope > 0.0 {
                (here, caution) = (next, 1.0);
            } else {
                // Towards a spinodal the isotherm bends away from its tangent, so a Newton step cannot have
                // passed over the root.
                return None;
            }
        }
        None
    }

    /// Newton's method kept between two points on either side of the root.
    fn refine(&self, before: IsothermPoint, mut here: IsothermPoint) -> Option<IsothermPoint> {
        let (mut low, mut high) = (before.rho.min(here.rho), before.rho.max(here.rho));
        for _ in 0..100 {
            let newton = -here.excess / here.slope;
            if here.slope > 0.0 && (newton.abs() <= 1e-9 * here.rho || high - low <= 1e-14 * high) {
                return Some(IsothermPoint { rho: (here.rho + newton).clamp(low, high), ..here });
            }
            let rho = here.rho + newton;
            here = self.at(if low < rho && rho < high { rho } else { 0.5 * (low + high) });
            *(if here.excess > 0.0 { &mut high } else { &mut low }) = here.rho;
        }
        None
    }
}

/// Whether no loop lies between two points: the chord is about as steep as the tangents at its ends.
fn continues(a: IsothermPoint, b: IsothermPoint) -> bool {
    let chord = (b.excess - a.excess) / (b.rho - a.rho);
    let (least, most) = (a.slope.min(b.slope), a.slope.max(b.slope));
    let close = (b.rho - a.rho).abs() < 1e-5 * a.rho;
    close || (least - 0.2 * least.abs() <= chord && chord <= 1.2 * most && b.slope <= 4.0 * a.slope)
}
