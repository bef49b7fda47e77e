//! "Check my privacy" and "Copy diagnostics".

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::time::Duration;

use dotray_policy::insight::{History, PrivacyReport, WayAround};
use dotray_policy::status::{Cover, Outlook, Status, SystemState};
use dotray_policy::text::without_secrets;
use dotray_system::advice::{self, BROWSER_FOLDERS};
use dotray_system::channel::{Channel, Request};
use dotray_system::coverage;
use tokio::sync::oneshot;

use super::driver::Shared;
use super::read_back;

const PATIENCE: Duration = Duration::from_secs(8);

pub(super) async fn check_privacy(driver: &Shared, status: &Status) -> PrivacyReport {
    let through_dotray = read_back::look_up(driver, PATIENCE).await != read_back::Fate::Astray;
    let (done, surveyed) = oneshot::channel();
    std::thread::spawn(move || done.send(Channel::ask(Request::Survey).is_ok()));
    _ = tokio::time::timeout(PATIENCE, surveyed).await;

    let message = match (through_dotray, status.system) {
        (true, _) if status.outlook == Outlook::Unprotected => "The test name came through DoTray, by a way that DoTray does not know of. Other look-ups may go around it.".into(),
        (true, _) => format!("The test name came through DoTray. {}", status.summary),
        (false, SystemState::Off) => "The test name did not come through DoTray, so programs' look-ups do not either. Turn on \"Protect this computer\".".into(),
        (false, _) => "The test name did not come through DoTray, although protection is on. Something else resolves names on this computer.".into(),
    };
    PrivacyReport { through_dotray, message, ways_around: ways_around(status) }
}

fn ways_around(status: &Status) -> Vec<WayAround> {
    let home = directories::BaseDirs::new().map(|folders| folders.home_dir().to_owned()).unwrap_or_default();
    let holds = |file: &Path, texts: &[&str]| {
        fs::read_to_string(file).is_ok_and(|found| texts.iter().any(|text| found.contains(text)))
    };
    let mut profiles =
        BROWSER_FOLDERS.firefox.iter().flat_map(|folder| fs::read_dir(home.join(folder))).flatten().flatten();
    let firefox = profiles.any(|profile| {
        holds(&profile.path().join("prefs.js"), &["\"network.trr.mode\", 2", "\"network.trr.mode\", 3"])
    });
    let chromium = BROWSER_FOLDERS
        .chromium
        .iter()
        .any(|browser| holds(&home.join(browser).join("Local State"), &["\"mode\":\"secure\""]));
    let containers = holds(Path::new("/proc/net/dev"), &["docker0:", "podman0:", "lxdbr0:", "incusbr0:"]);
    let seen = status.system != SystemState::Off && coverage::current().is_some_and(|held| held.seen_around);
    let own_resolver = if seen {
        "A program or container has sent look-ups to a DNS server of its own, not encrypted. To catch those, turn on \"Catch DNS that goes around DoTray\", or run `dotray system on --catch-all`."
    } else if status.cover.unavailable {
        "Programs that ask a DNS server themselves, such as nslookup."
    } else {
        "Programs with a DNS server of their own."
    };
    let uncaught =
        [(seen, own_resolver), (containers, "Containers: Docker gives them DNS servers other than DoTray.")];
    let always = [
        (firefox, "Firefox's own secure DNS, if you turned it on, goes to the provider chosen there."),
        (chromium, "The \"secure DNS\" of Chrome and its relatives goes to the provider chosen there."),
        (
            status.exceptions.iter().any(|route| route.active),
            "Names under an exception go to another DNS server, not encrypted.",
        ),
        (
            false,
            "Programs with encrypted DNS of their own, and names under .local, which are sent to the whole local network.",
        ),
    ];
    let ways = uncaught.into_iter().filter(|_| !status.cover.catching).chain(always);
    ways.map(|(found, message)| WayAround { found, message: message.into() }).collect()
}

/// For a bug report. It leaves out whatever could name a query or a place: routes, networks and login addresses.
pub(super) fn diagnostics(status: &Status, history: &History) -> String {
    let mut text =
        format!("DoTray {} on {} {}\n", env!("CARGO_PKG_VERSION"), std::env::consts::OS, advice::release());
    let Status { outlook, state, profile, portal, system, protect, listen, .. } = status;
    _ = writeln!(
        text,
        "outlook: {outlook}\nstate: {state}\nprofile: {profile}\nportal: {portal}\nsystem: {system} (wanted: {protect})\nlisten: {listen:?}"
    );
    _ = writeln!(
        text,
        "helper: {}\nroutes: {}",
        if status.helper_missing.is_some() { "missing" } else { "running" },
        status.exceptions.len()
    );
    let Cover { catch_all, catching, from_boot, standing_by, .. } = status.cover;
    _ = writeln!(
        text,
        "catching: {catching} (wanted: {catch_all})\nboot service: {standing_by} (wanted: {from_boot})"
    );
    _ = writeln!(
        text,
        "settings: {}",
        if status.settings_error.is_some() { "not applied" } else { "applied" }
    );
    for server in status.network_servers.iter().chain(&status.servers) {
        let (label, failure) = (server.settings.label(), server.failure.as_deref().unwrap_or("no failure"));
        _ = writeln!(
            text,
            "server: {label} at {:?} over {}: {}, {:?}, {failure}",
            server.address, server.transport, server.state, server.proof
        );
    }
    status.alerts.iter().for_each(|alert| _ = writeln!(text, "alert: {}", alert.kind));
    _ = writeln!(
        text,
        "queries in the last two minutes: {}",
        history.seconds.iter().map(|second| u64::from(second.queries)).sum::<u64>()
    );
    history
        .timeline
        .iter()
        .take(30)
        .for_each(|change| _ = writeln!(text, "at {}: {}: {}", change.at, change.state, change.cause));
    without_secrets(&text)
}
