//! Exchanges a set of files in a folder for another, and undoes every step if one fails.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// The hidden folder in which files wait during an exchange.
const WORK: &str = ".gasworks-swap";

/// An exchange that is being prepared. Only one may exist for a folder at a time.
pub(super) struct Swap {
    folder: PathBuf,
    incoming: PathBuf,
    outgoing: PathBuf,
}

impl Swap {
    pub fn begin(folder: &Path) -> io::Result<Self> {
        let work = folder.join(WORK);
        let swap = Self { folder: folder.to_owned(), incoming: work.join("new"), outgoing: work.join("old") };
        // A run that was killed in the midst of its exchange has left its work here.
        swap.clear_away()?;
        fs::create_dir_all(&swap.incoming)?;
        fs::create_dir(&swap.outgoing)?;
        Ok(swap)
    }

    /// Where the new file `name` is to be written before the exchange.
    pub fn incoming(&self, name: &str) -> PathBuf {
        self.incoming.join(name)
    }

    /// Moves the files `outgoing` out of the folder and those of `incoming` into it, each by `rename`. The error
    /// names the file that could not be moved, as when Excel holds it open.
    ///
    /// Every old file leaves before any new one enters. On a disk that ignores letter case, removing
    /// `history-Tank.csv` later would remove the new `history-tank.csv`.
    pub fn exchange(
        self,
        outgoing: &[String],
        incoming: &[String],
        rename: impl Fn(&Path, &Path) -> io::Result<()>,
    ) -> Result<(), (PathBuf, io::Error)> {
        let leaving = incoming.iter().chain(outgoing).map(|name| (name, &self.folder, &self.outgoing));
        let entering = incoming.iter().map(|name| (name, &self.incoming, &self.folder));
        let mut done: Vec<[PathBuf; 2]> = Vec::new();
        for (name, source, target) in leaving.chain(entering) {
            let [from, to] = [source.join(name), target.join(name)];
            match rename(&from, &to) {
                Ok(()) => done.push([from, to]),
                Err(error) if error.kind() == ErrorKind::NotFound && *source == self.folder => {}
                Err(error) => {
                    done.iter().rev().for_each(|[from, to]| rename(to, from).unwrap_or_default());
                    return Err((self.folder.join(name), error));
                }
            }
        }
        Ok(())
    }

    /// Removes the hidden folder. If the exchange did not finish, the old files in it go back first.
    fn clear_away(&self) -> io::Result<()> {
        let files_in = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten();
        if files_in(&self.incoming).next().is_some() {
            files_in(&self.outgoing)
                .try_for_each(|old| fs::rename(old.path(), self.folder.join(old.file_name())))?;
        }
        match fs::remove_dir_all(self.folder.join(WORK)) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
            removed => removed,
        }
    }
}

impl Drop for Swap {
    /// What cannot be cleared away now is cleared by the next run.
    fn drop(&mut self) {
        self.clear_away().unwrap_or_default();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A folder with these files, each of which says `old`, and an exchange with `incoming` that say `new`.
    fn prepared(present: &[&str], incoming: &[&str]) -> (tempfile::TempDir, Swap) {
        let folder = tempfile::tempdir().unwrap();
        present.iter().for_each(|name| fs::write(folder.path().join(name), "old").unwrap());
        let swap = Swap::begin(folder.path()).unwrap();
        incoming.iter().for_each(|name| fs::write(swap.incoming(name), "new").unwrap());
        (folder, swap)
    }

    fn contents(folder: &Path) -> Vec<String> {
        let describe = |entry: fs::DirEntry| {
            format!("{}: {}", entry.file_name().display(), fs::read_to_string(entry.path()).unwrap())
        };
        let mut files: Vec<String> = fs::read_dir(folder).unwrap().flatten().map(describe).collect();
        files.sort();
        files
    }

    #[test]
    fn a_file_that_is_held_open_leaves_every_old_file_in_place() {
        let (all, old) = (
            ["cases.csv", "report.html", "results.xlsx"],
            ["cases.csv: old", "report.html: old", "results.xlsx: old"],
        );
        // The workbook is to be replaced, or only removed.
        for incoming in [&all[..], &all[..2]] {
            let (folder, swap) = prepared(&all, incoming);
            let held = folder.path().join("results.xlsx");
            let rename = |from: &Path, to: &Path| match from == held || to == held {
                true => Err(ErrorKind::PermissionDenied.into()),
                false => fs::rename(from, to),
            };
            let incoming: Vec<String> = incoming.iter().map(|name| name.to_string()).collect();
            let (path, _) = swap.exchange(&all.map(String::from), &incoming, rename).unwrap_err();
            assert_eq!((path, contents(folder.path())), (held, old.map(String::from).to_vec()));
        }
    }

    #[test]
    fn a_name_that_changes_only_its_case_survives_on_a_disk_that_ignores_case() {
        let (folder, swap) = prepared(&["history-tank.csv"], &["history-tank.csv"]);
        let on_disk = |path: &Path| path.with_file_name(path.file_name().unwrap().to_ascii_lowercase());
        let rename = |from: &Path, to: &Path| fs::rename(on_disk(from), on_disk(to));
        swap.exchange(&["history-Tank.csv".into()], &["history-tank.csv".into()], rename).unwrap();
        assert_eq!(contents(folder.path()), ["history-tank.csv: new"]);
    }

    #[test]
    fn the_next_run_puts_back_what_a_killed_one_had_moved_out() {
        let (folder, swap) = prepared(&["cases.csv", "report.html"], &["cases.csv", "report.html"]);
        fs::rename(folder.path().join("cases.csv"), swap.outgoing.join("cases.csv")).unwrap();
        std::mem::forget(swap);
        drop(Swap::begin(folder.path()).unwrap());
        assert_eq!(contents(folder.path()), ["cases.csv: old", "report.html: old"]);
    }
}
