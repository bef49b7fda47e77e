#![allow(unsafe_code)]

pub mod adapters;
pub mod advice;
pub mod changes;
pub mod channel;
pub mod clock;
pub mod connectivity;
pub mod consent;
pub mod control;
pub mod dialog;
pub mod folders;
pub mod installation;
pub mod lifecycle;
mod permit;
pub(crate) mod pipe;
pub(crate) mod processes;
pub mod resolver_cache;
pub(crate) mod security;
pub mod signals;
pub mod sockets;
pub mod takeover;
pub mod tray;

use std::ffi::{CStr, OsStr};
use std::io;
use std::os::windows::ffi::OsStrExt;
use std::os::windows::io::{FromRawHandle, OwnedHandle};

use windows_sys::Win32::Foundation::{FARPROC, HANDLE, INVALID_HANDLE_VALUE};
use windows_sys::Win32::System::LibraryLoader::{
    GetProcAddress, LOAD_LIBRARY_SEARCH_SYSTEM32, LoadLibraryExW,
};

pub use crate::portable::{
    boot, datagrams, guard, network, observers, program, relay, successor, tcp, watch,
};

fn wide(text: impl AsRef<OsStr>) -> Vec<u16> {
    text.as_ref().encode_wide().chain([0]).collect()
}

/// # Safety
/// `text` is null, or ends in a zero.
unsafe fn narrow(text: *const u16) -> String {
    if text.is_null() {
        return String::new();
    }
    // SAFETY: reading stops at the zero.
    let units: Vec<u16> =
        (0..).map(|index| unsafe { *text.add(index) }).take_while(|&unit| unit != 0).collect();
    String::from_utf16_lossy(&units)
}

/// For one that no header declares, or that Wine lacks.
fn system_function(library: &str, name: &CStr) -> FARPROC {
    // SAFETY: both names end in a zero.
    unsafe {
        let library =
            LoadLibraryExW(wide(library).as_ptr(), std::ptr::null_mut(), LOAD_LIBRARY_SEARCH_SYSTEM32);
        GetProcAddress(library, name.as_ptr().cast())
    }
}

pub(crate) fn check(succeeded: bool) -> io::Result<()> {
    if succeeded { Ok(()) } else { Err(io::Error::last_os_error()) }
}

/// # Safety
/// `handle` is what a call has just returned, and nothing else owns it.
unsafe fn own(handle: HANDLE) -> io::Result<OwnedHandle> {
    check(!handle.is_null() && handle != INVALID_HANDLE_VALUE)?;
    // SAFETY: it is valid, and the caller vouches for the rest.
    Ok(unsafe { OwnedHandle::from_raw_handle(handle) })
}
