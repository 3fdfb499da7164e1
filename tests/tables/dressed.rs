//! A known table, dressed in random ways, gives the clean result, a refusal or a warning; never a silent difference.

use std::cell::Cell;

use gasworks::Results;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::common::number;
use crate::cycles::CAR;
use crate::{STATION, file_warning, solve};

const CASES: u32 = 600;

/// A word of no language.
fn nonsense() -> impl Strategy<Value = String> {
    proptest::collection::vec(select(&["ku", "zha", "wy", "jo", "qi", "ры", "ξα", "水", "गा"][..]), 2..4)
        .prop_map(|parts| parts.concat())
}

fn join(rows: &[Vec<String>], separator: &str) -> String {
    rows.iter().map(|row| row.join(separator) + "\n").collect()
}

/// Tries the tables of `dressing` on `scenario`. `is_clean` judges the results of one that is read without a doubt.
fn never_silently_different(
    scenario: &str,
    dressing: impl Strategy<Value = String>,
    is_clean: impl Fn(&Results) -> bool,
) {
    let (clean, doubted) = (Cell::new(0), Cell::new(0));
    let config =
        Config { cases: CASES, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&dressing, |table| {
        match solve(scenario, table.as_bytes()) {
            Ok(results) if file_warning(&results).is_none() => {
                prop_assert!(is_clean(&results), "read differently, without a word:\n{table}");
                clean.set(clean.get() + 1);
            }
            _ => doubted.set(doubted.get() + 1),
        }
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
    // A reader that refused everything would pass the test above.
    assert!(clean.get() > CASES / 5 && doubted.get() > CASES / 20, "{clean:?} clean, {doubted:?} doubted");
}

/// Each component's names, mol % and molar mass.
const GAS: [(&[&str], f64, f64); 6] = [
    (&["Methane", "CH4", "Metano", "C1 - Methane", "متان"], 91.5, 16.042_46),
    (&["Ethane", "C2H6", "Этан"], 4.25, 30.069_04),
    (&["Propane", "C3", "Propaan"], 1.5, 44.095_62),
    (&["n-Decane", "nC10"], 0.005, 142.281_68),
    (&["Nitrogen", "N2", "Stickstoff"], 1.745, 28.0134),
    (&["CO2", "Carbon dioxide (CO2)"], 1.0, 44.0095),
];

fn molar_mass() -> f64 {
    GAS.iter().map(|(_, share, mass)| share * mass / 100.0).sum()
}

prop_compose! {
    fn analysis()(
        order in Just((0..GAS.len()).collect::<Vec<_>>()).prop_shuffle(),
        spellings in proptest::array::uniform6(0..5_usize),
        unknown in proptest::array::uniform6(proptest::option::weighted(0.1, nonsense())),
        (header, by_mass, whole) in select(&[
            ("mol %", false, 100.0), ("Line 4", false, 100.0), ("Line 4", false, 1.0), ("% mol", false, 100.0),
            ("mole fraction", false, 1.0), ("Gew.-%", true, 100.0), ("g/100 g", true, 100.0), ("kg/h", true, 730.0),
            ("% WORD", true, 100.0), ("WORD-%", true, 100.0), ("Line 4 (WORD)", true, 100.0),
        ][..]),
        word in nonsense(),
        extra in proptest::option::of((select(&[("Wobbe index", "50.1"), ("Total", "100"), ("WORD", "0.62"), ("WORD", "3500")][..]), 0..7_usize)),
        // A lost cell must move the sum by more than rounding to be noticed.
        lost in proptest::option::weighted(0.1, select(&[0, 1, 2, 4, 5][..])),
        (in_rows, has_title, separator) in (any::<bool>(), any::<bool>(), select(&[",", ";", "\t"][..])),
    ) -> String {
        let line = |&place: &usize| {
            let (names, share, mass) = GAS[place];
            let name = unknown[place].clone().unwrap_or_else(|| names[spellings[place] % names.len()].to_owned());
            let amount = whole * share / 100.0 * if by_mass { mass / molar_mass() } else { 1.0 };
            vec![name, if lost == Some(place) { String::new() } else { format!("{amount:.8}") }]
        };
        let mut lines: Vec<Vec<String>> = order.iter().map(line).collect();
        if let Some(((label, value), place)) = extra {
            lines.insert(place, vec![label.replace("WORD", &word), value.to_owned()]);
        }
        let header = header.replace("WORD", &word);
        let rows = if in_rows {
            let unit = if header == "Line 4" { String::new() } else { format!(" [{header}]") };
            vec![lines.iter().map(|line| line[0].clone() + &unit).collect(), lines.iter().map(|line| line[1].clone()).collect()]
        } else {
            [vec![vec![word.clone(), header]], lines].concat()
        };
        format!("{}{}", if has_title { "Laboratory report\n\n" } else { "" }, join(&rows, separator))
    }
}

#[test]
fn an_analysis() {
    never_silently_different(&format!("gas = {{ file = 'table' }}\n{STATION}"), analysis(), |results| {
        (1e3 * number(&results.cases()[0], "gas.molar_mass") - molar_mass()).abs() < 1e-6
    });
}

/// The flow in kg/h in each hour from 20:00 on 30 January 2025.
const FLOWS: [f64; 8] = [1000.0, 2000.0, 3000.0, 5000.0, 8000.0, 13_000.0, 21_000.0, 34_000.0];

prop_compose! {
    fn log()(
        (header, unit) in select(&[
            ("[kg/h]", 1.0), ("[t/h]", 1e3), ("[1000 kg/h]", 1e3), ("[kg/h] (x1000)", 1e3), ("[kg/h] (x10)", 10.0),
            ("[kg/h] (WORD)", 1e3), ("[kg/hr]", 1.0), ("[kg/WORD]", 24.0),
        ][..]),
        word in nonsense(),
        layout in 0..8,
        is_clock_known in proptest::bool::weighted(0.8),
        flag in proptest::option::weighted(0.4, (select(&["Quality", "Status", "WORD"][..]), select(&[["Good", "Bad"], ["192", "0"], ["OK", "Comm Fail"]][..]), 0..8_usize)),
        lost in proptest::option::weighted(0.3, (0..8_usize, 0..3_usize)),
        (has_second_item, is_reversed) in (proptest::bool::weighted(0.1), proptest::bool::weighted(0.2)),
    ) -> String {
        let mut rows = Vec::new();
        for (row, flow) in FLOWS.iter().enumerate() {
            let (day, hour) = (30 + (20 + row) / 24, (20 + row) % 24);
            let (date, clock) = match layout {
                0 => (format!("2025-01-{day} {hour:02}:00"), "x".to_owned()),
                1 => (format!("202501{day}{hour:02}"), "x".to_owned()),
                2 => (format!("{day}.01.2025"), format!("{hour}")),
                3 => (format!("{day} Januar 2025"), format!("{hour:02}:00-{:02}:00", hour + 1)),
                4 => ("2025-01-30".to_owned(), format!("{hour:02}:00")),
                5 if row % 4 > 0 && !is_reversed => (String::new(), format!("{hour:02}:00")),
                6 => (format!("2025-01-{day}"), format!("{}", hour + 1)),
                _ => (format!("2025-01-{day}"), format!("{hour:02}:00")),
            };
            let is_bad = flag.is_some_and(|(.., bad_row)| bad_row == row);
            let verdict = flag.map_or("", |(_, verdicts, _)| verdicts[usize::from(is_bad)]);
            let mut cells = vec![date, (if is_bad { 0.0 } else { flow / unit }).to_string(), clock, verdict.to_owned(), "north".to_owned()];
            if let Some((_, column)) = lost.filter(|&(lost_row, _)| lost_row == row) {
                cells[column] = "?".to_owned();
            }
            let second = has_second_item.then(|| [&cells[..1], &["7".to_owned()], &cells[2..4], &["south".to_owned()]].concat());
            rows.extend([cells].into_iter().chain(second));
        }
        if is_reversed {
            rows.reverse();
        }
        let names = ["Date", &format!("Q {header}"), if is_clock_known { "Hour" } else { "WORD" }, flag.map_or("Note", |(name, ..)| name), "Site"];
        (names.join(",") + "\n").replace("WORD", &word) + &join(&rows, ",")
    }
}

#[test]
fn a_log() {
    let series = "[series]\nfile = 'table'\ntime = 'Date'\ncolumns.inlet.flow = 'Q'";
    never_silently_different(&format!("gas = 'methane'\n{STATION}{series}"), log(), |results| {
        // Each row that is read is right, and the coverage shows any that is not.
        let is_right = |case: &gasworks::Case| {
            let row = FLOWS.iter().position(|flow| (3600.0 * number(case, "inlet.flow") - flow).abs() < 1e-6);
            let time = row.map(|row| format!("2025-01-{} {:02}:00", 30 + (20 + row) / 24, (20 + row) % 24));
            time == case.text("time").unwrap() && number(case, "duration") == 3600.0
        };
        let coverage = results.summary().number("coverage").unwrap().unwrap();
        results.cases().iter().all(is_right) && (coverage - results.cases().len() as f64 / 8.0).abs() < 1e-12
    });
}

prop_compose! {
    fn cycle()(
        (time, times) in select(&[
            ("time [s]", ["0", "10", "20"]), ("cycSecs", ["5", "15", "25"]), ("t [ms]", ["0", "10000", "20000"]), ("time", ["00:00", "00:10", "00:20"]),
            ("Time", ["23:59:55", "0:00:05", "0:00:15"]), ("WORD", ["0", "10", "20"]), ("time (WORD) [s]", ["0", "100", "200"]), ("distance [m]", ["0", "50", "100"]),
        ][..]),
        (speed, top) in select(&[
            ("speed [km/h]", "36"), ("cycMps", "10"), ("Vitesse (km/h)", "36"), ("WORD [m/s]", "10"), ("speed x10 [km/h]", "360"),
            ("speed (WORD) [m/s]", "36"), ("speed_mps", "10"), ("GPS speed (m/s)", "10"),
        ][..]),
        extra in select(&["Engine speed [rpm]", "Wind speed [m/s]", "Speed limit [km/h]", "Wheel speed [km/h]", "WORD"][..]),
        order in Just(vec![0, 1, 2]).prop_shuffle(),
        word in nonsense(),
    ) -> String {
        let columns = [[time, times[0], times[1], times[2]], [speed, "0", top, "0"], [extra, "3", "50", "7"]];
        let rows: Vec<Vec<String>> = (0..4).map(|row| order.iter().map(|&column| columns[column][row].replace("WORD", &word)).collect()).collect();
        join(&rows, ";")
    }
}

#[test]
fn a_drive_cycle() {
    never_silently_different(&format!("{CAR}cycle = {{ file = 'table' }}"), cycle(), |results| {
        let case = &results.cases()[0];
        (number(case, "car.distance") - 100.0).abs() < 1e-9 && number(case, "car.duration") == 20.0
    });
}
