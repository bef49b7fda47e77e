//! An alert, for when macOS shows neither a notification nor DoTray's window.

use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

/// The texts arrive as arguments, so none becomes part of a script.
const SCRIPT: &str =
    "on run argv\nactivate\ndisplay alert (item 1 of argv) message (item 2 of argv) as critical\nend run";
/// Nothing says when it is up.
const TIME_TO_APPEAR: Duration = Duration::from_millis(1500);

static SHOWN: Mutex<Option<Child>> = Mutex::new(None);

/// Takes the last one's place. Returns once it should be on the screen, and whether it is.
pub fn warn(title: &str, text: &str) -> bool {
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(mut last) = shown.take() {
        _ = (last.kill(), last.wait());
    }
    let mut alert = Command::new("/usr/bin/osascript");
    alert.args(["-e", SCRIPT, &format!("DoTray: {title}"), text]).stdin(Stdio::null()).stdout(Stdio::null());
    *shown = alert.spawn().ok();
    thread::sleep(TIME_TO_APPEAR);
    shown.as_mut().is_some_and(|alert| alert.try_wait().is_ok_and(|end| end.is_none_or(|end| end.success())))
}

/// Waits until the user has closed it.
pub fn await_close() {
    let shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner).take();
    _ = shown.map(|mut alert| alert.wait());
}
