//! A function together with its first two derivatives.

use std::ops::{Add, Mul};

use crate::eos::Residual;

/// f, x f′ and x² f″ at some x.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Jet {
    pub value: f64,
    pub slope: f64,
    pub curvature: f64,
}

impl Jet {
    pub const fn new(value: f64, slope: f64, curvature: f64) -> Self {
        Self { value, slope, curvature }
    }

    /// A term proportional to xⁿ, from its `value`.
    pub fn power(value: f64, n: f64) -> Self {
        Self::new(value, n * value, n * (n - 1.0) * value)
    }

    /// c₀ + c₁x + c₂x² + ….
    pub fn polynomial(c: &[f64], x: f64) -> Self {
        let (mut sum, mut power) = (Self::default(), 1.0);
        for (n, c) in c.iter().enumerate() {
            sum = sum + Self::power(c * power, n as f64);
            power *= x;
        }
        sum
    }
}

impl Add for Jet {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.value + other.value, self.slope + other.slope, self.curvature + other.curvature)
    }
}

impl Mul for Jet {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let second =
            self.curvature * other.value + 2.0 * self.slope * other.slope + self.value * other.curvature;
        Self::new(self.value * other.value, self.slope * other.value + self.value * other.slope, second)
    }
}

impl Mul<f64> for Jet {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.value * factor, self.slope * factor, self.curvature * factor)
    }
}

/// Σ f(1/T) g(x) and its derivatives, scaled and named as in [`Residual`].
pub(super) fn sum_of_products(terms: impl IntoIterator<Item = (Jet, Jet)>) -> Residual {
    let mut sum = Residual::default();
    for (f, g) in terms {
        sum.a00 += f.value * g.value;
        sum.a01 += f.value * g.slope;
        sum.a02 += f.value * g.curvature;
        sum.a10 += f.slope * g.value;
        sum.a11 += f.slope * g.slope;
        sum.a20 += f.curvature * g.value;
    }
    sum
}
