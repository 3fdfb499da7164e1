//! The folder of results holds the whole of one run, whatever happens to the next.
//!
//! A file that another program holds open, and a disk that ignores letter case, are tested beside the code that
//! swaps the files.

use std::process::Stdio;

use crate::common::TempDir;

/// The name and the content of every file in `folder`, the hidden ones too.
fn contents(dir: &TempDir, folder: &str) -> Vec<(String, Vec<u8>)> {
    let read = |name: String| (name.clone(), std::fs::read(dir.path(folder).join(name)).unwrap_or_default());
    dir.list(folder).into_iter().map(read).collect()
}

#[test]
fn runs_into_one_folder_do_not_mix() {
    let dir = TempDir::with_examples();
    let scenarios = ["scenarios/city-gate.toml", "scenarios/cng-regulator.toml"];
    let alone = [0, 1].map(|nth| {
        dir.solve(&["run", scenarios[nth], "--out", &format!("alone-{nth}")]);
        contents(&dir, &format!("alone-{nth}"))
    });
    for _ in 0..6 {
        let start = |&scenario: &&str| {
            dir.command(&["run", scenario, "--out", "shared"])
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap()
        };
        let runs: Vec<_> = scenarios.iter().cycle().take(6).map(start).collect();
        assert!(runs.into_iter().all(|mut run| run.wait().unwrap().success()));
        assert!(alone.contains(&contents(&dir, "shared")), "{:?}", dir.list("shared"));
    }
}

#[test]
fn a_result_that_cannot_be_replaced_leaves_the_old_ones_whole() {
    let dir = TempDir::with_examples();
    dir.solve(&["run", "scenarios/city-gate.toml", "--out", "o"]);
    std::fs::create_dir(dir.path("o/results.xlsx")).unwrap();
    let before = contents(&dir, "o");
    let ended = dir.run(&["run", "scenarios/city-gate.toml", "--out", "o", "--xlsx", "--set", "gas=pars"]);
    assert!(ended.status == 2 && ended.stderr.contains("results.xlsx"), "{ended:?}");
    assert!(contents(&dir, "o") == before);
}

#[cfg(unix)]
#[test]
fn a_signal_leaves_nothing_behind() {
    use std::io::Read;

    let dir = TempDir::with_examples();
    dir.solve(&["run", "scenarios/city-gate.toml", "--out", "o"]);
    let before = contents(&dir, "o");
    let long = "sweep.inlet.pressure={ from = '4 MPa', to = '6 MPa', points = 10000000 }";
    for signal in ["TERM", "HUP", "KILL"] {
        let arguments = ["run", "scenarios/city-gate.toml", "--out", "o", "--xlsx", "--json", "--set", long];
        let mut run = dir.command(&arguments).stdout(Stdio::piped()).spawn().unwrap();
        // Once cases are printed, they are being written too.
        run.stdout.as_mut().unwrap().read_exact(&mut [0; 100_000]).unwrap();
        let script = format!("kill -{signal} {}", run.id());
        assert!(std::process::Command::new("sh").args(["-c", &script]).status().unwrap().success());
        // Under `nohup` the hangup is ignored, and the run must be ended another way.
        run.kill().unwrap();
        assert!(!run.wait().unwrap().success());
        assert!(contents(&dir, "o") == before, "{signal}: {:?}", dir.list("o"));
    }
}

#[test]
fn control_characters_and_direction_marks_reach_no_output() {
    let dir = TempDir::new();
    dir.write(
        "gases.csv",
        "name,methane,ethane\nred\u{1b}[31m\u{9b},95,5\nevil\u{202e}txt\u{2066},90,10\nگاز\u{200c}ها,92,8\n",
    );
    let scenario = "title = \"t\\u0007\\u202e\"\ninlet = { pressure = '70 bar', temperature = '5 degC', flow = '1 kg/s' }\n\
                    unit = [{ name = \"v\\u202e\", type = 'valve', outlet_pressure = '20 bar' }]\n\
                    sweep = { gas = { file = 'gases.csv' } } # \u{202e}\n";
    dir.write("s.toml", scenario);
    let (summary, json) =
        (dir.solve(&["run", "s.toml", "--out", "o"]), dir.solve(&["run", "s.toml", "--json"]));
    let props = dir.solve(&["props", "--gas", "gases.csv", "--temperature", "300 K", "--pressure", "1 MPa"]);
    let decoded = format!("{:?}", json.json());
    assert!(!decoded.contains("\\u{1b}") && !decoded.contains("\\u{202e}"), "{decoded}");
    for text in
        [summary.stdout, json.stdout, props.stdout, dir.read("o/cases.csv"), dir.read("o/report.html")]
    {
        let is_harmful = |letter: char| {
            (letter.is_control() && letter != '\n') || matches!(letter, '\u{202e}' | '\u{2066}')
        };
        assert!(
            !text.contains(is_harmful) && text.contains("eviltxt") && text.contains("گاز\u{200c}ها"),
            "{text}"
        );
    }
}
