//! Newton's method for a few equations of order one, some of whose unknowns are bounded.
//!
//! The Jacobian comes from differences, and is kept up by Broyden's update for as long as that works.

use nalgebra::{DMatrix, DVector};

use crate::outcome::Problem;

/// A residual this small is solved.
pub(super) const SOLVED: f64 = 1e-11;
/// This is accepted where rounding in the flashes allows no better.
pub(super) const GOOD_ENOUGH: f64 = 2e-9;

pub(super) type Vector = DVector<f64>;

/// How the iteration ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Convergence {
    Solved,
    /// This unknown stands at a bound and would go past it. The equations of the free ones are solved.
    AtBound(usize),
    /// No step makes the residuals smaller.
    Stuck,
}

/// Solves `residuals(x) = 0`. The first `bounded` unknowns stay within 0 to 1; where one is held at a bound,
/// the equation of the same position is given up. Only a failure at the start is an error. A guess of the `jacobian`
/// serves for as long as it works.
pub(super) fn solve(
    mut residuals: impl FnMut(&Vector) -> Result<Vector, Problem>,
    x: &mut Vector,
    bounded: usize,
    mut jacobian: Option<DMatrix<f64>>,
) -> Result<Convergence, Problem> {
    let mut f = residuals(x)?;
    for _ in 0..80 {
        if f.amax() <= SOLVED {
            return Ok(Convergence::Solved);
        }
        let fresh = jacobian.is_none();
        let Some(mut matrix) = jacobian.take().or_else(|| differences(&mut residuals, x, &f, bounded)) else {
            break;
        };
        let mut held = Vec::new();
        let step = bounded_step(&matrix, x, &f, bounded, &mut held);
        let size =
            |f: &Vector| (0..f.len()).filter(|i| !held.contains(i)).map(|i| f[i] * f[i]).sum::<f64>().sqrt();
        if let Some(&unknown) = held.first().filter(|_| fresh && size(&f) <= GOOD_ENOUGH) {
            return Ok(if f.amax() <= GOOD_ENOUGH {
                Convergence::Solved
            } else {
                Convergence::AtBound(unknown)
            });
        }
        let better = step
            .into_iter()
            .flat_map(|step| (0..if fresh { 12 } else { 1 }).map(move |n| &step * 0.5_f64.powi(n)));
        let better = better.map(|step| within_bounds(&*x + step, bounded)).find_map(|next| {
            residuals(&next).ok().filter(|there| size(there) < size(&f)).map(|there| (next, there))
        });
        match better {
            Some((next, there)) => {
                let (moved, change) = (&next - &*x, &there - &f);
                matrix += (change - &matrix * &moved) * moved.transpose() / moved.norm_squared();
                jacobian = (size(&there) < 0.5 * size(&f)).then_some(matrix);
                (*x, f) = (next, there);
            }
            None if fresh || f.amax() <= GOOD_ENOUGH => break,
            None => {}
        }
    }
    Ok(if f.amax() <= GOOD_ENOUGH { Convergence::Solved } else { Convergence::Stuck })
}

fn within_bounds(mut x: Vector, bounded: usize) -> Vector {
    x.iter_mut().take(bounded).for_each(|value| *value = value.clamp(0.0, 1.0));
    x
}

fn differences(
    residuals: &mut impl FnMut(&Vector) -> Result<Vector, Problem>,
    x: &Vector,
    f: &Vector,
    bounded: usize,
) -> Option<DMatrix<f64>> {
    let mut matrix = DMatrix::zeros(x.len(), x.len());
    for unknown in 0..x.len() {
        let size = 1e-6 * x[unknown].abs().max(1.0);
        let column = [size, -size].into_iter().find_map(|step| {
            let mut moved = x.clone();
            moved[unknown] += step;
            let allowed = unknown >= bounded || (0.0..=1.0).contains(&moved[unknown]);
            allowed.then(|| residuals(&moved).ok()).flatten().map(|there| (there - f) / step)
        })?;
        matrix.set_column(unknown, &column);
    }
    Some(matrix)
}

/// Newton's step, with each unknown that would leave its bounds from one of them `held` there. It ends
/// at the first bound that it meets.
fn bounded_step(
    matrix: &DMatrix<f64>,
    x: &Vector,
    f: &Vector,
    bounded: usize,
    held: &mut Vec<usize>,
) -> Option<Vector> {
    let (mut matrix, mut wanted) = (matrix.clone(), -f);
    loop {
        let mut step =
            matrix.clone().lu().solve(&wanted).filter(|step| step.iter().all(|part| part.is_finite()))?;
        let leaves = |&i: &usize| {
            !held.contains(&i) && ((x[i] <= 0.0 && step[i] < 0.0) || (x[i] >= 1.0 && step[i] > 0.0))
        };
        let Some(unknown) = (0..bounded).find(leaves) else {
            held.iter().for_each(|&unknown| step[unknown] = 0.0);
            // The whole step is shortened, so that the other unknowns stay true to the one that meets a bound.
            let room = |i: usize| (if step[i] < 0.0 { x[i] } else { 1.0 - x[i] }) / step[i].abs();
            let share = (0..bounded).map(|i| room(i) * (1.0 + 1e-9)).fold(1.0, f64::min);
            return Some(step * share);
        };
        held.push(unknown);
        matrix.row_mut(unknown).fill(0.0);
        (matrix[(unknown, unknown)], wanted[unknown]) = (1.0, 0.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// x² + y² = r² and y = x, with x bounded.
    fn circle(radius: f64) -> (Convergence, Vector) {
        let mut x = Vector::from_vec(vec![0.2, 0.9]);
        let residuals =
            |x: &Vector| Ok(Vector::from_vec(vec![x.norm_squared() - radius * radius, x[1] - x[0]]));
        (solve(residuals, &mut x, 1, None).unwrap(), x)
    }

    #[test]
    fn solves_within_the_bounds_or_names_the_one_in_the_way() {
        let (end, x) = circle(1.0);
        assert!(end == Convergence::Solved && (x[0] - 0.5_f64.sqrt()).abs() < 1e-10);
        let (end, x) = circle(2.0);
        assert!(end == Convergence::AtBound(0) && x[0] == 1.0 && (x[1] - 1.0).abs() < 1e-9);
    }
}
