//! The MWM method, which EN 16726 describes in its annex A.
//!
//! The methane number was measured on systems of two or three fuels. A gas is divided among several of them in
//! such a way that all have the same number, which is then corrected for carbon dioxide. Many divisions do
//! that. The one taken is nearest to the equal division, by least squares in the amounts.

use nalgebra::{DMatrix, DVector};

use super::mwm_tables::{Fuel, PartialMixture, SYSTEMS, Term, WITH_CARBON_DIOXIDE};
use crate::gas::{Component, Composition};

/// Per cent of each [`Fuel`].
type Amounts = [f64; Fuel::ALL.len()];

/// The correction for carbon dioxide holds for a gas of which this per cent burns, nitrogen aside.
const LEAST_COMBUSTIBLE: f64 = 35.0;
/// The mean deviation of the systems' numbers at which they count as equal.
const EQUAL: f64 = 1e-4;
/// Where they cannot be made equal, as in nearly pure methane, their mean stands if they deviate by less.
const NEARLY_EQUAL: f64 = 0.3;
/// Failing that, traces of up to this per cent are left out, the smallest first.
const TRACE: f64 = 0.2;
/// Only hydrogen can balance carbon monoxide, so more of it counts as a trace.
const TRACE_OF_CARBON_MONOXIDE: f64 = 2.0;

impl Composition {
    /// The methane number by the MWM method of EN 16726, in which engines' limits are usually stated.
    ///
    /// Nitrogen, oxygen, water and noble gases have no effect on it. `None` for a gas that the method does not
    /// cover: one that does not burn, or that holds very much carbon dioxide, carbon monoxide or H₂S.
    pub fn methane_number_mwm(&self) -> Option<f64> {
        use Component::*;
        let mut amounts = Amounts::default();
        for (component, fraction) in self.components() {
            let (fuel, weight) = match component {
                Methane => (Fuel::Methane, 1.0),
                Ethane => (Fuel::Ethane, 1.0),
                Propane => (Fuel::Propane, 1.0),
                Isobutane | NButane => (Fuel::Butane, 1.0),
                Isopentane | NPentane => (Fuel::Butane, 2.3),
                Hydrogen => (Fuel::Hydrogen, 1.0),
                HydrogenSulfide => (Fuel::HydrogenSulfide, 1.0),
                CarbonMonoxide => (Fuel::CarbonMonoxide, 1.0),
                heavier if heavier.is_hydrocarbon() => (Fuel::Butane, 5.3),
                _ => continue,
            };
            // A trace below 1 ppm would choose systems that it is too small to act in.
            amounts[fuel as usize] += if fraction < 1e-6 { 0.0 } else { weight * fraction };
        }
        let total: f64 = amounts.iter().sum();
        let combustible = 100.0 * total / (total + self.fraction(CarbonDioxide));
        if !(combustible >= LEAST_COMBUSTIBLE) {
            return None;
        }
        let mut amounts = amounts.map(|amount| 100.0 * amount / total);
        let number = loop {
            if let Some(number) = common_number(&amounts) {
                break number;
            }
            let size = |fuel: Fuel| {
                amounts[fuel as usize]
                    / if fuel == Fuel::CarbonMonoxide { TRACE_OF_CARBON_MONOXIDE } else { TRACE }
            };
            let traces = Fuel::ALL.into_iter().filter(|&fuel| size(fuel) > 0.0 && size(fuel) <= 1.0);
            let smallest = traces.min_by(|&a, &b| size(a).total_cmp(&size(b)))?;
            amounts[smallest as usize] = 0.0;
        };
        let [diluted, ..] = polynomial(WITH_CARBON_DIOXIDE, combustible, 100.0 - combustible);
        Some(number + diluted - 100.0003)
    }
}

/// The sum of `terms`, and its derivatives in x and in y.
fn polynomial(terms: &[Term], x: f64, y: f64) -> [f64; 3] {
    let power = |base: f64, exponent: usize| (0..exponent).fold(1.0, |product, _| product * base);
    let slope = |base: f64, exponent: usize| exponent as f64 * power(base, exponent.saturating_sub(1));
    terms.iter().fold([0.0; 3], |[sum, by_x, by_y], &(i, j, coefficient)| {
        [
            sum + coefficient * power(x, i) * power(y, j),
            by_x + coefficient * slope(x, i) * power(y, j),
            by_y + coefficient * power(x, i) * slope(y, j),
        ]
    })
}

/// Systems that hold each fuel twice, as far as there are any. Those that lack the fewest fuels come first.
fn choose_systems(amounts: &Amounts) -> Vec<&'static PartialMixture> {
    let is_present = |fuel: Fuel| amounts[fuel as usize] > 0.0;
    let lacking =
        |system: &PartialMixture| system.fuels.iter().filter(|(fuel, _)| !is_present(*fuel)).count();
    let fitness = |system: &PartialMixture| -> f64 {
        system.fuels.iter().map(|&(fuel, weight)| weight * amounts[fuel as usize]).sum()
    };
    let mut chosen: Vec<&PartialMixture> = Vec::new();
    for _ in 0..5 {
        let round_start = chosen.len();
        for fuel in Fuel::ALL.into_iter().filter(|&fuel| is_present(fuel)) {
            let holds = |system: &&PartialMixture| system.fuels.iter().any(|&(held, _)| held == fuel);
            if chosen.iter().copied().filter(holds).count() >= 2 || chosen[round_start..].iter().any(holds) {
                continue;
            }
            let is_unused =
                |system: &&PartialMixture| !chosen.iter().any(|used| std::ptr::eq(*used, *system));
            let candidates = SYSTEMS.iter().filter(holds).filter(is_unused);
            let best =
                candidates.min_by(|a, b| lacking(a).cmp(&lacking(b)).then(fitness(b).total_cmp(&fitness(a))));
            chosen.extend(best);
        }
    }
    chosen
}

/// The amount of one fuel in one system.
#[derive(Clone, Copy)]
struct Portion {
    system: usize,
    /// 0 for the system's x, and 1 for its y.
    axis: usize,
    fuel: Fuel,
}

/// Requires `coefficients` · unknowns to equal `value`.
type Constraint = (DVector<f64>, f64);

/// The methane number that all the systems of a gas can be brought to.
///
/// The unknowns are the portions, and last the change in that number. A system's total times its distance from
/// the number is nearly linear in the portions, so each round linearises it and projects the equal division.
fn common_number(amounts: &Amounts) -> Option<f64> {
    /// The last unknown is in this unit, which makes a change in the number nearly free.
    const NUMBER_UNIT: f64 = 10.0;
    let systems = choose_systems(amounts);
    let mut portions = Vec::new();
    for (system, PartialMixture { fuels, .. }) in systems.iter().enumerate() {
        portions.extend(fuels.iter().enumerate().map(|(axis, &(fuel, _))| Portion { system, axis, fuel }));
    }
    portions.retain(|portion| amounts[portion.fuel as usize] > 0.0);
    let last = portions.len();
    let vector =
        |of: &dyn Fn(&Portion) -> f64| DVector::from_fn(last + 1, |i, _| portions.get(i).map_or(0.0, of));
    let sum_of = |system: usize, axis: Option<usize>| {
        vector(&|portion| f64::from(portion.system == system && axis.is_none_or(|axis| portion.axis == axis)))
    };
    // What picks the total, the x and the y of each system out of the unknowns.
    let sums: Vec<_> =
        (0..systems.len()).map(|k| [None, Some(0), Some(1)].map(|axis| sum_of(k, axis))).collect();
    let holders = |fuel: Fuel| portions.iter().filter(|portion| portion.fuel == fuel).count();
    let equal = vector(&|portion| amounts[portion.fuel as usize] / holders(portion.fuel) as f64);
    let balances: Vec<Constraint> = (Fuel::ALL.into_iter().filter(|&fuel| holders(fuel) > 0))
        .map(|fuel| (vector(&|portion| f64::from(portion.fuel == fuel)), amounts[fuel as usize]))
        .collect();
    let mut limits: Vec<_> =
        (0..last).map(|k| DVector::from_fn(last + 1, |i, _| f64::from(i == k))).collect();
    let limited = systems.iter().zip(&sums).filter(|(system, _)| system.least_share > 0.0);
    limits.extend(limited.map(|(system, [total, x, _])| x - total * system.least_share));

    let mut split = project(&equal, &balances, &limits);
    let (mut target, mut best) = (None, None::<(f64, f64)>);
    for round in 0..200 {
        let (mut constraints, mut numbers) = (balances.clone(), Vec::new());
        for (system, [all, first, second]) in systems.iter().zip(&sums) {
            let total = all.dot(&split).max(1e-12);
            let [x, y] = [first, second].map(|axis| 100.0 * axis.dot(&split) / total);
            let [number, by_x, by_y] = polynomial(system.terms, x, y);
            let distance = number - *target.get_or_insert(number);
            let mut gradient =
                all * ((distance - by_x * x - by_y * y) / 100.0) + first * by_x + second * by_y;
            gradient[last] = -total * NUMBER_UNIT / 100.0;
            constraints.push((gradient, 0.0));
            numbers.push((total, number));
        }
        let whole: f64 = numbers.iter().map(|(total, _)| total).sum();
        let mean = numbers.iter().map(|(total, number)| total * number).sum::<f64>() / whole;
        let deviation =
            numbers.iter().map(|(total, number)| total * (number - mean).abs()).sum::<f64>() / whole;
        let is_feasible = limits.iter().all(|limit| limit.dot(&split) > -1e-3)
            && balances.iter().all(|(fuel, amount)| (fuel.dot(&split) - amount).abs() < 1e-3);
        if is_feasible && deviation < best.map_or(NEARLY_EQUAL, |(least, _)| least.max(EQUAL)) {
            best = Some((deviation, mean));
        }
        let mut step = project(&equal, &constraints, &limits) - &split;
        let change = NUMBER_UNIT * std::mem::take(&mut step[last]);
        if deviation < EQUAL && step.amax() < 1e-2 {
            break;
        }
        // Shorter steps end the rare oscillation, and none may empty a system.
        let damping: f64 = match round {
            0..8 => 1.0,
            8..30 => 0.5,
            _ => 0.15,
        };
        let shrinking = sums.iter().filter(|[all, ..]| all.dot(&step) < 0.0);
        let length =
            shrinking.map(|[all, ..]| -0.7 * all.dot(&split) / all.dot(&step)).fold(damping, f64::min);
        split = (split + step * length).map(|portion| portion.max(0.0));
        target = target.map(|number| number + length * change);
    }
    best.map(|(_, number)| number)
}

/// The point nearest to `start` that meets the `constraints` and makes no product with `limits` negative, by
/// an active-set method. Where there is no such point, the result breaks one of them.
fn project(start: &DVector<f64>, constraints: &[Constraint], limits: &[DVector<f64>]) -> DVector<f64> {
    let (mut active, mut point) = (Vec::<usize>::new(), start.clone());
    for _ in 0..60 {
        let held = active.iter().map(|&limit| (&limits[limit], 0.0));
        let rows: Vec<_> = constraints.iter().map(|(row, value)| (row, *value)).chain(held).collect();
        let product = |i: usize, j: usize| {
            let ((first, _), (second, _)) = (rows[i], rows[j]);
            first.dot(second) + if i == j { 1e-9 } else { 0.0 }
        };
        let Some(factors) = DMatrix::from_fn(rows.len(), rows.len(), product).cholesky() else { break };
        let misses =
            DVector::from_iterator(rows.len(), rows.iter().map(|(row, value)| value - row.dot(start)));
        let multipliers = factors.solve(&misses);
        point.copy_from(start);
        rows.iter().zip(&multipliers).for_each(|((row, _), &multiplier)| point.axpy(multiplier, *row, 1.0));
        let most_negative = |values: &mut dyn Iterator<Item = (usize, f64)>| {
            values.filter(|&(_, value)| value < -1e-9).min_by(|(_, a), (_, b)| a.total_cmp(b))
        };
        let mut free = (0..limits.len()).filter(|k| !active.contains(k)).map(|k| (k, limits[k].dot(&point)));
        let broken = most_negative(&mut free);
        let pulling = most_negative(&mut multipliers.iter().copied().skip(constraints.len()).enumerate());
        match (pulling, broken) {
            (Some((position, _)), _) => drop(active.remove(position)),
            (None, Some((limit, _))) => active.push(limit),
            (None, None) => break,
        }
    }
    point
}
