//! Rows with nothing left out, for the commands whose rows are the whole answer.

use super::grid::{TextColumn, table, wrap_for_terminal};
use super::rows::{Terminal, ValueLine};
use crate::outcome::{CaseRow, Cell, Column, Layout, Measure};
use crate::quantity::{Dimension, significant};

impl Terminal<'_> {
    /// A line for each result of a case, to six digits, and then the names of those that do not exist.
    pub fn every_value(self, layout: &Layout, case: &CaseRow) -> String {
        let (mut lines, mut missing) = (Vec::new(), Vec::new());
        for (column, &value) in layout.results.iter().zip(&case.results) {
            match column.measure {
                Measure::Quantity(dimension) if value.is_finite() => {
                    let shown = self.wording.units.shown(dimension);
                    // What is left of 273.15 K less 273.15 is a rounding error.
                    let is_zero = shown.convert(value).abs() < 1e-9 * shown.convert(0.0).abs();
                    let text = significant(if is_zero { 0.0 } else { shown.convert(value) }, 6);
                    lines.push(ValueLine { column, cell: Cell::Text(text.into()), remark: String::new() });
                }
                _ => missing.push(column.path.as_str()),
            }
        }
        let missing =
            (!missing.is_empty()).then(|| wrap_for_terminal(&format!("no value: {}", missing.join(", "))));
        self.values(&lines) + &missing.unwrap_or_default()
    }

    /// A row for each case. A name of two words takes two lines.
    pub fn every_column(self, layout: &Layout, cases: &[&CaseRow]) -> String {
        let text_column = |column: &Column, cell: &dyn Fn(&CaseRow) -> Cell| -> TextColumn {
            let (start, end) = column.path.split_at(column.path.rfind('_').map_or(0, |place| place + 1));
            let header = vec![start.to_owned(), end.to_owned(), self.unit(column.measure)];
            // With decimals that follow the greatest value, one wild model would blur all the others.
            let (dimension, decimals) = match column.measure {
                Measure::Quantity(Dimension::Percent) => (Dimension::Percent, 3),
                _ if column.path == "r_squared" => (Dimension::Number, 5),
                measure => return self.column(header, measure, cases.iter().copied().map(cell)),
            };
            let shown = self.wording.units.shown(dimension);
            let convert =
                |cell| if let Cell::Number(si) = cell { Cell::Number(shown.convert(si)) } else { cell };
            TextColumn::of_cells(
                header,
                &cases.iter().copied().map(cell).map(convert).collect::<Vec<_>>(),
                Some(decimals),
            )
        };
        let inputs = layout.inputs.iter().enumerate();
        let inputs = inputs.map(|(index, column)| text_column(column, &|case| case.inputs[index].clone()));
        let results = layout.results.iter().enumerate();
        let results =
            results.map(|(index, column)| text_column(column, &|case| Cell::Number(case.results[index])));
        table(&inputs.chain(results).collect::<Vec<_>>())
    }
}
