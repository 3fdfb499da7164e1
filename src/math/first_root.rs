//! The lowest root of a function that starts out negative.

use super::{FunctionValue, brent};

/// The first x from 0 to `limit` at which `f` rises through zero, looked for every `step` and further apart
/// as x grows. `None` if `f` is positive at 0, stays negative, or has no value on the way.
pub(crate) fn first_root(f: impl Fn(f64) -> f64, step: f64, limit: f64) -> Option<f64> {
    let value = |x: f64| Some(f(x)).filter(|y| !y.is_nan()).ok_or(());
    let mut low = FunctionValue { x: 0.0, y: value(0.0).ok().filter(|&y| y <= 0.0)? };
    while low.x < limit && step > 0.0 {
        let x = (low.x + step.max(0.02 * low.x)).min(limit);
        let high = FunctionValue { x, y: value(x).ok()? };
        if high.y >= 0.0 {
            return brent(value, low, high, 0.0).ok();
        }
        low = high;
    }
    None
}
