//! One descent of Nelder and Mead's simplex, by argmin.

use std::cell::RefCell;

use argmin::core::{CostFunction, Error, Executor, State};
use argmin::solver::neldermead::NelderMead;
use argmin_math::{ArgminAdd, ArgminMul, ArgminSub};

/// The point at which the simplex with these `corners` comes to rest on `merit`.
pub(super) fn nelder_mead(corners: Vec<Vec<f64>>, merit: impl FnMut(&[f64]) -> f64) -> Option<Vec<f64>> {
    let most_steps = 200 * (corners.len() as u64 - 1);
    let solver = NelderMead::new(corners.into_iter().map(Vertex).collect()).with_sd_tolerance(1e-12).ok()?;
    let executor =
        Executor::new(Merit(RefCell::new(merit)), solver).configure(|state| state.max_iters(most_steps));
    let Vertex(best) = executor.run().ok()?.state().get_best_param()?.clone();
    Some(best)
}

struct Merit<F>(RefCell<F>);

impl<F: FnMut(&[f64]) -> f64> CostFunction for Merit<F> {
    type Param = Vertex;
    type Output = f64;

    /// It must never fail: argmin panics if it does at one of the first corners.
    fn cost(&self, vertex: &Vertex) -> Result<f64, Error> {
        Ok(self.0.borrow_mut()(&vertex.0))
    }
}

/// A corner of the simplex. argmin's own arithmetic on `Vec` needs random numbers, which WebAssembly lacks.
#[derive(Clone)]
struct Vertex(Vec<f64>);

impl ArgminAdd<Self, Self> for Vertex {
    fn add(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(x, y)| x + y).collect())
    }
}

impl ArgminSub<Self, Self> for Vertex {
    fn sub(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(x, y)| x - y).collect())
    }
}

impl ArgminMul<f64, Self> for Vertex {
    fn mul(&self, factor: &f64) -> Self {
        Self(self.0.iter().map(|x| x * factor).collect())
    }
}
