//! Windows: one catch-all rule in the name resolution policy table. Adapters keep their own servers, so those
//! can still be read.

/// Another program's rule.
struct Rule {
    names: Vec<String>,
    servers: String,
}

/// A more specific rule wins over ours, and if group policy sets any rule, all local ones are ignored.
fn gaps(others: &[Rule], policy_has_rules: bool) -> Vec<String> {
    let diverting = others.iter().filter(|rule| !rule.servers.is_empty());
    let mut gaps: Vec<_> = diverting
        .map(|rule| format!("Another rule sends {} to {}.", rule.names.join(", "), rule.servers))
        .collect();
    if policy_has_rules {
        gaps.push("Group policy sets name resolution rules, so Windows ignores DoTray's.".into());
    }
    gaps
}

/// Windows lists these site-local addresses for every adapter that has no IPv6 resolver.
fn is_placeholder(ip: std::net::IpAddr) -> bool {
    matches!(ip, std::net::IpAddr::V6(v6) if v6.segments()[..7] == [0xfec0, 0, 0, 0xffff, 0, 0, 0])
}

#[cfg(windows)]
pub(super) mod registry {
    use std::io;
    use std::net::{IpAddr, SocketAddr};
    use std::time::Duration;

    use ipconfig::{IfType, OperStatus};
    use windows_registry::{LOCAL_MACHINE, USERS};

    use super::*;
    use crate::coverage::{Coverage, Source};
    use crate::takeover::Journal;

    const LOCAL_RULES: &str = r"SYSTEM\CurrentControlSet\Services\Dnscache\Parameters\DnsPolicyConfig";
    const POLICY_RULES: &str = r"SOFTWARE\Policies\Microsoft\Windows NT\DNSClient\DnsPolicyConfig";
    const OUR_RULE: &str = "{d07a4853-0853-4853-8853-646f74726179}";
    const GENERIC_SERVERS: u32 = 8;

    /// The journal says whether our rule may exist.
    pub struct SystemDns(Journal<bool>);

    impl SystemDns {
        pub fn open() -> io::Result<Self> {
            Journal::load().map(Self)
        }

        pub fn point(&mut self, address: IpAddr) -> Coverage {
            let failure = self
                .write_rule(address)
                .err()
                .map(|error| format!("The system's DNS could not be changed: {error}."));
            let gaps = failure
                .into_iter()
                .chain(gaps(&rules(LOCAL_RULES), !rules(POLICY_RULES).is_empty()))
                .collect();
            let source = |adapter: &ipconfig::Adapter| Source {
                vpn: matches!(adapter.if_type(), IfType::Ppp | IfType::Tunnel)
                    .then(|| adapter.friendly_name().into()),
                resolvers: adapter
                    .dns_servers()
                    .iter()
                    .filter(|&&ip| !is_placeholder(ip))
                    .map(|&ip| SocketAddr::new(ip, 53))
                    .collect(),
                domains: Vec::new(),
            };
            let adapters = ipconfig::get_adapters().unwrap_or_default();
            let sources = adapters
                .iter()
                .filter(|adapter| adapter.oper_status() == OperStatus::IfOperStatusUp)
                .map(source)
                .collect();
            Coverage { address: Some(address), sources, gaps, ..Coverage::default() }
        }

        fn write_rule(&mut self, address: IpAddr) -> io::Result<()> {
            self.0.record(|exists| *exists = true)?;
            let rule = LOCAL_MACHINE.options().read().write().create().open(LOCAL_RULES)?;
            // A volatile key is gone after a reboot, so a power cut cannot leave the rule behind.
            let rule = rule.options().read().write().create().volatile().open(OUR_RULE)?;
            if rule.get_string("GenericDNSServers").ok() != Some(address.to_string()) {
                rule.set_u32("Version", 2)?;
                rule.set_u32("ConfigOptions", GENERIC_SERVERS)?;
                rule.set_multi_string("Name", &["."])?;
                rule.set_string("GenericDNSServers", address.to_string())?;
                flush();
            }
            Ok(())
        }

        pub fn restore(&mut self) -> io::Result<()> {
            if LOCAL_MACHINE.open(format!(r"{LOCAL_RULES}\{OUR_RULE}")).is_ok() {
                LOCAL_MACHINE.create(LOCAL_RULES)?.remove_tree(OUR_RULE)?;
                flush();
            }
            self.0.discard()
        }
    }

    fn rules(path: &str) -> Vec<Rule> {
        let Ok(table) = LOCAL_MACHINE.open(path) else { return Vec::new() };
        let keys = table
            .keys()
            .into_iter()
            .flatten()
            .filter(|name| name != OUR_RULE)
            .filter_map(|name| table.open(name).ok());
        keys.map(|key| Rule {
            names: key.get_multi_string("Name").unwrap_or_default(),
            servers: key.get_string("GenericDNSServers").unwrap_or_default(),
        })
        .collect()
    }

    fn flush() {
        _ = std::process::Command::new("ipconfig").arg("/flushdns").output();
    }

    /// A user's part of the registry is loaded while they are logged in.
    pub fn is_logged_in(user: &str) -> bool {
        USERS.open(user).is_ok()
    }

    /// The rule needs no upkeep, so only the adapters' servers are polled for.
    pub fn watch(notify: impl Fn() + Send + Sync + 'static) -> io::Result<()> {
        std::thread::Builder::new().spawn(move || {
            loop {
                std::thread::sleep(Duration::from_secs(1));
                notify();
            }
        })?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rules_that_divert_names_and_group_policy_are_gaps() {
        let rule = |servers: &str| Rule { names: vec![".corp.example".into()], servers: servers.into() };
        assert_eq!(
            gaps(&[rule(""), rule("10.8.0.1")], false),
            ["Another rule sends .corp.example to 10.8.0.1."]
        );
        assert!(gaps(&[], true)[0].contains("Group policy"));
    }

    #[test]
    fn placeholder_resolvers_are_not_the_networks() {
        assert_eq!(
            ["fec0:0:0:ffff::1", "fd00::1"].map(|ip| is_placeholder(ip.parse().unwrap())),
            [true, false]
        );
    }
}
