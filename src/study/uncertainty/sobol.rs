//! Sobol indices: the share of a result's variance that each input causes.
//!
//! Each sample has two independent points A and B, and for each input i the point Aᵢ, which is A with that
//! input taken from B. With Δᵢ = f(Aᵢ) − f(A) and the variance V,
//!
//! ```text
//! first order  Sᵢ = mean((f(B) − mean f) Δᵢ) / V     (Saltelli and others, 2010)
//! total        Tᵢ = mean(Δᵢ²) / 2V                   (Jansen, 1999)
//! ```

/// The running sums for one result.
#[derive(Clone, Default)]
pub(super) struct SobolSums {
    pub count: u64,
    /// The first value, which is subtracted from every value to avoid cancellation in the sums.
    origin: f64,
    /// The sum of f over A and B.
    sum: f64,
    /// The sum of f² over A and B.
    sum_of_squares: f64,
    inputs: Vec<InputSums>,
}

/// The running sums for one input.
#[derive(Clone, Copy, Default)]
struct InputSums {
    /// The sum of Δ.
    change: f64,
    /// The sum of f(B) Δ.
    product: f64,
    /// The sum of Δ².
    square: f64,
}

impl SobolSums {
    pub fn new(inputs: usize) -> Self {
        Self { inputs: vec![InputSums::default(); inputs], ..Self::default() }
    }

    /// `others` holds f(B) and then each f(Aᵢ). A sample with a value missing is left out whole.
    pub fn add(&mut self, at_a: f64, others: impl Iterator<Item = f64> + Clone) {
        if at_a.is_nan() || others.clone().any(f64::is_nan) {
            return;
        }
        if self.count == 0 {
            self.origin = at_a;
        }
        self.count += 1;
        let mut others = others.map(|value| value - self.origin);
        let (a, b) = (at_a - self.origin, others.next().unwrap_or(f64::NAN));
        self.sum = self.sum + a + b;
        self.sum_of_squares = self.sum_of_squares + a * a + b * b;
        for (sums, swapped) in self.inputs.iter_mut().zip(others) {
            let change = swapped - a;
            sums.change += change;
            sums.product += b * change;
            sums.square += change * change;
        }
    }

    /// The first-order and the total index of `input`; NaN if the result does not vary.
    pub fn indices(&self, input: usize) -> [f64; 2] {
        let count = self.count as f64;
        let mean = self.sum / (2.0 * count);
        let variance = self.sum_of_squares / (2.0 * count) - mean * mean;
        let sums = self.inputs[input];
        let [change, product, square] = [sums.change, sums.product, sums.square].map(|sum| sum / count);
        if variance > 0.0 {
            [(product - mean * change) / variance, 0.5 * square / variance]
        } else {
            [f64::NAN; 2]
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::study::halton::Halton;

    fn indices(inputs: usize, samples: u64, function: impl Fn(&[f64]) -> f64) -> Vec<[f64; 2]> {
        let (halton, mut sobol) = (Halton::new(2 * inputs, 1), SobolSums::new(inputs));
        for index in 0..samples {
            let at = |from_b: &dyn Fn(usize) -> bool| {
                let coordinate = |input| halton.at(index, input + if from_b(input) { inputs } else { 0 });
                function(&(0..inputs).map(coordinate).collect::<Vec<_>>())
            };
            let swapped = (0..inputs).map(|swapped| at(&|input| input == swapped));
            let others: Vec<f64> = [at(&|_| true)].into_iter().chain(swapped).collect();
            sobol.add(at(&|_| false), others.into_iter());
        }
        (0..inputs).map(|input| sobol.indices(input)).collect()
    }

    fn assert_near(found: &[[f64; 2]], known: &[[f64; 2]]) {
        let mut pairs = found.as_flattened().iter().zip(known.as_flattened());
        assert!(pairs.all(|(found, known)| (found - known).abs() < 0.005), "{found:?} against {known:?}");
    }

    #[test]
    fn finds_the_indices_of_the_ishigami_function() {
        // The offset is there to break an estimator that depends on the mean.
        let ishigami = |u: &[f64]| {
            let [x, y, z] = [0, 1, 2].map(|i| PI * (2.0 * u[i] - 1.0));
            1e6 + x.sin() + 7.0 * y.sin().powi(2) + 0.1 * z.powi(4) * x.sin()
        };
        let (v1, v2, v13) = (0.5 * (1.0 + 0.02 * PI.powi(4)).powi(2), 49.0 / 8.0, 0.08 * PI.powi(8) / 225.0);
        let known =
            [[v1, v1 + v13], [v2, v2], [0.0, v13]].map(|parts| parts.map(|part| part / (v1 + v2 + v13)));
        assert_near(&indices(3, 20_000, ishigami), &known);
    }

    #[test]
    fn finds_the_indices_of_the_g_function() {
        let weights = [0.0, 1.0, 4.5, 9.0, 99.0, 99.0, 99.0, 99.0];
        let g =
            |u: &[f64]| u.iter().zip(weights).map(|(u, a)| ((4.0 * u - 2.0).abs() + a) / (1.0 + a)).product();
        let parts = weights.map(|a: f64| 1.0 / (3.0 * (1.0 + a).powi(2)));
        let product: f64 = parts.iter().map(|part| 1.0 + part).product();
        let known =
            parts.map(|part| [part / (product - 1.0), part * product / (1.0 + part) / (product - 1.0)]);
        assert_near(&indices(8, 20_000, g), &known);
    }
}
