use tauri::image::Image;
use tauri::tray::{TrayIcon, TrayIconBuilder};
use tauri::{ActivationPolicy, App, AppHandle, RunEvent, Wry};

use super::template::template;

/// In the menu bar a click opens the menu.
pub const CLICK_OPENS_WINDOW: bool = false;

/// No Dock icon, and no place in the app switcher.
pub fn settle_in(app: &mut App) {
    app.set_activation_policy(ActivationPolicy::Accessory);
}

/// Opening an app that runs starts no second process.
pub fn asks_for_window(event: &RunEvent) -> bool {
    matches!(event, RunEvent::Reopen { .. })
}

pub fn tray_with(tray: TrayIconBuilder<Wry>, png: &'static [u8]) -> tauri::Result<TrayIconBuilder<Wry>> {
    Ok(tray.icon_templated(template(&Image::from_bytes(png)?)))
}

pub fn set_tray_icon(tray: &TrayIcon, png: &'static [u8]) -> tauri::Result<()> {
    tray.set_icon_templated(Some(template(&Image::from_bytes(png)?)))
}

pub fn can_open_windows() -> bool {
    true
}

pub fn on_window_thread(app: &AppHandle, work: impl FnOnce() + Send + 'static) {
    _ = app.run_on_main_thread(work);
}

/// The window needs nothing that a Mac could lack.
pub fn last_resort(_title: &str, _text: &str) -> bool {
    false
}

pub fn await_last_resort() {}
