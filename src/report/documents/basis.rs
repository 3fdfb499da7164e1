//! What the results rest on: the gas, every input and default, the models and the reference conditions.

use super::case::CaseView;
use super::file_name;
use super::page::{ColumnHeading, PageBlock, PageCell, PageTable};
use super::typesetter::{exact_in, share};
use crate::outcome::{GasDetail, InputDetail, InputOrigin, Message, Plan, StatedValue, Wording};
use crate::quantity::Dimension;
use crate::report::charts::typeset;
use crate::text::printable;

/// As many gases as fit side by side on paper.
const GASES_IN_A_TABLE: usize = 7;
/// The most lines of one gas in the table of lumps.
const MOST_ASSIGNED: usize = 60;
/// The most bytes of the scenario that are repeated.
const LONGEST_SOURCE: usize = 50_000;

impl CaseView<'_> {
    /// The compositions, and what was done to the analyses.
    pub fn gas_tables(&self) -> Vec<PageBlock> {
        let basis = &self.featured.basis;
        let mut tables: Vec<PageTable> = basis.gases.chunks(GASES_IN_A_TABLE).map(compositions).collect();
        if let Some(last) = tables.last_mut().filter(|_| basis.omitted_gases > 0) {
            last.note = format!("The study has {} more gases.", basis.omitted_gases);
        }
        let mut assigned =
            PageTable::new("Lumps and other substances", &["Gas", "In the analysis", "Counted as", "mol %"]);
        for gas in &basis.gases {
            assigned.rows.extend(gas.assigned.iter().take(MOST_ASSIGNED).map(|part| {
                let [gas, label, component] = [&gas.name, &part.label, part.component].map(PageCell::words);
                vec![gas, label, component, self.style.exact(Dimension::Percent.of(part.mole_fraction))]
            }));
        }
        let rule = "A hydrocarbon that the equations of state lack counts as the normal alkane with as many carbon \
                    atoms, decane at most. A lump such as C6+ is divided by its split. Neon counts as argon.";
        let properties = self.result_table("The gas of this case", &basis.gas_results);
        tables.into_iter().chain([assigned.noted(rule), properties]).filter_map(PageTable::block).collect()
    }

    /// Every input that has a value, and where that value comes from.
    pub fn input_table(&self) -> Option<PageBlock> {
        let row = |InputDetail { path, value, unit, origin, meaning }: &InputDetail| {
            let (value, unit) = match value {
                StatedValue::Quantity(quantity) => {
                    let shown = self.style.wording.units.of_input(*quantity, unit.as_ref());
                    (exact_in(&shown, quantity.value), typeset(&shown.label))
                }
                StatedValue::Text(text) => (PageCell::value(text), String::new()),
            };
            let origin = match origin {
                InputOrigin::Default => "default",
                InputOrigin::Scenario => "scenario",
                InputOrigin::Setting => &setting_name(self.style.wording),
                InputOrigin::Varied => "varied",
                InputOrigin::SolvedFor => "solved for",
            };
            let [unit, origin] = [&unit, origin].map(PageCell::words);
            vec![PageCell::path(path), value, unit, origin, PageCell::remark(meaning)]
        };
        let mut table = PageTable::new("", &["Input", "Value", "Unit", "From", "Meaning"]);
        table.rows.extend(self.featured.basis.inputs.iter().map(row));
        table.block()
    }

    /// The models, the reference conditions, and the assumptions of the units.
    pub fn method_tables(&self) -> Vec<PageBlock> {
        let basis = &self.featured.basis;
        let row = |subject: &str, fact: &Message| vec![PageCell::words(subject), self.style.sentence(fact)];
        let mut models = PageTable::new("", &["Subject", "Model or reference"]);
        models.rows.extend(basis.methods.iter().map(|(subject, fact)| row(subject, fact)));
        if self.style.wording.units.is_american() && !self.featured.unit_basis.us_gross_ratio.is_nan() {
            let fact = "metered at 60 °F, and burnt at 60 °F unless [reference] says otherwise. cases.csv and the JSON \
                        keep the temperatures of the calorific values above";
            models.rows.push(row("Btu/scf", &fact.into()));
        }
        let mut assumed = PageTable::new("Assumptions", &["Concerning", "Assumption"]);
        assumed.rows.extend(basis.assumptions.iter().map(|(unit, note)| row(unit, note)));
        [models, assumed].into_iter().filter_map(PageTable::block).collect()
    }
}

/// A column for each gas, and a row for each component that any of them has.
fn compositions(gases: &[GasDetail]) -> PageTable {
    let mut table = PageTable::new("", &["Component"]);
    table.headings.extend(gases.iter().map(|gas| ColumnHeading::new(&gas.name, "mol %")));
    for (position, &(component, _)) in gases[0].fractions.iter().enumerate() {
        let fractions = gases.iter().map(|gas| gas.fractions[position]).map(|(_, fraction)| fraction);
        if fractions.clone().any(|fraction| fraction > 0.0) {
            table
                .rows
                .push(std::iter::once(PageCell::words(component)).chain(fractions.map(share)).collect());
        }
    }
    table
}

/// What the front calls a change to the scenario for one run.
fn setting_name(wording: &Wording) -> String {
    Message::option("setting").worded(wording)
}

/// The scenario as it was written, and the settings that changed it.
pub(super) fn source(plan: &Plan, wording: &Wording) -> Vec<PageBlock> {
    let verbatim = |title: &str, text: &str| {
        let end = text.floor_char_boundary(LONGEST_SOURCE);
        let line = |line: &str| line.split('\t').map(printable).collect::<Vec<_>>().join("\t");
        let kept = text[..end].trim_end().split('\n').map(line).collect::<Vec<_>>().join("\n");
        PageBlock::Verbatim(title.to_owned(), if end < text.len() { kept + "\n…" } else { kept })
    };
    let Some((scenario, settings)) = plan.sources.split_first() else { return Vec::new() };
    let settings: Vec<&str> = settings.iter().map(|setting| &*setting.text).collect();
    let settings = (!settings.is_empty())
        .then(|| verbatim(&format!("Changed by {}", setting_name(wording)), &settings.join("\n")));
    std::iter::once(verbatim(&file_name(plan), &scenario.text)).chain(settings).collect()
}
