//! The ideal gas as one polynomial in temperature, which follows some forty hyperbolic functions to 1e-11.

use std::array::from_fn;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::{Caloric, FITTED_GAS_CONSTANT, IdealPart, Zero, exact};
use crate::gas::{COUNT, PerComponent, Present};
use crate::math::{chebyshev_fit, polynomial};

const TERMS: usize = 22;

/// a⁰/R* of each component, less its constant (R* − R) T₀, as a polynomial in (T − middle)/half_width.
pub(super) struct PolynomialBasis {
    middle: f64,
    half_width: f64,
    polynomials: [[f64; TERMS]; COUNT],
}

pub(super) static USUAL: LazyLock<PolynomialBasis> = LazyLock::new(|| PolynomialBasis::new(IdealPart::USUAL));
pub(super) static COLD: LazyLock<PolynomialBasis> = LazyLock::new(|| PolynomialBasis::new(IdealPart::COLD));

impl PolynomialBasis {
    fn new(temperatures: RangeInclusive<f64>) -> Self {
        let (coldest, hottest) = temperatures.into_inner();
        let (middle, half_width) = (0.5 * (coldest + hottest), 0.5 * (hottest - coldest));
        let polynomials = from_fn(|i| {
            // The second derivative, −cv/T, is fitted and integrated: differentiating a fit would lose digits.
            let curvature: [f64; TERMS - 2] = chebyshev_fit(|x| {
                let t = middle + half_width * x;
                -exact(i, t).cv / t * half_width * half_width
            });
            let centre = exact(i, middle);
            from_fn(|k| match k {
                0 => centre.u - middle * centre.s,
                1 => -centre.s * half_width,
                _ => curvature[k - 2] / (k * (k - 1)) as f64,
            })
        });
        Self { middle, half_width, polynomials }
    }
}

/// The ideal gas of one composition over the temperatures of one [`PolynomialBasis`].
#[derive(Clone, Debug)]
pub(crate) struct IdealGasPolynomial {
    pub(super) zero: Zero,
    middle: f64,
    /// The inverse of the half width, 1/K.
    scale: f64,
    /// Polynomials for a⁰, and for its first three derivatives by T with the sign turned.
    helmholtz: [f64; TERMS],
    entropy: [f64; TERMS - 1],
    cv_over_t: [f64; TERMS - 2],
    cv_over_t_slope: [f64; TERMS - 3],
}

impl IdealGasPolynomial {
    #[inline(always)]
    pub(super) fn new(basis: &PolynomialBasis, x: &PerComponent, zero: Zero) -> Self {
        let mut helmholtz = [0.0; TERMS];
        for i in Present::of(x).iter() {
            for k in 0..TERMS {
                helmholtz[k] += FITTED_GAS_CONSTANT * x[i] * basis.polynomials[i][k];
            }
        }
        let scale = 1.0 / basis.half_width;
        let entropy: [_; _] = from_fn(|k| helmholtz[k + 1] * ((k + 1) as f64 * -scale));
        let cv_over_t: [_; _] = from_fn(|k| entropy[k + 1] * ((k + 1) as f64 * scale));
        let cv_over_t_slope = from_fn(|k| cv_over_t[k + 1] * ((k + 1) as f64 * scale));
        Self { zero, middle: basis.middle, scale, helmholtz, entropy, cv_over_t, cv_over_t_slope }
    }

    /// J/mol and J/(mol K) at `t` (K) and `rho` (mol/m³).
    #[inline(always)]
    pub fn at(&self, t: f64, rho: f64) -> Caloric {
        let x = (t - self.middle) * self.scale;
        let s = polynomial(&self.entropy, x);
        let u = polynomial(&self.helmholtz, x) + t * s;
        self.zero.shift(Caloric { u, s, cv: t * polynomial(&self.cv_over_t, x) }, rho)
    }

    /// T dcv/dT − cv.
    #[inline(always)]
    pub fn cv_bend(&self, t: f64) -> f64 {
        t * t * polynomial(&self.cv_over_t_slope, (t - self.middle) * self.scale)
    }

    /// [`Self::at`] by its leading terms, good to about 0.1 K: for starting values only.
    #[inline(always)]
    pub fn rough(&self, t: f64, rho: f64) -> Caloric {
        let x = (t - self.middle) * self.scale;
        let leading = |c: &[f64]| polynomial(&[c[0], c[1], c[2], c[3], c[4], c[5]], x);
        let s = leading(&self.entropy);
        let unmixed = Caloric { u: leading(&self.helmholtz) + t * s, s, cv: t * leading(&self.cv_over_t) };
        self.zero.shift(unmixed, rho)
    }
}
