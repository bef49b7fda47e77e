//! The successor is a new process, which waits for this one to let go of its sockets. Windows cannot turn one process
//! into another, and on macOS one that was turned gets no place in the menu bar.

use std::ffi::OsStr;
use std::process::{self, Command};
use std::time::Duration;
use std::{env, io};

use crate::os::processes::{await_end, outlive_us};

const PREDECESSOR: &str = "DOTRAY_PREDECESSOR";
const TIME_TO_END: Duration = Duration::from_secs(5);

/// Starts the program that is at this one's path now, and ends. Returns only if that fails.
pub fn become_successor(arguments: &[impl AsRef<OsStr>]) -> io::Error {
    let start = |path| {
        outlive_us(Command::new(path).args(arguments).env(PREDECESSOR, process::id().to_string())).spawn()
    };
    match crate::program::path().and_then(start) {
        Ok(_) => process::exit(0),
        Err(error) => error,
    }
}

pub fn await_predecessor() {
    let id = env::var(PREDECESSOR).ok().and_then(|id| id.parse().ok());
    if let Some(id) = id.filter(|&id| id != process::id()) {
        await_end(id, TIME_TO_END);
    }
}
