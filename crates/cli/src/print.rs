//! What the commands print.

use std::io::{self, IsTerminal, Write};

use dotray_forwarder::lookup::Lookup;
use dotray_policy::command::FoundKey;
use dotray_policy::insight::{PrivacyReport, WayAround};
use dotray_policy::settings::{Preset, Server, account_providers};
use dotray_policy::status::{
    Alert, AlertAction, Level, Offer, Outlook, Pause, ServerStatus, State, Status, Transport, TransportStatus,
};
use dotray_policy::text::without_secrets;
use serde::Serialize;

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

pub const RED: u8 = 31;
pub const GREEN: u8 = 32;
const YELLOW: u8 = 33;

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

fn state(state: State) -> String {
    match state {
        State::Authenticated => state.to_string(),
        State::Connecting | State::Encrypted => paint(&state.to_string(), YELLOW),
        State::Clear | State::Blocked => paint(&state.to_string(), RED),
    }
}

fn headline(status: &Status) -> String {
    match status.outlook {
        Outlook::Offline => status.headline().into(),
        Outlook::Protected => paint(status.headline(), GREEN),
        Outlook::Unprotected | Outlook::Blocked | Outlook::NotPrivate => paint(status.headline(), RED),
        _ => paint(status.headline(), YELLOW),
    }
}

pub fn privacy(report: &PrivacyReport) -> String {
    let way = |way: &WayAround| {
        format!("\n  {} {}", if way.found { "found here:" } else { "possible:  " }, way.message)
    };
    format!(
        "{}\nWays around DoTray:{}",
        report.message,
        report.ways_around.iter().map(way).collect::<String>()
    )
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

pub fn either<T: Serialize + ?Sized>(json: bool, value: &T, words: impl FnOnce(&T) -> String) -> Outcome {
    line(&if json { serde_json::to_string(value)? } else { words(value) })
}

pub fn list(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

pub fn status(status: &Status) -> String {
    let mut lines = vec![
        format!("outlook:  {}", headline(status)),
        format!("          {}", status.summary),
        format!("state:    {}", state(status.state)),
        format!("profile:  {}", status.profile),
        format!("portal:   {} {}", status.portal, status.portal_url.as_deref().unwrap_or_default())
            .trim_end()
            .into(),
        format!(
            "system:   {} {}",
            status.system,
            status.helper_missing.as_ref().map(|hint| format!("({hint})")).unwrap_or_default()
        )
        .trim_end()
        .into(),
    ];
    let cover = &status.cover;
    lines.extend((!status.listen.is_empty()).then(|| format!("listen:   {}", list(&status.listen))));
    lines.extend((status.protect && status.pause.is_none()).then(|| format!("gaps:     {}", cover.gaps)));
    lines.extend(cover.seen_around.then(|| {
        "offer:    A program has sent look-ups around DoTray, not encrypted.\n          dotray system on --catch-all".into()
    }));
    lines.extend(cover.while_away.iter().map(|text| format!("earlier:  {text}")));
    let now = std::time::SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let left = |end: u64| format!("{} left", duration(end.saturating_sub(now)));
    let until = |pause: Pause| pause.ends_at.map_or("until the network changes".into(), left);
    lines.extend(status.pause.map(|pause| format!("paused:   {}", until(pause))));
    lines.extend(status.signin.map(|signin| format!("sign-in:  {}, {}", signin.scope, left(signin.ends_at))));
    lines.extend(status.login_expires_at.map(|end| format!("login:    {}", left(end))));
    lines.extend(status.network_servers.iter().map(|server| server_status("here:  ", server)));
    lines.extend(status.servers.iter().map(|server| server_status("server:", server)));
    for route in status.server_routes.iter().filter(|route| route.active) {
        let state = route.state.map(|found| format!(": {}", state(found))).unwrap_or_default();
        let failure = route.failure.as_ref().map(|cause| format!("\n          {cause}")).unwrap_or_default();
        lines.push(format!("route:    {} go to {}{state}{failure}", route.suffix.names(), route.title));
    }
    for route in status.exceptions.iter().filter(|route| route.active) {
        let link = route.link.as_ref().map(|link| format!(" through {link}")).unwrap_or_default();
        lines.push(format!(
            "route:    {} go to {}{link}, not encrypted",
            route.suffix.names(),
            list(&route.to)
        ));
    }
    for Offer { message, route } in &status.offers {
        let only = route.link.as_ref().map_or("--this-network".into(), |link| format!("--link {link}"));
        lines.push(format!("offer:    {message}\n          dotray route add {} {only}", route.suffix));
    }
    lines.extend(status.designated.iter().map(|named| {
        format!("offer:    This network says that {} is its own encrypted DNS server. Add it only if you trust the network.", named.name)
    }));
    lines.extend(status.settings_error.iter().map(|error| format!("settings: not applied: {error}")));
    lines.extend(status.warnings().iter().map(|each| format!("alert:    {}", alert(each))));
    lines.join("\n")
}

pub fn duration(seconds: u64) -> String {
    format!("{} min {} s", seconds / 60, seconds % 60)
}

fn server_status(heading: &str, server: &ServerStatus) -> String {
    let address =
        server.address.map(|address| format!(" ({address}, {})", server.transport)).unwrap_or_default();
    let proof = if server.proof.is_empty() { String::new() } else { format!(" by {}", list(&server.proof)) };
    let key_exchange = server.key_exchange.as_ref().map(|name| format!("key exchange: {name}"));
    let notes: String = [&key_exchange, &server.failure, &server.warning, &server.quirk]
        .into_iter()
        .flatten()
        .map(|note| format!("\n          {note}"))
        .collect();
    let describe = |way: &TransportStatus| {
        Some(format!("\n          not over {}: {}", way.transport, way.failure.as_ref()?))
    };
    let notes = notes
        + &server
            .transports
            .iter()
            .filter(|_| server.transports.len() > 1)
            .filter_map(describe)
            .collect::<String>();
    let in_use = if server.in_use { ", in use" } else { "" };
    format!(
        "{heading}   {}{address}: {}{proof}{in_use}{notes}",
        without_secrets(&server.settings.label()),
        state(server.state)
    )
}

pub fn alert(alert: &Alert) -> String {
    let hint = if alert.actions.contains(&AlertAction::SignInSystem) {
        " Run `dotray signin` to start a sign-in."
    } else {
        ""
    };
    format!("{}: {}{hint}", alert.kind, alert.message)
}

pub fn lookup(lookup: &Lookup) -> String {
    let how = match lookup.level {
        Some(Level::Authenticated) => "authenticated and encrypted",
        Some(Level::Encrypted) => "encrypted, but the server is unproven",
        Some(Level::Clear) => "not encrypted",
        None if lookup.succeeded() => "answered on this computer",
        None => "no server answered",
    };
    let source = match &lookup.via {
        _ if lookup.cached => ", from the cache".into(),
        Some(via) => format!(", via {}", without_secrets(via)),
        None => String::new(),
    };
    let error = lookup.error.as_ref().map(|error| format!(": {error}")).unwrap_or_default();
    let verdict = format!("{}, {how}{source}{error}", lookup.rcode);
    lookup.answers.iter().cloned().chain([verdict]).collect::<Vec<_>>().join("\n")
}

pub fn servers(servers: &[Server]) -> String {
    let describe = |(index, server): (usize, &Server)| {
        let name = server.name.as_ref().map_or("(no name)", |name| name.as_str());
        let pins: String = server.pins.iter().map(|pin| format!("\n   pin {pin}")).collect();
        let at = if server.addresses.is_empty() {
            String::new()
        } else {
            format!(" at {}", list(&server.addresses))
        };
        let over =
            (server.transports != [Transport::Tls]).then(|| format!("over {}", list(&server.transports)));
        let extras = [
            over,
            server.port.map(|port| format!("port {port}")),
            server.url.as_ref().map(ToString::to_string),
            server.dane.then(|| "DANE".into()),
            server.raw_key.then(|| "raw key".into()),
        ];
        format!(
            "{}. {name}{at}{}{pins}",
            index + 1,
            extras.into_iter().flatten().map(|extra| format!("; {extra}")).collect::<String>()
        )
    };
    if servers.is_empty() {
        return "There are no servers; add one with `dotray server add`.".into();
    }
    servers.iter().enumerate().map(describe).collect::<Vec<_>>().join("\n")
}

pub fn presets(presets: &[Preset]) -> String {
    let describe = |preset: &Preset| format!("{:22} {:30} {}", preset.id, preset.server.label(), preset.note);
    let by_account = account_providers().iter().map(|provider| {
        format!("{:22} {:30} Your account's filters", format!("{}:ID", provider.id), provider.host)
    });
    presets.iter().map(describe).chain(by_account).collect::<Vec<_>>().join("\n")
}

pub fn keys(keys: &[FoundKey]) -> String {
    let describe = |key: &FoundKey| {
        let role =
            if key.issuer { " (an issuer: with no name, this pin admits everyone it signs for)" } else { "" };
        format!("{}  {}{role}", key.pin, key.subject.as_deref().unwrap_or("public key"))
    };
    keys.iter().map(describe).collect::<Vec<_>>().join("\n")
}
