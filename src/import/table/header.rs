//! The words of a header that are not its unit, and may yet change its numbers: a factor, "gauge", a base, or a
//! second unit.

use super::{Column, is_unit, key, quoted};
use crate::quantity::{Dimension, QuantityError, Scale, leading_factor};
use crate::text::{Words, folded, plain, words_of};

const GAUGE: Words = Words(
    "gauge gage uberdruck ueberdruck relativ* relatif rel eff effective effectif effettiva efectiva manometri* overdruk \
     overpressure избыт* изб манометр* نسبی گیج المقیاس",
);
const ABSOLUTE: Words = Words("abs absolut* absolu absolue assolut* absoluut абс* مطلق المطلق");
const NET: Words = Words("net lhv ncv lcv lower pci hu heizwert inferior* inferieur*");
const ACTUAL: Words = Words("actual uncorrected unconverted betriebs* рабочи*");
/// What people put in brackets to tell columns apart, and which changes no number.
const HARMLESS: Words = Words(
    "in out inlet outlet upstream downstream suction discharge supply avg ave average mean min max minimum maximum \
     total hourly daily monthly raw measured metered calculated calc estimated actual target set setpoint pv sp \
     north south east west line run train stream station meter sensor unit tank gas dry wet new old no utc local \
     gps obd ecu gross hhv gcv ho hs pcs std standard corrected normalized normalised eingang ausgang mittel entree sortie \
     ingresso uscita entrada salida вход выход ورودی خروجی",
);
/// Abbreviations that name what is measured, and change no number.
const QUANTITIES: Words = Words(
    "temp tem press pres vol nr num amb atm ext int ave gem max dem cons rel eff abs norm inst moy med темп давл",
);
/// "Thousand" and "million" in languages whose factors are doubted, and not applied.
const FOREIGN_FACTORS: Words =
    Words("tys tis tisic tuhat tusen tusind bin ezer mii mil mila ribu nghin mln milj 千 万");
/// The units of pressure that say neither gauge nor absolute end in none of these.
const ABSOLUTE_ENDINGS: &[&str] = &["bara", "psia", "paa", "abs", "absolute", "ata", "atm", "cm2a", "абс"];

/// What the words around a unit say.
#[derive(Debug, Default)]
pub(super) struct Qualifiers {
    /// `x1000`, `in thousands`.
    pub factor: Option<f64>,
    /// `x10` and `/1000`, which some write for the unit and some for what was done to the numbers.
    pub unclear_factor: Option<String>,
    /// `Flow 1000` ends in what may be a factor, or the number of a meter.
    pub ends_in_thousand: bool,
    pub gauge: bool,
    /// The word "gauge" could be the instrument, as in `Gauge 2`.
    pub gauge_is_instrument: bool,
    pub absolute: bool,
    /// A word that puts a flow on a basis other than its unit's: net energy, or actual volume.
    pub net: bool,
    pub actual: bool,
    /// The texts in brackets, and the other words, that are or may be units.
    pub units: Vec<String>,
    /// What is in brackets, or just before the unit, and is not understood.
    pub unknown: Vec<String>,
}

/// The text outside brackets, and the text in each pair of them.
pub(crate) fn split_brackets(text: &str) -> (String, Vec<String>) {
    let (mut outside, mut groups, mut depth) = (String::new(), Vec::<String>::new(), 0_usize);
    for letter in text.chars() {
        let was_inside = depth > 0;
        depth =
            (depth + usize::from("([{".contains(letter))).saturating_sub(usize::from(")]}".contains(letter)));
        match (was_inside, depth > 0, groups.last_mut()) {
            (true, true, Some(group)) => group.push(letter),
            (false, true, _) => groups.push(String::new()),
            (false, false, _) => outside.push(letter),
            _ => outside.push(' '),
        }
    }
    (outside, groups)
}

/// Whether a text in brackets only tells one column from another, as `inlet` and `FT-101` do.
pub(crate) fn is_harmless(text: &str) -> bool {
    let is_tag =
        text.contains(|letter: char| letter.is_ascii_digit()) && !text.trim().contains([' ', '/', '%']);
    let is_plain = |word: &String| {
        HARMLESS.has(word) || word.len() == 1 || word.bytes().all(|byte| byte.is_ascii_digit())
    };
    is_tag || words_of(text).iter().all(is_plain)
}

impl Qualifiers {
    pub fn of(text: &str) -> Self {
        // Folding would turn 10³ into 103, which is more often the number of a meter.
        let text = plain(&text[..text.floor_char_boundary(300)].replace("10³", "10^3"));
        let (outside, groups) = split_brackets(&text);
        let words = words_of(&text);
        let mut found = Self {
            gauge: GAUGE.any(&words),
            absolute: ABSOLUTE.any(&words),
            net: NET.any(&words),
            actual: ACTUAL.any(&words),
            ..Self::default()
        };
        found.gauge_is_instrument = {
            let words = words_of(&outside);
            let place = words.iter().position(|word| matches!(word.as_str(), "gauge" | "gage"));
            place.is_some_and(|place| !words.get(place + 1).is_some_and(|next| next.starts_with('p')))
        };
        found.ends_in_thousand = !found.take_factors(&outside)
            && outside.rsplit([' ', '_']).find(|word| !word.is_empty()) == Some("1000");
        found.take_last_word(&outside);
        for group in groups.iter().map(|group| group.trim()) {
            let words = words_of(group);
            match folded(group).as_str() {
                "g" | "u" | "e" => found.gauge = true,
                "a" => found.absolute = true,
                "k" | "m" | "mm" => found.unclear_factor = Some(group.to_owned()),
                number
                    if !matches!(number, "103" | "106")
                        && let Some((factor, "")) = leading_factor(number) =>
                {
                    found.multiply(factor, group)
                }
                _ if found.take_factors(group) => {}
                _ if is_unit(group)
                    || group.starts_with(|letter: char| letter.is_ascii_digit() || letter == '@')
                        && group.contains([' ', '°']) =>
                {
                    found.units.push(group.to_owned());
                }
                _ if [GAUGE, ABSOLUTE, NET].iter().any(|list| list.any(&words)) || is_harmless(group) => {}
                _ => found.unknown.push(group.to_owned()),
            }
        }
        found.units.extend(
            outside.split([' ', '_', ',']).filter(|word| word.len() > 2 && is_unit(word)).map(str::to_owned),
        );
        found.units.extend(
            outside
                .split_once(" at ")
                .or_else(|| outside.split_once('@'))
                .map(|(_, base)| base.trim().to_owned()),
        );
        found
    }

    /// The word before the unit is where a factor or "gauge" stands. An abbreviation there is not taken for a name.
    fn take_last_word(&mut self, outside: &str) {
        let mut words = outside.split([' ', '_', ',']).filter(|word| !word.is_empty());
        let (Some(last), Some(_)) = (words.next_back(), words.next()) else { return };
        let word = folded(last.trim_end_matches('.'));
        let is_known =
            [GAUGE, ABSOLUTE, NET, ACTUAL, HARMLESS, QUANTITIES].iter().any(|list| list.has(&word));
        let is_abbreviation = last.ends_with('.') && last.starts_with(char::is_lowercase) && !is_known;
        if self.factor.is_none() && (FOREIGN_FACTORS.has(&word) || is_abbreviation || last == "g") {
            self.unknown.push(last.to_owned());
        }
    }

    fn multiply(&mut self, factor: f64, written: &str) {
        if self.factor.replace(factor).is_some() {
            self.unclear_factor = Some(written.to_owned());
        }
    }

    /// Looks for factors among the words of `text`, and says whether there was one.
    fn take_factors(&mut self, text: &str) -> bool {
        let text = text.to_lowercase().replace(['×', '*'], " x").replace(['/', '÷'], " /").replace('_', " ");
        let text = format!(" {text}").replace(" x ", " x").replace(" / ", " /").replace(" in 1", " x1");
        let mut has_one = false;
        for word in text.split(' ') {
            let word = word.trim_end_matches([',', ':']);
            // The x of `Qx1000` has no space before it.
            let number = word
                .rsplit_once(['x', '/'])
                .map(|(_, number)| number)
                .filter(|number| is_power_of_ten(number));
            let is_spelled = !word
                .starts_with(|letter: char| letter.is_ascii_digit() || letter == 'x' || letter == 'e')
                || word.contains(['^', '⁶'])
                || word.starts_with("1e")
                || word.ends_with('s');
            match (leading_factor(number.unwrap_or(word)), number) {
                (Some((factor, "")), Some(_)) if !word.contains('/') => self.multiply(factor, word),
                (_, Some(_)) => self.unclear_factor = Some(word.to_owned()),
                (Some((factor, "")), None) if is_spelled => self.multiply(factor, word),
                _ => continue,
            }
            has_one = true;
        }
        has_one
    }
}

/// `10`, `1,000`, `0.01`, `1e3` or `10^-3`.
fn is_power_of_ten(text: &str) -> bool {
    let digits = text.replace([',', '.'], "");
    text.starts_with("10^")
        || text.starts_with("1e")
        || text == "10⁶"
        || digits.len() > 1 && digits.trim_matches('0') == "1" && !matches!(text, "01" | "001")
}

/// A unit that may have a number before it, as `0.1 bar` and `x1000 kg/h` have.
pub(super) fn parse_scaled(unit: &str, accepted: &[Dimension]) -> Result<Scale, QuantityError> {
    Scale::parse(unit, accepted).or_else(|error| {
        let unit = plain(unit);
        let (number, rest) = unit.split_once(' ').ok_or_else(|| error.clone())?;
        let factor = number
            .parse::<f64>()
            .ok()
            .filter(|factor| is_power_of_ten(number) && (1e-9..=1e9).contains(factor) && number != "1.000");
        factor.zip(Scale::parse(rest, accepted).ok()).map(|(factor, scale)| scale.times(factor)).ok_or(error)
    })
}

/// Whether a unit of pressure says neither gauge nor absolute.
pub(super) fn is_open_pressure(unit: &str, scale: Scale) -> bool {
    scale.dimension == Dimension::Pressure && !ABSOLUTE_ENDINGS.iter().any(|end| key(unit).ends_with(end))
}

/// A unit after the words around it have been applied.
pub(super) struct QualifiedUnit {
    pub scale: Scale,
    /// In words, for the account of the file.
    pub text: String,
    /// A guess that went into it.
    pub doubt: Option<String>,
}

impl Qualifiers {
    /// Applies the words to the unit that the header itself gives. The error says which of them is in the way.
    pub fn apply(
        &self,
        column: &Column,
        unit: &str,
        scale: Scale,
        accepted: &[Dimension],
    ) -> Result<QualifiedUnit, String> {
        let (title, mut read) = (column.title(), QualifiedUnit { scale, text: unit.to_owned(), doubt: None });
        if let Some(word) = self.unknown.first() {
            read.doubt = Some(format!(
                "{} in column {title} is not understood, and is taken as part of its name",
                quoted(word)
            ));
        }
        for other in &self.units {
            let is_standard = matches!(
                scale.dimension,
                Dimension::StandardFlow | Dimension::NormalFlow | Dimension::UsStandardFlow
            );
            let based = || format!("{unit} at {}", other.trim_start_matches(['@', ' ']));
            match (parse_scaled(other, accepted), Scale::parse(&based(), accepted)) {
                (Ok(second), _) if second != scale => {
                    return Err(format!("column {title} has two units, {other} and {unit}"));
                }
                (Err(_), Ok(scale)) if is_standard => (read.scale, read.text) = (scale, based()),
                (Err(_), _)
                    if is_standard
                        && Scale::parse(other, &[Dimension::VolumeFlow])
                            .is_ok_and(|plain| plain.apply(1.0).value != scale.apply(1.0).value) =>
                {
                    return Err(format!("column {title} has two units, {other} and {unit}"));
                }
                _ => {}
            }
        }
        let is_flow = Dimension::FLOWS.contains(&scale.dimension) || scale.dimension.over_time().is_some();
        if is_flow && self.ends_in_thousand && self.factor.is_none() {
            let doubt = format!("the 1000 in column {title} may be a factor");
            // Just before a unit, it most likely is one.
            read.doubt = Some(if column.header.ends_with([']', ')']) {
                doubt + ", and is taken as part of its name"
            } else {
                return Err(doubt);
            });
        }
        match (&self.unclear_factor, self.factor) {
            (Some(word), _) => {
                return Err(format!(
                    "{} in column {title} may be a factor, in either direction",
                    quoted(word)
                ));
            }
            (None, Some(factor)) if !is_flow || has_factor(unit) => {
                return Err(format!(
                    "it is not clear how the factor of {factor} in column {title} applies to {}",
                    quoted(unit)
                ));
            }
            (None, Some(factor)) => {
                (read.scale, read.text) = (read.scale.times(factor), format!("{factor} {}", read.text))
            }
            (None, None) => {}
        }
        if self.net
            && accepted.contains(&Dimension::StandardFlow)
            && scale.dimension.si() == Dimension::Power.si()
        {
            return Err(format!(
                "column {title} may be on the net calorific value, but an energy flow is read on the gross one"
            ));
        }
        if self.actual
            && matches!(
                scale.dimension,
                Dimension::StandardFlow | Dimension::NormalFlow | Dimension::UsStandardFlow
            )
        {
            read.doubt = Some(format!(
                "column {title} is read as a standard volume, though its name may mean the volume in the line"
            ));
        }
        if scale.dimension == Dimension::GaugePressure && self.absolute {
            return Err(format!("column {title} says both gauge and absolute"));
        }
        self.apply_to_pressure(column, unit, &mut read)?;
        Ok(read)
    }

    /// Makes a pressure gauge or absolute where its unit leaves that open.
    pub fn apply_to_pressure(
        &self,
        column: &Column,
        unit: &str,
        read: &mut QualifiedUnit,
    ) -> Result<(), String> {
        let title = column.title();
        match (is_open_pressure(unit, read.scale), self.gauge, self.absolute) {
            (true, true, true) => return Err(format!("column {title} says both gauge and absolute")),
            (true, true, false) => {
                (read.scale, read.text) = (read.scale.as_gauge(), format!("{} gauge", read.text));
                if self.gauge_is_instrument {
                    read.doubt = Some(format!(
                        "column {title} is read as a gauge pressure, though `gauge` may name the instrument"
                    ));
                }
            }
            (true, false, true) => read.scale.bare_psi = false,
            (false, true, _) if read.scale.dimension == Dimension::Pressure && !self.gauge_is_instrument => {
                read.doubt = Some(format!(
                    "column {title} is read as an absolute pressure, as its unit says, though its name says gauge"
                ));
            }
            _ => {}
        }
        Ok(())
    }
}

/// Whether a unit of flow counts in thousands or millions already.
pub(super) fn has_factor(unit: &str) -> bool {
    let lower = unit.to_lowercase();
    leading_factor(unit).is_some()
        || ["ks", "kn", "mm", "ms", "mc"].iter().any(|prefix| lower.starts_with(prefix))
}
