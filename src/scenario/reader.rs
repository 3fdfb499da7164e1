//! Reads the tables of a scenario in the order in which they depend on each other.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::input::ScenarioInput;
use super::node::Node;
use super::typed_units::{ResultUnits, TypedUnits};
use super::{Scenario, design, goals, studies};
use crate::equipment::{INLET, Kind, Setting, Value};
use crate::flowsheet::{Flowsheet, Inputs, Slot};
use crate::gas::LumpSplit;
use crate::import::Files;
use crate::outcome::{FORMAT, FileReading, Message, Place, Problem, Warning, WarningCode};
use crate::text::did_you_mean;

/// The keys at the top of a scenario, those of studies aside.
const TOP_KEYS: &[&str] = &[
    "format",
    "title",
    "gas",
    "eos",
    "dew_model",
    "ambient",
    "reference",
    "hydrate",
    "prices",
    "inlet",
    "unit",
    "spec",
];

pub(super) fn top_keys() -> impl Iterator<Item = &'static str> {
    TOP_KEYS.iter().copied().chain(studies::STUDIES.iter().chain(design::NOTE_TABLES).map(|table| table.name))
}

/// Whether no unit may be called `name`. The keys that came after version 1.0 stay free, so that its scenarios open.
pub(super) fn is_reserved(name: &str) -> bool {
    const LATER_KEYS: &[&str] = &["design", "report", "dew_model"];
    name == "total" || (top_keys().any(|key| key == name) && !LATER_KEYS.contains(&name))
}

/// What has been read so far.
pub(super) struct Reader<'a> {
    /// The folder that the names of files are relative to.
    pub folder: &'a Path,
    pub files: &'a dyn Files,
    pub inputs: Inputs,
    pub warnings: Vec<Warning>,
    /// The currency that the first price named.
    pub currency: Option<String>,
    pub typed: TypedUnits,
    /// How the scenario's own gas splits its lumps. Every other gas follows that, unless it states a rule too.
    pub split: LumpSplit,
    /// Every file that was read.
    pub paths_read: Vec<PathBuf>,
    /// How each of them was read.
    pub readings: Vec<FileReading>,
    /// The slots that are varied, each with the table that varies it.
    claims: Vec<(Slot, &'static str)>,
}

/// `fractions` are the settings such as `gas.ethane`, which have no place in the tree.
pub(super) fn read(root: &Node, fractions: &[Node], input: &ScenarioInput) -> Result<Scenario, Problem> {
    check_top(root)?;
    let mut reader = Reader {
        folder: input.folder(),
        inputs: Inputs::default(),
        warnings: Vec::new(),
        currency: None,
        typed: TypedUnits::default(),
        split: root.get("gas").map(super::gases::split_of).transpose()?.flatten().unwrap_or_default(),
        files: &*input.files,
        paths_read: input.path.iter().cloned().collect(),
        readings: Vec::new(),
        claims: Vec::new(),
    };
    reader.settings(root, fractions)?;
    let mut sources = Vec::new();
    let inlet = root.get(INLET.name);
    if inlet.is_some() || studies::vary_unit(root, INLET.name) {
        reader.section(INLET.name, &INLET, inlet, &[])?;
        sources.push(Vec::new());
    }
    let units = root.get("unit").map_or(&[][..], Node::items);
    sources.extend(reader.units(units, root.get("sweep"))?);
    let specs = goals::Specs::read(root, &mut reader)?;
    let study = studies::Draft::read(root, input, &mut reader)?;
    reader.check_bounds()?;

    let Reader { inputs, warnings, currency, typed, paths_read: files_read, readings, .. } = reader;
    let mut sheet = Flowsheet::new(inputs, &sources, warnings)?;
    sheet.list_methane_number(|path| root.mentions(path));
    let (maintained, specs) = (goals::maintained(units, &sheet)?, specs.finish(&sheet)?);
    sheet.set_goals(maintained, specs)?;
    let study = study.finish(&mut sheet)?;
    let units = Arc::new(ResultUnits::read(typed, design::stated_units(root))?);
    units.prepare(&mut sheet, &study);
    let note = Arc::new(design::read(root, &mut sheet, &study, &units.for_people(None))?);
    let title = root.get("title").map(Node::text).transpose()?.map(str::to_owned);
    Ok(Scenario {
        title,
        sheet,
        study: Arc::new(study),
        note,
        units,
        currency,
        files_read,
        readings,
        input: input.clone(),
    })
}

fn check_top(root: &Node) -> Result<(), Problem> {
    if let Some(format) = root.get("format")
        && format.count(1)? > FORMAT
    {
        let problem =
            format.refuse(format!("this version of gasworks reads scenarios up to format {FORMAT}"));
        return Err(problem.help("install a newer version"));
    }
    match root.entries()?.iter().find(|entry| !top_keys().any(|key| key == entry.key)) {
        Some(entry) => {
            Err(entry.refuse_key(format!("a scenario has no `{}`", entry.key)).help(match &*entry.key {
                "normalize" | "basis" | "split" => "it belongs in the table of the gas".to_owned(),
                key => did_you_mean(key, top_keys()),
            }))
        }
        None => Ok(()),
    }
}

impl Reader<'_> {
    fn settings(&mut self, root: &Node, fractions: &[Node]) -> Result<(), Problem> {
        for setting in Setting::ALL {
            let declaration = setting.declaration();
            let others: Vec<&str> = top_keys().filter(|key| declaration.position(key).is_none()).collect();
            match setting {
                Setting::Top => self.section("", declaration, Some(root), &others),
                Setting::Fractions => self.section(declaration.name, declaration, None, &[]),
                _ => self.section(declaration.name, declaration, root.get(declaration.name), &[]),
            }?;
        }
        for fraction in fractions {
            let slot = self.resolve(&format!("gas.{}", fraction.key), fraction.key_place)?;
            self.state(slot, fraction)?;
        }
        root.get("prices").into_iter().for_each(|prices| self.doubt_fuel_basis(prices));
        Ok(())
    }

    /// Where gas is sold by the MMBtu or the therm, that is gross energy.
    fn doubt_fuel_basis(&mut self, prices: &Node) {
        let price = prices.get("fuel").and_then(Node::scalar).unwrap_or_default().to_lowercase();
        if (price.contains("btu") || price.contains("therm") || price.contains("dth"))
            && prices.get("fuel_basis").is_none()
        {
            let message = "it is taken per net calorific value, but such gas is usually billed on the gross \
                           one, which costs about 11 % more: state `fuel_basis`";
            self.warn(WarningCode::FuelBasis, "prices.fuel", message.to_owned());
        }
    }

    /// Gives `slot` the value that `node` states.
    pub fn state(&mut self, slot: Slot, node: &Node) -> Result<(), Problem> {
        self.inputs.values[slot] = self.value(slot, node)?;
        self.inputs.places[slot] = Some(node.place);
        Ok(())
    }

    /// The slot of `path`, which was written at `place`.
    pub fn resolve(&self, path: &str, place: Place) -> Result<Slot, Problem> {
        self.inputs.resolve(path).map_err(|problem| problem.at(place))
    }

    /// Refuses an input that cannot take every value between two bounds.
    pub fn require_continuous(&self, slot: Slot, place: Place) -> Result<(), Problem> {
        if matches!(self.inputs.declaration(slot).kind, Kind::Quantity(_) | Kind::AnyOf(_) | Kind::Share) {
            return Ok(());
        }
        let problem = Problem::new(format!("`{}` cannot be varied smoothly", self.inputs.path(slot)));
        Err(problem.at(place).help("list its values in a [sweep]"))
    }

    /// Notes that the table `by` changes `slot` from case to case. Unless the scenario states the input too,
    /// `example` stands for it while the scenario is checked.
    pub fn vary(
        &mut self,
        slot: Slot,
        example: Value,
        by: &'static str,
        place: Place,
    ) -> Result<(), Problem> {
        let path = self.inputs.path(slot);
        if let Some((_, other)) = self.claims.iter().find(|claim| claim.0 == slot) {
            let who = if *other == by {
                format!("twice in [{by}]")
            } else {
                format!("by both [{other}] and [{by}]")
            };
            return Err(Problem::new(format!("`{path}` is varied {who}"))
                .at(place)
                .help("remove one of the two"));
        }
        let set = self.inputs.places[slot].filter(|stated| stated.source > 0);
        if set.is_some() && matches!(by, "sweep" | "series" | "uncertainty" | "optimize") {
            let problem = Problem::new(format!("setting `{path}` has no effect, because [{by}] varies it"));
            return Err(problem.at(set).help(format!("take it out of [{by}] first")));
        }
        self.claims.push((slot, by));
        self.inputs.vary(slot, example, place);
        Ok(())
    }

    /// The entries of a table whose keys are paths of inputs, quoted or not.
    pub fn by_path<'n>(&self, table: &'n Node) -> Result<Vec<(String, &'n Node)>, Problem> {
        table.flatten(&|path, node| match path {
            "gas" => node.get("file").or(node.get("column")).is_some(),
            // Without its value's keys, a misspelt path is named as it was meant.
            _ => {
                self.inputs.find(path).is_some()
                    || studies::VALUE_KEYS.iter().any(|key| node.get(key).is_some())
            }
        })
    }

    /// Refuses `value` of `slot`, written at `place`, if it is out of bounds.
    pub fn admit(&self, slot: Slot, value: &Value, place: Option<Place>) -> Result<(), Problem> {
        let Value::Quantity(quantity) = value else { return Ok(()) };
        let ambient = self.inputs.ambient_pressure(&self.inputs.values);
        self.inputs.declaration(slot).admit(*quantity, ambient).map_err(|problem| problem.at(place))
    }

    /// This waits for the whole scenario, because a gauge pressure needs the ambient one.
    fn check_bounds(&self) -> Result<(), Problem> {
        let Inputs { values, places, .. } = &self.inputs;
        (0..values.len()).try_for_each(|slot| self.admit(slot, &values[slot], places[slot]))
    }

    pub fn warn(&mut self, code: WarningCode, at: &str, message: impl Into<Message>) {
        self.add_warning(Warning::new(code, at, message));
    }

    /// Adds a warning that every case will carry, unless its like is there already.
    pub fn add_warning(&mut self, warning: Warning) {
        if !self.warnings.iter().any(|known| known.code == warning.code && known.at == warning.at) {
            self.warnings.push(warning);
        }
    }
}
