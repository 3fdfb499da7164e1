//! What a study found beyond its cases, in shapes that a writer can print without knowing the study.

use crate::equipment::Value;
use crate::flowsheet::Slot;
use crate::outcome::{Figure, Message, Plot, ResultTable, Warning};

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
