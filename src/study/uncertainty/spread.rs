//! The mean, deviation and percentiles of any number of samples, in a fixed amount of memory.
//!
//! The first [`MOST_KEPT`] samples are kept, and their percentiles are exact. Beyond that they become the edges of
//! bins that each hold about a thousandth of the samples, whatever the shape of the distribution, so a
//! percentile is off by less than that share of the samples.

const MOST_KEPT: usize = 16_384;
const BINS: usize = 1024;

#[derive(Clone, Default)]
pub(super) struct Spread {
    pub count: u64,
    mean: f64,
    /// The sum of squared deviations, by Welford's update.
    squares: f64,
    kept: Vec<f64>,
    /// The edges of the bins, in rising order and without repeats.
    edges: Vec<f64>,
    /// The number of samples below the first edge, on it, between it and the next, and so on. Samples on an edge are
    /// counted separately, so a value that many samples share, such as a duty of zero, stays exact.
    counts: Vec<u64>,
    least: f64,
    most: f64,
}

/// A rising curve through points `(rank, value)`, with ranks from 0 to 1.
pub(super) struct Percentiles {
    points: Vec<(f64, f64)>,
}

impl Spread {
    pub fn add(&mut self, value: f64) {
        if self.count == 0 {
            (self.least, self.most) = (value, value);
        }
        (self.least, self.most) = (self.least.min(value), self.most.max(value));
        self.count += 1;
        let deviation = value - self.mean;
        self.mean += deviation / self.count as f64;
        self.squares += deviation * (value - self.mean);

        if self.kept.len() == MOST_KEPT {
            let mut kept = std::mem::take(&mut self.kept);
            kept.sort_by(f64::total_cmp);
            self.edges = kept.iter().step_by(MOST_KEPT / BINS).chain(kept.last()).copied().collect();
            self.edges.dedup();
            self.counts = vec![0; 2 * self.edges.len() + 1];
            kept.into_iter().for_each(|value| self.bin(value));
        }
        if self.edges.is_empty() { self.kept.push(value) } else { self.bin(value) }
    }

    fn bin(&mut self, value: f64) {
        let below = self.edges.partition_point(|&edge| edge < value);
        self.counts[2 * below + usize::from(self.edges.get(below) == Some(&value))] += 1;
    }

    pub fn mean(&self) -> f64 {
        if self.count == 0 { f64::NAN } else { self.mean }
    }

    /// The sample standard deviation, with n − 1 in the denominator.
    pub fn std(&self) -> f64 {
        if self.count < 2 { f64::NAN } else { (self.squares / (self.count - 1) as f64).sqrt() }
    }

    /// Whether the samples differ by more than a solver's rounding. The rounding is relative to the mean, or to
    /// `floor` if that is larger.
    pub fn varies(&self, floor: f64) -> bool {
        self.std() > 1e-8 * self.mean.abs().max(floor)
    }

    pub fn percentiles(&self) -> Percentiles {
        let last = self.count.saturating_sub(1).max(1) as f64;
        let mut sorted = self.kept.clone();
        sorted.sort_by(f64::total_cmp);
        let mut points: Vec<_> =
            sorted.into_iter().enumerate().map(|(rank, value)| (rank as f64 / last, value)).collect();
        if !self.edges.is_empty() {
            points.push((0.0, self.least));
            let mut passed = 0;
            for (&edge, counts) in self.edges.iter().zip(self.counts.chunks(2)) {
                points.push(((passed + counts[0]) as f64 / last, edge));
                passed += counts[0] + counts[1];
                points.push(((passed - 1) as f64 / last, edge));
            }
            points.push((1.0, self.most));
        }
        Percentiles { points }
    }
}

impl Percentiles {
    /// The value at `rank`, interpolated as a spreadsheet's PERCENTILE does; NaN without samples.
    pub fn at(&self, rank: f64) -> f64 {
        let next = self.points.partition_point(|&(known, _)| known < rank);
        match (next.checked_sub(1).map(|before| self.points[before]), self.points.get(next).copied()) {
            (Some((r0, v0)), Some((r1, v1))) => v0 + (v1 - v0) * (rank - r0) / (r1 - r0),
            (Some((_, value)), None) | (None, Some((_, value))) => value,
            (None, None) => f64::NAN,
        }
    }

    /// The share of the samples below `value`.
    fn rank_of(&self, value: f64) -> f64 {
        let next = self.points.partition_point(|&(_, known)| known < value);
        match (next.checked_sub(1).map(|before| self.points[before]), self.points.get(next)) {
            (Some((r0, v0)), Some(&(r1, v1))) => r0 + (r1 - r0) * (value - v0) / (v1 - v0),
            (Some(_), None) => 1.0,
            (None, _) => 0.0,
        }
    }

    /// `bins` equal bins `(from, to, share)`. A thousandth at either end is left out, so that one far sample
    /// does not squeeze the rest into one bin.
    pub fn histogram(&self, bins: usize) -> Vec<(f64, f64, f64)> {
        let (low, high) = (self.at(0.001), self.at(0.999));
        let edge = |bin: usize| {
            if bin == bins { high.next_up() } else { low + (high - low) * bin as f64 / bins as f64 }
        };
        let bin = |bin| (edge(bin), edge(bin + 1), self.rank_of(edge(bin + 1)) - self.rank_of(edge(bin)));
        (0..if high > low { bins } else { 0 }).map(bin).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::halton::Halton;

    fn spread_of(values: impl IntoIterator<Item = f64>) -> Spread {
        let mut spread = Spread::default();
        values.into_iter().for_each(|value| spread.add(value));
        spread
    }

    #[test]
    fn a_few_samples_are_exact() {
        let spread = spread_of([4.0, 1.0, 2.0, 9.0]);
        assert_eq!(spread.mean(), 4.0);
        assert!((spread.std() - (38.0_f64 / 3.0).sqrt()).abs() < 1e-14);
        assert_eq!([0.0, 0.5, 1.0].map(|rank| spread.percentiles().at(rank)), [1.0, 3.0, 9.0]);
        assert!(spread_of([]).percentiles().at(0.5).is_nan());
    }

    #[test]
    fn many_samples_keep_their_percentiles_in_fixed_memory() {
        // Zero for three samples in ten, then the endless tail of 1 / (1 − u).
        let value = |share: f64| if share < 0.3 { 0.0 } else { 1.0 / (1.0 - share) };
        let halton = Halton::new(3, 1);
        let spread = spread_of((0..300_000).map(|index| value(halton.at(index, 2))));
        assert!(spread.kept.is_empty() && spread.edges.len() <= BINS + 1);
        let percentiles = spread.percentiles();
        assert_eq!(percentiles.at(0.05), 0.0);
        for rank in [0.5, 0.95] {
            assert!((percentiles.at(rank) / value(rank) - 1.0).abs() < 2e-4, "{rank}");
        }
        let shown: f64 = percentiles.histogram(40).iter().map(|(.., share)| share).sum();
        assert!((shown - 0.999).abs() < 1e-4, "{shown}");
    }
}
