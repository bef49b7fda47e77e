//! Windows: one catch-all rule in the name resolution policy table. Adapters keep their own servers, so those
//! can still be read. The rule has a fixed name, so giving DNS back needs no record.

use std::net::IpAddr;

use dotray_protection::protocol::Gap;

/// Another program's rule.
pub(crate) struct Rule {
    pub names: Vec<String>,
    pub servers: String,
}

/// The other programs' rules in each table.
pub(crate) struct Tables {
    pub local: Vec<Rule>,
    /// While group policy has a table, even an empty one, Windows ignores the local one. Joining a domain can make an
    /// empty one, and a rule in that does not count outside a domain. So it is removed, and only its rules matter.
    pub policy: Vec<Rule>,
}

impl Tables {
    /// Whether our rule belongs in group policy's table too. We never make that table, and never compete with an
    /// administrator's rule for all names.
    pub fn needs_copy(&self) -> bool {
        !self.policy.is_empty() && !self.policy.iter().any(Rule::is_for_all)
    }

    /// A more specific rule wins over ours.
    pub fn gaps(&self) -> Vec<Gap> {
        if self.policy.iter().any(Rule::is_for_all) {
            return vec![Gap::GroupPolicy];
        }
        let describe =
            |rule: &Rule| Gap::OtherRule { names: rule.names.clone(), servers: rule.servers.clone() };
        // Those names go to the whole local network in any case.
        let is_for_multicast = |rule: &&Rule| rule.servers.is_empty() && rule.names == [".local"];
        let in_force = if self.policy.is_empty() { &self.local } else { &self.policy }.iter();
        in_force.filter(|rule| !rule.names.is_empty() && !is_for_multicast(rule)).map(describe).collect()
    }
}

impl Rule {
    fn is_for_all(&self) -> bool {
        self.names.iter().any(|name| name == ".")
    }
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

    fn rule(name: &str, servers: &str) -> Rule {
        Rule { names: vec![name.into()], servers: servers.into() }
    }

    fn in_words(tables: &Tables) -> Vec<String> {
        tables.gaps().iter().map(crate::words::gap_in_english).collect()
    }

    #[test]
    fn rules_that_divert_or_exempt_names_are_gaps() {
        let local = vec![rule(".local", ""), rule(".corp.example", "10.8.0.1"), rule(".shop.example", "")];
        let tables = Tables { local, policy: Vec::new() };
        assert_eq!(
            in_words(&tables),
            [
                "Another program's rule sends .corp.example to 10.8.0.1.",
                "Another program's rule sends .shop.example to the network's own DNS server."
            ]
        );
        assert!(!tables.needs_copy());
    }

    #[test]
    fn group_policys_table_gets_a_copy_unless_it_has_a_rule_for_all_names() {
        let with = |policy| Tables { local: vec![rule(".ignored.example", "10.9.0.1")], policy };
        let split = with(vec![rule(".corp.example", "10.8.0.1")]);
        assert!(split.needs_copy());
        assert_eq!(in_words(&split), ["Another program's rule sends .corp.example to 10.8.0.1."]);
        let all = with(vec![rule(".", "10.8.0.1")]);
        assert!(!all.needs_copy() && all.gaps() == [Gap::GroupPolicy]);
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
