//! The message for each of the helper's causes and gaps.

use dotray_protection::protocol::{Cause, Gap};
use dotray_text::{Message, say};

use crate::advice::HELPER_MISSING;
pub use crate::compat::gap_in_english;
use crate::installation;

/// A clause with no capital and no full stop.
pub fn cause(cause: &Cause) -> Message {
    match cause {
        Cause::NoHelper => HELPER_MISSING.into(),
        Cause::HelperSilent => {
            say!(Refused::HelperSilent)
        }
        Cause::TimedOut => say!(Refused::TimedOut),
        Cause::NeedsPassword => say!(Refused::NeedsPassword),
        Cause::Cancelled => say!(Refused::Cancelled),
        Cause::Denied => say!(Refused::Denied),
        Cause::NoVerdict { error } if installation::IS_OWN => say!(Refused::SystemUndecided { error }),
        Cause::NoVerdict { error } => say!(Refused::PolkitUndecided { error }),
        Cause::UnknownAccount => say!(Refused::UnknownAccount),
        Cause::UnreadGrants { error } => {
            say!(Refused::UnreadGrants { error })
        }
        Cause::Busy { user } => say!(Refused::Busy { user }),
        Cause::LoggedOut => say!(Refused::LoggedOut),
        Cause::Displaced => say!(Refused::Displaced),
        Cause::NotOn => say!(Refused::NotOn),
        Cause::NotBootService => say!(Refused::NotBootService),
        Cause::NoBootService => say!(Refused::NoBootService),
        Cause::BootSettingsLost => say!(Refused::BootSettingsLost),
        Cause::NoPort { error } => {
            say!(Refused::NoPort { error })
        }
        Cause::NotRestored { error } => say!(Refused::NotRestored { error }),
        Cause::SwitchedOnAgain => say!(Refused::OnAgain),
        Cause::SwitchedOffAgain => say!(Refused::OffAgain),
        Cause::SwitchedOffOutside => say!(Refused::OffOutside),
        Cause::PauseOutOfRange => say!(Refused::PauseRange),
        Cause::PauseUnderWay => say!(Refused::PauseUnderWay),
        Cause::PauseCalledOff => say!(Refused::PauseCalledOff),
        Cause::NothingToPause => say!(Refused::NothingToPause),
        Cause::NotPaused => say!(Refused::NotPaused),
        Cause::NotSaved { error: text } | Cause::Other(text) => text.clone(),
    }
}

/// A sentence or two.
pub fn gap(gap: &Gap) -> Message {
    match gap {
        Gap::NotChanged { error } => say!(Gap::NotChanged { error }),
        Gap::Contested => {
            say!(Gap::Contested)
        }
        Gap::FileNamesOther { server } => say!(Gap::FileNamesOther { address: server }),
        Gap::FileNamesNone => say!(Gap::FileNamesNone),
        Gap::ResolvedFallsBack => say!(Gap::ResolvedFallsBack),
        Gap::ResolvedUsesOther { server } => {
            say!(Gap::ResolvedUsesOther { address: server })
        }
        Gap::ResolvedSilent { error } => {
            say!(Gap::ResolvedSilent { error })
        }
        Gap::NoFirewall { catching, resolved, boot, error } => {
            let ways = [
                (catching, say!(Gap::NoFirewallCatching)),
                (resolved, say!(Gap::NoFirewallResolved)),
                (boot, say!(Gap::NoFirewallBoot)),
            ];
            say!(Gap::NoFirewall { error })
                .then(ways.into_iter().filter_map(|(holds, way)| holds.then_some(way)))
        }
        Gap::GuestsTurnedAway { port } => say!(Gap::GuestsTurnedAway { port: *port }),
        Gap::NoCatchPort { error } => {
            say!(Gap::NoCatchPort { error })
        }
        Gap::NotRecorded { error } => {
            say!(Gap::NotRecorded { error })
        }
        Gap::GroupPolicy => {
            say!(Gap::GroupPolicy)
        }
        Gap::OtherRule { names, servers } if servers.is_empty() => {
            say!(Gap::RuleToNetwork { domain: names.join(", ") })
        }
        Gap::OtherRule { names, servers } => say!(Gap::Rule { domain: names.join(", "), address: servers }),
        Gap::NoAdapters { error } => {
            say!(Gap::NoAdapters { error })
        }
        Gap::ResolverFiles => say!(Gap::ResolverFiles),
        Gap::LinkWithoutIpv4 { link } => say!(Gap::LinkWithoutIpv4 { link }),
        Gap::OtherResolver { names, servers } => {
            say!(Gap::OtherResolver { domain: names.join(", "), address: servers.join(", ") })
        }
        Gap::NeedsRoute { names, servers } => {
            say!(Gap::NeedsRoute { domain: names.join(", "), address: servers.join(", ") })
        }
        Gap::Other(text) => text.clone(),
    }
}
