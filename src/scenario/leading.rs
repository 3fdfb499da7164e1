//! Chooses the results that a summary shows first.

use crate::flowsheet::{Flowsheet, Origin, Statistic};
use crate::outcome::{Digest, Layout, Measure};

/// The headline results as positions in `layout.results`, the most informative first. Results that are null, that
/// repeat an input or another result, or that are totals of zero are left out.
pub(super) fn leading_results(sheet: &Flowsheet, layout: &Layout, digest: &Digest) -> Vec<usize> {
    // A result that a study adds or replaces has no origin in the flowsheet.
    let listed =
        |index: usize| sheet.origins.get(index).filter(|_| sheet.columns[index] == layout.results[index]);
    // While a tank empties, the statistics of a result take its place.
    let origin = |index: usize| match listed(index) {
        Some(Origin::Statistic { of, .. }) => sheet.origins.get(*of),
        other => other,
    };
    let mut leading: Vec<usize> = Vec::new();
    for (index, column) in layout.results.iter().enumerate().filter(|(_, column)| column.headline) {
        let extremes = digest.extremes[index];
        let is_total = matches!(origin(index), Some(Origin::Total(_)));
        let is_hidden_at_zero = matches!(origin(index), Some(Origin::Destruction { .. })) || is_total;
        let repeats = is_total && leading.iter().any(|&other| digest.extremes[other] == extremes);
        let is_input = layout.inputs.iter().any(|input| input.path == column.path);
        let is_null = extremes[0].is_nan() && !(is_total && column.path.ends_with("payback"));
        let is_momentary = listed(index).and(sheet.statistic(index, Statistic::Max)).is_some();
        if !(is_null || is_momentary || is_input || repeats || (is_hidden_at_zero && extremes == [0.0; 2])) {
            leading.push(index);
        }
    }
    // A result that is the same in every case of a study comes last.
    let is_constant =
        |index: usize| digest.cases > 1 && digest.extremes[index][0] == digest.extremes[index][1];
    let rank = |index: usize| match origin(index) {
        _ if is_constant(index) => usize::MAX,
        None | Some(Origin::Input(_) | Origin::Stream { .. }) => 0,
        Some(Origin::Total(total)) if total.compares_with_valves() => 1,
        // Each unit's first headline comes before any unit's second.
        Some(&Origin::Own { unit, .. }) => {
            let is_earlier = |&&other: &&usize| {
                other < index
                    && !is_constant(other)
                    && matches!(origin(other), Some(&Origin::Own { unit: of, .. }) if of == unit)
            };
            let is_word = !matches!(layout.results[index].measure, Measure::Quantity(_));
            1 + 2 * leading.iter().filter(is_earlier).count() + usize::from(is_word)
        }
        Some(Origin::Destruction { unit }) if sheet.units[*unit].maintain.is_none() => 2,
        Some(Origin::Gas(_)) => 3,
        Some(Origin::Total(_)) => 4,
        _ => 6,
    };
    let is_solved_for = |index: usize| {
        sheet.specs.iter().any(|spec| sheet.inputs.path(spec.vary) == layout.results[index].path)
    };
    let mut ranked = leading.clone();
    ranked.sort_by_key(|&index| (!is_solved_for(index), rank(index)));
    ranked
}
