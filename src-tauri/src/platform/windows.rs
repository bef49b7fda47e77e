use std::sync::{Mutex, PoisonError};

use dotray_text::tr;
use tauri::image::Image;
use tauri::tray::{TrayIcon, TrayIconBuilder};
use tauri::{App, AppHandle, RunEvent, Wry};

use super::{TRAY, last_resort};

pub const CLICK_OPENS_WINDOW: bool = true;

pub fn settle_in(_app: &mut App) {}

pub fn asks_for_window(_event: &RunEvent) -> bool {
    false
}

pub fn tray_with(tray: TrayIconBuilder<Wry>, png: &'static [u8]) -> tauri::Result<TrayIconBuilder<Wry>> {
    Ok(tray.icon(Image::from_bytes(png)?).tooltip("DoTray").show_menu_on_left_click(false))
}

pub fn set_tray_icon(tray: &TrayIcon, png: &'static [u8]) -> tauri::Result<()> {
    tray.set_icon(Some(Image::from_bytes(png)?))
}

/// With this, any process can take the icon away.
pub fn icon_token(app: &AppHandle) -> Option<usize> {
    app.tray_by_id(TRAY)?.with_inner_tray_icon(|tray| tray.window_handle().addr()).ok()
}

pub fn withdraw_icon(token: Option<usize>) {
    token.into_iter().for_each(dotray_system::tray::remove_icon);
}

pub fn can_open_windows() -> bool {
    tauri::webview_version().is_ok()
}

/// Making a window inside an event handler deadlocks here.
pub fn on_window_thread(_app: &AppHandle, work: impl FnOnce() + Send + 'static) {
    static TURN: Mutex<()> = Mutex::new(());
    std::thread::spawn(move || {
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        if can_open_windows() {
            work();
        } else {
            last_resort(&tr!(App::NoWebviewTitle), &tr!(App::NoWebview));
        }
    });
}
