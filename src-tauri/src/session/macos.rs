//! A launch agent.

use std::io;
use std::path::PathBuf;

use dotray_forwarder::settings_file::SettingsFile;
use dotray_system::{durable, program};
use tauri::{AppHandle, Builder, Wry};

fn file() -> PathBuf {
    std::env::home_dir().unwrap_or_default().join("Library/LaunchAgents/DoTray.plist")
}

fn write(settings: &SettingsFile) -> io::Result<()> {
    let agent = super::launch_agent::describe(&program::path()?, super::own_config(settings));
    if std::fs::read(file()).is_ok_and(|old| old == agent.as_bytes()) {
        return Ok(());
    }
    std::fs::create_dir_all(file().with_file_name(""))?;
    durable::write(&file(), agent.as_bytes())
}

pub fn join(builder: Builder<Wry>, settings: &SettingsFile) -> Builder<Wry> {
    // The agent names the app's path, which may have changed.
    _ = file().exists().then(|| write(settings));
    builder
}

pub fn starts_at_login(_app: &AppHandle) -> bool {
    file().exists()
}

pub fn set_autostart(_app: &AppHandle, on: bool, settings: &SettingsFile) -> io::Result<()> {
    if on { write(settings) } else { durable::remove(&file()) }
}
