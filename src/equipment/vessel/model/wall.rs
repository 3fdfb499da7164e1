//! Conduction through the liner and the wrap, by finite volumes in one dimension.

use super::cylinder::Cylinder;

const CELLS_A_LAYER: usize = 7;
/// Each cell of a layer is this much thicker than the one inside it: a fast fill heats only the first
/// millimetres of a plastic liner.
const GROWTH: f64 = 1.45;
/// The most nodes in a wall. One lies on each surface.
pub(crate) const NODES: usize = 2 * CELLS_A_LAYER + 1;

/// The walls of one or more identical cylinders, as a chain of heat capacities from the gas outwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wall {
    pub cylinder: Cylinder,
    pub cylinders: f64,
    pub nodes: usize,
    /// J/K.
    pub capacity: [f64; NODES],
    /// From each node to the next, and from the last to the surroundings, W/K.
    pub conductance: [f64; NODES],
    /// m².
    pub inner_area: f64,
}

impl Wall {
    pub fn new(cylinder: Cylinder, cylinders: f64) -> Self {
        let (mut capacity, mut conductance) = ([0.0; NODES], [0.0; NODES]);
        let (mut node, mut depth) = (0, 0.0);
        for layer in cylinder.layers() {
            let mut width = layer.thickness * (GROWTH - 1.0) / (GROWTH.powi(CELLS_A_LAYER as i32) - 1.0);
            let heat_per_volume = cylinders * layer.density * layer.specific_heat;
            for _ in 0..CELLS_A_LAYER {
                let middle = depth + width / 2.0;
                capacity[node] += heat_per_volume * cylinder.volume_between(depth, middle);
                capacity[node + 1] += heat_per_volume * cylinder.volume_between(middle, depth + width);
                conductance[node] = cylinders * layer.conductivity * cylinder.area_at(middle) / width;
                (node, depth, width) = (node + 1, depth + width, width * GROWTH);
            }
        }
        conductance[node] = cylinders * cylinder.outer_heat_transfer * cylinder.area_at(depth);
        let inner_area = cylinders * cylinder.area_at(0.0);
        Self { cylinder, cylinders, nodes: node + 1, capacity, conductance, inner_area }
    }

    /// Writes how fast each node warms, K/s, while `inflow` enters the inner surface. Returns the heat
    /// that leaves the outer one, W.
    pub fn conduct(&self, temperatures: &[f64], ambient: f64, inflow: f64, warming: &mut [f64]) -> f64 {
        let mut flow = inflow;
        for i in 0..self.nodes {
            let next = if i + 1 < self.nodes { temperatures[i + 1] } else { ambient };
            let onward = self.conductance[i] * (temperatures[i] - next);
            warming[i] = (flow - onward) / self.capacity[i];
            flow = onward;
        }
        flow
    }

    /// Turns the temperature changes of an explicit step of `duration` into those of an implicit one, which
    /// is stable at any length. The gas heads the chain, with its heat capacity, its conductance to the wall
    /// and its own explicit change. Returns the extra heat that enters the wall, and that leaves it, J.
    pub fn make_implicit(&self, duration: f64, gas: GasNode, changes: &mut [f64]) -> (f64, f64) {
        // The Thomas algorithm. All that lies inside a node acts on it as one heat capacity at one change.
        let mut behind = [(0.0, 0.0); NODES];
        let (mut capacity, mut change, mut link) = (gas.capacity, gas.change, duration * gas.conductance);
        let gas_seen = gas.capacity * link / (gas.capacity + link);
        for i in 0..self.nodes {
            let seen = capacity * link / (capacity + link);
            capacity = self.capacity[i] + seen;
            change = (self.capacity[i] * changes[i] + seen * change) / capacity;
            link = duration * self.conductance[i];
            behind[i] = (capacity, change);
        }
        let mut outside = 0.0;
        for i in (0..self.nodes).rev() {
            let ((capacity, change), link) = (behind[i], duration * self.conductance[i]);
            outside = (capacity * change + link * outside) / (capacity + link);
            changes[i] = outside;
        }
        let last = self.nodes - 1;
        (gas_seen * (gas.change - changes[0]), duration * self.conductance[last] * changes[last])
    }
}

/// The gas as the first link of the chain.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct GasNode {
    /// J/K.
    pub capacity: f64,
    /// W/K.
    pub conductance: f64,
    /// K.
    pub change: f64,
}

#[cfg(test)]
mod tests {
    use super::super::cylinder::{Construction, WallLayer};
    use super::*;

    /// Carslaw and Jaeger: a constant flux q into a half-space raises its surface by 2 q √(t / (π k ρ c)).
    #[test]
    fn a_thick_liner_warms_like_a_half_space() {
        let liner = WallLayer { thickness: 0.01, density: 945.0, specific_heat: 1584.0, conductivity: 0.385 };
        let wide = Cylinder { liner, ..Cylinder::new(Construction::Type4, 1e3, None, 20e6) };
        let wall = Wall::new(wide, 1.0);
        let (flux, step, seconds) = (2000.0, 0.01, 60.0);
        let mut temperatures = [300.0; NODES];
        for _ in 0..(seconds / step) as usize {
            let mut changes = [0.0; NODES];
            wall.conduct(&temperatures, 300.0, flux * wall.inner_area, &mut changes);
            changes = changes.map(|rate| rate * step);
            wall.make_implicit(step, GasNode { capacity: 1.0, ..GasNode::default() }, &mut changes);
            temperatures = std::array::from_fn(|i| temperatures[i] + changes[i]);
        }
        let exact = 2.0 * flux * (seconds / (std::f64::consts::PI * 0.385 * 945.0 * 1584.0)).sqrt();
        assert!(((temperatures[0] - 300.0) / exact - 1.0).abs() < 0.015, "{} {exact}", temperatures[0]);
    }
}
