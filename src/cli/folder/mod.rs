//! The folder of results, which changes all at once or not at all.
//!
//! Until a run has ended, its files have no name in the folder, so a full disk or a signal leaves nothing behind
//! and costs no earlier result. Then they are swapped in, while other runs wait.

mod lock;
mod nameless;
mod swap;

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use nameless::NamelessFile;
use swap::Swap;

use super::failure::Failure;

/// Lists the files of the last complete run, so that the next can remove those that it does not replace.
const MANIFEST: &str = ".gasworks-files";

pub(super) struct Folder {
    path: PathBuf,
    staged: Vec<(String, StagedContent)>,
    /// Files that must outlive the run: its inputs.
    protected: Vec<PathBuf>,
}

enum StagedContent {
    Bytes(Vec<u8>),
    Streamed(NamelessFile),
}

impl Folder {
    pub fn create(path: &Path, inputs: &[PathBuf]) -> Result<Self, Failure> {
        fs::create_dir_all(path).map_err(|error| Failure::of_file(path, &error))?;
        let protected = inputs.iter().filter_map(|input| input.canonicalize().ok()).collect();
        Ok(Self { path: path.to_owned(), staged: Vec::new(), protected })
    }

    /// Sets `bytes` aside to become the file `name`, which the program has chosen.
    pub fn stage(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), Failure> {
        self.check_replaceable(name)?;
        self.staged.push((name.to_owned(), StagedContent::Bytes(bytes)));
        Ok(())
    }

    /// Appends `bytes` to what will become the file `name`, which may grow to any size.
    pub fn append(&mut self, name: &str, bytes: &[u8]) -> Result<(), Failure> {
        let failure = |error| Failure::of_file(&self.path.join(name), &error);
        match self.staged.iter_mut().find(|(known, _)| known == name) {
            Some((_, StagedContent::Streamed(file))) => file.write_all(bytes).map_err(failure),
            _ => {
                self.check_replaceable(name)?;
                let mut file = NamelessFile::new_in(&self.path).map_err(failure)?;
                file.write_all(bytes).map_err(failure)?;
                self.staged.push((name.to_owned(), StagedContent::Streamed(file)));
                Ok(())
            }
        }
    }

    /// Gives the files their names, leaves every other file alone, and returns the names.
    pub fn add(self) -> Result<Vec<String>, Failure> {
        let names = self.names();
        self.commit(|_| Vec::new()).map(|()| names)
    }

    /// As [`Self::add`], and removes what an earlier run wrote and this one did not, and the file `obsolete`.
    pub fn replace(mut self, obsolete: &str) -> Result<Vec<String>, Failure> {
        let names = self.names();
        self.stage(MANIFEST, (names.join("\n") + "\n").into_bytes())?;
        let earlier_files = |folder: &Self| {
            let listed = fs::read_to_string(folder.path.join(MANIFEST)).unwrap_or_default();
            let is_own = |name: &&str| {
                let is_plain = Path::new(name).file_name().is_some_and(|plain| plain == *name);
                is_plain && folder.check_replaceable(name).is_ok()
            };
            listed.lines().chain([obsolete]).filter(is_own).map(str::to_owned).collect()
        };
        self.commit(earlier_files).map(|()| names)
    }

    /// Keeps only the file `name`, under the name `partial`.
    pub fn keep_as(mut self, name: &str, partial: &str) -> Result<Vec<String>, Failure> {
        self.check_replaceable(partial)?;
        self.staged.retain(|(known, _)| known == name);
        self.staged.iter_mut().for_each(|(known, _)| partial.clone_into(known));
        self.add()
    }

    fn names(&self) -> Vec<String> {
        self.staged.iter().map(|(name, _)| name.clone()).collect()
    }

    fn check_replaceable(&self, name: &str) -> Result<(), Failure> {
        let path = self.path.join(name);
        if path.canonicalize().is_ok_and(|path| self.protected.contains(&path)) {
            let message = format!("{} is an input, and a result would replace it", path.display());
            return Err(Failure::refusal(message, "choose another folder for the results"));
        }
        if path.is_dir() { Err(Failure::of_file(&path, &io::ErrorKind::IsADirectory.into())) } else { Ok(()) }
    }

    /// `outgoing` names the files to remove. It is asked only once no other run can change the folder.
    fn commit(mut self, outgoing: impl FnOnce(&Self) -> Vec<String>) -> Result<(), Failure> {
        let _lock = lock::wait_for(&self.path);
        let swap = Swap::begin(&self.path).map_err(|error| Failure::of_file(&self.path, &error))?;
        let (outgoing, incoming) = (outgoing(&self), self.names());
        for (name, content) in std::mem::take(&mut self.staged) {
            let written = match content {
                StagedContent::Bytes(bytes) => fs::write(swap.incoming(&name), bytes),
                StagedContent::Streamed(file) => file.name(&swap.incoming(&name)),
            };
            written.map_err(|error| Failure::of_file(&self.path.join(name), &error))?;
        }
        let exchanged = swap.exchange(&outgoing, &incoming, |from, to| fs::rename(from, to));
        exchanged.map_err(|(path, error)| Failure::of_file(&path, &error))
    }
}
