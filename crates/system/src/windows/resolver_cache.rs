//! The cache of the DNS Client service, which any user may empty.

use std::io;

use dotray_text::say;

use super::system_function;

/// As [`flush_now`], but it returns at once.
pub fn flush() {
    std::thread::spawn(flush_now);
}

/// `ipconfig /flushdns` makes the same call. No header declares it, so it is looked up by name.
pub fn flush_now() -> io::Result<()> {
    let found = system_function("dnsapi.dll", c"DnsFlushResolverCache");
    // SAFETY: the function takes nothing and returns a BOOL.
    let has_worked = found.is_some_and(|flush| unsafe { flush() } as i32 != 0);
    has_worked.then_some(()).ok_or_else(|| io::Error::other(say!(System::WindowsNotFlushed)))
}

pub fn flush_as_root() {
    _ = flush_now();
}
