//! Windows: one catch-all rule in the name resolution policy table. Adapters keep their own servers, so those
//! can still be read. The rule has a fixed name, so giving DNS back needs no record.

use std::net::IpAddr;

use dotray_protection::protocol::Gap;

/// Another program's rule.
pub(crate) struct Rule {
    pub names: Vec<String>,
    pub servers: String,
}

/// A more specific rule wins over ours. While group policy has a table, even an empty one, all local rules are ignored.
pub(crate) fn gaps(others: &[Rule], policy_has_table: bool) -> Vec<Gap> {
    if policy_has_table {
        return vec![Gap::GroupPolicy];
    }
    let describe = |rule: &Rule| Gap::OtherRule { names: rule.names.clone(), servers: rule.servers.clone() };
    // Those names go to the whole local network in any case.
    let is_for_multicast = |rule: &&Rule| rule.servers.is_empty() && rule.names == [".local"];
    others.iter().filter(|rule| !rule.names.is_empty() && !is_for_multicast(rule)).map(describe).collect()
}

/// Windows lists these site-local addresses for every adapter that has no IPv6 resolver.
pub(crate) fn is_placeholder(ip: IpAddr) -> bool {
    matches!(ip, IpAddr::V6(v6) if v6.segments()[..7] == [0xfec0, 0, 0, 0xffff, 0, 0, 0])
}

/// By IANA's interface type: PPP, the "proprietary virtual" of Wintun, WireGuard and TAP, and tunnel. Companies' VPNs
/// pose as Ethernet, as does the virtual switch that carries a Hyper-V host's own traffic, so they are known by name.
pub(crate) fn is_tunnel(kind: u32, description: &str) -> bool {
    const VPNS: [&str; 8] =
        ["vpn", "anyconnect", "pangp", "fortinet", "juniper", "check point", "sonicwall", "tap-windows"];
    matches!(kind, 23 | 53 | 131) || VPNS.iter().any(|name| description.to_lowercase().contains(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rules_that_divert_or_exempt_names_and_an_empty_table_of_group_policy_are_gaps() {
        let rule = |name: &str, servers: &str| Rule { names: vec![name.into()], servers: servers.into() };
        assert_eq!(
            gaps(&[rule(".local", ""), rule(".corp.example", "10.8.0.1"), rule(".shop.example", "")], false)
                .iter()
                .map(crate::words::gap_in_english)
                .collect::<Vec<_>>(),
            [
                "Another program's rule sends .corp.example to 10.8.0.1.",
                "Another program's rule sends .shop.example to the network's own DNS server."
            ]
        );
        assert!(gaps(&[], true) == [Gap::GroupPolicy] && gaps(&[], false).is_empty());
    }

    #[test]
    fn placeholder_resolvers_are_not_the_networks() {
        assert_eq!(
            ["fec0:0:0:ffff::1", "fd00::1"].map(|ip| is_placeholder(ip.parse().unwrap())),
            [true, false]
        );
    }

    #[test]
    fn wireguard_is_a_vpn_and_wifi_is_not() {
        assert_eq!([53, 71, 6].map(|kind| is_tunnel(kind, "")), [true, false, false]);
        let descriptions = ["PANGP Virtual Ethernet Adapter", "Hyper-V Virtual Ethernet Adapter"];
        assert_eq!(descriptions.map(|description| is_tunnel(6, description)), [true, false]);
    }
}
