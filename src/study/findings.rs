//! What a study found beyond its cases, as data that can be shown without knowing the study.

use crate::equipment::Value;
use crate::flowsheet::Slot;
use crate::outcome::{Conclusions, Figure, Message, Plot, ResultTable, Warning};

/// What a study found beyond its cases. Its size does not grow with their number.
#[derive(Default)]
pub(crate) struct Findings {
    pub summary: Vec<Figure>,
    /// False if the sink stopped the study early.
    pub complete: bool,
    pub tables: Vec<ResultTable>,
    pub plots: Vec<Plot>,
    /// Doubts about the study as a whole, such as unreadable rows.
    pub warnings: Vec<Warning>,
    /// Sentences on what was done and how to read it.
    pub notes: Vec<Message>,
    /// The one case that stands for the study: what it is, such as "the optimum", and the inputs to set.
    pub focus: Option<(String, Vec<(Slot, Value)>)>,
}

impl From<Findings> for Conclusions {
    fn from(Findings { summary, complete, tables, plots, warnings, notes, focus: _ }: Findings) -> Self {
        Self { figures: summary, tables, plots, warnings, notes, is_complete: complete }
    }
}
