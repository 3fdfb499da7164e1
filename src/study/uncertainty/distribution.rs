//! How likely each value of an input is.

use std::f64::consts::{PI, SQRT_2};

use crate::equipment::Value;
use crate::quantity::{Dimension, Quantity};

/// The distribution of one input. Its numbers are in the SI unit of its `dimension`.
#[derive(Clone, Debug)]
pub(crate) enum Distribution {
    /// Cut off below the first and above the second of `within`, which enclose the mean and may be infinite.
    Normal {
        mean: f64,
        std: f64,
        within: [f64; 2],
        dimension: Dimension,
    },
    Uniform {
        min: f64,
        max: f64,
        dimension: Dimension,
    },
    Triangular {
        min: f64,
        mode: f64,
        max: f64,
        dimension: Dimension,
    },
    /// A list of equally likely values. It is never empty.
    Draws(Vec<Value>),
}

impl Distribution {
    /// The value below which `share` of all values lie; `share` is strictly between 0 and 1.
    pub fn quantile(&self, share: f64) -> Value {
        let (value, dimension) = match *self {
            Self::Normal { mean, std, within, dimension } => {
                let [low, high] = within.map(|limit| normal_share((limit - mean) / std));
                let value = mean + std * normal_quantile(low + share * (high - low));
                (value.clamp(within[0], within[1]), dimension)
            }
            Self::Uniform { min, max, dimension } => (min + share * (max - min), dimension),
            Self::Triangular { min, mode, max, dimension } if share * (max - min) < mode - min => {
                (min + (share * (max - min) * (mode - min)).sqrt(), dimension)
            }
            Self::Triangular { min, mode, max, dimension } => {
                (max - ((1.0 - share) * (max - min) * (max - mode)).sqrt(), dimension)
            }
            Self::Draws(ref values) => return values[(share * values.len() as f64) as usize].clone(),
        };
        Value::Quantity(Quantity::new(value, dimension))
    }

    /// The share of a normal distribution that is cut off.
    pub fn cut_off(&self) -> f64 {
        match *self {
            Self::Normal { mean, std, within: [low, high], .. } => {
                normal_share((low - mean) / std) + normal_share((mean - high) / std)
            }
            _ => 0.0,
        }
    }
}

/// Φ, the share of a standard normal distribution below `z`.
fn normal_share(z: f64) -> f64 {
    0.5 * libm::erfc(-z / SQRT_2)
}

/// The inverse of Φ. Abramowitz and Stegun's 26.2.22 is within 3e-3, and each step of Halley's method triples
/// the digits.
fn normal_quantile(share: f64) -> f64 {
    let tail = share.min(1.0 - share).max(1e-300);
    let t = (-2.0 * tail.ln()).sqrt();
    let mut z = (2.30753 + 0.27061 * t) / (1.0 + t * (0.99229 + 0.04481 * t)) - t;
    for _ in 0..2 {
        let newton = (normal_share(z) - tail) * (2.0 * PI).sqrt() * (0.5 * z * z).exp();
        z -= newton / (1.0 + 0.5 * z * newton);
    }
    if share < 0.5 { z } else { -z }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(distribution: &Distribution, share: f64) -> f64 {
        let Value::Quantity(quantity) = distribution.quantile(share) else { panic!("not a number") };
        quantity.value
    }

    #[test]
    fn normal_quantiles_match_the_tables() {
        for (share, z) in
            [(0.5, 0.0), (0.95, 1.644_853_626_951), (0.025, -1.959_963_984_540), (1e-9, -5.997_807_015_008)]
        {
            assert!((normal_quantile(share) - z).abs() < 1e-11, "{share}");
        }
    }

    #[test]
    fn a_normal_cut_at_its_mean_is_the_half_normal() {
        let half = Distribution::Normal {
            mean: 0.0,
            std: 2.0,
            within: [0.0, f64::INFINITY],
            dimension: Dimension::Number,
        };
        assert!((number(&half, 0.5) - 2.0 * 0.674_489_750_196).abs() < 1e-10);
        assert_eq!(half.cut_off(), 0.5);
    }

    #[test]
    fn a_triangle_has_its_areas() {
        let triangle =
            Distribution::Triangular { min: 1.0, mode: 2.0, max: 5.0, dimension: Dimension::Number };
        assert_eq!([0.0625, 0.25, 0.8125].map(|share| number(&triangle, share)), [1.5, 2.0, 3.5]);
    }
}
