//! Counts the carbon atoms in the name or the formula of a hydrocarbon.

use super::{Named, Species};
use crate::gas::Component::{self, *};

const NORMAL_ALKANES: [Component; 10] =
    [Methane, Ethane, Propane, NButane, NPentane, NHexane, NHeptane, NOctane, NNonane, NDecane];

/// The stems of chains with one carbon atom, two, and so on, in the spellings of several languages.
#[rustfmt::skip]
const STEMS: [&str; 15] = [
    "meth met", "eth et", "prop", "but", "pent", "hex es", "hept ept", "oct okt ott", "non", "dec dek", "undec", "dodec",
    "tridec", "tetradec", "pentadec",
];
const ALKANE_ENDINGS: &str = "ane an ano aan";
const PLURAL_ENDINGS: &str = "anes anos ani anen";
const UNSATURATED_ENDINGS: &str = "ene en eno een enes ylene ylen ilene ileno yleen yne adiene adien";
const AROMATICS: [(u32, &str); 3] = [
    (6, "benzene benzol benzen benceno benzeen"),
    (7, "toluene toluol toluen tolueno tolueen"),
    (8, "xylene xylenes xylol xylole xilene xileni xileno xilenos xyleen"),
];

/// What may stand before the chain, with the carbon atoms that it adds. A longer one comes before its beginning.
#[rustfmt::skip]
const PREFIXES: &[(&str, u32)] = &[
    ("tetramethyl", 4), ("trimethyl", 3), ("trimetil", 3), ("dimethyl", 2), ("dimetil", 2), ("diethyl", 4),
    ("methyl", 1), ("metil", 1), ("ethyl", 2), ("etil", 2), ("propyl", 3), ("butyl", 4),
    ("cyclo", 0), ("ciclo", 0), ("trans", 0), ("cis", 0), ("iso", 0), ("neo", 0),
    ("ortho", 0), ("meta", 0), ("para", 0), ("dim", 2), ("dm", 2), ("tm", 3), ("cy", 0),
    ("m", 1), ("e", 2), ("c", 0), ("i", 0), ("n", 0),
];

/// The substances that ISO 6976 values on their own, in the order of [`HOSTS`](super::HOSTS).
#[derive(Clone, Copy)]
enum Stranger {
    Neopentane,
    Ethylene,
    Propylene,
    Benzene,
    Toluene,
}

/// The end of a name: the chain or the ring that any branches are on.
#[derive(Clone, Copy, PartialEq)]
enum Backbone {
    /// `butane`.
    Alkane,
    /// `C4` or `C4H10`.
    AlkaneFormula,
    /// `butanes`, or a range such as `C13-C14`.
    Group,
    Alkene,
    Aromatic,
    /// Any other formula, or a name with two double bonds or a triple one.
    Other,
}

/// `key` is in English, in lower case and without spaces.
pub(super) fn read(key: &str) -> Option<Named> {
    if let Some(lightest) = key.strip_suffix('+') {
        let carbons = read(lightest)
            .filter(|named| !named.species.is_lump)?
            .species
            .carbons
            .filter(|&count| count > 1)?;
        return Some(Named { species: Species { is_lump: true, ..counted(carbons) }, is_generic: false });
    }
    let is_position = |letter: char| "omp+/&".contains(letter);
    let key = Some(key.trim_start_matches(is_position)).filter(|ring| ring.starts_with('x')).unwrap_or(key);
    let (mut rest, mut branches) = (key, 0);
    let (kind, chain) = loop {
        rest = rest.trim_start_matches(|letter: char| letter.is_ascii_digit());
        if let Some(found) = backbone(rest) {
            break found;
        }
        let &(prefix, carbons) = PREFIXES.iter().find(|(prefix, _)| rest.starts_with(prefix))?;
        (rest, branches) = (&rest[prefix.len()..], branches + carbons);
        // The `C5` of `C5 Pentane` is a name of its own, and not `cyclo` with a position.
        if prefix.len() == 1 && rest.starts_with(|letter: char| letter.is_ascii_digit()) {
            return None;
        }
    };
    let (prefix, carbons) = (&key[..key.len() - rest.len()], chain + branches);
    let is_alkane = matches!(kind, Backbone::Alkane | Backbone::AlkaneFormula);
    let is_branched =
        matches!(prefix, "i" | "iso") || matches!(prefix.trim_start_matches('2'), "m" | "methyl" | "metil");
    let exact = |component| Species { component, exact: true, ..counted(carbons) };
    let stranger = |which: Stranger| Species { stranger: Some(which as usize), ..counted(carbons) };
    let species = match (kind, carbons) {
        (Backbone::AlkaneFormula, 4 | 5) if prefix.is_empty() => counted(carbons),
        _ if is_alkane && matches!(prefix, "" | "n") => Species { exact: carbons <= 10, ..counted(carbons) },
        (_, 4) if is_alkane && is_branched => exact(Isobutane),
        (_, 5) if is_alkane && is_branched => exact(Isopentane),
        (_, 5) if is_alkane && (prefix == "neo" || chain == 3 && !prefix.contains('c')) => {
            stranger(Stranger::Neopentane)
        }
        (Backbone::Alkene, 2) => stranger(Stranger::Ethylene),
        (Backbone::Alkene, 3) => stranger(Stranger::Propylene),
        (Backbone::Aromatic, 6) => stranger(Stranger::Benzene),
        (Backbone::Aromatic, 7) => stranger(Stranger::Toluene),
        // No chain is that short with a branch on it, and a number before an alkane is no part of its name.
        _ if carbons == 1 || is_alkane && (chain < 3 || prefix.bytes().all(|byte| byte.is_ascii_digit())) => {
            return None;
        }
        _ => counted(carbons),
    };
    Some(Named { species, is_generic: prefix.is_empty() && is_alkane })
}

/// A hydrocarbon that counts as the normal alkane of its size.
fn counted(carbons: u32) -> Species {
    let component = NORMAL_ALKANES[carbons.min(10) as usize - 1];
    Species { carbons: Some(carbons), ..Species::of(component, false) }
}

/// The kind of backbone that the whole of `text` names, and its number of carbon atoms.
fn backbone(text: &str) -> Option<(Backbone, u32)> {
    let lists = |list: &str, word: &str| list.split(' ').any(|listed| listed == word);
    let chain = |(stems, carbons): (&&str, u32)| {
        stems.split(' ').find_map(|stem| {
            let ending = text.strip_prefix(stem)?;
            // The position of a double bond may follow the name: `butene-1`.
            let unnumbered = ending.trim_end_matches(|letter: char| letter.is_ascii_digit());
            let kind = match () {
                // `metane` is a slip in English, and right in no language.
                () if matches!(stem, "met" | "et") && ending == "ane" => return None,
                () if lists(ALKANE_ENDINGS, ending) => Backbone::Alkane,
                () if lists(PLURAL_ENDINGS, ending) => Backbone::Group,
                () if !lists(UNSATURATED_ENDINGS, unnumbered) => return None,
                () if ending.starts_with("adi") || ending.starts_with("yn") => Backbone::Other,
                () => Backbone::Alkene,
            };
            Some((kind, carbons))
        })
    };
    let ring = || {
        AROMATICS
            .iter()
            .find(|(_, names)| lists(names, text))
            .map(|&(carbons, _)| (Backbone::Aromatic, carbons))
    };
    let acetylene = || lists("acetylene acetylen acetilene acetileno", text).then_some((Backbone::Other, 2));
    formula(text).or_else(|| STEMS.iter().zip(1..).find_map(chain)).or_else(ring).or_else(acetylene)
}

/// `C4`, `C4H10`, `C6s` or `C13C14`.
fn formula(text: &str) -> Option<(Backbone, u32)> {
    if text == "ch4" {
        return Some((Backbone::AlkaneFormula, 1));
    }
    let text = text.strip_prefix('c')?;
    let (digits, rest) =
        text.split_at(text.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(text.len()));
    let carbons: u32 =
        digits.parse().ok().filter(|count| (1..=80).contains(count) && !digits.starts_with('0'))?;
    let number_after = |letter: char| rest.strip_prefix(letter)?.parse::<u32>().ok();
    let kind = match (number_after('h'), number_after('c')) {
        _ if rest.is_empty() => Backbone::AlkaneFormula,
        _ if rest == "s" => Backbone::Group,
        (_, Some(heaviest)) if carbons >= 6 && heaviest > carbons => Backbone::Group,
        (Some(hydrogens), _) if hydrogens == 2 * carbons + 2 => Backbone::AlkaneFormula,
        (Some(hydrogens), _) if hydrogens == 2 * carbons => Backbone::Alkene,
        (Some(hydrogens), _) if carbons >= 6 && hydrogens == 2 * carbons - 6 => Backbone::Aromatic,
        (Some(hydrogens), _) if hydrogens < 2 * carbons && hydrogens.is_multiple_of(2) => Backbone::Other,
        _ => return None,
    };
    Some((kind, carbons))
}
