//! `[design]` and `[report]`: what a design note shows, checks and is called.

use super::node::Node;
use super::studies::figure_named;
use super::vocabulary::Vocabulary;
use crate::equipment::Capability;
use crate::flowsheet::{Condition, Flowsheet, Origin, Relation, Statistic};
use crate::outcome::{Column, Measure, Problem, TitleBlock};
use crate::quantity::{Dimension, Quantity, UnitSystem, Units};
use crate::study::{CaseFilter, Design, DesignedResult, Steps, Study};
use crate::text::did_you_mean;

/// They came after format 1, so a unit may have the name of either.
pub(crate) const NOTE_TABLES: &[Vocabulary] = &[DESIGN, REPORT];

const DESIGN: Vocabulary = Vocabulary {
    name: "design",
    help: "Finds the case that governs each result, over the cases of the study or the one case.",
    keys: &[
        (
            "margins",
            "for each result, what to add to its governing value: a per cent, or an amount with its unit",
        ),
        ("checks", "conditions that every case must meet"),
    ],
    takes_paths: false,
};

const REPORT: Vocabulary = Vocabulary {
    name: "report",
    help: "What the summary and the report show.",
    keys: &[
        ("project", "the name of the project, for the title block"),
        ("revision", "the revision of the note"),
        ("author", "who made it"),
        ("notes", "a paragraph, or a list of them, under the title block"),
        ("show", "the results to show, in place of the usual ones"),
        (
            "case",
            "the name or the number of the case that is drawn; by default the one with the greatest duty",
        ),
        (
            "units",
            "\"metric\", \"us\" or a table such as { pressure = \"barg\", flow = \"Sm3/h\" }; by default those that the scenario is typed in. If stated, the CSV files have them too",
        ),
    ],
    takes_paths: false,
};

/// What a scenario says of its design note.
#[derive(Default)]
pub(super) struct NoteSettings {
    pub title_block: TitleBlock,
    /// The results that `show` names, among those of the study.
    pub shown: Vec<usize>,
    /// The cases from which the featured one is chosen, if `case` is stated.
    pub featured: Option<CaseFilter>,
    pub design: Option<Design>,
}

/// Reads both tables. The checks on the plant's own results join `sheet`, so that each case warns of its own.
pub(super) fn read(
    root: &Node,
    sheet: &mut Flowsheet,
    study: &Study,
    units: &Units,
) -> Result<NoteSettings, Problem> {
    let report = root.get(REPORT.name).map(|table| REPORT.check(table)).transpose()?;
    let table = root.get(DESIGN.name).map(|table| DESIGN.check(table)).transpose()?;
    let items = |table: Option<&'_ Node>, key| {
        table.and_then(|table| table.get(key)).map_or(Vec::new(), |list| list.items().to_vec())
    };
    let results = StudyResults { columns: study.layout(sheet).results, sheet, study };

    let mut shown = Vec::new();
    for item in items(report, "show") {
        let column =
            results.find(item.text()?, Relation::AtMost).map_err(|problem| problem.at(item.place))?;
        shown.extend((!shown.contains(&column)).then_some(column));
    }
    let check = |item: &Node| {
        Condition::parse_among(item.text()?, &results.columns, Some(item.place), |path, relation| {
            Ok(results.limited(results.find(path, relation)?, relation))
        })
    };
    let checks: Vec<Condition> = items(table, "checks").iter().map(check).collect::<Result<_, _>>()?;
    let margins = table
        .and_then(|table| table.get("margins"))
        .map_or(Ok(Vec::new()), |margins| results.margins(margins))?;

    let is_requested = table.is_some() || !shown.is_empty();
    let has_named_cases = study.sweep.axes.iter().any(|axis| matches!(axis.steps, Steps::Cases(_)));
    let design =
        (is_requested || (has_named_cases && study.survey.is_none() && study.optimize.is_none())).then(
            || Design { is_requested, results: results.designed(&shown, &margins, &checks, units), checks },
        );
    if let Some(design) = design.as_ref().filter(|_| study.reports_plant_results()) {
        sheet.checks.clone_from(&design.checks);
        // What an optimisation adds to the results comes after the plant's own.
        sheet.checks.retain(|check| check.column < sheet.columns.len());
        for column in design.results.iter().filter(|result| result.is_named).map(|result| result.column) {
            sheet.columns.get_mut(column).into_iter().for_each(|column| column.headline = true);
        }
    }
    let featured =
        report.and_then(|table| table.get("case")).map(|name| cases_named(name, sheet, study)).transpose()?;
    Ok(NoteSettings {
        title_block: report.map(title_block).transpose()?.unwrap_or_default(),
        shown,
        featured,
        design,
    })
}

/// `[report] units`, if it is there.
pub(super) fn stated_units(root: &Node) -> Option<&Node> {
    root.get(REPORT.name)?.get("units")
}

fn title_block(report: &Node) -> Result<TitleBlock, Problem> {
    // A revision is often a bare number.
    let text = |node: &Node| node.scalar().map_or_else(|| node.text(), Ok).map(str::to_owned);
    let field = |key: &str| report.get(key).map(text).transpose();
    Ok(TitleBlock {
        project: field("project")?,
        revision: field("revision")?,
        author: field("author")?,
        notes: report.get("notes").map_or(&[][..], Node::items).iter().map(text).collect::<Result<_, _>>()?,
    })
}

/// The cases that `node` means: those of a name, of several names with commas between them, or of a number.
fn cases_named(node: &Node, sheet: &Flowsheet, study: &Study) -> Result<CaseFilter, Problem> {
    let written = node.scalar().ok_or_else(|| node.expected("the name of a case", "case = \"winter\""))?;
    if !study.is_sweep() {
        let problem = node.refuse("`case` chooses among the cases of a [sweep], and the scenario has none");
        return Err(problem.help("remove it, or list the cases in [sweep]"));
    }
    let names = || {
        let axes = study.sweep.axes.iter().enumerate().filter(|(_, axis)| axis.step_name(0, sheet).is_some());
        axes.flat_map(|(nth, axis)| {
            (0..axis.len()).filter_map(move |step| Some(((nth, step), axis.step_name(step, sheet)?)))
        })
    };
    let find = |wanted: &str| {
        names().find(|(_, name)| name.eq_ignore_ascii_case(wanted.trim())).map(|(step, _)| step)
    };
    let steps: Option<Vec<_>> =
        find(written).map(|step| vec![step]).or_else(|| written.split(',').map(find).collect());
    let is_one_case = |steps: &Vec<(usize, u64)>| {
        steps.iter().all(|(axis, step)| steps.iter().all(|(other, at)| axis != other || step == at))
    };
    if let Some(steps) = steps.filter(is_one_case) {
        return Ok(CaseFilter::Steps(steps));
    }
    let cases = study.sweep.cases();
    if let Some(number) = written.trim().parse::<u64>().ok().filter(|number| (1..=cases).contains(number)) {
        return Ok(CaseFilter::Position(number - 1));
    }
    let known: Vec<String> = names().map(|(_, name)| name).collect();
    let help = if known.is_empty() {
        format!("write its number, from 1 to {cases}")
    } else {
        did_you_mean(written, known)
    };
    Err(node.refuse(format!("there is no case `{written}`")).help(help))
}

/// The results that each case of a study has.
struct StudyResults<'a> {
    columns: Vec<Column>,
    sheet: &'a Flowsheet,
    study: &'a Study,
}

impl StudyResults<'_> {
    /// Where a case is a whole series or sample, a result by itself means its end on the side that `relation` limits.
    fn find(&self, path: &str, relation: Relation) -> Result<usize, Problem> {
        match self.study.survey.as_ref().filter(|_| !self.study.reports_plant_results()) {
            Some(survey) => figure_named(path.trim(), Some(relation), survey, &self.columns, self.sheet),
            None => self
                .columns
                .iter()
                .position(|column| column.path == path.trim())
                .map_or_else(|| self.sheet.result(path), Ok),
        }
    }

    fn margins(&self, table: &Node) -> Result<Vec<(usize, Quantity)>, Problem> {
        let mut margins: Vec<(usize, Quantity)> = Vec::new();
        for (path, node) in table.flatten(&|_, _| false)? {
            let column = self.find(&path, Relation::AtMost).map_err(|problem| problem.at(node.key_place))?;
            let Measure::Quantity(dimension) = self.columns[column].measure else {
                let problem = node.refuse_key(format!("`{path}` is not a number, so it can have no margin"));
                return Err(problem.help("put the margin on a quantity, such as an area or a duty"));
            };
            if margins.iter().any(|(known, _)| *known == column) {
                return Err(node.refuse_key(format!("`{path}` has two margins")).help("remove one"));
            }
            margins.push((column, margin(node, &path, dimension)?));
        }
        Ok(margins)
    }

    /// The rows of the table: what is shown, or else the headlines, and then what has a margin or a check.
    fn designed(
        &self,
        shown: &[usize],
        margins: &[(usize, Quantity)],
        checks: &[Condition],
        units: &Units,
    ) -> Vec<DesignedResult> {
        let with_margins = margins.iter().map(|(column, _)| column);
        let checked = |check: &Condition| match self.origin(check.column) {
            Some(Origin::Statistic { of, which: Statistic::Min | Statistic::Max }) => of,
            _ => check.column,
        };
        let named: Vec<usize> =
            shown.iter().chain(with_margins).copied().chain(checks.iter().map(checked)).collect();
        let headlines =
            (0..self.columns.len()).filter(|&column| shown.is_empty() && self.sizes_something(column));
        let layout = self.study.layout(self.sheet);
        let headlines = headlines.map(|column| layout.headline_for(column, units));
        let mut results: Vec<DesignedResult> = Vec::new();
        for column in headlines.chain(named.iter().copied()) {
            if results.iter().any(|known| known.column == column) {
                continue;
            }
            let maintained = self.sheet.maintained().filter(|_| self.study.reports_plant_results());
            let limits: Vec<Relation> = checks
                .iter()
                .chain(maintained)
                .filter(|on| checked(on) == column)
                .map(|on| on.relation)
                .collect();
            let least_governs = match limits[..] {
                [] => Condition::is_margin(&self.columns[column].path) || self.leaves_cold(column),
                _ => limits.iter().all(|&relation| relation == Relation::AtLeast),
            };
            let margin = margins.iter().find(|(known, _)| *known == column).map(|&(_, margin)| margin);
            let [least, greatest] =
                [Relation::AtLeast, Relation::AtMost].map(|side| self.limited(column, side));
            results.push(DesignedResult {
                column,
                least,
                greatest,
                is_named: named.contains(&column),
                least_governs,
                margin,
            });
        }
        results
    }

    fn limited(&self, column: usize, relation: Relation) -> usize {
        self.origin(column).map_or(column, |_| self.sheet.limited(column, relation))
    }

    fn origin(&self, column: usize) -> Option<Origin> {
        self.sheet.origins.get(column).copied().filter(|_| self.study.reports_plant_results())
    }

    /// Whether a result is a headline of a unit. The totals and the exergy size no equipment.
    fn sizes_something(&self, column: usize) -> bool {
        self.columns[column].headline
            && !matches!(
                self.origin(column),
                Some(
                    Origin::Total(_)
                        | Origin::Destruction { .. }
                        | Origin::Statistic { which: Statistic::Min | Statistic::Max, .. }
                )
            )
    }

    /// Whether it is the temperature after a unit that lowers the pressure, where the danger is the cold.
    fn leaves_cold(&self, column: usize) -> bool {
        let unit = self.origin(column).and_then(|_| self.sheet.unit_of(column));
        self.columns[column].measure == Measure::Quantity(Dimension::Temperature)
            && unit.is_some_and(|unit| self.sheet.units[unit].unit_type.has(Capability::LowersPressure))
    }
}

/// A share of the governing value, or an amount of what the result at `path` measures.
fn margin(node: &Node, path: &str, dimension: Dimension) -> Result<Quantity, Problem> {
    let difference = dimension.difference();
    let text = node.scalar().ok_or_else(|| node.expected("a margin", &format!("\"{path}\" = \"10 %\"")))?;
    let margin = Quantity::parse(text, &[Dimension::Percent, difference])
        .map_err(|error| Problem::from(error).at(node.place))?;
    let is_share = margin.dimension == Dimension::Percent;
    // The zero of these scales is a convention, so a per cent of a value would depend on its unit.
    if is_share && (difference != dimension || dimension == Dimension::SoundLevel) {
        let problem = node.refuse(format!("a margin on `{path}` cannot be a per cent"));
        return Err(
            problem.help(format!("write an amount, such as \"3 {}\"", difference.label(UnitSystem::Metric)))
        );
    }
    if is_share && margin.value > 1.0 && !text.contains('%') {
        let problem = node.refuse(format!("a margin of {text} without a unit is not clear"));
        return Err(problem.help("write it as a per cent, such as \"10 %\""));
    }
    if !(0.0..=1e15).contains(&margin.value) {
        let problem = node.refuse("a margin must be from 0 to 1e15");
        return Err(problem.help("write it without a sign: it is applied on the side that governs"));
    }
    Ok(margin)
}
