//! What a list of adapters says about the network.

use std::collections::BTreeSet;
use std::net::{IpAddr, SocketAddr};

use crate::coverage::{self, Coverage, Source};
use crate::network::{FAR, Snapshot, is_domain, is_private, lasting_part};
use crate::stub::Stub;

/// One that is up, and is not loopback.
#[derive(Clone, Debug, Default)]
pub struct Adapter {
    pub name: String,
    pub is_tunnel: bool,
    pub addresses: Vec<IpAddr>,
    pub gateways: Vec<IpAddr>,
    /// The IPv4 gateway's hardware address, while the system knows it.
    pub gateway_hardware: Option<String>,
    pub resolvers: Vec<SocketAddr>,
    pub domains: Vec<String>,
}

impl Adapter {
    fn lasting_addresses(&self) -> BTreeSet<IpAddr> {
        // Both systems give themselves one of these when DHCP stays silent.
        let is_self_assigned = |ip: &IpAddr| matches!(ip, IpAddr::V4(v4) if v4.is_link_local());
        self.addresses.iter().copied().filter(|ip| !is_self_assigned(ip)).filter_map(lasting_part).collect()
    }

    /// macOS always has some tunnels of its own, with no address to speak of.
    pub fn is_connected(&self) -> bool {
        !self.lasting_addresses().is_empty()
    }
}

/// Each connected adapter's DNS settings, those of the likely way out first.
pub fn sources(adapters: &[Adapter]) -> Vec<Source> {
    let mut connected: Vec<_> = adapters.iter().filter(|adapter| adapter.is_connected()).collect();
    connected.sort_by_key(|adapter| adapter.gateways.is_empty());
    // Where nothing else has a gateway, a dial-up link or a virtual switch is the network itself.
    let has_uplink = connected.iter().any(|adapter| !adapter.is_tunnel);
    let source = |adapter: &Adapter| Source {
        vpn: (adapter.is_tunnel && has_uplink).then(|| adapter.name.clone()),
        resolvers: adapter.resolvers.clone(),
        domains: adapter.domains.iter().filter(|domain| is_domain(domain)).cloned().collect(),
    };
    connected.into_iter().map(source).collect()
}

/// `source_for` asks the routing table. With `needs_permission`, asking it about the local network raises the system's
/// alert, and fails if the user has refused. `has_helper` is left false.
pub fn survey(
    adapters: &[Adapter],
    coverage: Option<Coverage>,
    source_for: impl Fn(SocketAddr) -> Option<IpAddr>,
    needs_permission: bool,
    last: &Snapshot,
) -> Snapshot {
    let is_live =
        |ip: &IpAddr| ip.is_loopback() || adapters.iter().any(|adapter| adapter.addresses.contains(ip));
    let live_source = |target| source_for(target).filter(is_live);
    let ways_out = FAR.map(|target| live_source(target).and_then(lasting_part));
    // Adapters without a gateway, such as those of virtual machines, come and go without changing the network.
    let mut uplinks: Vec<_> = adapters.iter().filter(|adapter| !adapter.gateways.is_empty()).collect();
    uplinks.sort_by_key(|adapter| (adapter.is_tunnel, &adapter.name));
    let links: Vec<_> =
        uplinks.iter().map(|link| (&link.name, &link.gateways, link.lasting_addresses())).collect();
    let identity = format!("{links:?} {ways_out:?}");

    let listed = sources(adapters);
    // On macOS the adapters name DoTray while it holds DNS, and the helper knows what they named before.
    let displaced = coverage.iter().flat_map(|coverage| &coverage.sources);
    let is_displaced =
        listed.iter().flat_map(|source| &source.resolvers).any(|at| coverage::is_ours(at.ip()));
    let own: Vec<_> = if is_displaced { displaced.collect() } else { listed.iter().collect() };
    let physical = || own.iter().filter(|source| source.vpn.is_none());
    let resolvers = physical().flat_map(|source| source.resolvers.clone());
    let is_guarded = |at: &SocketAddr| needs_permission && is_local(at.ip(), &uplinks);
    let is_reachable = |at: SocketAddr| {
        if !is_guarded(&at) {
            return live_source(at).is_some();
        }
        if coverage.is_some() {
            // The prompt for protection has just explained the alert. Behind a portal it would come too late.
            source_for(at);
        }
        !uplinks.is_empty()
    };
    let resolvers = distinct(resolvers.filter(|&at| !coverage::is_ours(at.ip()) && is_reachable(at)));
    let is_half_way = is_displaced && coverage.is_none();
    let nameservers = match coverage.as_ref().and_then(|coverage| coverage.address) {
        // Whether look-ups do go there is for the forwarder to find out.
        Some(address) => vec![SocketAddr::new(address, 53)],
        None => distinct(listed.iter().flat_map(|source| source.resolvers.clone())),
    };
    Snapshot {
        may_be_barred: resolvers.iter().any(is_guarded),
        resolvers: if is_half_way { last.resolvers.clone() } else { resolvers },
        search: distinct(
            physical().flat_map(|source| source.domains.clone()).filter(|domain| is_domain(domain)),
        ),
        online: ways_out.iter().any(Option::is_some),
        ipv6_only: matches!(ways_out, [None, Some(_)]),
        desks: Vec::new(),
        // The system forgets a neighbour that has been quiet.
        id: gateway_id(&uplinks).or_else(|| last.id.clone().filter(|_| last.identity == identity)),
        identity,
        tunnels: listed.iter().filter_map(|source| source.vpn.clone()).collect(),
        stub: Stub {
            nameservers,
            search: distinct(listed.iter().flat_map(|source| source.domains.clone())),
            ndots: 1,
            resolved: None,
        },
        coverage,
        ..Snapshot::default()
    }
}

fn is_local(ip: IpAddr, uplinks: &[&Adapter]) -> bool {
    let is_link_local = matches!(ip, IpAddr::V6(v6) if v6.is_unicast_link_local());
    is_private(ip) || is_link_local || uplinks.iter().any(|adapter| adapter.gateways.contains(&ip))
}

/// The gateway's hardware address; with only IPv6, its link-local address, which is as lasting.
fn gateway_id(uplinks: &[&Adapter]) -> Option<String> {
    let gateways = || uplinks.iter().flat_map(|adapter| &adapter.gateways);
    if gateways().any(IpAddr::is_ipv4) {
        return uplinks.iter().find_map(|adapter| adapter.gateway_hardware.clone());
    }
    gateways().next().map(IpAddr::to_string)
}

fn distinct<T: Ord + Clone>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = BTreeSet::new();
    items.filter(|item| seen.insert(item.clone())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn adapter(name: &str, address: &str, gateway: &str, resolver: &str) -> Adapter {
        Adapter {
            name: name.into(),
            is_tunnel: name.contains("tun"),
            addresses: address.parse().into_iter().collect(),
            gateways: gateway.parse().into_iter().collect(),
            gateway_hardware: (!gateway.is_empty()).then(|| format!("router of {name}")),
            resolvers: resolver.parse().map(|ip| SocketAddr::new(ip, 53)).into_iter().collect(),
            domains: vec![format!("{name}.test"), "not a domain".into()],
        }
    }

    fn wifi() -> Adapter {
        adapter("wifi", "10.0.0.2", "10.0.0.1", "10.0.0.1")
    }

    fn look(adapters: &[Adapter], coverage: Option<Coverage>, last: &Snapshot) -> Snapshot {
        survey(adapters, coverage, |target| target.is_ipv4().then(|| [10, 0, 0, 2].into()), false, last)
    }

    #[test]
    fn a_vpns_resolver_is_not_the_networks_and_an_idle_tunnel_is_no_vpn() {
        let all =
            [adapter("utun0", "fe80::1", "", ""), adapter("wintun", "10.8.0.2", "", "10.8.0.1"), wifi()];
        let found = look(&all, None, &Snapshot::default());
        assert_eq!((found.resolvers, found.search), (wifi().resolvers, vec!["wifi.test".to_owned()]));
        assert_eq!((found.tunnels, found.stub.search.len()), (vec!["wintun".to_owned()], 2));
        assert_eq!((found.online, found.id.as_deref()), (true, Some("router of wifi")));
    }

    #[test]
    fn a_tunnel_that_is_the_only_link_is_the_network() {
        let found = look(&[adapter("tun", "10.0.0.2", "10.0.0.1", "10.0.0.1")], None, &Snapshot::default());
        assert_eq!((found.resolvers, found.tunnels), (wifi().resolvers, vec![]));
    }

    #[test]
    fn a_virtual_machines_adapter_and_a_quiet_router_are_no_new_network() {
        let first = look(&[wifi()], None, &Snapshot::default());
        let quiet = Adapter { gateway_hardware: None, ..wifi() };
        let later = look(&[adapter("switch", "172.20.0.1", "", ""), quiet.clone()], None, &first);
        assert_eq!((&later.identity, &later.id), (&first.identity, &first.id));
        let moved = look(&[Adapter { gateways: vec![[10, 0, 0, 9].into()], ..quiet }], None, &first);
        assert!(moved.identity != first.identity && moved.id.is_none());
    }

    #[test]
    fn a_route_through_an_adapter_that_is_down_is_no_way_out() {
        let found = look(&[adapter("cable", "169.254.3.3", "", "10.0.0.1")], None, &Snapshot::default());
        assert_eq!((found.online, found.resolvers), (false, vec![]));
    }

    #[test]
    fn dotray_is_never_the_networks_resolver() {
        let before = look(&[wifi()], None, &Snapshot::default());
        let pointed = [adapter("wifi", "10.0.0.2", "10.0.0.1", "127.53.0.1")];
        assert_eq!(look(&pointed, None, &before).resolvers, before.resolvers);
        let held = Coverage {
            address: Some(coverage::address(1)),
            sources: sources(&[wifi()]),
            ..Coverage::default()
        };
        let found = look(&pointed, Some(held), &Snapshot::default());
        assert_eq!(
            (found.resolvers, found.stub.nameservers),
            (before.resolvers, pointed[0].resolvers.clone())
        );
    }

    #[test]
    fn the_local_network_is_left_alone_until_protection_is_on_and_a_refusal_loses_no_resolver() {
        let asked = std::cell::Cell::new(false);
        let refusing = |target: SocketAddr| {
            asked.set(asked.get() || is_private(target.ip()));
            (target == FAR[0]).then(|| [10, 0, 0, 2].into())
        };
        for coverage in [None, Some(Coverage::default())] {
            let found = survey(&[wifi()], coverage.clone(), refusing, true, &Snapshot::default());
            assert_eq!((found.resolvers, found.may_be_barred), (wifi().resolvers, true));
            assert_eq!(asked.get(), coverage.is_some());
        }
        assert!(!look(&[wifi()], None, &Snapshot::default()).may_be_barred);
    }
}
