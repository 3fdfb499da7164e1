//! Specs, recycles and the heaters that act only round a recycle, converged together.

use nalgebra::DMatrix;

use super::Solver;
use super::maintain::HEAT_PER_KELVIN;
use super::newton::{self, Convergence, GOOD_ENOUGH, Vector};
use super::pass::Pass;
use super::tear::{self, Tear};
use crate::equipment::{Capability, Link, Stream, Takes, Value};
use crate::flowsheet::{Relation, Spec};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::{Dimension, Quantity};
use crate::text::listing;

/// A residual of 1 is a gap of this many kelvin or per cent.
const GAP: f64 = 100.0;

impl Solver<'_> {
    /// Finds the specs' inputs and the torn streams, and leaves them in place for the last pass.
    pub(super) fn converge(&mut self) -> Result<(), Problem> {
        let sheet = self.sheet;
        if sheet.specs.is_empty() && !sheet.inlets.iter().any(|inlet| inlet.torn) {
            return Ok(());
        }
        let active = (0..sheet.specs.len()).filter(|&spec| !self.as_valves || sheet.holds_with_valves(spec));
        let specs: Vec<&Spec> = active.map(|spec| &sheet.specs[spec]).collect();
        let stated: Vec<f64> = specs.iter().map(|spec| self.stated_position(spec)).collect();
        self.set_spec_inputs(&specs, &stated)?;
        let sources =
            (0..sheet.units.len()).filter(|&unit| sheet.units[unit].unit_type.takes == Takes::Nothing);
        let started = sources.into_iter().try_for_each(|unit| self.run_unit(unit, Pass::Trial));
        if specs.is_empty() || (started.is_ok() && self.is_at_rest()) {
            return self.close_recycles();
        }

        // Newton's method from the stated values, then from other corners of the bounds.
        let corners = [[0.25, 0.25], [0.75, 0.75], [0.25, 0.75], [0.75, 0.25]];
        let corners = corners.iter().map(|corner| (0..specs.len()).map(|spec| corner[spec % 2]).collect());
        let mut first_miss: Option<Result<(Convergence, Vec<f64>), Problem>> = None;
        for mut positions in [stated].into_iter().chain(corners.take(if specs.len() > 1 { 4 } else { 0 })) {
            match self.attempt(&specs, &mut positions, 2) {
                Ok(Convergence::Solved) => return Ok(()),
                Ok(end) if !matches!(first_miss, Some(Ok((Convergence::AtBound(_), _)))) => {
                    first_miss = Some(Ok((end, positions)))
                }
                Ok(_) => {}
                Err(problem) => first_miss = first_miss.or(Some(Err(problem))),
            }
        }
        let first_miss = first_miss.map(|miss| miss.map(|(_, positions)| positions));
        let positions = match (&specs[..], first_miss) {
            (&[spec], miss) => match self.scan(spec) {
                Some(position) => vec![position],
                None => miss.transpose()?.unwrap_or_else(|| vec![0.5]),
            },
            (_, miss) => miss.transpose()?.unwrap_or_default(),
        };
        self.set_spec_inputs(&specs, &positions)?;
        self.close_recycles()?;
        self.judge_specs(&specs, &positions)
    }

    /// Where between its bounds the scenario's own value of a spec's input lies; midway if not inside them.
    fn stated_position(&self, spec: &Spec) -> f64 {
        let [low, high] = spec.between;
        match &self.sheet.inputs.values[spec.vary] {
            Value::Quantity(stated) if stated.dimension == low.dimension => {
                Some((stated.value - low.value) / (high.value - low.value))
                    .filter(|at| (0.0..=1.0).contains(at))
            }
            _ => None,
        }
        .unwrap_or(0.5)
    }

    /// Sets the input of each spec to a position from 0 to 1 between its bounds.
    pub(super) fn set_spec_inputs(&mut self, specs: &[&Spec], positions: &[f64]) -> Result<(), Problem> {
        for (spec, &position) in specs.iter().zip(positions) {
            // At a bound itself a branch may stop flowing, and its state, which the equations need, is gone.
            let inside = position.clamp(1e-12, 1.0 - 1e-12);
            self.set(spec.vary, &Value::Quantity(between(spec, inside)));
        }
        self.refresh_surroundings()
    }

    /// Converges the recycles alone, and leaves a trial pass at the solution.
    pub(super) fn close_recycles(&mut self) -> Result<(), Problem> {
        for substitutions in [2, 40] {
            if self.attempt(&[], &mut [], substitutions)? == Convergence::Solved {
                return Ok(());
            }
        }
        let sheet = self.sheet;
        let torn: Vec<_> = sheet.inlets.iter().filter(|inlet| inlet.torn).collect();
        let names = listing(torn.iter().map(|inlet| &sheet.outlets[inlet.outlet].path));
        Err(Problem::unsolved(format!("the recycle through {names} does not settle"))
            .at(torn.first().and_then(|inlet| sheet.section(inlet.unit).place))
            .help("gas or heat may be building up in the loop: send less of it back"))
    }

    /// Newton's method from `positions`, after `substitutions` plain passes round the recycles.
    fn attempt(
        &mut self,
        specs: &[&Spec],
        positions: &mut [f64],
        substitutions: usize,
    ) -> Result<Convergence, Problem> {
        let sheet = self.sheet;
        let looped = |&unit: &usize| {
            sheet.units[unit].maintain.as_ref().is_some_and(|maintain| maintain.reach.is_none())
        };
        let heaters: Vec<usize> = sheet.order.iter().copied().filter(looped).collect();
        heaters.iter().for_each(|&heater| self.memories[heater].heating.heat = 0.0);
        self.set_spec_inputs(specs, positions)?;
        let tears = self.fill_recycles(substitutions)?;
        let mut unknowns = positions.to_vec();
        unknowns.resize(specs.len() + heaters.len(), 0.0);
        tears.iter().for_each(|tear| tear.pack(&tear.first, &mut unknowns));
        let mut x = Vector::from_vec(unknowns);
        // Where only streams are guessed, the first step is one more substitution. Most loops forget their guess so
        // quickly that Broyden's update then settles them in fewer passes than a Jacobian would take.
        let guess = (specs.is_empty() && heaters.is_empty()).then(|| -DMatrix::identity(x.len(), x.len()));
        let mut last_pass = None;
        let residuals = |x: &Vector| {
            last_pass = Some(x.clone());
            self.residuals(specs, &heaters, &tears, x)
        };
        let end = match x.is_empty() {
            true => Convergence::Solved,
            false => newton::solve(residuals, &mut x, specs.len(), guess)?,
        };
        if last_pass.as_ref() != Some(&x) {
            self.residuals(specs, &heaters, &tears, &x)?;
        }
        positions.copy_from_slice(&x.as_slice()[..specs.len()]);
        Ok(end)
    }

    /// Runs the plant with its recycles empty, then feeds them back until each carries gas, and a few times more.
    fn fill_recycles(&mut self, substitutions: usize) -> Result<Vec<Tear>, Problem> {
        let sheet = self.sheet;
        let torn: Vec<usize> = (0..sheet.inlets.len()).filter(|&inlet| sheet.inlets[inlet].torn).collect();
        self.inlets.fill(Link::Empty);
        self.outlets.fill(Link::Empty);
        for _ in 0..if torn.is_empty() { 0 } else { torn.len() + substitutions - 1 } {
            self.run(0..sheet.order.len(), Pass::Trial)?;
            torn.iter()
                .for_each(|&inlet| self.inlets[inlet] = self.outlets[sheet.inlets[inlet].outlet].clone());
        }
        // A spec on a setting may change the gas itself, so then too the tear needs a gas of its own.
        let separates = sheet.units.iter().any(|unit| unit.unit_type.has(Capability::ChangesComposition));
        let changes = separates || sheet.specs.iter().any(|spec| sheet.inputs.is_setting(spec.vary));
        let axes = tear::axes(
            self.sources().map(|source| *source.fluid.composition().fractions()).collect(),
            changes,
        );
        let entering: f64 = self.sources().map(|source| source.flow).sum();
        let tear = |&inlet: &usize| {
            Some(Tear {
                inlet,
                first: self.inlets[inlet].stream()?.clone(),
                axes: axes.clone(),
                flow_scale: if entering > 0.0 { entering } else { 1.0 },
                tracks_work: sheet.units.iter().any(|unit| unit.unit_type.takes == Takes::Supply),
            })
        };
        Ok(torn.iter().filter_map(tear).collect())
    }

    fn residuals(
        &mut self,
        specs: &[&Spec],
        heaters: &[usize],
        tears: &[Tear],
        x: &Vector,
    ) -> Result<Vector, Problem> {
        const HEAT: f64 = GAP * HEAT_PER_KELVIN;
        let sheet = self.sheet;
        let (positions, rest) = x.as_slice().split_at(specs.len());
        let (heats, guesses) = rest.split_at(heaters.len());
        self.set_spec_inputs(specs, positions)?;
        for (&heater, heat) in heaters.iter().zip(heats) {
            self.memories[heater].heating.heat = heat.max(0.0) * HEAT;
        }
        let mut unknowns = guesses.iter().copied();
        for tear in tears {
            let stream = tear.unpack(&mut unknowns, self.inlets[tear.inlet].stream(), &self.surroundings);
            self.inlets[tear.inlet] =
                Link::Flow(stream.map_err(|error| self.failure(sheet.inlets[tear.inlet].outlet, &error))?);
        }
        self.run(0..sheet.order.len(), Pass::Trial)?;

        let mut residuals = Vec::with_capacity(x.len());
        for spec in specs {
            residuals.push(self.spec_gap(spec)? / GAP);
        }
        for (&heater, &heat) in heaters.iter().zip(heats) {
            // Zero where the least gap is zero, or is positive with no heat, or is negative at the limit.
            let mut least = GAP;
            for condition in sheet.units[heater].maintain.iter().flat_map(|maintain| &maintain.conditions) {
                least =
                    least.min(self.gap_at(condition, self.read(condition.column)?).unwrap_or(GAP).max(-GAP));
            }
            let given = self.memories[heater].heating;
            let most = if given.limit.is_some() { given.heat / HEAT + 1e-3 } else { f64::INFINITY };
            residuals.push(heat - (heat - least / GAP).clamp(0.0, most));
            self.memories[heater].heating.heat = heat.max(0.0) * HEAT;
        }
        for tear in tears {
            let computed: Option<&Stream> = self.outlets[sheet.inlets[tear.inlet].outlet].stream();
            tear.pack(computed.unwrap_or(&tear.first), &mut residuals);
        }
        let first = specs.len() + heaters.len();
        residuals[first..].iter_mut().zip(guesses).for_each(|(computed, guess)| *computed -= guess);
        Ok(Vector::from_vec(residuals))
    }

    pub(super) fn spec_gap(&self, spec: &Spec) -> Result<f64, Problem> {
        let gap = spec.until.gap(self.read(spec.until.column)?, self.surroundings.pressure);
        if gap.is_finite() {
            return Ok(gap);
        }
        let path = &self.sheet.columns[spec.until.column].path;
        Err(Problem::unsolved(format!("`{path}` does not exist in this case, so it cannot be solved for"))
            .at(spec.until.place)
            .help("state the spec on another result"))
    }

    /// The position that comes nearest to meeting a lone spec: a coarse scan, then a golden-section search.
    fn scan(&mut self, spec: &Spec) -> Option<f64> {
        const STEPS: usize = 16;
        let mut best: Option<(f64, f64)> = None;
        let mut gap_at = |position: f64| {
            let solved = self.set_spec_inputs(&[spec], &[position]).and_then(|()| self.close_recycles());
            let gap = solved.and_then(|()| self.spec_gap(spec)).unwrap_or(f64::INFINITY);
            if gap.abs() < best.map_or(f64::INFINITY, |(_, least)| least - 1e-12) {
                best = Some((position, gap.abs()));
            }
            gap
        };
        let at = |step: usize| step.min(STEPS) as f64 / STEPS as f64;
        let gaps: Vec<f64> = (0..=STEPS).map(|step| gap_at(at(step))).collect();
        let nearest = (0..=STEPS).min_by(|&a, &b| gaps[a].abs().total_cmp(&gaps[b].abs()))?;
        let crossing =
            gaps.windows(2).position(|pair| (pair[0] * pair[1]).is_finite() && pair[0] * pair[1] < 0.0);
        let (kept, ends) = match crossing {
            Some(step) => {
                (if gaps[step].abs() < gaps[step + 1].abs() { step } else { step + 1 }, [step, step + 1])
            }
            None => (nearest, [nearest.saturating_sub(1), nearest + 1]),
        };
        let (mut kept, mut kept_gap, mut ends) = (at(kept), gaps[kept].abs(), ends.map(at));
        for _ in 0..60 {
            let far = usize::from(ends[1] - kept > kept - ends[0]);
            let position = kept + 0.381_966 * (ends[far] - kept);
            match gap_at(position).abs() {
                size if size < kept_gap => (ends[1 - far], kept, kept_gap) = (kept, position, size),
                _ => ends[far] = position,
            }
        }
        best.map(|(position, _)| position)
    }

    /// Accepts the specs that are met where they stand, and explains the first that is not.
    fn judge_specs(&mut self, specs: &[&Spec], positions: &[f64]) -> Result<(), Problem> {
        let mut missed = Vec::new();
        for (nth, spec) in specs.iter().enumerate() {
            if self.spec_gap(spec)?.abs() > GOOD_ENOUGH * GAP {
                missed.push((nth, self.has_no_effect(specs, positions, nth)?));
            }
        }
        // An input without effect keeps the other specs from being solved too, so it is named first.
        missed.sort_by_key(|&(_, has_no_effect)| !has_no_effect);
        for (nth, has_no_effect) in missed {
            let (spec, position) = (specs[nth], positions[nth]);
            let gap = self.spec_gap(spec)?;
            let (vary, text) = (self.sheet.inputs.path(spec.vary), &spec.until.text);
            let stands = between(spec, position);
            let stands = match stands.dimension {
                Dimension::GaugePressure => {
                    Dimension::Pressure.of(stands.absolute(self.surroundings.pressure))
                }
                _ => stands,
            };
            let (bound, help) = match position {
                0.0 => ("its lower bound, ", "widen `between`, or change the target"),
                1.0 => ("its upper bound, ", "widen `between`, or change the target"),
                _ => ("", "no value in `between` comes nearer: change the target, or vary another input"),
            };
            let nearest = spec.until.show(self.read(spec.until.column)?);
            let label = message!(
                "the nearest is {nearest}, with `{vary}` at {bound}{stands}",
                nearest,
                vary,
                bound,
                stands
            );
            let holds = gap > 0.0 && spec.until.relation != Relation::Equal;
            if has_no_effect {
                let path = &self.sheet.columns[spec.until.column].path;
                let fact = format!("`{vary}` has no effect on `{path}`");
                let label = message!("it is {nearest} at every value in `between`", nearest);
                if !holds {
                    let problem = Problem::unsolved(fact).at(spec.until.place);
                    return Err(problem.label(label).help("vary an input that this result depends on"));
                }
                self.warnings.add(WarningCode::SpecSlack, &vary, || {
                    message!("`{text}` holds, but {fact}: {label}", text, fact, label)
                });
            } else if holds {
                self.warnings.add(WarningCode::SpecSlack, &vary, || {
                    message!("`{text}` holds without being reached: {label}", text, label)
                });
            } else {
                let problem = Problem::unsolved(format!("`{text}` is out of reach"));
                return Err(problem.at(spec.until.place).label(label).help(help));
            }
        }
        Ok(())
    }
}

fn between(spec: &Spec, position: f64) -> Quantity {
    let [low, high] = spec.between;
    Quantity::new((1.0 - position) * low.value + position * high.value, low.dimension)
}
