//! How far one set of values lies from another.

use crate::quantity::Dimension;

/// The deviations of values from those expected. NaN where there are too few points to say.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Statistics {
    pub points: usize,
    pub mean_absolute: f64,
    pub bias: f64,
    pub rms: f64,
    pub maximum: f64,
    /// 1 − Σ (value − expected)²/Σ (expected − mean)².
    pub r_squared: f64,
}

impl Statistics {
    /// A share of what was expected if `dimension` is a percentage, and else a difference.
    pub fn deviation(value: f64, expected: f64, dimension: Dimension) -> f64 {
        if dimension == Dimension::Percent { value / expected - 1.0 } else { value - expected }
    }

    /// `pairs` are (value, expected), and `dimension` is that of the deviations.
    pub fn of(pairs: &[(f64, f64)], dimension: Dimension) -> Self {
        let count = pairs.len() as f64;
        let mean = |of: &dyn Fn(f64, f64) -> f64| {
            pairs.iter().map(|&(value, expected)| of(value, expected)).sum::<f64>() / count
        };
        let deviation = |value, expected| Self::deviation(value, expected, dimension);
        let centre = mean(&|_, expected| expected);
        let spread = mean(&|_, expected| (expected - centre).powi(2));
        let unexplained = mean(&|value, expected| (value - expected).powi(2)) / spread;
        Self {
            points: pairs.len(),
            mean_absolute: mean(&|value, expected| deviation(value, expected).abs()),
            bias: mean(&deviation),
            rms: mean(&|value, expected| deviation(value, expected).powi(2)).sqrt(),
            maximum: pairs
                .iter()
                .map(|&(value, expected)| deviation(value, expected).abs())
                .fold(f64::NAN, f64::max),
            // Equal values can leave a spread of rounding errors.
            r_squared: if spread > 1e-24 * centre * centre { 1.0 - unexplained } else { f64::NAN },
        }
    }

    /// The name and dimension of each of [`Self::values`].
    pub fn columns(dimension: Dimension) -> [(&'static str, Dimension); 6] {
        [
            ("points", Dimension::Number),
            ("mean_absolute", dimension),
            ("bias", dimension),
            ("rms", dimension),
            ("maximum", dimension),
            ("r_squared", Dimension::Number),
        ]
    }

    pub fn values(&self) -> [f64; 6] {
        let values =
            [self.points as f64, self.mean_absolute, self.bias, self.rms, self.maximum, self.r_squared];
        values.map(|value| if value.is_finite() { value } else { f64::NAN })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_a_hand_calculation() {
        let pairs = [(11.0, 10.0), (18.0, 20.0), (30.0, 30.0)];
        let absolute = [3.0, 1.0, -1.0 / 3.0, (5.0_f64 / 3.0).sqrt(), 2.0, 1.0 - 5.0 / 200.0];
        let relative = [3.0, 0.2 / 3.0, 0.0, (0.02_f64 / 3.0).sqrt(), 0.1, 1.0 - 5.0 / 200.0];
        for (dimension, expected) in [(Dimension::Number, absolute), (Dimension::Percent, relative)] {
            let values = Statistics::of(&pairs, dimension).values();
            assert!(values.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12), "{values:?}");
        }
        assert!(Statistics::of(&[], Dimension::Percent).values()[1..].iter().all(|value| value.is_nan()));
    }
}
