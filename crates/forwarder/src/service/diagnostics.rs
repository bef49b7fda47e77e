//! The report for a bug. It is English, and leaves out whatever could name a look-up or a place: routes, networks,
//! login addresses, and the private arguments of messages.

use dotray_policy::insight::History;
use dotray_policy::status::{Cover, ServerStatus, Status};
use dotray_system::advice;
use dotray_text::{for_log, without_secrets};

const MOST_CHANGES: usize = 30;

/// `now` is in seconds since 1970.
pub(super) fn report(status: &Status, history: &History, now: u64) -> String {
    for_log(|| lines(status, history, now)).into_iter().map(|line| line + "\n").collect()
}

fn lines(status: &Status, history: &History, now: u64) -> Vec<String> {
    let Status { outlook, state, profile, portal, system, protect, listen, .. } = status;
    let Cover { catch_all, catching, from_boot, standing_by, .. } = status.cover;
    let queries: u64 = history.seconds.iter().map(|second| u64::from(second.queries)).sum();
    let mut lines = vec![
        format!("DoTray {} on {} {}", dotray_system::VERSION, std::env::consts::OS, advice::release()),
        format!("outlook: {outlook}"),
        format!("state: {state}"),
        format!("profile: {profile}"),
        format!("portal: {portal}"),
        format!("system: {system} (wanted: {})", yes_or_no(*protect)),
        format!("listen: {}", list(listen)),
        format!("helper: {}", if status.helper_missing.is_some() { "missing" } else { "running" }),
        format!(
            "proxy: {}",
            status.proxy.as_deref().and_then(|proxy| proxy.split(':').next()).unwrap_or("none")
        ),
        format!("routes: {}", status.exceptions.len()),
        format!("catching: {} (wanted: {})", yes_or_no(catching), yes_or_no(catch_all)),
        format!("boot service: {} (wanted: {})", yes_or_no(standing_by), yes_or_no(from_boot)),
        format!("settings: {}", if status.settings_error.is_some() { "not applied" } else { "applied" }),
    ];
    lines.extend(status.network_servers.iter().chain(&status.servers).map(server));
    lines.extend(status.alerts.iter().map(|alert| format!("alert: {}", alert.kind)));
    lines.push(format!("queries in the last two minutes: {queries}"));
    for change in history.timeline.iter().take(MOST_CHANGES) {
        let age = now.saturating_sub(change.at);
        let cause = change.cause_by_id.as_ref().map(ToString::to_string).unwrap_or_default();
        lines.push(format!(
            "{} h {} min {} s ago: {}: {cause}",
            age / 3600,
            age / 60 % 60,
            age % 60,
            change.state
        ));
    }
    lines
}

fn server(server: &ServerStatus) -> String {
    let address = server.address.map_or("no known address".into(), |address| address.to_string());
    let proof = if server.proof.is_empty() {
        "no proof".into()
    } else {
        format!("proved by {}", list(&server.proof))
    };
    let failure = server.failure_by_id.as_ref().map_or("no failure".into(), ToString::to_string);
    let place = without_secrets(&format!("{} at {address}", server.settings.label()));
    format!("server: {place} over {}: {}, {proof}, {failure}", server.transport, server.state)
}

fn list(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn yes_or_no(holds: bool) -> &'static str {
    if holds { "yes" } else { "no" }
}
