//! What the results rest on: the gas, every input and default, the models and the reference conditions.

use std::path::Path;
use std::sync::Arc;

use super::case::Featured;
use super::page::{Block, Entry, Heading, Listing};
use crate::equipment::{Setting, Value};
use crate::flowsheet::Origin;
use crate::gas::{Component, Composition, GasAnalysis};
use crate::outcome::{Measure, Message};
use crate::phase::{HydrateModel, WaterPhase};
use crate::quantity::{Dimension, Quantity};
use crate::scenario::Scenario;

/// As many gases as fit side by side on paper.
const GASES_IN_A_TABLE: usize = 7;
/// The most gases whose composition is listed.
const MOST_GASES: usize = 28;
/// The most bytes of the scenario that are repeated.
const LONGEST_SOURCE: usize = 50_000;

impl Featured<'_> {
    /// The compositions, and what was done to the analyses. `swept` are the other gases of the study.
    pub fn gas_tables(&self, swept: &[Arc<GasAnalysis>]) -> Vec<Block> {
        let around = self.solver.surroundings();
        let of_feeds = self
            .solver
            .values()
            .iter()
            .filter_map(|it| if let Value::Gas(gas) = it { Some(gas) } else { None });
        let mut gases: Vec<&Arc<GasAnalysis>> = Vec::new();
        let mut omitted = 0;
        for gas in of_feeds.chain(swept) {
            match gases.contains(&gas) {
                true => {}
                false if gases.len() < MOST_GASES => gases.push(gas),
                false => omitted += 1,
            }
        }
        let mut columns: Vec<(&str, &Composition)> =
            gases.iter().map(|gas| (gas.name.as_str(), &gas.composition)).collect();
        if around.gas != around.analysis.composition {
            columns.insert(1, ("as set in this case", &around.gas));
        }
        let mut tables: Vec<Listing> =
            columns.chunks(GASES_IN_A_TABLE).map(|gases| self.compositions(gases)).collect();
        if let Some(last) = tables.last_mut().filter(|_| omitted > 0) {
            last.note = format!("The study has {omitted} more gases.");
        }

        let mut assigned =
            Listing::new("Lumps and other substances", &["Gas", "In the analysis", "Counted as", "mol %"]);
        for gas in &gases {
            let parts = gas.assigned.iter().flat_map(|line| line.parts.iter().map(move |part| (line, part)));
            assigned.rows.extend(parts.take(60).map(|(line, (component, fraction))| {
                let share = self.style.exact(Quantity::new(*fraction, Dimension::Percent));
                vec![
                    Entry::words(&gas.name),
                    Entry::words(&line.to_string()),
                    Entry::words(component.id()),
                    share,
                ]
            }));
        }
        let rule = "A hydrocarbon that the equations of state lack counts as the normal alkane with as many carbon \
                    atoms, decane at most. A lump such as C6+ is divided by its `split`. Neon counts as argon.";
        let mut properties = Listing::new("The gas of this case", &["Result", "Value", "Unit", "Meaning"]);
        let of_gas =
            self.sheet().origins.iter().enumerate().filter(|(_, origin)| matches!(origin, Origin::Gas(_)));
        properties.rows.extend(of_gas.filter(|_| self.record.is_some()).map(|(column, _)| self.row(column)));
        tables.into_iter().chain([assigned.noted(rule), properties]).filter_map(Listing::block).collect()
    }

    fn compositions(&self, gases: &[(&str, &Composition)]) -> Listing {
        let mut listing = Listing::new("", &["Component"]);
        listing.headings.extend(gases.iter().map(|gas| Heading::new(gas.0, "mol %")));
        for &component in
            Component::ALL.iter().filter(|&&it| gases.iter().any(|gas| gas.1.fraction(it) > 0.0))
        {
            let shares = gases.iter().map(|gas| super::style::share(gas.1.fraction(component)));
            listing.rows.push(std::iter::once(Entry::words(component.id())).chain(shares).collect());
        }
        listing
    }

    /// Every input that has a value, and where that value comes from.
    pub fn input_table(&self) -> Option<Block> {
        let (sheet, inputs) = (self.sheet(), &self.sheet().inputs);
        let prices = &inputs.sections[Setting::Prices as usize];
        let mut listing = Listing::new("", &["Input", "Value", "Unit", "From", "Meaning"]);
        for (slot, value) in self.solver.values().iter().enumerate() {
            let declared = inputs.declaration(slot);
            let (entry, unit) = match value {
                Value::Unset => continue,
                _ if prices.place.is_none() && prices.slots.contains(&slot) => continue,
                &Value::Quantity(it) => {
                    (self.style.exact(it), self.style.unit(Measure::Quantity(it.dimension)))
                }
                Value::Conditions => {
                    let unit = sheet.units.iter().find(|unit| unit.section == inputs.section_of(slot));
                    let conditions =
                        unit.iter().flat_map(|unit| &unit.maintain).flat_map(|it| &it.conditions);
                    (
                        Entry::value(&conditions.map(|it| it.text.as_str()).collect::<Vec<_>>().join("; ")),
                        String::new(),
                    )
                }
                other => (Entry::value(&other.name(declared)), String::new()),
            };
            let origin = match inputs.places[slot] {
                _ if sheet.specs.iter().any(|spec| spec.vary == slot) => "solved for",
                _ if inputs.varied[slot] => "varied",
                None => "default",
                Some(place) if place.source == 0 => "scenario",
                Some(_) => "--set",
            };
            let [path, unit, origin] = [&inputs.path(slot), &unit, origin].map(Entry::words);
            listing.rows.push(vec![path, entry, unit, origin, Entry::remark(declared.help)]);
        }
        listing.block()
    }

    /// The models, the reference conditions, and the assumptions of the units.
    pub fn method_tables(&self) -> Vec<Block> {
        let around = self.solver.surroundings();
        let show = |dimension, value| {
            let unit = self.style.unit(Measure::Quantity(dimension));
            format!("{}\u{a0}{unit}", self.style.exact(Quantity::new(value, dimension)).text)
        };
        let degrees = |kelvin| show(Dimension::Temperature, kelvin);
        let envelope = match around.eos.has_liquid() {
            true => around.eos.title().to_owned(),
            false => {
                "Peng-Robinson; a stream inside its envelope is computed as a gas, with a warning".to_owned()
            }
        };
        let hydrate = match around.hydrate.model {
            HydrateModel::Aga8 => "van der Waals and Platteeuw, structures I and II, with AGA8 fugacities",
            HydrateModel::MunckVpt => {
                "van der Waals and Platteeuw with Munck's parameters and Valderrama-Patel-Teja fugacities"
            }
            HydrateModel::TowlerMokhatab => "the correlation of Towler and Mokhatab (2005)",
            HydrateModel::Motiee => "the correlation of Motiee (1991)",
        };
        let water = if around.hydrate.water == WaterPhase::Stable { "ice" } else { "supercooled liquid" };
        let dose = around
            .hydrate
            .inhibitor
            .map(|(it, dose)| format!(", and holds {} {} by mass", show(Dimension::Percent, dose), it.id()));
        let (combustion, metering) =
            (degrees(around.reference.combustion()), degrees(around.reference.metering()));
        let facts = [
            ("Program", format!("gasworks {}", env!("CARGO_PKG_VERSION"))),
            ("Equation of state", around.eos.title().to_owned()),
            ("Dew points", envelope),
            (
                "Hydrate",
                format!(
                    "{hydrate}; free water is {water} below its freezing point{}",
                    dose.unwrap_or_default()
                ),
            ),
            ("Calorific values", format!("ISO 6976:2016, burnt at {combustion} and metered at {metering}")),
            (
                "Ambient state",
                format!(
                    "{} and {}: the dead state of exergy, and the zero of gauge pressures",
                    degrees(around.temperature),
                    show(Dimension::Pressure, around.pressure)
                ),
            ),
            (
                "Standard volumes",
                "Sm³ at 15 °C and Nm³ at 0 °C, both at 101.325 kPa; scf at 60 °F and 14.696 psia; all by \
                                  the real-gas density of ISO 6976"
                    .to_owned(),
            ),
            (
                "Zero of h and s",
                "the unmixed ideal gases at 25 °C and 101.325 kPa, as in ISO 20765".to_owned(),
            ),
        ];
        let mut models = Listing::new("", &["Subject", "Model or reference"]);
        models.rows.extend(facts.map(|(subject, fact)| vec![Entry::words(subject), Entry::words(&fact)]));

        let mut assumed = Listing::new("Assumptions", &["Concerning", "Assumption"]);
        let of_units = self.record.iter().flat_map(|record| &record.notes);
        let row = |(unit, note): &(String, Message)| {
            vec![Entry::words(unit), Entry::words(&self.style.prose(note.metric()))]
        };
        assumed.rows.extend(of_units.map(row));
        [models, assumed].into_iter().filter_map(Listing::block).collect()
    }
}

/// The scenario as it was written, and what the command line changed.
pub(super) fn source(scenario: &Scenario) -> Vec<Block> {
    let verbatim = |title: &str, text: &str| {
        let end = text.floor_char_boundary(LONGEST_SOURCE);
        let kept = text[..end]
            .trim_end()
            .replace(|letter: char| letter.is_control() && !"\n\t".contains(letter), " ");
        Block::Verbatim(super::page::brief(title), if end < text.len() { kept + "\n…" } else { kept })
    };
    let settings: Vec<&str> = scenario.sources[1..].iter().map(|setting| &*setting.text).collect();
    let settings = (!settings.is_empty()).then(|| verbatim("Changed by --set", &settings.join("\n")));
    std::iter::once(verbatim(&file_name(scenario), &scenario.sources[0].text)).chain(settings).collect()
}

/// Without its folder, so that the report is the same wherever it is made.
pub(super) fn file_name(scenario: &Scenario) -> String {
    Path::new(&*scenario.sources[0].name).file_name().unwrap_or_default().to_string_lossy().into_owned()
}
