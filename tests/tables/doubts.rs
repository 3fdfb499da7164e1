//! What a file leaves open is refused with the key that settles it, and that key does.

use crate::common::CommandOutput;
use crate::readers::SERIES;
use crate::savings::workbook;
use crate::{STATION, json, refusal, run};

/// The mass that passes in a series, kg, with `setting` beside its `file`.
fn mass(table: &[u8], setting: &str) -> f64 {
    let read = json(&run(&format!("gas = \"khangiran\"\n{STATION}{SERIES}{setting}\n"), table), setting);
    (read["summary"]["valve.flow.total"].as_f64().unwrap() * 1e3).round() / 1e3
}

fn doubt(table: &[u8]) -> String {
    refusal(&run(&format!("gas = \"khangiran\"\n{STATION}{SERIES}"), table))
}

const HEADER: &str = "Time;P in [bar];T in [degC];Flow [kg/h]";

#[test]
fn the_order_of_day_and_month() {
    let table = format!("{HEADER}\n03/04/2025;68;10;1\n04/04/2025;68;10;1\n");
    let message = doubt(table.as_bytes());
    for part in
        ["line 2", "`03/04/2025`", "`date_order = \"dmy\"` for 3 April", "`date_order = \"mdy\"` for 4 March"]
    {
        assert!(message.contains(part), "{message}");
    }
    assert_eq!(mass(table.as_bytes(), "date_order = \"dmy\""), 2.0 * 24.0);
    assert_eq!(mass(table.as_bytes(), "date_order = \"mdy\""), 2.0 * 31.0 * 24.0);
}

#[test]
fn the_decimal_sign() {
    let table = format!("{HEADER}\n2025-04-03 06:00;68;10;1,234\n2025-04-03 07:00;68;10;1\n");
    let message = doubt(table.as_bytes());
    for part in ["line 2", "`1,234`", "`decimal = \"point\"` for 1234", "`decimal = \"comma\"` for 1.234"] {
        assert!(message.contains(part), "{message}");
    }
    assert_eq!(mass(table.as_bytes(), "decimal = \"point\""), 1235.0);
    assert_eq!(mass(table.as_bytes(), "decimal = \"comma\""), 2.234);
}

#[test]
fn the_sheet() {
    let year = |flow: &str| -> Vec<Vec<String>> {
        let text = format!("{HEADER}\n2025-04-03 06:00;68;10;{flow}\n2025-04-03 07:00;68;10;{flow}");
        text.lines().map(|line| line.split(';').map(str::to_owned).collect()).collect()
    };
    let table = workbook(&[("North", &year("1")), ("South", &year("5"))], (0, 0));
    let message = doubt(&table);
    assert!(message.contains("`North`, `South`") && message.contains("`sheet = \"North\"`"), "{message}");
    assert_eq!(mass(&table, "sheet = \"south\""), 10.0);
}

#[test]
fn a_missing_unit() {
    let message =
        doubt(b"Time,P in,T in [degC],Flow [kg/h]\n2025-04-03 06:00,68,10,1\n2025-04-03 07:00,68,10,1\n");
    assert!(message.contains("`P in` has no unit"), "{message}");
}

#[test]
fn the_code_page() {
    // One short word is too little to tell Arabic from any other script.
    let table = encoding_rs::WINDOWS_1256.encode("name,methane\nقم,100\n").0;
    let scenario = format!("{STATION}[sweep]\ngas = {{ file = \"table\", encoding = \"windows-1256\" }}\n");
    assert_eq!(json(&run(&scenario, &table), "stated")["cases"][0]["inputs"]["gas"], "قم");
}

#[test]
fn a_thousands_point_between_tabs_and_a_short_year_between_dots() {
    let tabs =
        format!("{HEADER}\n2025-04-03 06:00;68;10;12.500\n2025-04-03 07:00;68;10;980\n").replace(';', "\t");
    assert!(doubt(tabs.as_bytes()).contains("could be 12.5 or 12500"));
    assert_eq!(mass(tabs.as_bytes(), "decimal = \"comma\""), 13_480.0);
    let dots = format!("{HEADER}\n25.01.14;68;10;1\n25.01.15;68;10;1\n");
    assert!(doubt(dots.as_bytes()).contains("`date_order = \"ymd\"` for 14 January 2025"));
    assert_eq!(mass(dots.as_bytes(), "date_order = \"ymd\""), 48.0);
}

#[test]
fn a_stated_unit_may_add_to_the_header_but_not_contradict_it() {
    for (path, header, unit, is_taken) in [
        ("flow", "Q [m3/h]", "Sm3/h", true),
        ("flow", "Q [m3/d]", "Sm3/h", true),
        ("flow", "Q [1000 Sm3/h]", "kSm3/h", true),
        ("flow", "Q [10^3 m3/h]", "Sm3/h", false),
        ("flow", "Q [Nm3/h]", "Sm3/h", false),
        ("flow", "Q [Sm3/h]", "kg/h", false),
        ("flow", "Q [1000 Sm3/h]", "Sm3/h", false),
        ("pressure", "Q [bar]", "barg", true),
        ("pressure", "Q [bara]", "barg", false),
        ("pressure", "Q [barg]", "bar", false),
        ("pressure", "Q_barg", "psig", false),
    ] {
        let column = format!("columns.inlet.{path} = {{ column = '{header}', unit = '{unit}' }}");
        let scenario = format!("gas = 'methane'\n{STATION}[series]\nfile = 'table'\ntime = 'T'\n{column}");
        let ended = run(&scenario, format!("T,{header}\n2025-04-03,60\n2025-04-04,60\n").as_bytes());
        assert_eq!(ended.status == 0, is_taken, "{header}: {}", ended.stderr);
        assert_eq!(ended.stdout.contains("check that this is what `m3/d` means"), header == "Q [m3/d]");
        assert!(is_taken || refusal(&ended).contains("but `unit` says"));
    }
}

#[test]
fn a_cell_formatted_as_per_cent_is_what_it_shows() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let sheet = book.add_worksheet();
    sheet
        .write_row(0, 0, ["case", "gas.hydrogen [%]"])
        .unwrap()
        .write_column(1, 0, ["shown", "plain"])
        .unwrap();
    sheet.write_with_format(1, 1, 0.1, &rust_xlsxwriter::Format::new().set_num_format("0.0%")).unwrap();
    sheet.write(2, 1, 0.1).unwrap();
    let scenario = format!("gas = 'methane'\n{STATION}[sweep]\ncases = {{ file = 'table' }}");
    let read = json(&run(&scenario, &book.save_to_buffer().unwrap()), "per cent");
    assert_eq!(
        [0, 1].map(|case| read["cases"][case]["inputs"]["gas.hydrogen"].as_f64()),
        [Some(0.1), Some(0.001)]
    );
}

#[test]
fn mass_or_mole() {
    let read = |above: &str, below: &str, key: &str| {
        let table = format!("{above}\nMethane,80\nEthane,15\nNitrogen,5\n{below}");
        run(&format!("gas = {{ file = 'table'{key} }}\n{STATION}"), table.as_bytes())
    };
    let by_mass = 0.1 / (80.0 / 16.042_46 + 15.0 / 30.069_04 + 5.0 / 28.0134);
    let is_by_mass = |ended: CommandOutput| {
        (json(&ended, "mass")["cases"][0]["results"]["gas.molar_mass"].as_f64().unwrap() - by_mass).abs()
            < 1e-8
    };
    for above in [
        "Component,Weight % (dry)",
        "Component,Line 4 (wt% dry)",
        "Gas,Gew.-%",
        "Composition in mass\nComponent,A",
    ] {
        assert!(is_by_mass(read(above, "", "")), "{above}");
    }
    for above in [
        "Component,Massena",
        "Analysis by R. Thomassen\nComponent,A",
        "Sampled in Massachusetts\nComponent,A",
    ] {
        assert!(!is_by_mass(read(above, "Approved: R. Thomassen", "")), "{above}");
    }
    for below in ["Basis,mass", "Total wt%,100", "All values in wt %", "# mass %", "Unit,mass %"] {
        assert!(refusal(&read("Component,A", below, "")).contains("by mass or by mole"), "{below}");
        assert!(is_by_mass(read("Component,A", below, ", basis = 'mass'")));
        assert!(!is_by_mass(read("Component,mol %", below, "")));
    }
}
