//! Derivatives of results to inputs and to the components of the gas, by differences of second order.

use super::job::Job;
use super::survey::dimension_of;
use super::trouble::Trouble;
use super::{Findings, Sink};
use crate::equipment::{Setting, Value};
use crate::flowsheet::{Flowsheet, Slot, Solver};
use crate::outcome::{
    CaseRow, Column, Figure, Plot, PlotShape, ResultTable, TableCell, Warning, WarningCode,
};
use crate::quantity::{Dimension, Quantity, Shown, UnitSystem};
use crate::text::listing;

pub(crate) struct Sensitivity {
    /// The results to differentiate, as positions in the flowsheet's columns.
    pub of: Vec<usize>,
    /// The inputs to change. Each holds a quantity, or is a fraction of the gas, which need not be stated.
    pub to: Vec<Slot>,
}

/// The probe, over which differences are taken, is this share of an input's step. That is far above the solvers'
/// rounding, and short enough for the curvature not to show.
const PROBE_SHARE: f64 = 1e-2;
/// A trace of a heavy component bends the dew point within a few ppm, so its probe is as short as this.
const LEAST_FRACTION_PROBE: f64 = 1e-6;
/// Slopes over the two halves of the probe that differ by this share of the larger mark a kink.
const KINK_SHARE: f64 = 0.2;
/// A change over the probe that is below this share of the result is rounding.
const ROUNDING_SHARE: f64 = 1e-11;
/// A note is added if the solved change and the linear one differ by more than this share of the smaller.
const NONLINEAR_SHARE: f64 = 0.5;
/// A tornado chart shows this many inputs.
const MOST_BARS: usize = 24;

/// How the results change with one input.
struct InputEffect {
    slot: Slot,
    /// The input's value. A gauge pressure is converted to an absolute one.
    at: Quantity,
    /// The change by which inputs are ranked: 1 mol %, 1 K, or 1 % of the value.
    step: f64,
    /// The derivative of each result, or NaN if it has none.
    slopes: Vec<f64>,
    /// For each result, whether its slope changes abruptly within the probe.
    kinked: Vec<bool>,
    /// The results solved a whole step lower and higher; empty where there is no solution.
    stepped: [Vec<f64>; 2],
    /// Whether the case a whole step higher newly condenses or leaves the range of the model.
    is_step_doubtful: bool,
}

/// The position of `slot` among the components, if it is a fraction of the gas.
fn component_of(sheet: &Flowsheet, slot: Slot) -> Option<usize> {
    let fractions = &sheet.inputs.sections[Setting::Fractions as usize].slots;
    fractions.contains(&slot).then(|| slot - fractions.start)
}

impl InputEffect {
    fn unknown(slot: Slot, results: usize) -> Self {
        let at = Quantity::new(f64::NAN, Dimension::Number);
        Self {
            slot,
            at,
            step: f64::NAN,
            slopes: vec![f64::NAN; results],
            kinked: vec![false; results],
            stepped: Default::default(),
            is_step_doubtful: false,
        }
    }

    fn change(&self, nth: usize) -> f64 {
        self.slopes[nth] * self.step
    }

    /// The result a whole step lower and higher.
    fn ends(&self, nth: usize) -> [f64; 2] {
        self.stepped.each_ref().map(|results| results.get(nth).copied().unwrap_or(f64::NAN))
    }

    /// Per cent of the result for one per cent of the input.
    fn elasticity(&self, nth: usize, result: f64) -> f64 {
        if result == 0.0 { f64::NAN } else { self.slopes[nth] * self.at.value / result + 0.0 }
    }
}

impl Sensitivity {
    /// The figures without their values, and the paths of those that a terminal shows.
    pub(super) fn outline(&self, sheet: &Flowsheet) -> (Vec<Figure>, Vec<String>) {
        let unknown: Vec<_> = self.to.iter().map(|&slot| InputEffect::unknown(slot, self.of.len())).collect();
        let figures = self.figures(sheet, &vec![f64::NAN; self.of.len()], &unknown);
        let shown = figures
            .iter()
            .map(|figure| figure.path.clone())
            .filter(|path| !path.contains(".elasticity.") && !path.contains(".solved."));
        let shown = shown.collect();
        (figures, shown)
    }

    pub(super) fn run(&self, job: &Job, sink: Option<Sink>, in_full: bool) -> (Findings, Trouble) {
        let sheet = job.sheet;
        let mut trouble = Trouble::new("sensitivity", "cases");
        let mut base = vec![f64::NAN; self.of.len()];
        let mut effects: Vec<_> =
            self.to.iter().map(|&slot| InputEffect::unknown(slot, self.of.len())).collect();
        let make = |solver: &mut Solver, _| {
            let case = CaseRow::solve(solver, |_| Vec::new());
            let base = self.chosen_results(solver);
            let inputs = self.to.iter().filter(|_| case.error.is_none());
            let effect_of = |&slot: &Slot| {
                (!job.is_interrupted()).then(|| self.differentiate(solver, slot, &base, &case.warnings))
            };
            let effects: Vec<InputEffect> = inputs.map(effect_of).collect::<Option<_>>()?;
            Some((case, (base, effects)))
        };
        let complete = job.run(1, sink, make, |_, case, found| {
            trouble.add(case, 1.0, String::new);
            if case.error.is_none() {
                (base, effects) = found;
            }
        });
        let mut findings =
            Findings { summary: self.figures(sheet, &base, &effects), complete, ..Findings::default() };
        if trouble.solved == 1 {
            findings.warnings =
                (0..self.of.len()).flat_map(|nth| self.warnings(sheet, nth, base[nth], &effects)).collect();
            if in_full {
                (0..self.of.len())
                    .for_each(|nth| self.present(sheet, nth, base[nth], &effects, &mut findings));
                findings.focus = Some(("the case as written".to_owned(), Vec::new()));
                let note = "`change` is the derivative times the step, and `solved` what the whole step really \
                            adds. A component's step is 1 mol %, with the others keeping their proportions.";
                findings.notes.insert(0, note.into());
                let doubtful = effects.iter().filter(|effect| effect.is_step_doubtful);
                let doubtful = Some(listing(doubtful.map(|effect| sheet.inputs.path(effect.slot))));
                findings.notes.extend(doubtful.filter(|names| !names.is_empty()).map(|names| {
                    format!("A whole step of {names} condenses the gas or leaves the model's range: run that case before trusting `solved`.").into()
                }));
            }
        }
        (findings, trouble)
    }

    fn chosen_results(&self, solver: &Solver) -> Vec<f64> {
        self.of.iter().map(|&column| solver.results()[column]).collect()
    }

    /// Central differences, or forward or backward ones where the other side has no solution or is out of
    /// bounds, as it is below an absent component.
    fn differentiate(&self, solver: &mut Solver, slot: Slot, base: &[f64], known: &[Warning]) -> InputEffect {
        let (sheet, values) = (solver.sheet(), solver.values().to_vec());
        let ambient = sheet.inputs.ambient_pressure(&values);
        let component = component_of(sheet, slot);
        let written = match (component, &values[slot], sheet.inputs.surroundings(&values)) {
            (Some(component), _, Ok(around)) => {
                Quantity::new(around.gas.fractions()[component], Dimension::Percent)
            }
            (None, Value::Quantity(quantity), _) => *quantity,
            _ => return InputEffect::unknown(slot, base.len()),
        };
        let at = match written.dimension {
            Dimension::GaugePressure => Quantity::new(written.absolute(ambient), Dimension::Pressure),
            _ => written,
        };
        let step = if component.is_some() { 0.01 } else { step_of(at) };
        let probe = PROBE_SHARE
            * if component.is_some() {
                at.value.clamp(LEAST_FRACTION_PROBE / PROBE_SHARE, step)
            } else {
                step
            };

        let mut shifted = |shift: f64| {
            let moved = Quantity::new(written.value + shift, written.dimension);
            sheet.inputs.declaration(slot).admit(moved, ambient).ok()?;
            // Fractions that the scenario states are scaled too, so that all other components keep their proportions.
            for other in
                (0..values.len()).filter(|&other| component.and(component_of(sheet, other)).is_some())
            {
                if let Value::Quantity(Quantity { value, dimension }) = values[other] {
                    let scaled =
                        if value > 0.0 { value * (1.0 - moved.value) / (1.0 - at.value) } else { 0.0 };
                    solver.set(other, &Value::Quantity(Quantity::new(scaled, dimension)));
                }
            }
            solver.set(slot, &Value::Quantity(moved));
            solver.solve_aside().ok().map(|()| self.chosen_results(solver))
        };
        // The results at three points a probe apart, and the position of the base case among them: −1, 0 or 1.
        let stencil = match (shifted(-probe), shifted(probe)) {
            (Some(below), Some(above)) => Some(([below, base.to_vec(), above], 0.0)),
            (None, Some(above)) => shifted(2.0 * probe).map(|far| ([base.to_vec(), above, far], -1.0)),
            (Some(below), None) => shifted(-2.0 * probe).map(|far| ([far, below, base.to_vec()], 1.0)),
            (None, None) => None,
        };
        // A component cannot fall by more than there is of it.
        let fall = if component.is_some() { step.min(at.value) } else { step };
        let stepped = [-fall, step].map(|shift| shifted(shift).unwrap_or_default());
        let is_new = |warning: &Warning| {
            matches!(warning.code, WarningCode::Condensation | WarningCode::OutOfRange)
                && known.iter().all(|earlier| earlier.code != warning.code)
        };
        let is_step_doubtful = !stepped[1].is_empty() && solver.take_warnings().iter().any(is_new);
        values.iter().enumerate().for_each(|(slot, value)| solver.set(slot, value));

        let mut effect =
            InputEffect { at, step, stepped, is_step_doubtful, ..InputEffect::unknown(slot, base.len()) };
        let Some(([low, middle, high], position)) = stencil else { return effect };
        for nth in 0..base.len() {
            let (first, second) = (middle[nth] - low[nth], high[nth] - middle[nth]);
            let larger = first.abs().max(second.abs());
            let rise = 0.5 * (first + second) + position * (second - first);
            let is_rounding = larger <= rounding(&sheet.columns[self.of[nth]], base[nth]) && !rise.is_nan();
            effect.slopes[nth] = if is_rounding { 0.0 } else { rise / probe };
            effect.kinked[nth] = !is_rounding && (second - first).abs() > KINK_SHARE * larger;
        }
        effect
    }

    fn figures(&self, sheet: &Flowsheet, base: &[f64], effects: &[InputEffect]) -> Vec<Figure> {
        let mut figures = Vec::new();
        for (nth, &column) in self.of.iter().enumerate() {
            let (path, dimension) = (&sheet.columns[column].path, dimension_of(&sheet.columns[column]));
            figures.push(Figure::new(path, dimension, base[nth]));
            for effect in effects {
                let name = |key: &str| format!("{path}.{key}.{}", sheet.inputs.path(effect.slot));
                figures.push(Figure::new(name("change"), dimension.difference(), effect.change(nth)));
                figures.push(Figure::new(
                    name("solved"),
                    dimension.difference(),
                    effect.ends(nth)[1] - base[nth],
                ));
                figures.push(Figure::new(
                    name("elasticity"),
                    Dimension::Number,
                    effect.elasticity(nth, base[nth]),
                ));
            }
        }
        figures
    }

    fn warnings(&self, sheet: &Flowsheet, nth: usize, base: f64, effects: &[InputEffect]) -> Vec<Warning> {
        let path = &sheet.columns[self.of[nth]].path;
        let warn = |code, message| Warning::new(code, "sensitivity", message);
        if base.is_nan() {
            return vec![warn(WarningCode::NoDerivative, format!("`{path}` does not exist in this case"))];
        }
        let inputs = |test: &dyn Fn(&InputEffect) -> bool| {
            let found = effects.iter().filter(|effect| test(effect));
            Some(listing(found.map(|effect| sheet.inputs.path(effect.slot))))
                .filter(|names| !names.is_empty())
        };
        let missing = inputs(&|effect| effect.slopes[nth].is_nan()).map(|names| {
            warn(WarningCode::NoDerivative, format!("`{path}` has no value after a small change of {names}"))
        });
        let kinked = inputs(&|effect| effect.kinked[nth]).map(|names| {
            let message =
                format!("the slope of `{path}` changes abruptly with {names}; a [sweep] shows the curve");
            warn(WarningCode::NotSmooth, message)
        });
        missing.into_iter().chain(kinked).collect()
    }

    /// Adds the ranked table, the chart and the derivatives of one result.
    fn present(
        &self,
        sheet: &Flowsheet,
        nth: usize,
        base: f64,
        effects: &[InputEffect],
        findings: &mut Findings,
    ) {
        let column = &sheet.columns[self.of[nth]];
        let (path, dimension) = (&column.path, dimension_of(column));
        let input = |effect: &InputEffect| sheet.inputs.path(effect.slot);
        findings.summary.extend(effects.iter().map(|effect| Figure {
            per: Some(effect.at.dimension.difference()),
            ..Figure::new(
                format!("{path}.derivative.{}", input(effect)),
                dimension.difference(),
                effect.slopes[nth],
            )
        }));

        let mut ranked: Vec<&InputEffect> = effects.iter().collect();
        let size = |effect: &InputEffect| effect.change(nth).abs().max(-1.0);
        ranked.sort_by(|one, other| size(other).total_cmp(&size(one)));
        let row = |effect: &&InputEffect| {
            vec![
                TableCell::Text(input(effect)),
                TableCell::Number(effect.at.value, effect.at.dimension),
                TableCell::Number(effect.step, effect.at.dimension.difference()),
                TableCell::Number(effect.change(nth), dimension.difference()),
                TableCell::Number(effect.ends(nth)[1] - base, dimension.difference()),
                TableCell::Slope(effect.slopes[nth], dimension, effect.at.dimension),
                TableCell::Number(effect.elasticity(nth, base), Dimension::Number),
            ]
        };
        let (name, title) = (format!("sensitivity-{path}"), |result: &str| format!("What moves {result}"));
        let headers = ["input", "value", "step", "change", "solved", "derivative", "elasticity"];
        findings.tables.push(ResultTable::about(
            &name,
            path,
            title,
            &headers,
            ranked.iter().map(row).collect(),
        ));

        // The chart shows the solved steps, so it includes an input whose derivative is zero but whose step matters.
        let reach = |effect: &InputEffect| {
            effect.ends(nth).iter().fold(0.0, |most, end| (end - base).abs().max(most))
        };
        ranked.sort_by(|one, other| reach(other).total_cmp(&reach(one)));
        let moving = ranked.iter().filter(|effect| reach(effect) > rounding(column, base));
        let swings = moving.clone().take(MOST_BARS).map(|effect| (input(effect), effect.ends(nth))).collect();
        let is_nonlinear = |effect: &&&InputEffect| {
            let (solved, linear) = (effect.ends(nth)[1] - base, effect.change(nth));
            (solved - linear).abs() > NONLINEAR_SHARE * solved.abs().min(linear.abs()).max(1e-3 * base.abs())
        };
        let nonlinear = listing(moving.filter(is_nonlinear).map(|effect| input(effect)));
        if !nonlinear.is_empty() {
            findings.notes.push(format!("`{path}` is far from linear over the step of {nonlinear}.").into());
        }
        let title = |result: &str| format!("What moves {result}: steps of 1 mol %, 1 K or 1 %");
        findings.plots.push(Plot::new(&name, path, title, dimension, PlotShape::Tornado { base, swings }));
    }
}

/// The step of an input that is not a component. An input that is zero is stepped by one metric unit.
fn step_of(at: Quantity) -> f64 {
    match at.dimension {
        Dimension::Temperature | Dimension::TemperatureDifference => 1.0,
        _ if at.value != 0.0 => 0.01 * at.value.abs(),
        Dimension::Ratio => 0.01,
        other => 1.0 / Shown::new(other, UnitSystem::Metric).convert(1.0),
    }
}

/// The largest change of a result that may be nothing but rounding. A margin is the difference of two
/// temperatures, and a heater holds it only to within its tolerance.
fn rounding(column: &Column, value: f64) -> f64 {
    match dimension_of(column) {
        Dimension::Temperature | Dimension::TemperatureDifference => 1e-7,
        _ => ROUNDING_SHARE * value.abs(),
    }
}
