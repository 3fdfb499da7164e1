//! The one case that a report describes in full, read off its solver as plain data.

mod basis;
mod choice;
mod gas_paths;

pub(super) use choice::FeaturedChoice;

use super::typed_units::TypedUnits;
use crate::equipment::{Capability, Link, Record, STREAM_RESULTS};
use crate::flowsheet::{Condition, Flowsheet, GAS_RESULTS, Origin, Solver, TOTALS};
use crate::outcome::{
    CaseRow, Column, ConditionDetail, Digest, FeaturedCase, Means, Message, NamedValue, OutletContent,
    OutletDetail, Problem, UnitDetail, value_of,
};
use crate::study::Study;

/// A solver that has just solved its case.
pub(super) struct SolvedCase<'a> {
    solver: Solver<'a>,
    /// The units' notes and histories; empty unless they were asked for.
    record: Record,
    problem: Option<Problem>,
    is_solved: bool,
    caption: Option<Message>,
}

impl<'a> SolvedCase<'a> {
    pub fn new(mut solver: Solver<'a>, in_full: bool) -> Self {
        let solution =
            if in_full { solver.solve_in_full() } else { solver.solve().map(|()| Record::default()) };
        let problem = solution.as_ref().err().cloned();
        Self {
            solver,
            record: solution.unwrap_or_default(),
            is_solved: problem.is_none(),
            problem,
            caption: None,
        }
    }

    pub fn problem(&self) -> Option<&Problem> {
        self.problem.as_ref()
    }

    /// Its results and warnings as the one row of a scenario without a study.
    pub fn row(&mut self) -> CaseRow {
        CaseRow::of_solver(&mut self.solver, Vec::new(), self.problem.clone())
    }

    pub fn describe(mut self, study: &Study, digest: &Digest, typed: &TypedUnits) -> FeaturedCase {
        let Record { notes, histories, .. } =
            if self.is_solved { std::mem::take(&mut self.record) } else { Record::default() };
        let is_same = |row: &CaseRow| {
            let results = self.solver.results();
            row.results.len() >= results.len()
                && results.iter().zip(&row.results).all(|(a, b)| a.to_bits() == b.to_bits())
        };
        let outlets = self.outlets();
        FeaturedCase {
            is_solved: self.is_solved,
            is_only_case: self.is_solved && matches!(&digest.first[..], [only] if is_same(only)),
            units: (0..self.sheet().units.len()).map(|unit| self.unit(unit)).collect(),
            totals: self.results_where(|column, origin| {
                is_listed_with_unit(origin) && self.sheet().unit_of(column).is_none()
            }),
            conditions: self.conditions(),
            gas_paths: self.gas_paths(&outlets),
            outlets,
            histories,
            basis: self.basis(study, notes, typed),
            unit_basis: self.solver.unit_basis(),
            caption: self.caption,
        }
    }

    fn sheet(&self) -> &'a Flowsheet {
        self.solver.sheet()
    }

    fn result(&self, column: usize) -> NamedValue {
        let sheet = self.sheet();
        let Column { path, measure, headline, .. } = &sheet.columns[column];
        let (key, meaning) = declaration(sheet, column);
        let value = if self.is_solved { self.solver.results()[column] } else { f64::NAN };
        NamedValue { path: path.clone(), key, measure: *measure, value, is_headline: *headline, meaning }
    }

    /// The results whose position and origin pass `test`.
    fn results_where(&self, test: impl Fn(usize, Origin) -> bool) -> Vec<NamedValue> {
        let origins = self.sheet().origins.iter().enumerate();
        origins
            .filter(|&(column, &origin)| test(column, origin))
            .map(|(column, _)| self.result(column))
            .collect()
    }

    fn unit(&self, position: usize) -> UnitDetail {
        let (sheet, unit_type) = (self.sheet(), self.sheet().units[position].unit_type);
        let results = self.results_where(|column, origin| {
            is_listed_with_unit(origin) && sheet.unit_of(column) == Some(position)
        });
        let own =
            self.results_where(|_, origin| matches!(origin, Origin::Own { unit, .. } if unit == position));
        let power = value_of(&own, "electric_power").filter(|_| unit_type.has(Capability::RecoversPower));
        UnitDetail {
            name: sheet.name(position).to_owned(),
            kind: unit_type.name,
            results,
            passes_gas: unit_type.passes_gas(),
            power_recovered: power.map(|power| power.value),
            headlines: own
                .into_iter()
                .filter(|result| result.is_headline && !result.value.is_nan())
                .collect(),
        }
    }

    fn outlets(&self) -> Vec<OutletDetail> {
        let (sheet, mut numbers) = (self.sheet(), 1..);
        let links = sheet.outlets.iter().zip(self.solver.outlets()).enumerate();
        let describe = links.map(|(position, (outlet, link))| {
            let link = if self.is_solved { link } else { &Link::Empty };
            let fed = sheet.inlets.iter().filter(|inlet| inlet.outlet == position);
            OutletDetail {
                path: outlet.path.clone(),
                name: outlet.path.split_once('.').map(|(_, name)| name.to_owned()),
                from: outlet.unit,
                to: fed.map(|inlet| inlet.unit).collect(),
                leaves_plant: sheet.leaves(position),
                number: link.stream().and_then(|_| numbers.next()),
                content: content_of(link),
                results: self.results_where(
                    |_, origin| matches!(origin, Origin::Stream { outlet, .. } if outlet == position),
                ),
            }
        });
        describe.collect()
    }

    fn conditions(&self) -> Vec<ConditionDetail> {
        let sheet = self.sheet();
        let describe = |condition: &Condition, met_by: Means, sets: String| ConditionDetail {
            text: condition.text.clone(),
            reached: self.result(condition.column),
            is_met: self.is_solved && self.solver.meets(condition),
            met_by,
            sets,
            gap: self.solver.gap(condition).unwrap_or(f64::INFINITY),
        };
        let mut conditions = Vec::new();
        for (position, unit) in sheet.units.iter().enumerate() {
            let name = sheet.name(position);
            conditions.extend(unit.maintain.iter().flat_map(|maintain| &maintain.conditions).map(
                |condition| {
                    describe(condition, Means::Heater(name.to_owned()), format!("{name}.outlet_temperature"))
                },
            ));
        }
        conditions.extend(sheet.specs.iter().map(|spec| {
            let path = sheet.inputs.path(spec.vary);
            describe(&spec.until, Means::Input(path.clone()), path)
        }));
        conditions
    }
}

/// Whether a result is listed with its unit or with the totals, and not with a stream or with the gas.
fn is_listed_with_unit(origin: Origin) -> bool {
    !matches!(origin, Origin::Stream { .. } | Origin::Gas(_) | Origin::Statistic { .. })
}

fn content_of(link: &Link) -> OutletContent {
    match link {
        Link::Flow(stream) if stream.is_at_rest() => OutletContent::AtRest,
        Link::Flow(stream) => OutletContent::Stream {
            temperature: stream.state.t,
            pressure: stream.state.p,
            mass_flow: stream.mass_flow(),
        },
        Link::Vessel(tank) => OutletContent::Vessel {
            temperature: tank.state.t,
            pressure: tank.state.p,
            mass: tank.state.density() * tank.volume,
        },
        Link::Empty => OutletContent::Unknown,
    }
}

/// The key and the line of help with which a result is declared.
fn declaration(sheet: &Flowsheet, column: usize) -> (&'static str, &'static str) {
    let output = match sheet.origins[column] {
        Origin::Gas(which) => &GAS_RESULTS[which as usize],
        Origin::Own { unit, output } => &sheet.units[unit].unit_type.outputs[output],
        Origin::Stream { which, .. } => &STREAM_RESULTS[which as usize],
        Origin::Total(total) => &TOTALS[total as usize],
        Origin::Destruction { .. } => return ("exergy_destruction", "exergy destroyed"),
        Origin::Statistic { which, .. } => return (which.key(), which.help()),
        Origin::Input(slot) => {
            let input = sheet.inputs.declaration(slot);
            return (input.key, input.help);
        }
    };
    (output.key, output.help)
}

/// The line of help of a result.
pub(super) fn meaning(sheet: &Flowsheet, column: usize) -> &'static str {
    let (_, help) = declaration(sheet, column);
    help
}
