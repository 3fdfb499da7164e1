//! GERG-2008's reducing functions: the volume and temperature that scale a mixture. Each is
//!
//! Y = Σ xᵢ² Yᵢ + Σᵢ<ⱼ 2 β γ Yᵢⱼ xᵢxⱼ (xᵢ + xⱼ)/(β² xᵢ + xⱼ)

use std::sync::LazyLock;

use super::constants::{BINARIES, FLUIDS};
use crate::gas::{COUNT, PerComponent, Present};
use crate::math::{exp, ln};

/// 2βγYᵢⱼ and β², each for the volume and for the temperature.
#[derive(Clone, Copy)]
struct Pair {
    weight: [f64; 2],
    beta_squared: [f64; 2],
}

/// By j and then i, for i < j.
static PAIRS: LazyLock<[[Pair; COUNT]; COUNT]> = LazyLock::new(|| {
    let lengths: PerComponent = std::array::from_fn(|i| exp(ln(pure(i)[0]) / 3.0));
    let pair = |i: usize, j: usize, [beta_v, gamma_v, beta_t, gamma_t]: [f64; 4]| {
        let length = (lengths[i] + lengths[j]) / 2.0;
        let (volume, temperature) = (length * length * length, (pure(i)[1] * pure(j)[1]).sqrt());
        Pair {
            weight: [2.0 * beta_v * gamma_v * volume, 2.0 * beta_t * gamma_t * temperature],
            beta_squared: [beta_v * beta_v, beta_t * beta_t],
        }
    };
    let mut pairs: [[_; _]; _] = std::array::from_fn(|j| std::array::from_fn(|i| pair(i, j, [1.0; 4])));
    for &(i, j, parameters) in BINARIES {
        pairs[j as usize][i as usize] = pair(i as usize, j as usize, parameters);
    }
    pairs
});

/// The critical volume (m³/mol) and temperature (K) of a component.
fn pure(i: usize) -> [f64; 2] {
    let (_, temperature, density) = FLUIDS[i];
    [1e-3 / density, temperature]
}

/// The reducing volume (m³/mol) and temperature (K), and their derivatives by each mole fraction.
pub(super) struct Reducing {
    pub values: [f64; 2],
    pub slopes: [[f64; 2]; COUNT],
}

impl Reducing {
    /// `present` may hold components whose fraction is zero, and they get their derivatives too.
    #[inline(always)]
    pub fn new(x: &PerComponent, present: &Present) -> Self {
        let pairs = &*PAIRS;
        let (mut values, mut slopes) = ([0.0; 2], [[0.0; 2]; COUNT]);
        for (before, j) in present.iter().enumerate() {
            let mut own = pure(j).map(|y| 2.0 * x[j] * y);
            let mut sum = pure(j).map(|y| x[j] * x[j] * y);
            for i in present.iter().take(before) {
                let Pair { weight, beta_squared } = pairs[j][i];
                for k in 0..2 {
                    // The least positive number turns the 0/0 of two absent components into 0.
                    let inverse = 1.0 / (beta_squared[k] * x[i] + x[j] + f64::MIN_POSITIVE);
                    let ratio = (x[i] + x[j]) * inverse;
                    let (with_i, with_j) = (weight[k] * x[i], weight[k] * x[j]);
                    sum[k] += with_i * x[j] * ratio;
                    slopes[i][k] += with_j * (ratio + x[i] * inverse * (1.0 - beta_squared[k] * ratio));
                    own[k] += with_i * (ratio + x[j] * inverse * (1.0 - ratio));
                }
            }
            slopes[j] = own;
            values = [values[0] + sum[0], values[1] + sum[1]];
        }
        Self { values, slopes }
    }
}
