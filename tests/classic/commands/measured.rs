//! `gasworks compare` on the measured sets.

use super::{TempDir, result};
use crate::{assert_near, data, data_rows};

/// The deviations are pyaga8's, in per cent to three decimals.
#[test]
#[ignore = "reads GASWORKS_DATA"]
fn detail_and_gerg_deviate_from_each_set_as_in_another_program() {
    let rows = data_rows("measured/deviations.csv");
    assert_eq!(rows.len(), 31);
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let file = data("measured").join(&rows[0][0]);
        let cases = TempDir::new()
            .cases(&format!("compare --measured '{}' --eos aga8,gerg-2008 --by-set", file.display()));
        assert_eq!(cases.len(), 2 * rows.len());
        for row in rows {
            for (eos, column) in [("aga8", 7), ("gerg-2008", 9)] {
                let case =
                    cases.iter().find(|case| case["inputs"]["set"] == row[1] && case["inputs"]["eos"] == eos);
                let (case, number) = (case.unwrap(), |column: usize| row[column].parse::<f64>().unwrap());
                assert_eq!(result(case, "points"), number(2), "{eos} on {}", row[1]);
                assert_near(100.0 * result(case, "mean_absolute"), number(column), 5e-4, (eos, &row[1]));
                assert_near(100.0 * result(case, "maximum"), number(column + 1), 5e-4, (eos, &row[1]));
            }
        }
    }
}

/// Bukacek's correlation is 7.3 % off these points.
#[test]
#[ignore = "reads GASWORKS_DATA"]
fn the_water_in_saturated_methane() {
    let cases = TempDir::new()
        .cases(&format!("compare --measured '{}'", data("measured/water_content.csv").display()));
    assert_eq!(result(&cases[0], "points"), 68.0);
    assert_near(100.0 * result(&cases[0], "mean_absolute"), 6.05, 0.01, "an independent implementation");
}

/// The page lists a command for each column of its table.
#[test]
#[ignore = "reads GASWORKS_DATA"]
fn the_table_of_the_validation_page_is_current() {
    let page = include_str!("../../../docs/validation.md");
    let rows =
        page.lines().skip_while(|line| !line.starts_with("| model |")).take_while(|line| !line.is_empty());
    let rows: Vec<Vec<&str>> = rows.skip(2).map(|line| line.split('|').map(str::trim).collect()).collect();
    let commands = page.lines().filter_map(|line| line.strip_prefix("gasworks compare --measured $DATA/"));
    let commands: Vec<&str> = commands.take(rows[0].len() - 3).collect();
    assert_eq!((rows.len(), commands.len()), (28, 7));
    for (column, command) in commands.into_iter().enumerate() {
        let (file, options) = command.split_once(' ').unwrap_or((command, ""));
        let json = TempDir::new().json(&format!("compare --measured '{}' {options}", data(file).display()));
        let scale = if json["units"]["bias"] == "K" { 1.0 } else { 100.0 };
        for row in &rows {
            let mut cases = json["cases"].as_array().unwrap().iter();
            let case = cases.find(|case| case["inputs"]["eos"] == row[1].trim_matches('`'));
            let cell = case.filter(|case| result(case, "points") > 0.0).map_or(String::new(), |case| {
                let (mean, points) = (scale * result(case, "mean_absolute"), result(case, "points"));
                let is_whole = result(case, "refused") == 0.0 && options.is_empty();
                if is_whole { format!("{mean:.2}") } else { format!("{mean:.2} ({points})") }
            });
            assert_eq!(row[column + 2], cell, "{} by {command}", row[1]);
        }
    }
}
