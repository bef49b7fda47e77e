//! The control socket: one JSON request on a line, and JSON lines in reply.

use std::io::{self, BufRead, BufReader, Write};
use std::path::PathBuf;
use std::time::Duration;

use dotray_policy::command::{Command, Refusal};
use dotray_policy::insight::{History, PrivacyReport};
use dotray_policy::settings::Server as ServerSettings;
use dotray_policy::status::{Outlook, Status};
use dotray_system::control::Client;
use dotray_text::say;
use serde::{Deserialize, Serialize};

use crate::discovery::Found;
use crate::lookup::Lookup;

/// Longer than any query lives, and than the look-up of a server.
const TIME_TO_RESPOND: Duration = Duration::from_secs(45);

#[doc(hidden)]
pub use crate::compat::is_unknown_request;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Request {
    Status,
    /// The status now, and again on every change.
    Watch,
    Command(Command),
    Query {
        name: String,
        kind: String,
    },
    SettingsPath,
    History,
    CheckPrivacy,
    /// Looks up a server's addresses and TLSA records, for a test.
    Find(ServerSettings),
    Diagnostics,
    /// Brings the app's window to the front.
    Raise,
    /// Shows the status to the front end again.
    Redraw,
    /// Gives the system's DNS back, or with `from_boot` to the boot service, and stops.
    Quit,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Response {
    Status(Box<Status>),
    Lookup(Lookup),
    SettingsPath(PathBuf),
    History(History),
    Privacy(PrivacyReport),
    Text(String),
    Found(Found),
    Done,
    Refused(Refusal),
}

/// A connection to the running forwarder, good for one request.
pub struct Connection(BufReader<Client>);

impl Connection {
    /// `None` if no forwarder runs.
    pub fn open() -> io::Result<Option<Self>> {
        Ok(Client::connect()?.map(BufReader::new).map(Self))
    }

    /// The same for the boot service, which admits only root.
    pub fn open_boot_service() -> io::Result<Option<Self>> {
        Ok(Client::connect_to_boot_service()?.map(BufReader::new).map(Self))
    }

    pub fn ask(&mut self, request: &Request) -> io::Result<Response> {
        let stream = self.0.get_mut();
        // Turning protection on may wait for a password.
        let open_ended = matches!(request, Request::Watch | Request::Command(Command::Protect { on: true }));
        stream.set_read_timeout((!open_ended).then_some(TIME_TO_RESPOND))?;
        stream.write_all(&line(request))?;
        self.next_response()
    }

    pub fn next_response(&mut self) -> io::Result<Response> {
        let mut text = String::new();
        if self.0.read_line(&mut text)? == 0 {
            return Err(io::Error::other(say!(Forwarder::HasStopped)));
        }
        let mut response = serde_json::from_str(&text)?;
        if let Response::Status(status) = &mut response {
            complete_first_release(status, &text)?;
        }
        Ok(response)
    }
}

pub(crate) fn line(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = serde_json::to_vec(value).unwrap_or_default();
    bytes.push(b'\n');
    bytes
}

/// Fills in what a forwarder of the first release leaves out of the status that it sent as `json`.
fn complete_first_release(status: &mut Status, json: &str) -> io::Result<()> {
    if serde_json::from_str::<serde_json::Value>(json)?["status"]["outlook"].is_null() {
        status.outlook = Outlook::of(status, true, None);
        status.cover.gaps = say::Uncovered::BootAndCrash.english().into();
    }
    Ok(())
}
