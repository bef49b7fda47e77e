//! systemd is the watchdog.

pub fn start() {}

pub fn dismiss() {}

pub fn run() -> std::io::Result<()> {
    Err(std::io::Error::other("on Linux, systemd restarts the app"))
}
