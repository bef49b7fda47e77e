//! Follows the running program's file through `/proc` and inotify.

use std::ffi::OsStr;
use std::os::fd::AsFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::{env, fs, io, thread};

use nix::poll::{PollFd, PollFlags, PollTimeout, poll};

use super::files::Files;
use crate::program::{Fate, SETTLE, can_run};

/// Where it was started from, even if another file is there now.
pub fn path() -> io::Result<PathBuf> {
    let linked = env::current_exe()?;
    let bytes = linked.as_os_str().as_bytes();
    Ok(OsStr::from_bytes(bytes.strip_suffix(b" (deleted)").unwrap_or(bytes)).into())
}

/// Returns once the file is gone, or another that can be run has taken its place.
pub fn await_fate() -> io::Result<Fate> {
    let (path, mut files) = (path()?, Files::open()?);
    files.watch(path.parent().unwrap_or(&path))?;
    let identity = |path: &Path| fs::metadata(path).map(|file| (file.dev(), file.ino()));
    let own = identity(Path::new("/proc/self/exe"))?;
    loop {
        while identity(&path).is_ok_and(|found| found == own) {
            _ = poll(&mut [PollFd::new(files.as_fd(), PollFlags::POLLIN)], PollTimeout::NONE);
            files.changes();
        }
        thread::sleep(SETTLE);
        match identity(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Fate::Removed),
            // Its libraries may still be on their way.
            Ok(found) if found != own && can_run(&path) => return Ok(Fate::Replaced),
            _ => {}
        }
    }
}
