//! From the bytes of users' files to tables, gas analyses, logs and traces. No layer below knows a file.

mod analyses;
mod decode;
mod files;
mod headers;
mod log;
pub(crate) mod table;
mod trace;

pub(crate) use analyses::{
    admixed_by_row, analyses_by_row, component_in, has_components, read_gas_file, says_mass,
};
pub(crate) use decode::{Encoding, FileError, decode, read_bytes, read_text};
pub use files::{DiskFiles, Files, MemoryFiles};
pub use headers::column_headers;
pub(crate) use log::{Log, StatedQuality, tidy_log, with_unit_beside};
pub(crate) use trace::read_trace;
