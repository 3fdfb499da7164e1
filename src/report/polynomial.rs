//! A fitted polynomial as text: for a reader, a spreadsheet and a controller.

use crate::analysis::fit::{Axis, Fit, Polynomial, Request, Target};
use crate::outcome::Figure;
use crate::quantity::{Dimension, UnitSystem, readable, significant};

/// The name, the symbol and the unit of each variable.
const VARIABLES: [(&str, &str, &str); 3] = [
    ("pressure", "p", "MPa, absolute"),
    ("gravity", "g", "molar mass over 28.966 g/mol"),
    ("temperature", "T", "K"),
];

/// Twelve digits, in the notation that spreadsheets and Structured Text both read.
fn number(value: f64) -> String {
    format!("{value:.11E}")
}

/// (x − centre)/scale, where `x` names the variable.
fn scaled(axis: &Axis, x: &str) -> String {
    let real = |value: f64| if value < 1e-4 { number(value) } else { format!("{value:?}") };
    format!("({x}-{})/{}", real(axis.centre), real(axis.scale))
}

/// c₀ + x (c₁ + x (…)).
fn horner(coefficients: &[String], x: &str) -> String {
    coefficients.iter().rev().cloned().reduce(|inner, c| format!("{c}+{x}*({inner})")).unwrap_or_default()
}

/// What multiplies each power of the scaled pressure, in the scaled gravity and temperature.
fn by_pressure(polynomial: &Polynomial, gravity: &str, t: &str) -> Vec<String> {
    let nest = |inner: Vec<String>, axis: usize, x| -> Vec<String> {
        inner.chunks(polynomial.axes[axis].degree + 1).map(|chunk| horner(chunk, x)).collect()
    };
    nest(nest(polynomial.coefficients().map(|(_, c)| number(c)).collect(), 2, t), 1, gravity)
}

/// What was fitted and where it holds. It has none of the user's words, so it can stand in a program's comment.
pub(crate) fn scope(request: &Request, fit: &Fit) -> String {
    let [lightest, heaviest] =
        [f64::min, f64::max].map(|end| significant(fit.gravities.iter().copied().fold(f64::NAN, end), 4));
    let gravities = if lightest == heaviest { lightest } else { format!("{lightest} to {heaviest}") };
    // The temperatures are in kelvin, as the polynomial takes them.
    let mut text = format!(
        "{} in {} by {}, only for {}, {} and gravity {gravities}",
        request.target.id(),
        request.target.unit().0,
        request.eos.title(),
        request.pressures.describe(Dimension::Pressure, UnitSystem::Metric),
        request.temperatures.describe(Dimension::TemperatureDifference, UnitSystem::Metric),
    );
    if request.target != Target::Density {
        let (t, p) = request.relative_to;
        text += &format!(
            "; h = 0 at {} and {}",
            readable(t, Dimension::Temperature),
            readable(p, Dimension::Pressure)
        );
    }
    text
}

/// The formula with a table of its coefficients.
pub(crate) fn listing(target: Target, polynomial: &Polynomial) -> String {
    let mut text = format!("{} [{}] = sum of c(i,j,k) p'^i g'^j T'^k\n", target.id(), target.unit().0);
    for (axis, (name, symbol, unit)) in polynomial.axes.iter().zip(VARIABLES) {
        text += &format!("  {symbol}' = {:<24} {symbol}: {name} ({unit})\n", scaled(axis, symbol));
    }
    text += "\n  i  j";
    text.extend((0..=polynomial.axes[2].degree).map(|k| format!("{:>20}", format!("k = {k}"))));
    for ([i, j, k], c) in polynomial.coefficients() {
        if k == 0 {
            text += &format!("\n{i:>3}{j:>3}");
        }
        text += &format!("{:>20}", number(c));
    }
    text + "\n\n`--out DIR` writes it as a spreadsheet's formula and as a function in Structured Text.\n"
}

/// The centre and scale of each variable, and each coefficient as `c.i.j.k`.
pub(crate) fn figures(fit: &Fit) -> Vec<Figure> {
    let in_si = [(Dimension::Pressure, 1e6), (Dimension::Number, 1.0), (Dimension::Temperature, 1.0)];
    let mut figures = Vec::new();
    for ((axis, (name, ..)), (dimension, unit)) in fit.polynomial.axes.iter().zip(VARIABLES).zip(in_si) {
        figures.push(Figure::new(format!("{name}.centre"), dimension, unit * axis.centre));
        figures.push(Figure::new(format!("{name}.scale"), dimension.difference(), unit * axis.scale));
    }
    for ([i, j, k], c) in fit.polynomial.coefficients() {
        figures.push(Figure::new(format!("c.{i}.{j}.{k}"), fit.target.dimension(), fit.target.unit().1 * c));
    }
    figures
}

pub(crate) fn csv(polynomial: &Polynomial) -> String {
    let [p, gravity, t] =
        [0, 1, 2].map(|n| format!("power of {}", scaled(&polynomial.axes[n], VARIABLES[n].1)));
    let rows = polynomial.coefficients().map(|([i, j, k], c)| format!("{i},{j},{k},{}\n", number(c)));
    format!("{p},{gravity},{t},coefficient\n{}", rows.collect::<String>())
}

/// One cell's formula, with the pressure in A2, the gravity in B2 and the temperature in C2.
pub(crate) fn spreadsheet(polynomial: &Polynomial) -> String {
    let cell = |axis: usize, name| format!("({})", scaled(&polynomial.axes[axis], name));
    format!("={}\n", horner(&by_pressure(polynomial, &cell(1, "B2"), &cell(2, "C2")), &cell(0, "A2")))
}

/// An IEC 61131-3 function, under a comment.
pub(crate) fn structured_text(target: Target, polynomial: &Polynomial, comment: &str) -> String {
    let function = format!("gas_{}", target.id());
    let mut text = format!("(* {comment} *)\nFUNCTION {function} : LREAL\nVAR_INPUT\n");
    text.extend(VARIABLES.map(|(name, _, unit)| format!("  {name} : LREAL; (* {unit} *)\n")));
    text += "END_VAR\nVAR\n  p, g, t, total : LREAL;\nEND_VAR\n";
    for (axis, (name, symbol, _)) in polynomial.axes.iter().zip(VARIABLES) {
        text += &format!("{} := {};\n", symbol.to_lowercase(), scaled(axis, name));
    }
    text += "total := 0.0;\n";
    for factor in by_pressure(polynomial, "g", "t").iter().rev() {
        text += &format!("total := total*p+({factor});\n");
    }
    text + &format!("{function} := total;\nEND_FUNCTION\n")
}
