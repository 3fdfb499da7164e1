//! A root of a function of one variable, between two points where its signs differ.

/// A function's value `y` at `x`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FunctionValue {
    pub x: f64,
    pub y: f64,
}

impl FunctionValue {
    pub fn of(f: impl FnOnce(f64) -> f64, x: f64) -> Self {
        Self { x, y: f(x) }
    }
}

impl From<(f64, f64)> for FunctionValue {
    fn from((x, y): (f64, f64)) -> Self {
        Self { x, y }
    }
}

/// Brent's method: the `x` within `tolerance` of where `f` changes sign. The ends are `(x, f(x))`.
///
/// The point returned is an end or one at which `f` was called. If `f` jumps across zero, it is the place of
/// the jump, so a caller whose function may jump checks the value there.
pub(crate) fn brent<E>(
    mut f: impl FnMut(f64) -> Result<f64, E>,
    low: impl Into<FunctionValue>,
    high: impl Into<FunctionValue>,
    tolerance: f64,
) -> Result<f64, E> {
    let (low, high) = (low.into(), high.into());
    // `best` and `other` enclose the root; `last` is the best point before this one.
    let (mut last, mut best, mut other) = (low, high, low);
    let mut step = best.x - last.x;
    let mut earlier_step = step;
    loop {
        if other.y.abs() < best.y.abs() {
            (last, best, other) = (best, other, best);
        }
        let least = 2.0 * f64::EPSILON * best.x.abs() + 0.5 * tolerance.max(f64::MIN_POSITIVE);
        let half = 0.5 * (other.x - best.x);
        if !(half.abs() > least && half.is_finite()) || best.y == 0.0 {
            return Ok(best.x);
        }
        // Interpolate only while that shrinks the steps at least as fast as bisection would.
        let proposed = interpolate(last, best, other);
        let helps = earlier_step.abs() >= least
            && last.y.abs() > best.y.abs()
            && proposed * half >= 0.0
            && proposed.abs() < (1.5 * half.abs() - 0.5 * least).min(0.5 * earlier_step.abs());
        (earlier_step, step) = if helps { (step, proposed) } else { (half, half) };

        let x = best.x + if step.abs() > least { step } else { least.copysign(half) };
        (last, best) = (best, FunctionValue { x, y: f(x)? });
        if (best.y > 0.0) == (other.y > 0.0) {
            other = last;
            step = best.x - last.x;
            earlier_step = step;
        }
    }
}

/// The step from `b` to the root of the inverse parabola through three points, or of the secant if two coincide.
fn interpolate(a: FunctionValue, b: FunctionValue, c: FunctionValue) -> f64 {
    let ab = (a.x - b.x) / (a.y - b.y);
    if a.x == c.x {
        return -b.y * ab;
    }
    let cb = (c.x - b.x) / (c.y - b.y);
    -b.y * (ab - a.y * (cb - ab) / (c.y - a.y))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn solve(f: impl Fn(f64) -> f64, low: f64, high: f64) -> (f64, usize) {
        let mut calls = 0;
        let counted = |x| {
            calls += 1;
            Ok::<_, ()>(f(x))
        };
        (brent(counted, (low, f(low)), (high, f(high)), 1e-13).unwrap(), calls)
    }

    #[test]
    fn converges_faster_than_bisection_on_a_smooth_function() {
        let (root, calls) = solve(|x| x.exp() - 2.0, 3.0, -1.0);
        assert!((root - std::f64::consts::LN_2).abs() < 1e-13 && calls < 12, "{root} after {calls}");
    }

    #[test]
    fn finds_a_jump_and_a_flat_root() {
        let (jump, _) = solve(|x| if x < 0.3 { -1.0 } else { 5.0 }, 0.0, 1.0);
        assert!((jump - 0.3).abs() < 1e-12);
        let (flat_root, _) = solve(|x| (x - 0.3).powi(9), 0.0, 1.0);
        assert!((flat_root - 0.3).abs() < 1e-12);
    }
}
