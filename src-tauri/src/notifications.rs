//! The app's notifications, and what it turns to when the desktop shows none.

use dotray_notify::Notifications;
use dotray_policy::machine::Notice;
use dotray_text::{Message, say};
use tauri::{AppHandle, Manager};

use crate::{platform, window};

pub fn of(app: &AppHandle) -> &Notifications {
    app.state::<Notifications>().inner()
}

/// For notices that neither a banner nor the window has shown. Returns whether they are on the screen.
pub fn insist(notices: &[Notice]) -> bool {
    dotray_notify::words(notices).is_some_and(|(title, text)| platform::last_resort(&title, &text))
}

pub fn refused(app: &AppHandle, why: Message) {
    tell(app, say!(App::Refused), why);
}

/// The window has just been closed on purpose, so it is not reopened if this cannot be shown.
pub fn still_running(app: &AppHandle) {
    of(app).mention(say!(App::StillRunningTitle), say!(App::StillRunning));
}

pub fn tell(app: &AppHandle, title: Message, text: Message) {
    if !of(app).mention(title.clone(), text.clone())
        && !platform::last_resort(&title.translated(), &text.translated())
    {
        window::open(app);
    }
}

/// For a process that is about to end, and has no app. Returns whether a desktop took it.
pub fn last_word(title: &str, text: &str) -> bool {
    let is_up = dotray_notify::last_word(title, text);
    let is_in_box = platform::last_resort(title, text);
    platform::await_last_resort();
    is_up || is_in_box
}
