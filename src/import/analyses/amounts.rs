//! From the cells of one gas to its analysis.

use super::labels::{Basis, Label, says_mass};
use crate::gas::{Amount, AnalysisBuilder, CompositionError, GasAnalysis};
use crate::import::table::{Grid, Numbers, TableError, key, quoted};
use crate::text::plain;

/// One gas of a file.
pub(super) struct Sample<'a> {
    pub grid: &'a Grid,
    pub name: &'a str,
    /// The unit given for the gas as a whole, or nothing.
    pub unit: &'a str,
    /// A title says that the file is by mass.
    pub by_mass: bool,
    /// A row below the amounts that speaks of mass, and may or may not be about them.
    pub footnote: Option<usize>,
    pub normalize: bool,
}

/// A cell that may be the amount of a component.
pub(super) struct Entry<'a> {
    pub label: &'a Label,
    pub row: usize,
    pub column: usize,
    pub numbers: Numbers<'a>,
}

impl Sample<'_> {
    pub fn analyse(&self, entries: &[Entry]) -> Result<GasAnalysis, TableError> {
        let mut lines = Vec::new();
        for entry in entries.iter().filter(|entry| entry.label.species.is_some()) {
            lines.push((entry, self.amount(entry)?));
        }
        let present = || lines.iter().filter(|(_, (number, _))| *number > 0.0);
        let main = present().find(|(_, (_, basis))| basis.whole.is_none_or(|whole| whole <= 100.0));
        let by_mass = self.is_by_mass(main.and_then(|(_, (_, basis))| basis.by_mass))?;
        if let Some((entry, _)) = present().find(|(_, (_, basis))| basis.by_mass == Some(!by_mass)) {
            let message = format!("{} mixes amounts by mass and by mole", self.title());
            return Err(self.grid.error(Some(entry.row), message, "give every component on one basis"));
        }

        // A spreadsheet shows 90 % where it stores 0.9, so per cent that sum to one are fractions.
        let sum_of =
            |whole| present().filter(|line| line.1.1.whole == whole).map(|line| line.1.0).sum::<f64>();
        let stored =
            sum_of(None) == 0.0 && sum_of(Some(1.0)) == 0.0 && (sum_of(Some(100.0)) - 1.0).abs() <= 0.02;
        let mut analysis = AnalysisBuilder::default();
        (analysis.by_mass, analysis.normalize) = (by_mass, self.normalize);
        for &(entry, (number, basis)) in &lines {
            let amount = match basis.whole {
                Some(100.0) if stored => Amount::Bare(number),
                Some(whole) => Amount::Fraction(number / whole),
                None => Amount::Bare(number),
            };
            analysis.add(&entry.label.name, amount).map_err(|error| self.failed(Some(entry.row), &error))?;
        }
        self.check_unknown(entries, sum_of(None) + sum_of(Some(100.0)) + sum_of(Some(1.0)))?;
        let row =
            entries.first().map(|first| first.row).filter(|&row| entries.iter().all(|it| it.row == row));
        analysis.finish(self.name).map_err(|error| self.failed(row, &error))
    }

    /// By the amounts' `own` unit, else by the key `basis`, else by the words around them.
    fn is_by_mass(&self, own: Option<bool>) -> Result<bool, TableError> {
        let titled = (self.by_mass || says_mass(self.name)).then_some(true);
        match (own, self.grid.options.by_mass, self.footnote.filter(|_| titled.is_none())) {
            (Some(own), Some(stated), _) if own != stated => {
                let message = format!("the unit of {} contradicts `basis`", self.title());
                Err(self.grid.error(None, message, "remove `basis`, or correct the unit"))
            }
            (None, None, Some(row)) => Err(self.grid.error(
                Some(row),
                format!("this line speaks of mass, so {} could be by mass or by mole", self.title()),
                "write `mol %` or `mass %` in the header, or set `basis = \"mole\"` or `\"mass\"`",
            )),
            (own, stated, _) => Ok(own.or(stated).or(titled) == Some(true)),
        }
    }

    fn amount(&self, entry: &Entry) -> Result<(f64, Basis), TableError> {
        let (name, cell) = (quoted(&entry.label.name), self.grid.cell(entry.row, entry.column));
        if is_absent(cell) {
            return Ok((0.0, Basis::default()));
        }
        let read = |(number, unit): (f64, std::borrow::Cow<str>)| {
            // Marks of a footnote or a minus behind the number have no letters, and are no unit.
            Some((number, Basis::of(&unit).filter(|basis| unit.is_empty() || *basis != Basis::default())?))
        };
        let Some((number, own)) = entry.numbers.get(entry.row).and_then(read) else {
            let message = format!("{name} of {} is {}, which is not an amount", self.title(), quoted(cell));
            return Err(self.grid.error(Some(entry.row), message, "write a number, or `-` if there is none"));
        };
        let basis = |unit: &str| {
            Basis::of(unit).ok_or_else(|| {
                let message = format!("{name} is in {}, which is not a share of the gas", quoted(unit));
                self.grid.error(Some(entry.row), message, "give it in mol %, mass %, ppm or as a fraction")
            })
        };
        Ok((number, own.or(basis(&entry.label.unit)?).or(basis(self.unit)?)))
    }

    /// Refuses a number under an unknown label if it looks like part of the gas: it stands among the
    /// components, has the unit of an amount, or fills a gap in the `sum` of the others.
    fn check_unknown(&self, entries: &[Entry], sum: f64) -> Result<(), TableError> {
        let is_known = |entry: &Entry| entry.label.species.is_some();
        let among =
            entries.iter().position(is_known).unwrap_or(0)..entries.iter().rposition(is_known).unwrap_or(0);
        let gap = if sum > 1.5 { 100.0 - sum } else { 1.0 - sum };
        for (place, entry) in entries.iter().enumerate().filter(|(_, entry)| !is_known(entry)) {
            let Some((number, unit)) = entry.numbers.get(entry.row) else { continue };
            let (Some(own), Some(general)) = (Basis::of(&unit), Basis::of(&entry.label.unit)) else {
                continue;
            };
            let has_unit = own.or(general).whole.is_some();
            if number > 0.0 && (among.contains(&place) || has_unit || number < 2.0 * gap) {
                let unknown = CompositionError::UnknownComponent(entry.label.name.clone());
                let help = format!("{}; delete it if it is no part of the gas", unknown.help());
                let message = format!("{} is not a component", quoted(&entry.label.name));
                return Err(self.grid.error(Some(entry.row), message, help.replace("?;", "? Or")));
            }
        }
        Ok(())
    }

    fn title(&self) -> String {
        if self.name.is_empty() { "the gas".to_owned() } else { quoted(self.name) }
    }

    fn failed(&self, row: Option<usize>, error: &CompositionError) -> TableError {
        self.grid.error(row, format!("in {}, {error}", self.title()), error.help())
    }
}

/// Whether a cell says that the laboratory found none, or less than it can measure.
pub(super) fn is_absent(cell: &str) -> bool {
    const WORDS: &[&str] =
        &["", "nd", "notdetected", "nil", "none", "trace", "traces", "tr", "bdl", "absent", "ناچیز"];
    let cell = plain(cell);
    let below_limit = |limit: &str| !limit.trim_start_matches(['=', ' ']).is_empty() && !limit.contains('>');
    !cell.starts_with(char::is_numeric)
        && (cell.strip_prefix('<').is_some_and(below_limit)
            || WORDS.contains(&key(&cell).as_str()) && cell != "?")
}
