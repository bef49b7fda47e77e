//! systemd is the watchdog.

use dotray_text::say;

pub fn start(_app: &tauri::AppHandle) {}

pub fn dismiss() {}

pub fn run() -> std::io::Result<()> {
    Err(std::io::Error::other(say!(App::NoWatchdog)))
}
