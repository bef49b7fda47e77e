//! What a forwarder and the helper say to each other.
//!
//! Each message holds the sender's whole state, so the latest one is all that a new connection needs.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::sync::Arc;

use dotray_text::Message;
use serde::{Deserialize, Serialize};

/// A helper uses no word that is newer than its caller's version.
pub const VERSION: u32 = 2;

/// The number of `::1`, which only macOS's helper hands out.
pub const IPV6_LOOPBACK: u16 = u16::MAX;

/// The helper's loopback addresses, in the order in which it hands them out.
pub fn address(number: u16) -> IpAddr {
    if number == IPV6_LOOPBACK {
        return Ipv6Addr::LOCALHOST.into();
    }
    let [high, low] = number.to_be_bytes();
    Ipv4Addr::new(127, 53, high, low).into()
}

/// What a caller wants. A part that is absent stays as the helper has it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Desired {
    /// Counts up from 1.
    pub generation: u64,
    pub hold: Hold,
    pub profile: Option<Profile>,
    pub catch_all: Option<bool>,
    /// The forwarder checks DNSSEC signatures itself, so programs may believe its AD bit.
    pub validates: Option<bool>,
    /// A test has just shown whether the program that took resolv.conf forwards to the caller.
    pub leads_back: Option<bool>,
    /// A test look-up has just gone elsewhere, as so many in a row have.
    pub strays: Option<u32>,
    /// The caller has outlived a helper, and still has the sockets of `::1`. macOS has no other address as good.
    #[serde(default)]
    pub keeps_ipv6_loopback: bool,
    /// These follow the message as bytes.
    #[serde(skip)]
    pub boot: Option<BootSettings>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Hold {
    /// Changes nothing about who holds DNS.
    #[default]
    Keep,
    /// The user has just asked, and may be asked for a password.
    Take,
    /// Holds DNS on the strength of an earlier `Take`.
    Resume,
    /// The boot service runs with the boot settings of this number.
    StandIn {
        serial: u64,
    },
    /// Gives DNS back for as long as this connection lasts.
    Pause,
    /// The caller is about to be replaced by a new process, so its end is no crash.
    Restart,
    /// The caller quits, and may resume later.
    Leave,
    /// As `Leave`, unless a forwarder of this user serves. For what an earlier process may have left closed.
    Disown,
    /// Takes a `Take` back, whether or not it has been acted on. It concerns no other user, even from root.
    Cancel,
    Off,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Profile {
    Strict,
    Opportunistic,
}

/// The settings for the boot service, which the helper keeps and passes on unread.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BootSettings {
    Off,
    On(Arc<[u8]>),
    /// They were sent, and the helper did not take them in.
    Lost,
}

/// How things stand for one caller.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Observed {
    /// Of the latest [`Desired`] that this takes into account.
    pub generation: u64,
    pub standing: Standing,
    /// The helper has no lasting record of Strict for this user, so a crash could let look-ups out.
    pub opens_on_crash: bool,
    /// Why the boot settings were not kept.
    pub boot_failure: Option<Cause>,
    /// Said once.
    pub missed: Missed,
}

impl Observed {
    pub fn new(generation: u64, standing: Standing) -> Self {
        Self { generation, standing, opens_on_crash: false, boot_failure: None, missed: Missed::default() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Standing {
    /// The helper is finding out whether the caller may.
    Asking,
    /// They may, and the system is being pointed.
    Pointing,
    Held(Held),
    /// The system does not point at the caller.
    Released,
    /// The caller may try again.
    Refused(Cause),
    /// The user's earlier `Take` no longer counts, or the boot service is no longer needed.
    Withdrawn,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Held {
    /// Where the system points.
    pub address: IpAddr,
    /// The holder's user id. It is empty if that is not known.
    #[serde(default)]
    pub user: String,
    pub gaps: Vec<Gap>,
    /// Where the guard sends the DNS of programs with a resolver of their own.
    pub catch_port: Option<u16>,
    /// Such DNS has left the computer since the guard last caught it.
    pub seen_around: bool,
    /// It has done so in the last few minutes.
    #[serde(default)]
    pub goes_around: bool,
    /// The boot service serves whenever the holder's own forwarder does not.
    pub stands_by: bool,
    /// It does so now.
    pub stands_in: bool,
}

/// What became less private while the holder was away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Missed {
    pub unproven: bool,
    pub clear: bool,
    /// The boot service did not run, so the system had its own DNS.
    pub given_back: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Permission {
    Granted,
    /// It would be granted after an administrator's password.
    NeedsPassword,
    Denied,
    /// The user closed the password dialog.
    Cancelled,
}

/// Why something was not done.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Cause {
    NoHelper,
    /// The request stands.
    HelperSilent,
    /// The request has been taken back.
    TimedOut,
    NeedsPassword,
    Cancelled,
    Denied,
    NoVerdict {
        error: Message,
    },
    UnknownAccount,
    UnreadGrants {
        error: Message,
    },
    Busy {
        user: String,
    },
    LoggedOut,
    /// Another process of the same user has taken DNS, or given it back.
    Displaced,
    NotOn,
    NotBootService,
    NoBootService,
    BootSettingsLost,
    NoPort {
        error: Message,
    },
    NotSaved {
        error: Message,
    },
    NotRestored {
        error: Message,
    },
    SwitchedOnAgain,
    SwitchedOffAgain,
    SwitchedOffOutside,
    PauseOutOfRange,
    PauseUnderWay,
    PauseCalledOff,
    NothingToPause,
    NotPaused,
    /// From a released helper, or the system's prompt.
    Other(Message),
}

/// A way in which DNS goes around DoTray, or fails.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Gap {
    NotChanged {
        error: Message,
    },
    /// Another program keeps rewriting resolv.conf, and the helper has backed off.
    Contested,
    FileNamesOther {
        server: IpAddr,
    },
    FileNamesNone,
    ResolvedFallsBack,
    ResolvedUsesOther {
        server: IpAddr,
    },
    ResolvedSilent {
        error: Message,
    },
    /// With what the rules were needed for.
    NoFirewall {
        catching: bool,
        resolved: bool,
        boot: bool,
        error: Message,
    },
    GuestsTurnedAway {
        port: u16,
    },
    NoCatchPort {
        error: Message,
    },
    NotRecorded {
        error: Message,
    },
    GroupPolicy,
    /// With no `servers` it sends them to the network's.
    OtherRule {
        names: Vec<String>,
        servers: String,
    },
    NoAdapters {
        error: Message,
    },
    ResolverFiles,
    /// Another program has `::1`, and macOS ignores our other addresses on this link.
    LinkWithoutIpv4 {
        link: String,
    },
    OtherResolver {
        names: Vec<String>,
        servers: Vec<String>,
    },
    NeedsRoute {
        names: Vec<String>,
        servers: Vec<String>,
    },
    /// From a released helper.
    Other(Message),
}
