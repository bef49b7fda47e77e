//! The cache of systemd-resolved.

use std::io;
use std::path::Path;
use std::process::Command;

use dotray_text::say;

/// As [`flush_now`], but it returns at once.
pub fn flush() {
    if has_cache() {
        std::thread::spawn(flush_now);
    }
}

fn has_cache() -> bool {
    Path::new(super::resolved::FOLDER).exists()
}

/// Empties the cache of systemd-resolved, if it runs. It never asks for a password.
pub fn flush_now() -> io::Result<()> {
    if !has_cache() {
        return Ok(());
    }
    let output = Command::new("busctl")
        .args(["--allow-interactive-authorization=no", "--auto-start=no", "--timeout=3", "call"])
        .args(["org.freedesktop.resolve1", "/org/freedesktop/resolve1"])
        .args(["org.freedesktop.resolve1.Manager", "FlushCaches"])
        .output()?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        return Ok(());
    }
    Err(io::Error::other(say!(System::ResolvedNotFlushed { detail: complaint.trim() })))
}

/// Any user can do it, so the helper has no part in it.
pub fn flush_as_root() {}
