//! The sentence that every `out_of_range` warning is made of.

use super::{Message, message};
use crate::quantity::{Quantity, significant};

/// Says that `name` has a `value` beyond the `limit` of `model`. The limit is in SI, as the value is.
pub(crate) fn beyond_limit(name: &str, value: Quantity, limit: f64, model: &str) -> Message {
    // Enough digits are shown that the value does not read the same as the limit.
    let differs = |digits: &usize| significant(value.value, *digits) != significant(limit, *digits);
    let digits = (4..12).find(differs).unwrap_or(12);
    message!(
        "{name} at {value} is {side} the {limit} limit of {model}",
        name,
        value = Message::precise(value, digits),
        side = if value.value < limit { "below" } else { "above" },
        limit = value.dimension.of(limit),
        model,
    )
}
