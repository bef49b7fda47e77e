//! Puts the helper's causes and gaps into words, for the status and for released forwarders.

use dotray_protection::protocol::{Cause, Gap};

use crate::advice::NO_HELPER;
use crate::channel::NEEDS_PASSWORD;
use crate::installation;

/// A clause with no capital and no full stop.
pub fn cause(cause: &Cause) -> String {
    match cause {
        Cause::NoHelper => NO_HELPER.into(),
        Cause::HelperSilent => {
            "the helper has not answered yet; the request stands, and takes effect when it does".into()
        }
        Cause::TimedOut => "the helper did not answer in time, so protection stays off".into(),
        Cause::NeedsPassword => NEEDS_PASSWORD.into(),
        Cause::Cancelled => "cancelled: no password was entered".into(),
        Cause::Denied => "this user is not allowed to change the system's DNS".into(),
        Cause::NoVerdict { error } => {
            let judge = if installation::IS_OWN { "the system" } else { "polkit" };
            format!("{judge} cannot say whether this user may: {error}")
        }
        Cause::UnknownAccount => "this user's account cannot be looked up just now".into(),
        Cause::UnreadGrants { error } => {
            format!("the helper cannot read who may turn it on ({error}); run `dotray system on`")
        }
        Cause::Busy { user } => format!("user {user} is protecting this computer"),
        Cause::LoggedOut => "this user has logged out".into(),
        Cause::Displaced => "another process of this user has taken the system's DNS or given it back".into(),
        Cause::NotOn => "protection is not on".into(),
        Cause::NotBootService => "only the boot service may ask that".into(),
        Cause::NoBootService => "the boot service is not installed".into(),
        Cause::BootSettingsLost => "the settings for the boot service did not arrive".into(),
        Cause::NoPort { error } => {
            format!(
                "cannot bind port 53 on loopback; another DNS server may hold it on every address: {error}"
            )
        }
        Cause::NotRestored { error } => format!("cannot put DNS back: {error}; the helper goes on trying"),
        Cause::SwitchedOnAgain => "it was switched on again".into(),
        Cause::SwitchedOffAgain => "it was switched off again".into(),
        Cause::SwitchedOffOutside => "it was switched off from outside DoTray".into(),
        Cause::PauseOutOfRange => "a pause lasts from a second to 24 hours".into(),
        Cause::PauseUnderWay => "a pause is beginning or ending just now; try again".into(),
        Cause::PauseCalledOff => "the pause was ended before it began".into(),
        Cause::NothingToPause => "protection is not on, so there is nothing to pause".into(),
        Cause::NotPaused => "protection is off, not paused; use `dotray system on`".into(),
        Cause::NotSaved { error: text } | Cause::Worded(text) => text.clone(),
    }
}

/// A sentence or two.
pub fn gap(gap: &Gap) -> String {
    match gap {
        Gap::NotChanged { error } => format!("The system's DNS could not be changed: {error}."),
        Gap::Contested => {
            "Another program keeps rewriting /etc/resolv.conf, so DoTray leaves the file alone for a minute."
                .into()
        }
        Gap::FileNamesOther { server } => format!("/etc/resolv.conf sends look-ups to {server}."),
        Gap::FileNamesNone => "/etc/resolv.conf does not name DoTray.".into(),
        Gap::ResolvedFallsBack => "systemd-resolved would use its fallback servers; restart it.".into(),
        Gap::ResolvedUsesOther { server } => {
            format!("systemd-resolved still sends look-ups to {server}; restart it.")
        }
        Gap::ResolvedSilent { error } => {
            format!("systemd-resolved does not say which servers it uses: {error}.")
        }
        Gap::NoFirewall { catching, resolved, boot, error } => {
            let ways = [
                (catching, "programs with a DNS server of their own are not caught"),
                (resolved, "systemd-resolved can still send some names to the network"),
                (boot, "the first look-ups after boot can be clear"),
            ];
            let ways: Vec<&str> = ways.into_iter().filter_map(|(holds, way)| holds.then_some(way)).collect();
            format!("Without its firewall rules, {}: {error}.", ways.join(", and "))
        }
        Gap::GuestsTurnedAway { port } => format!(
            "A firewall keeps containers or virtual machines from reaching DoTray, so their look-ups fail. \
             Let port {port} in; with ufw, run `sudo ufw allow {port}`. The network still cannot reach it."
        ),
        Gap::NoCatchPort { error } => {
            format!("Programs with a DNS server of their own are not caught: {error}.")
        }
        Gap::NotRecorded { error } => {
            format!("The helper cannot keep its records, so a crash could let look-ups out: {error}.")
        }
        Gap::GroupPolicy => {
            "Group policy has a table of name resolution rules, so Windows ignores DoTray's.".into()
        }
        Gap::OtherRule { names, servers } => {
            let target = if servers.is_empty() { "the network's own DNS server" } else { servers };
            format!("Another program's rule sends {} to {target}.", names.join(", "))
        }
        Gap::NoAdapters { error } => {
            format!("Windows did not list its network adapters, so a VPN's names may fail: {error}.")
        }
        Gap::ResolverFiles => "Files in /etc/resolver send some names elsewhere.".into(),
        Gap::OtherResolver { names, servers } => {
            format!("Another program sends the names under {} to {}.", names.join(", "), servers.join(", "))
        }
        Gap::NeedsRoute { names, servers } => format!(
            "Another program asks for the names under {}; they fail until you add a route to {}.",
            names.join(", "),
            servers.join(", ")
        ),
        Gap::Worded(text) => text.clone(),
    }
}
