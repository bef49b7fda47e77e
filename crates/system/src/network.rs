//! The network that this computer is on. Learning it sends nothing.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV6, UdpSocket};

use dotray_protection::audience::Desk;

use crate::coverage::Coverage;
#[doc(hidden)]
pub use crate::os::network::rouse_router;
pub use crate::os::network::{
    current, index_of_link, is_this_machine, links, multicast_sources, overlay_link,
};
use crate::reads::found;
use crate::stub::Stub;

/// Stands for a VPN's link where the resolver is a program on this computer.
pub const THIS_MACHINE: &str = "lo";
/// An address of each family that only a default route leads to.
pub(crate) const FAR: [SocketAddr; 2] = [
    SocketAddr::new(IpAddr::V4(Ipv4Addr::new(203, 0, 113, 1)), 53),
    SocketAddr::new(IpAddr::V6(Ipv6Addr::new(0x2001, 0xdb8, 0xffff, 0, 0, 0, 0, 1)), 53),
];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    /// Only those with a route to them.
    pub resolvers: Vec<SocketAddr>,
    pub online: bool,
    pub ipv6_only: bool,
    /// Opaque text, which changes when the computer leaves the network.
    pub identity: String,
    pub portal_api: Option<String>,
    /// The same on every visit to this network.
    pub id: Option<String>,
    pub search: Vec<String>,
    pub tunnels: Vec<String>,
    /// Present while the system points at a forwarder, this one or another user's.
    pub coverage: Option<Coverage>,
    pub has_helper: bool,
    /// DHCPv4 option 162; empty if there is none.
    pub encrypted_dns: Vec<u8>,
    pub stub: Stub,
    #[doc(hidden)]
    pub desks: Vec<Desk>,
    #[doc(hidden)]
    pub footing: Footing,
    /// A resolver is on the local network, which on macOS takes the user's permission.
    #[doc(hidden)]
    pub may_be_barred: bool,
}

/// How firmly the computer is on the network. Only Linux tells; elsewhere each change is one of `identity`.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Footing {
    /// The lasting part of the address that IPv4 leaves from, and IPv6's. A VPN changes them.
    pub sources: [Option<IpAddr>; 2],
    /// Another network carries a part of the traffic.
    pub is_shared: bool,
    /// Counts the networks that were joined beside the one in use.
    pub joins: u32,
    /// The link has lost its carrier for a moment, and all else is as it was before.
    pub is_interrupted: bool,
    /// Its answer will show which network this is.
    pub silent_router: Option<IpAddr>,
}

/// IPv6 privacy addresses change by the hour, so only their prefix tells networks apart.
pub(crate) fn lasting_part(ip: IpAddr) -> Option<IpAddr> {
    match ip {
        IpAddr::V6(v6) if v6.is_unicast_link_local() || v6.is_loopback() => None,
        IpAddr::V6(v6) => Some(Ipv6Addr::from_bits(v6.to_bits() >> 64 << 64).into()),
        IpAddr::V4(_) => Some(ip),
    }
}

/// Connecting a UDP socket only asks the routing table.
pub(crate) fn source_for(target: SocketAddr) -> Option<IpAddr> {
    let socket = found(UdpSocket::bind(if target.is_ipv4() { "0.0.0.0:0" } else { "[::]:0" }))?;
    socket.connect(target).ok()?;
    Some(socket.local_addr().ok()?.ip())
}

pub(crate) fn is_private(ip: IpAddr) -> bool {
    match ip {
        // The second range is RFC 6598's.
        IpAddr::V4(v4) => v4.is_private() || matches!(v4.octets(), [100, 64..128, ..]),
        IpAddr::V6(v6) => v6.is_unique_local(),
    }
}

/// Whether it is a plain domain, safe to write into another program's settings.
pub(crate) fn is_domain(text: &str) -> bool {
    text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte))
}

/// A link-local address means nothing without its link.
pub(crate) fn on_link(address: SocketAddr, link: u32) -> SocketAddr {
    match address {
        SocketAddr::V6(v6) if v6.ip().is_unicast_link_local() => {
            SocketAddrV6::new(*v6.ip(), v6.port(), 0, link).into()
        }
        other => other,
    }
}
