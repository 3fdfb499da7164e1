//! A closed pipe, a full disk and a folder that cannot be written.

use std::process::Stdio;

use crate::common::TempDir;

const LARGE: &str = "sweep.inlet.pressure={ from = '4 MPa', to = '6 MPa', points = 300 }";

#[test]
fn a_closed_pipe_ends_quietly_and_files_are_still_written() {
    let dir = TempDir::with_examples();
    let run = ["run", "scenarios/city-gate.toml", "--set", LARGE];
    for arguments in [
        &["reference"][..],
        &["new"],
        &[&run[..], &["--json"]].concat(),
        &[&run[..], &["--json", "--out", "o"]].concat(),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ended = dir.command(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        let said = String::from_utf8(ended.stderr).unwrap();
        assert!(
            ended.status.success() && (said.is_empty() || said.starts_with("wrote")),
            "{arguments:?}: {said}"
        );
    }
    assert_eq!(dir.read("o/cases.csv").lines().count(), 301);
}

#[test]
fn a_folder_that_cannot_be_made_is_named() {
    let dir = TempDir::with_examples();
    let ended = dir.write("file", "").run(&["run", "scenarios/city-gate.toml", "--out", "file/out"]);
    assert!(ended.status == 2 && ended.stderr.contains("cannot write file/out"), "{ended:?}");
}

/// A limit on the size of files fails a write midway, as a full disk does.
#[cfg(unix)]
#[test]
fn a_write_that_fails_midway_loses_no_earlier_result() {
    let dir = TempDir::with_examples();
    dir.solve(&["run", "scenarios/city-gate.toml", "--out", "o"]);
    let stored =
        || dir.list("o").into_iter().map(|name| (dir.read(format!("o/{name}")), name)).collect::<Vec<_>>();
    let before = stored();
    let script = "trap '' XFSZ; ulimit -f 64; exec \"$0\" run scenarios/city-gate.toml --out o --set \"$1\"";
    let mut shell = std::process::Command::new("sh");
    let ended = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_gasworks"), LARGE])
        .current_dir(dir.path("."))
        .output()
        .unwrap();
    assert_eq!(ended.status.code(), Some(2));
    assert!(String::from_utf8(ended.stderr).unwrap().contains("make room"));
    assert_eq!(stored(), before);
}
