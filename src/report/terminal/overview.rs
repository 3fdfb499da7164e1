//! A scenario that has been checked, and not solved.

use super::{Terminal, wrap_for_terminal};
use crate::report::ReportOptions;
use crate::scenario::Overview;

impl Overview {
    /// Its units with what feeds them, how its files were read, the path of every input and result if `with_paths`,
    /// and its warnings.
    pub fn text(&self, options: &ReportOptions, with_paths: bool) -> String {
        let terminal = Terminal { wording: &options.wording(&self.plan) };
        let mut text = String::new();
        for unit in &self.units {
            let fed = if unit.fed_by.is_empty() {
                String::new()
            } else {
                format!(", from {}", unit.fed_by.join(" and "))
            };
            text += &wrap_for_terminal(&format!("- {}: {}{fed}", unit.name, unit.kind));
        }
        text.extend(self.files.iter().map(|reading| terminal.file_reading(reading)));
        if with_paths {
            text += "\n";
            text.extend(self.input_paths.iter().map(|path| wrap_for_terminal(&format!("input {path}"))));
            text.extend(self.result_paths.iter().map(|path| wrap_for_terminal(&format!("result {path}"))));
        }
        text.extend(self.warnings.iter().map(|warning| terminal.warning(warning, "")));
        text
    }
}
