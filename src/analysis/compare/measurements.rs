//! A baseline from a table of measurements.

use std::collections::HashMap;

use super::{Baseline, BaselinePoint, Observable};
use crate::analysis::props::headers;
use crate::analysis::{PointCount, warnings_of};
use crate::flash::Variable;
use crate::gas::{Composition, GasAnalysis, LumpSplit};
use crate::import::table::{Column, Table, TableError, quoted};
use crate::import::{analyses_by_row, has_components};
use crate::outcome::{Message, Warning, WarningCode, message};
use crate::phase::{DewModel, Inhibitor};
use crate::quantity::{ATMOSPHERE, Dimension, Quantity, significant};
use crate::text::{did_you_mean, listing};

impl Baseline {
    /// Reads a row a point. The gas is in the row's own columns or else `gas`, and the property is `wanted` or
    /// else the one that has a column. Columns `tpr`, `ppr` and `z` are a chart, which has no gas.
    pub fn measured(
        table: &Table,
        wanted: Option<Observable>,
        gas: Option<&GasAnalysis>,
        (normalize, split): (bool, &LumpSplit),
        dew_model: DewModel,
    ) -> Result<Self, TableError> {
        let (observable, column) = measured_column(table, wanted)?;
        let values = positive(table, &column, observable.dimension())?;
        let mut baseline = Self {
            observable,
            sets: Vec::new(),
            is_grid: false,
            dew_model,
            gases: Vec::new(),
            points: Vec::new(),
            warnings: Vec::new(),
        };

        let chart = table.find(&["tpr"])?.filter(|_| observable == Observable::Z && !has_components(table));
        let (temperatures, pressures, gases) = if let Some(tpr) = chart {
            if gas.is_some() {
                return Err(table.error(None, "a chart in reduced values has no gas", leave_out_gas()));
            }
            let ppr = positive(table, &table.column("ppr")?, Dimension::Number)?;
            (positive(table, &tpr, Dimension::Number)?, ppr, vec![None; table.rows()])
        } else {
            let temperatures = match observable.is_limit() {
                true => vec![f64::NAN; table.rows()],
                false => {
                    positive(table, &table.require(headers(Variable::Temperature))?, Dimension::Temperature)?
                }
            };
            let column = table.require(headers(Variable::Pressure))?;
            let is_bare = table.quantities(&column, &[Dimension::Pressure], None)?.is_bare_psi();
            baseline.warnings.extend(is_bare.then(|| Warning::of_bare_psi("pressure")));
            let pressures = positive(table, &column, Dimension::Pressure)?;
            (temperatures, pressures, baseline.read_gases(table, gas, normalize, split)?)
        };

        let (sets, inhibitors) = (table.find(&["set"])?, inhibitors(table)?);
        sets.iter().for_each(|column| table.explain(column, "the data set"));
        let mut places = HashMap::new();
        for row in 0..table.rows() {
            let name = sets.as_ref().map_or("all", |column| table.text(row, column));
            let set = *places.entry(name).or_insert_with(|| {
                baseline.sets.push(name.to_owned());
                baseline.sets.len() - 1
            });
            let (t, p, inhibitor) = (temperatures[row], pressures[row], inhibitors[row]);
            baseline.points.push(BaselinePoint {
                set,
                gas: gases[row],
                t,
                p,
                inhibitor,
                expected: values[row],
            });
        }
        Ok(baseline)
    }

    /// Fills `gases`, and gives each row's place there.
    fn read_gases(
        &mut self,
        table: &Table,
        gas: Option<&GasAnalysis>,
        normalize: bool,
        split: &LumpSplit,
    ) -> Result<Vec<Option<usize>>, TableError> {
        let compositions = match (gas, has_components(table)) {
            (Some(gas), false) => vec![gas.composition; table.rows()],
            (None, true) => {
                let analyses: Vec<_> =
                    analyses_by_row(table, normalize)?.into_iter().map(|gas| gas.with_split(split)).collect();
                let mut odd = PointCount::default();
                for (row, sum) in
                    analyses.iter().enumerate().filter_map(|(row, gas)| Some((row, gas.odd_sum?)))
                {
                    odd.add(|| format!("line {} sums to {} %", table.line(row), significant(100.0 * sum, 6)));
                }
                self.warnings.extend(odd.warning(
                    WarningCode::Normalized,
                    "gas",
                    table.rows(),
                    "were scaled to 100 %",
                ));
                let lumped = analyses.iter().find(|gas| !gas.assigned.is_empty());
                let warnings = lumped.into_iter().flat_map(|gas| warnings_of(gas, "gas"));
                self.warnings.extend(warnings.filter(|warning| warning.code == WarningCode::Assigned));
                analyses.iter().map(|gas| gas.composition).collect()
            }
            (Some(_), true) => {
                let help = message!(
                    "{leave_out}; or, if those columns are not the gas, list them in `{ignore}`",
                    leave_out = leave_out_gas(),
                    ignore = Message::option("ignore")
                );
                return Err(table.error(None, "the rows state their own gas", help));
            }
            (None, false) => {
                let help = message!(
                    "add a column for each component, or name the gas with `{gas}`",
                    gas = Message::option("gas")
                );
                return Err(table.error(None, "the table does not say what gas was measured", help));
            }
        };
        let place = |composition: Composition| {
            if self.gases.last() != Some(&composition) {
                self.gases.push(composition);
            }
            Some(self.gases.len() - 1)
        };
        Ok(compositions.into_iter().map(place).collect())
    }
}

fn leave_out_gas() -> Message {
    message!("leave out `{gas}`", gas = Message::option("gas"))
}

/// The property that was measured, and its column.
fn measured_column(table: &Table, wanted: Option<Observable>) -> Result<(Observable, Column), TableError> {
    let mut found = Vec::new();
    for &observable in Observable::ALL.iter().filter(|&&one| wanted.is_none_or(|wanted| wanted == one)) {
        found.extend(table.find(observable.headers())?.map(|column| (observable, column)));
    }
    let ids = |observables: &[Observable]| listing(observables.iter().map(|observable| observable.id()));
    match (&found[..], wanted) {
        ([only], _) => Ok(only.clone()),
        // On a hydrate or dew line, the temperature is the measurement.
        ([], Some(limit)) if limit.is_limit() => Ok((limit, table.require(headers(Variable::Temperature))?)),
        ([], Some(other)) => Ok((other, table.require(other.headers())?)),
        ([], None) if table.find(&["inhibitor"])?.is_some() => {
            Ok((Observable::HydrateTemperature, table.require(headers(Variable::Temperature))?))
        }
        ([], None) => {
            let help = message!(
                "call its column one of {names}, or name it with `{option}`",
                names = ids(Observable::ALL),
                option = Message::option("property")
            );
            Err(table.error(None, "no column holds a measured property", help))
        }
        _ => {
            let names = ids(&found.iter().map(|(observable, _)| *observable).collect::<Vec<_>>());
            Err(table.error(
                None,
                format!("the table has several properties: {names}"),
                message!("choose with `{option}`", option = Message::option("property")),
            ))
        }
    }
}

/// A column in SI, every value of which must be above zero.
fn positive(table: &Table, column: &Column, dimension: Dimension) -> Result<Vec<f64>, TableError> {
    let check = |(row, quantity): (usize, Quantity)| {
        let value = quantity.absolute(ATMOSPHERE);
        (1e-12..1e12).contains(&value).then_some(value).ok_or_else(|| {
            let message = format!("{} cannot be {}", quoted(&column.name), quoted(table.text(row, column)));
            table.error(Some(row), message, "check the value and the column's unit, or delete the row")
        })
    };
    table.quantities(column, &[dimension], None)?.all()?.into_iter().enumerate().map(check).collect()
}

/// Each row's inhibitor, with its mass fraction in the aqueous liquid.
fn inhibitors(table: &Table) -> Result<Vec<Option<(Inhibitor, f64)>>, TableError> {
    const DOSE: &[&str] = &["inhibitor_wt_percent", "dose"];
    if table.find(&["inhibitor"])?.is_none() && table.find(DOSE)?.is_none() {
        return Ok(vec![None; table.rows()]);
    }
    let (names, column) = (table.column("inhibitor")?, table.require(DOSE)?);
    table.explain(&names, "the inhibitor");
    let doses = table.quantities(&column, &[Dimension::Ratio], None)?;
    let read = |row: usize| {
        let name = table.text(row, &names).to_lowercase();
        if matches!(&*name, "" | "none") {
            return Ok(None);
        }
        let inhibitor = Inhibitor::ALL.iter().find(|inhibitor| inhibitor.id() == name).ok_or_else(|| {
            let help =
                did_you_mean(&name, Inhibitor::ALL.iter().map(|inhibitor| inhibitor.id()).chain(["none"]));
            table.error(Some(row), format!("{} is not an inhibitor", quoted(&name)), help)
        })?;
        let dose = doses.get(row)?.value;
        let help = "write the mass share in the water, such as 20 %";
        let refusal = || table.error(Some(row), "the dose is not between 0 and 100 %", help);
        (0.0..1.0).contains(&dose).then_some(Some((*inhibitor, dose))).ok_or_else(refusal)
    };
    (0..table.rows()).map(read).collect()
}
