//! What the window may ask.

use std::time::Duration;

use dotray_forwarder::auth::keys;
use dotray_forwarder::check;
use dotray_forwarder::control::{Request, Response};
use dotray_forwarder::state_file;
use dotray_policy::command::{Command, FoundKey, Refusal};
use dotray_policy::import::{self, Import};
use dotray_policy::insight::{History, PrivacyReport, Step};
use dotray_policy::settings::{AccountProvider, Preset, ServerDraft};
use dotray_policy::text::printable;
use dotray_system::connectivity;
use serde::Serialize;
use tauri::AppHandle;
use tauri::async_runtime::spawn_blocking;
use tauri::ipc::Channel;

use crate::forwarder::{self, ask};
use crate::startup::start;
use crate::{login, platform, session, window};

#[tauri::command]
pub async fn status(app: AppHandle) -> Result<window::View, Refusal> {
    // Read first, so that the status is at least as new as its serial.
    let serial = window::latest_serial(&app);
    let Response::Status(status) = ask(&app, Request::Status).await? else { return Err(unexpected()) };
    Ok(window::view(&login::as_offered(*status), serial))
}

#[tauri::command]
pub fn drawn(app: AppHandle, serial: u32) {
    window::mark_drawn(&app, serial);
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
pub fn account_providers() -> &'static [AccountProvider] {
    dotray_policy::settings::account_providers()
}

/// Sends each preset's id with its round trip in milliseconds, or with none if it did not answer.
#[tauri::command]
pub async fn time_presets(
    app: AppHandle,
    ids: Vec<String>,
    on_time: Channel<(String, Option<f64>)>,
) -> Result<(), Refusal> {
    let wanted: Vec<_> = ids.iter().filter_map(|id| Preset::with_id(id)).collect();
    let servers: Vec<_> = wanted.iter().map(|preset| preset.server.clone()).collect();
    let report = move |index: usize, time: Option<Duration>| {
        _ = on_time.send((wanted[index].id.clone(), time.map(|time| time.as_secs_f64() * 1000.0)));
    };
    let race = move || check::time(&servers, forwarder::config(&app), &report);
    spawn_blocking(race).await.map_err(Refusal::because)?.map_err(Refusal::because)
}

#[tauri::command]
pub fn keys_in_file(bytes: Vec<u8>) -> Result<Vec<FoundKey>, Refusal> {
    keys::in_bytes(&bytes).map_err(|error| Refusal::because(format!("This file cannot be used: {error}.")))
}

#[tauri::command]
pub async fn restart(app: AppHandle) -> Result<(), Refusal> {
    start(&app)
}

#[derive(Serialize)]
pub struct Desktop {
    first_run: bool,
    autostart: bool,
    has_tray: bool,
    knows_of_no_tray: bool,
    /// As the desktop calls the connection.
    network_name: Option<String>,
    version: &'static str,
}

#[tauri::command]
pub async fn desktop(app: AppHandle) -> Desktop {
    Desktop {
        first_run: !forwarder::config(&app).path().exists(),
        autostart: session::starts_at_login(&app),
        has_tray: spawn_blocking(session::has_tray_host).await.unwrap_or(false),
        knows_of_no_tray: session::knows_of_no_tray(),
        network_name: spawn_blocking(connectivity::connection_name)
            .await
            .ok()
            .flatten()
            .map(|name| printable(&name, 80)),
        version: env!("CARGO_PKG_VERSION"),
    }
}

#[tauri::command]
pub fn set_autostart(app: AppHandle, on: bool) -> Result<(), Refusal> {
    session::set_autostart(&app, on, forwarder::config(&app))
        .map_err(|error| Refusal::because(format!("cannot change the start at login: {error}")))
}

#[tauri::command]
pub fn shown_no_tray() {
    _ = state_file::update(|state| state.knows_of_no_tray = true);
}

#[tauri::command]
pub fn quit(app: AppHandle) {
    forwarder::quit(&app);
}

#[tauri::command]
pub async fn history(app: AppHandle) -> Result<History, Refusal> {
    let Response::History(history) = ask(&app, Request::History).await? else { return Err(unexpected()) };
    Ok(history)
}

#[tauri::command]
pub async fn test_server(
    app: AppHandle,
    server: ServerDraft,
    on_step: Channel<Step>,
) -> Result<bool, Refusal> {
    let server = server.check()?;
    let test = move || check::run(&server, forwarder::config(&app), &mut |step| _ = on_step.send(step));
    spawn_blocking(test).await.map_err(Refusal::because)?.map_err(Refusal::because)
}

#[tauri::command]
pub fn paste_server(text: &str) -> Result<ServerDraft, Refusal> {
    let draft = ServerDraft::read_pasted(text).map_err(Refusal::because)?;
    Ok(draft.check().map_or(draft, |server| ServerDraft::from(&server)))
}

#[tauri::command]
pub async fn read_import(bytes: Vec<u8>) -> Result<Import, Refusal> {
    import::read(&bytes).map_err(|error| Refusal::because(format!("This file cannot be used: {error}.")))
}

#[tauri::command]
pub async fn check_privacy(app: AppHandle) -> Result<PrivacyReport, Refusal> {
    let Response::Privacy(report) = ask(&app, Request::CheckPrivacy).await? else { return Err(unexpected()) };
    Ok(report)
}

#[tauri::command]
pub async fn copy_diagnostics(app: AppHandle) -> Result<String, Refusal> {
    let Response::Text(text) = ask(&app, Request::Diagnostics).await? else { return Err(unexpected()) };
    platform::copy(&app, text.clone()).map_err(Refusal::because)?;
    Ok(text)
}

fn unexpected() -> Refusal {
    Refusal::because("the forwarder gave another kind of reply")
}
