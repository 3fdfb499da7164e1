//! A gas's resistance to knock, by two methods that differ by ten points or more.

mod gri;
mod mwm;
mod mwm_tables;
