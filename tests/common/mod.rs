//! What the test programs share. Each uses a part of it.
#![allow(dead_code)]

use std::path::{Path, PathBuf};

use gasworks::{Case, Scenario};

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The folder of measured data, which the ignored tests need.
pub fn data_folder() -> PathBuf {
    std::env::var_os("GASWORKS_DATA").expect("GASWORKS_DATA names the folder of measured data").into()
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, allowance: f64) {
    assert!((found - expected).abs() <= allowance, "{found} is not within {allowance} of {expected}");
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    assert_near(found, expected, relative * expected.abs());
}

/// Whether the files that the program generates are to be rewritten, not compared.
pub fn is_refreshing() -> bool {
    std::env::var_os("GASWORKS_REFRESH").is_some()
}

/// Holds the file at `path` in the repository to what the program makes today.
#[track_caller]
pub fn assert_current(path: &str, fresh: &str) {
    if is_refreshing() {
        std::fs::write(root().join(path), fresh).unwrap();
    }
    let stored = std::fs::read_to_string(root().join(path)).unwrap().replace("\r\n", "\n");
    assert!(stored == fresh, "{path} is stale: run `GASWORKS_REFRESH=1 cargo test`");
}

/// The text of a file of `scenarios/`.
pub fn example(name: &str) -> String {
    std::fs::read_to_string(root().join(format!("scenarios/{name}.toml"))).unwrap()
}

/// The first case of a scenario with some inputs changed, solved or not.
#[track_caller]
pub fn single(text: &str, settings: &[(&str, &str)]) -> Case {
    let mut scenario = text.parse::<Scenario>();
    for (path, value) in settings {
        scenario = scenario.and_then(|scenario| scenario.with(path, value));
    }
    match scenario {
        Ok(scenario) => scenario.run().cases()[0].clone(),
        Err(error) => panic!("{error}"),
    }
}

#[track_caller]
pub fn number(case: &Case, path: &str) -> f64 {
    match case.number(path) {
        Ok(number) => number.expect(path),
        Err(error) => panic!("{error}"),
    }
}

/// The message of the warning `code` at `at`.
pub fn warning<'a>(case: &'a Case, code: &str, at: &str) -> Option<&'a str> {
    case.warnings().iter().find(|one| one.code() == code && one.at() == at).map(|one| one.message())
}

#[cfg(feature = "cli")]
#[allow(unused_imports)]
pub use dir::{CommandOutput, TempDir};

#[cfg(feature = "cli")]
mod dir {
    use std::fs;
    use std::path::{Path, PathBuf};
    use std::process::Command;

    /// An empty folder in which to run the program.
    pub struct TempDir(tempfile::TempDir);

    #[derive(Debug)]
    pub struct CommandOutput {
        pub status: i32,
        pub stdout: String,
        pub stderr: String,
    }

    impl CommandOutput {
        #[track_caller]
        pub fn json(&self) -> serde_json::Value {
            serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
        }
    }

    impl TempDir {
        pub fn new() -> Self {
            Self(tempfile::tempdir().unwrap())
        }

        /// With a copy of `scenarios/`.
        pub fn with_examples() -> Self {
            let dir = Self::new();
            for entry in fs::read_dir(super::root().join("scenarios")).unwrap().map(Result::unwrap) {
                dir.write(Path::new("scenarios").join(entry.file_name()), fs::read(entry.path()).unwrap());
            }
            dir
        }

        pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
            self.0.path().join(name)
        }

        pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> &Self {
            let path = self.path(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content).unwrap();
            self
        }

        #[track_caller]
        pub fn read(&self, name: impl AsRef<Path>) -> String {
            fs::read_to_string(self.path(name)).unwrap()
        }

        /// The names in a folder, sorted; none if there is no such folder.
        pub fn list(&self, folder: impl AsRef<Path>) -> Vec<String> {
            let entries = fs::read_dir(self.path(folder)).into_iter().flatten();
            let mut names: Vec<String> =
                entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
            names.sort();
            names
        }

        pub fn command(&self, arguments: &[&str]) -> Command {
            let mut command = Command::new(env!("CARGO_BIN_EXE_gasworks"));
            command.args(arguments).current_dir(self.0.path());
            command
        }

        pub fn run(&self, arguments: &[&str]) -> CommandOutput {
            let output = self.command(arguments).output().unwrap();
            let text = |bytes| String::from_utf8(bytes).unwrap();
            CommandOutput {
                status: output.status.code().unwrap_or(-1),
                stdout: text(output.stdout),
                stderr: text(output.stderr),
            }
        }

        /// Runs the program, which must succeed.
        #[track_caller]
        pub fn solve(&self, arguments: &[&str]) -> CommandOutput {
            let ended = self.run(arguments);
            assert_eq!(ended.status, 0, "{arguments:?}: {}", ended.stderr);
            ended
        }
    }
}
