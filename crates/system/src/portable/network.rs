//! The network, from the system's list of adapters.

use std::net::{IpAddr, Ipv4Addr, SocketAddr, UdpSocket};

use super::adapters::{Adapter, sources, survey};
use crate::network::{Snapshot, THIS_MACHINE, is_private, source_for};
pub use crate::os::adapters::links;
use crate::os::adapters::list;
use crate::{channel, coverage};

pub fn current() -> Snapshot {
    snapshot(&Snapshot::default())
}

/// A failure to list the adapters is no sign that the network has gone.
pub(super) fn snapshot(last: &Snapshot) -> Snapshot {
    let found = match list() {
        Ok(adapters) => survey(&adapters, coverage::current(), source_for, cfg!(target_os = "macos"), last),
        Err(_) => Snapshot { coverage: coverage::current(), ..last.clone() },
    };
    Snapshot { has_helper: channel::is_installed(), ..found }
}

pub fn index_of_link(name: &str) -> Option<u32> {
    links().into_iter().find(|(link, _)| link == name).map(|(_, index)| index)
}

/// Whether a connection to `ip` would end on this machine.
pub fn is_this_machine(ip: IpAddr) -> bool {
    let is_group = ip.is_multicast() || ip == Ipv4Addr::BROADCAST;
    ip.is_loopback() || ip.is_unspecified() || is_group || UdpSocket::bind((ip, 0)).is_ok()
}

/// For a resolver that does not belong to the network: [`THIS_MACHINE`], or the VPN link of a private address.
pub fn overlay_link(resolver: SocketAddr) -> Option<String> {
    if is_this_machine(resolver.ip()) {
        return Some(THIS_MACHINE.into());
    }
    let adapters = list().ok().filter(|_| is_private(resolver.ip()))?;
    // With no VPN there is no need to ask the routing table, which on macOS raises the Local Network alert.
    adapters.iter().find(|adapter| adapter.is_tunnel && adapter.is_connected())?;
    let source = source_for(resolver)?;
    let link = &adapters.iter().find(|adapter| adapter.addresses.contains(&source))?.name;
    sources(&adapters).into_iter().find_map(|source| source.vpn.filter(|vpn| vpn == link))
}

/// This computer's address on each local network.
pub fn multicast_sources() -> Vec<Ipv4Addr> {
    let first = |adapter: Adapter| {
        adapter.addresses.into_iter().find_map(|ip| if let IpAddr::V4(v4) = ip { Some(v4) } else { None })
    };
    list().into_iter().flatten().filter(|adapter| !adapter.is_tunnel).filter_map(first).collect()
}

/// No snapshot names a silent router here.
pub fn rouse_router(_router: IpAddr) {}
