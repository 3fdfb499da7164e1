//! From the cells of one gas to its analysis.

use super::labels::Label;
use super::units::{AmountUnit, Basis, Size};
use crate::gas::{Amount, AnalysisBuilder, Component, CompositionError, GasAnalysis, Species};
use crate::import::table::{Grid, Numbers, TableError, key, quoted};
use crate::outcome::{Message, message};
use crate::quantity::{ATMOSPHERE, Dimension, GAS_CONSTANT, ZERO_CELSIUS};
use crate::text::{Words, plain};

/// A sum this near to the whole is scaled to it.
pub(super) const NEARLY_WHOLE: f64 = 0.02;
/// A sum this near to the whole is off by no more than rounding.
pub(super) const ROUNDING: f64 = 1e-4;
/// Of an ideal gas at 15 °C and 101.325 kPa, m³/mol.
const STANDARD_MOLAR_VOLUME: f64 = GAS_CONSTANT * (ZERO_CELSIUS + 15.0) / ATMOSPHERE;
/// g/mol.
const SULFUR: f64 = 32.06;

/// What the rest of a file says about the basis of its amounts.
#[derive(Clone, Debug, Default)]
pub(super) struct Surroundings {
    /// By a title, or by the header of the gas.
    pub basis: Option<Basis>,
    /// A text with a word that may be a basis, and is not understood.
    pub unclear: Option<String>,
    /// A row below the amounts that speaks of mass, and may or may not be about them.
    pub footnote: Option<usize>,
}

/// One gas of a file.
pub(super) struct Sample<'a> {
    pub grid: &'a Grid,
    pub name: &'a str,
    /// The unit given for the gas as a whole, or nothing.
    pub unit: &'a str,
    pub surroundings: &'a Surroundings,
    pub normalize: bool,
}

/// A cell that may be the amount of a component.
#[derive(Clone, Copy)]
pub(super) struct AmountCell<'a> {
    pub label: &'a Label,
    pub row: usize,
    pub column: usize,
    pub numbers: Numbers<'a>,
}

/// A component with its amount.
pub(super) struct Line<'a> {
    pub cell: AmountCell<'a>,
    pub species: Species,
    number: f64,
    unit: AmountUnit,
    /// Its share of the whole.
    pub fraction: f64,
}

/// The recognised part of an analysis.
pub(super) struct Block<'a> {
    pub lines: Vec<Line<'a>>,
    /// What a number without a unit is a share of: 1 or 100, or the sum of flows.
    pub whole: f64,
    /// Nothing states `whole`, which has been told from the sum.
    pub is_inferred: bool,
    /// The amounts are flows or quantities, so their sum is no check on them.
    pub is_extensive: bool,
}

impl Block<'_> {
    pub fn sum(&self) -> f64 {
        self.lines.iter().map(|line| line.fraction).sum()
    }

    pub fn has_hydrocarbon(&self) -> bool {
        self.lines.iter().any(|line| line.species.carbons.is_some() && line.fraction > 0.0)
    }
}

impl Sample<'_> {
    pub fn analyse(&self, cells: &[AmountCell]) -> Result<GasAnalysis, TableError> {
        let general = self.unit_from(self.unit);
        let mut lines = Vec::with_capacity(cells.len());
        for &cell in cells {
            if let Some(species) = cell.label.species() {
                let (number, unit) = self.amount(cell, general)?;
                lines.push(Line { cell, species, number, unit, fraction: 0.0 });
            }
        }
        let by_mass = self.is_by_mass(&lines)?;
        let mut block = self.in_fractions(lines)?;
        self.drop_subtotals(&mut block);
        let has_unknown = self.account_for_others(cells, &block)?;
        let row =
            cells.first().map(|first| first.row).filter(|&row| cells.iter().all(|cell| cell.row == row));

        let mut analysis = AnalysisBuilder::default();
        (analysis.by_mass, analysis.normalize) = (by_mass, self.normalize);
        let total = if block.is_extensive { block.sum() } else { 1.0 };
        for Line { cell, fraction, .. } in &block.lines {
            let added = analysis.add(&cell.label.name, Amount::Fraction(fraction / total));
            added.map_err(|error| self.failed(Some(cell.row), &error))?;
        }
        self.check_sum(&block, has_unknown, row)?;
        self.remark(&block, by_mass);
        analysis.finish(self.name).map_err(|error| self.failed(row, &error))
    }

    /// Under the key `basis`, an unknown word beside `%` has been explained.
    fn unit_from(&self, text: &str) -> Option<AmountUnit> {
        let per_cent = AmountUnit { size: Some(Size::Share(100.0)), basis: None };
        AmountUnit::of(text)
            .or_else(|| (text.contains('%') && self.grid.options.by_mass.is_some()).then_some(per_cent))
    }

    fn amount(&self, cell: AmountCell, general: Option<AmountUnit>) -> Result<(f64, AmountUnit), TableError> {
        let (label, text) = (cell.label, self.grid.cell(cell.row, cell.column));
        if let Some(error) = self.grid.missing_result(cell.row, cell.column) {
            return Err(error);
        }
        // Marks of a footnote or a minus behind the number have no letters, and are no unit.
        let with_unit = |(number, unit): (f64, std::borrow::Cow<str>)| match &*unit {
            "" => Some((number, AmountUnit::default())),
            unit => Some((number, AmountUnit::of(unit).filter(|own| *own != AmountUnit::default())?)),
        };
        let (number, own) = match cell.numbers.get(cell.row).and_then(with_unit) {
            Some(read) => read,
            None if is_absent(text) => return Ok((0.0, AmountUnit::default())),
            None => {
                let message = format!(
                    "{} of {} is {}, which is not an amount",
                    quoted(&label.name),
                    self.title(),
                    quoted(text)
                );
                return Err(self.grid.error(
                    Some(cell.row),
                    message,
                    "write a number, or `-` if there is none",
                ));
            }
        };
        let not_a_share = |unit: &str| {
            let message =
                format!("{} is in {}, which is not a share of the gas", quoted(&label.name), quoted(unit));
            let help = match unit.contains('%') {
                true => message!("say what it is a share of, with {keys}", keys = basis_keys()),
                false => message!(
                    "give it in mol %, mass %, ppm or mg/Sm3; if it is no amount, name it in `{ignore}`",
                    ignore = Message::option("ignore")
                ),
            };
            self.grid.error(Some(cell.row), message, help)
        };
        let of_line = label
            .unit
            .or_else(|| self.unit_from(&label.unit_text))
            .ok_or_else(|| not_a_share(&label.unit_text))?;
        Ok((number, own.or(of_line).or(general.ok_or_else(|| not_a_share(self.unit))?)))
    }

    /// By the amounts' own unit, else by the key `basis`, else by the words around them.
    fn is_by_mass(&self, lines: &[Line]) -> Result<bool, TableError> {
        let present = || lines.iter().filter(|line| line.number > 0.0);
        let is_trace = |line: &&Line| {
            matches!(line.unit.size, Some(Size::Concentration { .. }))
                || line.unit.whole().is_some_and(|whole| whole > 1e3)
        };
        let has_only_traces = present().all(|line| is_trace(&line));
        let own =
            present().filter(|line| has_only_traces || !is_trace(line)).find_map(|line| line.unit.basis);
        let stated = self.grid.options.by_mass.map(|by_mass| if by_mass { Basis::Mass } else { Basis::Mole });
        let Surroundings { basis: titled, unclear, footnote } = self.surroundings;
        let basis = match (own, stated, titled, footnote) {
            (Some(own), Some(stated), ..) if own != stated && own != Basis::Liquid => {
                let option = Message::option("basis");
                let fact = message!("the unit of {gas} contradicts `{option}`", gas = self.title(), option);
                return Err(self.grid.error(
                    None,
                    fact,
                    message!("remove `{option}`, or correct the unit", option),
                ));
            }
            (None, None, None, &Some(row)) => {
                let fact =
                    format!("this line speaks of mass, so {} could be by mass or by mole", self.title());
                let help =
                    message!("write `mol %` or `mass %` in the header, or set {keys}", keys = basis_keys());
                return Err(self.grid.error(Some(row), fact, help));
            }
            _ => own.or(stated).or(*titled),
        };
        if basis == Some(Basis::Liquid) {
            let fact =
                format!("{} is given in volumes of liquid, which are not shares of a gas", self.title());
            return Err(self.grid.error(None, fact, "give the laboratory's figures in mol % or mass %"));
        }
        if let Some(text) = unclear.as_ref().filter(|_| basis.is_none()) {
            self.grid.doubt(message!(
                "{text} is not understood, and the amounts are taken by mole: {keys} settles that",
                text = quoted(text),
                keys = basis_keys()
            ));
        }
        let basis = basis.unwrap_or(Basis::Mole);
        if let Some(line) = present().find(|line| line.unit.basis.is_some_and(|own| own != basis)) {
            let message = format!("{} mixes amounts by mass and by mole", self.title());
            return Err(self.grid.error(Some(line.cell.row), message, "give every component on one basis"));
        }
        Ok(basis == Basis::Mass)
    }

    /// Brings every amount to a share of the whole.
    fn in_fractions<'a>(&self, mut lines: Vec<Line<'a>>) -> Result<Block<'a>, TableError> {
        let (mut bare, mut stated, mut flows, mut kind_of_flow) = (0.0, 0.0, 0.0, None);
        for line in lines.iter_mut().filter(|line| line.number != 0.0) {
            match line.unit.size {
                None => bare += line.number,
                Some(Size::Share(whole)) => line.fraction = line.number / whole,
                Some(Size::Concentration { kilograms, has_base, is_as_sulfur }) => {
                    let grams = if is_as_sulfur { SULFUR } else { line.species.molar_mass() };
                    line.fraction = 1e3 * line.number * kilograms / grams * STANDARD_MOLAR_VOLUME;
                    self.remark_on_concentration(line, has_base);
                }
                Some(Size::Extensive(factor, dimension)) => {
                    flows += line.number * factor;
                    // Flows of two kinds have no sum.
                    stated += f64::from(*kind_of_flow.get_or_insert(dimension) != dimension);
                }
            }
            stated += line.fraction;
        }
        let is_extensive = kind_of_flow.is_some();
        if is_extensive && (bare != 0.0 || stated != 0.0) {
            let message = format!("{} mixes flows or quantities with amounts in other units", self.title());
            return Err(self.grid.error(None, message, "give every component in one unit"));
        }
        let distance = |whole: f64| (stated + bare / whole).ln().abs();
        let usual = lines.iter().filter_map(|line| line.unit.whole()).fold(f64::INFINITY, f64::min);
        let whole = match () {
            () if is_extensive => lines.iter().map(|line| line.number).sum(),
            () if bare == 0.0 && usual.is_finite() => usual,
            () if distance(1.0) <= distance(100.0) => 1.0,
            () => 100.0,
        };
        for line in &mut lines {
            match line.unit.size {
                None if line.number != 0.0 => line.fraction = line.number / whole,
                Some(Size::Extensive(factor, _)) => {
                    line.fraction = line.number * factor / flows.abs().max(f64::MIN_POSITIVE)
                }
                _ => {}
            }
        }
        if let Some(line) = lines.iter().find(|line| !(0.0..1e100).contains(&line.fraction)) {
            return Err(
                self.failed(Some(line.cell.row), &CompositionError::BadAmount(line.cell.label.name.clone()))
            );
        }
        Ok(Block { lines, whole, is_inferred: bare != 0.0, is_extensive })
    }

    fn remark_on_concentration(&self, line: &Line, has_base: bool) {
        let name = quoted(&line.cell.label.name);
        let base = if has_base { "" } else { ", with the cubic metre at 15 °C" };
        self.grid.note(format!("{name} is converted from mass per volume{base}"));
        // The base changes the amount by 5 %, which matters only to water and to more than a trace.
        if !has_base && (line.fraction > 1e-3 || line.species.component == Component::Water) {
            self.grid.doubt(format!("{name} is per m3 of no stated base, which is taken as 15 °C: write `Sm3` or `Nm3` to settle that"));
        }
    }

    /// `normalize` is advised only where every name was understood, and the gas has its hydrocarbons.
    fn check_sum(&self, block: &Block, has_unknown: bool, row: Option<usize>) -> Result<(), TableError> {
        let sum = block.sum();
        if block.is_extensive || sum > 0.0 && (self.normalize || (sum - 1.0).abs() <= NEARLY_WHOLE + 1e-12) {
            return Ok(());
        }
        let is_like_fractions = !block.is_inferred && (100.0 * sum - 1.0).abs() <= NEARLY_WHOLE;
        let normalize = Message::setting("normalize", "true");
        let help = match () {
            () if sum == 0.0 => message!(
                "fill in its amounts, or pick another gas with `{name}`",
                name = Message::option("name")
            ),
            () if !block.has_hydrocarbon() => {
                "the file gives no hydrocarbon: add the rest of the analysis".into()
            }
            () if has_unknown => message!(
                "look for a missing component, or say what an unknown line is in `{columns}`",
                columns = Message::option("columns")
            ),
            () if is_like_fractions => {
                message!("if these are fractions, head them so, or set `{normalize}`", normalize)
            }
            () => message!(
                "look for a missing or mistyped component; `{normalize}` scales them as they are",
                normalize
            ),
        };
        let fact = match block.is_inferred || sum == 0.0 {
            true => message!("{fault}", fault = CompositionError::BadSum(sum * block.whole).to_string()),
            false => message!(
                "the components sum to {sum} in the unit that is stated, and not to 100 %",
                sum = Dimension::Percent.of(sum)
            ),
        };
        Err(self.grid.error(row, message!("in {gas}, {fact}", gas = self.title(), fact), help))
    }

    fn remark(&self, block: &Block, by_mass: bool) {
        self.grid.note_once(match (by_mass, block.is_extensive, block.is_inferred, block.whole == 1.0) {
            (true, true, ..) => "the amounts are masses or mass flows, and are converted to mole fractions",
            (false, true, ..) => "the amounts are flows, and are converted to mole fractions",
            (true, ..) => "the amounts are by mass, and are converted to mole fractions",
            (false, _, true, true) => "the amounts are taken as mole fractions, as they sum to 1",
            (false, _, true, false) => "the amounts are taken as mol %, as they sum to 100",
            (false, ..) => "the amounts are by mole",
        });
        if !block.has_hydrocarbon() && block.lines.iter().filter(|line| line.fraction > 0.0).count() > 1 {
            self.grid.doubt(format!(
                "{} has no hydrocarbon: check that the file holds the whole analysis",
                self.title()
            ));
        }
        if let Some(lump) = block.lines.iter().find(|line| line.species.is_lump && line.fraction > 0.5) {
            self.grid.doubt(format!(
                "{} is most of {}: check that the file holds the whole analysis",
                quoted(&lump.cell.label.name),
                self.title()
            ));
        }
        let is_empty = |line: &&Line| self.grid.cell(line.cell.row, line.cell.column).is_empty();
        if let Some(line) = block
            .lines
            .iter()
            .find(is_empty)
            .filter(|_| block.sum() < 1.0 - ROUNDING - 1e-12 || block.is_extensive)
        {
            let name = quoted(&line.cell.label.name);
            self.grid.doubt(format!(
                "{name} is empty where the sum may fall short, and is taken as zero: write its amount, or 0"
            ));
        }
    }

    pub fn title(&self) -> String {
        if self.name.is_empty() { "the gas".to_owned() } else { quoted(self.name) }
    }

    fn failed(&self, row: Option<usize>, error: &CompositionError) -> TableError {
        let help = match error {
            CompositionError::Repeated(_) => message!(
                "give each component once; `{ignore}` leaves out a line, and `{rows}` picks the rows of one gas",
                ignore = Message::option("ignore"),
                rows = Message::option("where"),
            ),
            _ => error.help().into(),
        };
        self.grid.error(row, format!("in {}, {error}", self.title()), help)
    }
}

fn basis_keys() -> Message {
    message!(
        "`{mole}` or `{mass}`",
        mole = Message::setting("basis", "mole"),
        mass = Message::setting("basis", "mass")
    )
}

/// Whether a cell says that the laboratory found none, or less than it can measure.
pub(super) fn is_absent(cell: &str) -> bool {
    const NONE_FOUND: Words = Words(
        "nd notdetected nil none trace traces tr bdl absent nn nichtnachweisbar spuren tracce trazas assente следы отс ناچیز",
    );
    let cell = plain(cell);
    let below_limit = |limit: &str| !limit.trim_start_matches(['=', ' ']).is_empty() && !limit.contains('>');
    !cell.starts_with(char::is_numeric)
        && (cell.strip_prefix('<').is_some_and(below_limit)
            || NONE_FOUND.has(&key(&cell))
            || key(&cell).is_empty() && cell != "?")
}
