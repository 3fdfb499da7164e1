//! Finds a column by its name, with or without its unit.

use super::{Table, TableError, quoted};
use crate::quantity::{Dimension, Scale};
use crate::text::{did_you_mean, plain};

/// A column of a table.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Column {
    /// Its place in the file, from 0.
    pub index: usize,
    /// The header as it was written.
    pub header: String,
    /// The header without the unit.
    pub name: String,
    /// From the header or from the row of units. It may be anything that was in brackets.
    pub unit: Option<String>,
}

impl Column {
    /// A column with this header, and `below` it in the row of units.
    pub fn new(index: usize, header: &str, below: &str) -> Self {
        let (name, unit) = split_unit(header);
        let below = plain(below);
        let below =
            bracketed(&below).filter(|(before, _)| before.is_empty()).map_or(&*below, |split| split.1);
        let (name, unit) = match unit {
            Some(unit) if below.is_empty() || is_unit(&unit) => (name, Some(unit)),
            // A dash stands for "no unit", which leaves the caller free to state one.
            _ => (header.to_owned(), Some(below.to_owned()).filter(|unit| !unit.is_empty() && unit != "-")),
        };
        Self { index, header: header.to_owned(), name, unit }
    }

    /// Every way of reading the header as a name and then a unit without brackets: `speed_kmh`, `P in, barg`.
    fn bare_units(&self) -> Vec<(String, String)> {
        let header = plain(&self.header[..self.header.floor_char_boundary(200)]);
        let breaks = header.match_indices([' ', '_', ',', '/']).map(|(place, _)| header.split_at(place));
        let split = |(name, rest): (&str, &str)| {
            let rest = rest.trim_start_matches([' ', '_', ',', '/']);
            let rest = rest.strip_prefix("in ").unwrap_or(rest);
            let spellings = [rest.to_owned(), rest.replace("_per_", "/").replace(['_', ' '], "/")];
            let unit = match rest.to_lowercase().as_str() {
                "pct" | "mol_pct" | "mol_percent" => "%".to_owned(),
                "mps" => "m/s".to_owned(),
                // An inlet or the first of several, more often than an inch, a ratio or a year.
                "in" | "1" | "a" | "-" => return None,
                _ => spellings.into_iter().find(|unit| is_unit(unit))?,
            };
            Some((name.to_owned(), unit))
        };
        breaks.filter_map(split).collect()
    }

    /// The header as a name and a unit, with brackets or without.
    pub fn name_and_unit(&self) -> (String, Option<String>) {
        match self.bare_units().into_iter().next().filter(|_| self.name == self.header) {
            Some((name, unit)) => (name, self.unit.clone().or(Some(unit))),
            None => (self.name.clone(), self.unit.clone()),
        }
    }

    fn with_bare_unit(&self, wanted: &str) -> Option<Self> {
        let (name, unit) = self.bare_units().into_iter().find(|(name, _)| key(name) == wanted)?;
        Some(Self { name, unit: self.unit.clone().or(Some(unit)), ..self.clone() })
    }

    /// A unit of `accepted` that ends the header. One letter counts only after `_`: `Line C` has no unit.
    pub(super) fn trailing_unit(&self, accepted: &[Dimension]) -> Option<String> {
        let fits = |unit: &String| {
            let marked = unit.len() > 1 || unit == "%" || self.header.ends_with(&format!("_{unit}"));
            marked && Scale::parse(unit, accepted).is_ok()
        };
        self.bare_units().into_iter().map(|(_, unit)| unit).find(fits)
    }
}

/// Gives a column, as it is then read, if it goes by the wanted name.
type Test<'a> = &'a dyn Fn(&Column) -> Option<Column>;

impl Table {
    /// The column called `name`, or an error that lists the columns.
    pub fn column(&self, name: &str) -> Result<Column, TableError> {
        self.require(&[name])
    }

    /// As [`Self::find`], where the column must be there.
    pub fn require(&self, names: &[&str]) -> Result<Column, TableError> {
        self.find(names)?.ok_or_else(|| {
            let help = match &self.columns[..] {
                _ if !self.has_header() => "add a first row that names the columns".to_owned(),
                [_] => {
                    "the file has one column; separate the cells with commas, semicolons or tabs".to_owned()
                }
                columns => did_you_mean(names[0], columns.iter().map(|column| &column.name)),
            };
            self.error(None, format!("there is no column {}", quoted(names[0])), help)
        })
    }

    /// The column that has the first of `names` that any has, in any letter case and with or without its
    /// unit: `speed` finds `Speed [km/h]`, `speed (km/h)` and `speed_kmh`. Two such columns are an error.
    pub fn find(&self, names: &[&str]) -> Result<Option<Column>, TableError> {
        let whole =
            |column: &Column| format!("{}{}", column.name, column.unit.as_deref().unwrap_or_default());
        for &name in names {
            let wanted = key(name);
            // From the strictest match to the loosest, so that `T` and `t` can be told apart.
            let tests: [Test; 4] = [
                &|column| (column.header == name).then(|| column.clone()),
                &|column| (column.name == name).then(|| column.clone()),
                &|column| {
                    let spellings = [&column.header, &column.name, &whole(column)];
                    spellings.iter().any(|text| key(text) == wanted).then(|| column.clone())
                },
                &|column| column.with_bare_unit(&wanted),
            ];
            for test in tests {
                let mut found = self.columns.iter().filter_map(test);
                match (found.next(), found.next()) {
                    (Some(first), Some(second)) => return Err(self.twice(name, &first, &second)),
                    (Some(only), None) => return Ok(Some(only)),
                    _ => {}
                }
            }
        }
        Ok(None)
    }

    fn twice(&self, name: &str, first: &Column, second: &Column) -> TableError {
        let [first, second] =
            [first, second].map(|one| format!("{} ({})", one.index + 1, quoted(&one.header)));
        let message = format!("{} could be column {first} or column {second}", quoted(name));
        self.error(None, message, "write the whole header, or rename one of the columns")
    }
}

/// A name without what varies between two people who type it: case, spaces, brackets, Arabic or Persian
/// letter forms.
pub(crate) fn key(name: &str) -> String {
    let letters = plain(name).to_lowercase().replace('ي', "ی").replace('ك', "ک");
    letters.chars().filter(|&letter| letter.is_alphanumeric() || "+%#".contains(letter)).collect()
}

/// `P in [barg]` as its name and what is in the brackets at its end.
pub(crate) fn split_unit(header: &str) -> (String, Option<String>) {
    let folded = plain(header);
    match bracketed(&folded) {
        // The brackets of `P bar(g)` are part of the unit.
        Some((name, unit)) if !name.is_empty() && !ends_in_pressure_unit(name, unit) => {
            (name.to_owned(), Some(unit.to_owned()).filter(|unit| !unit.is_empty()))
        }
        _ => (header.to_owned(), None),
    }
}

fn ends_in_pressure_unit(name: &str, inner: &str) -> bool {
    let last = name.rsplit([' ', '_', ',', '/']).next().unwrap_or(name);
    inner.len() == 1 && Scale::parse(&format!("{last}({inner})"), &[Dimension::Pressure]).is_ok()
}

/// The text before the brackets that close `text`, and the text in them.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let (open, close) = [('[', ']'), ('(', ')')].into_iter().find(|pair| text.ends_with(pair.1))?;
    let mut depth = 0;
    let (start, _) = text.char_indices().rev().find(|&(_, letter)| {
        depth += i32::from(letter == close) - i32::from(letter == open);
        depth == 0
    })?;
    Some((text[..start].trim_end(), text[start + 1..text.len() - 1].trim()))
}

/// Whether the text is a unit of anything at all.
pub(crate) fn is_unit(text: &str) -> bool {
    const OF_ANALYSES: &[&str] = &["mole%", "mass%", "wt%", "weight%", "vol%", "%mol", "molefraction", "ppb"];
    (1..=24).contains(&text.len()) && (Scale::is_known(text) || OF_ANALYSES.contains(&key(text).as_str()))
}
