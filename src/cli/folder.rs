//! The folder of results. Files are written under other names and take their own only once all are whole, so
//! that a full disk or an interruption costs no earlier result.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::failure::Failure;
use crate::outcome::Problem;

/// Lists the files of the last complete run, so that the next can remove those that it does not replace.
const MANIFEST: &str = ".gasworks-files";

pub(super) struct Folder {
    path: PathBuf,
    staged: Vec<(String, NamedTempFile)>,
    /// Files that must outlive the run: its inputs.
    protected: Vec<PathBuf>,
}

impl Folder {
    pub fn create(path: &Path, inputs: &[PathBuf]) -> Result<Self, Failure> {
        fs::create_dir_all(path).map_err(|error| Failure::of_file(path, &error))?;
        let protected = inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
        Ok(Self { path: path.to_owned(), staged: Vec::new(), protected })
    }

    fn is_protected(&self, name: &str) -> bool {
        self.path.join(name).canonicalize().is_ok_and(|path| self.protected.contains(&path))
    }

    /// Appends `bytes` to what will become the file `name`, which the program has chosen.
    pub fn write(&mut self, name: &str, bytes: &[u8]) -> Result<(), Failure> {
        let failure = |error| Failure::of_file(&self.path.join(name), &error);
        let position = match self.staged.iter().position(|(known, _)| known == name) {
            Some(position) => position,
            None if self.is_protected(name) => {
                let problem = Problem::new(format!(
                    "{} is an input, and a result would replace it",
                    self.path.join(name).display()
                ));
                return Err(problem.help("choose another folder with --out").into());
            }
            None if self.path.join(name).is_dir() => {
                return Err(failure(std::io::ErrorKind::IsADirectory.into()));
            }
            None => {
                let mut builder = tempfile::Builder::new();
                // Temporary files are private; results are as open as any other new file.
                #[cfg(unix)]
                builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
                let file =
                    builder.prefix(".gasworks-").suffix(".tmp").tempfile_in(&self.path).map_err(failure)?;
                self.staged.push((name.to_owned(), file));
                self.staged.len() - 1
            }
        };
        self.staged[position].1.as_file_mut().write_all(bytes).map_err(failure)
    }

    /// Gives the files their names, leaves every other file alone, and returns the names.
    pub fn add(mut self) -> Result<Vec<String>, Failure> {
        let persist = |(name, file): (String, NamedTempFile)| {
            let path = self.path.join(&name);
            file.persist(&path).map(|_| name).map_err(|error| Failure::of_file(&path, &error.error))
        };
        std::mem::take(&mut self.staged).into_iter().map(persist).collect()
    }

    /// As [`Self::add`], and removes what an earlier run wrote and this one did not, and the file `obsolete`.
    pub fn replace(mut self, obsolete: &str) -> Result<Vec<String>, Failure> {
        let names: Vec<String> = self.staged.iter().map(|(name, _)| name.clone()).collect();
        let earlier = fs::read_to_string(self.path.join(MANIFEST)).unwrap_or_default();
        let is_stale = |name: &&str| {
            let is_plain = Path::new(name).file_name().is_some_and(|plain| plain == *name);
            is_plain && !names.iter().any(|known| known == name) && !self.is_protected(name)
        };
        let stale: Vec<PathBuf> =
            earlier.lines().chain([obsolete]).filter(is_stale).map(|name| self.path.join(name)).collect();
        self.write(MANIFEST, (names.join("\n") + "\n").as_bytes())?;
        self.add()?;
        // A file that is gone already, or held open, is no reason to fail a run whose results are in place.
        stale.iter().for_each(|path| fs::remove_file(path).unwrap_or_default());
        Ok(names)
    }

    /// Keeps only the file `name`, under the name `partial`.
    pub fn keep_as(mut self, name: &str, partial: &str) -> Result<Vec<String>, Failure> {
        self.staged.retain(|(known, _)| known == name);
        self.staged.iter_mut().for_each(|(known, _)| partial.clone_into(known));
        self.add()
    }
}
