//! The histories of a case as CSV files.

use super::ReportFile;
use super::csv::CsvDialect;
use super::shown_table::header_with_unit;
use crate::outcome::{Cell, History};
use crate::quantity::Dimension;

const LONGEST_NAME: usize = 40;

/// A file for each history.
pub(super) fn files(histories: &[History], dialect: &CsvDialect) -> Vec<ReportFile> {
    let units: Vec<&str> = histories.iter().map(|history| history.unit.as_str()).collect();
    file_names(&units)
        .into_iter()
        .zip(histories)
        .map(|(name, history)| ReportFile::new(name, table(history, dialect)))
        .collect()
}

/// A file goes by its unit's name if every file system can hold those names and tell them apart. Otherwise the
/// files are numbered.
fn file_names(units: &[&str]) -> Vec<String> {
    let is_usable = |(index, unit): (usize, &&str)| {
        let is_plain = unit.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'));
        is_plain
            && unit.len() <= LONGEST_NAME
            && !units[..index].iter().any(|other| other.eq_ignore_ascii_case(unit))
    };
    match units.iter().enumerate().all(is_usable) {
        true => units.iter().map(|unit| format!("history-{unit}.csv")).collect(),
        false => (1..=units.len()).map(|number| format!("history-{number}.csv")).collect(),
    }
}

fn table(history: &History, dialect: &CsvDialect) -> Vec<u8> {
    let curves = history.curves.iter().map(|(name, dimension, values)| (name.as_str(), *dimension, values));
    let columns: Vec<_> = std::iter::once(("time", Dimension::Time, &history.time))
        .chain(curves)
        .map(|(name, dimension, values)| (name, dialect.wording.units.shown(dimension), values))
        .collect();
    let headers: Vec<String> =
        columns.iter().map(|(name, shown, _)| header_with_unit(name, &shown.label)).collect();
    let row = |row: usize| {
        columns.iter().map(|(_, shown, values)| Cell::Number(shown.convert(values[row]))).collect()
    };
    dialect.table(&headers, &(0..history.time.len()).map(row).collect::<Vec<_>>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_a_folder_cannot_hold_give_way_to_numbers() {
        assert_eq!(file_names(&["tank", "car_2"]), ["history-tank.csv", "history-car_2.csv"]);
        for units in [["tank", "Tank"], ["tank", "a/b"], ["tank", "con:"]] {
            assert_eq!(file_names(&units), ["history-1.csv", "history-2.csv"]);
        }
    }
}
