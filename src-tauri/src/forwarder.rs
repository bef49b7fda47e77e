//! The forwarder in this process.

use std::sync::{Mutex, MutexGuard, PoisonError};

use dotray_forwarder::control::{Request, Response};
use dotray_forwarder::service::Handle;
use dotray_forwarder::settings_file::SettingsFile;
use dotray_policy::command::Refusal;
use dotray_text::say;
use tauri::{AppHandle, Manager};

pub struct Forwarder {
    file: SettingsFile,
    handle: Mutex<Result<Handle, Refusal>>,
}

impl Forwarder {
    pub fn new(file: SettingsFile) -> Self {
        Self { file, handle: Mutex::new(Err(say!(App::Starting).into())) }
    }
}

pub fn handle(app: &AppHandle) -> MutexGuard<'_, Result<Handle, Refusal>> {
    app.state::<Forwarder>().inner().handle.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn config(app: &AppHandle) -> &SettingsFile {
    &app.state::<Forwarder>().inner().file
}

pub fn is_running(app: &AppHandle) -> bool {
    handle(app).is_ok()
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
