//! What laboratories call the components, and where the ones outside the 21 are put.
//!
//! A hydrocarbon that the equations of state lack counts as the normal alkane with as many carbon atoms, decane at
//! most. A sulfur compound counts as the normal alkane nearest in molar mass, and a noble gas as argon.

mod hydrocarbons;
mod words;

use super::COUNT;
use super::Component::{self, *};
use super::iso6976_tables::ROWS;
use crate::text::folded;

/// How many substances ISO 6976 values on their own though the equations of state do not know them.
pub(super) const STRANGERS: usize = 5;

/// The component that stands in for neopentane, ethylene, propylene, benzene and toluene.
pub(super) const HOSTS: [Component; STRANGERS] = [NPentane, Ethane, Propane, NHexane, NHeptane];

/// No name of a substance is longer, in bytes.
const LONGEST_NAME: usize = 120;

/// A line of an analysis, recognised.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Species {
    /// The component that it is counted as; for a lump, its lightest member.
    pub component: Component,
    /// False for a lump or a substance outside the 21.
    pub exact: bool,
    /// Its place among the substances that keep their own calorific value.
    pub(super) stranger: Option<usize>,
    /// The number of carbon atoms of a hydrocarbon, or of the lightest member of a lump.
    pub carbons: Option<u32>,
    /// It stands for every hydrocarbon from `carbons` up, as `C6+` does.
    pub is_lump: bool,
    /// The molar mass of a sulfur compound, g/mol.
    own_molar_mass: Option<f64>,
}

/// What one name says.
#[derive(Clone, Copy)]
struct Named {
    species: Species,
    /// It leaves the isomer open, as `C4H10` and `butane` do.
    is_generic: bool,
}

impl Species {
    const fn of(component: Component, exact: bool) -> Self {
        Self { component, exact, stranger: None, carbons: None, is_lump: false, own_molar_mass: None }
    }

    /// Recognises a name or a formula in any letter case, with or without spaces, hyphens and underscores. Several
    /// that agree are understood too, as in `C1 - Methane` and `i-Butane (C4H10)`.
    pub fn recognise(label: &str) -> Option<Self> {
        if label.len() > LONGEST_NAME {
            return None;
        }
        several_names(&folded(label), 3).map(|named| named.species)
    }

    /// Whether it may stand for all the isomers of its size, as `C4` and `Butanes` may.
    pub fn is_isomers(self) -> bool {
        self.carbons.is_some() && self.stranger.is_none() && !self.exact && !self.is_lump
    }

    /// Its own molar mass if that is known, and otherwise that of the component it counts as, g/mol.
    pub fn molar_mass(self) -> f64 {
        let row = self.stranger.map_or(self.component as usize, |place| COUNT + place);
        self.own_molar_mass.unwrap_or(ROWS[row].molar_mass)
    }
}

/// Up to `most` names of one substance, one after another.
fn several_names(label: &str, most: usize) -> Option<Named> {
    let label = label.trim_matches([' ', '(', ')', '[', ']', ':', '*']);
    one_name(label).or_else(|| {
        let breaks = label.match_indices([' ', '(', '[', ',', '-', '/', ':', '_', '=']).filter(|_| most > 1);
        breaks.take(12).find_map(|(place, _)| {
            let first = one_name(label[..place].trim_end_matches([' ', ')', ']']))?;
            agree(first, several_names(&label[place + 1..], most - 1)?)
        })
    })
}

/// What two names say together, unless they contradict each other.
fn agree(first: Named, second: Named) -> Option<Named> {
    let (one, other) = (first.species, second.species);
    let is_same_size = one.carbons.is_some() && one.carbons == other.carbons;
    match (first.is_generic, second.is_generic) {
        _ if one == other => Some(first),
        _ if !is_same_size => None,
        _ if one.is_lump != other.is_lump => Some(if one.is_lump { first } else { second }),
        (true, false) => Some(second),
        (false, true) => Some(first),
        // `Butane (C4H10)` is normal butane, as `Butane` is.
        (true, true) => Some(if one.exact { first } else { second }),
        (false, false) => {
            (one.component == other.component).then_some(if one.exact { second } else { first })
        }
    }
}

fn one_name(name: &str) -> Option<Named> {
    let key = words::in_english(name)?;
    let specific = |species| Named { species, is_generic: false };
    other_than_hydrocarbon(&key)
        .or_else(|| unresolved_air(&key))
        .map(specific)
        .or_else(|| hydrocarbons::read(&key))
}

fn other_than_hydrocarbon(key: &str) -> Option<Species> {
    let lists = |names: &str| names.split(' ').any(|name| name == key);
    let component = words::INORGANIC.iter().find(|(_, names)| lists(names));
    let noble = || lists(words::NOBLE_GASES).then_some(Species::of(Argon, false));
    let sulfur = || {
        let &(molar_mass, host, _) = words::SULFUR_COMPOUNDS.iter().find(|(.., names)| lists(names))?;
        Some(Species { own_molar_mass: Some(molar_mass), ..Species::of(host, false) })
    };
    component.map(|&(component, _)| Species::of(component, true)).or_else(noble).or_else(sulfur)
}

/// `O2+Ar` and its kin, which a chromatograph gives as one peak. They count as the one that is most of the air.
fn unresolved_air(key: &str) -> Option<Species> {
    let parts = key.contains(['+', '/', '&']).then(|| key.split(['+', '/', '&']))?;
    let rank = |part| {
        let component = other_than_hydrocarbon(part)?.component;
        [Nitrogen, Oxygen, Argon].iter().position(|&of_air| of_air == component)
    };
    let ranks: Vec<usize> = parts.map(rank).collect::<Option<_>>()?;
    Some(Species::of([Nitrogen, Oxygen, Argon][ranks.into_iter().min()?], false))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_what_laboratories_write() {
        for (labels, component, exact) in [
            (
                "CH₄; C1 - Methane; Methane, CH4; Méthane; Metano; Methaan; Метан; СН4; متان; الميثان",
                Methane,
                true,
            ),
            ("Ethan; Etano; C2 Ethane C2H6; Этан; اتان; إيثان", Ethane, true),
            ("i-C4; i-Butane (C4H10); 2-Methylpropan; Isobutano; изо-Бутан; ایزو بوتان", Isobutane, true),
            (" n-Butane ; n-Butane (C4H10); Normal Butane; н-Бутан; بوتان نرمال; نرمال بوتان", NButane, true),
            (
                "Carbon Dioxide (CO2); Anidride carbonica; Dióxido de carbono; ثاني أكسيد الكربون",
                CarbonDioxide,
                true,
            ),
            ("Nitrogen N2; Stickstoff; Azote; Stikstof; Азот; نیتروژن; نيتروجين", Nitrogen, true),
            ("hydrogen_sulfide; Sulfure d'hydrogène; Сероводород", HydrogenSulfide, true),
            (
                "C6+; Hexanes plus; Esani e superiori; c-hexane; 2-m-C5; 2,2-Dimethylbutane; THT",
                NHexane,
                false,
            ),
            ("neoC5; 22-dim-C3; cyclopentane; C5H12", NPentane, false),
            ("M-cy-C6; 223-TM-C4; Toluol", NHeptane, false),
            ("m-xylene; m+p-Xylene; Ethylbenzene; 224-TM-C5; isooctane", NOctane, false),
            ("C11; C13-C14; n-Dodecane", NDecane, false),
            ("O2+Ar; Argon/Oxygen", Oxygen, false),
            ("COS; Ethyl mercaptan; 1-Butene; 1,3-Butadiene", NButane, false),
        ] {
            for label in labels.split(';') {
                let species = Species::recognise(label).expect(label);
                assert_eq!((species.component, species.exact), (component, exact), "{label}");
            }
        }
        for label in
            ["methane (C2)", "methanol", "i-Butane (nC4)", "Methane number", "C1-C4", "C0", "N2+CO2", "C2H7"]
        {
            assert_eq!(Species::recognise(label), None, "{label}");
        }
    }

    #[test]
    fn every_id_is_its_component() {
        for &component in Component::ALL {
            let species = Species::recognise(component.id()).unwrap();
            assert!(species.component == component && species.exact);
        }
    }

    #[test]
    fn a_lump_knows_where_it_starts() {
        for (label, carbons) in
            [("C6+", 6), ("Heptanes plus", 7), ("Hexane (C6+)", 6), ("C12+", 12), ("C6 и выше", 6)]
        {
            let species = Species::recognise(label).expect(label);
            assert_eq!((species.is_lump, species.carbons), (true, Some(carbons)), "{label}");
        }
    }
}
