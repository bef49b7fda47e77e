//! The forwarder in this process.

use std::ffi::OsString;
use std::sync::{Mutex, MutexGuard, PoisonError};

use dotray_forwarder::control::{Request, Response};
use dotray_forwarder::service::{self, Handle};
use dotray_forwarder::settings_file::SettingsFile;
use dotray_policy::command::{Command, REMAINING_GAPS, Refusal};
use tauri::{AppHandle, Manager};

use crate::desktop::Desktop;
use crate::{login, notifications, restarts, window};

pub struct Forwarder {
    file: SettingsFile,
    handle: Mutex<Result<Handle, Refusal>>,
}

impl Forwarder {
    pub fn new(file: SettingsFile) -> Self {
        Self { file, handle: Mutex::new(Err(Refusal::because("DoTray is starting"))) }
    }
}

fn handle(app: &AppHandle) -> MutexGuard<'_, Result<Handle, Refusal>> {
    app.state::<Forwarder>().inner().handle.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn config(app: &AppHandle) -> &SettingsFile {
    &app.state::<Forwarder>().inner().file
}

pub fn is_running(app: &AppHandle) -> bool {
    handle(app).is_ok()
}

/// Starts the forwarder unless it runs. When it stops, so does the app.
pub fn start(app: &AppHandle) -> Result<(), Refusal> {
    let mut slot = handle(app);
    if slot.is_err() {
        let started = service::start(app.state::<Forwarder>().file.clone(), Desktop::new(app.clone()));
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

pub fn login_closed(app: &AppHandle) {
    if let Ok(handle) = &*handle(app) {
        handle.login_closed();
    }
}

pub async fn ask(app: &AppHandle, request: Request) -> Result<Response, Refusal> {
    let handle = handle(app).clone()?;
    match handle.ask(request).await {
        Response::Refused(refusal) => Err(refusal),
        response => Ok(response),
    }
}

/// The forwarder gives the system's DNS back first, and its end ends the app.
pub fn quit(app: &AppHandle) {
    match handle(app).clone() {
        Ok(handle) => drop(tauri::async_runtime::spawn(async move { handle.ask(Request::Quit).await })),
        Err(_) => app.exit(0),
    }
}

/// For the tray and notifications, which have no place of their own to show a refusal.
pub fn send(app: &AppHandle, command: Command) {
    let app = app.clone();
    tauri::async_runtime::spawn(async move {
        let protects = command == Command::Protect { on: true };
        let outcome = ask(&app, Request::Command(command)).await;
        // A click flips a menu item's tick by itself, even if nothing changes.
        _ = ask(&app, Request::Redraw).await;
        tauri::async_runtime::spawn_blocking(move || match outcome {
            Err(refusal) => notifications::refused(&app, &refusal),
            Ok(_) if protects => {
                notifications::tell(&app, "This computer's DNS goes through DoTray", REMAINING_GAPS)
            }
            Ok(_) => {}
        });
    });
}
