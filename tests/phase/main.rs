//! Phase behaviour: flashes, dew points, envelopes, hydrates, water and viscosity.

mod bad_input;
mod collection;
#[cfg(feature = "cli")]
mod command;
#[path = "../common/mod.rs"]
mod common;
mod dew;
mod envelope;
mod flashes;
mod hydrate;
mod lumps;
mod properties;
mod streams;
mod water;

use std::collections::HashMap;

use common::{assert_near, data_folder};
use gasworks::{Component, Composition, Eos, Gas};

/// A gas condensate of 13 components.
const RICH: &str = "C1=72.73,C2=10.16,C3=3.91,nC4=1.11,iC4=0.68,nC5=0.32,iC5=0.41,C6=0.3,C7=0.23,C8=0.13,\
                    C9=0.03,N2=0.5,CO2=9.5";

fn gas(composition: &str, eos: Eos) -> Gas {
    Gas::new(composition.parse().unwrap(), eos)
}

/// The rows of a table of reference data, by column name.
fn table_rows(file: &str) -> Vec<HashMap<String, String>> {
    let mut table = csv::Reader::from_path(data_folder().join(file)).unwrap();
    let header = table.headers().unwrap().clone();
    let named =
        |cells: csv::StringRecord| header.iter().zip(&cells).map(|(a, b)| (a.into(), b.into())).collect();
    table.records().map(|cells| named(cells.unwrap())).collect()
}

/// The same, each with the composition of its component columns.
fn reference_rows(file: &str) -> Vec<(HashMap<String, String>, Composition)> {
    let with_composition = |row: HashMap<String, String>| {
        let amount = |&component: &Component| Some((component, row.get(component.id())?.parse().unwrap()));
        let composition = Composition::new(Component::ALL.iter().filter_map(amount)).unwrap();
        (row, composition)
    };
    table_rows(file).into_iter().map(with_composition).collect()
}
