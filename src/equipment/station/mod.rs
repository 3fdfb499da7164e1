//! The equipment of a station, through which gas flows steadily.

pub(super) mod compressor;
pub(super) mod cooler;
pub(super) mod expander;
pub(super) mod heat_exchanger;
pub(super) mod heater;
pub(super) mod mixer;
pub(super) mod pipe;
pub(super) mod relief_valve;
pub(super) mod restriction;
pub(super) mod separator;
pub(super) mod source;
pub(super) mod splitter;
pub(super) mod valve;
pub(super) mod valve_or_expander;

mod pressure;

pub(crate) use pressure::check_direction;
