//! The tables and charts of a series.

use super::principal;
use super::tally::{Extreme, SeriesTotals, TimeSum, is_appraisal, seconds};
use super::timeline::SECOND;
use crate::outcome::{
    Figure, Measure, Message, Plot, PlotShape, ResultTable, TableCell, Warning, WarningCode, message,
};
use crate::quantity::Dimension::{Heat, Hours, Percent};
use crate::quantity::significant;
use crate::study::Findings;
use crate::study::survey::dimension_of;

/// The most points of a profile: two a day over a year.
const PROFILE_POINTS: i64 = 730;
const DURATION_POINTS: usize = 200;
/// A peak of this many times the usual one is doubted.
const SPIKE: f64 = 2.0;

pub(super) fn add(tally: &SeriesTotals, findings: &mut Findings) {
    let (series, sheet) = (tally.series, tally.sheet);
    let [months, years] = periods(tally, findings);
    let curves: Vec<_> = tally.traces.iter().map(|trace| duration_curve(tally, trace)).collect();
    let listings = [
        years,
        appraisal(tally, &findings.summary),
        heaters(tally, &curves),
        months,
        extremes(tally),
        breaches(tally),
    ];
    findings.tables.extend(listings.into_iter().filter(|listing| !listing.rows.is_empty()));

    for ((&column, trace), curve) in series.charted.iter().zip(&tally.traces).zip(curves) {
        let TimeSum { least, most, .. } = tally.sums[column];
        findings.warnings.extend(spike(tally, column, &curve));
        if most.value > least.value {
            let path = &sheet.columns[column].path;
            let of = dimension_of(&sheet.columns[column]);
            let shape = PlotShape::Profile(profile(tally, trace));
            findings.plots.push(Plot::new(
                &format!("profile-{path}"),
                path,
                |result| format!("{result} over time"),
                of,
                shape,
            ));
            let shape = PlotShape::Lines {
                x: ("Time at or above".to_owned(), Hours),
                lines: vec![(String::new(), curve)],
            };
            findings.plots.push(Plot::new(
                &format!("duration-{path}"),
                path,
                |result| format!("Duration curve of {result}"),
                of,
                shape,
            ));
        }
    }
    let [covered, duration, rest] =
        [tally.covered, tally.duration(), tally.at_rest].map(|time| Hours.of(time));
    let share = Percent.of(tally.covered / tally.duration());
    let rest =
        if tally.at_rest > 0.0 { message!(", of which {rest} at rest", rest) } else { Message::default() };
    findings.notes.push(message!(
        "The totals cover {share} of {duration}: {covered}{rest}.",
        share,
        duration,
        covered,
        rest
    ));

    for kind in tally.trouble.kinds.iter().filter(|kind| kind.first.code == WarningCode::HeaterLimit) {
        let heater = &kind.first.at;
        findings.notes.push(
            format!("`{heater}` reaches its limit, so its peak duty may be less than is needed.").into(),
        );
    }

    if let Some(&column) = series.charted.iter().find(|&&column| tally.sums[column].most.value > 0.0) {
        let row = tally.sums[column].most.row;
        let caption = format!("the peak of {}, at {}", sheet.columns[column].path, series.record.start(row));
        let values = series.record.slots.iter().copied().zip(series.record.values(row).iter().cloned());
        findings.focus = Some((caption, values.collect()));
    }
}

/// The value of a duration curve that is passed for 1 % of the time.
fn usual_peak(curve: &[(f64, f64)]) -> f64 {
    curve.get(DURATION_POINTS / 100).map_or(f64::NAN, |&(_, value)| value)
}

/// Warns of a peak so far above the rest that it may be a meter's fault. It would size and price the plant.
fn spike(tally: &SeriesTotals, column: usize, curve: &[(f64, f64)]) -> Option<Warning> {
    let (Extreme { value: peak, row }, usual, column) =
        (tally.sums[column].most, usual_peak(curve), &tally.sheet.columns[column]);
    (dimension_of(column).over_time().is_some() && usual > 0.0 && peak > SPIKE * usual).then(|| {
        let (line, times) = (tally.series.record.spans[row].row, significant(peak / usual, 2));
        let message = format!(
            "line {line} has {times} times the `{}` that is enough for 99 % of the time; if it is a \
             faulty reading, so are the peak and any capital priced per kW",
            column.path
        );
        Warning::new(WarningCode::Spike, "series", message)
    })
}

/// A month or a year.
#[derive(Clone)]
struct Period {
    name: String,
    duration: f64,
    covered: f64,
    sums: Vec<TimeSum>,
}

/// The tables by month and by year, and the same numbers as figures such as `total.duty.total.2025-01`.
fn periods(tally: &SeriesTotals, findings: &mut Findings) -> [ResultTable; 2] {
    let (series, sheet) = (tally.series, tally.sheet);
    let (mut months, mut years) = (Vec::new(), Vec::<Period>::new());
    for (month, (covered, sums)) in
        series.record.months.iter().zip(&tally.months).filter(|_| !series.record.is_elapsed)
    {
        let duration = seconds(month.end - month.start);
        let period = Period { name: month.year.to_string(), duration, covered: *covered, sums: sums.clone() };
        months.push(Period { name: format!("{}-{:02}", month.year, month.month), ..period.clone() });
        match years.last_mut().filter(|year| year.name == period.name) {
            Some(year) => {
                (year.duration, year.covered) = (year.duration + duration, year.covered + covered);
                year.sums.iter_mut().zip(sums).for_each(|(sum, other)| *sum = sum.join(other));
            }
            None => years.push(period),
        }
    }
    [("month", months), ("year", years)].map(|(unit, periods)| {
        let mut rows = Vec::new();
        for Period { name, duration, covered, sums } in periods {
            let mut row = vec![TableCell::text(&name), TableCell::Number(covered / duration, Percent)];
            findings.summary.push(Figure::new(format!("coverage.{name}"), Percent, covered / duration));
            for (sum, (column, _)) in sums.iter().zip(&series.monthly) {
                let column = &sheet.columns[*column];
                let rate = dimension_of(column).over_time();
                let (value, dimension) =
                    rate.map_or((sum.mean(), dimension_of(column)), |amount| (sum.total(), amount));
                row.push(TableCell::Number(value, dimension));
                findings.summary.push(Figure::new(format!("{}.{name}", principal(column)), dimension, value));
            }
            rows.push(row);
        }
        let headings = series.monthly.iter().map(|(_, heading)| heading.as_str());
        let headers: Vec<&str> = [unit, "coverage"].into_iter().chain(headings).collect();
        ResultTable::new(&format!("{unit}s"), format!("By {unit}"), &headers, rows)
    })
}

/// When an extreme occurs; nothing if it does not exist.
fn when(tally: &SeriesTotals, Extreme { value, row }: Extreme) -> TableCell {
    TableCell::Text(if value.is_nan() { String::new() } else { tally.series.record.start(row) })
}

fn heaters(tally: &SeriesTotals, curves: &[Vec<(f64, f64)>]) -> ResultTable {
    let row = |&column: &usize| {
        let sum = &tally.sums[column];
        let curve =
            tally.series.charted.iter().position(|&charted| charted == column).map(|nth| &curves[nth]);
        vec![
            TableCell::text(tally.sheet.unit_of(column).map_or("", |unit| tally.sheet.name(unit))),
            TableCell::Number(sum.most.value, Heat),
            when(tally, sum.most),
            TableCell::Number(curve.map_or(f64::NAN, |curve| usual_peak(curve)), Heat),
            TableCell::Number(sum.total() / sum.most.value, Hours),
        ]
    };
    let headers = ["heater", "peak duty", "at", "enough for 99 % of the time", "equivalent full-load hours"];
    ResultTable::new(
        "heaters",
        "The duty that sizes each heater",
        &headers,
        tally.series.duties.iter().map(row).collect(),
    )
}

fn extremes(tally: &SeriesTotals) -> ResultTable {
    let row = |&column: &usize| {
        let (sum, column) = (&tally.sums[column], &tally.sheet.columns[column]);
        let [mean, min, max] = [sum.mean(), sum.least.value, sum.most.value]
            .map(|value| TableCell::Number(value, dimension_of(column)));
        vec![TableCell::text(&column.path), mean, min, max, when(tally, sum.least), when(tally, sum.most)]
    };
    let headers = ["result", "mean", "min", "max", "min at", "max at"];
    let rows = tally.series.shown.iter().map(row).collect();
    let listing = ResultTable::new("extremes", "Means and extremes", &headers, rows);
    // A station's answer is its totals; a terminal has room for these only if they were asked for.
    ResultTable { brief: if tally.series.is_billed { 0 } else { listing.brief }, ..listing }
}

fn breaches(tally: &SeriesTotals) -> ResultTable {
    let row = |what: String, time: f64, rows: u64| {
        vec![
            TableCell::Text(what),
            TableCell::Number(time, Hours),
            TableCell::Number(time / tally.covered, Percent),
            TableCell::count(rows),
        ]
    };
    let conditions = tally.series.conditions.iter().zip(&tally.breaches);
    let conditions = conditions.map(|(condition, &(time, rows))| row(condition.text.clone(), time, rows));
    let warnings = tally
        .trouble
        .kinds
        .iter()
        .filter(|kind| &*kind.first.at != "gas" || kind.cases < tally.trouble.solved);
    let warnings = warnings.map(|kind| {
        row(format!("warning: {} at {}", kind.first.code, kind.first.at), kind.weight, kind.cases)
    });
    let headers = ["condition", "time", "share", "rows"];
    ResultTable::new("breaches", "Time in breach", &headers, conditions.chain(warnings).collect())
}

fn appraisal(tally: &SeriesTotals, summary: &[Figure]) -> ResultTable {
    let row = |figure: &Figure| {
        let column = tally.sheet.columns.iter().position(|column| column.path == figure.path);
        let Measure::Quantity(dimension) = figure.measure else { return None };
        let row = vec![TableCell::text(&figure.path), TableCell::Number(figure.value, dimension)];
        column.is_some_and(|column| is_appraisal(tally.sheet, column)).then_some(row)
    };
    let has_capital = summary.iter().any(|figure| figure.path == "total.capital");
    let upkeep = if has_capital { "; the saving is after maintenance" } else { "" };
    let title = format!("If every year is like the time covered{upkeep}");
    ResultTable::new("appraisal", title, &["result", "value"], summary.iter().filter_map(row).collect())
}

/// The value that is reached or passed for each of evenly spaced times, from the peak down.
fn duration_curve(tally: &SeriesTotals, trace: &[f32]) -> Vec<(f64, f64)> {
    let spans = &tally.series.record.spans;
    let mut rows: Vec<u32> = (0..trace.len() as u32).filter(|&row| !trace[row as usize].is_nan()).collect();
    rows.sort_unstable_by(|&one, &other| trace[other as usize].total_cmp(&trace[one as usize]));
    let whole: i64 = rows.iter().map(|&row| spans[row as usize].length).sum();
    let (mut curve, mut passed) = (Vec::new(), 0);
    for row in rows {
        passed += spans[row as usize].length;
        let next = |curve: &Vec<_>| whole * curve.len() as i64 / DURATION_POINTS as i64;
        while curve.len() <= DURATION_POINTS && (next(&curve) < passed || passed == whole) {
            curve.push((seconds(next(&curve)), f64::from(trace[row as usize])));
        }
    }
    curve
}

/// The least, mean and greatest value in each of equal stretches of time.
fn profile(tally: &SeriesTotals, trace: &[f32]) -> Vec<(f64, [f64; 3])> {
    let spans = &tally.series.record.spans;
    let (first, last) = (spans[0], spans[spans.len() - 1]);
    let width = (last.end() - first.start) / PROFILE_POINTS + 1;
    let mut sums = vec![TimeSum::EMPTY; PROFILE_POINTS as usize];
    for (span, &value) in spans.iter().zip(trace) {
        let (start, end) = (span.start - first.start, span.end() - first.start);
        for stretch in (start / width..PROFILE_POINTS).take_while(|stretch| stretch * width < end) {
            let time = end.min((stretch + 1) * width) - start.max(stretch * width);
            sums[stretch as usize].add(f64::from(value), seconds(time), 0);
        }
    }
    let origin = first.start + i64::from(first.offset) * SECOND + width / 2;
    let point = |(sum, stretch): (&TimeSum, i64)| {
        (seconds(origin + stretch * width), [sum.least.value, sum.mean(), sum.most.value])
    };
    sums.iter().zip(0..).map(point).collect()
}
