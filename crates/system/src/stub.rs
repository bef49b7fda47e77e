//! How programs on this computer look names up.

use std::net::{IpAddr, SocketAddr};

/// Windows stops its own multicast DNS under a catch-all rule, and sends `.local` names to DoTray like any other.
pub const LEAVES_MULTICAST_TO_US: bool = cfg!(windows);

/// The settings of the system's stub resolver.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stub {
    pub nameservers: Vec<SocketAddr>,
    pub search: Vec<String>,
    pub ndots: usize,
    /// Present where systemd-resolved runs.
    pub resolved: Option<Resolved>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Resolved {
    /// The C library asks it first, whatever resolv.conf says.
    pub through_nss: bool,
    /// The global ones and every link's. Not read while the helper sees to them.
    pub servers: Vec<SocketAddr>,
}

/// Whether systemd-resolved takes queries at this address.
pub fn is_resolved(ip: IpAddr) -> bool {
    [[127, 0, 0, 53], [127, 0, 0, 54]].map(IpAddr::from).contains(&ip)
}
