//! The least heat that meets a heater's conditions.
//!
//! The conditions that fail without heat give one function of the heat, their least gap. It is nearly a
//! straight line, so inverse interpolation finds its root in a few trials; bisection guards it.

use super::Solver;
use super::outline::FoundHeat;
use super::pass::Pass;
use crate::equipment::{Limit, Link, Stream, StreamResult};
use crate::flowsheet::{Condition, Flowsheet, Maintain, Origin, Relation};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension;

/// About the molar heat capacity of natural gas, J/(mol K): the first guess of how far heat closes a gap.
pub(super) const HEAT_PER_KELVIN: f64 = 50.0;
/// The step where nothing is known of the slope, J/mol.
const BLIND_STEP: f64 = 1500.0;
/// A gap this small is closed.
const CLOSED: f64 = 1e-9;

/// The result of running the units with one amount of heat.
#[derive(Clone, Copy)]
struct HeatTrial {
    /// J/mol.
    heat: f64,
    /// The least gap of the unmet conditions. It is infinite where only its sign is known.
    gap: f64,
}

/// A condition that fails without heat.
struct UnmetCondition {
    /// Its position among the heater's conditions.
    index: usize,
    /// The sign that makes its gap negative until it is met.
    sign: f64,
}

impl Solver<'_> {
    /// Leaves the heat that the heater at `position` needs in its memory, or else the most that helps.
    pub(super) fn find_heat(&mut self, position: usize, maintain: &Maintain) -> Result<(), Problem> {
        let Some(reach) = maintain.reach else { return Ok(()) };
        let heater = self.sheet.order[position];
        let mut failing = Vec::new();
        let mut too_cold = None;
        let (mut low, mut high): (Option<HeatTrial>, Option<HeatTrial>) = (None, None);
        let mut recent = [HeatTrial { heat: 0.0, gap: f64::INFINITY }; 3];
        let (mut heat, mut unheated) = (0.0, f64::NEG_INFINITY);
        self.heat_is_useless[heater] = false;
        if let Some(before) = self.kept_heat(heater).and_then(Option::take)
            && let Some(found) = self.resume_heat(position, reach, &maintain.conditions, before)
        {
            self.keep_heat(heater, found);
            return Ok(());
        }
        for round in 0..200 {
            let trial = self.try_heat(position, reach, heat);
            let gap = match trial.and_then(|()| self.least_gap(&maintain.conditions, &mut failing)) {
                Ok(gap) => gap,
                // Gas that is too cold may have no state at all, which more heat mends.
                Err(problem) if problem.is_unsolved() && failing.is_empty() && heat < 12.0 * BLIND_STEP => {
                    too_cold.get_or_insert(problem);
                    f64::NEG_INFINITY
                }
                Err(problem) => return Err(too_cold.filter(|_| failing.is_empty()).unwrap_or(problem)),
            };
            let given = self.memories[heater].heating;
            if round == 0 {
                unheated = gap;
            }
            if gap.abs() <= CLOSED || (round == 0 && (gap > 0.0 || self.is_unit_at_rest(heater))) {
                self.memories[heater].heating.heat = heat;
                self.keep_heat(
                    heater,
                    FoundHeat { heat, per_kelvin: (heat - recent[0].heat) / (gap - recent[0].gap) },
                );
                return Ok(());
            }
            if gap < 0.0 && given.limit.is_some() {
                self.heat_is_useless[heater] =
                    given.heat > 0.0 && gap.is_finite() && gap <= unheated + Condition::SLACK;
                self.memories[heater].heating.heat = if self.heat_is_useless[heater] { 0.0 } else { heat };
                return Ok(());
            }
            let latest = HeatTrial { heat: if given.limit.is_some() { given.heat } else { heat }, gap };
            *(if gap < 0.0 { &mut low } else { &mut high }) = Some(latest);
            if gap.is_finite() {
                recent = [latest, recent[0], recent[1]];
            }
            let (least, guess) = (low.map_or(0.0, |low| low.heat), interpolate(&recent));
            heat = match high.map(|high| high.heat) {
                None if guess > least => guess.min(least + 4.0 * BLIND_STEP),
                None => least + BLIND_STEP,
                Some(most) if most - least <= 1e-9 => {
                    self.memories[heater].heating.heat = most;
                    return too_cold.filter(|_| failing.is_empty()).map_or(Ok(()), Err);
                }
                Some(most) if guess > least && guess < most && (round < 12 || round % 2 == 0) => guess,
                Some(most) => 0.5 * (least + most),
            };
        }
        Err(Problem::unsolved(format!("the heat that `{}` needs was not found", self.sheet.name(heater)))
            .at(maintain.conditions[0].place)
            .help("state its `outlet_temperature` and sweep that, to see how the condition responds to heat"))
    }

    /// Runs the heater at `position` with `heat` (J/mol), and the units after it up to the position `reach`.
    fn try_heat(&mut self, position: usize, reach: usize, heat: f64) -> Result<(), Problem> {
        let heater = self.sheet.order[position];
        self.memories[heater].heating.heat = heat;
        self.run_unit(heater, Pass::Trial)?;
        self.run(position + 1..reach + 1, Pass::Trial)
    }

    fn keep_heat(&mut self, heater: usize, found: FoundHeat) {
        if let Some(kept) = self.kept_heat(heater).filter(|_| found.heat > 0.0) {
            *kept = Some(found);
        }
    }

    /// The secant method from the heat that this case needed at the point `before` in a search. It gives up at
    /// anything but a gap that rises to zero.
    fn resume_heat(
        &mut self,
        position: usize,
        reach: usize,
        conditions: &[Condition],
        before: FoundHeat,
    ) -> Option<FoundHeat> {
        let (FoundHeat { mut heat, mut per_kelvin }, mut last) = (before, None::<HeatTrial>);
        for _ in 0..6 {
            self.try_heat(position, reach, heat).ok()?;
            let gap = conditions.iter().try_fold(f64::INFINITY, |least, condition| {
                Some(least.min(self.gap_at(condition, self.read(condition.column).ok()?)?))
            })?;
            // Over a shorter way the slope would be mostly rounding.
            if let Some(last) = last.filter(|last| (gap - last.gap).abs() > 1e-6) {
                per_kelvin = (heat - last.heat) / (gap - last.gap);
            }
            if !(per_kelvin > 0.0) || self.memories[self.sheet.order[position]].heating.limit.is_some() {
                return None;
            }
            if gap.abs() <= CLOSED {
                return Some(FoundHeat { heat, per_kelvin });
            }
            last = Some(HeatTrial { heat, gap });
            heat = Some(heat - gap * per_kelvin).filter(|next| *next > 0.0 && next.is_finite())?;
        }
        None
    }

    fn is_unit_at_rest(&self, unit: usize) -> bool {
        self.inlets[self.sheet.units[unit].inlets.clone()]
            .iter()
            .filter_map(Link::stream)
            .all(Stream::is_at_rest)
    }

    /// The least gap of the `failing` conditions, which are chosen at the first trial where any fails.
    fn least_gap(&self, conditions: &[Condition], failing: &mut Vec<UnmetCondition>) -> Result<f64, Problem> {
        let gap_of = |index: usize| {
            let condition = &conditions[index];
            Ok::<f64, Problem>(self.gap_at(condition, self.read(condition.column)?).unwrap_or(f64::INFINITY))
        };
        if failing.is_empty() {
            for (index, condition) in conditions.iter().enumerate() {
                match gap_of(index)? {
                    gap if gap < -CLOSED => failing.push(UnmetCondition { index, sign: 1.0 }),
                    gap if gap > CLOSED && gap.is_finite() && condition.relation == Relation::Equal => {
                        failing.push(UnmetCondition { index, sign: -1.0 });
                    }
                    _ => {}
                }
            }
        }
        failing.iter().try_fold(f64::INFINITY, |least, &UnmetCondition { index, sign }| {
            // A gap may stay at zero however much heat is added, and then marks no root: that of a vapour
            // fraction of 1, and that of a result which a later heater holds too.
            let (gap, condition) = (sign * gap_of(index)?, &conditions[index]);
            let is_flat = (gap == 0.0 && !condition.is_thermal())
                || (gap.abs() <= 2.0 * CLOSED && self.sheet.is_shared(condition));
            Ok(if is_flat { least } else { least.min(gap) })
        })
    }

    /// After the last pass: warns of each condition missed at a stated limit, and refuses any other miss.
    pub(super) fn judge_heaters(&mut self) -> Result<(), Problem> {
        let sheet = self.sheet;
        for (heater, unit) in sheet.units.iter().enumerate() {
            for condition in unit.maintain.iter().flat_map(|maintain| &maintain.conditions) {
                let value = self.read(condition.column)?;
                let target = sheet.unit_of(condition.column).unwrap_or(heater);
                let gap = self
                    .gap_at(condition, value)
                    .filter(|_| !(self.is_unit_at_rest(heater) && self.is_unit_at_rest(target)));
                if gap.is_none_or(|gap| condition.is_met_by(gap)) {
                    if gap.is_some_and(|gap| gap <= Condition::SLACK) {
                        self.warn_of_dry_gas(heater, condition);
                    }
                    continue;
                }
                let (name, text, heating) =
                    (sheet.name(heater), &condition.text, self.memories[heater].heating);
                let reached = || condition.show(value);
                let (label, help) = match heating.limit {
                    Some(Limit::Stated(key)) => {
                        let short = (condition.target.absolute(self.surroundings.pressure) - value).abs();
                        let short = Some(short).filter(|short| !short.is_nan());
                        self.warnings.add(WarningCode::HeaterLimit, name, || {
                            let by = short.map(|short| condition.target.dimension.difference().of(short));
                            let by = by.map(|by| message!(" by {by}", by)).unwrap_or_default();
                            message!(
                                "at its `{key}` it misses `{text}`{by}: the result is {reached}",
                                key,
                                text,
                                by,
                                reached = reached()
                            )
                        });
                        continue;
                    }
                    Some(Limit::Ceiling(t)) => {
                        let hottest = Dimension::Temperature.of(t);
                        (
                            message!(
                                "the nearest is {reached}, with the gas heated to {hottest}",
                                reached = reached(),
                                hottest
                            ),
                            "ask for less",
                        )
                    }
                    None if self.is_unit_at_rest(heater) => (
                        message!(
                            "it is {reached}, and no gas flows through `{name}`",
                            reached = reached(),
                            name
                        ),
                        "send some of the gas through the heater",
                    ),
                    None if self.heat_is_useless[heater] || heating.heat == 0.0 => (
                        message!(
                            "it is {reached} without heat, and heat brings it no nearer",
                            reached = reached()
                        ),
                        "a heater only warms the gas, and cannot act past a unit that fixes the temperature",
                    ),
                    None => (
                        message!(
                            "it is {reached} with the least heat that its conditions need",
                            reached = reached()
                        ),
                        "the conditions conflict: relax one, or divide the pressure drop between two stages",
                    ),
                };
                let problem = Problem::unsolved(format!("`{name}` cannot reach `{text}`"));
                return Err(problem.at(condition.place).label(label).help(help));
            }
        }
        Ok(())
    }

    /// Warns if the `binding` condition spends heat against hydrate in gas that is too dry to form any.
    fn warn_of_dry_gas(&mut self, heater: usize, binding: &Condition) {
        if let Origin::Stream { outlet, which: StreamResult::HydrateMargin } =
            self.sheet.origins[binding.column]
            && self.ledgers[heater].duty > 0.0
            && self.outlets[outlet].stream().is_some_and(Stream::is_dry)
        {
            self.warnings.add(WarningCode::DryGas, self.sheet.name(heater), || {
                format!(
                    "`{}` sets its duty and assumes free water, but the gas is dry there; the same \
                     `deposit_margin` may need less heat",
                    binding.text
                )
            });
        }
    }
}

impl Flowsheet {
    /// Whether heaters maintain more than this one `condition` on its result.
    pub(super) fn is_shared(&self, condition: &Condition) -> bool {
        self.maintained().filter(|other| other.column == condition.column).count() > 1
    }
}

/// The heat at which the gap is zero, by the last three finite trials or as many as there are.
fn interpolate(recent: &[HeatTrial; 3]) -> f64 {
    let [(q0, g0), (q1, g1), (q2, g2)] = recent.map(|trial| (trial.heat, trial.gap));
    if !g0.is_finite() {
        return f64::NAN;
    }
    if !g1.is_finite() {
        return q0 - g0 * HEAT_PER_KELVIN;
    }
    // Newton's divided differences of the heat as a function of the gap.
    let slope = (q1 - q0) / (g1 - g0);
    let bend = if g2.is_finite() { ((q2 - q1) / (g2 - g1) - slope) / (g2 - g0) } else { 0.0 };
    q0 - g0 * (slope - bend * g1)
}
