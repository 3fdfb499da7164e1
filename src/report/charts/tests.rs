use super::*;

/// One chart of each kind, with this name and these values in every place that takes them.
fn every_kind(name: &str, values: &[f64]) -> Vec<Option<Chart>> {
    let axis = ChartAxis::new(name, "degC");
    let points = || values.iter().copied().zip(values.iter().copied());
    let styles = [
        SeriesStyle::Line,
        SeriesStyle::Dashed,
        SeriesStyle::Marked,
        SeriesStyle::Scatter,
        SeriesStyle::Area,
    ];
    let series =
        styles.map(|style| ChartSeries::new(name, style, points()).labelled((values[0], values[0]), name));
    let named: Vec<(String, f64)> = values.iter().map(|&value| (name.to_owned(), value)).collect();
    let swings: Vec<_> = values.iter().map(|&value| (name.to_owned(), [-value - 1.0, value])).collect();
    let bins: Vec<_> = values.iter().take(100).map(|&value| (value, value, value)).collect();
    let side =
        |count: usize| Categories { axis: axis.clone(), labels: vec![name.to_owned(); count], ends: None };
    let cells = &values[..values.len().min(1000)];
    let spacings = [Spacing::Linear, Spacing::FromZero, Spacing::Logarithmic, Spacing::Dates];
    let mut charts =
        spacings.map(|spacing| lines(name, &axis.clone().spaced(spacing), &axis, &series)).to_vec();
    charts.extend([
        bars(name, &axis, &named),
        tornado(name, &axis, 0.0, &swings, [name, name]),
        histogram(name, &axis, &axis, &bins, &named[..1]),
        heat_map(name, &side(cells.len()), &side(1), &axis, cells),
    ]);
    charts
}

#[test]
fn names_stay_text() {
    for chart in every_kind("<a>$x^2$\u{1}", &[1.0, 2.0]) {
        let svg = chart.unwrap().svg;
        assert!(svg.contains("&lt;a&gt;$x^2$") && !svg.contains("<a>") && !svg.contains('\u{1}'), "{svg}");
    }
}

#[test]
fn any_values_give_a_small_valid_chart_or_none() {
    let many: Vec<f64> = (0..200_000).map(|index| f64::from(index).sin()).collect();
    let odd: [&[f64]; 6] =
        [&[0.0], &[5.0, 5.0 + 1e-13], &[1e-300, 1e29], &[-1e29, f64::NAN, 1e300], &[1e-12, 3e-12], &many];
    for values in odd {
        for chart in every_kind("x", values) {
            let svg = chart.unwrap().svg;
            assert!(
                svg.len() < 200_000 && !svg.contains("NaN") && !svg.contains("inf"),
                "{:?}",
                &values[..1]
            );
        }
    }
    assert!(every_kind("x", &[f64::NAN]).iter().all(Option::is_none));
}

#[test]
fn ticks_are_round_and_cover_the_data() {
    let labels = |spacing, low: f64, high: f64| {
        let ruler = axis::Ruler::new(spacing, [low, high].into_iter(), 600.0, true).unwrap();
        ruler.ticks.into_iter().map(|tick| tick.label).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(labels(Spacing::Linear, -0.3, 1.2), "−0.4 −0.2 0.0 0.2 0.4 0.6 0.8 1.0 1.2");
    assert_eq!(labels(Spacing::Logarithmic, 0.3, 40.0), "0.2 0.5 1 2 5 10 20 50");
    // The first half of 2025.
    assert_eq!(labels(Spacing::Dates, 1_735_689_600.0, 1_751_328_000.0), "Jan 2025 Feb Mar Apr May Jun Jul");
    assert_eq!(figure(-1_234_567.8, 4), "−1\u{202f}234\u{202f}568");
}
