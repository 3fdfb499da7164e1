//! CSV and its relatives.

use std::cell::Cell;
use std::io::{self, Read};

use super::{Grid, TableError, is_number};

/// In order of precedence: a comma comes last because it may be a decimal sign.
const SEPARATORS: [u8; 4] = *b"\t;|,";
/// The list separator of Persian and Arabic Windows.
const ARABIC_SEMICOLON: char = '؛';
/// How much of the start of a file decides its separator, in bytes.
const SAMPLE: usize = 64_000;
/// The longest row, in bytes.
const LONGEST_LINE: usize = 1_000_000;

pub(super) fn fill(grid: &mut Grid, mut text: String) -> Result<(), TableError> {
    let start = &text[..text.floor_char_boundary(SAMPLE)];
    if start.lines().filter(|line| line.contains(ARABIC_SEMICOLON)).count() * 2 > start.lines().count() {
        text = text.replace(ARABIC_SEMICOLON, ";");
    }
    let mut bytes = text.into_bytes();
    unify_line_ends(&mut bytes);
    if is_spaced(&bytes) {
        bytes = with_tabs(&bytes);
    } else if let Some(listed) = as_named_numbers(&bytes) {
        bytes = listed;
    }
    let separator = take_hint(&mut bytes).unwrap_or_else(|| likeliest_separator(&bytes));
    grid.separator = Some(separator);
    tidy_quotes(&mut bytes, separator).map_err(|(line, fault)| {
        grid.error_on(Some(line), fault, "close the quotation, or write a quote inside a cell as \"\"")
    })?;

    // The cells are packed into the part of the buffer that has been read, which halves the memory.
    let buffer = Cell::from_mut(&mut bytes[..]).as_slice_of_cells();
    let mut reader = reader(Unread(buffer), separator);
    let (mut record, mut packed) = (csv::StringRecord::new(), 0);
    while reader.read_record(&mut record).map_err(|error| not_text(grid, error))? {
        for cell in record.iter().map(trimmed) {
            buffer[packed..].iter().zip(cell.bytes()).for_each(|(place, byte)| place.set(byte));
            packed += cell.len();
            grid.end_cell(packed)?;
        }
        let inner_lines = record.as_slice().bytes().filter(|&byte| byte == b'\n').count();
        grid.end_row(reader.position().line() as usize - 1 - inner_lines)?;
    }
    bytes.truncate(packed);
    bytes.shrink_to_fit();
    grid.text = String::from_utf8(bytes).map_err(|error| not_text(grid, error))?;
    Ok(())
}

fn not_text(grid: &Grid, error: impl std::fmt::Display) -> TableError {
    grid.error(None, format!("this is not a table: {error}"), "save it as CSV, in UTF-8")
}

/// Without spaces and direction marks at either end.
pub(super) fn trimmed(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}'))
}

struct Unread<'a>(&'a [Cell<u8>]);

impl Read for Unread<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let (now, later) = self.0.split_at(into.len().min(self.0.len()));
        into.iter_mut().zip(now).for_each(|(place, byte)| *place = byte.get());
        self.0 = later;
        Ok(now.len())
    }
}

fn reader<R: Read>(source: R, separator: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(source)
}

/// Ends every line, the last too, with `\n`.
fn unify_line_ends(bytes: &mut Vec<u8>) {
    let mut after_return = false;
    bytes.retain_mut(|byte| {
        let keep = !(after_return && *byte == b'\n');
        after_return = *byte == b'\r';
        // DOS programs end a file with Ctrl-Z.
        if after_return || *byte == 0x1a {
            *byte = b'\n';
        }
        keep
    });
    bytes.push(b'\n');
}

/// Blanks a first line such as `sep=;`, which is meant for Excel, and returns its separator.
fn take_hint(bytes: &mut [u8]) -> Option<u8> {
    let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator @ 1..=127, b'\n', ..] = *bytes else {
        return None;
    };
    bytes[..5].fill(b' ');
    Some(separator)
}

/// The numbers of a line that is nothing but two or more of them between spaces.
fn spaced_numbers(line: &[u8]) -> Option<Vec<&str>> {
    let line = str::from_utf8(line).ok().filter(|line| !line.contains(['\t', ',', ';', '|']))?;
    let words: Vec<&str> = line.split_ascii_whitespace().collect();
    (words.len() > 1 && words.iter().all(|word| is_number(word))).then_some(words)
}

/// Whether the cells are separated by spaces. `6 800` alone does not show that, as it may be one number.
fn is_spaced(bytes: &[u8]) -> bool {
    let lines = || {
        bytes[..bytes.len().min(SAMPLE)]
            .split(|&byte| byte == b'\n')
            .filter(|line| !line.is_empty())
            .take(200)
    };
    let is_one_number = |line: &[u8]| str::from_utf8(line).is_ok_and(|line| is_number(line.trim()));
    lines().filter(|line| spaced_numbers(line).is_some() && !is_one_number(line)).count() * 2
        > lines().count()
}

/// The same text with a tab between the numbers of each line.
fn with_tabs(bytes: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(bytes.len());
    for line in bytes.split(|&byte| byte == b'\n') {
        match spaced_numbers(line) {
            Some(numbers) => text.extend(numbers.join("\t").bytes()),
            None => text.extend(line),
        }
        text.push(b'\n');
    }
    text
}

/// The same text with a tab before the number that ends each line, if it is a list such as `Methan 91,2`. Its commas
/// are then decimal signs.
fn as_named_numbers(bytes: &[u8]) -> Option<Vec<u8>> {
    let text = str::from_utf8(bytes)
        .ok()
        .filter(|text| text.len() <= SAMPLE && !text.contains(['\t', ';', '|', '"']))?;
    let (mut listed, mut pairs) = (String::new(), 0);
    for line in text.lines().map(str::trim) {
        let pair = line.rsplit_once(' ').filter(|(name, number)| {
            name.starts_with(char::is_alphabetic) && !name.contains(',') && is_number(number)
        });
        match pair {
            Some((name, number)) => listed.extend([name, "\t", number]),
            None if line.contains(',') => return None,
            None => listed.push_str(line),
        }
        listed.push('\n');
        pairs += usize::from(pair.is_some());
    }
    (pairs > 1).then(|| listed.into_bytes())
}

/// The separator that sets the most numbers free, or else splits the most rows.
fn likeliest_separator(bytes: &[u8]) -> u8 {
    let score = |&separator: &u8| {
        let mut sample = bytes[..bytes.len().min(SAMPLE)].to_vec();
        // The sample may well end inside a quotation.
        tidy_quotes(&mut sample, separator).ok();
        let rows = reader(&sample[..], separator).into_records().flatten();
        let (mut numbers, mut split) = (0, 0);
        for row in rows.filter(|row| row.len() > 1) {
            numbers += row.iter().filter(|cell| is_number(trimmed(cell))).count();
            split += 1;
        }
        (numbers, if numbers == 0 { split } else { 0 })
    };
    // With nothing to go by the comma is the safest: under it, a stray split is caught.
    let best = SEPARATORS.iter().rev().map(|separator| (score(separator), *separator));
    best.filter(|(score, _)| *score != (0, 0)).max_by_key(|(score, _)| *score).map_or(b',', |best| best.1)
}

/// Moves an opening quote ahead of the spaces before it, where the CSV reader looks for it. Fails with the
/// line of a stray quote, which that reader would let swallow the rows after it, or of an endless row.
fn tidy_quotes(bytes: &mut [u8], separator: u8) -> Result<(), (usize, &'static str)> {
    const UNCLOSED: &str = "a quotation starts here and is not closed at the end of a cell";
    // `cell_start` is set while the cell has had only spaces; `opened` is the line of the opening quote.
    let (mut line, mut row_start, mut cell_start, mut opened) = (1, 0, Some(0), None);
    let mut place = 0;
    while place < bytes.len() {
        let (byte, next) = (bytes[place], bytes.get(place + 1).copied().unwrap_or(b'\n'));
        line += usize::from(byte == b'\n');
        match (opened, cell_start) {
            (Some(_), _) if byte == b'"' && next == b'"' => place += 1,
            (Some(first), _) if byte == b'"' => {
                if first != line && ![separator, b'\n', b' '].contains(&next) {
                    return Err((first, UNCLOSED));
                }
                opened = None;
            }
            (Some(_), _) => {}
            _ if byte == b'\n' => (row_start, cell_start) = (place, Some(place + 1)),
            _ if byte == separator => cell_start = Some(place + 1),
            (_, Some(start)) if byte == b'"' => {
                bytes.swap(start, place);
                (opened, cell_start) = (Some(line), None);
            }
            _ if byte == b' ' => {}
            _ => cell_start = None,
        }
        if place - row_start > LONGEST_LINE {
            return Err(
                opened.map_or((line, "the row is longer than the limit of 1 MB"), |at| (at, UNCLOSED))
            );
        }
        place += 1;
    }
    opened.map_or(Ok(()), |first| Err((first, UNCLOSED)))
}
