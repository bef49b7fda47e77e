//! Learns the network that this computer is on. Sends nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV6, UdpSocket};

use nix::ifaddrs::{InterfaceAddress, getifaddrs};
use nix::net::if_::{InterfaceFlags, if_nametoindex};
use resolv_conf::{Config, ScopedIp};

use crate::portal_api;

pub(crate) const RESOLV_CONF: &str = "/etc/resolv.conf";
/// Where systemd-resolved and NetworkManager list the real resolvers while resolv.conf names their stub.
pub(crate) const BEHIND_STUBS: [&str; 2] =
    ["/run/systemd/resolve/resolv.conf", "/run/NetworkManager/no-stub-resolv.conf"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    /// Only those with a route to them.
    pub resolvers: Vec<SocketAddr>,
    pub online: bool,
    pub ipv6_only: bool,
    /// The links in use with their gateways and addresses, as opaque text.
    pub identity: String,
    pub portal_api: Option<String>,
}

/// `advertised` holds portal addresses from router advertisements; those of links that went down are removed.
pub(crate) fn snapshot(advertised: &mut BTreeMap<u32, String>) -> Snapshot {
    let gateways = default_routes();
    let mut links: BTreeMap<String, BTreeSet<IpAddr>> = BTreeMap::new();
    for entry in getifaddrs().into_iter().flatten() {
        if entry.flags.contains(InterfaceFlags::IFF_RUNNING)
            && !entry.flags.contains(InterfaceFlags::IFF_LOOPBACK)
        {
            let address = ip_of(&entry);
            links.entry(entry.interface_name).or_default().extend(address.and_then(lasting_part));
        }
    }
    let index = |name: &String| if_nametoindex(name.as_str()).ok();
    advertised.retain(|&link, _| links.keys().any(|name| index(name) == Some(link)));
    // Links without a gateway, such as those of containers, come and go without changing the network.
    if !gateways.is_empty() {
        links.retain(|name, _| gateways.iter().any(|(link, _)| link == name));
    }
    // A VPN may take the traffic without a default route of its own; the source address shows that.
    let far = [
        IpAddr::V4(Ipv4Addr::new(203, 0, 113, 1)),
        IpAddr::V6(Ipv6Addr::new(0x2001, 0xdb8, 0xffff, 0, 0, 0, 0, 1)),
    ];
    let sources = far.map(|ip| source_for(SocketAddr::new(ip, 53)).and_then(lasting_part));
    let portal_api = links.iter().find_map(|(name, addresses)| {
        let index = index(name)?;
        portal_api::from_leases(index, addresses).or_else(|| advertised.get(&index).cloned())
    });
    Snapshot {
        resolvers: resolvers().into_iter().filter(|&resolver| source_for(resolver).is_some()).collect(),
        online: sources.iter().any(Option::is_some),
        ipv6_only: matches!(sources, [None, Some(_)]),
        identity: format!("{gateways:?} {links:?} {sources:?}"),
        portal_api: portal_api.filter(|url| url != portal_api::UNRESTRICTED),
    }
}

/// Whether a connection to `ip` would end on this machine.
pub fn is_this_machine(ip: IpAddr) -> bool {
    let listed = getifaddrs().map_or(true, |mut entries| entries.any(|entry| ip_of(&entry) == Some(ip)));
    // A whole range can be local without being listed; the kernel then picks the target as the source.
    ip.is_loopback() || ip.is_unspecified() || listed || source_for(SocketAddr::new(ip, 80)) == Some(ip)
}

fn ip_of(entry: &InterfaceAddress) -> Option<IpAddr> {
    let address = entry.address?;
    let v4 = address.as_sockaddr_in().map(|v4| IpAddr::V4(v4.ip()));
    v4.or(address.as_sockaddr_in6().map(|v6| IpAddr::V6(v6.ip())))
}

/// IPv6 privacy addresses change by the hour, so only their prefix tells networks apart.
fn lasting_part(ip: IpAddr) -> Option<IpAddr> {
    match ip {
        IpAddr::V6(v6) if v6.is_unicast_link_local() || v6.is_loopback() => None,
        IpAddr::V6(v6) => Some(Ipv6Addr::from_bits(v6.to_bits() >> 64 << 64).into()),
        IpAddr::V4(_) => Some(ip),
    }
}

/// Connecting a UDP socket only asks the routing table.
fn source_for(target: SocketAddr) -> Option<IpAddr> {
    let socket = UdpSocket::bind(if target.is_ipv4() { "0.0.0.0:0" } else { "[::]:0" }).ok()?;
    socket.connect(target).ok()?;
    Some(socket.local_addr().ok()?.ip())
}

/// Each default route's link and gateway.
fn default_routes() -> BTreeSet<(String, String)> {
    let mut routes = BTreeSet::new();
    for (table, link, mask, gateway) in [("/proc/net/route", 0, 7, 2), ("/proc/net/ipv6_route", 9, 1, 4)] {
        for line in fs::read_to_string(table).unwrap_or_default().lines() {
            let fields: Vec<&str> = line.split_whitespace().collect();
            if fields.len() > 9 && fields[link] != "lo" && fields[mask].bytes().all(|digit| digit == b'0') {
                routes.insert((fields[link].to_owned(), fields[gateway].to_owned()));
            }
        }
    }
    routes
}

fn resolvers() -> Vec<SocketAddr> {
    let read = |path: &str| parse_resolvers(&fs::read(path).unwrap_or_default());
    let listed = read(RESOLV_CONF);
    if listed.iter().any(|resolver| !resolver.ip().is_loopback()) {
        return listed;
    }
    let stubs = BEHIND_STUBS.into_iter().filter(|path| fs::exists(path).unwrap_or(false));
    stubs.map(read).max_by_key(Vec::len).unwrap_or(listed)
}

fn parse_resolvers(file: &[u8]) -> Vec<SocketAddr> {
    let address = |ip| match ip {
        ScopedIp::V4(ip) => SocketAddr::from((ip, 53)),
        ScopedIp::V6(ip, zone) => {
            let scope =
                zone.and_then(|zone| zone.parse().ok().or_else(|| if_nametoindex(zone.as_str()).ok()));
            SocketAddrV6::new(ip, 53, 0, scope.unwrap_or(0)).into()
        }
    };
    // Like the C library, pass over lines that make no sense.
    Config::parse_with_errors(file).0.nameservers.into_iter().map(address).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn resolvers_survive_odd_lines_and_keep_their_zone() {
        let found =
            parse_resolvers(b"options novel\nnonsense\nnameserver 192.0.2.1\r\nnameserver fe80::1%3\n");
        assert_eq!(found, ["192.0.2.1:53".parse().unwrap(), "[fe80::1%3]:53".parse().unwrap()]);
    }
}
