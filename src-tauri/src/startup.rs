//! Starts the forwarder, with the desktop as its front end.

use std::ffi::OsString;

use dotray_forwarder::service;
use dotray_policy::command::Refusal;
use tauri::AppHandle;

use crate::desktop::Desktop;
use crate::forwarder::{config, handle};
use crate::{login, restarts, window};

/// Starts the forwarder unless it runs. When it stops, so does the app.
pub fn start(app: &AppHandle) -> Result<(), Refusal> {
    let mut slot = handle(app);
    if slot.is_err() {
        let started = service::start(config(app).clone(), Desktop::new(app.clone()));
        *slot = started.map_err(Refusal::because).map(|(handle, thread)| {
            let (app, upgraded) = (app.clone(), app.clone());
            handle.follow_upgrades(move || prepare_for_successor(&upgraded));
            std::thread::spawn(move || app.exit(i32::from(thread.join().is_err())));
            handle
        });
    }
    slot.clone().map(drop)
}

/// Returns the successor's arguments.
fn prepare_for_successor(app: &AppHandle) -> Vec<OsString> {
    login::await_all_closed();
    restarts::forget();
    let given = std::env::args_os().skip(1).filter(|argument| argument != "--tray");
    given.chain((!window::is_open(app)).then(|| "--tray".into())).collect()
}
