//! The charts of how far models lie from a baseline.

use crate::outcome::{Deviations, ModelDeviations, Wording};
use crate::report::charts::{Chart, ChartAxis, ChartSeries, SeriesStyle, bars, panels, typeset_message};

/// A panel for each model, with its deviation at each point.
pub(super) fn at_each_point(title: &str, deviations: &Deviations, wording: &Wording) -> Option<Chart> {
    let (name, dimension) = deviations.along;
    let (along, up) = (wording.units.shown(dimension), wording.units.shown(deviations.dimension));
    let style = if deviations.are_curves { SeriesStyle::Marked } else { SeriesStyle::Scatter };
    let panel = |model: &ModelDeviations| {
        let series = deviations.groups.iter().zip(&model.points).map(|(name, points)| {
            let points =
                points.iter().map(|&(place, deviation)| (along.convert(place), up.convert(deviation)));
            ChartSeries::new(typeset_message(name, wording), style, points)
        });
        (ChartAxis::new(model.id, &up.label), series.collect::<Vec<_>>())
    };
    let all: Vec<_> = deviations.models.iter().map(panel).collect();
    let all: Vec<_> = all.iter().map(|(axis, series)| (axis, &series[..])).collect();
    panels(title, &ChartAxis::new(name, &along.label), &all)
}

/// A bar for the mean absolute deviation of each model, the least first.
pub(super) fn ranking(title: &str, deviations: &Deviations, wording: &Wording) -> Option<Chart> {
    let shown = wording.units.shown(deviations.dimension);
    let with_values = deviations.models.iter().filter(|model| model.mean_absolute.is_finite());
    let mut means: Vec<_> =
        with_values.map(|model| (model.id.to_owned(), shown.convert(model.mean_absolute))).collect();
    means.sort_by(|(_, a), (_, b)| a.total_cmp(b));
    bars(title, &ChartAxis::new("mean absolute deviation", &shown.label), &means)
}
