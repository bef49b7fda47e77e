//! The cache of the DNS Client service, which any user may empty.

use std::io;
use std::ptr::null_mut;

use dotray_text::say;
use windows_sys::Win32::System::LibraryLoader::{
    GetProcAddress, LOAD_LIBRARY_SEARCH_SYSTEM32, LoadLibraryExW,
};

use super::wide;

/// As [`flush_now`], but it returns at once.
pub fn flush() {
    std::thread::spawn(flush_now);
}

/// `ipconfig /flushdns` makes the same call. No header declares it, so it is looked up by name.
pub fn flush_now() -> io::Result<()> {
    // SAFETY: both names end in a zero, and the function takes nothing and returns a BOOL.
    let has_worked = unsafe {
        let library = LoadLibraryExW(wide("dnsapi.dll").as_ptr(), null_mut(), LOAD_LIBRARY_SEARCH_SYSTEM32);
        let found = GetProcAddress(library, c"DnsFlushResolverCache".as_ptr().cast());
        found.is_some_and(|flush| flush() as i32 != 0)
    };
    has_worked.then_some(()).ok_or_else(|| io::Error::other(say!(System::WindowsNotFlushed)))
}

pub fn flush_as_root() {
    _ = flush_now();
}
