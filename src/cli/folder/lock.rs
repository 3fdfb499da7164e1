//! Makes runs take turns at a folder. The system lets go of the lock however its holder ends.

use std::fs::File;
use std::path::Path;

/// Waits until no other run holds `folder`, which is then held until the result is dropped.
///
/// `None` on a file system without locks, where a run goes on without one.
#[cfg(not(windows))]
pub(super) fn wait_for(folder: &Path) -> Option<File> {
    File::open(folder).ok().filter(|folder| folder.lock().is_ok())
}

/// Windows cannot lock a folder, so a hidden file stands for it, which nobody may share and which goes when it
/// is closed.
#[cfg(windows)]
pub(super) fn wait_for(folder: &Path) -> Option<File> {
    use std::os::windows::fs::OpenOptionsExt;
    use std::time::Duration;

    const FILE_FLAG_DELETE_ON_CLOSE: u32 = 0x0400_0000;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    // Access is denied for a moment while the last holder's file is being deleted, and for ever in a folder
    // that may not be written.
    const MOST_DENIALS: u32 = 20;

    let mut options = File::options();
    options.write(true).create(true).truncate(false).share_mode(0).custom_flags(FILE_FLAG_DELETE_ON_CLOSE);
    let mut denials = 0;
    while denials < MOST_DENIALS {
        match options.open(folder.join(".gasworks-lock")) {
            Ok(file) => return Some(file),
            Err(error) => denials += u32::from(error.raw_os_error() != Some(ERROR_SHARING_VIOLATION)),
        }
        std::thread::sleep(Duration::from_millis(25));
    }
    None
}
