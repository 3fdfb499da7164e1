//! What the labels and units of a laboratory's table mean.

use crate::gas::Species;
use crate::import::table::{Column, is_number, is_unit, key};
use crate::text::plain;

/// Headers of the names of gases, best first.
pub(super) const NAME_WORDS: &[&str] = &[
    "name",
    "gasname",
    "samplename",
    "gas",
    "sample",
    "stream",
    "sampleid",
    "sampleno",
    "id",
    "set",
    "نام",
    "نمونه",
];

/// Words in the labels of numbers that stand beside an analysis without being part of it.
const PROPERTY_WORDS: &[&str] = &[
    "calorific",
    "cas",
    "compressibility",
    "date",
    "density",
    "dew",
    "dose",
    "error",
    "factor",
    "flow",
    "gcv",
    "gpm",
    "gravity",
    "heating",
    "hhv",
    "index",
    "inhibitor",
    "item",
    "lhv",
    "limit",
    "lod",
    "loq",
    "molecular",
    "mw",
    "ncv",
    "no",
    "number",
    "pressure",
    "row",
    "sg",
    "spec",
    "temp",
    "temperature",
    "time",
    "tolerance",
    "unc",
    "uncertainty",
    "wobbe",
    "year",
    "z",
];

/// The label of one line of an analysis.
#[derive(Clone, Debug)]
pub(super) struct Label {
    pub name: String,
    pub unit: String,
    pub species: Option<Species>,
}

impl Label {
    pub fn new(column: &Column) -> Self {
        let known = |name: &str| Species::recognise(name.get(..name.len().min(100))?);
        // The brackets of `Methane (CH4)` hold no unit.
        if let Some(species) = known(&column.header) {
            let unit = column.unit.clone().filter(|_| column.name == column.header);
            return Self {
                name: column.header.clone(),
                unit: unit.unwrap_or_default(),
                species: Some(species),
            };
        }
        let (name, unit) = column.name_and_unit();
        Self { species: known(&name), name, unit: unit.unwrap_or_default() }
    }

    pub fn is_component(cell: &str) -> bool {
        cell.len() <= 100 && !is_number(cell) && Self::new(&Column::new(0, cell, "")).species.is_some()
    }

    /// Whether this is plainly something other than a component: a date, a pressure, a heating value.
    pub fn is_property(&self) -> bool {
        let other_unit = is_unit(&self.unit) && Basis::of(&self.unit).is_none();
        self.species.is_none() && (other_unit || names_property(&self.name))
    }
}

pub(super) fn names_property(label: &str) -> bool {
    let label = plain(label).to_lowercase();
    label.split(|letter: char| !letter.is_alphanumeric()).any(|word| PROPERTY_WORDS.contains(&word))
        || ["molarmass", "m", "#", "t", "p"].contains(&key(&label).as_str())
        || label.starts_with('±')
}

/// The unit of an amount.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Basis {
    /// How many make up the whole: 100 for per cent. `None` leaves that to the sum.
    pub whole: Option<f64>,
    /// `None` if the unit does not say.
    pub by_mass: Option<bool>,
}

impl Basis {
    /// `mol %`, `% (m/m)`, `ppmv`, `mass fraction`. An empty unit is one that says nothing.
    pub fn of(unit: &str) -> Option<Self> {
        const WHOLES: &[(&str, f64)] = &[
            ("%", 100.0),
            ("percent", 100.0),
            ("pct", 100.0),
            ("درصد", 100.0),
            ("ppm", 1e6),
            ("ppb", 1e9),
            ("fraction", 1.0),
            ("frac", 1.0),
            ("کسر", 1.0),
        ];
        const RATIOS: &[(&str, f64, bool)] = &[
            ("molmol", 1.0, false),
            ("cmolmol", 100.0, false),
            ("mmolmol", 1e3, false),
            ("umolmol", 1e6, false),
            ("µmolmol", 1e6, false),
            ("μmolmol", 1e6, false),
            ("kgkg", 1.0, true),
            ("mgkg", 1e6, true),
        ];
        let unit = key(unit);
        if let Some(&(_, whole, by_mass)) = RATIOS.iter().find(|ratio| ratio.0 == unit) {
            return Some(Self { whole: Some(whole), by_mass: Some(by_mass) });
        }
        let whole = WHOLES.iter().find(|(word, _)| unit.contains(word));
        let rest = whole.map_or(unit.clone(), |(word, _)| unit.replacen(word, "", 1));
        let by_mass = match rest.trim_start_matches("by") {
            "" => None,
            "mol" | "mole" | "molar" | "molmol" | "vol" | "volume" | "مولی" | "حجمی" => Some(false),
            "mass" | "wt" | "weight" | "gew" | "masse" | "massen" | "جرمی" | "وزنی" => Some(true),
            "v" | "vv" if whole.is_some() => Some(false),
            "w" | "ww" | "mm" if whole.is_some() => Some(true),
            _ => return None,
        };
        Some(Self { whole: whole.map(|whole| whole.1), by_mass })
    }

    /// This unit, with what it leaves open taken from a more general one.
    pub fn or(self, general: Self) -> Self {
        Self { whole: self.whole.or(general.whole), by_mass: self.by_mass.or(general.by_mass) }
    }
}

/// Whether a title says that the amounts are by mass. It goes by whole words, as a name may hold a part of one.
pub(crate) fn says_mass(title: &str) -> bool {
    const MASS: &[&str] = &["mass", "wt", "weight", "gew", "gewichts", "masse", "massen", "جرمی", "وزنی"];
    const BEFORE: &[&str] = &["%", "by", "basis", "fraction", "درصد"];
    // These and the compounds are beginnings of words.
    const AFTER: &[&str] = &["%", "percent", "pct", "frac", "basis"];
    const COMPOUNDS: &[&str] =
        &["massenprozent", "massenanteil", "gewichtsprozent", "gewichtsanteil", "massique"];
    let title = plain(title).to_lowercase().replace('%', " % ").replace('ي', "ی");
    let words = title.split(|letter: char| !letter.is_alphanumeric() && letter != '%');
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let has = |phrase: &[&str]| words.windows(phrase.len()).any(|window| window == phrase);
    let is_after = |word: &str| AFTER.iter().any(|start| word.starts_with(start));
    let pairs = |pair: &[&str]| {
        (BEFORE.contains(&pair[0]) && MASS.contains(&pair[1]))
            || (MASS.contains(&pair[0]) && is_after(pair[1]))
    };
    let is_compound = |word: &&str| {
        COMPOUNDS.iter().any(|start| word.starts_with(start))
            || MASS.iter().any(|mass| word.strip_prefix(mass).is_some_and(is_after))
    };
    let says = words.windows(2).any(pairs)
        || words.iter().any(is_compound)
        || matches!(words[..], [.., "in", "mass" | "weight"])
        || [&["%", "w", "w"][..], &["%", "m", "m"], &["ma", "%"]].into_iter().any(has);
    says && !has(&["mol", "%"]) && !has(&["mole", "%"])
}

#[cfg(test)]
mod tests {
    use super::says_mass;

    #[test]
    fn titles_by_mass_and_titles_that_only_sound_so() {
        let by_mass = "Weight percentage; Mass percentages; Gewichts-%; Massenanteile; Composition massique; \
                       Composition in weight; WeightFraction; (% by wt); % w/w; Ma.-%; درصد وزنی";
        by_mass.split("; ").for_each(|title| assert!(says_mass(title), "{title}"));
        let others = "Massenspektrometrie; Main Mass Ave; Molecular weight; Mass flow; mol % and wt %";
        others.split("; ").for_each(|title| assert!(!says_mass(title), "{title}"));
    }
}
