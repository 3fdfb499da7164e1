//! `[uncertainty]`.

use super::{sweep, varied};
use crate::equipment::{Kind, Value};
use crate::flowsheet::Slot;
use crate::import::table::is_number;
use crate::outcome::{Problem, message};
use crate::quantity::Dimension;
use crate::scenario::node::Node;
use crate::scenario::reader::Reader;
use crate::scenario::vocabulary::Vocabulary;
use crate::study::{Distribution, Uncertainty};

#[rustfmt::skip]
pub(super) const UNCERTAINTY: Vocabulary = Vocabulary {
    name: "uncertainty",
    help: "Samples uncertain inputs, and gives percentiles, probabilities of failure and Sobol indices.",
    keys: &[
        ("vary", "for each input { mean, std }, { min, max }, { min, mode, max }, a list to draw from, or for a gas { file }"),
        ("samples", "the number of cases; 10000 by default"),
        ("seed", "another seed gives other samples; 1 by default"),
        ("of", "the results that get tables, charts and Sobol indices, if not the headline ones"),
        ("conditions", "conditions whose probability of failing is wanted, beside those that heaters maintain"),
        ("sobol", "false leaves out the Sobol indices, which take a further solution for each input and one more"),
    ],
    takes_paths: false,
};

/// Beyond this the points of the sequence are no better spread than random ones.
const MOST_INPUTS: usize = 64;
const FORMS: &str = "write { mean, std } for a normal distribution, { min, max } for a uniform one, \
                     { min, mode, max } for a triangular one, or a list to draw from";

/// Reads the inputs and the options. The results and conditions are read later, when the flowsheet is built.
pub(super) fn read(table: &Node, reader: &mut Reader) -> Result<Uncertainty, Problem> {
    UNCERTAINTY.check(table)?;
    let count = |key: &str, least, default| table.get(key).map_or(Ok(default), |node| node.count(least));
    let example = "{ \"inlet.temperature\" = { min = \"5 degC\", max = \"15 degC\" } }";
    let (mut vary, mut notes) = (Vec::new(), Vec::new());
    for (slot, node) in varied(table.require("vary", example)?, MOST_INPUTS, reader)? {
        let distribution = distribution(slot, node, reader)?;
        reader.vary(slot, distribution.quantile(0.5), "uncertainty", node.place)?;
        if distribution.cut_off() > 1e-3 {
            notes.push(message!(
                "{share} of the normal distribution of `{path}` is out of bounds, and is not sampled.",
                share = Dimension::Percent.of(distribution.cut_off()),
                path = reader.inputs.path(slot),
            ));
        }
        vary.push((slot, distribution));
    }
    let sobol = table.get("sobol").map_or(Ok(true), Node::flag)? && vary.len() > 1;
    let (samples, seed) = (count("samples", 2, 10_000)?, count("seed", 0, 1)?);
    Ok(Uncertainty { samples, seed, vary, of: Vec::new(), conditions: Vec::new(), sobol, notes })
}

fn distribution(slot: Slot, node: &Node, reader: &mut Reader) -> Result<Distribution, Problem> {
    let path = reader.inputs.path(slot);
    if !node.is_table() || matches!(reader.inputs.declaration(slot).kind, Kind::Gas | Kind::Trace(..)) {
        let values = sweep::list(slot, node, reader)?;
        if values.len() < 2 {
            return Err(node.refuse(format!("`{path}` has fewer than two values to draw from")).help(FORMS));
        }
        return Ok(Distribution::Draws(values));
    }
    node.allow(["mean", "std", "min", "mode", "max"])?;
    if reader.require_continuous(slot, node.place).is_err() {
        return Err(node
            .refuse(format!("`{path}` cannot be varied smoothly"))
            .help("list the values to draw from"));
    }
    let [min, max] = match ["mean", "std", "min", "mode", "max"].map(|key| node.get(key)) {
        [Some(mean), Some(std), min, None, max] => return normal(slot, mean, std, [min, max], reader),
        [None, None, Some(min), _, Some(max)] => [min, max],
        _ => return Err(node.refuse(format!("this is no distribution of `{path}`")).help(FORMS)),
    };
    let [low, high] = reader.ends(slot, [min, max])?;
    if !(low.value < high.value) {
        return Err(max.refuse("`max` must be above `min`").help("swap them, or check their units"));
    }
    let (min, max, dimension) = (low.value, high.value, low.dimension);
    let Some(written) = node.get("mode") else { return Ok(Distribution::Uniform { min, max, dimension }) };
    let mode = value_in(slot, written, dimension, reader)?;
    if !(min..=max).contains(&mode) {
        return Err(written
            .refuse("`mode` must lie between `min` and `max`")
            .help("it is the most likely value"));
    }
    Ok(Distribution::Triangular { min, mode, max, dimension })
}

/// A normal distribution, cut off at `limits` or else at the bounds of its input.
fn normal(
    slot: Slot,
    mean: &Node,
    std: &Node,
    limits: [Option<&Node>; 2],
    reader: &mut Reader,
) -> Result<Distribution, Problem> {
    let (input, path) = (reader.inputs.declaration(slot), reader.inputs.path(slot));
    let centre = reader.quantity(mean, input.dimensions(), &path)?;
    reader.admit(slot, &Value::Quantity(centre), Some(mean.place))?;
    let (dimension, zero) = (centre.dimension, zero_of(centre.dimension, reader));

    // A `std` in per cent is relative to the mean, with two exceptions. For a temperature that would depend on the
    // scale, and for a share it means percentage points.
    let is_percent = |node: &Node| node.scalar().is_some_and(|text| text.trim_end().ends_with('%'));
    if is_percent(mean) && std.scalar().is_some_and(is_number) {
        let problem = std.refuse("`mean` is in per cent, and `std` has no unit");
        return Err(problem.help("write both in per cent, as in std = \"0.1 %\""));
    }
    let is_relative = is_percent(std)
        && !matches!(dimension, Dimension::Ratio | Dimension::Percent | Dimension::Temperature);
    let deviation = match is_relative {
        true => reader.quantity(std, &[Dimension::Ratio], &path)?.value * centre.value.abs(),
        false => reader.quantity(std, &[dimension.difference()], &path)?.value,
    };
    if !(deviation > 0.0) {
        return Err(std
            .refuse("`std` must be above zero")
            .help("an input that is certain needs no distribution"));
    }
    let highest = if matches!((input.kind, dimension), (Kind::Share, Dimension::Ratio)) {
        1.0
    } else {
        input.bounds.high
    };
    let mut within = [input.bounds.low - zero, highest - zero];
    for (end, limit) in limits.into_iter().enumerate() {
        let Some(limit) = limit else { continue };
        within[end] = value_in(slot, limit, dimension, reader)?;
        if !(within[0] <= centre.value && centre.value <= within[1] && within[0] < within[1]) {
            return Err(limit
                .refuse("`mean` must lie between `min` and `max`")
                .help("they cut off the tails"));
        }
    }
    let distribution = Distribution::Normal { mean: centre.value, std: deviation, within, dimension };
    if distribution.cut_off() > 0.6 {
        let problem = std.refuse(format!("with this `std`, most values of `{path}` are out of bounds"));
        return Err(problem.help("check its unit, or write { min, max } for a uniform distribution"));
    }
    Ok(distribution)
}

/// The absolute value at which `dimension` reads zero.
fn zero_of(dimension: Dimension, reader: &Reader) -> f64 {
    if dimension == Dimension::GaugePressure {
        reader.inputs.ambient_pressure(&reader.inputs.values)
    } else {
        0.0
    }
}

/// Reads a further value of `slot`, and converts it to gauge or absolute pressure to match `dimension`.
fn value_in(slot: Slot, node: &Node, dimension: Dimension, reader: &mut Reader) -> Result<f64, Problem> {
    let accepted = if dimension == Dimension::GaugePressure { Dimension::Pressure } else { dimension };
    let quantity = reader.quantity(node, &[accepted], &reader.inputs.path(slot))?;
    reader.admit(slot, &Value::Quantity(quantity), Some(node.place))?;
    Ok(quantity.value + (zero_of(quantity.dimension, reader) - zero_of(dimension, reader)))
}
