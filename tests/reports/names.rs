//! A user's text stays text in every file, and never chooses where a file is written.

use calamine::{Data, Reader, Xlsx, open_workbook};

use crate::{Run, STATION};

const GASES: [&str; 5] = ["<script>alert(1)</script>", "=1+1", "../x", "@SUM(A1)", "\"><svg onload=x>"];

/// A sweep over [`GASES`], with such names for the title and the units too.
fn run() -> Run {
    let rows = GASES
        .iter()
        .zip(1..)
        .map(|(name, ethane)| format!("\"{}\",{},{ethane}\n", name.replace('"', "\"\""), 100 - ethane));
    let table = format!("name,methane,ethane\n{}", rows.collect::<String>());
    let station = STATION.replace("\"preheater\"", "\"+<script>/x\"");
    let scenario = format!(
        "title = \"</title><script>=1+1\"\n# </pre><script>\n{station}[sweep]\ngas = {{ file = \"table.csv\" }}\n"
    );
    Run::beside(&scenario, &table, &["--xlsx"])
}

#[test]
fn in_the_page_and_the_charts() {
    let run = run();
    for name in run.files().iter().filter(|name| name.ends_with(".html") || name.ends_with(".svg")) {
        assert!(!run.read(name).contains("<script") && !run.read(name).contains("<svg onload"), "{name}");
    }
    run.says("report.html", &GASES);
    run.says("chart-sweep-1.svg", &GASES);
}

#[test]
fn in_csv() {
    let text = run().read("cases.csv");
    let rows = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).into_records();
    let cells: Vec<String> =
        rows.flat_map(|row| row.unwrap().iter().map(str::to_owned).collect::<Vec<_>>()).collect();
    assert!(GASES.iter().all(|name| cells.iter().any(|cell| cell.ends_with(name))));
    for cell in cells.iter().filter(|cell| cell.parse::<f64>().is_err()) {
        assert!(!cell.starts_with(['=', '+', '-', '@']), "{cell}");
    }
}

#[test]
fn in_the_workbook() {
    let run = run();
    let mut workbook: Xlsx<_> = open_workbook(run.path("results.xlsx")).unwrap();
    for sheet in workbook.sheet_names() {
        assert!(workbook.worksheet_formula(&sheet).unwrap().cells().all(|cell| cell.2.is_empty()), "{sheet}");
    }
    let cases = workbook.worksheet_range("Cases").unwrap();
    assert_eq!(
        cases.rows().skip(1).map(|row| row[0].clone()).collect::<Vec<_>>(),
        GASES.map(|name| Data::String(name.into()))
    );
}

#[test]
fn in_the_names_of_files() {
    let run = run();
    assert_eq!(run.dir.list(""), ["in"]);
    assert_eq!(run.dir.list("in"), ["out", "s.toml", "table.csv"]);
    for name in run.files() {
        let is_plain = name.bytes().all(|letter| letter.is_ascii_alphanumeric() || b"-.".contains(&letter));
        assert!(is_plain && !name.contains("script") && run.path(&name).is_file(), "{name}");
    }
}
