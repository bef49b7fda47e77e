//! A message box, for when Windows shows neither a toast nor DoTray's window.

use std::ptr::{null, null_mut};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};

use windows_sys::Win32::UI::WindowsAndMessaging::*;

use super::wide;
use crate::installation::comes_true;

/// The caption of the box that was put up last, and the thread that waits for it.
static SHOWN: Mutex<Option<(Vec<u16>, JoinHandle<()>)>> = Mutex::new(None);

/// Takes the last one's place, above all other windows. Returns once it is on the screen, and whether it is.
pub fn warn(title: &str, text: &str) -> bool {
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    // SAFETY: the caption ends in a zero.
    let find = |caption: &[u16]| unsafe { FindWindowW(null(), caption.as_ptr()) };
    if let Some((caption, thread)) = shown.take().filter(|(_, thread)| !thread.is_finished()) {
        // SAFETY: any handle will do.
        _ = Some(find(&caption))
            .filter(|window| !window.is_null())
            .map(|window| unsafe { PostMessageW(window, WM_CLOSE, 0, 0) });
        comes_true(|| thread.is_finished());
    }
    let (caption, text) = (wide(format!("DoTray: {title}")), wide(text));
    let own = caption.clone();
    let style = MB_OK | MB_ICONWARNING | MB_SYSTEMMODAL | MB_TOPMOST | MB_SETFOREGROUND;
    let thread =
        // SAFETY: both strings end in a zero.
        thread::spawn(move || _ = unsafe { MessageBoxW(null_mut(), text.as_ptr(), own.as_ptr(), style) });
    // SAFETY: any handle will do.
    let is_visible = || unsafe { IsWindowVisible(find(&caption)) } != 0;
    let is_up = comes_true(|| thread.is_finished() || is_visible()) && !thread.is_finished();
    *shown = Some((caption, thread));
    is_up
}

/// Waits until the user has closed it.
pub fn await_close() {
    let shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner).take();
    _ = shown.map(|(_, thread)| thread.join());
}
