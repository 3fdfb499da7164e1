//! What every unit type is built from: its declaration, its arguments, its streams and its surroundings.

mod analysis_warnings;
mod arguments;
mod declaration;
mod nominal_size;
mod prices;
mod run;
mod stream;
mod stream_results;
mod stream_warnings;
mod surroundings;
mod trace;

pub(crate) use analysis_warnings::warn_of_analysis;
pub(crate) use arguments::{Arguments, Curve, HOURS, Value};
pub(crate) use declaration::{
    Capability, Gate, Gives, Group, Input, Key, Kind, Need, Output, Takes, UnitType, declare,
};
pub(crate) use nominal_size::{NominalSize, PipeSection, SCHEDULES};
pub(crate) use prices::{PRICES, Prices};
pub(crate) use run::{AsWritten, Heating, Ledger, Limit, Outflow, ProtectedValve, Record, Run, UnitMemory};
pub(crate) use stream::{Fluid, Link, Stream, Vessel};
pub(crate) use stream_results::{STREAM_RESULTS, StreamResult};
pub(crate) use surroundings::{Setting, Surroundings};
pub(crate) use trace::{Point, Trace, TraceKind};
