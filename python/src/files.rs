//! The files of one gas or scenario.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use gasworks::{DiskFiles, Files};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyType};

type Contents = BTreeMap<PathBuf, Vec<u8>>;
type Pickled<'py> = (Bound<'py, PyType>, (OsString, Vec<(OsString, Bound<'py, PyBytes>)>));

/// Reads each file from the disk once, and remembers it. What was read from it then stays the same when the file or
/// the working directory changes, and can be pickled to another machine.
#[pyclass(frozen, from_py_object, module = "gasworks._gasworks")]
#[derive(Clone)]
pub struct FileCache {
    /// Where relative paths start.
    folder: PathBuf,
    contents: Arc<Mutex<Contents>>,
}

#[pymethods]
impl FileCache {
    #[new]
    fn new(folder: PathBuf, contents: Vec<(PathBuf, Bound<'_, PyBytes>)>) -> Self {
        let contents = contents.into_iter().map(|(path, bytes)| (path, bytes.as_bytes().to_vec()));
        Self { folder, contents: Arc::new(Mutex::new(contents.collect())) }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> Pickled<'py> {
        let contents = self.contents().clone();
        let files = contents.into_iter().map(|(path, bytes)| (path.into(), PyBytes::new(py, &bytes)));
        (py.get_type::<Self>(), (self.folder.clone().into(), files.collect()))
    }

    /// Where the files that it holds are on the disk.
    fn paths(&self) -> Vec<PathBuf> {
        self.contents().keys().map(|path| self.on_disk(path)).collect()
    }

    /// A cache with the same files, which keeps to itself those that it reads from now on.
    fn copy(&self) -> Self {
        Self { folder: self.folder.clone(), contents: Arc::new(Mutex::new(self.contents().clone())) }
    }
}

impl FileCache {
    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn on_disk(&self, path: &Path) -> PathBuf {
        self.folder.join(path)
    }
}

impl Files for FileCache {
    fn read(&self, path: &Path, limit: u64) -> io::Result<Vec<u8>> {
        if let Some(bytes) = self.contents().get(path) {
            return if bytes.len() as u64 > limit {
                Err(ErrorKind::FileTooLarge.into())
            } else {
                Ok(bytes.clone())
            };
        }
        let bytes = DiskFiles.read(&self.on_disk(path), limit)?;
        self.contents().insert(path.to_owned(), bytes.clone());
        Ok(bytes)
    }

    fn contains(&self, path: &Path) -> bool {
        self.contents().contains_key(path) || DiskFiles.contains(&self.on_disk(path))
    }
}
