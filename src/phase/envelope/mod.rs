//! The phase envelope: the dew and bubble lines, and the points that characterise them.

mod boundary;
mod trace;

use boundary::{BoundaryNode, PhaseBoundary};
use trace::{critical_between, interpolate};

use super::Gas;
use crate::flash::{FlashError, FlashErrorKind};
use crate::outcome::{Envelope, EnvelopePoint};

/// The pressures between which the lines are followed, Pa.
const LOWEST_PRESSURE: f64 = 5e4;
const HIGHEST_PRESSURE: f64 = 100e6;

impl Gas {
    /// The phase envelope. An equation with no liquid takes it from its [`DewModel`](super::DewModel). Solids are not considered.
    ///
    /// ```
    /// use gasworks::{Eos, Gas};
    ///
    /// let envelope = Gas::new("kangan".parse()?, Eos::Gerg2008).envelope()?;
    /// let warmest = envelope.cricondentherm.expect("a natural gas has one");
    /// println!("no condensate above {:.1} K", warmest.temperature);
    /// assert!(envelope.dew_line.iter().all(|point| point.temperature <= warmest.temperature));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn envelope(&self) -> Result<Envelope, FlashError> {
        self.envelope_above(0.0)
    }

    /// The envelope, which may end once it is past its top and below `coldest` (K). That halves the work.
    pub(super) fn envelope_above(&self, coldest: f64) -> Result<Envelope, FlashError> {
        let boundary = PhaseBoundary { feed: self.feed(), coldest };
        let mut runs = boundary.runs_from_dew_line();
        if runs.is_empty() {
            let message = format!("the dew line could not be found by {}", self.envelope_title());
            return Err(FlashError::new(
                FlashErrorKind::NotConverged,
                message,
                "use another equation of state",
            ));
        }
        let is_enough = |run: &Vec<BoundaryNode>| {
            critical_index(run).is_some() || run.last().is_some_and(|end| boundary.is_unwanted(end))
        };
        if !runs.iter().any(is_enough) {
            runs.extend(boundary.run_from_bubble_line());
        }
        Ok(Envelope::of(&runs))
    }
}

/// The first node past a critical point.
fn critical_index(run: &[BoundaryNode]) -> Option<usize> {
    (1..run.len()).find(|&k| critical_between(&run[k - 1], &run[k]).is_some())
}

fn is_closed(run: &[BoundaryNode]) -> bool {
    run.last().is_some_and(|last| !last.dew && last.p < 2.5 * LOWEST_PRESSURE && last.t < run[0].t + 5.0)
}

/// How many nodes come before the run turns metastable for good. A shorter stretch is the loop that a line
/// makes where it crosses a narrow band of three phases.
fn stable_length(run: &[BoundaryNode]) -> usize {
    const LONGEST_LOOP: usize = 40;
    (0..run.len())
        .find(|&k| run[k..].iter().take(LONGEST_LOOP).all(|node| node.metastable))
        .unwrap_or(run.len())
}

impl PhaseBoundary<'_> {
    /// The boundary from the dew point at the lowest pressure. It takes a new run wherever a liquid of another
    /// kind comes to condense first, as carbon dioxide may before traces of heavy ends.
    fn runs_from_dew_line(&self) -> Vec<Vec<BoundaryNode>> {
        let (mut runs, mut from) = (Vec::new(), Some(LOWEST_PRESSURE));
        while let Some(start) = from.filter(|_| runs.len() < 4).and_then(|p| self.dew_point(p)) {
            let mut run = self.trace(start);
            let critical = critical_index(&run);
            let length = if is_closed(&run) { run.len() } else { stable_length(&run).max(1) };
            let lost = run.get(length).filter(|lost| critical.is_none() && lost.pressure_slope > 0.0);
            from = lost.map(|lost| lost.p);
            run.truncate(length.max(critical.map_or(0, |k| k + 1)));
            runs.push(run);
        }
        runs
    }

    /// The boundary on both sides of a bubble point, in the direction of the dew line's runs.
    fn run_from_bubble_line(&self) -> Option<Vec<BoundaryNode>> {
        let start = self.bubble_point()?;
        let [mut warmer, mut colder] = [start.clone(), start.reversed()].map(|start| self.trace(start));
        let kept = critical_index(&warmer).map_or(0, |k| k + 1);
        warmer.truncate(kept + warmer[kept..].iter().take_while(|node| !node.metastable).count());
        colder.truncate(stable_length(&colder));
        Some(warmer.into_iter().rev().map(BoundaryNode::reversed).chain(colder.into_iter().skip(1)).collect())
    }
}

impl Envelope {
    fn of(runs: &[Vec<BoundaryNode>]) -> Self {
        let (dew_line, bubble_line, critical_point, cricondentherm, cricondenbar, closed) =
            Default::default();
        let mut envelope =
            Self { dew_line, bubble_line, critical_point, cricondentherm, cricondenbar, closed };
        let mut turns = Vec::new();
        for run in runs {
            for (k, node) in run.iter().enumerate() {
                if let Some(before) = run[..k].last() {
                    envelope.add_between(before, node, &mut turns);
                }
                if node.dew { &mut envelope.dew_line } else { &mut envelope.bubble_line }.push(node.point());
            }
        }
        let highest = |of: fn(&EnvelopePoint) -> f64| {
            let stable = turns.iter().filter(|point| !point.metastable);
            let top = stable.max_by(|a, b| of(a).total_cmp(&of(b))).copied();
            let mut nodes = runs.iter().flatten().filter(|node| !node.metastable);
            top.filter(|top| nodes.all(|node| of(&node.point()) <= of(top)))
        };
        envelope.cricondentherm = highest(|point| point.temperature);
        envelope.cricondenbar = highest(|point| point.pressure);
        let end = envelope.bubble_line.last();
        envelope.closed = end.is_some_and(|end| end.pressure < 2.0 * LOWEST_PRESSURE);
        envelope
    }

    /// Takes the critical point between two nodes, and into `turns` any stretch that holds a maximum.
    fn add_between(&mut self, a: &BoundaryNode, b: &BoundaryNode, turns: &mut Vec<EnvelopePoint>) {
        const SAMPLES: u32 = 200;
        let turning = |slope: fn(&BoundaryNode) -> f64| slope(a) >= 0.0 && slope(b) <= 0.0;
        if turning(BoundaryNode::temperature_slope) || turning(|node| node.pressure_slope) {
            turns.extend([a.point(), b.point()]);
            turns.extend((1..SAMPLES).map(|k| interpolate(a, b, f64::from(k) / f64::from(SAMPLES))));
        }
        if let Some(critical) = critical_between(a, b).filter(|_| self.critical_point.is_none()) {
            self.critical_point = Some(critical);
            turns.push(critical);
            self.dew_line.extend((!critical.metastable).then_some(critical));
            self.bubble_line.push(critical);
        }
    }
}
