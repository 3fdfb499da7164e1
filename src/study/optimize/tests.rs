//! The search on problems whose answers are known.

use super::search::{CONTINUOUS_STEPS, SearchResult, SearchTask, StopReason, Trial, TriedPoint, minimize};

/// Minimises over `[low, high]` in every variable. `function` gives the objective and the gaps.
fn solve(
    size: usize,
    [low, high]: [f64; 2],
    equalities: &[bool],
    function: fn(&[f64]) -> (f64, Vec<f64>),
) -> SearchResult {
    let task = SearchTask {
        steps: vec![CONTINUOUS_STEPS; size],
        equalities: equalities.to_vec(),
        starts: 4,
        most_trials: 50_000,
    };
    let search_result = minimize(&task, |point| {
        let (objective, gaps) = function(&point.iter().map(|u| low + u * (high - low)).collect::<Vec<_>>());
        Some(Trial { objective, gaps, failures: 0 })
    });
    search_result.unwrap()
}

#[track_caller]
fn assert_finds(search_result: &SearchResult, least: f64, tolerance: f64) {
    let found = search_result.best.as_ref().unwrap().trial.objective;
    assert_eq!(search_result.stop, StopReason::Converged, "{found} after {} trials", search_result.trials);
    assert!((found - least).abs() <= tolerance, "{found} against {least}");
}

#[test]
fn follows_a_curved_valley() {
    let rosenbrock = |x: &[f64]| (100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2), Vec::new());
    assert_finds(&solve(2, [-2.0, 2.5], &[], rosenbrock), 0.0, 1e-6);
}

#[test]
fn solves_hock_and_schittkowski_71() {
    let problem = |x: &[f64]| {
        let gaps = vec![x.iter().product::<f64>() - 25.0, x.iter().map(|x| x * x).sum::<f64>() - 40.0];
        (x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2], gaps)
    };
    assert_finds(&solve(4, [1.0, 5.0], &[false, true], problem), 17.014_017_3, 1e-4);
}

#[test]
fn finds_the_deepest_of_several_hollows() {
    let camel = |x: &[f64]| {
        let (x, y) = (x[0], x[1]);
        ((4.0 - 2.1 * x * x + x.powi(4) / 3.0) * x * x + x * y + (4.0 * y * y - 4.0) * y * y, Vec::new())
    };
    assert_finds(&solve(2, [-2.0, 2.0], &[], camel), -1.031_628_45, 1e-7);
}

#[test]
fn ends_on_a_bound_exactly_and_inside_a_constraint() {
    let search_result = solve(2, [0.0, 1.0], &[false], |x| (x[0] - x[1], vec![100.0 * (0.25 - x[1] * x[1])]));
    assert_finds(&search_result, -0.5, 1e-6);
    let TriedPoint { point, trial } = search_result.best.unwrap();
    assert!(point[0] == 0.0 && trial.gaps[0] >= -1e-6, "{point:?}");
}

#[test]
fn walks_up_to_the_edge_of_what_has_a_solution() {
    let cliff = |x: &[f64]| (if (0.60..0.61).contains(&x[0]) { -x[0] } else { f64::NAN }, Vec::new());
    assert_finds(&solve(1, [0.0, 1.0], &[], cliff), -0.61, 1e-8);
}

#[test]
fn says_when_nothing_is_feasible() {
    let search_result = solve(1, [0.0, 1.0], &[false], |x| (x[0], vec![x[0] - 2.0]));
    assert_eq!((search_result.stop, search_result.best.unwrap().point), (StopReason::Infeasible, vec![1.0]));
}
