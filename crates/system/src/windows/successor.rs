//! Windows cannot turn one process into another, so the successor waits for this one to let go of its sockets.

use std::ffi::OsStr;
use std::os::windows::io::AsRawHandle;
use std::process::{self, Command};
use std::{env, io};

use windows_sys::Win32::System::Threading::{OpenProcess, PROCESS_SYNCHRONIZE, WaitForSingleObject};

use super::own;

const PREDECESSOR: &str = "DOTRAY_PREDECESSOR";
const PATIENCE_MS: u32 = 5000;

/// Starts the program that is at this one's path now, and ends. Returns only if that fails.
pub fn become_successor(arguments: &[impl AsRef<OsStr>]) -> io::Error {
    let start = |path| Command::new(path).args(arguments).env(PREDECESSOR, process::id().to_string()).spawn();
    match crate::program::path().and_then(start) {
        Ok(_) => process::exit(0),
        Err(error) => error,
    }
}

pub fn await_predecessor() {
    let Some(id) =
        env::var(PREDECESSOR).ok().and_then(|id| id.parse().ok()).filter(|&id| id != process::id())
    else {
        return;
    };
    // SAFETY: the handle is new.
    unsafe {
        if let Ok(process) = own(OpenProcess(PROCESS_SYNCHRONIZE, 0, id)) {
            WaitForSingleObject(process.as_raw_handle(), PATIENCE_MS);
        }
    }
}
