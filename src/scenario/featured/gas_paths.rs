//! The way of the gas across its pressure-temperature plane, with the lines that it must keep clear of.

use super::SolvedCase;
use crate::equipment::{Stream, Takes};
use crate::outcome::{GasPath, OutletDetail};

/// A map reaches this far below the coldest stream, K. Any further and the path would be squeezed in a chart.
const COLDEST_SHOWN: f64 = 40.0;

/// A stream that flows.
struct FlowingStream<'a> {
    outlet: usize,
    number: usize,
    stream: &'a Stream,
}

impl SolvedCase<'_> {
    /// The path on the plane of the gas that enters, and again on that of the gas that leaves by the main way, if
    /// that is another gas.
    pub(super) fn gas_paths(&self, outlets: &[OutletDetail]) -> Vec<GasPath> {
        let flowing =
            outlets.iter().zip(self.solver.outlets()).enumerate().filter_map(|(outlet, (detail, link))| {
                let stream = link.stream().filter(|stream| !stream.is_at_rest())?;
                Some(FlowingStream { outlet, number: detail.number?, stream })
            });
        let flowing: Vec<FlowingStream> = flowing.collect();
        let steps = self.steps(|outlet| flowing.iter().any(|one| one.outlet == outlet));
        let Some(entering) = flowing.first().filter(|_| !steps.is_empty()) else { return Vec::new() };
        let leaving = flowing.iter().filter(|one| outlets[one.outlet].leaves_plant);
        let main = leaving.max_by(|a, b| a.stream.flow.total_cmp(&b.stream.flow));
        let other =
            main.filter(|main| main.stream.fluid.composition() != entering.stream.fluid.composition());

        let highest = flowing.iter().map(|one| one.stream.state.p).fold(0.0, f64::max);
        let coldest =
            flowing.iter().map(|one| one.stream.state.t).fold(f64::INFINITY, f64::min) - COLDEST_SHOWN;
        let path = |one: &FlowingStream| {
            let medium = &one.stream.fluid.medium;
            let map = medium.gas().phase_map(medium.hydrate_settings(), 1.1 * highest, coldest).ok()?;
            Some(GasPath { stream: one.number, map, coldest, steps: steps.clone() })
        };
        std::iter::once(entering).chain(other).filter_map(path).collect()
    }

    /// The pairs of outlets between which gas passes through a unit.
    fn steps(&self, flows: impl Fn(usize) -> bool) -> Vec<[usize; 2]> {
        let (sheet, mut steps) = (self.sheet(), Vec::new());
        for unit in sheet.units.iter().filter(|unit| unit.unit_type.passes_gas()) {
            let mixes = !matches!(unit.unit_type.takes, Takes::Sides(_));
            for (side, inlet) in sheet.inlets[unit.inlets.clone()].iter().enumerate() {
                let ends =
                    unit.outlets.clone().enumerate().filter(|&(position, _)| mixes || position == side);
                steps.extend(
                    ends.map(|(_, end)| [inlet.outlet, end]).filter(|step| step.iter().copied().all(&flows)),
                );
            }
        }
        steps
    }
}
