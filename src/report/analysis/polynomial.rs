//! A fitted polynomial as text: for a reader, a spreadsheet and a controller.

use crate::outcome::{FittedPolynomial, PolynomialAxis};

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
fn scaled(axis: &PolynomialAxis, x: &str) -> String {
    let real = |value: f64| if value < 1e-4 { number(value) } else { format!("{value:?}") };
    format!("({x}-{})/{}", real(axis.centre), real(axis.scale))
}

/// c₀ + x (c₁ + x (…)).
fn horner(coefficients: &[String], x: &str) -> String {
    coefficients.iter().rev().cloned().reduce(|inner, c| format!("{c}+{x}*({inner})")).unwrap_or_default()
}

/// What multiplies each power of the scaled pressure, in the scaled gravity and temperature.
fn by_pressure(polynomial: &FittedPolynomial, gravity: &str, t: &str) -> Vec<String> {
    let nest = |inner: Vec<String>, axis: usize, x| -> Vec<String> {
        inner.chunks(polynomial.axes[axis].degree + 1).map(|chunk| horner(chunk, x)).collect()
    };
    nest(nest(polynomial.coefficients.iter().copied().map(|(_, c)| number(c)).collect(), 2, t), 1, gravity)
}

/// The formula with a table of its coefficients.
pub(super) fn listing(polynomial: &FittedPolynomial) -> String {
    let mut text =
        format!("{} [{}] = sum of c(i,j,k) p'^i g'^j T'^k\n", polynomial.property, polynomial.unit);
    for (axis, (name, symbol, unit)) in polynomial.axes.iter().zip(VARIABLES) {
        text += &format!("  {symbol}' = {:<24} {symbol}: {name} ({unit})\n", scaled(axis, symbol));
    }
    text += "\n  i  j";
    text.extend((0..=polynomial.axes[2].degree).map(|k| format!("{:>20}", format!("k = {k}"))));
    for ([i, j, k], c) in polynomial.coefficients.iter().copied() {
        if k == 0 {
            text += &format!("\n{i:>3}{j:>3}");
        }
        text += &format!("{:>20}", number(c));
    }
    text + "\n"
}

pub(super) fn csv(polynomial: &FittedPolynomial) -> String {
    let [p, gravity, t] = [0, 1, 2].map(|n| {
        let (_, symbol, _) = VARIABLES[n];
        format!("power of {}", scaled(&polynomial.axes[n], symbol))
    });
    let rows =
        polynomial.coefficients.iter().copied().map(|([i, j, k], c)| format!("{i},{j},{k},{}\n", number(c)));
    format!("{p},{gravity},{t},coefficient\n{}", rows.collect::<String>())
}

/// One cell's formula, with the pressure in A2, the gravity in B2 and the temperature in C2.
pub(super) fn spreadsheet(polynomial: &FittedPolynomial) -> String {
    let cell = |axis: usize, name| format!("({})", scaled(&polynomial.axes[axis], name));
    format!("={}\n", horner(&by_pressure(polynomial, &cell(1, "B2"), &cell(2, "C2")), &cell(0, "A2")))
}

/// An IEC 61131-3 function, under a comment that says where it holds.
pub(super) fn structured_text(polynomial: &FittedPolynomial) -> String {
    let function = format!("gas_{}", polynomial.property);
    let mut text = format!("(* {} *)\nFUNCTION {function} : LREAL\nVAR_INPUT\n", polynomial.scope);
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
