//! Other processes of DoTray's.

use std::os::windows::io::AsRawHandle;
use std::process::Command;
use std::time::Duration;

use windows_sys::Win32::System::Threading::{OpenProcess, PROCESS_SYNCHRONIZE, WaitForSingleObject};

use super::own;

/// Every child does.
pub fn outlive_us(command: &mut Command) -> &mut Command {
    command
}

pub fn await_end(id: u32, patience: Duration) {
    // SAFETY: the handle is new.
    unsafe {
        if let Ok(process) = own(OpenProcess(PROCESS_SYNCHRONIZE, 0, id)) {
            WaitForSingleObject(process.as_raw_handle(), patience.as_millis() as u32);
        }
    }
}
