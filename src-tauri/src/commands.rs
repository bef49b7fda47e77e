//! What the window may ask.

use std::time::Duration;

use dotray_forwarder::auth::keys;
use dotray_forwarder::check;
use dotray_forwarder::control::{Request, Response};
use dotray_forwarder::state_file;
use dotray_policy::command::{Command, FoundKey, Refusal};
use dotray_policy::import::{self, Import};
use dotray_policy::insight::{History, PrivacyReport, Step, Trouble};
use dotray_policy::settings::{AccountProvider, Operator, Preset, ServerDraft};
use dotray_policy::text::printable;
use dotray_policy::why::Why;
use dotray_system::browsers::{self, Browsers};
use dotray_system::connectivity;
use dotray_text::{Language, Message, Translate, say};
use serde::Serialize;
use serde_json::Value;
use tauri::AppHandle;
use tauri::async_runtime::spawn_blocking;
use tauri::ipc::Channel;

use crate::window::{Call, call};
use crate::{forwarder, platform, restarts, session};

/// A refusal as the window gets it: in the window's language.
#[derive(Serialize)]
pub struct Refused(Refusal);

impl<T: Into<Refusal>> From<T> for Refused {
    fn from(refusal: T) -> Self {
        Self(refusal.into().translated())
    }
}

#[tauri::command]
pub fn language() -> &'static str {
    Language::current().tag()
}

#[tauri::command]
pub async fn status(app: AppHandle) -> Result<Value, Refused> {
    Ok(call(&app, Call::View).await?)
}

#[tauri::command]
pub async fn drawn(app: AppHandle, serial: u32) {
    _ = call(&app, Call::Drawn(serial)).await;
}

#[tauri::command]
pub async fn command(app: AppHandle, command: Command) -> Result<(), Refused> {
    Ok(ask(&app, Request::Command(command)).await.map(drop)?)
}

#[tauri::command]
pub fn presets() -> Vec<Preset> {
    dotray_policy::settings::presets().iter().map(Preset::translated).collect()
}

#[tauri::command]
pub fn account_providers() -> &'static [AccountProvider] {
    dotray_policy::settings::account_providers()
}

#[tauri::command]
pub fn operators() -> &'static [Operator] {
    dotray_policy::settings::operators()
}

/// Opens a provider's own page in the browser, and nothing else.
#[tauri::command]
pub async fn open_page(url: String) -> Result<(), Refused> {
    let mut pages =
        operators().iter().flat_map(|operator| operator.dashboard.iter().chain([&operator.privacy]));
    let page = pages.find(|page| **page == url).ok_or_else(unexpected)?;
    let opened = if cfg!(target_os = "linux") && restarts::is_supervised() {
        // As a part of the app's unit, the browser would be ended with it.
        let mut command = std::process::Command::new("systemd-run");
        command.args(["--user", "--quiet", "--collect", "--property=ExitType=cgroup", "xdg-open", page]);
        command
            .status()
            .and_then(|status| status.success().then_some(()).ok_or(std::io::ErrorKind::NotFound.into()))
    } else {
        open::that_detached(page)
    };
    Ok(opened.map_err(|error| say!(App::NoBrowser { detail: page, error }))?)
}

/// Sends each preset's id with its round trip in milliseconds, or with none if it did not answer.
#[tauri::command]
pub async fn time_presets(
    app: AppHandle,
    ids: Vec<String>,
    on_time: Channel<(String, Option<f64>)>,
) -> Result<(), Refused> {
    let wanted: Vec<_> = ids.iter().filter_map(|id| Preset::with_id(id)).collect();
    let servers: Vec<_> = wanted.iter().map(|preset| preset.server.clone()).collect();
    let report = move |index: usize, time: Option<Duration>| {
        _ = on_time.send((wanted[index].id.clone(), time.map(|time| time.as_secs_f64() * 1000.0)));
    };
    let race = move || check::round_trips(&servers, forwarder::config(&app), &report);
    Ok(spawn_blocking(race).await.map_err(Message::foreign)??)
}

#[tauri::command]
pub fn keys_in_file(bytes: Vec<u8>) -> Result<Vec<FoundKey>, Refused> {
    keys::from_bytes(&bytes).map_err(unusable_file)
}

#[tauri::command]
pub async fn restart(app: AppHandle) -> Result<(), Refused> {
    Ok(call(&app, Call::Restart).await.map(drop)?)
}

#[derive(Serialize)]
pub struct Desktop {
    first_run: bool,
    autostart: bool,
    has_tray: bool,
    knows_of_no_tray: bool,
    /// The desktop has what it needs to show the icon, turned off.
    can_turn_tray_on: bool,
    browsers: Browsers,
    /// As the desktop calls the connection.
    network_name: Option<String>,
    /// Absent if that is not known.
    is_wireless: Option<bool>,
    version: &'static str,
}

#[tauri::command]
pub async fn desktop(app: AppHandle) -> Desktop {
    Desktop {
        first_run: !forwarder::config(&app).path().exists(),
        autostart: session::starts_at_login(&app),
        has_tray: spawn_blocking(session::has_tray_host).await.unwrap_or(false),
        knows_of_no_tray: session::knows_of_no_tray(),
        can_turn_tray_on: spawn_blocking(session::tray_extension).await.is_ok_and(|found| found.is_some()),
        browsers: spawn_blocking(browsers::with_own_dns).await.unwrap_or_default(),
        network_name: spawn_blocking(connectivity::connection_name)
            .await
            .ok()
            .flatten()
            .map(|name| printable(&name, 80)),
        is_wireless: spawn_blocking(connectivity::is_wireless).await.ok().flatten(),
        version: dotray_system::VERSION,
    }
}

#[tauri::command]
pub fn set_autostart(app: AppHandle, on: bool) -> Result<(), Refused> {
    session::set_autostart(&app, on, forwarder::config(&app))
        .map_err(|error| say!(App::NoAutostart { error }).into())
}

#[tauri::command]
pub fn shown_no_tray() {
    _ = state_file::update(|state| state.knows_of_no_tray = true);
}

#[tauri::command]
pub async fn turn_tray_on() -> Result<(), Refused> {
    let is_on = spawn_blocking(session::turn_tray_on).await.unwrap_or(false);
    if is_on { Ok(()) } else { Err(say!(App::NoTrayExtension).into()) }
}

#[tauri::command]
pub async fn quit(app: AppHandle) {
    _ = call(&app, Call::Quit).await;
}

#[tauri::command]
pub async fn history(app: AppHandle) -> Result<History, Refused> {
    let Response::History(history) = ask(&app, Request::History).await? else { return Err(unexpected()) };
    Ok(history.translated())
}

#[tauri::command]
pub async fn why(app: AppHandle, name: String) -> Result<Why, Refused> {
    let Response::Why(why) = ask(&app, Request::Why { name }).await? else { return Err(unexpected()) };
    Ok(why.translated())
}

#[tauri::command]
pub async fn troubles(app: AppHandle) -> Result<Vec<Trouble>, Refused> {
    let Response::Troubles(troubles) = ask(&app, Request::Troubles).await? else { return Err(unexpected()) };
    Ok(troubles)
}

#[tauri::command]
pub fn close_window(window: tauri::WebviewWindow) {
    _ = window.close();
}

#[tauri::command]
pub async fn try_server(app: AppHandle, server: ServerDraft) -> Result<(), Refused> {
    let server = server.check()?;
    Ok(spawn_blocking(move || check::trial(&server, forwarder::config(&app)))
        .await
        .map_err(Message::foreign)??)
}

#[tauri::command]
pub async fn test_server(
    app: AppHandle,
    server: ServerDraft,
    on_step: Channel<Step>,
) -> Result<bool, Refused> {
    let server = server.check()?;
    let test = move || {
        check::step_by_step(&server, forwarder::config(&app), &mut |step| _ = on_step.send(step.translated()))
    };
    Ok(spawn_blocking(test).await.map_err(Message::foreign)??)
}

#[tauri::command]
pub fn paste_server(text: &str) -> Result<ServerDraft, Refused> {
    let draft = ServerDraft::read_line(text)?;
    Ok(draft.check().map_or(draft, |server| ServerDraft::from(&server)))
}

#[tauri::command]
pub async fn read_import(bytes: Vec<u8>) -> Result<Import, Refused> {
    Ok(import::read_file(&bytes).map_err(unusable_file)?.translated())
}

#[tauri::command]
pub async fn check_privacy(app: AppHandle) -> Result<PrivacyReport, Refused> {
    let Response::Privacy(report) = ask(&app, Request::CheckPrivacy).await? else { return Err(unexpected()) };
    Ok(report.translated())
}

#[tauri::command]
pub async fn copy_diagnostics(app: AppHandle) -> Result<String, Refused> {
    let Response::Text(text) = ask(&app, Request::Diagnostics).await? else { return Err(unexpected()) };
    platform::copy(&app, text.clone())?;
    Ok(text)
}

async fn ask(app: &AppHandle, request: Request) -> Result<Response, Refusal> {
    Ok(serde_json::from_value(call(app, Call::Ask(request.into())).await?).map_err(Message::foreign)?)
}

fn unusable_file(error: Message) -> Refused {
    say!(App::UnusableFile { error }).into()
}

fn unexpected() -> Refused {
    say!(Cli::UnexpectedReply).into()
}
