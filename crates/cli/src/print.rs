//! What the commands print. Keywords, such as a state or a profile, stand as they do in JSON and are not translated.

use std::io::{self, IsTerminal, Write};

use dotray_forwarder::lookup::Lookup;
use dotray_policy::command::FoundKey;
use dotray_policy::insight::{PrivacyReport, WayAround};
use dotray_policy::settings::{Preset, Server, account_providers};
use dotray_policy::status::{Alert, AlertAction, AlertKind, Level, Outlook, Remedy, Status, Transport};
use dotray_text::{Message, Translate, say, tr};
use serde::Serialize;

pub type Outcome<T = ()> = Result<T, Message>;

pub const RED: u8 = 31;
pub const GREEN: u8 = 32;
pub const YELLOW: u8 = 33;

/// Colour only on a terminal, and not against `NO_COLOR`.
pub fn paint(text: &str, colour: u8) -> String {
    let unwanted = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    if io::stdout().is_terminal() && !unwanted {
        format!("\x1b[1;{colour}m{text}\x1b[0m")
    } else {
        text.into()
    }
}

pub fn line(text: &str) -> Outcome {
    match writeln!(io::stdout(), "{text}") {
        // The reader has what it wanted, as with `| head`.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        other => Ok(other?),
    }
}

/// Unlike `eprintln!`, this survives a closed terminal.
pub fn aside(text: &str) {
    _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}

/// Whether someone is there to answer a question. A script is never asked.
pub fn is_attended() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal() && io::stderr().is_terminal()
}

/// An error unless the user says yes, or no one is there to ask.
pub fn confirm(question: &str) -> Outcome {
    if !is_attended() {
        return Ok(());
    }
    _ = write!(io::stderr(), "{question} ");
    let mut answer = String::new();
    io::stdin().read_line(&mut answer)?;
    let answer = answer.trim().to_lowercase();
    // A language may have several spellings, such as "sí si".
    let spellings = format!("yes {}", tr!(Cli::Yes));
    let is_yes = !answer.is_empty() && spellings.split(' ').any(|yes| yes.starts_with(&answer));
    if is_yes { Ok(()) } else { Err(say!(Cli::NothingChanged)) }
}

pub fn json<T: Serialize + ?Sized>(value: &T) -> Outcome {
    line(&serde_json::to_string(value).map_err(Message::foreign)?)
}

pub fn either<T: Serialize + ?Sized>(as_json: bool, value: &T, words: impl FnOnce(&T) -> String) -> Outcome {
    if as_json { json(value) } else { line(&words(value)) }
}

pub fn list(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

pub fn duration(seconds: u64) -> Message {
    say!(Report::Duration { minutes: seconds / 60, seconds: seconds % 60 })
}

pub fn privacy(report: &PrivacyReport) -> String {
    let (found, possible) = (tr!(Report::WayFound), tr!(Report::WayPossible));
    let width = found.chars().count().max(possible.chars().count());
    let way = |way: &WayAround| {
        format!("\n  {:width$} {}", if way.found { &found } else { &possible }, way.message)
    };
    let ways: String = report.ways_around.iter().map(way).collect();
    format!("{}\n{}{ways}", report.message, tr!(Report::WaysAround))
}

/// Its text, and the command that takes the place of its button.
pub fn alert(alert: &Alert, status: &Status) -> Message {
    let needs_sign_in = alert.actions.contains(&AlertAction::SignInSystem);
    let remedy =
        status.cover.remedy.filter(|_| alert.kind == AlertKind::NotCovered).map(|remedy| match remedy {
            Remedy::StopCatching => say!(Cli::HowToStopCatching),
            Remedy::Pause => say!(Cli::HowToPause),
        });
    let is_stuck =
        alert.kind == AlertKind::NoServer && status.outlook == Outlook::Blocked && status.holder.is_none();
    let ways_out =
        [needs_sign_in.then(|| say!(Cli::HowToSignIn)), is_stuck.then(|| say!(Cli::HowToGetUnstuck)), remedy];
    alert.body().then(ways_out.into_iter().flatten())
}

pub fn lookup(lookup: &Lookup) -> String {
    let how = match lookup.level {
        Some(Level::Authenticated) => tr!(Query::Verified),
        Some(Level::Encrypted) => tr!(Query::Unverified),
        Some(Level::Clear) => tr!(Query::Clear),
        None if lookup.succeeded() => tr!(Query::Local),
        None => tr!(Query::Unanswered),
    };
    let source = match &lookup.via {
        _ if lookup.cached => Some(tr!(Query::Cached)),
        _ if lookup.by_route => Some(tr!(Query::ByRoute)),
        via => via.as_ref().map(|server| tr!(Query::Via { server })),
    };
    let facts = list(&[lookup.rcode.clone(), how].into_iter().chain(source).collect::<Vec<_>>());
    let error = lookup.error.as_ref().map(|error| format!(": {error}")).unwrap_or_default();
    lookup.answers.iter().cloned().chain([facts + &error]).collect::<Vec<_>>().join("\n")
}

/// As they stand in the settings, so with any account's id.
pub fn servers(servers: &[Server]) -> String {
    let describe = |(index, server): (usize, &Server)| {
        let name = server.name.as_ref().map_or_else(|| tr!(Report::NoName), ToString::to_string);
        let at = (!server.addresses.is_empty())
            .then(|| format!(" {}", tr!(Report::At { address: list(&server.addresses) })));
        let extras = [
            (server.transports != [Transport::Tls])
                .then(|| tr!(Report::Over { transport: list(&server.transports) })),
            server.port.map(|port| tr!(Report::Port { port })),
            server.url.as_ref().map(ToString::to_string),
            server.dane.then(|| "DANE".into()),
            server.dnssec_chain.then(|| tr!(Report::DnssecChain)),
            server.raw_key.then(|| tr!(Report::RawKey)),
        ];
        let extras: String = extras.into_iter().flatten().map(|extra| format!("; {extra}")).collect();
        let pins: String =
            server.pins.iter().map(|pin| format!("\n   {}", tr!(Report::Pin { pin }))).collect();
        format!("{}. {name}{}{extras}{pins}", index + 1, at.unwrap_or_default())
    };
    if servers.is_empty() {
        return tr!(Report::NoServers);
    }
    servers.iter().enumerate().map(describe).collect::<Vec<_>>().join("\n")
}

pub fn presets(presets: &[Preset]) -> String {
    let row = |id: &str, server: &str, note: &str| format!("{id:22} {server:30} {note}");
    let describe = |preset: &Preset| row(&preset.id, &preset.server.label(), &preset.translated().note);
    let own_filters = tr!(Filter::OfAccount);
    let by_account = account_providers()
        .iter()
        .map(|provider| row(&format!("{}:ID", provider.id), &provider.host, &own_filters));
    presets.iter().map(describe).chain(by_account).collect::<Vec<_>>().join("\n")
}

pub fn keys(keys: &[FoundKey]) -> String {
    let describe = |key: &FoundKey| {
        let owner = match &key.subject {
            Some(detail) if key.issuer => tr!(Report::Issuer { detail }),
            Some(subject) => subject.clone(),
            None => tr!(Report::PublicKey),
        };
        format!("{}  {owner}", key.pin)
    };
    keys.iter().map(describe).collect::<Vec<_>>().join("\n")
}
