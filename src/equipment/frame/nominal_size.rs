//! Nominal sizes of pipes and valves, and the steel pipes of ASME B36.10M.

use std::sync::Arc;

use crate::outcome::Problem;
use crate::quantity::{Dimension, Quantity};
use crate::text::{listing, plain};

/// The names of the wall thicknesses, in the order of [`StandardPipe::walls`].
pub(crate) const SCHEDULES: &[&str] =
    &["10", "20", "30", "40", "60", "80", "100", "120", "140", "160", "STD", "XS", "XXS"];

/// A size that is written as a DN, an NPS or a length.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NominalSize {
    /// As it was written.
    pub text: Arc<str>,
    /// The nominal diameter, m.
    pub diameter: f64,
}

/// The inner diameter and the wall thickness of a pipe, m.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PipeSection {
    pub bore: f64,
    pub wall: f64,
}

/// One size of the standard. Its lengths are in mm.
struct StandardPipe {
    dn: u16,
    nps: f64,
    outer_diameter: f64,
    /// Zero where the standard has no pipe of that schedule.
    walls: [f64; SCHEDULES.len()],
}

const fn pipe(dn: u16, nps: f64, outer_diameter: f64, walls: [f64; SCHEDULES.len()]) -> StandardPipe {
    StandardPipe { dn, nps, outer_diameter, walls }
}

/// The metric dimensions of ASME B36.10M, as the Python package `fluids` 1.3.1 lists them.
#[rustfmt::skip]
const PIPES: &[StandardPipe] = &[
    pipe(8, 0.25, 13.7, [1.65, 0.0, 1.85, 2.24, 0.0, 3.02, 0.0, 0.0, 0.0, 0.0, 2.24, 3.02, 0.0]),
    pipe(10, 0.375, 17.1, [1.65, 0.0, 1.85, 2.31, 0.0, 3.2, 0.0, 0.0, 0.0, 0.0, 2.31, 3.2, 0.0]),
    pipe(15, 0.5, 21.3, [2.11, 0.0, 2.41, 2.77, 0.0, 3.73, 0.0, 0.0, 0.0, 4.78, 2.77, 3.73, 7.47]),
    pipe(20, 0.75, 26.7, [2.11, 0.0, 2.41, 2.87, 0.0, 3.91, 0.0, 0.0, 0.0, 5.56, 2.87, 3.91, 7.82]),
    pipe(25, 1.0, 33.4, [2.77, 0.0, 2.9, 3.38, 0.0, 4.55, 0.0, 0.0, 0.0, 6.35, 3.38, 4.55, 9.09]),
    pipe(32, 1.25, 42.2, [2.77, 0.0, 2.97, 3.56, 0.0, 4.85, 0.0, 0.0, 0.0, 6.35, 3.56, 4.85, 9.7]),
    pipe(40, 1.5, 48.3, [2.77, 0.0, 3.18, 3.68, 0.0, 5.08, 0.0, 0.0, 0.0, 7.14, 3.68, 5.08, 10.15]),
    pipe(50, 2.0, 60.3, [2.77, 0.0, 3.18, 3.91, 0.0, 5.54, 0.0, 0.0, 0.0, 8.74, 3.91, 5.54, 11.07]),
    pipe(65, 2.5, 73.0, [3.05, 0.0, 4.78, 5.16, 0.0, 7.01, 0.0, 0.0, 0.0, 9.53, 5.16, 7.01, 14.02]),
    pipe(80, 3.0, 88.9, [3.05, 0.0, 4.78, 5.49, 0.0, 7.62, 0.0, 0.0, 0.0, 11.13, 5.49, 7.62, 15.24]),
    pipe(90, 3.5, 101.6, [3.05, 0.0, 4.78, 5.74, 0.0, 8.08, 0.0, 0.0, 0.0, 0.0, 5.74, 8.08, 0.0]),
    pipe(100, 4.0, 114.3, [3.05, 0.0, 4.78, 6.02, 0.0, 8.56, 0.0, 11.13, 0.0, 13.49, 6.02, 8.56, 17.12]),
    pipe(125, 5.0, 141.3, [3.4, 0.0, 0.0, 6.55, 0.0, 9.53, 0.0, 12.7, 0.0, 15.88, 6.55, 9.53, 19.05]),
    pipe(150, 6.0, 168.3, [3.4, 0.0, 0.0, 7.11, 0.0, 10.97, 0.0, 14.27, 0.0, 18.26, 7.11, 10.97, 21.95]),
    pipe(200, 8.0, 219.1, [3.76, 6.35, 7.04, 8.18, 10.31, 12.7, 15.09, 18.26, 20.62, 23.01, 8.18, 12.7, 22.23]),
    pipe(250, 10.0, 273.0, [4.19, 6.35, 7.8, 9.27, 12.7, 15.09, 18.26, 21.44, 25.4, 28.58, 9.27, 12.7, 25.4]),
    pipe(300, 12.0, 323.8, [4.57, 6.35, 8.38, 10.31, 14.27, 17.48, 21.44, 25.4, 28.58, 33.32, 9.53, 12.7, 25.4]),
    pipe(350, 14.0, 355.6, [6.35, 7.92, 9.53, 11.13, 15.09, 19.05, 23.83, 27.79, 31.75, 35.71, 9.53, 12.7, 0.0]),
    pipe(400, 16.0, 406.4, [6.35, 7.92, 9.53, 12.7, 16.66, 21.44, 26.19, 30.96, 36.53, 40.49, 9.53, 12.7, 0.0]),
    pipe(450, 18.0, 457.0, [6.35, 7.92, 11.13, 14.27, 19.05, 23.83, 29.36, 34.93, 39.67, 45.24, 9.53, 12.7, 0.0]),
    pipe(500, 20.0, 508.0, [6.35, 9.53, 12.7, 15.09, 20.62, 26.19, 32.54, 38.1, 44.45, 50.01, 9.53, 12.7, 0.0]),
    pipe(550, 22.0, 559.0, [6.35, 9.53, 12.7, 0.0, 22.23, 28.58, 34.93, 41.28, 47.63, 53.98, 9.53, 12.7, 0.0]),
    pipe(600, 24.0, 610.0, [6.35, 9.53, 14.27, 17.48, 24.61, 30.96, 38.89, 46.02, 52.37, 59.54, 9.53, 12.7, 0.0]),
    pipe(650, 26.0, 660.0, [7.92, 12.7, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(700, 28.0, 711.0, [7.92, 12.7, 15.88, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(750, 30.0, 762.0, [7.92, 12.7, 15.88, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(800, 32.0, 813.0, [7.92, 12.7, 15.88, 17.48, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(850, 34.0, 864.0, [7.92, 12.7, 15.88, 17.48, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(900, 36.0, 914.0, [7.92, 12.7, 15.88, 19.05, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(950, 38.0, 965.0, [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(1000, 40.0, 1016.0, [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(1050, 42.0, 1067.0, [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(1100, 44.0, 1118.0, [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(1150, 46.0, 1168.0, [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
    pipe(1200, 48.0, 1219.0, [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 9.53, 12.7, 0.0]),
];

impl NominalSize {
    /// Reads `DN250`, `NPS 10`, `NPS 1-1/2` or a length.
    pub fn parse(written: &str) -> Result<Self, Problem> {
        const HELP: &str = "write it like \"DN250\", \"NPS 10\", \"NPS 1-1/2\" or \"250 mm\"";
        let text = plain(written).trim().to_uppercase();
        let standard = |is_it: &dyn Fn(&StandardPipe) -> bool| {
            PIPES.iter().find(|pipe| is_it(pipe)).map(|pipe| f64::from(pipe.dn) / 1000.0)
        };
        let diameter = if let Some(number) = text.strip_prefix("DN") {
            standard(&|pipe| number.trim().parse() == Ok(pipe.dn))
        } else if let Some(number) = text.strip_prefix("NPS") {
            standard(&|pipe| mixed_fraction(number) == Some(pipe.nps))
        } else {
            let length = Quantity::parse(written, &[Dimension::Bore]).ok();
            length.map(|length| length.value).filter(|length| (1e-3..=10.0).contains(length))
        };
        match diameter {
            Some(diameter) => Ok(Self { text: written.trim().into(), diameter }),
            None => Err(Problem::new(format!("`{written}` is not a known size"))
                .label("sizes run from DN8 to DN1200, and lengths from 1 mm to 10 m")
                .help(HELP)),
        }
    }

    /// The pipe of this size and of `schedule`, which is a position among [`SCHEDULES`].
    ///
    /// A length may be a pipe's DN in mm, its NPS in inches, or its outer diameter.
    pub fn pipe(&self, schedule: usize) -> Result<PipeSection, Problem> {
        let millimetres = 1000.0 * self.diameter;
        let is_near = |length: f64| (length - millimetres).abs() < 0.06;
        let by_name = PIPES.iter().find(|pipe| is_near(f64::from(pipe.dn)) || is_near(25.4 * pipe.nps));
        let Some(pipe) = by_name.or_else(|| PIPES.iter().find(|pipe| is_near(pipe.outer_diameter))) else {
            return Err(Problem::new(format!("no standard pipe has the size `{}`", self.text))
                .help("write a nominal size such as \"DN250\", or state the inner `diameter`"));
        };
        let wall = pipe.walls[schedule];
        if wall == 0.0 {
            let made = SCHEDULES.iter().zip(pipe.walls).filter(|(_, wall)| *wall > 0.0).map(|(name, _)| name);
            let message =
                format!("ASME B36.10M has no schedule {} in the size `{}`", SCHEDULES[schedule], self.text);
            return Err(Problem::new(message).help(format!("write one of the schedules {}", listing(made))));
        }
        Ok(PipeSection { bore: (pipe.outer_diameter - 2.0 * wall) / 1000.0, wall: wall / 1000.0 })
    }
}

/// The number in `10`, `1.5`, `3/4`, `1 1/2` or `1-1/2`.
fn mixed_fraction(text: &str) -> Option<f64> {
    let number = |text: &str| text.trim().parse::<f64>().ok();
    let Some((head, denominator)) = text.trim().split_once('/') else { return number(text) };
    let (whole, numerator) = head.rsplit_once([' ', '-']).unwrap_or(("0", head));
    Some(number(whole)? + number(numerator)? / number(denominator)?)
}
