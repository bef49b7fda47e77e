//! `dotray-forwarder`.

use dotray_forwarder::auth;
use dotray_forwarder::check;
use dotray_forwarder::control;
use dotray_forwarder::lookup;
use dotray_forwarder::service;
use dotray_forwarder::settings_file;
use dotray_forwarder::state_file;
use dotray_policy::command;
use dotray_policy::insight;
use dotray_policy::settings;
use dotray_policy::status;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::net::SocketAddr;
use std::path::PathBuf;

#[test]
fn auth_is_as_released() {
    let _: fn(SocketAddr, Option<settings::HostName>) -> Result<Vec<command::FoundKey>, String> =
        auth::keys::at_server;
    let _: fn(&[u8]) -> Result<Vec<command::FoundKey>, String> = auth::keys::in_bytes;
    let _: fn(&std::path::Path) -> Result<Vec<command::FoundKey>, String> = auth::keys::in_file;
}

#[test]
fn check_is_as_released() {
    let _: fn(
        &settings::Server,
        &settings_file::SettingsFile,
        &mut dyn FnMut(insight::Step),
    ) -> Result<bool, String> = check::run;
}

#[test]
fn control_is_as_released() {
    let _: fn() -> std::io::Result<Option<control::Connection>> = control::Connection::open;
    let _: fn(&mut control::Connection, &control::Request) -> std::io::Result<control::Response> =
        control::Connection::ask;
    let _: fn(&mut control::Connection) -> std::io::Result<control::Response> =
        control::Connection::next_response;
    implements!(control::Connection: Send + Sync);
    variant!(control::Request::Command { 0: command::Command });
    variant!(control::Request::Query { name: String, kind: String });
    variant!(control::Request::Find { 0: settings::Server });
    units!(control::Request: Status, Watch, SettingsPath, History, CheckPrivacy, Diagnostics, Raise,
        Redraw, Quit);
    implements!(control::Request: Clone + Debug + DeserializeOwned + Send + Serialize + Sync);
    variant!(control::Response::Status { 0: Box<status::Status> });
    variant!(control::Response::Lookup { 0: lookup::Lookup });
    variant!(control::Response::SettingsPath { 0: PathBuf });
    variant!(control::Response::History { 0: insight::History });
    variant!(control::Response::Privacy { 0: insight::PrivacyReport });
    variant!(control::Response::Text { 0: String });
    variant!(control::Response::Found { 0: _ });
    variant!(control::Response::Refused { 0: command::Refusal });
    units!(control::Response: Done);
    implements!(control::Response: Clone + Debug + DeserializeOwned + Send + Serialize + Sync);
}

#[test]
fn lookup_is_as_released() {
    fields!(lookup::Lookup { rcode: String, answers: Vec<String>, level: Option<status::Level>,
        via: Option<String>, cached: bool, error: Option<String> });
    let _: fn(&lookup::Lookup) -> bool = lookup::Lookup::succeeded;
    implements!(lookup::Lookup: Clone + Debug + DeserializeOwned + Eq + Send + Serialize + Sync);
}

#[test]
fn service_is_as_released() {
    implements!(service::Handle: Clone + Send + Sync);
    let _: fn() -> Result<(), String> = service::switch_off;
}

#[test]
fn settings_file_is_as_released() {
    let _: fn(Option<&std::path::Path>) -> Result<settings_file::SettingsFile, String> =
        settings_file::SettingsFile::locate;
    let _: fn(&settings_file::SettingsFile) -> &std::path::Path = settings_file::SettingsFile::path;
    let _: fn(&settings_file::SettingsFile, &std::path::Path) -> bool = settings_file::SettingsFile::is_at;
    let _: fn(&settings_file::SettingsFile) -> Result<settings::Settings, String> =
        settings_file::SettingsFile::load;
    let _: fn(&settings_file::SettingsFile, &settings::Edit) -> Result<(), command::Refusal> =
        settings_file::SettingsFile::edit;
    implements!(settings_file::SettingsFile: Clone + Debug + Send + Sync);
    let _: fn(&std::path::Path) -> std::io::Result<Vec<u8>> = settings_file::read_limited;
}

#[test]
fn state_file_is_as_released() {
    fields!(state_file::Remembered { protect: bool, addresses: BTreeMap<String, Vec<SocketAddr>> });

    implements!(state_file::Remembered: Clone + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync);
    let _: fn() -> std::io::Result<state_file::Remembered> = state_file::load;
}
