//! Finds a column by its name, with or without its unit.

use super::{ColumnChoice, Table, TableError, quoted, some_of};
use crate::outcome::{Message, message};
use crate::quantity::{Dimension, Scale, leading_factor};
use crate::text::{did_you_mean, folded, plain};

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
    /// What the row of units has, where the header has a unit of its own.
    pub remark: String,
    /// What the column was looked for as.
    pub role: Option<String>,
    /// The unit that `columns` gives it.
    pub stated_unit: Option<String>,
}

impl Column {
    /// A column with this header, and `below` it in the row of units.
    pub fn new(index: usize, header: &str, below: &str) -> Self {
        let (name, unit) = split_unit(header);
        let below = plain(below);
        let below =
            bracketed(&below).filter(|(before, _)| before.is_empty()).map_or(&*below, |split| split.1);
        // A dash stands for "no unit", and a header that is merged with the cell below it stands there twice.
        let below = Some(below.to_owned())
            .filter(|below| !below.is_empty() && below != "-" && *below != plain(header));
        let (name, unit, remark) = match unit {
            Some(unit) if below.is_none() || is_unit(&unit) => (name, Some(unit), below.unwrap_or_default()),
            _ => (header.to_owned(), below, String::new()),
        };
        Self { index, header: header.to_owned(), name, unit, remark, role: None, stated_unit: None }
    }

    /// Whether a key that says `name` means this column.
    pub fn is_called(&self, name: &str) -> bool {
        let wanted = key(name);
        self.header == name
            || !wanted.is_empty() && [&self.label(), &self.name].iter().any(|own| key(own) == wanted)
    }

    /// The same column, as the one that holds `role`.
    pub fn holding(self, role: &str) -> Self {
        Self { role: Some(role.to_owned()), ..self }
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
                "mps" | "meters_per_second" | "metres_per_second" | "meters per second" => "m/s".to_owned(),
                "miles_per_hour" | "miles per hour" => "mph".to_owned(),
                "kilometers_per_hour" | "kilometres_per_hour" => "km/h".to_owned(),
                "meters" | "metres" => "m".to_owned(),
                // The number of `FT 103 Sm3/h` belongs to the meter.
                _ if leading_factor(rest).is_some() && !rest.to_lowercase().starts_with(['e']) => {
                    return None;
                }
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
        let remark = self.unit.as_ref().map_or_else(|| self.remark.clone(), |_| unit.clone());
        Some(Self { name, unit: self.unit.clone().or(Some(unit)), remark, ..self.clone() })
    }

    /// The name and the unit, which may be one of `accepted` that ends the header without brackets. One letter
    /// counts only after `_`: `Line C` has no unit.
    pub fn name_and_unit_of(&self, accepted: &[Dimension]) -> (String, Option<String>) {
        let fits = |(_, unit): &(String, String)| {
            let marked = unit.len() > 1
                || unit == "%"
                || self.header.ends_with(&format!("_{unit}"))
                || self.header.ends_with(&format!(", {unit}"));
            marked && Scale::parse(unit, accepted).is_ok()
        };
        let trailing = self.unit.is_none().then(|| self.bare_units().into_iter().find(fits)).flatten();
        // The name keeps 10³ as it was written, which splitting the header has folded.
        let name =
            |name: String| if self.header.contains("10³") { name.replace("103", "10^3") } else { name };
        trailing.map_or_else(
            || (name(self.name.clone()), self.unit.clone()),
            |(short, unit)| (name(short), Some(unit)),
        )
    }
}

/// Gives a column, as it is then read, if it goes by the wanted name.
type Test<'a> = &'a dyn Fn(&Column) -> Option<Column>;

impl Table {
    /// The column called `name`, or an error that lists the columns.
    pub fn column(&self, name: &str) -> Result<Column, TableError> {
        self.by_name(&[name])?.ok_or_else(|| self.no_column(name, ""))
    }

    /// As [`Self::find`], where the column must be there.
    pub fn require(&self, names: &[&str]) -> Result<Column, TableError> {
        self.find(names)?.ok_or_else(|| self.no_column(names[0], names[0]))
    }

    /// The error for a missing column. `role` is its entry in `columns`, unless that is where it was named.
    pub fn no_column(&self, name: &str, role: &str) -> TableError {
        let help = match &self.columns[..] {
            [_] => "the file has one column; separate the cells with commas, semicolons or tabs".into(),
            _ if !self.has_header() && role.is_empty() => {
                "add a first row that names the columns, or write `column 1` and so on".into()
            }
            columns if role.is_empty() => did_you_mean(name, columns.iter().map(Column::label)).into(),
            columns => message!(
                "say which of {all} it is in `{option}`: `{role} = \"...\"`, or `{role} = {{ column = \"...\", unit = \"...\" }}`",
                all = some_of(columns.iter().map(Column::title)),
                option = Message::option("columns"),
                role,
            ),
        };
        self.error(None, format!("there is no column {}", quoted(name)), help)
    }

    /// The column that `columns` gives for one of `names`, or else the one that has such a name.
    pub fn find(&self, names: &[&str]) -> Result<Option<Column>, TableError> {
        let found = match self.grid.options.choice(names) {
            Some(choice) => Some(Column { stated_unit: choice.unit.clone(), ..self.column(&choice.column)? }),
            None => self.by_name(names)?.filter(|column| !self.is_chosen(column)),
        };
        Ok(found.map(|column| column.holding(names[0])))
    }

    /// Refuses an entry of `columns` that is for none of `roles`, each of which has several names.
    pub fn check_roles(&self, roles: &[&[&str]]) -> Result<(), TableError> {
        let is_known = |role: &str| roles.iter().copied().flatten().any(|name| key(name) == key(role));
        let Some(choice) = self.grid.options.columns.iter().find(|choice| !is_known(&choice.role)) else {
            return Ok(());
        };
        let fact = message!(
            "`{option}` has no use for {role} here",
            option = Message::option("columns"),
            role = quoted(&choice.role)
        );
        Err(self.error(None, fact, did_you_mean(&choice.role, roles.iter().map(|names| names[0]))))
    }

    /// Whether `columns` says what this column holds.
    pub fn is_chosen(&self, column: &Column) -> bool {
        self.choice_of(column).is_some()
    }

    /// The entry of `columns` that names this column.
    pub fn choice_of(&self, column: &Column) -> Option<&ColumnChoice> {
        self.grid.options.columns.iter().find(|choice| column.is_called(&choice.column))
    }

    /// The column that has the first of `names` that any has, in any letter case and with or without its
    /// unit: `speed` finds `Speed [km/h]`, `speed (km/h)` and `speed_kmh`. Two such columns are an error.
    fn by_name(&self, names: &[&str]) -> Result<Option<Column>, TableError> {
        let whole =
            |column: &Column| format!("{}{}", column.name, column.unit.as_deref().unwrap_or_default());
        for &name in names {
            let wanted = key(name);
            // From the strictest match to the loosest, so that `T` and `t` can be told apart.
            let tests: [Test; 4] = [
                &|column| (column.header == name).then(|| column.clone()),
                &|column| (column.name == name).then(|| column.clone()),
                &|column| {
                    let spellings = [&column.label(), &column.name, &whole(column)];
                    spellings.iter().any(|text| key(text) == wanted).then(|| column.clone())
                },
                &|column| column.with_bare_unit(&wanted),
            ];
            for test in tests {
                let mut found = self.columns.iter().filter_map(test);
                match (found.next(), found.next()) {
                    // `Time`, merged over a column of dates and one of times of day.
                    (Some(first), Some(second))
                        if first.header == second.header && self.are_date_and_clock(&first, &second) =>
                    {
                        return Ok(Some(first));
                    }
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
        self.error(
            None,
            message,
            message!(
                "write the whole header in `{option}`, or rename one of the columns",
                option = Message::option("columns")
            ),
        )
    }
}

/// A name without what varies between two people who type it: case, spaces, brackets, Arabic or Persian
/// letter forms.
pub(crate) fn key(name: &str) -> String {
    let letters = folded(name);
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
    const OF_ANALYSES: &[&str] =
        &["mole%", "mass%", "wt%", "weight%", "vol%", "%mol", "molefraction", "ppb", "mgm3"];
    (1..=48).contains(&text.len()) && (Scale::is_known(text) || OF_ANALYSES.contains(&key(text).as_str()))
}
