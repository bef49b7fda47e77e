//! The way to the running forwarder, and to its settings.

use std::error::Error;
use std::path::Path;

use dotray_forwarder::control::{Connection, Request, Response, UNKNOWN_REQUEST};
use dotray_forwarder::service;
use dotray_forwarder::settings_file::SettingsFile;
use dotray_policy::command::Command;
use dotray_policy::settings::{Edit, Entry};
use dotray_policy::status::Status;
use dotray_system::coverage;

use crate::print::Outcome;

pub const NOT_RUNNING: &str = "no forwarder is running; start the app, or `dotray run`";

/// The settings file that a command is about.
pub struct Target {
    pub file: SettingsFile,
    /// A running forwarder uses it.
    pub live: bool,
}

impl Target {
    /// Without `--config` that is the running forwarder's file, if one runs.
    pub fn find(config: Option<&Path>) -> Outcome<Self> {
        let running = match Connection::open()?
            .map(|mut forwarder| forwarder.ask(&Request::SettingsPath))
            .transpose()?
        {
            Some(Response::SettingsPath(path)) => Some(path),
            _ => None,
        };
        let file = SettingsFile::locate(config.or(running.as_deref()))?;
        Ok(Self { live: running.is_some_and(|path| file.is_at(&path)), file })
    }

    pub fn edit(&self, edit: Edit) -> Outcome {
        self.save(edit)?;
        if self.live { Ok(()) } else { Ok(service::renew_brief(&self.file)?) }
    }

    pub fn edit_entry(&self, entry: Entry, change: Edit) -> Outcome {
        self.edit(Edit::Aimed { entry, change: change.into() })
    }

    /// As [`Self::edit`], but with no forwarder running the boot service is not told.
    pub fn save(&self, edit: Edit) -> Outcome {
        match self.live.then(|| ask(&Request::Command(Command::Edit(edit.clone())))) {
            // An older forwarder still follows the file.
            Some(Err(error)) if error.to_string().starts_with(UNKNOWN_REQUEST) => {}
            Some(outcome) => return outcome.map(drop),
            None => {}
        }
        Ok(self.file.edit(&edit)?)
    }
}

pub fn current_status() -> Outcome<Status> {
    match ask(&Request::Status)? {
        Response::Status(status) => Ok(*status),
        _ => Err(unexpected()),
    }
}

pub fn this_network() -> Outcome<String> {
    Ok(current_status()?.network.ok_or("this network has no gateway to know it by")?)
}

pub fn connect() -> Outcome<Connection> {
    let found = match Connection::open().map_err(lost)? {
        Some(own) => Some(own),
        None => Connection::open_boot_service().ok().flatten(),
    };
    let stands_by = || coverage::current().is_some_and(|held| held.stands_by);
    let hint = || {
        if stands_by() { ". The boot service protects this computer: see `sudo dotray status`" } else { "" }
    };
    Ok(found.ok_or_else(|| format!("{NOT_RUNNING}{}", hint()))?)
}

pub fn ask(request: &Request) -> Outcome<Response> {
    match connect()?.ask(request).map_err(lost)? {
        Response::Refused(refusal) => Err(refusal.into()),
        response => Ok(response),
    }
}

pub fn lost(error: std::io::Error) -> String {
    format!("cannot reach the running DoTray: {error}")
}

pub fn unexpected() -> Box<dyn Error> {
    "the forwarder's reply makes no sense; is it another version?".into()
}
