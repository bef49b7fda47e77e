//! The main window. Closing it destroys its webview, which is most of the app's memory.

use std::sync::{Condvar, Mutex, PoisonError, mpsc};
use std::time::Duration;

use tauri::{AppHandle, Manager, WebviewUrl, WebviewWindowBuilder};

const LABEL: &str = "main";
/// A webview that never loads must not hold DNS up for ever; the tray has changed by then.
const LOAD_PATIENCE: Duration = Duration::from_secs(5);

/// Whether the page has asked for the status since the window was made.
#[derive(Default)]
pub struct Drawn(Mutex<bool>, Condvar);

impl Drawn {
    pub fn mark(&self) {
        self.set(true);
    }

    fn set(&self, drawn: bool) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = drawn;
        self.1.notify_all();
    }
}

/// Returns a channel that closes once the window exists.
fn request(app: &AppHandle) -> mpsc::Receiver<()> {
    let (own, (pending, exists)) = (app.clone(), mpsc::channel());
    // Built from another thread, a window that is closed at once stays listed and never reopens.
    _ = app.run_on_main_thread(move || {
        show(&own);
        drop(pending);
    });
    exists
}

pub fn open(app: &AppHandle) {
    request(app);
}

fn show(app: &AppHandle) {
    if let Some(window) = app.get_webview_window(LABEL) {
        _ = (window.unminimize(), window.set_focus());
        return;
    }
    app.state::<Drawn>().set(false);
    let window = WebviewWindowBuilder::new(app, LABEL, WebviewUrl::default())
        .title("DoTray")
        .inner_size(760.0, 640.0)
        .min_inner_size(480.0, 420.0)
        .on_navigation(|url| url.scheme() == "tauri" || url.host_str() == Some("tauri.localhost"));
    if let Err(error) = window.build() {
        eprintln!("dotray-app: cannot open the window: {error}");
    }
}

/// Must not be called on the main thread, which loads the page.
pub fn open_and_wait(app: &AppHandle) {
    _ = request(app).recv_timeout(LOAD_PATIENCE);
    let Drawn(drawn, changed) = app.state::<Drawn>().inner();
    drop(changed.wait_timeout_while(
        drawn.lock().unwrap_or_else(PoisonError::into_inner),
        LOAD_PATIENCE,
        |drawn| !*drawn,
    ));
}
