//! Follows the running program's file by looking. An installer moves the old one aside and puts a new one there.

use std::path::PathBuf;
use std::time::Duration;
use std::{env, io, thread};

use same_file::Handle;

use crate::program::{Fate, SETTLE, can_run};

const LOOK: Duration = Duration::from_secs(1);

/// Where it was started from, even if another file is there now.
pub fn path() -> io::Result<PathBuf> {
    // On macOS the command line is reached by a link into the app's bundle.
    env::current_exe().map(|path| if cfg!(windows) { path } else { path.canonicalize().unwrap_or(path) })
}

/// Returns once the file is gone, or another that can be run has taken its place.
pub fn await_fate() -> io::Result<Fate> {
    let path = path()?;
    let own = Handle::from_path(&path)?;
    loop {
        while Handle::from_path(&path).is_ok_and(|found| found == own) {
            thread::sleep(LOOK);
        }
        thread::sleep(SETTLE);
        match Handle::from_path(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Fate::Removed),
            Ok(found) if found != own && can_run(&path) => return Ok(Fate::Replaced),
            _ => {}
        }
    }
}
