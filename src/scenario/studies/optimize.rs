//! `[optimize]`.

use super::varied;
use crate::equipment::{Kind, Value};
use crate::flowsheet::{Condition, Flowsheet, Relation};
use crate::outcome::{Column, Measure, Problem};
use crate::scenario::node::Node;
use crate::scenario::reader::Reader;
use crate::scenario::vocabulary::Vocabulary;
use crate::study::{Optimize, Survey, Variable};
use crate::text::suggest_path;

#[rustfmt::skip]
pub(super) const OPTIMIZE: Vocabulary = Vocabulary {
    name: "optimize",
    help: "Finds the inputs that make a result greatest or least while conditions hold.",
    keys: &[
        ("maximize", "the result to make greatest"),
        ("minimize", "the result to make least, in place of `maximize`"),
        ("vary", "for each input its lower and upper bound"),
        ("subject_to", "conditions that the optimum must meet"),
        ("starts", "the most points from which the search descends at first; 4 by default"),
        ("max_evaluations", "the most points that one search tries; 50000 by default"),
    ],
    takes_paths: false,
};

/// The simplex method is not to be trusted with more.
const MOST_VARIABLES: usize = 12;
const MOST_STARTS: u64 = 100;
/// Every point that was tried is remembered.
const MOST_EVALUATIONS: u64 = 500_000;

pub(super) fn variables(table: &Node, reader: &mut Reader) -> Result<Vec<Variable>, Problem> {
    OPTIMIZE.check(table)?;
    let vary = table.require("vary", "{ \"stage1.outlet_pressure\" = [\"2 MPa\", \"6 MPa\"] }")?;
    let mut variables = Vec::new();
    for (slot, node) in varied(vary, MOST_VARIABLES, reader)? {
        let is_whole = matches!(reader.inputs.declaration(slot).kind, Kind::Count);
        if !is_whole {
            reader.require_continuous(slot, node.key_place)?;
        }
        let variable = Variable { slot, between: reader.bounds(slot, node)?, is_whole };
        reader.vary(slot, Value::Quantity(variable.at(0.5)), "optimize", node.place)?;
        variables.push(variable);
    }
    Ok(variables)
}

/// Makes a result of a variable that is itself the objective, as for the smallest tank that goes far enough.
pub(super) fn list_objective(table: &Node, vary: &[Variable], sheet: &mut Flowsheet) {
    let goal = table.get("maximize").or(table.get("minimize")).and_then(Node::scalar);
    let slot = goal.and_then(|path| sheet.inputs.find(path.trim()));
    if let Some(variable) = vary.iter().find(|variable| Some(variable.slot) == slot) {
        sheet.list_input(variable.slot, &Value::Quantity(variable.between[0]));
    }
}

pub(super) fn finish(
    table: &Node,
    vary: Vec<Variable>,
    survey: Option<&Survey>,
    sheet: &Flowsheet,
) -> Result<Optimize, Problem> {
    let columns = survey.map_or_else(|| sheet.columns.clone(), |survey| survey.columns(sheet));
    let find = |path: &str, relation| match survey {
        Some(survey) => figure_named(path.trim(), relation, survey, &columns, sheet),
        None => sheet.result(path),
    };
    let (goal, maximize) = match (table.get("maximize"), table.get("minimize")) {
        (Some(goal), None) => (goal, true),
        (None, Some(goal)) => (goal, false),
        (Some(_), Some(second)) => {
            let problem = second.refuse_key("`optimize` has both `maximize` and `minimize`");
            return Err(problem.help("keep one, and limit the other result in `subject_to`"));
        }
        (None, None) => {
            let problem = table.refuse("`optimize` needs `maximize` or `minimize`");
            return Err(problem.help("add one, like maximize = \"total.power\""));
        }
    };
    let objective = find(goal.text()?, None).map_err(|problem| problem.at(goal.place))?;
    if !matches!(columns[objective].measure, Measure::Quantity(_)) {
        let problem = goal.refuse(format!("`{}` is not a number", columns[objective].path));
        return Err(problem.help("ask for it in `subject_to`, and optimise a quantity"));
    }
    let condition = |item: &Node| match survey {
        Some(_) => Condition::parse_among(item.text()?, &columns, Some(item.place), |path, relation| {
            find(path, Some(relation))
        }),
        None => Condition::parse(item.text()?, sheet, Some(item.place)),
    };
    let subject_to = table
        .get("subject_to")
        .map_or(&[][..], Node::items)
        .iter()
        .map(condition)
        .collect::<Result<_, _>>()?;
    let count = |key: &str, least: u64, default: usize, most: u64| {
        let Some(node) = table.get(key) else { return Ok(default) };
        match node.count(least)? {
            count if count <= most => Ok(count as usize),
            _ => {
                Err(node.refuse(format!("`{key}` must be at most {most}")).help("narrow the bounds instead"))
            }
        }
    };
    let (starts, max_evaluations) =
        (count("starts", 1, 4, MOST_STARTS)?, count("max_evaluations", 10, 50_000, MOST_EVALUATIONS)?);
    Ok(Optimize {
        objective,
        maximize,
        vary,
        subject_to,
        columns,
        starts,
        max_evaluations,
        place: goal.place,
    })
}

/// The figure of a survey's summary that `path` names, in full or by its result alone.
pub(in crate::scenario) fn figure_named(
    path: &str,
    relation: Option<Relation>,
    survey: &Survey,
    columns: &[Column],
    sheet: &Flowsheet,
) -> Result<usize, Problem> {
    let position = |path: &str| columns.iter().position(|column| column.path == path);
    let meant = || {
        let column = sheet.limited(sheet.result(path).ok()?, relation.unwrap_or(Relation::Equal));
        position(&survey.meant_by(&sheet.columns[column], relation))
    };
    position(path).or_else(meant).ok_or_else(|| {
        let help = suggest_path(path, columns.iter().map(|column| column.path.clone()));
        Problem::new(format!("`{path}` is not a figure of the summary")).help(help)
    })
}
