//! `--xlsx`. The figures were computed with NIST's AGA8 code, outside this program.

use calamine::{Data, DataType, Range, Reader, Xlsx, open_workbook};

use crate::{Run, kangan};

fn sheet(options: &[&str], name: &str) -> Range<Data> {
    let scenario =
        kangan("[sweep]\ngas = [\"kangan\", \"pars\"]\n\"inlet.pressure\" = [\"6.8 MPa\", \"1 MPa\"]");
    let run = Run::of(&scenario.replace("hydrate_margin >= 5 K", "outlet_temperature >= 5 degC"), options);
    open_workbook::<Xlsx<_>, _>(run.path("results.xlsx")).unwrap().worksheet_range(name).unwrap()
}

fn column(sheet: &Range<Data>, header: &str) -> Vec<Data> {
    let place = sheet.headers().unwrap().iter().position(|found| found == header).expect(header);
    sheet.rows().skip(1).map(|row| row[place].clone()).collect()
}

fn assert_near(cell: &Data, expected: f64) {
    assert!((cell.get_float().unwrap() - expected).abs() < 1e-3, "{cell} is not {expected}");
}

#[test]
fn cases_are_numbers_under_headers_with_units() {
    let cases = sheet(&["--xlsx"], "Cases");
    let power = column(&cases, "turbine.power [kW]");
    assert_near(&power[0], 163.504);
    assert_near(&power[2], 154.366);
    assert_eq!((&power[1], power.len()), (&Data::Empty, 4));
    assert!(column(&cases, "error")[1].get_string().unwrap().contains("outlet_pressure"));
}

#[test]
fn tables_keep_the_digits_that_the_page_rounds_away() {
    let units = sheet(&["--xlsx"], "Units");
    let duty = units.rows().find(|row| row[0] == "preheater.duty").unwrap();
    assert_near(&duty[1], 199.573);
    assert_eq!(duty[2], "kW");
}

#[test]
fn it_follows_the_unit_system() {
    let cases = sheet(&["--xlsx", "--units", "us"], "Cases");
    assert_near(&column(&cases, "preheater.outlet_temperature [degF]")[0], 366.237 * 1.8 - 459.67);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_and_leaves_no_result() {
    let dir = crate::TempDir::new();
    dir.write(
        "s.toml",
        kangan("[sweep]\n\"inlet.flow\" = { from = \"1 kg/s\", to = \"2 kg/s\", points = 400 }"),
    );
    // 512 kB is room for cases.csv, but not for the unpacked sheet.
    let script = "trap '' XFSZ; ulimit -f 512; exec \"$0\" run s.toml --out out --xlsx";
    let mut shell = std::process::Command::new("bash");
    let output = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_gasworks")])
        .current_dir(dir.path(""))
        .output()
        .unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(
        message.starts_with("error: cannot make results.xlsx") && !message.contains("panicked"),
        "{message}"
    );
    assert_eq!((output.status.code(), dir.list("out").len()), (Some(2), 0));
}
