//! A file that has no name while it is written, so that the system removes it however the program ends.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::Path;

pub(super) struct NamelessFile(File);

impl NamelessFile {
    /// It takes its room on the disk of `folder`.
    pub fn new_in(folder: &Path) -> io::Result<Self> {
        linkable::create(folder).or_else(|_| tempfile::tempfile_in(folder)).map(Self)
    }

    pub fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    /// Makes its content the new file `path`, by a copy where the system cannot give it that name.
    pub fn name(mut self, path: &Path) -> io::Result<()> {
        linkable::link(&self.0, path).or_else(|_| {
            self.0.rewind()?;
            io::copy(&mut self.0, &mut File::create(path)?).map(drop)
        })
    }
}

/// Linux can give a name to a file that was made without one.
#[cfg(target_os = "linux")]
mod linkable {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    use super::{File, Path, io};

    pub fn create(folder: &Path) -> io::Result<File> {
        Ok(open(folder, OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC, Mode::from_raw_mode(0o666))?.into())
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(linkat(CWD, format!("/proc/self/fd/{}", file.as_raw_fd()), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }
}

#[cfg(not(target_os = "linux"))]
mod linkable {
    use super::{File, Path, io};

    pub fn create(_: &Path) -> io::Result<File> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
