//! The temperature differences along a heat exchanger, and the duty that gives a wanted one.
//!
//! Heat capacities vary along the way, so the temperatures are compared at several sections and wherever a
//! phase changes, not only at the ends.

use super::In;
use super::side::{SECTIONS, Side};
use crate::equipment::{Run, Stream};
use crate::gas::Component;
use crate::math::brent;
use crate::outcome::Problem;

/// For a stream whose heat capacity changes much on the way, as it does near a critical point.
const FINE_SECTIONS: usize = 48;

/// The two streams after their pressure drops.
pub(super) struct Counterflow<'a> {
    warm: Side<'a>,
    cool: Side<'a>,
    /// Where the temperatures are compared.
    stations: Vec<Station>,
    /// Whether both have a state all the way to the greatest duty.
    pub reaches_most: bool,
}

/// A place along the exchanger.
#[derive(Clone, Copy, PartialEq)]
enum Station {
    /// This share of the duty from the warm inlet.
    Share(f64),
    /// Where that side starts or ends boiling, after so much heat, W. A pinch is often at one.
    WarmKink(f64),
    CoolKink(f64),
}

impl Station {
    /// The share of `duty` from the warm inlet. A kink that the duty does not reach counts as that side's outlet.
    fn along(self, duty: f64) -> f64 {
        match self {
            Self::Share(share) => share,
            Self::WarmKink(heat) => (heat / duty).min(1.0),
            Self::CoolKink(heat) => 1.0 - (heat / duty).min(1.0),
        }
    }
}

/// The temperature differences at one duty.
#[derive(Clone, Copy)]
pub(super) struct Profile {
    /// W.
    pub duty: f64,
    /// K.
    pub least: f64,
    /// Duty over conductance, K.
    pub mean: f64,
    /// The position among the stations of the one with the least difference.
    pub pinch: usize,
}

impl<'a> Counterflow<'a> {
    /// The pair, and the duty at which one stream leaves at the other's inlet temperature.
    pub fn new(run: &'a Run, warm: &'a Stream, cool: &'a Stream) -> Result<(Self, f64), Problem> {
        let has_water = |side: &Stream| side.fluid.composition().fraction(Component::Water) > 0.0;
        let may_boil = run.surroundings.eos.has_liquid() || has_water(warm) || has_water(cool);
        let (mut warm, mut cool) = (Side::new(run, warm), Side::new(run, cool));
        // A side that would leave the model's range on the way is no limit, if the other stops it before that.
        let most = match (warm.heat_to(cool.stream.state.t), cool.heat_to(warm.stream.state.t)) {
            (Ok(given), Ok(taken)) => given.min(taken),
            (Ok(most), Err(_)) | (Err(_), Ok(most)) => most,
            (Err(problem), Err(_)) => return Err(problem),
        };
        let (cooling, warming) = (warm.course(-most), cool.course(most));
        let (sections, reaches_most) =
            match warm.bends(&cooling).and_then(|bends| Ok(cool.bends(&warming)? || bends)) {
                Ok(false) => (SECTIONS, true),
                Ok(true) => (FINE_SECTIONS, true),
                // An effectiveness is a share of a duty that the model cannot follow the gas to.
                Err(problem) if run.args.has(In::Effectiveness) => return Err(problem),
                Err(_) => (FINE_SECTIONS, false),
            };
        let mut stations: Vec<Station> =
            (0..=sections).map(|section| Station::Share(section as f64 / sections as f64)).collect();
        if may_boil {
            stations.extend(warm.kinks(&cooling).into_iter().map(Station::WarmKink));
            stations.extend(cool.kinks(&warming).into_iter().map(Station::CoolKink));
        }
        Ok((Self { warm, cool, stations, reaches_most }, most))
    }

    /// The temperature difference at the share `along` of `duty` from the warm inlet.
    fn gap(&mut self, duty: f64, along: f64) -> Result<f64, Problem> {
        Ok(self.warm.after(-duty * along)?.t - self.cool.after(duty * (1.0 - along))?.t)
    }

    pub fn profile(&mut self, duty: f64) -> Result<Profile, Problem> {
        let mut places: Vec<(usize, f64)> =
            self.stations.iter().map(|station| station.along(duty)).enumerate().collect();
        places.sort_by(|(_, one), (_, other)| one.total_cmp(other));
        let (mut least, mut pinch, mut resistance, mut before) = (f64::INFINITY, 0, 0.0, None);
        for (station, along) in places {
            let gap = self.gap(duty, along)?;
            if gap < least {
                (least, pinch) = (gap, station);
            }
            // Each section's share of the duty over its logarithmic mean difference.
            if let Some((start, first_gap)) = before.replace((along, gap)) {
                let excess: f64 = first_gap / gap - 1.0;
                resistance +=
                    (along - start) / gap * if excess.abs() < 1e-12 { 1.0 } else { excess.ln_1p() / excess };
            }
        }
        Ok(Profile { duty, least, mean: if least > 0.0 { 1.0 / resistance } else { 0.0 }, pinch })
    }

    pub fn with_conductance(&mut self, ua: f64, most: f64) -> Result<Profile, Problem> {
        let duty = duty_where(most, |duty| Ok(ua * self.profile(duty)?.mean - duty))?;
        self.profile(duty)
    }

    /// The greatest duty up to `most` that leaves `approach` everywhere. It is sought for the two ends alone, and
    /// again with each station added that then proves to be closer.
    pub fn with_approach(&mut self, approach: f64, mut most: f64) -> Result<Profile, Problem> {
        let mut watched = vec![Station::Share(0.0), Station::Share(1.0)];
        loop {
            let excess = |duty: f64| {
                let mut gaps = watched.iter().map(|station| self.gap(duty, station.along(duty)));
                gaps.try_fold(f64::INFINITY, |least, gap| Ok(least.min(gap? - approach)))
            };
            most = duty_where(most, excess)?;
            let profile = match self.profile(most) {
                Ok(profile) => profile,
                // The model fails inside at this duty, and may not at the one that is sought.
                Err(_) if watched != self.stations => {
                    watched.clone_from(&self.stations);
                    continue;
                }
                Err(problem) => return Err(problem),
            };
            let pinch = self.stations[profile.pinch];
            if profile.least >= approach || watched.contains(&pinch) {
                return Ok(profile);
            }
            watched.push(pinch);
        }
    }
}

/// The greatest duty up to `most` at which `excess`, which falls as the duty rises, is not negative.
fn duty_where(most: f64, mut excess: impl FnMut(f64) -> Result<f64, Problem>) -> Result<f64, Problem> {
    let (mut low, mut low_excess, mut high) = (0.0, excess(0.0)?, most);
    if low_excess <= 0.0 {
        return Ok(0.0);
    }
    // The greatest duty may lie beyond the model, and the one that is sought well within it.
    let (mut trial, mut failure) = (most, None);
    for _ in 0..20 {
        match excess(trial) {
            Ok(found) if found < 0.0 => {
                return brent(excess, (low, low_excess), (trial, found), 1e-13 * most);
            }
            Ok(_) if failure.is_none() => break,
            Ok(found) => (low, low_excess) = (trial, found),
            Err(problem) => (high, failure) = (trial, Some(problem)),
        }
        trial = 0.5 * (low + high);
    }
    failure.map_or(Ok(most), Err)
}
