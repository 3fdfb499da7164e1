//! A speed trace, cut into steps short enough to be driven at their mean speed.

use std::sync::OnceLock;

use super::bus_schedules::{BRAUNSCHWEIG, MANHATTAN};
use super::schedules::{ECE_15, EUDC, HWFET, UDDS, WLTC_3B};
use crate::equipment::Point;

const KMH: f64 = 1.0 / 3.6;
const MPH: f64 = 0.447_04;
/// The most steps into which the stretch between two points is cut. The mean of v³ is then within 0.01 %.
const MOST_STEPS_A_STRETCH: usize = 100;
/// A trace of very many rows is cut into fewer steps a row, to stay near this number.
const MOST_STEPS: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct CycleStep {
    /// s.
    pub duration: f64,
    /// The mean over the step, m/s.
    pub speed: f64,
    /// m/s².
    pub acceleration: f64,
    /// Of the road's angle.
    pub sine: f64,
    pub cosine: f64,
}

impl CycleStep {
    pub fn start_speed(&self) -> f64 {
        self.speed - self.acceleration * self.duration / 2.0
    }

    pub fn end_speed(&self) -> f64 {
        self.speed + self.acceleration * self.duration / 2.0
    }

    /// The same time and grade, driven from one speed to another.
    pub fn between(&self, start: f64, end: f64) -> Self {
        Self { speed: (start + end) / 2.0, acceleration: (end - start) / self.duration, ..*self }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cycle {
    pub steps: Vec<CycleStep>,
    /// s.
    pub duration: f64,
    /// m.
    pub distance: f64,
    /// m/s.
    pub top_speed: f64,
}

impl Cycle {
    /// Speed changes linearly from each of `points` to the next, and its grade holds until then.
    pub fn through(points: &[Point]) -> Self {
        let mut steps = Vec::with_capacity(points.len());
        let most = (MOST_STEPS / points.len()).clamp(2, MOST_STEPS_A_STRETCH) as f64;
        for pair in points.windows(2) {
            let (span, gain) = (pair[1].time - pair[0].time, pair[1].value - pair[0].value);
            // Regulations evaluate their traces second by second, so a longer stretch is driven that way too.
            let count = span.round().clamp(1.0, most);
            let cosine = 1.0 / pair[0].grade.hypot(1.0);
            steps.extend((0..count as usize).map(|k| CycleStep {
                duration: span / count,
                speed: pair[0].value + gain * (k as f64 + 0.5) / count,
                acceleration: gain / span,
                sine: pair[0].grade * cosine,
                cosine,
            }));
        }
        Self {
            duration: steps.iter().map(|step| step.duration).sum(),
            distance: steps.iter().map(|step| step.speed * step.duration).sum(),
            top_speed: points.iter().map(|point| point.value).fold(0.0, f64::max),
            steps,
        }
    }
}

/// A stretch of a cycle, and how much it counts in the result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct TestPhase {
    /// The number of steps from the start of the cycle to the end of the phase.
    pub end: usize,
    pub weight: f64,
}

/// How a cycle is driven, and how its result is formed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Procedure {
    pub starts_cold: bool,
    /// How many runs of the cycle share one start.
    pub runs: u32,
    pub phases: &'static [TestPhase],
}

impl Procedure {
    /// The plain trace.
    pub const WARM: Self =
        Self { starts_cold: false, runs: 1, phases: &[TestPhase { end: usize::MAX, weight: 1.0 }] };
    pub const COLD: Self = Self { starts_cold: true, ..Self::WARM };
}

/// A published cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StandardCycle {
    Mveg95,
    Ece15,
    Eudc,
    Wltc3b,
    Ftp75,
    Udds,
    Hwfet,
    Braunschweig,
    Manhattan,
}

impl StandardCycle {
    pub const NAMES: &[&str] = &[
        "mveg-95",
        "nedc",
        "ece-15",
        "eudc",
        "wltc-3b",
        "ftp-75",
        "udds",
        "hwfet",
        "braunschweig",
        "manhattan",
    ];
    /// What each of `NAMES` stands for.
    pub const NAMED: [Self; Self::NAMES.len()] = [
        Self::Mveg95,
        Self::Mveg95,
        Self::Ece15,
        Self::Eudc,
        Self::Wltc3b,
        Self::Ftp75,
        Self::Udds,
        Self::Hwfet,
        Self::Braunschweig,
        Self::Manhattan,
    ];

    /// What its regulation prescribes.
    pub fn procedure(self) -> Procedure {
        // The first 505 s are driven cold and again warm, and the two share one place in the result.
        const FTP_BAGS: &[TestPhase] = &[
            TestPhase { end: 505, weight: 0.43 },
            TestPhase { end: 1369, weight: 1.0 },
            TestPhase { end: 1874, weight: 0.57 },
        ];
        match self {
            Self::Mveg95 | Self::Wltc3b | Self::Udds => Procedure::COLD,
            // The urban figure of a type approval is that of the four runs with which MVEG-95 begins.
            Self::Ece15 => Procedure { runs: 4, ..Procedure::COLD },
            Self::Ftp75 => Procedure { phases: FTP_BAGS, ..Procedure::COLD },
            Self::Eudc | Self::Hwfet | Self::Braunschweig | Self::Manhattan => Procedure::WARM,
        }
    }

    pub fn cycle(self) -> &'static Cycle {
        static CYCLES: [OnceLock<Cycle>; 9] = [const { OnceLock::new() }; 9];
        CYCLES[self as usize].get_or_init(|| Cycle::through(&self.points()))
    }

    fn points(self) -> Vec<Point> {
        let level = |time: f64, speed: f64| Point { time, value: speed, grade: 0.0 };
        let corners = |parts: &[&[(u16, u16)]]| {
            let mut points = vec![level(0.0, 0.0)];
            for part in parts {
                let start = points[points.len() - 1].time;
                points
                    .extend(part[1..].iter().map(|&(t, v)| level(start + f64::from(t), f64::from(v) * KMH)));
            }
            points
        };
        let each_second = |tenths: &[u16], unit: f64| {
            tenths.iter().enumerate().map(|(t, &v)| level(t as f64, f64::from(v) * unit / 10.0)).collect()
        };
        match self {
            Self::Mveg95 => corners(&[&ECE_15, &ECE_15, &ECE_15, &ECE_15, &EUDC]),
            Self::Ece15 => corners(&[&ECE_15]),
            Self::Eudc => corners(&[&EUDC]),
            Self::Wltc3b => each_second(&WLTC_3B, KMH),
            // The first 505 s are driven again, after a soak that is not part of the trace.
            Self::Ftp75 => each_second(&[&UDDS[..], &UDDS[1..=505]].concat(), MPH),
            Self::Udds => each_second(&UDDS, MPH),
            Self::Hwfet => each_second(&HWFET, MPH),
            Self::Braunschweig => each_second(&BRAUNSCHWEIG, KMH / 10.0),
            Self::Manhattan => each_second(&MANHATTAN, KMH / 10.0),
        }
    }
}
