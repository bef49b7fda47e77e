//! The main window. Closing it destroys its webview, which is most of the app's memory.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use dotray_policy::status::Status;
use dotray_text::{Language, Message, Translate};
use serde::Serialize;
use tauri::{AppHandle, Emitter, Manager, WebviewUrl, WebviewWindowBuilder};

use crate::platform;

const LABEL: &str = "main";
/// What the page has painted must still pass through the toolkit and the compositor, and a new window may be fading in.
const TIME_TO_COMPOSITE: Duration = Duration::from_millis(600);
/// After this the window is raised again, and the tray gets its turn meanwhile.
const TIME_TO_LOAD: Duration = Duration::from_secs(5);

/// Which statuses the page has been sent, and has put on the screen.
#[derive(Default)]
pub struct Progress(Mutex<Serials>, Condvar);

#[derive(Default)]
struct Serials {
    sent: u32,
    drawn: u32,
}

/// A status as the page gets it. The page hands `serial` back once it has painted it.
#[derive(Clone, Serialize)]
pub struct View {
    status: Status,
    headline: String,
    language: &'static str,
    serial: u32,
}

fn serials(app: &AppHandle) -> MutexGuard<'_, Serials> {
    app.state::<Progress>().inner().0.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn latest_serial(app: &AppHandle) -> u32 {
    serials(app).sent
}

pub fn view(status: &Status, serial: u32) -> View {
    View {
        status: Status { alerts: status.warnings(), ..status.clone() }.translated(),
        headline: Message::from(status.heading()).translated(),
        language: Language::current().tag(),
        serial,
    }
}

pub fn send(app: &AppHandle, status: &Status) {
    serials(app).sent += 1;
    _ = app.emit("status", view(status, latest_serial(app)));
}

pub fn mark_drawn(app: &AppHandle, serial: u32) {
    let mut serials = serials(app);
    serials.drawn = serials.drawn.max(serial);
    app.state::<Progress>().1.notify_all();
}

pub fn is_open(app: &AppHandle) -> bool {
    app.get_webview_window(LABEL).is_some()
}

pub fn open(app: &AppHandle) {
    let own = app.clone();
    platform::on_window_thread(app, move || show(&own));
}

fn show(app: &AppHandle) {
    if let Some(window) = app.get_webview_window(LABEL) {
        _ = (window.unminimize(), window.set_focus());
        return;
    }
    let window = WebviewWindowBuilder::new(app, LABEL, WebviewUrl::default())
        .title("DoTray")
        .inner_size(760.0, 640.0)
        .min_inner_size(480.0, 420.0)
        .on_navigation(|url| url.scheme() == "tauri" || url.host_str() == Some("tauri.localhost"));
    match window.build() {
        Ok(window) => platform::tend(&window),
        Err(error) => eprintln!("dotray-app: cannot open the window: {error}"),
    }
}

/// Returns whether the latest status is on the screen. Must not be called on the main thread, which draws it.
pub fn open_and_wait(app: &AppHandle) -> bool {
    if !platform::can_open_windows() {
        return false;
    }
    open(app);
    let raise = || app.get_webview_window(LABEL).inspect(platform::bring_to_front);
    // A page that is covered may not paint.
    raise();
    let changed = &app.state::<Progress>().inner().1;
    let waited =
        changed.wait_timeout_while(serials(app), TIME_TO_LOAD, |serials| serials.drawn < serials.sent);
    let is_painted = waited.is_ok_and(|(_, outcome)| !outcome.timed_out());
    raise();
    std::thread::sleep(TIME_TO_COMPOSITE);
    is_painted
}
