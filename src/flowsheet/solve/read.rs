//! Reads results off the state of the flowsheet.

use super::Solver;
use crate::equipment::{Ledger, Link, Stream, Value};
use crate::flash::FlashError;
use crate::flowsheet::results::{OfGas, Total};
use crate::flowsheet::{Condition, Origin, Slot};
use crate::outcome::{Cell, Problem, WarningCode, message};
use crate::quantity::Dimension;

impl Solver<'_> {
    /// The result in `column` as the last pass left it; NaN if it does not exist.
    pub(super) fn read(&self, column: usize) -> Result<f64, Problem> {
        self.result(column)
    }

    /// Reads every result, in one loop without a call for each.
    pub(super) fn read_all(&mut self) -> Result<(), Problem> {
        for column in 0..self.results.len() {
            self.results[column] = self.result(column)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn result(&self, column: usize) -> Result<f64, Problem> {
        Ok(match self.sheet.origins[column] {
            Origin::Own { unit, output } => self.own[self.sheet.units[unit].results.start + output],
            Origin::Stream { outlet, which } => match self.outlets[outlet].stream() {
                Some(stream) => {
                    stream.result(which, &self.surroundings).map_err(|error| self.failure(outlet, &error))?
                }
                None => f64::NAN,
            },
            Origin::Destruction { unit } => self.destruction(unit),
            Origin::Total(total) => self.total(total)?,
            Origin::Gas(OfGas::MolarMass) => self.calorific.molar_mass,
            Origin::Gas(OfGas::RelativeDensity) => self.calorific.relative_density,
            Origin::Gas(OfGas::GrossCalorificValue) => self.calorific.gross,
            Origin::Gas(OfGas::NetCalorificValue) => self.calorific.net,
            Origin::Gas(OfGas::WobbeIndex) => self.calorific.wobbe_index,
            Origin::Gas(OfGas::MethaneNumberMwm) => self
                .methane_number
                .get_or_init(|| self.surroundings.gas.methane_number_mwm())
                .unwrap_or(f64::NAN),
            Origin::Statistic { .. } => f64::NAN,
            Origin::Input(slot) => match self.cell(slot) {
                Cell::Number(number) => number,
                Cell::Text(_) => f64::NAN,
            },
        })
    }

    pub(super) fn failure(&self, outlet: usize, error: &FlashError) -> Problem {
        let outlet = &self.sheet.outlets[outlet];
        Problem::unsolved(format!("after `{}`, {error}", outlet.path))
            .at(self.sheet.section(outlet.unit).place)
            .help(error.help())
    }

    /// The [gap](Condition::gap) of `condition` at `value`, or `None` where nothing flows and it does not apply.
    pub(super) fn gap_at(&self, condition: &Condition, value: f64) -> Option<f64> {
        let rests = |link: &Link| link.stream().is_some_and(Stream::is_at_rest);
        let at_rest = value.is_nan()
            && match (self.sheet.origins[condition.column], self.sheet.unit_of(condition.column)) {
                (Origin::Stream { outlet, .. }, _) => rests(&self.outlets[outlet]),
                (_, Some(unit)) => self.inlets[self.sheet.units[unit].inlets.clone()].iter().any(rests),
                (_, None) => self.is_at_rest(),
            };
        (!at_rest).then(|| condition.gap(value, self.surroundings.pressure))
    }

    /// The gap of `condition` in the solved case; `None` where nothing flows.
    pub fn gap(&self, condition: &Condition) -> Option<f64> {
        self.gap_at(condition, self.results[condition.column])
    }

    /// Whether the solved case meets `condition`. Equipment at rest meets any condition on its state.
    pub fn meets(&self, condition: &Condition) -> bool {
        self.gap(condition).is_none_or(|gap| condition.is_met_by(gap))
    }

    pub(super) fn warn_of_failed_checks(&mut self) {
        for check in &self.sheet.checks {
            if !self.meets(check) {
                let (column, value) = (&self.sheet.columns[check.column], self.results[check.column]);
                self.warnings.add(WarningCode::CheckFailed, &column.path, || {
                    message!(
                        "`{text}` fails: it is {value}",
                        text = check.text,
                        value = column.measure.describe(value)
                    )
                });
            }
        }
    }

    /// Whether the plant has sources, and no gas comes from any of them.
    pub fn is_at_rest(&self) -> bool {
        let mut sources = self.sources().peekable();
        sources.peek().is_some() && sources.all(Stream::is_at_rest)
    }

    pub(super) fn sources(&self) -> impl Iterator<Item = &Stream> {
        let sources = (0..self.sheet.units.len()).filter(|&unit| self.sheet.is_source(unit));
        sources.filter_map(|unit| self.outlets[self.sheet.units[unit].outlets.start].stream())
    }

    /// The value of an input as a case reports it: see [`shown_measure`](crate::flowsheet::shown_measure).
    pub fn cell(&self, slot: Slot) -> Cell {
        let inputs = &self.sheet.inputs;
        let quantity = match &self.values[slot] {
            Value::Quantity(quantity) => *quantity,
            Value::Flag(flag) => return Cell::Number(f64::from(*flag)),
            other => return Cell::Text(other.name(inputs.declaration(slot)).into()),
        };
        if quantity.dimension == Dimension::MassFlow || !Dimension::FLOWS.contains(&quantity.dimension) {
            return Cell::Number(quantity.absolute(inputs.ambient_pressure(&self.values)));
        }
        // The gas that this flow is of: the one in the unit, or failing that the scenario's.
        let unit = self.sheet.units.iter().find(|unit| unit.section == inputs.section_of(slot));
        let links = unit
            .map(|unit| self.inlets[unit.inlets.clone()].iter().chain(&self.outlets[unit.outlets.clone()]));
        Cell::Number(match links.into_iter().flatten().find_map(Link::stream) {
            Some(stream) => {
                stream.fluid.molar_flow(quantity).map_or(f64::NAN, |flow| flow * stream.fluid.molar_mass)
            }
            None => inputs.surroundings(&self.values).map_or(f64::NAN, |surroundings| {
                quantity.value * surroundings.mass_per_unit(quantity.dimension)
            }),
        })
    }

    /// T₀ times the entropy generated in a unit and in what supplies it, W.
    pub(super) fn destruction(&self, index: usize) -> f64 {
        if let Some(mean) = &self.fill_means[index] {
            return mean.destruction;
        }
        let (unit, ledger) = (&self.sheet.units[index], &self.ledgers[index]);
        let sum = |links: &[Link], of: fn(&Stream) -> f64| {
            links.iter().filter_map(Link::stream).map(of).sum::<f64>()
        };
        let (inlets, outlets) = (&self.inlets[unit.inlets.clone()], &self.outlets[unit.outlets.clone()]);
        let lost = sum(inlets, Stream::availability) - sum(outlets, Stream::availability);
        let destroyed = lost + ledger.exergy_input + ledger.power_drawn - ledger.power_produced;
        // In a reversible unit the difference is the flashes' rounding, of either sign; the scale is about n R T.
        let scale = 2500.0 * sum(inlets, |stream| stream.flow);
        if (-1e-8 * scale..=1e-11 * scale).contains(&destroyed) { 0.0 } else { destroyed }
    }

    /// Warns of an exergy efficiency outside 0 to 100 %.
    pub(super) fn warn_of_efficiency(&mut self) {
        let column = self.sheet.origins.iter().rposition(|of| *of == Origin::Total(Total::ExergyEfficiency));
        let cause = match column.map(|column| self.results[column]) {
            Some(efficiency) if efficiency > 1.0 + 1e-6 => "it leaves out the exergy of mixing",
            Some(efficiency) if efficiency < 0.0 => "gas below the ambient pressure has a negative exergy",
            _ => return,
        };
        self.warnings.add(WarningCode::NoShare, "total", || {
            format!("`exergy_efficiency` is outside 0 to 100 %, as {cause}; go by `exergy_destruction`")
        });
    }

    pub(super) fn sum(&self, of: fn(&Ledger) -> f64) -> f64 {
        self.mean_sum(|unit| of(&self.ledgers[unit]))
    }

    fn total(&self, total: Total) -> Result<f64, Problem> {
        let sheet = self.sheet;
        Ok(match total {
            Total::Duty => self.sum(|ledger| ledger.duty),
            Total::Power => self.sum(|ledger| ledger.power_produced - ledger.power_drawn),
            Total::FuelFlow => self.sum(|ledger| ledger.fuel_flow),
            Total::Co2 => self.sum(|ledger| ledger.co2),
            Total::ExergyDestruction => self.mean_sum(|unit| {
                if sheet.units[unit].unit_type.passes_gas() { self.destruction(unit) } else { 0.0 }
            }),
            Total::ExergyEfficiency => {
                let (mut useful, mut spent) = (0.0, 0.0);
                for &index in &sheet.order {
                    let (unit, ledger) = (&sheet.units[index], &self.ledgers[index]);
                    // What the compressor of a cascade or of a time-fill stores leaves by no steady stream.
                    if (ledger.power_drawn > 0.0 && !unit.unit_type.passes_gas()) || unit.follows.is_some() {
                        return Ok(f64::NAN);
                    }
                    useful += ledger.power_produced;
                    spent += ledger.exergy_input + ledger.power_drawn;
                    for outlet in unit.outlets.clone() {
                        let exergy = self.outlets[outlet].stream().map_or(0.0, Stream::exergy);
                        useful += if sheet.leaves(outlet) { exergy } else { 0.0 };
                        spent += if sheet.is_source(index) { exergy } else { 0.0 };
                    }
                }
                if spent > 0.0 { useful / spent } else { f64::NAN }
            }
            money => self.money(money)?,
        })
    }
}
