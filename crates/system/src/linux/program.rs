//! Follows the running program's file through `/proc` and inotify.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::{env, fs, io, thread};

use notify::{RecursiveMode, Watcher};

use crate::program::{Fate, SETTLE, can_run};

/// Where it was started from, even if another file is there now.
pub fn path() -> io::Result<PathBuf> {
    let linked = env::current_exe()?;
    let bytes = linked.as_os_str().as_bytes();
    Ok(OsStr::from_bytes(bytes.strip_suffix(b" (deleted)").unwrap_or(bytes)).into())
}

/// Returns once the file is gone, or another that can be run has taken its place.
pub fn await_fate() -> io::Result<Fate> {
    let (path, (sender, changes)) = (path()?, mpsc::channel());
    let watched = path.clone();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        if event.is_ok_and(|event| !event.kind.is_access() && event.paths.contains(&watched)) {
            _ = sender.send(());
        }
    })
    .map_err(io::Error::other)?;
    watcher.watch(path.parent().unwrap_or(&path), RecursiveMode::NonRecursive).map_err(io::Error::other)?;
    let identity = |path: &Path| fs::metadata(path).map(|file| (file.dev(), file.ino()));
    let own = identity(Path::new("/proc/self/exe"))?;
    loop {
        while identity(&path).is_ok_and(|found| found == own) {
            changes.recv().map_err(io::Error::other)?;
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
