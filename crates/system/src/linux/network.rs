//! Learns the network that this computer is on. Sends nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, SocketAddrV6};

use nix::ifaddrs::{InterfaceAddress, getifaddrs};
use nix::net::if_::{InterfaceFlags, if_indextoname, if_nametoindex};
use resolv_conf::{Config, ScopedIp};

use super::routes::{self, Route};
use super::stay::Stay;
pub use super::uplink::rouse_router;
use super::uplink::{self, Uplink};
use super::{announcements, stub};
use crate::coverage::{self, Coverage, Source};
use crate::network::{FAR, Footing, Snapshot, is_private, lasting_part, source_for};
pub(crate) use crate::network::{THIS_MACHINE, is_domain, on_link};
use crate::reads::found;
use crate::{channel, clock};

pub(crate) const RESOLV_CONF: &str = "/etc/resolv.conf";
/// Where systemd-resolved and NetworkManager list the real resolvers while resolv.conf names their stub.
pub(crate) const BEHIND_STUBS: [&str; 2] =
    ["/run/systemd/resolve/resolv.conf", "/run/NetworkManager/no-stub-resolv.conf"];

pub fn current() -> Snapshot {
    Memory::default().snapshot(&Snapshot::default())
}

/// What one picture of the network takes over from those before it.
#[derive(Clone, Default)]
pub(super) struct Memory {
    /// Portal addresses from router advertisements, by link.
    pub advertised: BTreeMap<u32, String>,
    pub stay: Stay,
    /// The links of other networks.
    others: BTreeSet<String>,
}

impl Memory {
    pub fn snapshot(&mut self, last: &Snapshot) -> Snapshot {
        let (tunnels, coverage) = (tunnels(), coverage::current());
        let uplink = uplink::find(&tunnels);
        self.stay.see(uplink.sight.clone(), clock::since_boot());
        let of_computer = Snapshot {
            tunnels,
            stub: stub::read(coverage.is_some()),
            coverage,
            has_helper: channel::is_installed(),
            desks: super::observers::desks().unwrap_or_else(|| last.desks.clone()),
            ..last.clone()
        };
        if self.stay.interrupted_until().is_some() {
            let footing =
                Footing { is_interrupted: true, silent_router: uplink.silent_router, ..last.footing };
            return Snapshot { footing, ..of_computer };
        }

        // A VPN may take the traffic without a default route of its own; the source address shows that.
        let sources = FAR.map(|target| live_source_for(target).and_then(lasting_part));
        let (online, running) = (sources.iter().any(Option::is_some) && has_uplink(), running_links());
        if !online && uplink.sight.is_live && !uplink::find(&of_computer.tunnels).sight.is_live {
            // The carrier went between these reads, which would make a roam look like being offline.
            return self.snapshot(last);
        }
        self.advertised.retain(|link, _| running.contains(link));
        let portal_api = uplink.live_links.iter().find_map(|(name, addresses)| {
            let index = index_of_link(name)?;
            announcements::portal_api(index, addresses).or_else(|| self.advertised.get(&index).cloned())
        });
        let Source { mut resolvers, domains: search, .. } = own_settings(of_computer.coverage.as_ref(), last);
        let others = keep_to_uplink(&mut resolvers, &uplink, &of_computer.tunnels);
        let has_joined = !others.is_subset(&self.others);
        self.others = others;
        let id = self.stay.id().map(str::to_owned);
        let mut addresses = uplink.live_links.iter().map(|(_, addresses)| addresses);
        Snapshot {
            resolvers,
            search,
            encrypted_dns: addresses.find_map(announcements::encrypted_dns).unwrap_or_default(),
            online,
            ipv6_only: matches!(sources, [None, Some(_)]),
            identity: self.stay.identity().into(),
            portal_api: portal_api.filter(|url| url != announcements::UNRESTRICTED),
            footing: Footing {
                sources,
                is_shared: uplink.is_shared,
                joins: last.footing.joins.wrapping_add(has_joined.into()),
                is_interrupted: false,
                silent_router: uplink.silent_router.filter(|_| id.is_none()),
            },
            id,
            ..of_computer
        }
    }
}

/// Leaves out the resolvers of other networks, whose profile is not the one in force. Returns those networks' links.
fn keep_to_uplink(resolvers: &mut Vec<SocketAddr>, uplink: &Uplink, tunnels: &[String]) -> BTreeSet<String> {
    let is_foreign = |link: &String| {
        uplink.sight.way().is_some_and(|way| way.link != *link)
            && link != THIS_MACHINE
            && !tunnels.contains(link)
    };
    let all: Vec<_> =
        resolvers.iter().map(|&resolver| (resolver, link_to(resolver).filter(is_foreign))).collect();
    // One on a link with no router, as in a lab, may be the only one that this computer has.
    let has_own = all.iter().any(|(_, link)| link.is_none());
    let stays =
        |link: &Option<String>| link.as_ref().is_none_or(|link| !has_own && !uplink.others.contains(link));
    *resolvers = all.iter().filter(|(_, link)| stays(link)).map(|&(resolver, _)| resolver).collect();
    all.into_iter().filter_map(|(_, link)| link).chain(uplink.others.iter().cloned()).collect()
}

fn running_links() -> BTreeSet<u32> {
    let entries = found(getifaddrs()).into_iter().flatten();
    let running = entries.filter(|entry| entry.flags.contains(InterfaceFlags::IFF_RUNNING));
    running.filter_map(|entry| index_of_link(&entry.interface_name)).collect()
}

fn link_to(resolver: SocketAddr) -> Option<String> {
    match resolver {
        SocketAddr::V6(v6) if v6.scope_id() != 0 => found(if_indextoname(v6.scope_id()))?.into_string().ok(),
        _ => routes::way_to(resolver.ip()).map(|(link, _)| link),
    }
}

/// Whether a connection to `ip` would end on this machine.
pub fn is_this_machine(ip: IpAddr) -> bool {
    let listed = getifaddrs().map_or(true, |mut entries| entries.any(|entry| ip_of(&entry) == Some(ip)));
    // A whole range can be local without being listed; the kernel then picks the target as the source.
    ip.is_loopback() || ip.is_unspecified() || listed || source_for(SocketAddr::new(ip, 80)) == Some(ip)
}

pub(super) fn ip_of(entry: &InterfaceAddress) -> Option<IpAddr> {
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
    let tunnels = tunnels();
    // For a moment wg-quick routes even the local network through its link.
    let is_router = |route: &Route| route.gateway == Some(resolver.ip()) && !tunnels.contains(&route.link);
    (tunnels.contains(&link) && !routes::all().iter().any(is_router)).then_some(link)
}

/// The links that have a default route.
pub(crate) fn uplinks() -> BTreeSet<String> {
    routes::all().into_iter().filter(Route::is_default).map(|route| route.link).collect()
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
    let has_other_uplink = uplinks().iter().any(|link| !link.starts_with("ppp"));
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
