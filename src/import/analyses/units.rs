//! The units of the amounts in an analysis, and what a title says about them.

use crate::import::table::key;
use crate::quantity::{Dimension, Scale, in_standard_cubic_metres};
use crate::text::{Words, plain, words_of};

/// What the amounts are shares of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Basis {
    Mole,
    Mass,
    /// The volume of each component as a liquid, which is not read.
    Liquid,
}

/// How large one unit of an amount is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Size {
    /// So many make up the whole gas: 100 for per cent.
    Share(f64),
    /// A flow or a quantity, of which the sum is the whole. The factor is to SI.
    Extensive(f64, Dimension),
    /// So many kilograms in a cubic metre of the gas.
    Concentration { kilograms: f64, has_base: bool, is_as_sulfur: bool },
}

/// The unit of an amount, as far as it is stated.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct AmountUnit {
    /// `None` leaves it to the sum whether the amounts are per cent or fractions.
    pub size: Option<Size>,
    pub basis: Option<Basis>,
}

/// The part that a word plays in a unit such as `mol % (dry)`.
#[derive(Clone, Copy)]
enum Part {
    Whole(f64),
    Basis(Basis),
    /// An abbreviation that means a basis only beside a whole, as the `v` of `ppmv` does.
    Abbreviation(Basis),
    Filler,
}

const MASS_WORDS: &str = "mass masse massen massa masa masico massico massique massiques wt wgt weight gew gewicht gewichts peso \
                          ponderal ponderale poids масс массовая массовые массы вес весовые جرمی وزنی وزن کتلی الکتلیه الوزنیه";
const MOLE_WORDS: &str = "mol mole moles molar molare molari molaire molaires molen stoffmengen vol volume volumen volumetric \
                          volumique volumetrico volumetrica мол моль мольная мольные молярная объемная объемные مولی مول \
                          المولیه حجمی الحجمیه";
/// Words that say no more than that these are the amounts.
const FILLER_WORDS: &str = "by in en de di of dry wet basis base normalized normalised normalizado content conc concentration \
                            composition amount amounts value values result results analysis gas share anteil anteile gehalt \
                            konzentration zusammensetzung wert ergebnis teneur valeur composizione concentrazione valore \
                            composicion concentracion contenido valor gehalte samenstelling aandeel содержание концентрация \
                            состав доля مقدار ترکیب غلظت";
const PARTS: &[(&str, Part)] = &[
    (
        "% percent percentage percentages pct prozent pourcent pourcentage percento percentuale porcentaje procent درصد النسبه",
        Part::Whole(100.0),
    ),
    ("ppm", Part::Whole(1e6)),
    ("ppb", Part::Whole(1e9)),
    ("fraction fractions frac fract frazione fraccion fractie bruch کسر", Part::Whole(1.0)),
    (MOLE_WORDS, Part::Basis(Basis::Mole)),
    (MASS_WORDS, Part::Basis(Basis::Mass)),
    ("lv liq liquid liquide liquido flussig", Part::Basis(Basis::Liquid)),
    ("v vv об", Part::Abbreviation(Basis::Mole)),
    ("w ww mm ma pp мас", Part::Abbreviation(Basis::Mass)),
    (FILLER_WORDS, Part::Filler),
];
const RATIOS: &[(&str, f64, Basis)] = &[
    ("molmol kmolkmol", 1.0, Basis::Mole),
    ("cmolmol mol100mol", 100.0, Basis::Mole),
    ("mmolmol", 1e3, Basis::Mole),
    ("umolmol µmolmol μmolmol mlm3 cm3m3", 1e6, Basis::Mole),
    ("kgkg gg lblb", 1.0, Basis::Mass),
    ("g100g kg100kg", 100.0, Basis::Mass),
    ("gkg mgg kgt", 1e3, Basis::Mass),
    ("mgkg", 1e6, Basis::Mass),
];
const GRAIN: f64 = 64.798_91e-6;

/// The longest word that `text` starts with, and its part.
fn leading_part(text: &str) -> Option<(usize, Part)> {
    let words =
        PARTS.iter().flat_map(|&(words, part)| words.split_ascii_whitespace().map(move |word| (word, part)));
    words
        .filter(|(word, _)| text.starts_with(word))
        .map(|(word, part)| (word.len(), part))
        .max_by_key(|&(length, _)| length)
}

/// The parts that the whole of a key consists of.
fn parts_of(mut key: &str) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    while !key.is_empty() {
        let (length, part) = leading_part(key)?;
        parts.push(part);
        key = &key[length..];
    }
    Some(parts)
}

impl AmountUnit {
    /// `mol %`, `% (m/m)`, `ppmv`, `mass fraction`, `kg/h`, `mg/Nm3`. An empty unit is one that says nothing.
    pub fn of(unit: &str) -> Option<Self> {
        let letters = key(Some(unit).filter(|unit| unit.len() <= 80)?);
        if letters.is_empty() {
            return Some(Self::default());
        }
        let ratio =
            RATIOS.iter().find(|(spellings, ..)| unit.contains('/') && Words(spellings).has(&letters));
        let ratio =
            ratio.map(|&(_, whole, basis)| Self { size: Some(Size::Share(whole)), basis: Some(basis) });
        ratio
            .or_else(|| Self::of_words(&letters))
            .or_else(|| Self::concentration(unit))
            .or_else(|| Self::extensive(unit))
    }

    fn of_words(letters: &str) -> Option<Self> {
        let parts = parts_of(letters)?;
        let mut wholes =
            parts.iter().filter_map(|part| if let Part::Whole(whole) = part { Some(*whole) } else { None });
        // In `mole fraction, %` it is the per cent that counts.
        let whole = wholes.next().map(|first| wholes.fold(first, f64::max));
        let mut basis = None;
        for part in parts {
            let said = match part {
                Part::Abbreviation(_) if whole.is_none() => return None,
                Part::Basis(said) | Part::Abbreviation(said) => said,
                Part::Whole(_) | Part::Filler => continue,
            };
            basis = match (basis, said) {
                (Some(Basis::Liquid), Basis::Mole) | (Some(Basis::Mole), Basis::Liquid) => {
                    Some(Basis::Liquid)
                }
                (Some(other), _) if other != said => return None,
                _ => Some(said),
            };
        }
        Some(Self { size: whole.map(Size::Share), basis }).filter(|unit| *unit != Self::default())
    }

    fn concentration(unit: &str) -> Option<Self> {
        let unit = plain(unit);
        let (mass, volume) = unit.split_once('/')?;
        let (mass, is_as_sulfur) = mass.trim().strip_suffix('S').map_or((mass, false), |mass| (mass, true));
        let kilograms = match mass.trim() {
            "mg" | "мг" => 1e-6,
            "g" | "г" => 1e-3,
            "ug" | "µg" | "μg" => 1e-9,
            "gr" | "grain" | "grains" => GRAIN,
            "lb" | "lbs" if key(volume).starts_with("mm") => 0.453_592_37,
            _ => return None,
        };
        let volume = if key(volume) == "100scf" { "ccf" } else { volume.trim() };
        let (cubic_metres, has_base) = match in_standard_cubic_metres(volume) {
            None if matches!(key(volume).as_str(), "m3" | "м3") => (1.0, false),
            stated => (stated?, true),
        };
        Some(Self {
            size: Some(Size::Concentration { kilograms: kilograms / cubic_metres, has_base, is_as_sulfur }),
            basis: Some(Basis::Mole),
        })
    }

    fn extensive(unit: &str) -> Option<Self> {
        use Dimension::*;
        const ACCEPTED: &[Dimension] = &[MassFlow, Mass, MolarFlow, StandardFlow, NormalFlow, UsStandardFlow];
        // A single letter is more often the name of a gas.
        let could_be = unit.contains('/') || matches!(unit, "g" | "kg" | "lb" | "lbs");
        let scale = could_be.then(|| Scale::parse(unit, ACCEPTED).ok())??;
        let basis = if matches!(scale.dimension, MassFlow | Mass) { Basis::Mass } else { Basis::Mole };
        Some(Self {
            size: Some(Size::Extensive(scale.apply(1.0).value, scale.dimension)),
            basis: Some(basis),
        })
    }

    /// This unit, with what it leaves open taken from a more general one.
    pub fn or(self, general: Self) -> Self {
        Self { size: self.size.or(general.size), basis: self.basis.or(general.basis) }
    }

    /// How many make up the whole, if it is a share.
    pub fn whole(self) -> Option<f64> {
        if let Some(Size::Share(whole)) = self.size { Some(whole) } else { None }
    }

    /// Whether `text` is a unit that says anything.
    pub fn is_stated(text: &str) -> bool {
        Self::of(text).is_some_and(|unit| unit != Self::default())
    }
}

/// Whether a text says no more than "the amounts".
pub(super) fn is_filler(text: &str) -> bool {
    words_of(text).iter().all(|word| Words(FILLER_WORDS).has(word))
}

/// Whether a word for mass stands anywhere in a text.
pub(super) fn mentions_mass(text: &str) -> bool {
    // Chinese and Japanese put no spaces between their words.
    Words(MASS_WORDS).any(&words_of(text)) || ["质量", "質量", "重量"].iter().any(|word| text.contains(word))
}

/// Whether a text gives the amounts as volumes of liquid.
pub(super) fn says_liquid(text: &str) -> bool {
    let words = words_of(text);
    let is_pair = |pair: &[String]| {
        Words("liq liquid lv").has(&pair[0]) && Words("vol volume %").has(&pair[1]) || pair == ["%", "lv"]
    };
    words.windows(2).any(is_pair) && !words.iter().any(|word| word.starts_with("mol"))
}

/// Whether a text has a word beside `%` that is not understood, and may therefore be a basis in another language.
pub(super) fn has_unknown_basis(text: &str) -> bool {
    let words = words_of(text);
    let is_basis = |word: &String| AmountUnit::of_words(word).is_some_and(|unit| unit.basis.is_some());
    let is_number = |word: &String| word.starts_with(|letter: char| letter.is_ascii_digit());
    let is_unknown = |word: &String| {
        word.chars().count() > 1 && !is_number(word) && parts_of(word).is_none() || word == "m"
    };
    let is_beside = |(place, _): (usize, &String)| {
        let before = place.checked_sub(1).map(|before| &words[before]);
        let after = words[place + 1..].iter().find(|word| !Words(FILLER_WORDS).has(word));
        !before.is_some_and(is_number) && before.into_iter().chain(after).any(is_unknown)
    };
    words.iter().enumerate().filter(|(_, word)| *word == "%").any(is_beside) && !words.iter().any(is_basis)
}

/// Whether a title says that the amounts are by mass. It goes by whole words, as a name may hold a part of one.
pub(crate) fn says_mass(title: &str) -> bool {
    const MASS: Words = Words(MASS_WORDS);
    const BEFORE: Words =
        Words("% by basis fraction frazione fraccion porcentaje percentuale pourcentage доля درصد النسبه");
    const AFTER: Words = Words("% percent* pct frac* basis prozent anteil* procent доля");
    let words = words_of(title);
    let has = |phrase: &[&str]| words.windows(phrase.len()).any(|window| window == phrase);
    let is_pair = |pair: &[String]| {
        BEFORE.has(&pair[0]) && MASS.has(&pair[1]) || MASS.has(&pair[0]) && AFTER.has(&pair[1])
    };
    let is_compound = |word: &String| {
        word.starts_with("massique")
            || MASS_WORDS
                .split_ascii_whitespace()
                .any(|mass| word.strip_prefix(mass).is_some_and(|rest| AFTER.has(rest)))
    };
    let ends_so =
        matches!(&words[..], [.., before, last] if matches!(before.as_str(), "in" | "en") && MASS.has(last));
    let says = words.windows(2).any(is_pair)
        || words.windows(3).any(|three| {
            BEFORE.has(&three[0]) && matches!(three[1].as_str(), "in" | "en") && MASS.has(&three[2])
        })
        || words.iter().any(is_compound)
        || ends_so
        || [
            &["%", "w", "w"][..],
            &["%", "m", "m"],
            &["%", "p", "p"],
            &["ma", "%"],
            &["g", "100", "g"],
            &["g", "100g"],
        ]
        .into_iter()
        .any(has);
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
