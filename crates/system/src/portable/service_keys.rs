//! macOS: the DNS keys of every network service in the dynamic store, which a reboot empties.
//!
//! Servers that stand only in a `State:` key are tied to that service's interface, where loopback cannot be reached.
//! So each such key gets a `Setup:` twin, as if the user had typed the address in, and that wins. The `State:` key
//! is never written: one that a VPN has made would then outlive the VPN.

use std::collections::BTreeMap;
use std::net::{IpAddr, SocketAddr};

use dotray_protection::protocol::Gap;
use serde::{Deserialize, Serialize};

use crate::coverage::{self, Source};

/// `::1` as no one else writes it, so that our setting can be told from the user's even with no record.
const OUR_IPV6: &str = "0::0:1";

/// How a key names our address.
pub(crate) fn spelling(address: IpAddr) -> String {
    if address.is_ipv6() { OUR_IPV6.into() } else { address.to_string() }
}

/// To the rest of DoTray, `::1` could be anyone's. So ours reads as one of the addresses that are no one else's.
fn read(server: &str) -> Option<IpAddr> {
    if server == OUR_IPV6 { Some(coverage::address(0)) } else { server.parse().ok() }
}

/// The part of a key's dictionary that matters here. Only the first two are ever written.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Dns {
    pub servers: Vec<String>,
    pub port: Option<u16>,
    pub search: Vec<String>,
    /// A VPN's split DNS.
    pub match_domains: Vec<String>,
    /// Its service's, while that is connected.
    pub interface: Option<String>,
    /// Its service has addresses. Without them configd does not look at a twin.
    pub has_addresses: bool,
    /// One of them is IPv4, with a router.
    pub has_ipv4: bool,
}

/// By key. `Setup:` keys hold what the user set by hand, and win over the `State:` keys that DHCP fills.
pub(crate) type Keys = BTreeMap<String, Dns>;

impl Dns {
    fn is_ours(&self) -> bool {
        self.servers.iter().any(|server| read(server).is_some_and(coverage::is_ours))
    }

    /// `index_of` numbers the link of an address such as `fe80::1%en0`.
    pub fn resolvers(&self, index_of: impl Fn(&str) -> Option<u32>) -> Vec<SocketAddr> {
        let address = |server: &String| {
            let (ip, zone) =
                server.split_once('%').unwrap_or((server, self.interface.as_deref().unwrap_or_default()));
            let address = SocketAddr::new(read(ip)?, self.port.unwrap_or(53));
            Some(crate::network::on_link(address, index_of(zone).unwrap_or(0)))
        };
        self.servers.iter().filter_map(address).collect()
    }
}

pub(crate) fn is_tunnel(interface: &str) -> bool {
    ["utun", "ipsec", "ppp"].iter().any(|kind| interface.starts_with(kind))
}

fn twin(key: &str) -> String {
    key.replacen("State:", "Setup:", 1)
}

/// Of a service's two keys, the one whose servers count.
pub(crate) fn in_force(keys: &Keys) -> impl Iterator<Item = Dns> {
    let is_overridden =
        |key: &String| twin(key) != *key && keys.get(&twin(key)).is_some_and(|dns| !dns.servers.is_empty());
    keys.iter().filter(move |(key, dns)| !dns.servers.is_empty() && !is_overridden(key)).map(|(key, dns)| {
        let state = keys.get(&key.replacen("Setup:", "State:", 1)).unwrap_or(dns);
        let either =
            |own: &Vec<String>, other: &Vec<String>| if own.is_empty() { other } else { own }.clone();
        Dns {
            search: either(&dns.search, &state.search),
            match_domains: either(&dns.match_domains, &state.match_domains),
            ..dns.clone()
        }
    })
}

/// What the keys would be without us, and those that must be pointed now. `current` has a `Setup:` key for each service
/// in the preferences, so one is pointed before it connects.
pub(crate) fn plan(current: &Keys, saved: &Keys, address: IpAddr) -> (Keys, Vec<String>) {
    let counts = |(key, dns): &(String, Dns)| twin(key) == *key || !dns.servers.is_empty();
    let mut all: Keys = current.clone().into_iter().filter(counts).collect();
    for (key, dns) in all.clone().into_iter().filter(|(_, dns)| dns.has_addresses) {
        let Dns { interface, has_addresses, has_ipv4, .. } = dns;
        all.entry(twin(&key)).or_insert(Dns { interface, has_addresses, has_ipv4, ..Dns::default() });
    }
    let is_due = |(key, dns): &(&String, &Dns)| {
        twin(key) == **key && (dns.servers != [spelling(address)] || dns.port.is_some())
    };
    let to_point = all.iter().filter(is_due).map(|(key, _)| key.clone()).collect();
    let to_save = all.into_iter().map(|(key, dns)| (key.clone(), without_us(dns, saved.get(&key))));
    (to_save.collect(), to_point)
}

/// A VPN's script writes its own servers into a `Setup:` key, and at its end puts back what it found, which is us.
/// So with no tunnel up, only the user's saved settings say what belongs there.
pub(crate) fn follow_preferences(saved: &mut Keys, preferences: &Keys) {
    for (key, dns) in saved.iter_mut().filter(|(key, _)| twin(key) == **key) {
        let wanted = preferences.get(key).filter(|dns| !dns.is_ours()).cloned().unwrap_or_default();
        (dns.servers, dns.port) = (wanted.servers, wanted.port);
    }
}

/// With no record of what was there, a key is left with no servers, and the system fills it again.
fn without_us(dns: Dns, earlier: Option<&Dns>) -> Dns {
    if !dns.is_ours() {
        return dns;
    }
    let Dns { servers, port, .. } = earlier.cloned().unwrap_or_default();
    Dns { servers, port, ..dns }
}

/// The keys that still point at us, each as it should be.
pub(crate) fn plan_restore(current: &Keys, saved: &Keys) -> Keys {
    let ours = current.iter().filter(|(_, dns)| dns.is_ours());
    ours.map(|(key, dns)| (key.clone(), without_us(dns.clone(), saved.get(key)))).collect()
}

pub(crate) fn sources(saved: &Keys, index_of: impl Fn(&str) -> Option<u32>) -> Vec<Source> {
    let source = |dns: Dns| {
        // An empty match domain claims every name.
        let claimed = dns.match_domains.iter().map(|domain| if domain.is_empty() { "." } else { domain });
        let vpn = dns.interface.clone().filter(|name| is_tunnel(name));
        let claimed = claimed.filter(|_| vpn.is_some()).map(|domain| format!("~{domain}"));
        Source {
            resolvers: dns.resolvers(&index_of),
            domains: dns.search.iter().cloned().chain(claimed).collect(),
            vpn,
        }
    };
    in_force(saved).filter(|dns| dns.interface.is_some()).map(source).collect()
}

/// For a service with no routable IPv4, configd drops our IPv4 address and takes the network's servers.
pub(crate) fn links_that_ignore(address: IpAddr, saved: &Keys) -> Vec<Gap> {
    let ignoring = in_force(saved).filter(|dns| address.is_ipv4() && dns.has_addresses && !dns.has_ipv4);
    ignoring.filter_map(|dns| Some(Gap::LinkWithoutIpv4 { link: dns.interface? })).collect()
}

/// Split DNS that has no twin goes around DoTray, and that of a link which is no VPN is not routed.
pub(crate) fn gaps(saved: &Keys) -> Vec<Gap> {
    let describe = |dns: Dns| {
        let named = dns.match_domains.iter().map(|domain| if domain.is_empty() { "." } else { domain });
        let (names, servers) = (named.map(str::to_owned).collect(), dns.servers.clone());
        if !dns.has_addresses {
            return Some(Gap::OtherResolver { names, servers });
        }
        (!dns.interface.as_deref().is_some_and(is_tunnel)).then_some(Gap::NeedsRoute { names, servers })
    };
    in_force(saved).filter(|dns| !dns.match_domains.is_empty()).filter_map(describe).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const OURS: &str = "127.53.0.1";

    fn keys(entries: &[(&str, &str)]) -> Keys {
        let dns = |servers: &str| Dns {
            servers: servers.split_whitespace().map(Into::into).collect(),
            interface: Some("en0".into()),
            has_addresses: true,
            ..Dns::default()
        };
        entries.iter().map(|&(key, servers)| (key.into(), dns(servers))).collect()
    }

    fn point(current: &Keys, saved: &Keys) -> (Keys, Vec<String>) {
        plan(current, saved, OURS.parse().unwrap())
    }

    #[test]
    fn servers_set_by_hand_and_newer_leases_both_survive() {
        let (saved, pointed) = point(&keys(&[("Setup:a", "9.9.9.9"), ("State:a", "10.0.0.1")]), &Keys::new());
        assert_eq!(pointed, ["Setup:a"]);
        let (saved, pointed) = point(&keys(&[("Setup:a", OURS), ("State:a", "10.0.0.9")]), &saved);
        assert_eq!((&saved, pointed), (&keys(&[("Setup:a", "9.9.9.9"), ("State:a", "10.0.0.9")]), vec![]));
        assert_eq!(sources(&saved, |_| None)[0].resolvers, ["9.9.9.9:53".parse().unwrap()]);
        let after_another_lease = keys(&[("Setup:a", OURS), ("State:a", "10.0.0.7")]);
        assert_eq!(plan_restore(&after_another_lease, &saved), keys(&[("Setup:a", "9.9.9.9")]));
    }

    #[test]
    fn a_lease_gets_a_setup_twin_that_goes_again_even_with_no_record() {
        let (saved, pointed) = point(&keys(&[("State:a", "fe80::1%en0")]), &Keys::new());
        assert_eq!(pointed, ["Setup:a"]);
        assert_eq!(sources(&saved, |_| Some(4))[0].resolvers, ["[fe80::1%4]:53".parse().unwrap()]);
        let held = keys(&[("Setup:a", OURS), ("State:a", "fe80::1%en0")]);
        assert_eq!(point(&held, &saved), (saved.clone(), vec![]));
        assert_eq!(plan_restore(&held, &saved), keys(&[("Setup:a", "")]));
        assert_eq!(plan_restore(&held, &Keys::new()), keys(&[("Setup:a", "")]));
    }

    #[test]
    fn the_server_of_a_vpn_that_has_ended_is_not_given_back() {
        let (saved, _) = point(&keys(&[("Setup:a", "10.8.0.1"), ("Setup:b", "10.8.0.1")]), &Keys::new());
        let held = keys(&[("Setup:a", OURS), ("Setup:b", OURS)]);
        let (mut saved, _) = point(&held, &saved);
        follow_preferences(&mut saved, &keys(&[("Setup:b", "9.9.9.9")]));
        assert_eq!(plan_restore(&held, &saved), keys(&[("Setup:a", ""), ("Setup:b", "9.9.9.9")]));
    }

    #[test]
    fn an_earlier_address_of_ours_is_never_saved_and_a_port_comes_back() {
        let mut current = keys(&[("Setup:a", "127.0.0.1")]);
        current.values_mut().for_each(|dns| dns.port = Some(5353));
        let (saved, _) = point(&current, &Keys::new());
        let (saved, pointed) = point(&keys(&[("Setup:a", "127.53.0.9")]), &saved);
        assert_eq!((plan_restore(&keys(&[("Setup:a", OURS)]), &saved), pointed.len()), (current, 1));
    }

    #[test]
    fn a_vpn_that_claims_every_name_asks_for_the_root_and_split_dns_with_no_link_is_told_of() {
        let split = |interface: Option<&str>| {
            let match_domains = vec!["corp.example".into(), String::new()];
            let dns = Dns {
                servers: vec!["10.8.0.1".into()],
                match_domains,
                interface: interface.map(Into::into),
                has_addresses: interface.is_some(),
                ..Dns::default()
            };
            Keys::from([("State:v".into(), dns)])
        };
        let source = &sources(&split(Some("utun3")), |_| None)[0];
        assert_eq!(
            (source.vpn.as_deref(), source.domains.join(" ")),
            (Some("utun3"), "~corp.example ~.".into())
        );
        assert_eq!([Some("utun3"), Some("en0"), None].map(|link| gaps(&split(link)).len()), [0, 1, 1]);
        assert_eq!(point(&split(None), &Keys::new()), (split(None), vec![]), "its key is left alone");
    }

    #[test]
    fn a_link_with_no_ipv4_is_a_gap_only_when_the_ipv6_loopback_was_taken() {
        let mut saved = keys(&[("State:a", "fe80::1%en0")]);
        let gaps = |address: &str, saved: &Keys| links_that_ignore(address.parse().unwrap(), saved);
        assert_eq!(gaps(OURS, &saved), [Gap::LinkWithoutIpv4 { link: "en0".into() }]);
        assert_eq!(gaps("::1", &saved), []);
        saved.values_mut().for_each(|dns| dns.has_ipv4 = true);
        assert_eq!(gaps(OURS, &saved), []);
    }

    #[test]
    fn the_users_own_ipv6_loopback_comes_back_and_ours_goes_even_with_no_record() {
        let address: IpAddr = "::1".parse().unwrap();
        assert_eq!(spelling(address).parse(), Ok(address));
        let theirs = keys(&[("Setup:a", "::1")]);
        let (saved, pointed) = plan(&theirs, &Keys::new(), address);
        let held = keys(&[("Setup:a", &spelling(address))]);
        assert_eq!((pointed.len(), plan(&held, &saved, address)), (1, (theirs.clone(), vec![])));
        assert_eq!(plan_restore(&held, &saved), theirs);
        assert_eq!(plan_restore(&held, &Keys::new()), keys(&[("Setup:a", "")]));
        assert_eq!(plan_restore(&theirs, &saved), Keys::new());
        assert!(coverage::is_ours(held["Setup:a"].resolvers(|_| None)[0].ip()));
    }

    #[test]
    fn applied_preferences_are_pointed_again_and_are_what_comes_back_even_for_a_service_that_is_not_connected()
     {
        let (saved, _) = point(&keys(&[("Setup:a", "9.9.9.9"), ("State:a", "10.0.0.1")]), &Keys::new());
        let applied = keys(&[("Setup:a", ""), ("Setup:cable", ""), ("State:a", "10.0.0.1")]);
        let (saved, pointed) = point(&applied, &saved);
        assert_eq!(pointed, ["Setup:a", "Setup:cable"]);
        let held = keys(&[("Setup:a", OURS), ("Setup:cable", OURS), ("State:a", "10.0.0.1")]);
        assert_eq!(plan_restore(&held, &saved), keys(&[("Setup:a", ""), ("Setup:cable", "")]));
    }
}
