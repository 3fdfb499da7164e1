//! Rahbari's polynomial: degree 4 in pressure, 2 in gas gravity and 2 in temperature.

use nalgebra::{DMatrix, DVector};

use crate::outcome::PolynomialAxis;

/// The variables, in the order of a coefficient's indices: MPa, molar mass over air's, and K.
pub(super) type Variables = [f64; 3];

/// The molar mass that the gravity is counted in, kg/mol.
pub(crate) const AIR_MOLAR_MASS: f64 = 0.028_966;

impl PolynomialAxis {
    /// Centred on the mean of `values` and scaled by their standard deviation. The degree is `most`, or as much
    /// as the number of clearly different values supports.
    pub(super) fn of(values: &[f64], most: usize) -> Self {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let deviation =
            (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0)).sqrt();
        let mut different = values.to_vec();
        different.sort_by(f64::total_cmp);
        // A curve that is made to pass through two values close together swings wildly between the others.
        let apart = 0.15 * (different[different.len() - 1] - different[0]);
        different.dedup_by(|next, kept| *next - *kept < apart.max(1e-4 * *kept));
        let degree = most.min(different.len() - 1);
        // Rounded before fitting, so that the printed formula is the fitted one.
        let round = |value: f64| format!("{value:.4e}").parse().unwrap_or(value);
        Self { centre: round(mean), scale: if degree == 0 { 1.0 } else { round(deviation) }, degree }
    }
}

/// Σ cᵢⱼₖ p′ⁱ γ′ʲ T′ᵏ.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Polynomial {
    /// Pressure, gravity and temperature.
    pub axes: [PolynomialAxis; 3],
    /// In the order of [`powers`].
    coefficients: DVector<f64>,
}

/// The powers of each term, the last changing fastest.
fn powers(axes: &[PolynomialAxis; 3]) -> impl Iterator<Item = [usize; 3]> + use<> {
    let [p, gravity, t] = axes.map(|axis| axis.degree);
    (0..=p).flat_map(move |i| (0..=gravity).flat_map(move |j| (0..=t).map(move |k| [i, j, k])))
}

fn terms(axes: &[PolynomialAxis; 3], variables: Variables) -> DVector<f64> {
    let power = |n: usize, power: usize| ((variables[n] - axes[n].centre) / axes[n].scale).powi(power as i32);
    DVector::from_vec(powers(axes).map(|[i, j, k]| power(0, i) * power(1, j) * power(2, k)).collect())
}

impl Polynomial {
    pub(super) fn at(&self, variables: Variables) -> f64 {
        terms(&self.axes, variables).dot(&self.coefficients)
    }

    /// Each coefficient with its powers of pressure, gravity and temperature.
    pub fn coefficients(&self) -> impl Iterator<Item = ([usize; 3], f64)> {
        powers(&self.axes).zip(self.coefficients.iter().copied())
    }
}

/// The normal equations of a weighted least-squares fit. They add up over sets of points, so leaving a gas out
/// is a subtraction; the scaled variables keep them well conditioned.
#[derive(Clone, Debug)]
pub(super) struct LeastSquares {
    axes: [PolynomialAxis; 3],
    gram: DMatrix<f64>,
    moments: DVector<f64>,
}

impl LeastSquares {
    /// `points` are the variables, the value and the weight of its error.
    pub fn new(axes: [PolynomialAxis; 3], points: impl Iterator<Item = (Variables, f64, f64)>) -> Self {
        let size = powers(&axes).count();
        let (mut gram, mut moments) = (DMatrix::zeros(size, size), DVector::zeros(size));
        for (variables, value, weight) in points {
            let row = terms(&axes, variables);
            gram.ger(weight * weight, &row, &row, 1.0);
            moments.axpy(weight * weight * value, &row, 1.0);
        }
        Self { axes, gram, moments }
    }

    /// With the points of `other` added, or taken away if `sign` is −1.
    pub fn with(&self, other: &Self, sign: f64) -> Self {
        let (gram, moments) = (&self.gram + &other.gram * sign, &self.moments + &other.moments * sign);
        Self { axes: self.axes, gram, moments }
    }

    /// `None` if the points do not fix every coefficient.
    pub fn solve(self) -> Option<Polynomial> {
        let coefficients = self.gram.cholesky()?.solve(&self.moments);
        coefficients.iter().all(|c| c.is_finite()).then_some(Polynomial { axes: self.axes, coefficients })
    }
}
