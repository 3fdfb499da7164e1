//! The layouts, clocks, flags and headers of operators' logs. Each expected mass is a sum of flows times hours.

use gasworks::Results;

use crate::common::{assert_close, number};
use crate::{STATION, assert_refused, file_warning, sample, solve};

const HOUR: f64 = 3600.0;

/// Reads a log whose column `Q` is the flow, unless `keys` has `columns` of its own.
fn read(table: &[u8], time: &str, keys: &str) -> Result<Results, String> {
    let columns = if keys.contains("columns") { "" } else { "columns = { inlet.flow = 'Q' }" };
    let time = if time.starts_with(['[', '{']) { time.to_owned() } else { format!("'{time}'") };
    let station = STATION.replace("1.7 MPa", "0.5 MPa");
    solve(
        &format!("gas = 'methane'\n{station}[series]\nfile = 'table'\ntime = {time}\n{columns}\n{keys}"),
        table,
    )
}

fn read_sample(name: &str, time: &str, keys: &str) -> Result<Results, String> {
    read(&sample(&format!("logs/{name}")), time, keys)
}

fn figure(results: &Results, path: &str) -> f64 {
    results.summary().number(path).unwrap().unwrap()
}

fn starts(results: &Results) -> Vec<String> {
    results.cases().iter().map(|case| case.text("time").unwrap().unwrap()).collect()
}

/// The first row of a log of two, whose last column has this header and is read as `path`.
fn headed(path: &str, header: &str, unit: &str) -> Result<Results, String> {
    let unit = if unit.is_empty() { String::new() } else { format!(", unit = '{unit}'") };
    let table = format!("Time;{header}\n2025-01-01;45\n2025-01-02;45\n");
    read(table.as_bytes(), "Time", &format!("columns.inlet.{path} = {{ column = '{header}'{unit} }}"))
}

#[test]
fn times_in_every_layout() {
    for (name, time, keys, first, hours, kilograms) in [
        ("compact-hour.csv", "Time", "", "2025-01-01 06:00", 3.0, 6.0 * HOUR),
        ("hour-range.csv", "Date", "", "2025-01-01 06:00", 4.0, 10.0 * HOUR),
        ("elapsed-seconds.csv", "Time", "", "36000 s", 0.05, 360.0),
        ("clock-apart.csv", "Date", "", "2025-01-30 06:00", 62.0, (36.0 + 13.0 * 5.0) * HOUR),
        (
            "german-months.csv",
            "Time",
            "",
            "2025-02-01 00:00",
            119.0,
            (28.0 + 62.0 + 90.0 + 120.0) * 24.0 * HOUR,
        ),
        ("date-once-a-day.csv", "date", "", "2025-01-01 00:00", 48.0, 835_200.0),
        ("merged-date.xlsx", "date", "", "2025-01-01 00:00", 48.0, 835_200.0),
        (
            "no-midnight.csv",
            "date",
            "time_zone = 'Asia/Tehran'",
            "2021-03-19 00:00+03:30",
            167.0,
            1_346_400.0,
        ),
        (
            "gas-day.csv",
            "Gas day",
            "day_starts = '06:00'",
            "2025-01-31 06:00",
            30.0,
            (12.0 + 6.0 * 9.0) * HOUR,
        ),
        (
            "hour-number.csv",
            "Date",
            "hour_numbers = 'ending'",
            "2025-01-30 00:00",
            27.0,
            (3.0 + 6.0 * 22.0 + 9.0) * HOUR,
        ),
        (
            "long-form.csv",
            "Time",
            "where = { Item = 'south' }\ncolumns.inlet.flow = { column = 'Value', unit = 'kg/h' }",
            "2025-01-01 00:00",
            48.0,
            2400.0,
        ),
    ] {
        let results = read_sample(name, time, keys).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!(
            (starts(&results)[0].as_str(), file_warning(&results), figure(&results, "coverage")),
            (first, None, 1.0),
            "{name}"
        );
        let hours = if name == "german-months.csv" { 24.0 * hours } else { hours };
        assert_close(figure(&results, "series.duration"), hours * HOUR, 1e-12);
        assert_close(figure(&results, "inlet.flow.total"), kilograms, 1e-9);
    }
}

#[test]
fn a_layout_in_doubt_is_asked_about_with_its_key() {
    assert_refused(read_sample("gas-day.csv", "Gas day", ""), &["`day_starts = \"06:00\"`"]);
    let value = "columns.inlet.flow = { column = 'Value', unit = 'kg/s' }";
    assert_refused(
        read_sample("long-form.csv", "Time", value),
        &["same time", "`where = { Item = \"north\" }`"],
    );
    assert!(
        file_warning(&read_sample("hour-number.csv", "Date", "").unwrap()).unwrap().contains("`hour_numbers")
    );

    let finnish = b"Pvm,Tunti,Q [kg/s]\n2025-01-01,0,1\n2025-01-01,1,2\n2025-01-01,2,3\n";
    assert_refused(read(finnish, "Pvm", ""), &["`time = [\"Pvm\", \"Tunti\"]`"]);
    assert_close(
        figure(&read(finnish, "['Pvm', 'Tunti']", "").unwrap(), "inlet.flow.total"),
        6.0 * HOUR,
        1e-9,
    );

    let daily = b"Date,Q [kg/s],Peak at\n2025-01-01,1,18:00\n2025-01-02,1,07:00\n";
    assert!(file_warning(&read(daily, "Date", "").unwrap()).unwrap().contains("`time = [\"Date\"]`"));
    assert_eq!(file_warning(&read(daily, "['Date']", "").unwrap()), None);
}

#[test]
fn numbered_hours_follow_the_gas_day_and_the_clocks() {
    let day =
        |date: &str, hours: u32| (1..=hours).map(|hour| format!("{date},{hour},1\n")).collect::<String>();
    let table = format!("Gas day,Hour,Q [kg/s]\n{}{}", day("2025-10-25", 25), day("2025-10-26", 24));
    let results =
        read(table.as_bytes(), "Gas day", "day_starts = '06:00'\ntime_zone = 'Europe/Berlin'").unwrap();
    assert!(results.cases().iter().all(|case| number(case, "duration") == HOUR));
    assert_eq!(
        [0, 25].map(|row| starts(&results).remove(row)),
        ["2025-10-25 06:00+02:00", "2025-10-26 06:00+01:00"]
    );
}

#[test]
fn an_offset_is_no_range() {
    let table = b"Time,Q [kg/s]\n2025-01-01 06:00-07:00,1\n2025-01-01 07:00-07:00,1\n";
    assert_eq!(
        starts(&read(table, "Time", "").unwrap()),
        ["2025-01-01 06:00-07:00", "2025-01-01 07:00-07:00"]
    );
}

#[test]
fn rows_of_bad_quality_are_not_a_station_at_rest() {
    let flagged = |header: &str, [good, bad]: [&str; 2], keys: &str| {
        read(
            format!("Time,Q [kg/s],{header}\n2025-01-01,2,{good}\n2025-01-02,0,{bad}\n").as_bytes(),
            "Time",
            keys,
        )
    };
    for results in [
        read_sample("quality-words.csv", "Time", ""),
        read_sample("quality-codes.csv", "Time", ""),
        flagged("Valid", ["TRUE", "FALSE"], ""),
        flagged("Questionable", ["False", "True"], ""),
        flagged("StatusCode", ["0", "2147483648"], ""),
        flagged("Qualität", ["gut", "ungültig"], ""),
        flagged("Laatu", ["7", "3"], "quality = { column = 'Laatu', good = [7] }"),
    ] {
        let results = results.unwrap();
        assert_eq!(
            (figure(&results, "coverage"), figure(&results, "series.at_rest"), file_warning(&results)),
            (0.5, 0.0, None)
        );
    }
    assert_refused(flagged("Quality", ["1", "0"], ""), &["`quality = { column = \"Quality\""]);
    assert!(file_warning(&flagged("Laatu", ["192", "0"], "").unwrap()).unwrap().contains("`quality ="));
    assert_eq!(
        figure(&flagged("Status", ["Good", "Fault"], "ignore = ['Status']").unwrap(), "coverage"),
        1.0
    );
}

#[test]
fn coverage_counts_every_row_but_no_summary() {
    let coverage = |rows: &str| {
        figure(&read(format!("Time,Q [kg/s]\n{rows}").as_bytes(), "Time", "").unwrap(), "coverage")
    };
    assert_eq!(coverage("?,1\n2025-01-02,1\n2025-01-03,1\n-,-\n"), 0.5);
    assert_eq!(coverage("01-Feb-25,1\n01-maalis-25,1\n01-Apr-25,1\n01-touko-25,1\n"), 0.5);
    assert_eq!(coverage("2025-01-02,1\n2025-01-03,1\nAverage,1\nEnd of report\n"), 1.0);
}

#[test]
fn the_words_of_a_header_are_applied() {
    let first = |results: Result<Results, String>, path: &str| {
        let results = results.unwrap();
        assert_eq!(file_warning(&results), None);
        number(&results.cases()[0], path)
    };
    let factor = read_sample("factor-in-name.csv", "date", "columns.inlet.flow = 'Q (x1000)'");
    assert_close(first(factor, "inlet.standard_flow"), 12.5, 1e-9);
    for header in [
        "Q x 1000 [Sm3/h]",
        "Q in thousands (Sm3/h)",
        "Q [Sm3/h] (×1000)",
        "Q [1000 Sm3/h]",
        "Q (10³) [Sm3/h]",
        "Q_kSm3_h",
    ] {
        assert_close(first(headed("flow", header, ""), "inlet.standard_flow"), 12.5, 1e-9);
    }
    assert_close(first(headed("flow", "FT 103 Sm3/h", ""), "inlet.standard_flow"), 0.0125, 1e-9);
    let gauge = read_sample("gauge-in-name.csv", "Time", "columns.inlet.pressure = 'Gauge pressure'");
    assert_close(first(gauge, "inlet.pressure"), 901_325.0, 1e-12);
    for header in [
        "Überdruck [bar]",
        "P (g) [bar]",
        "P [bar] (gauge)",
        "P [barü]",
        "Pression relative (bar)",
        "P_bar_g",
    ] {
        assert_close(first(headed("pressure", header, ""), "inlet.pressure"), 4_601_325.0, 1e-12);
    }
    assert_close(
        first(read_sample("kg-per-cm2.csv", "Time", "columns.inlet.pressure = 'P'"), "inlet.pressure"),
        5.985e6,
        1e-4,
    );
}

#[test]
fn the_words_that_are_unclear_are_asked_about_and_a_stated_unit_settles_them() {
    for (path, header) in [
        ("pressure", "P x10 [bar]"),
        ("pressure", "P (psi) [bar]"),
        ("flow", "Q/1000 [Sm3/h]"),
        ("flow", "Q 1000 Sm3/h"),
    ] {
        assert_refused(headed(path, header, ""), &["`columns`", "unit = "]);
    }
    assert_close(
        number(&headed("pressure", "P x10 [bar]", "10 bar").unwrap().cases()[0], "inlet.pressure"),
        4.5e7,
        1e-12,
    );
    assert_refused(headed("flow", "Q (x1000)", "Sm3/h"), &["but `unit` says"]);
    assert!(
        file_warning(&headed("pressure", "P (ylipaine) [bar]", "").unwrap()).unwrap().contains("`ylipaine`")
    );
    assert_eq!(file_warning(&headed("pressure", "P (ylipaine) [bar]", "barg").unwrap()), None);
}

#[test]
fn an_energy_flow_is_on_the_gross_calorific_value() {
    // ISO 6976 gives methane 890.58 kJ/mol and 16.04246 g/mol.
    let results = read_sample("energy-flow.csv", "Time", "").unwrap();
    assert_close(number(&results.cases()[0], "inlet.flow"), 5e7 / 890_580.0 * 0.016_042_46, 1e-4);
    assert_refused(headed("flow", "Q net [MW]", ""), &["net calorific value"]);
}

#[test]
fn a_column_of_a_component_is_not_passed_over_in_silence() {
    let table = b"Time,Q [kg/s],H2 [%]\n2025-01-01,1,0\n2025-01-02,1,20\n";
    assert!(file_warning(&read(table, "Time", "").unwrap()).unwrap().contains("`H2 [%]`"));
    assert_eq!(file_warning(&read(table, "Time", "ignore = ['H2']").unwrap()), None);
}

#[test]
fn an_unknown_abbreviation_before_the_unit_is_doubted() {
    for (input, header) in [("flow", "Q tys. [Nm3/h]"), ("flow", "Q xyz. [kg/h]"), ("pressure", "P_g [bar]")]
    {
        assert!(
            file_warning(&headed(input, header, "").unwrap()).unwrap().contains("not understood"),
            "{header}"
        );
    }
    assert_eq!(file_warning(&headed("pressure", "Inlet press. [bar]", "").unwrap()), None);
}

#[test]
fn the_half_of_the_day_in_its_own_column_is_doubted() {
    let series = "[series]\nfile = 'table'\ntime = 'Time'\ncolumns.inlet.flow = 'Q'";
    let log = b"Time,Half,Q [kg/s]\n2025-01-01 01:00,AM,1\n2025-01-01 02:00,PM,1\n";
    let results = solve(&format!("gas = 'methane'\n{STATION}{series}"), log).unwrap();
    assert!(file_warning(&results).unwrap().contains("`Half`"));
}

#[test]
fn an_energy_flow_needs_a_gas_that_burns() {
    let plant = "inlet = { pressure = '5 bar', temperature = '10 degC', flow = '1 MW' }\n\
                 unit = [{ name = 'valve', type = 'valve', outlet_pressure = '4 bar' }]";
    let run = |gas: &str| solve(&format!("gas = '{gas}'\n{plant}"), b"").unwrap();
    assert_close(number(&run("kangan").cases()[0], "valve.energy_flow"), 1e6, 1e-12);
    assert!(run("N2=100").cases()[0].error().unwrap().to_string().contains("does not burn"));
}

#[test]
fn each_tag_may_have_its_own_verdicts() {
    let log = b"Time,FT [kg/s],PT Q,FT Q\n2025-01-01 00:00,1,Good,Good\n2025-01-01 01:00,2,Bad,Good\n\
                2025-01-01 02:00,9999,Good,Comm Fail\n2025-01-01 03:00,4,Good,Manual\n";
    let read = |keys: &str| {
        let series = "[series]\nfile = 'table'\ntime = 'Time'\ncolumns.inlet.flow = 'FT'";
        solve(&format!("gas = 'methane'\n{STATION}{series}\n{keys}"), log).unwrap()
    };
    let both = read("");
    assert_eq!(both.cases().iter().map(|case| number(case, "inlet.flow")).collect::<Vec<_>>(), [1.0, 4.0]);
    assert!(file_warning(&both).unwrap().contains("`Manual`"));
    let one = read("quality = { column = 'PT Q', good = ['Good'] }");
    assert!(file_warning(&one).unwrap().contains("`FT Q` marks rows as bad too"));
}
