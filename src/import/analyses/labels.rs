//! What the label of a line of an analysis stands for.

use super::units::{AmountUnit, Basis, is_filler};
use crate::gas::Species;
use crate::import::table::{Column, TableOptions, is_number, is_total, is_unit, key, split_brackets};
use crate::text::{Words, plain, words_of};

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
const PROPERTY_WORDS: Words = Words(
    "calorific cas compressibility date day month hour density dew dose error factor flow gcv gpm gravity heating hhv \
     ghv index inhibitor item lhv limit lod loq molecular mw ncv no number pressure row sg spec temp temperature time \
     tolerance unc uncertainty wobbe* year z btu gross net cv hv kcal mj kwh area retention rt peak response id \
     latitude longitude lat lon depth min max \
     brennwert heizwert dichte normdichte druck temperatur datum methanzahl molmasse nr pcs pci densite densita \
     densidad pression pressione presion temperatura data fecha dichtheid druk плотность теплота давление \
     температура дата воббе چگالی دانسیته حرارتی فشار دما تاریخ ردیف الکثافه الضغط",
);
const SUBTOTAL_WORDS: Words = Words(
    "total totals totale totaal subtotal sum summe gesamt* somme somma suma inert* ngl сумма общая جمع مجموع کل",
);
const MOLAR_MASS_WORDS: Words =
    Words("mw m mm molwt mol wt molar molecular mass weight molmasse pm g kg kmol");

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum LabelKind {
    Substance(Species),
    /// The sum of all the lines.
    Total,
    /// The sum of some of them, such as `Total inerts`.
    Subtotal,
    /// Plainly something else: a date, a pressure, a heating value.
    Property,
    /// It is named in `ignore`.
    Ignored,
    Unknown,
}

/// The label of one line of an analysis.
#[derive(Clone, Debug)]
pub(super) struct Label {
    /// Without its unit.
    pub name: String,
    pub unit_text: String,
    /// `None` if `unit_text` is no unit of an amount.
    pub unit: Option<AmountUnit>,
    pub kind: LabelKind,
    /// What follows the name of a lump and is not used, such as its molar mass.
    pub unused_remark: Option<String>,
}

impl Label {
    /// As [`Self::new`], unless `columns` or `ignore` says what it is.
    pub fn with_options(column: &Column, options: &TableOptions) -> Self {
        let mut label = Self::new(column);
        let is_it =
            |name: &str| column.is_called(name) || key(name) == key(&label.name) && !label.name.is_empty();
        if options.ignored.iter().any(|name| is_it(name)) {
            label.kind = LabelKind::Ignored;
        } else if let Some(choice) = options.columns.iter().find(|choice| is_it(&choice.column))
            && let Some(species) = Species::recognise(&choice.role)
        {
            let unit = choice.unit.clone().unwrap_or(label.unit_text);
            label = Self::of(&choice.role, &unit, LabelKind::Substance(species));
        }
        label
    }

    fn of(name: &str, unit: &str, kind: LabelKind) -> Self {
        Self {
            name: name.to_owned(),
            unit_text: unit.to_owned(),
            unit: AmountUnit::of(unit),
            kind,
            unused_remark: None,
        }
    }

    pub fn new(column: &Column) -> Self {
        let substance = |name: &str, unit: &str| {
            Some(Self::of(name, unit, LabelKind::Substance(Species::recognise(name)?)))
        };
        // The brackets of `Methane (CH4)` hold no unit.
        let unit_below =
            column.unit.as_deref().filter(|_| column.name == column.header).unwrap_or(&column.remark);
        if let Some(label) = substance(&column.header, unit_below)
            .or_else(|| Self::lump_with_remark(&column.header, unit_below))
        {
            return label;
        }
        let (name, unit) = column.name_and_unit();
        let unit = unit.unwrap_or_default();
        let found = substance(&name, &unit)
            .or_else(|| Self::lump_with_remark(&name, &unit))
            .or_else(|| Self::with_words(&name, &unit));
        found.unwrap_or_else(|| {
            let has_other_unit = is_unit(&unit) && AmountUnit::of(&unit).is_none();
            let is_sum_of_names =
                name.contains('+') && name.split('+').all(|part| Species::recognise(part).is_some());
            let kind = match () {
                () if is_total(&name) => LabelKind::Total,
                () if has_other_unit || names_property(&name) => LabelKind::Property,
                () if is_sum_of_names || SUBTOTAL_WORDS.any(&words_of(&name)) => LabelKind::Subtotal,
                () => LabelKind::Unknown,
            };
            Self::of(&name, &unit, kind)
        })
    }

    /// `C7+ MW 110` and `C6+ (47/35/17)`. Without a number, `C7+ MW` is a property of the lump.
    fn lump_with_remark(label: &str, unit: &str) -> Option<Self> {
        let (name, remark) = label.split_at(label.find('+')? + 1);
        let species = Species::recognise(name).filter(|species| species.is_lump)?;
        let words = words_of(remark);
        let is_digits = |word: &String| word.bytes().all(|byte| byte.is_ascii_digit());
        let is_known = |word: &String| {
            is_digits(word)
                || MOLAR_MASS_WORDS.has(word.trim_end_matches(|letter: char| letter.is_ascii_digit()))
        };
        (remark.contains(|letter: char| letter.is_ascii_digit()) && words.iter().all(is_known)).then(|| {
            Self {
                unused_remark: Some(remark.trim().to_owned()),
                ..Self::of(name, unit, LabelKind::Substance(species))
            }
        })
    }

    /// A name with a unit or a symbol on either side of it: `x_H2`, `% CO2`, `CH4 mole fraction`, `gas.methane`.
    fn with_words(label: &str, unit: &str) -> Option<Self> {
        let label = plain(Some(label).filter(|label| label.len() <= 80)?);
        let places = label.char_indices().skip(1).filter(|&(place, letter)| {
            " _.,-%:([".contains(letter)
                || letter.is_uppercase()
                    && label[..place].ends_with(|before: char| before.is_lowercase() || before == '%')
        });
        let halves = places.take(8).map(|(place, _)| label.split_at(place));
        halves.flat_map(|(left, right)| [(left, right), (right, left)]).find_map(|(words, name)| {
            let own = match key(words).as_str() {
                "" => return None,
                "x" | "y" | "z" if label.starts_with(words) && !label.starts_with("Z ") => {
                    AmountUnit { size: None, basis: Some(Basis::Mole) }
                }
                "w" if label.starts_with(words) => AmountUnit { size: None, basis: Some(Basis::Mass) },
                _ if is_filler(words) => AmountUnit::default(),
                // `C7+ mass` may well be its molar mass.
                _ => AmountUnit::of(words)
                    .filter(|own| own.size.is_some() || own.basis == Some(Basis::Mole))?,
            };
            let name = name.trim_matches([' ', '_', '.', ',', '-', ':']);
            let label = Self::of(name, unit, LabelKind::Substance(Species::recognise(name)?));
            Some(Self { unit: label.unit.map(|unit| unit.or(own)), ..label })
        })
    }

    /// The label from a name and a second cell beside it, such as a formula, if that tells more than the name alone.
    pub fn with_second_name(self, second: &str) -> Self {
        let name = format!("{} {second}", split_brackets(&self.name).0);
        let is_open = match self.kind {
            LabelKind::Substance(species) => !species.exact,
            kind => kind == LabelKind::Unknown,
        };
        match Species::recognise(&name).filter(|_| is_open && !second.is_empty()) {
            Some(species) => {
                Self { name: name.trim().to_owned(), kind: LabelKind::Substance(species), ..self }
            }
            None => self,
        }
    }

    pub fn species(&self) -> Option<Species> {
        if let LabelKind::Substance(species) = self.kind { Some(species) } else { None }
    }

    pub fn is_component(cell: &str, options: &TableOptions) -> bool {
        let could_be = (1..=120).contains(&cell.len()) && !is_number(cell);
        could_be && Self::with_options(&Column::new(0, cell, ""), options).species().is_some()
    }

    /// What it is read as, for the account of the file.
    pub fn meaning(&self) -> String {
        match self.species() {
            Some(species) if species.is_lump => format!("a lump from {} up", species.component.id()),
            Some(species) if !species.exact => format!("a substance counted as {}", species.component.id()),
            species => species.map_or("", |species| species.component.id()).to_owned(),
        }
    }
}

pub(super) fn names_property(label: &str) -> bool {
    PROPERTY_WORDS.any(&words_of(label))
        || PROPERTY_WORDS.has(&key(label))
        || Words("molarmass molwt m # t p").has(&key(label))
        || label.starts_with('±')
}
