//! The keys that settle what a file leaves open.

use std::str::FromStr;

use jiff::SignedDuration;

use super::{Column, key};
use crate::import::Encoding;

/// What the user has said about a file. Anything left out is worked out from the file, or asked for.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TableOptions {
    pub sheet: Option<String>,
    pub decimal: Option<Decimal>,
    pub date_order: Option<DateOrder>,
    pub encoding: Option<Encoding>,
    /// For a file of analyses, whether amounts that do not say otherwise are by mass.
    pub by_mass: Option<bool>,
    /// `columns`: which column, or line of an analysis, holds what.
    pub columns: Vec<ColumnChoice>,
    /// `where`: a header, and what a row must have under it to be read.
    pub selection: Vec<(String, String)>,
    /// `ignore`: columns, or lines of an analysis, that are not to be read.
    pub ignored: Vec<String>,
    /// When the day that a date names begins.
    pub day_starts: Option<SignedDuration>,
    pub hour_numbers: Option<HourNumbers>,
}

/// One entry of `columns`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ColumnChoice {
    /// What the column holds: `speed`, `methane`, or the path of an input.
    pub role: String,
    pub column: String,
    pub unit: Option<String>,
}

/// What the number of an hour means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HourNumbers {
    /// 6 is the hour from 06:00.
    Clock,
    /// 1 is the first hour of the day.
    Ordinal,
}

impl TableOptions {
    /// The name of each option that is one word, as it is written beside `file` in a scenario.
    pub const KEYS: [&str; 4] = ["sheet", "decimal", "date_order", "encoding"];

    /// Sets one of [`Self::KEYS`]. The error says what may be written.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        match key {
            "sheet" => self.sheet = Some(value.to_owned()),
            "decimal" => self.decimal = Some(value.parse()?),
            "date_order" => self.date_order = Some(value.parse()?),
            "encoding" => self.encoding = Some(value.parse()?),
            _ => return Err(crate::text::did_you_mean(key, Self::KEYS)),
        }
        Ok(())
    }

    /// Whether `ignore` names a column, with or without its unit.
    pub fn ignores(&self, column: &Column) -> bool {
        self.ignored.iter().any(|name| column.is_called(name))
    }

    /// The entry of `columns` for any of `roles`.
    pub fn choice(&self, roles: &[&str]) -> Option<&ColumnChoice> {
        self.columns.iter().find(|choice| roles.iter().any(|role| key(role) == key(&choice.role)))
    }
}

/// The decimal sign. The other of the two separates thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decimal {
    Point,
    Comma,
}

impl FromStr for Decimal {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.trim().to_lowercase().as_str() {
            "point" | "dot" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(format!("`{text}` is not a decimal sign; write \"point\" or \"comma\"")),
        }
    }
}

/// What comes first in a date such as 03/04/25.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

impl DateOrder {
    pub(super) const ALL: [Self; 3] = [Self::Dmy, Self::Mdy, Self::Ymd];

    pub(super) fn id(self) -> &'static str {
        ["dmy", "mdy", "ymd"][self as usize]
    }
}

impl FromStr for DateOrder {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|order| order.id().eq_ignore_ascii_case(text.trim()));
        known.ok_or_else(|| format!("`{text}` is not a date order; write \"dmy\", \"mdy\" or \"ymd\""))
    }
}
