//! From the bytes of users' files to tables, gas analyses, logs and traces. No layer below knows a file.

mod analyses;
mod decode;
mod files;
mod log;
pub(crate) mod table;
mod trace;

pub(crate) use analyses::{analyses_by_row, has_components, read_analyses, says_mass};
pub(crate) use decode::{Encoding, FileError, decode, read_bytes, read_text};
pub use files::{DiskFiles, Files, MemoryFiles};
pub(crate) use log::read_record;
pub(crate) use trace::read_trace;
