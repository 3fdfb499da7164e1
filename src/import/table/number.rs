//! Numbers with either decimal sign and any thousands separator.

use std::borrow::Cow;

use super::grid::STORED_NUMBER;
use super::{Decimal, Grid, TableError, quoted};
use crate::outcome::{Message, message};
use crate::text::plain;

/// The ways of reading the number at the start of a cell. They differ only for the likes of `1,234`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Readings {
    with_point: Option<f64>,
    with_comma: Option<f64>,
}

impl Readings {
    fn certain(value: f64) -> Self {
        Self { with_point: Some(value), with_comma: Some(value) }
    }

    fn in_doubt(self) -> bool {
        matches!((self.with_point, self.with_comma), (Some(one), Some(other)) if one != other)
    }

    fn value(self, decimal: Decimal) -> Option<f64> {
        match decimal {
            Decimal::Point => self.with_point.or(self.with_comma),
            Decimal::Comma => self.with_comma.or(self.with_point),
        }
    }
}

/// The decimal signs that some cell shows beyond doubt.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Evidence {
    point: bool,
    comma: bool,
}

impl Evidence {
    fn add(&mut self, readings: Readings) {
        self.point |= readings.with_comma.is_none();
        self.comma |= readings.with_point.is_none();
    }
}

/// Reads the numbers of a column, whose decimal sign has been settled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numbers<'a> {
    grid: &'a Grid,
    column: usize,
    decimal: Decimal,
}

impl<'a> Numbers<'a> {
    /// The number in a row of the grid, and whatever follows it in the cell.
    pub fn get(&self, row: usize) -> Option<(f64, Cow<'a, str>)> {
        let (readings, rest) = read(self.grid.marked_cell(row, self.column))?;
        Some((readings.value(self.decimal)?, rest))
    }
}

impl Grid {
    /// Settles the decimal sign of these rows of a column: by the option, else by the column's other
    /// numbers, else by the file's.
    pub fn numbers(
        &self,
        column: usize,
        rows: impl Iterator<Item = usize>,
    ) -> Result<Numbers<'_>, TableError> {
        let settled = |decimal| Ok(Numbers { grid: self, column, decimal });
        if let Some(decimal) = self.options.decimal {
            return settled(decimal);
        }
        let (mut evidence, mut doubts, mut has_whole) = (Evidence::default(), [None, None], false);
        for row in rows {
            let cell = self.marked_cell(row, column);
            let Some((readings, _)) = read(cell) else { continue };
            evidence.add(readings);
            has_whole |= cell.len() == 3 && all_digits(cell);
            if readings.in_doubt() {
                doubts[usize::from(readings.with_point.map(f64::abs) < readings.with_comma.map(f64::abs))]
                    .get_or_insert((row, readings));
            }
        }
        let [with_comma, with_point] = doubts;
        let Some((row, readings)) = with_comma.or(with_point) else { return settled(Decimal::Point) };
        if evidence == Evidence::default() {
            evidence = *self.evidence.get_or_init(|| self.gather_evidence());
        }
        // Semicolons are how a spreadsheet saves CSV where `1.234` is more than a thousand.
        // So are tabs, where the dates have dots or the numbers below a thousand have no decimals.
        let has_dotted_date =
            self.cells(row).any(|cell| cell.split(' ').any(|word| word.matches('.').count() == 2));
        let is_continental =
            self.separator == Some(b';') || (self.separator == Some(b'\t') && (has_whole || has_dotted_date));
        let point_is_usual = with_comma.is_none() && !is_continental;
        match (evidence.point, evidence.comma) {
            (true, false) => settled(Decimal::Point),
            (false, true) => settled(Decimal::Comma),
            (false, false) if point_is_usual => settled(Decimal::Point),
            _ => {
                let [point, comma] = [Decimal::Point, Decimal::Comma].map(|sign| readings.value(sign));
                let (point, comma) = (point.unwrap_or_default(), comma.unwrap_or_default());
                let cell = quoted(self.cell(row, column));
                Err(self.error(
                    Some(row),
                    format!("{cell} could be {point} or {comma}: the file does not settle its decimal sign"),
                    message!(
                        "set `{with_point}` for {point}, or `{with_comma}` for {comma}",
                        with_point = Message::setting("decimal", "point"),
                        with_comma = Message::setting("decimal", "comma"),
                        point = point.to_string(),
                        comma = comma.to_string(),
                    ),
                ))
            }
        }
    }

    /// Rows of one cell are titles, and a number followed by more is a date or a name as often as not.
    fn gather_evidence(&self) -> Evidence {
        let mut evidence = Evidence::default();
        for row in (0..self.rows()).filter(|&row| self.filled(row).nth(1).is_some()) {
            let cells = (0..self.width(row)).filter_map(|column| read(self.marked_cell(row, column)));
            cells.filter(|(_, rest)| rest.is_empty()).for_each(|(readings, _)| evidence.add(readings));
        }
        evidence
    }
}

/// Whether a cell is a number and nothing more.
pub(crate) fn is_number(cell: &str) -> bool {
    after_number(cell).is_some_and(|rest| rest.is_empty())
}

/// What follows the number that a cell starts with.
pub(super) fn after_number(cell: &str) -> Option<Cow<'_, str>> {
    read(cell).map(|(_, rest)| rest)
}

fn read(cell: &str) -> Option<(Readings, Cow<'_, str>)> {
    if let Some(stored) = cell.strip_prefix(STORED_NUMBER) {
        let (number, unit) = stored.split_at(stored.trim_end_matches('%').len());
        let value = number.parse().ok().filter(|value: &f64| value.is_finite())?;
        return Some((Readings::certain(value), Cow::Borrowed(unit)));
    }
    if cell.is_ascii() {
        return read_ascii(cell).map(|(readings, rest)| (readings, rest.into()));
    }
    // Persian is also written with a slash for the decimal sign: ۶/۸.
    let slash =
        cell.matches('/').count() == 1 && cell.chars().all(|c| matches!(c, '۰'..='۹' | '/' | '-' | '−'));
    let folded = plain(&if slash { cell.replace('/', ".") } else { cell.replace('’', "'") });
    let (mut readings, rest) = read_ascii(&folded)?;
    if slash || cell.contains('٫') {
        readings = Readings::certain(readings.with_point?);
    }
    Some((readings, rest.to_owned().into()))
}

fn read_ascii(cell: &str) -> Option<(Readings, &str)> {
    let bytes = cell.as_bytes();
    let digit_at = |index: usize| bytes.get(index).is_some_and(u8::is_ascii_digit);
    let start = usize::from(matches!(bytes.first(), Some(b'+' | b'-')));
    let mut end = start;
    while digit_at(end)
        || matches!(bytes.get(end), Some(b'.' | b','))
        || matches!(bytes.get(end), Some(b' ' | b'\'')) && digit_at(end + 1)
    {
        end += 1;
    }
    let mantissa = &cell[start..end];
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        let first = end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-')));
        end = (first..).find(|&index| !digit_at(index)).filter(|&last| last > first).unwrap_or(end);
    }
    let with = |point: char, thousands: char| {
        let (whole, fraction) = mantissa.split_once(point).unwrap_or((mantissa, ""));
        let grouped = !all_digits(whole);
        let has_exponent = end > start + mantissa.len();
        if !all_digits(fraction) || grouped && (has_exponent || !is_grouped(whole, thousands)) {
            return None;
        }
        let number = &cell[..end];
        let value = if grouped || point == ',' && whole.len() < mantissa.len() {
            number.replace([thousands, ' ', '\''], "").replace(point, ".").parse()
        } else {
            number.parse::<f64>()
        };
        value.ok().filter(|value| value.is_finite())
    };
    let readings = Readings { with_point: with('.', ','), with_comma: with(',', '.') };
    readings.with_point.or(readings.with_comma).map(|_| (readings, cell[end..].trim_start()))
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether digits are in groups of three, with `thousands`, spaces or apostrophes between them.
fn is_grouped(whole: &str, thousands: char) -> bool {
    let mut groups =
        whole.split([' ', '\''].into_iter().find(|&sign| whole.contains(sign)).unwrap_or(thousands));
    let first = groups.next().unwrap_or_default();
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && all_digits(first)
        && groups.all(|group| group.len() == 3 && all_digits(group))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_can_mean_one_thing_only() {
        for (cell, value) in [
            ("6,8", 6.8),
            ("0,123", 0.123),
            ("1234,567", 1234.567),
            ("1,234.5", 1234.5),
            ("-1.234,5", -1234.5),
            ("1.234.567", 1_234_567.0),
            ("1\u{a0}234,567", 1234.567),
            ("1’234.5", 1234.5),
            ("1,234E+03", 1234.0),
            ("۱٫۲۳۴", 1.234),
            ("۶/۸", 6.8),
            ("−١٬٢٣٤", -1234.0),
            (".5", 0.5),
        ] {
            let (readings, rest) = read(cell).unwrap();
            for decimal in [Decimal::Point, Decimal::Comma] {
                assert_eq!((readings.value(decimal), &*rest), (Some(value), ""), "{cell}");
            }
        }
    }

    #[test]
    fn doubts_or_refuses_the_rest() {
        assert!(read("1,234").unwrap().0.in_doubt() && read("-12.500").unwrap().0.in_doubt());
        for cell in ["", "-", ".", "NaN", "inf", "1e999", "1,23,4", "01.02.2025", "12 5", "6/8", "Bad"] {
            assert!(!is_number(cell), "{cell}");
        }
    }
}
