//! A launch agent, by Tauri's plugin.

use std::io;

use dotray_forwarder::settings_file::SettingsFile;
use tauri::{AppHandle, Builder, Wry};
use tauri_plugin_autostart::ManagerExt;

pub fn join(builder: Builder<Wry>, settings: &SettingsFile) -> Builder<Wry> {
    // The plugin writes its arguments into XML as they are.
    let escape = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;");
    let config = super::own_config(settings).map(|path| escape(&format!("--config={}", path.display())));
    let builder = builder.plugin(tauri_plugin_autostart::Builder::new().arg("--tray").args(config).build());
    // The agent names the app's path, which may have changed.
    builder.setup(|app| {
        _ = starts_at_login(app.handle()).then(|| app.autolaunch().enable());
        Ok(())
    })
}

pub fn starts_at_login(app: &AppHandle) -> bool {
    app.autolaunch().is_enabled().unwrap_or(false)
}

pub fn set_autostart(app: &AppHandle, on: bool, _settings: &SettingsFile) -> io::Result<()> {
    if on { app.autolaunch().enable() } else { app.autolaunch().disable() }.map_err(io::Error::other)
}
