//! The temperature below which hydrate, ice or liquid water forms.

use crate::math::{FunctionValue, brent};

/// A search for the root of a driving force that is positive in the cold, and nearly linear in 1/T.
pub(super) struct LimitSearch {
    /// The temperatures that are searched, K.
    pub coldest: f64,
    pub warmest: f64,
    /// The usual slope of the force against 1/T, K.
    pub slope: f64,
    /// In 1/T, 1/K.
    pub longest_step: f64,
}

impl LimitSearch {
    /// Takes secant steps in 1/T from the temperature `start` until they converge or enclose the root. `None` if the
    /// force is still negative at the coldest temperature; `failure` if it is still positive at the warmest.
    pub fn run<E>(
        &self,
        force: impl Fn(f64) -> Result<f64, E>,
        start: f64,
        failure: impl FnOnce() -> E,
    ) -> Result<Option<f64>, E> {
        let force = |inverse: f64| force(1.0 / inverse);
        let mut here = FunctionValue { x: 1.0 / start, y: force(1.0 / start)? };
        let (mut slope, mut across) = (self.slope, None);
        for round in 0..40 {
            let step = (-here.y / slope).clamp(-self.longest_step, self.longest_step);
            // The secant method gains more digits with this last step than it has.
            if step.abs() < 1e-10 {
                return Ok(Some(1.0 / (here.x + step)));
            }
            if let Some(other) = across.filter(|_| round >= 6) {
                return brent(force, other, here, 1e-14).map(|inverse| Some(1.0 / inverse));
            }
            let inverse = (here.x + step).clamp(1.0 / self.warmest, 1.0 / self.coldest);
            if inverse == here.x && step > 0.0 {
                return Ok(None);
            } else if inverse == here.x || inverse.is_nan() {
                break;
            }
            let next = FunctionValue { x: inverse, y: force(inverse)? };
            if (next.y > 0.0) != (here.y > 0.0) {
                across = Some(here);
            }
            (here, slope) = (next, ((next.y - here.y) / (next.x - here.x)).max(0.01 * self.slope));
        }
        Err(failure())
    }
}
