//! The tables that ask for many runs.
//!
//! They are read in two steps. What they vary must be known before the flowsheet is built, and the results
//! that they name exist only afterwards.

mod given_cases;
mod optimize;
mod sensitivity;
mod series;
mod sweep;
mod uncertainty;

pub(super) use self::optimize::figure_named;
use super::goals::conditions;
use super::input::ScenarioInput;
use super::node::Node;
use super::reader::Reader;
use super::vocabulary::Vocabulary;
use crate::flowsheet::{Flowsheet, Slot};
use crate::outcome::{Measure, Problem};
use crate::quantity::significant;
use crate::study::{MOST_CASES, Record, Series, Study, Survey, Sweep, Uncertainty, Variable};

pub(crate) const STUDIES: &[Vocabulary] =
    &[sweep::SWEEP, sensitivity::SENSITIVITY, uncertainty::UNCERTAINTY, series::SERIES, optimize::OPTIMIZE];

/// A table with one of these keys is the value of a path, not a part of one.
pub(super) const VALUE_KEYS: &[&str] = &["from", "to", "file", "mean", "std", "min", "max", "column"];

/// A study whose inputs are known, with the tables that are still to be finished.
pub(super) struct Draft<'a> {
    root: &'a Node,
    sweep: Sweep,
    optimize: Option<(&'a Node, Vec<Variable>)>,
    survey: Option<(&'a Node, Pending)>,
}

enum Pending {
    Sensitivity,
    Uncertainty(Uncertainty),
    Series(Record),
}

impl<'a> Draft<'a> {
    pub fn read(root: &'a Node, input: &ScenarioInput, reader: &mut Reader) -> Result<Self, Problem> {
        for [one, other] in [
            ["sensitivity", "uncertainty"],
            ["sensitivity", "series"],
            ["uncertainty", "series"],
            ["optimize", "sensitivity"],
        ] {
            if let Some(second) = root.get(one).and(root.get(other)) {
                let problem = second.refuse_key(format!("[{one}] and [{other}] cannot be made in one run"));
                return Err(problem.help(format!(
                    "give each its own scenario, or leave one out with the setting \"{other}=\""
                )));
            }
        }
        let mut sweep = root.get("sweep").map_or(Ok(Sweep::default()), |table| sweep::read(table, reader))?;
        sweep.axes.splice(..0, given_cases::read(input, reader)?);
        let optimize = root
            .get("optimize")
            .map(|table| optimize::variables(table, reader).map(|vary| (table, vary)))
            .transpose()?;
        let survey = match ["sensitivity", "uncertainty", "series"].map(|key| root.get(key)) {
            [Some(table), ..] => Some((table, Pending::Sensitivity)),
            [_, Some(table), _] => Some((table, Pending::Uncertainty(uncertainty::read(table, reader)?))),
            [.., Some(table)] => Some((table, Pending::Series(series::read(table, reader)?))),
            [None, None, None] => None,
        };
        Ok(Self { root, sweep, optimize, survey })
    }

    pub fn finish(self, sheet: &mut Flowsheet) -> Result<Study, Problem> {
        self.optimize.iter().for_each(|(table, vary)| optimize::list_objective(table, vary, sheet));
        let survey = self.survey.map(|(table, pending)| pending.finish(table, sheet)).transpose()?;
        let optimize = self
            .optimize
            .map(|(table, vary)| optimize::finish(table, vary, survey.as_ref(), sheet))
            .transpose()?;
        let study = Study { sweep: self.sweep, optimize, survey };
        if study.solves() > MOST_CASES as f64 {
            let samples = self.root.get("uncertainty").and_then(|table| table.get("samples"));
            let place =
                samples.or(STUDIES.iter().find_map(|study| self.root.get(study.name))).map(|node| node.place);
            let help = match samples {
                Some(_) => {
                    "use fewer samples; with Sobol indices each is solved once for every input, and twice more"
                }
                None => "use fewer points, or sample the ranges with [uncertainty]",
            };
            let least = if study.optimize.is_some() { "at least " } else { "" };
            let size = significant(study.solves(), 4);
            return Err(Problem::new(format!(
                "the study has {least}{size} cases, and the limit is {MOST_CASES}"
            ))
            .at(place)
            .help(help));
        }
        Ok(study)
    }
}

impl Pending {
    fn finish(self, table: &Node, sheet: &Flowsheet) -> Result<Survey, Problem> {
        let of = || table.get("of").map_or(Ok(Vec::new()), |node| results(node, sheet));
        let conditions = || table.get("conditions").map_or(Ok(Vec::new()), |node| conditions(node, sheet));
        Ok(match self {
            Self::Sensitivity => Survey::Sensitivity(sensitivity::read(table, sheet)?),
            Self::Uncertainty(study) => Survey::Uncertainty(
                Uncertainty { of: of()?, conditions: conditions()?, ..study }.completed(sheet),
            ),
            Self::Series(record) => {
                if let Some(tank) = sheet.emptying_tank {
                    let message = format!(
                        "the rows of a series are steady, but `{}` feeds units as it empties",
                        sheet.name(tank)
                    );
                    return Err(table
                        .refuse_key(message)
                        .help("list the conditions in a [sweep]: each case empties the tank once"));
                }
                Survey::Series(Box::new(Series::new(record, of()?, conditions()?, sheet)))
            }
        })
    }
}

/// Whether a study sets an input of the unit `name`, so that the scenario need not state the unit's table.
pub(super) fn vary_unit(root: &Node, name: &str) -> bool {
    let inner = [["series", "columns"], ["uncertainty", "vary"], ["optimize", "vary"]];
    let tables = inner.iter().filter_map(|[study, key]| root.get(study)?.get(key)).chain(root.get("sweep"));
    tables
        .filter_map(|table| table.entries().ok())
        .flatten()
        .any(|entry| entry.key.split('.').next() == Some(name))
}

/// The results in a list, or the one in a string, each once. They must be quantities.
fn results(node: &Node, sheet: &Flowsheet) -> Result<Vec<usize>, Problem> {
    let mut columns = Vec::new();
    for item in node.items() {
        let column = sheet.result(item.text()?).map_err(|problem| problem.at(item.place))?;
        if !matches!(sheet.columns[column].measure, Measure::Quantity(_)) {
            let problem = item.refuse(format!("`{}` is not a number", sheet.columns[column].path));
            return Err(problem.help("name a quantity, such as a duty or a temperature"));
        }
        if !columns.contains(&column) {
            columns.push(column);
        }
    }
    if columns.is_empty() {
        return Err(node
            .refuse(format!("`{}` is empty", node.key))
            .help("name a result, like [\"total.duty\"]"));
    }
    Ok(columns)
}

/// The inputs that are the keys of `table`, from one to `most` of them, each with what is said of it.
fn varied<'n>(table: &'n Node, most: usize, reader: &Reader) -> Result<Vec<(Slot, &'n Node)>, Problem> {
    let entries = reader.by_path(table)?;
    if !(1..=most).contains(&entries.len()) {
        let problem = table.refuse(format!("`{}` names {} inputs", table.key, entries.len()));
        return Err(problem.help(format!("name from 1 to {most}, by paths such as \"inlet.pressure\"")));
    }
    entries.into_iter().map(|(path, node)| Ok((reader.resolve(&path, node.key_place)?, node))).collect()
}
