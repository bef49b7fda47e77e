//! systemd is the watchdog.

pub fn start(_app: &tauri::AppHandle) {}

pub fn dismiss() {}

pub fn run() -> std::io::Result<()> {
    Err(std::io::Error::other("on Linux, systemd restarts the app"))
}
