//! The system's own DNS cache.

use std::path::Path;
use std::process::{Command, Stdio};

/// Empties the cache of systemd-resolved, if it runs. Returns at once, and never asks for a password.
pub fn flush() {
    if !Path::new(super::resolved::FOLDER).exists() {
        return;
    }
    std::thread::spawn(|| {
        Command::new("busctl")
            .args(["--allow-interactive-authorization=no", "--auto-start=no", "--timeout=3", "call"])
            .args(["org.freedesktop.resolve1", "/org/freedesktop/resolve1"])
            .args(["org.freedesktop.resolve1.Manager", "FlushCaches"])
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .status()
    });
}
