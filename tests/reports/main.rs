//! The page, the charts and the workbook that `run` writes.
#![cfg(feature = "cli")]

mod charts;
#[path = "../common/mod.rs"]
mod common;
mod names;
mod page;
mod units;
mod workbook;

use std::path::PathBuf;

use common::TempDir;

/// The city gate of the README, with the gas and any study left to the test.
const STATION: &str = r#"
[inlet]
pressure = "6.8 MPa"
temperature = "15 degC"
flow = "1 kg/s"

[[unit]]
name = "preheater"
type = "heater"
maintain = ["turbine.hydrate_margin >= 5 K"]

[[unit]]
name = "turbine"
type = "expander"
outlet_pressure = "1.7 MPa"
isentropic_efficiency = 0.85
"#;

/// A finished run: its scenario is `in/s.toml`, and its results are in `in/out`.
struct Run {
    dir: TempDir,
    status: i32,
}

impl Run {
    fn of(scenario: &str, options: &[&str]) -> Self {
        Self::beside(scenario, "", options)
    }

    /// With a table at `in/table.csv`.
    fn beside(scenario: &str, table: &str, options: &[&str]) -> Self {
        let mut run = Self { dir: TempDir::new(), status: 0 };
        run.dir.write("in/table.csv", table);
        run.again(scenario, options);
        run
    }

    fn again(&mut self, scenario: &str, options: &[&str]) {
        let ended = self
            .dir
            .write("in/s.toml", scenario)
            .run(&[&["run", "in/s.toml", "--out", "in/out"], options].concat());
        self.status = ended.status;
        assert!(matches!(self.status, 0 | 1), "{}", ended.stderr);
    }

    fn path(&self, name: &str) -> PathBuf {
        self.dir.path("in/out").join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name))
            .unwrap_or_else(|_| panic!("{name} is not in {:?}", self.files()))
    }

    fn files(&self) -> Vec<String> {
        self.dir.list("in/out")
    }

    /// What the page says, or a chart: its words between single spaces.
    fn words(&self, name: &str) -> String {
        let markup = self.read(name).replace("<wbr>", "");
        let body = markup.split_once("</header>").map_or(&*markup, |parts| parts.1);
        let texts = body.split('<').filter_map(|piece| Some(piece.split_once('>')?.1));
        let text = texts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
        let escapes =
            [("&#60;", "<"), ("&lt;", "<"), ("&#62;", ">"), ("&gt;", ">"), ("&#34;", "\""), ("&quot;", "\"")];
        escapes.iter().fold(text, |text, (escape, sign)| text.replace(escape, sign))
    }

    /// Asserts that a file says these things, in this order.
    #[track_caller]
    fn says(&self, name: &str, phrases: &[&str]) {
        let words = self.words(name);
        phrases.iter().fold(&*words, |rest, phrase| {
            rest.split_once(phrase).unwrap_or_else(|| panic!("{name} lacks `{phrase}` in: {rest}")).1
        });
    }
}

fn kangan(study: &str) -> String {
    format!("gas = \"kangan\"\n{STATION}\n{study}")
}
