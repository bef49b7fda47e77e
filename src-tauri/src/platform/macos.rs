use dotray_system::program;
use dotray_text::{Message, say, tr};
use objc2_foundation::{NSActivityOptions, NSProcessInfo, ns_string};
use tauri::image::Image;
use tauri::tray::{TrayIcon, TrayIconBuilder};
use tauri::{ActivationPolicy, App, AppHandle, RunEvent, Wry};

use super::template::template;
use super::{await_last_resort, last_resort};

/// In the menu bar a click opens the menu.
pub const CLICK_OPENS_WINDOW: bool = false;

/// No Dock icon, and no place in the app switcher.
pub fn settle_in(app: &mut App) {
    app.set_activation_policy(ActivationPolicy::Accessory);
    // App Nap would slow every look-up of an app that has no window.
    let options = NSActivityOptions::UserInitiatedAllowingIdleSystemSleep;
    std::mem::forget(
        NSProcessInfo::processInfo().beginActivityWithOptions_reason(options, ns_string!("DNS")),
    );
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

/// Here an icon goes with its process.
pub fn icon_token(_app: &AppHandle) -> Option<usize> {
    None
}

pub fn withdraw_icon(_token: Option<usize>) {}

pub fn can_open_windows() -> bool {
    true
}

pub fn on_window_thread(app: &AppHandle, work: impl FnOnce() + Send + 'static) {
    _ = app.run_on_main_thread(work);
}

/// Moving the app looks the same as binning it.
pub fn warn_of_removal() {
    last_resort(&tr!(App::RemovedTitle), &tr!(App::Removed));
    await_last_resort();
}

/// macOS runs a download that has not been moved from a folder that vanishes, so it would not start at the next login.
pub fn check_place() -> Result<(), Message> {
    let is_passing = program::path().is_ok_and(|path| path.iter().any(|part| part == "AppTranslocation"));
    if is_passing { Err(say!(App::MoveToApplications)) } else { Ok(()) }
}
