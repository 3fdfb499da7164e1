//! The warnings about how an analysis became a gas.

use crate::eos::Eos;
use crate::gas::{Assignment, Component, GasAnalysis, LumpSplit};
use crate::outcome::{Message, WarningCode, Warnings, message};
use crate::phase::Gas;
use crate::quantity::Dimension::*;
use crate::quantity::ZERO_CELSIUS;

/// Warns of what was done to an analysis to make it a gas.
pub(crate) fn warn_of_analysis(analysis: &GasAnalysis, at: &str, warnings: &mut Warnings) {
    if let Some(sum) = analysis.odd_sum {
        warnings.add(WarningCode::Normalized, at, || {
            message!(
                "the analysis sums to {sum}, and was scaled to 100 %",
                sum = Message::precise(Percent.of(sum), 6)
            )
        });
    }
    if !analysis.assigned.is_empty() {
        warnings.add(WarningCode::Assigned, at, || {
            Message::join(
                analysis.assigned.iter().map(describe_assignment).chain(lump_uncertainty(analysis)),
                "; ",
            )
        });
    }
}

fn describe_assignment(line: &Assignment) -> Message {
    let (label, share) = (&line.label, Percent.of(line.fraction()));
    let name = |part: Option<&(Component, f64)>| part.map_or("", |(component, _)| component.id());
    let (first, last) = (name(line.parts.first()), name(line.parts.last()));
    match &line.split {
        Some(split) if first != last => {
            let split = Message::setting("split", split.to_string());
            message!(
                "{label} ({share}) is divided from {first} to {last} by `{split}`",
                label,
                share,
                first,
                last,
                split
            )
        }
        _ => message!("{label} ({share}) counts as {first}", label, share, first),
    }
}

/// Says how far the dew point moves between a light and a heavy split, if the analysis has a lump.
fn lump_uncertainty(analysis: &GasAnalysis) -> Option<Message> {
    let [light, heavy] = LumpSplit::LIGHT_AND_HEAVY.map(|rule| analysis.composition_with_split(&rule));
    let [light, heavy] = [light?, heavy?].map(|composition| Gas::new(composition, Eos::default()));
    // A natural gas has its warmest dew point near the first of these pressures.
    let range = [3e6, 1e6, 1e5].into_iter().find_map(|p| {
        let dew_point = |gas: &Gas| gas.dew_temperature(p).ok().flatten();
        Some((p, dew_point(&light)?, dew_point(&heavy)?))
    });
    let Some((p, coldest, warmest)) = range.filter(|(_, coldest, warmest)| warmest - coldest > 0.05) else {
        return Some(
            "what a lump holds beyond decane is not known, and may make the dew point warmer".into(),
        );
    };
    let tenths = |value: f64| (10.0 * value).round() / 10.0;
    let [coldest_shown, warmest_shown] =
        [coldest, warmest].map(|t| Temperature.of(tenths(t - ZERO_CELSIUS) + ZERO_CELSIUS));
    let [light, heavy] = LumpSplit::LIGHT_AND_HEAVY.map(|rule| rule.to_string());
    Some(message!(
        "the dew point at {p} moves by {range} with the split, from {coldest_shown} (\"{light}\") to \
         {warmest_shown} (\"{heavy}\"); only an analysis of the heavy ends can settle it",
        p = AbsolutePressure.of(p),
        range = TemperatureDifference.of(tenths(warmest - coldest)),
        coldest_shown,
        light,
        warmest_shown,
        heavy,
    ))
}
