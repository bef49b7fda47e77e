use std::ffi::OsStr;
use std::io;
use std::os::unix::process::CommandExt;
use std::process::Command;

/// Turns this process into the program that is at its path now. Returns only if that fails.
pub fn become_successor(arguments: &[impl AsRef<OsStr>]) -> io::Error {
    crate::program::path().map_or_else(|error| error, |path| Command::new(path).args(arguments).exec())
}

/// The predecessor was this very process.
pub fn await_predecessor() {}
