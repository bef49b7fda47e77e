//! The user's `Run` key. Tauri's plugin leaves paths unquoted, and from an elevated app it enrols every user.

use std::io;

use dotray_forwarder::settings_file::SettingsFile;
use dotray_system::program;
use tauri::{AppHandle, Builder, Wry};
use windows_registry::CURRENT_USER;

const RUN: &str = r"Software\Microsoft\Windows\CurrentVersion\Run";
/// Task Manager switches an entry off by making the first byte of its value here odd.
const APPROVED: &str = r"Software\Microsoft\Windows\CurrentVersion\Explorer\StartupApproved\Run";
const NAME: &str = "DoTray";

pub fn join(builder: Builder<Wry>, _settings: &SettingsFile) -> Builder<Wry> {
    builder
}

pub fn starts_at_login(_app: &AppHandle) -> bool {
    let value = |path| CURRENT_USER.open(path).and_then(|key| key.get_value(NAME));
    value(RUN).is_ok() && !value(APPROVED).is_ok_and(|state| state.first().is_some_and(|byte| byte % 2 == 1))
}

pub fn set_autostart(_app: &AppHandle, on: bool, settings: &SettingsFile) -> io::Result<()> {
    let key = CURRENT_USER.create(RUN)?;
    _ = CURRENT_USER.create(APPROVED).and_then(|approved| approved.remove_value(NAME));
    if !on {
        return Ok(if key.get_value(NAME).is_ok() { key.remove_value(NAME) } else { Ok(()) }?);
    }
    // A path cannot hold a quotation mark here.
    let config = super::own_config(settings).map(|path| format!(" --config \"{}\"", path.display()));
    Ok(key.set_string(
        NAME,
        format!("\"{}\" --tray{}", program::path()?.display(), config.unwrap_or_default()),
    )?)
}
