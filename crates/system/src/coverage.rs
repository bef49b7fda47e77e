//! What the helper publishes while the system points at DoTray: the settings it displaced, and what escapes.

use std::net::{IpAddr, SocketAddr};
use std::path::PathBuf;

#[doc(inline)]
pub use dotray_protection::protocol::address;
use serde::{Deserialize, Serialize};

use crate::{durable, reads};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Coverage {
    /// Where the system points.
    pub address: Option<IpAddr>,
    pub sources: Vec<Source>,
    /// One sentence for each way in which DNS goes around DoTray.
    pub gaps: Vec<String>,
    /// The port to which the guard sends the DNS of programs with a resolver of their own.
    pub catch_port: Option<u16>,
    /// Such DNS has left the computer since the guard last caught it.
    pub seen_around: bool,
    /// The boot service serves whenever the holder's own forwarder does not.
    pub stands_by: bool,
    /// It does so now.
    pub stands_in: bool,
    /// The user id of the account whose settings are in force.
    #[doc(hidden)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub holder: Option<String>,
}

/// The DNS settings that one link, or the system as a whole, would use without DoTray.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    /// Set if the link is a VPN, and `lo` for a program on this computer that has put itself in front of the network.
    pub vpn: Option<String>,
    pub resolvers: Vec<SocketAddr>,
    pub domains: Vec<String>,
}

pub fn path() -> PathBuf {
    durable::published("coverage.json")
}

pub fn is_ours(ip: IpAddr) -> bool {
    matches!(ip, IpAddr::V4(v4) if address(v4.to_bits() as u16) == ip)
}

/// `None` unless the system points at a forwarder.
pub fn current() -> Option<Coverage> {
    reads::found(durable::load(&path())).flatten()
}
