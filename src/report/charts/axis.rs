//! The range of an axis and where its ticks are.

use jiff::civil::{DateTime, date};
use jiff::{SignedDuration, Span, ToSpan};

use super::{Font, figure, grouped, typeset};

/// What an axis measures.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ChartAxis {
    /// The name of the quantity, with its unit.
    pub title: String,
    pub spacing: Spacing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spacing {
    Linear,
    /// Linear, and zero is in view.
    FromZero,
    /// Linear. If the data was clipped at this value, the axis starts there and not at a round number below it.
    CutAt(f64),
    /// Logarithmic, unless a value is not positive or the values span a factor of five or less.
    Logarithmic,
    /// Seconds since 1970 on the clock that the labels show.
    Dates,
}

impl ChartAxis {
    /// A linear axis. `unit` may be empty.
    pub fn new(name: &str, unit: &str) -> Self {
        let title = if unit.is_empty() { name.to_owned() } else { format!("{name} [{}]", typeset(unit)) };
        Self { title, spacing: Spacing::Linear }
    }

    pub fn spaced(self, spacing: Spacing) -> Self {
        Self { spacing, ..self }
    }
}

/// An axis fitted to its data.
pub(super) struct Ruler {
    low: f64,
    high: f64,
    logarithmic: bool,
    pub ticks: Vec<Tick>,
}

/// A labelled mark on an axis.
pub(super) struct Tick {
    pub value: f64,
    pub label: String,
}

impl Ruler {
    /// Fits an axis of about `length` pixels to `values`, with as many ticks as have room for their labels.
    pub fn new(
        spacing: Spacing,
        values: impl Iterator<Item = f64>,
        length: f64,
        horizontal: bool,
    ) -> Option<Self> {
        let (low, high) = extent(values)?;
        let most = (length / if horizontal { 75.0 } else { 45.0 }).max(2.0) as usize;
        let fitted = |count: usize| match spacing {
            Spacing::Dates if high > low => {
                Self::dates(low, high, count).unwrap_or_else(|| Self::linear(low, high, count))
            }
            Spacing::Logarithmic if low > 0.0 && high > 5.0 * low => Self::logarithmic(low, high, count),
            // A gauge pressure can be a little below zero, but not by a whole step of the axis.
            Spacing::FromZero if (-0.1 * high..0.0).contains(&low) => Self::linear_from(low, high, count),
            Spacing::FromZero => Self::linear(low.min(0.0), high.max(0.0), count),
            Spacing::CutAt(cut) if low <= cut + 1e-6 && high > cut + 1.0 => {
                Self::linear_from(low, high, count)
            }
            _ => Self::linear(low, high, count),
        };
        let has_room = |ruler: &Self| {
            ruler.ticks.windows(2).all(|pair| {
                let widths = Font::SMALL.width(&pair[0].label) + Font::SMALL.width(&pair[1].label);
                let needed = if horizontal { widths / 2.0 + 14.0 } else { 18.0 };
                (ruler.share(pair[1].value) - ruler.share(pair[0].value)) * length >= needed
            })
        };
        (2..=most).rev().map(fitted).find(has_room).or_else(|| Some(fitted(1)))
    }

    /// Where a value lies, from 0 at the low end to 1 at the high end.
    pub fn share(&self, value: f64) -> f64 {
        if self.logarithmic {
            (value.ln() - self.low.ln()) / (self.high.ln() - self.low.ln())
        } else {
            (value - self.low) / (self.high - self.low)
        }
    }

    pub fn widest_label(&self) -> f64 {
        self.ticks.iter().map(|tick| Font::SMALL.width(&tick.label)).fold(0.0, f64::max)
    }

    fn linear(low: f64, high: f64, count: usize) -> Self {
        // Values that differ only by rounding error are drawn as a constant.
        let size = low.abs().max(high.abs());
        let (low, high) = match size {
            ..1e-100 => (0.0, 1.0),
            _ if high - low <= 1e-7 * size => (low - 0.05 * size, high + 0.05 * size),
            _ => (low, high),
        };
        let step = round_step((high - low) / count as f64);
        let (first, last) = ((low / step + 1e-6).floor() as i64, (high / step - 1e-6).ceil() as i64);
        let is_whole = |decimals: &i32| {
            (step * 10f64.powi(*decimals) + 1e-6).fract() < 2e-6 && step * 10f64.powi(*decimals) > 0.9
        };
        let decimals = (0..=6).find(is_whole).filter(|_| size < 1e9);
        let label = |value: f64| match decimals {
            Some(decimals) => grouped(&format!("{value:.*}", decimals as usize)),
            None if size >= 1e9 && value != 0.0 => grouped(&format!("{:e}", value as f32)),
            None => figure(value, 9),
        };
        let ticks = (first..=last)
            .map(|index| index as f64 * step)
            .map(|value| Tick { value, label: label(value) })
            .collect();
        Self { low: first as f64 * step, high: last as f64 * step, logarithmic: false, ticks }
    }

    /// A linear axis that starts at `low`, and not at a round number below it.
    fn linear_from(low: f64, high: f64, count: usize) -> Self {
        let mut ruler = Self::linear(low, high, count);
        ruler.ticks.retain(|tick| tick.value >= low);
        Self { low, ..ruler }
    }

    fn logarithmic(low: f64, high: f64, count: usize) -> Self {
        let (first, last) = (low.log10().floor() as i32, high.log10().ceil() as i32);
        let multiples: &[f64] =
            if 3.0 * (high / low).log10() <= count as f64 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let all: Vec<f64> =
            (first..=last).flat_map(|power| multiples.iter().map(move |m| m * 10f64.powi(power))).collect();
        let start = all.iter().rposition(|&value| value <= low * (1.0 + 1e-9)).unwrap_or(0);
        let end = all.iter().position(|&value| value >= high * (1.0 - 1e-9)).unwrap_or(all.len() - 1);
        let ticks = all[start..=end].iter().step_by((end - start).div_ceil(count + 1));
        let ticks = ticks.map(|&value| Tick { value, label: figure(value, 3) }).collect();
        Self { low: all[start], high: all[end], logarithmic: true, ticks }
    }

    fn dates(low: f64, high: f64, count: usize) -> Option<Self> {
        const DAY: f64 = 86_400.0;
        let origin = date(1970, 1, 1).at(0, 0, 0, 0);
        let start = origin.checked_add(SignedDuration::try_from_secs_f64(low).ok()?).ok()?;
        let (midnight, new_year) = (start.start_of_day(), start.start_of_day().first_of_year());
        let seconds = [1, 5, 15, 30].map(|n| (n as f64, n.seconds(), midnight, "%H:%M:%S"));
        let minutes =
            [1, 5, 15, 30, 60, 120, 180, 360, 720].map(|n| (n as f64 * 60.0, n.minutes(), midnight, "%H:%M"));
        let days = [1, 2, 4, 7, 14].map(|n| (n as f64 * DAY, n.days(), midnight, "%-d %b"));
        let months = [1, 2, 3, 6].map(|n| (n as f64 * 30.5 * DAY, n.months(), new_year, "%b"));
        let years = [1, 2, 5, 10, 50].map(|n| (n as f64 * 365.0 * DAY, n.years(), new_year, "%Y"));
        // Each step has its length in seconds, its calendar span, the moment it counts from, and its label format.
        let steps: [&[(f64, Span, DateTime, &str)]; 5] = [&seconds, &minutes, &days, &months, &years];
        let (_, step, base, format) =
            steps.concat().into_iter().find(|&(length, ..)| (high - low) / length <= 1.55 * count as f64)?;

        let all = base.series(step).map(|moment| (moment.duration_since(origin).as_secs_f64(), moment));
        // A series of daily means starts at noon, so the axis is extended a little to reach the tick before it.
        let lead = 0.01 * (high - low);
        let low = all
            .clone()
            .map(|(value, _)| value)
            .find(|&tick| tick >= low - lead)
            .map_or(low, |tick| tick.min(low));
        let shown =
            all.skip_while(|&(value, _)| value < low).take_while(|&(value, _)| value <= high).enumerate();
        let ticks = shown.map(|(index, (value, moment))| {
            // The first label, and the first of each day or year, says which day or year it is.
            let format = match format {
                "%b" if index == 0 || moment.month() == 1 => "%b %Y",
                "%-d %b" if index == 0 => "%-d %b %Y",
                "%H:%M" | "%H:%M:%S" if moment == moment.start_of_day() => "%-d %b",
                "%H:%M" if index == 0 => "%-d %b %H:%M",
                format => format,
            };
            Tick { value, label: moment.strftime(format).to_string() }
        });
        Some(Self { low, high, logarithmic: false, ticks: ticks.collect() })
    }
}

/// The round step that is nearest to `wanted`: 1, 2, 2.5 or 5 times a power of ten.
fn round_step(wanted: f64) -> f64 {
    let decade = 10f64.powf(wanted.log10().floor());
    let distance = |step: &f64| (step - wanted).abs();
    let steps = [10.0, 5.0, 2.5, 2.0, 1.0].map(|multiple| multiple * decade);
    steps.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(wanted)
}

/// The least and the greatest of the values that can be drawn.
pub(super) fn extent(values: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    values
        .filter(|&value| drawable(value))
        .map(|value| (value, value))
        .reduce(|(least, greatest), (low, high)| (least.min(low), greatest.max(high)))
}

/// Whether a value is not NaN, and is small enough that differences between values do not overflow.
pub(super) fn drawable(value: f64) -> bool {
    value.abs() < 1e30
}
