//! What only programs written against a release need.
//! `service/released_helper.rs` speaks to a released helper.
#![allow(deprecated)]

use std::net::SocketAddr;
use std::path::Path;
use std::thread::JoinHandle;
use std::time::Duration;

use dotray_policy::command::{FoundKey, Refusal};
use dotray_policy::insight::Step;
use dotray_policy::settings::{HostName, Server, Settings};
use dotray_text::{Message, say};

use crate::auth::keys;
use crate::check;
use crate::service::{self, Frontend, Handle, Term};
use crate::settings_file::SettingsFile;

fn in_english<T>(outcome: Result<T, Message>) -> Result<T, String> {
    outcome.map_err(|why| why.to_string())
}

/// Returns once it listens. The thread ends on `Request::Quit` or a signal.
#[deprecated = "its error is English only"]
pub fn start<F: Frontend>(file: SettingsFile, frontend: F) -> Result<(Handle, JoinHandle<()>), String> {
    in_english(service::launch(file, frontend))
}

/// Gives the system its own DNS back and forgets the choice. It needs no forwarder.
#[deprecated = "its error is English only"]
pub fn switch_off() -> Result<(), String> {
    in_english(service::give_dns_back())
}

/// With no forwarder running: if the boot service has its settings from this file, gives it the present ones.
#[deprecated = "its error is English only"]
pub fn renew_brief(file: &SettingsFile) -> Result<(), String> {
    in_english(service::renew_boot_settings(file))
}

/// Runs the boot service until it is relieved.
#[deprecated = "its error is English only"]
pub fn stand_by() -> Result<Term, String> {
    in_english(service::run_boot_service())
}

/// Returns whether the server proved itself and answered, on any of its transports.
#[deprecated = "its error is English only"]
pub fn run_check(server: &Server, file: &SettingsFile, report: &mut dyn FnMut(Step)) -> Result<bool, String> {
    in_english(check::step_by_step(server, file, report))
}

/// Reports each server's index with its round trip, as they come.
#[deprecated = "its error is English only"]
pub fn time(
    servers: &[Server],
    file: &SettingsFile,
    report: &dyn Fn(usize, Option<Duration>),
) -> Result<(), String> {
    in_english(check::round_trips(servers, file, report))
}

#[deprecated = "its error is English only"]
pub fn in_file(path: &Path) -> Result<Vec<FoundKey>, String> {
    in_english(keys::from_file(path))
}

/// Reads certificates and public keys, as PEM or DER.
#[deprecated = "its error is English only"]
pub fn in_bytes(bytes: &[u8]) -> Result<Vec<FoundKey>, String> {
    in_english(keys::from_bytes(bytes))
}

/// What a server shows, in its own order.
#[deprecated = "its error is English only"]
pub fn at_server(address: SocketAddr, name: Option<HostName>) -> Result<Vec<FoundKey>, String> {
    in_english(keys::from_server(address, name))
}

impl SettingsFile {
    /// The given file, or `dotray/settings.toml` in the user's config folder.
    #[deprecated = "its error is English only"]
    pub fn locate(given: Option<&Path>) -> Result<Self, String> {
        in_english(Self::find(given))
    }

    /// A file that does not exist gives the defaults.
    #[deprecated = "its error is English only"]
    pub fn load(&self) -> Result<Settings, String> {
        in_english(self.settings())
    }
}

/// Whether the request was newer than the forwarder. A released one sends no id, and its words can no longer change.
pub fn is_unknown_request(refusal: &Refusal) -> bool {
    match &refusal.message_by_id {
        Some(why) => why.id() == say!(Forwarder::UnknownRequest { detail: "" }).id(),
        None => refusal.message.starts_with("the forwarder does not know this request"),
    }
}
