//! The forwarder in this process, and what the window may ask of it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use dotray_forwarder::auth::keys;
use dotray_forwarder::control::{Request, Response};
use dotray_forwarder::service::{self, Handle};
use dotray_forwarder::settings_file::SettingsFile;
use dotray_policy::command::{Command, FoundKey, REMAINING_GAPS, Refusal};
use dotray_policy::settings::Preset;
use dotray_policy::status::Status;
use tauri::{AppHandle, Manager};

use crate::desktop::Desktop;
use crate::{notifications, window};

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
            let app = app.clone();
            std::thread::spawn(move || app.exit(i32::from(thread.join().is_err())));
            handle
        });
    }
    slot.clone().map(drop)
}

async fn ask(app: &AppHandle, request: Request) -> Result<Response, Refusal> {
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

#[tauri::command]
pub async fn status(app: AppHandle) -> Result<Option<Box<Status>>, Refusal> {
    let response = ask(&app, Request::Status).await;
    app.state::<window::Drawn>().mark();
    Ok(match response? {
        Response::Status(status) => Some(status),
        _ => None,
    })
}

#[tauri::command]
pub async fn command(app: AppHandle, command: Command) -> Result<(), Refusal> {
    ask(&app, Request::Command(command)).await.map(drop)
}

#[tauri::command]
pub fn presets() -> &'static [Preset] {
    dotray_policy::settings::presets()
}

#[tauri::command]
pub fn keys_in_file(bytes: Vec<u8>) -> Result<Vec<FoundKey>, Refusal> {
    keys::in_bytes(&bytes).map_err(|error| Refusal::because(format!("This file cannot be used: {error}.")))
}

#[tauri::command]
pub async fn restart(app: AppHandle) -> Result<(), Refusal> {
    start(&app)
}
