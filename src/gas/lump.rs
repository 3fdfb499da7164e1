//! How a lump such as `C6+` is divided among the normal alkanes.

use std::fmt;
use std::str::FromStr;

use super::Component::{self, *};
use super::iso6976_tables::ROWS;
use super::names::STRANGERS;
use super::{Composition, PerComponent};
use crate::outcome::Problem;
use crate::text::{plain, printable};

/// The alkanes that a lump can hold, lightest first.
const ALKANES: [Component; 9] =
    [Ethane, Propane, NButane, NPentane, NHexane, NHeptane, NOctane, NNonane, NDecane];

/// The shares that gas chromatographs call 47/35/17: code 108 in the manual of Emerson's FloBoss S600+.
const CHROMATOGRAPH_SHARES: [f64; 3] = [47.466, 35.340, 17.194];
/// The geometric ratios that reproduce the dew points of extended analyses, for `C6+` and for heavier lumps.
const HEXANES_PLUS_RATIO: f64 = 0.35;
const HEAVIER_RATIO: f64 = 0.3;

/// A rule that divides a lump among the normal alkanes, from its lightest member up to decane.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum LumpSplit {
    /// 47/35/17 for `C6+`, and geometric for any other lump.
    #[default]
    Usual,
    /// All of it counts as its lightest member.
    Lightest,
    /// Each alkane has this ratio to the one before it, by mole. `None` takes the usual ratio for the lump.
    Geometric(Option<f64>),
    /// Mole shares, from the lightest member on. Any that would pass decane count as decane.
    Shares(Vec<f64>),
}

impl LumpSplit {
    /// The two splits between which the warning about a lump reports the dew point.
    pub const LIGHT_AND_HEAVY: [Self; 2] = [Self::Lightest, Self::Geometric(Some(0.5))];

    /// The same rule for a lump that starts at `lightest`, with its defaults filled in.
    fn resolved(&self, lightest: Component) -> Self {
        match self {
            _ if lightest == NDecane => Self::Lightest,
            Self::Usual if lightest == NHexane => Self::Shares(CHROMATOGRAPH_SHARES.to_vec()),
            Self::Usual | Self::Geometric(None) => {
                let is_heavier = matches!(lightest, NHeptane | NOctane | NNonane);
                Self::Geometric(Some(if is_heavier { HEAVIER_RATIO } else { HEXANES_PLUS_RATIO }))
            }
            stated => stated.clone(),
        }
    }

    /// The members of a lump that starts at `lightest`, with mole shares that sum to one.
    fn members(&self, lightest: Component) -> Vec<(Component, f64)> {
        let Some(first) = ALKANES.iter().position(|&alkane| alkane == lightest) else {
            return vec![(lightest, 1.0)];
        };
        let alkanes = &ALKANES[first..];
        let mut weights = vec![0.0; alkanes.len()];
        match self.resolved(lightest) {
            Self::Geometric(Some(ratio)) => {
                weights.iter_mut().zip(0..).for_each(|(weight, step)| *weight = ratio.powi(step));
            }
            Self::Shares(shares) => {
                for (position, share) in shares.iter().enumerate() {
                    weights[position.min(alkanes.len() - 1)] += share;
                }
            }
            _ => weights[0] = 1.0,
        }
        let sum: f64 = weights.iter().sum();
        let members = alkanes.iter().zip(weights).map(|(&alkane, weight)| (alkane, weight / sum));
        members.filter(|&(_, share)| share > 0.0).collect()
    }
}

impl FromStr for LumpSplit {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let rule = plain(text).trim().to_lowercase();
        let refuse = |help: &str| Problem::new(format!("`{}` is not a split", printable(text))).help(help);
        let number = |text: &str| text.trim().parse::<f64>().ok();
        match (rule.as_str(), rule.strip_prefix("geometric")) {
            ("lightest", _) => Ok(Self::Lightest),
            ("47/35/17", _) => Ok(Self::Shares(CHROMATOGRAPH_SHARES.to_vec())),
            (_, Some("")) => Ok(Self::Geometric(None)),
            (_, Some(ratio)) => match number(ratio) {
                Some(ratio) if (0.01..=1.0).contains(&ratio) => Ok(Self::Geometric(Some(ratio))),
                _ => Err(refuse("write a ratio from 0.01 to 1, such as \"geometric 0.4\"")),
            },
            _ if rule.contains('/') => {
                let is_share = |share: &f64| *share == 0.0 || (1e-6..=100.0).contains(share);
                let shares: Option<Vec<f64>> =
                    rule.split('/').map(|share| number(share).filter(is_share)).collect();
                let is_complete =
                    |shares: &Vec<f64>| shares.len() <= ALKANES.len() && shares.iter().sum::<f64>() > 0.0;
                shares.filter(is_complete).map(Self::Shares).ok_or_else(|| {
                    refuse("write up to nine mole shares from 0 to 100, the lightest first, such as \"60/30/10\"")
                })
            }
            _ => Err(refuse(
                "write shares such as \"47/35/17\", or \"geometric\", \"geometric 0.4\" or \"lightest\"",
            )),
        }
    }
}

impl fmt::Display for LumpSplit {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Usual => formatter.write_str("47/35/17"),
            Self::Shares(shares) if *shares == CHROMATOGRAPH_SHARES => Self::Usual.fmt(formatter),
            Self::Shares(shares) => {
                formatter.write_str(&shares.iter().map(f64::to_string).collect::<Vec<_>>().join("/"))
            }
            Self::Lightest => formatter.write_str("lightest"),
            Self::Geometric(None) => formatter.write_str("geometric"),
            Self::Geometric(Some(ratio)) => write!(formatter, "geometric {ratio}"),
        }
    }
}

/// A line of an analysis that stands for an alkane and everything heavier.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Lump {
    pub label: String,
    pub lightest: Component,
    /// Its share of the analysis, by mole or by mass as the analysis is.
    pub amount: f64,
}

/// A line of an analysis that was counted as other components.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Assignment {
    pub label: String,
    /// The components that it went to, each with the mole fraction of the gas that it got.
    pub parts: Vec<(Component, f64)>,
    /// The rule that divided it, if it is a lump.
    pub split: Option<LumpSplit>,
}

impl Assignment {
    /// The mole fraction of the whole line.
    pub fn fraction(&self) -> f64 {
        self.parts.iter().map(|(_, fraction)| fraction).sum()
    }
}

/// The label, and for a lump its split: `C6+ (split 47/35/17)`.
impl fmt::Display for Assignment {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.label)?;
        self.split.iter().try_for_each(|split| write!(formatter, " (split {split})"))
    }
}

/// An analysis with its lumps still whole, from which any split gives a composition.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct UnsplitAnalysis {
    /// The moles of everything but the lumps. They include `strangers`, under the components that host them.
    pub moles: PerComponent,
    pub strangers: [f64; STRANGERS],
    /// The substances that count as another component, with their moles.
    pub substitutes: Vec<(String, Component, f64)>,
    pub lumps: Vec<Lump>,
    pub by_mass: bool,
}

impl UnsplitAnalysis {
    pub fn split(&self, rule: &LumpSplit) -> (Composition, Vec<Assignment>) {
        let mut moles = self.moles;
        let substitute = |(label, component, moles): &(String, Component, f64)| Assignment {
            label: label.clone(),
            parts: vec![(*component, *moles)],
            split: None,
        };
        let mut assigned: Vec<Assignment> = self.substitutes.iter().map(substitute).collect();
        for lump in &self.lumps {
            let mut parts = rule.members(lump.lightest);
            let molar_mass: f64 =
                parts.iter().map(|&(alkane, share)| share * ROWS[alkane as usize].molar_mass).sum();
            let lump_moles = if self.by_mass { lump.amount / molar_mass } else { lump.amount };
            for (alkane, share) in &mut parts {
                *share *= lump_moles;
                moles[*alkane as usize] += *share;
            }
            assigned.push(Assignment {
                label: lump.label.clone(),
                parts,
                split: Some(rule.resolved(lump.lightest)),
            });
        }
        let total: f64 = moles.iter().sum();
        assigned.iter_mut().flat_map(|line| &mut line.parts).for_each(|(_, moles)| *moles /= total);
        (Composition::from_moles(&moles, &self.strangers), assigned)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_reads_back_as_it_is_shown() {
        for text in ["47/35/17", "60/30/10", "50/0/50", "geometric", "geometric 0.4", "lightest"] {
            assert_eq!(text.parse::<LumpSplit>().unwrap().to_string(), text);
        }
        for text in
            ["", "50", "50/", "0/0", "50/-1", "nan/1", "1e999/1", "geometric 0", "geometric inf", "heavy"]
        {
            assert!(text.parse::<LumpSplit>().is_err(), "{text}");
        }
    }

    #[test]
    fn shares_beyond_decane_count_as_decane() {
        let rule: LumpSplit = "50/25/25".parse().unwrap();
        assert_eq!(rule.members(NNonane), [(NNonane, 0.5), (NDecane, 0.5)]);
    }
}
