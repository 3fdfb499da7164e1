//! How the files of a scenario were read.

use super::page::{PageBlock, PageCell, PageTable};
use super::typesetter::Typesetter;
use crate::outcome::{ColumnReading, FileReading};

/// The most files that are described. A sweep may name a file for each case.
const MOST_FILES: usize = 20;

/// For each file, a table of its columns, and one of all else that was taken or left out.
pub(super) fn tables(readings: &[FileReading], style: Typesetter) -> Vec<PageBlock> {
    let describe = |reading: &FileReading| {
        let mut columns = PageTable::new(&reading.file, &["Column", "Read as", "Unit"]);
        columns.rows.extend(reading.columns.iter().map(|ColumnReading { header, meaning, unit }| {
            [header, &meaning.replace('`', ""), unit].map(|text| PageCell::words(text)).to_vec()
        }));
        let mut remarks = PageTable::new("", &["Kind", "Remark"]);
        for (kind, messages) in
            [("read", &reading.notes), ("left out", &reading.left_out), ("in doubt", &reading.doubts)]
        {
            remarks
                .rows
                .extend(messages.iter().map(|message| vec![PageCell::words(kind), style.sentence(message)]));
        }
        [columns, remarks].into_iter().filter_map(PageTable::block)
    };
    let rest = (readings.len() > MOST_FILES)
        .then(|| PageBlock::Text(format!("These are the first {MOST_FILES} of {} files.", readings.len())));
    readings.iter().take(MOST_FILES).flat_map(describe).chain(rest).collect()
}
