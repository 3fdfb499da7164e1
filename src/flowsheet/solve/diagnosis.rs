//! Finds the true cause when a case has no solution, so that the advice points at the input to change.

use super::Solver;
use crate::equipment::{Capability, Link, Takes};
use crate::flowsheet::{Condition, Spec};
use crate::outcome::{Problem, message};
use crate::quantity::Dimension::{Pressure, PressureDifference};

impl Solver<'_> {
    /// If `unit` is to lower the pressure but too little of it arrives, names the unit before it that loses most.
    ///
    /// `None` if the pressure was too low even before those losses, for then the setting itself is at fault.
    pub(super) fn pressure_lost_upstream(&self, unit: usize) -> Option<Problem> {
        let sheet = self.sheet;
        let arguments = |unit: usize| sheet.inputs.arguments(sheet.units[unit].section, &self.values);
        let set_pressure =
            |unit: usize| arguments(unit).stated(sheet.units[unit].unit_type.position("outlet_pressure")?);
        let pressure = |links: &[Link], index: usize| Some(links[index].stream()?.state.p);
        let arriving = |unit: usize| pressure(&self.inlets, sheet.units[unit].inlets.start);
        let lowers = sheet.units[unit].unit_type.has(Capability::LowersPressure);
        let wanted = set_pressure(unit).filter(|_| lowers)?;
        let left = arriving(unit).filter(|left| *left < wanted)?;

        let losing = sheet.units_before(unit).take_while(|&unit| {
            sheet.units[unit].unit_type.takes == Takes::Gas && set_pressure(unit).is_none()
        });
        arriving(losing.clone().last()?).filter(|supply| *supply > wanted)?;
        let loss = |unit: usize| {
            Some((unit, arriving(unit)? - pressure(&self.outlets, sheet.units[unit].outlets.start)?))
        };
        let (culprit, loss) = losing.filter_map(loss).max_by(|(_, one), (_, other)| one.total_cmp(other))?;

        let args = arguments(culprit);
        let keys = ["kv", "cv", "cg", "kg", "diameter", "size", "pressure_drop"];
        let size =
            keys.iter().filter_map(|key| args.unit_type.position(key)).find(|&input| args.has(input))?;
        let message = message!(
            "`{name}` is too small: it loses {loss} at this flow",
            name = args.name,
            loss = PressureDifference.of(loss),
        );
        let label = message!(
            "that leaves {left} for `{next}`, which must deliver {wanted}",
            left = Pressure.of(left),
            next = sheet.name(unit),
            wanted = Pressure.of(wanted),
        );
        let help = format!("fit a larger `{}`, or lower the flow", args.name);
        Some(Problem::unsolved(message).at(args.place_of(size)).label(label).help(help))
    }

    /// Whether the input of the `nth` of `specs` moves none of their results between its bounds. It leaves the
    /// plant solved at `positions`.
    pub(super) fn has_no_effect(
        &mut self,
        specs: &[&Spec],
        positions: &[f64],
        nth: usize,
    ) -> Result<bool, Problem> {
        let mut gaps_at = |position: f64| {
            let mut moved = positions.to_vec();
            moved[nth] = position;
            self.set_spec_inputs(specs, &moved)?;
            self.close_recycles()?;
            specs.iter().map(|spec| self.spec_gap(spec)).collect::<Result<Vec<f64>, Problem>>()
        };
        let elsewhere = [0.0, 0.5, 1.0].map(&mut gaps_at);
        let here = gaps_at(positions[nth])?;
        let is_same =
            |gaps: &Vec<f64>| gaps.iter().zip(&here).all(|(a, b)| (a - b).abs() <= Condition::SLACK);
        Ok(elsewhere.iter().all(|gaps| gaps.as_ref().is_ok_and(is_same)))
    }
}
