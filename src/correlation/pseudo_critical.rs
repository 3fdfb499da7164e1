//! The point by which a mixture's temperature and pressure are reduced.

use crate::gas::{CRITICAL, Component, Composition};
use crate::math::polynomial;
use crate::quantity::PSI;

/// One degree Rankine, K. The published constants are in °R and psia.
const RANKINE: f64 = 5.0 / 9.0;

/// A rule for the pseudo-critical point of a mixture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PseudoCritical {
    /// Kay: mole-fraction means.
    #[default]
    Kay,
    /// Stewart, Burkhardt and Voo.
    Sbv,
    /// Stewart, Burkhardt and Voo with Sutton's change for the heptanes and heavier.
    Ssbv,
    /// Sutton's correlation with the relative density.
    RelativeDensity,
}

/// A shift of the pseudo-critical point for what is not a hydrocarbon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SourCorrection {
    /// Wichert and Aziz: carbon dioxide and hydrogen sulfide.
    WichertAziz,
    /// Carr, Kobayashi and Burrows: those two and nitrogen, for a point found from the relative density.
    CarrKobayashiBurrows,
}

/// A pseudo-critical temperature and pressure, in °R and psia.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct RankinePoint {
    rankine: f64,
    psia: f64,
}

/// The mole fractions that the corrections need.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Impurities {
    pub carbon_dioxide: f64,
    pub hydrogen_sulfide: f64,
    pub nitrogen: f64,
}

impl PseudoCritical {
    /// Every rule.
    pub const ALL: &'static [Self] = &[Self::Kay, Self::Sbv, Self::Ssbv, Self::RelativeDensity];

    /// The name on the command line.
    pub fn id(self) -> &'static str {
        ["kay", "sbv", "ssbv", "relative-density"][self as usize]
    }

    pub(super) fn point(self, composition: &Composition, relative_density: f64) -> RankinePoint {
        let kay = composition.pseudo_critical();
        match self {
            Self::Kay => RankinePoint::from_si(kay.temperature, kay.pressure),
            Self::Sbv | Self::Ssbv => stewart(composition, self == Self::Ssbv),
            Self::RelativeDensity => RankinePoint::from_relative_density(relative_density),
        }
    }
}

impl SourCorrection {
    /// Every correction.
    pub const ALL: &'static [Self] = &[Self::WichertAziz, Self::CarrKobayashiBurrows];

    /// The name on the command line.
    pub fn id(self) -> &'static str {
        ["wichert-aziz", "carr-kobayashi-burrows"][self as usize]
    }

    pub(super) fn apply(self, point: RankinePoint, impurities: Impurities) -> RankinePoint {
        let Impurities { carbon_dioxide: co2, hydrogen_sulfide: h2s, nitrogen: n2 } = impurities;
        match self {
            Self::WichertAziz => {
                let acid = co2 + h2s;
                let shift = 120.0 * (acid.powf(0.9) - acid.powf(1.6)) + 15.0 * (h2s.sqrt() - h2s.powi(4));
                let rankine = point.rankine - shift;
                RankinePoint {
                    rankine,
                    psia: point.psia * rankine / (point.rankine + h2s * (1.0 - h2s) * shift),
                }
            }
            Self::CarrKobayashiBurrows => RankinePoint {
                rankine: point.rankine - 80.0 * co2 + 130.0 * h2s - 250.0 * n2,
                psia: point.psia + 440.0 * co2 + 600.0 * h2s - 170.0 * n2,
            },
        }
    }
}

impl RankinePoint {
    fn from_si(temperature: f64, pressure: f64) -> Self {
        Self { rankine: temperature / RANKINE, psia: pressure / PSI }
    }

    fn of_component(index: usize) -> Self {
        Self::from_si(CRITICAL[index].temperature, CRITICAL[index].pressure)
    }

    /// Sutton (1985), from the molar mass over that of air.
    pub fn from_relative_density(g: f64) -> Self {
        Self { rankine: polynomial(&[169.2, 349.5, -74.0], g), psia: polynomial(&[756.8, -131.0, -3.6], g) }
    }

    /// K and Pa.
    pub fn si(self) -> (f64, f64) {
        (self.rankine * RANKINE, self.psia * PSI)
    }
}

/// J = ⅓ Σ y Tc/Pc + ⅔ (Σ y √(Tc/Pc))², K = Σ y Tc/√Pc, Tpc = K²/J, Ppc = Tpc/J.
fn stewart(composition: &Composition, with_sutton: bool) -> RankinePoint {
    let mean = |term: fn(RankinePoint) -> f64| composition.mean(|i| term(RankinePoint::of_component(i)));
    let mut j =
        mean(|c| c.rankine / c.psia) / 3.0 + 2.0 / 3.0 * mean(|c| (c.rankine / c.psia).sqrt()).powi(2);
    let mut k = mean(|c| c.rankine / c.psia.sqrt());

    let heavy = Component::NHeptane as usize..=Component::NDecane as usize;
    let heavy_sum = |term: fn(RankinePoint) -> f64| {
        composition.mean(|i| if heavy.contains(&i) { term(RankinePoint::of_component(i)) } else { 0.0 })
    };
    let y = heavy_sum(|_| 1.0);
    if with_sutton && y > 0.0 {
        // The heptanes and heavier count as one component, with their mean critical point.
        let (tc, pc) = (heavy_sum(|c| c.rankine) / y, heavy_sum(|c| c.psia) / y);
        let f = (y / 3.0 + 2.0 / 3.0 * y * y) * tc / pc;
        j -= f * (0.6081 + 1.1325 * f - 14.004 * y + 64.434 * y * y);
        k -= tc / pc.sqrt() * polynomial(&[0.0, 0.3129, -4.8156, 27.3751], y);
    }
    RankinePoint { rankine: k * k / j, psia: k * k / (j * j) }
}
