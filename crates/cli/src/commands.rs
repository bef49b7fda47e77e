//! Carries out each command.

use std::error::Error;
use std::net::IpAddr;
use std::path::Path;
use std::process::ExitCode;

use dotray_forwarder::control::{Connection, Request, Response};
use dotray_forwarder::service::{self, Frontend};
use dotray_forwarder::settings_file::SettingsFile;
use dotray_policy::command::{Command, REMAINING_GAPS};
use dotray_policy::machine::Notice;
use dotray_policy::settings::{Edit, Profile};
use dotray_policy::status::{AlertKind, SignInScope, State, Status};

use crate::arguments::{Arguments, Switch, Verb};
use crate::{print, routes, servers};

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

const SIGN_IN_WARNING: &str =
    "DNS is not private during a sign-in: this network can see and alter the look-ups of every program.";

pub fn run(Arguments { config, json, command }: Arguments) -> Outcome<ExitCode> {
    let config = config.as_deref();
    match command {
        Verb::Run => {
            let (_, thread) = service::start(SettingsFile::locate(config)?, Terminal::default())?;
            thread.join().map_err(|_| "the forwarder crashed")?;
        }
        Verb::Status { watch } => status(watch, json)?,
        Verb::Query { name, kind } => {
            let kind =
                kind.unwrap_or_else(|| if name.parse::<IpAddr>().is_ok() { "PTR" } else { "A" }.into());
            let Response::Lookup(lookup) = ask(&Request::Query { name, kind })? else {
                return Err(unexpected());
            };
            print::either(json, &lookup, print::lookup)?;
            return Ok(if lookup.succeeded() { ExitCode::SUCCESS } else { ExitCode::FAILURE });
        }
        Verb::Profile { profile: wanted } => profile(&Target::find(config)?, wanted, json)?,
        Verb::Server(verb) => servers::run(verb, &Target::find(config)?, json)?,
        Verb::Pin { source } => servers::pin(&source, json)?,
        Verb::Signin { cancel: true } => obey(Command::CancelSignIn, "No sign-in is running now.", json)?,
        Verb::Signin { cancel: false } => {
            connect()?;
            if json {
                print::aside(SIGN_IN_WARNING)
            } else {
                print::line(SIGN_IN_WARNING)?
            }
            let done =
                "Log in with your browser. The sign-in ends by itself, or with `dotray signin --cancel`.";
            obey(Command::SignIn { scope: SignInScope::System }, done, json)?;
        }
        Verb::Route(verb) => routes::run(verb, &Target::find(config)?, json)?,
        Verb::System { switch } => system(switch, json)?,
        Verb::Reprobe => obey(Command::Reprobe, "Trying every server again; see `dotray status`.", json)?,
    }
    Ok(ExitCode::SUCCESS)
}

/// The settings file that a command is about.
pub struct Target {
    pub file: SettingsFile,
    /// A running forwarder uses it.
    live: bool,
}

impl Target {
    /// Without `--config` that is the running forwarder's file, if one runs.
    fn find(config: Option<&Path>) -> Outcome<Self> {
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
        if self.live {
            ask(&Request::Command(Command::Edit(edit))).map(drop)
        } else {
            Ok(self.file.edit(&edit)?)
        }
    }
}

fn profile(target: &Target, wanted: Option<Profile>, json: bool) -> Outcome {
    if let Some(profile) = wanted {
        target.edit(Edit::SetProfile { profile })?;
    }
    let profile = target.file.load()?.profile;
    print::either(json, &serde_json::json!({ "profile": profile }), |_| profile.to_string())
}

fn system(switch: Switch, json: bool) -> Outcome {
    const OFF: &str = "The system uses its own DNS settings.";
    if switch == Switch::On {
        ask(&Request::Command(Command::Protect { on: true }))?;
        let status = current_status()?;
        let gaps = status.alerts.iter().filter(|alert| alert.kind == AlertKind::NotCovered);
        let gaps: String = gaps.map(|alert| format!(" Some goes around it: {}", alert.message)).collect();
        return print::either(json, &status, |_| {
            format!("The system's DNS now goes through DoTray.{gaps}\n{REMAINING_GAPS}")
        });
    }
    // A forwarder that hangs must not stand between the user and their DNS.
    let forwarder = Connection::open().ok().flatten();
    match forwarder
        .and_then(|mut forwarder| forwarder.ask(&Request::Command(Command::Protect { on: false })).ok())
    {
        Some(Response::Refused(refusal)) => Err(refusal.into()),
        Some(_) if json => status(false, true),
        Some(_) => print::line(OFF),
        None => {
            service::switch_off()?;
            print::either(json, &serde_json::json!({ "system": "off" }), |_| OFF.into())
        }
    }
}

pub fn current_status() -> Outcome<Status> {
    match ask(&Request::Status)? {
        Response::Status(status) => Ok(*status),
        _ => Err(unexpected()),
    }
}

fn status(watch: bool, json: bool) -> Outcome {
    let mut forwarder = connect()?;
    let mut response = forwarder.ask(if watch { &Request::Watch } else { &Request::Status });
    loop {
        let Response::Status(status) = response.map_err(lost)? else { return Err(unexpected()) };
        print::either(json, &*status, print::status)?;
        if !watch {
            return Ok(());
        }
        response = forwarder.next_response();
    }
}

fn obey(command: Command, done: &str, json: bool) -> Outcome {
    ask(&Request::Command(command))?;
    if json { status(false, true) } else { print::line(done) }
}

fn connect() -> Outcome<Connection> {
    Ok(Connection::open().map_err(lost)?.ok_or("no forwarder is running; start the app, or `dotray run`")?)
}

fn ask(request: &Request) -> Outcome<Response> {
    match connect()?.ask(request).map_err(lost)? {
        Response::Refused(refusal) => Err(refusal.into()),
        response => Ok(response),
    }
}

fn lost(error: std::io::Error) -> String {
    format!("cannot reach the forwarder: {error}")
}

fn unexpected() -> Box<dyn Error> {
    "the forwarder's reply makes no sense; is it another version?".into()
}

/// Writes changes of state and alerts to standard error. It never sees a query.
#[derive(Default)]
struct Terminal {
    last: Option<Status>,
}

impl Frontend for Terminal {
    const HAS_WINDOWS: bool = false;

    fn show(&mut self, status: &Status, notices: &[Notice]) {
        let last = self.last.replace(status.clone());
        let last = last.as_ref();
        if !status.listen.is_empty() && last.is_none_or(|last| last.listen != status.listen) {
            print::aside(&format!("listening on {}", print::list(&status.listen)));
        }
        if let Some(error) = status
            .settings_error
            .as_ref()
            .filter(|_| last.is_none_or(|last| last.settings_error != status.settings_error))
        {
            print::aside(&format!("settings not applied: {error}"));
        }
        if status.state != State::Connecting
            && last.is_none_or(|last| (last.state, &last.via) != (status.state, &status.via))
        {
            print::aside(&format!("{}: {}", status.state, status.summary));
        }
        // A log is not a stream of pop-ups, so every alert is written, even one that a notice would spare.
        for alert in &status.alerts {
            let is_new = last.is_none_or(|last| last.alerts.iter().all(|old| old.kind != alert.kind));
            if is_new
                || notices.iter().any(|notice| {
                    notice.kind == Some(alert.kind) && last.is_none_or(|last| !last.alerts.contains(alert))
                })
            {
                print::aside(&format!("alert {}", print::alert(alert)));
            }
        }
        for notice in notices.iter().filter(|notice| notice.kind.is_none()) {
            print::aside(&format!("{}: {}", notice.title, notice.message));
        }
    }
}
