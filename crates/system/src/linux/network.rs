//! Learns the network that this computer is on. Sends nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV6};

use nix::ifaddrs::{InterfaceAddress, getifaddrs};
use nix::net::if_::{InterfaceFlags, if_nametoindex};
use resolv_conf::{Config, ScopedIp};

use super::announcements;
use super::stub;
use crate::channel;
use crate::coverage::{self, Coverage, Source};
use crate::network::{FAR, Snapshot, is_private, lasting_part, source_for};
pub(crate) use crate::network::{THIS_MACHINE, is_domain, on_link};
use crate::reads::found;

pub(crate) const RESOLV_CONF: &str = "/etc/resolv.conf";
/// Where systemd-resolved and NetworkManager list the real resolvers while resolv.conf names their stub.
pub(crate) const BEHIND_STUBS: [&str; 2] =
    ["/run/systemd/resolve/resolv.conf", "/run/NetworkManager/no-stub-resolv.conf"];

pub fn current() -> Snapshot {
    snapshot(&mut BTreeMap::new(), &Snapshot::default())
}

/// `advertised` holds portal addresses from router advertisements; those of links that went down are removed.
pub(crate) fn snapshot(advertised: &mut BTreeMap<u32, String>, last: &Snapshot) -> Snapshot {
    let gateways = default_routes();
    let mut links: BTreeMap<String, BTreeSet<IpAddr>> = BTreeMap::new();
    for entry in found(getifaddrs()).into_iter().flatten() {
        if entry.flags.contains(InterfaceFlags::IFF_RUNNING)
            && !entry.flags.contains(InterfaceFlags::IFF_LOOPBACK)
        {
            let address = ip_of(&entry);
            links.entry(entry.interface_name).or_default().extend(address.and_then(lasting_part));
        }
    }
    let index = |name: &String| found(if_nametoindex(name.as_str()));
    advertised.retain(|&link, _| links.keys().any(|name| index(name) == Some(link)));
    // Links without a gateway, such as those of containers, come and go without changing the network.
    if !gateways.is_empty() {
        links.retain(|name, _| gateways.iter().any(|(link, _)| link == name));
    }
    // A VPN may take the traffic without a default route of its own; the source address shows that.
    let sources = FAR.map(|target| live_source_for(target).and_then(lasting_part));
    let portal_api = links.iter().find_map(|(name, addresses)| {
        let index = index(name)?;
        announcements::portal_api(index, addresses).or_else(|| advertised.get(&index).cloned())
    });
    let coverage = coverage::current();
    let Source { resolvers, domains: search, .. } = own_settings(coverage.as_ref(), last);
    let identity = format!("{gateways:?} {links:?} {sources:?}");
    Snapshot {
        resolvers,
        search,
        // The kernel forgets a neighbour that has been quiet.
        id: gateway_id(&gateways).or_else(|| last.id.clone().filter(|_| last.identity == identity)),
        tunnels: tunnels(),
        encrypted_dns: links.values().find_map(announcements::encrypted_dns).unwrap_or_default(),
        stub: stub::read(coverage.is_some()),
        coverage,
        has_helper: channel::is_installed(),
        desks: super::observers::desks().unwrap_or_else(|| last.desks.clone()),
        online: sources.iter().any(Option::is_some) && has_uplink(),
        ipv6_only: matches!(sources, [None, Some(_)]),
        identity,
        portal_api: portal_api.filter(|url| url != announcements::UNRESTRICTED),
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

fn link_with(ip: IpAddr) -> Option<InterfaceAddress> {
    found(getifaddrs())?.find(|entry| ip_of(entry) == Some(ip))
}

/// A link that has lost its carrier keeps its routes, and nothing travels on them.
fn live_source_for(target: SocketAddr) -> Option<IpAddr> {
    let is_dead = |ip| link_with(ip).is_some_and(|link| !link.flags.contains(InterfaceFlags::IFF_RUNNING));
    source_for(target).filter(|&ip| !is_dead(ip))
}

/// A VPN keeps its link and its routes when the network beneath it goes. In a namespace it may be the only link.
fn has_uplink() -> bool {
    let tunnels = tunnels();
    let is_physical = |entry: &InterfaceAddress| {
        !entry.flags.intersects(InterfaceFlags::IFF_LOOPBACK | InterfaceFlags::IFF_NOARP)
            && !tunnels.contains(&entry.interface_name)
    };
    let all: Vec<_> = found(getifaddrs()).into_iter().flatten().collect();
    let is_connected = |entry: &InterfaceAddress| {
        !tunnels.contains(&entry.interface_name)
            && entry.flags.contains(InterfaceFlags::IFF_RUNNING)
            && !entry.flags.contains(InterfaceFlags::IFF_LOOPBACK)
            && ip_of(entry).and_then(lasting_part).is_some()
    };
    all.iter().any(is_connected) || !all.iter().any(is_physical)
}

/// For a resolver that does not belong to the network: [`THIS_MACHINE`], or the VPN link of a private address.
pub fn overlay_link(resolver: SocketAddr) -> Option<String> {
    if is_this_machine(resolver.ip()) {
        return Some(THIS_MACHINE.into());
    }
    let link = link_with(source_for(resolver).filter(|_| is_private(resolver.ip()))?)?.interface_name;
    tunnels().contains(&link).then_some(link)
}

/// Each default route's link and gateway.
pub(crate) fn default_routes() -> BTreeSet<(String, String)> {
    let mut routes = BTreeSet::new();
    for (table, link, mask, gateway) in [("/proc/net/route", 0, 7, 2), ("/proc/net/ipv6_route", 9, 1, 4)] {
        for line in found(fs::read_to_string(table)).unwrap_or_default().lines() {
            let fields: Vec<&str> = line.split_whitespace().collect();
            if fields.len() > 9 && fields[link] != "lo" && fields[mask].bytes().all(|digit| digit == b'0') {
                routes.insert((fields[link].to_owned(), fields[gateway].to_owned()));
            }
        }
    }
    routes
}

/// The system's own settings, or while it points at DoTray those that it would have.
fn own_settings(coverage: Option<&Coverage>, last: &Snapshot) -> Source {
    let read = |path: &str| parse_resolv_conf(&found(fs::read(path)).unwrap_or_default());
    let mut settings = read(RESOLV_CONF);
    if let Some(coverage) = coverage {
        let physical = || coverage.sources.iter().filter(|source| source.vpn.is_none());
        settings.resolvers = physical().flat_map(|source| source.resolvers.clone()).collect();
        settings.domains =
            physical().flat_map(|source| source.domains.clone()).filter(|domain| is_domain(domain)).collect();
    } else if settings.resolvers.iter().all(|resolver| resolver.ip().is_loopback()) {
        let stubs = BEHIND_STUBS.into_iter().filter(|path| fs::exists(path).unwrap_or(false));
        settings = stubs.map(read).max_by_key(|source| source.resolvers.len()).unwrap_or(settings);
    }
    if coverage.is_none() && settings.resolvers.iter().any(|resolver| coverage::is_ours(resolver.ip())) {
        // The helper is half-way through taking over or giving back.
        return Source { vpn: None, resolvers: last.resolvers.clone(), domains: last.search.clone() };
    }
    let mut seen = BTreeSet::new();
    settings.resolvers.retain(|&resolver| {
        !coverage::is_ours(resolver.ip()) && live_source_for(resolver).is_some() && seen.insert(resolver)
    });
    settings
}

pub(crate) fn parse_resolv_conf(file: &[u8]) -> Source {
    let address = |ip: &ScopedIp| match ip {
        ScopedIp::V4(ip) => SocketAddr::from((*ip, 53)),
        ScopedIp::V6(ip, zone) => {
            let scope =
                zone.as_deref().and_then(|zone| zone.parse().ok().or_else(|| found(if_nametoindex(zone))));
            SocketAddrV6::new(*ip, 53, 0, scope.unwrap_or(0)).into()
        }
    };
    // Like the C library, pass over lines that make no sense.
    let (config, _) = Config::parse_with_errors(file);
    let domains = config.get_last_search_or_domain().filter(|domain| is_domain(domain)).cloned().collect();
    Source { vpn: None, resolvers: config.nameservers.iter().map(address).collect(), domains }
}

/// Programs reach `.local` names without DoTray here, so it has no need of these.
pub fn multicast_sources() -> Vec<Ipv4Addr> {
    Vec::new()
}

/// The name and number of every link.
pub fn links() -> Vec<(String, u32)> {
    let Some(all) = found(nix::net::if_::if_nameindex()) else { return Vec::new() };
    all.iter().map(|link| (link.name().to_string_lossy().into_owned(), link.index())).collect()
}

pub fn index_of_link(name: &str) -> Option<u32> {
    found(if_nametoindex(name))
}

/// The point-to-point links that are up, but for mobile modems and a PPP link that is the only way out.
pub(crate) fn tunnels() -> Vec<String> {
    let wanted = InterfaceFlags::IFF_POINTOPOINT | InterfaceFlags::IFF_UP;
    let links = found(getifaddrs()).into_iter().flatten().filter(|entry| entry.flags.contains(wanted));
    let has_other_uplink = default_routes().iter().any(|(link, _)| !link.starts_with("ppp"));
    let is_uplink = |name: &String| {
        name.starts_with("ww") || name.starts_with("rmnet") || (name.starts_with("ppp") && !has_other_uplink)
    };
    links
        .map(|entry| entry.interface_name)
        .filter(|name| !is_uplink(name))
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

/// The gateway's hardware address; with only IPv6, its link-local address, which is as lasting.
fn gateway_id(gateways: &BTreeSet<(String, String)>) -> Option<String> {
    let neighbours = found(fs::read_to_string("/proc/net/arp")).unwrap_or_default();
    let mut v4 = gateways.iter().filter(|(_, gateway)| gateway.len() == 8).peekable();
    if v4.peek().is_none() {
        return gateways
            .iter()
            .find_map(|(_, gateway)| u128::from_str_radix(gateway, 16).ok().filter(|&bits| bits != 0))
            .map(|bits| Ipv6Addr::from_bits(bits).to_string());
    }
    v4.find_map(|(link, gateway)| {
        let ip = Ipv4Addr::from(u32::from_str_radix(gateway, 16).ok()?.to_ne_bytes()).to_string();
        neighbours.lines().find_map(|line| match line.split_whitespace().collect::<Vec<_>>()[..] {
            [address, _, flags, hardware, _, on] if address == ip && on == link && flags != "0x0" => {
                Some(hardware.to_owned())
            }
            _ => None,
        })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn resolvers_survive_odd_lines_and_keep_their_zone() {
        let found =
            parse_resolv_conf(b"options novel\nnonsense\nnameserver 192.0.2.1\r\nnameserver fe80::1%3\n");
        assert_eq!(found.resolvers, ["192.0.2.1:53".parse().unwrap(), "[fe80::1%3]:53".parse().unwrap()]);
    }
}
