//! macOS: the DNS keys of every network service in the dynamic store, which a reboot empties.

use std::collections::BTreeMap;
use std::net::{IpAddr, SocketAddr};

use serde::{Deserialize, Serialize};

use crate::coverage::Source;

/// The part of a key's dictionary that matters here. The rest is never touched.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Dns {
    servers: Vec<String>,
    search: Vec<String>,
    /// A VPN's split DNS.
    match_domains: Vec<String>,
    interface: Option<String>,
}

/// By key. `Setup:` keys hold what the user set by hand, and win over the `State:` keys that DHCP fills.
type Keys = BTreeMap<String, Dns>;

/// What to give back later, and the keys whose servers must be replaced now.
fn plan(current: &Keys, saved: &Keys, address: IpAddr) -> (Keys, Vec<String>) {
    let (mut to_save, mut to_replace, ours) = (Keys::new(), Vec::new(), [address.to_string()]);
    for (key, dns) in current.iter().filter(|(_, dns)| !dns.servers.is_empty()) {
        if dns.servers != ours {
            to_save.insert(key.clone(), dns.clone());
            to_replace.push(key.clone());
        } else if let Some(earlier) = saved.get(key) {
            to_save.insert(key.clone(), Dns { servers: earlier.servers.clone(), ..dns.clone() });
        }
    }
    (to_save, to_replace)
}

/// The keys that still point at us, each with the servers that it had.
fn plan_restore<'a>(current: &Keys, saved: &'a Keys, address: IpAddr) -> Vec<(&'a str, &'a [String])> {
    let is_ours = |key: &String| current.get(key).is_some_and(|dns| dns.servers == [address.to_string()]);
    saved.iter().filter(|(key, _)| is_ours(key)).map(|(key, dns)| (key.as_str(), &dns.servers[..])).collect()
}

fn sources(saved: &Keys) -> Vec<Source> {
    let source = |dns: &Dns| {
        let vpn = dns
            .interface
            .clone()
            .filter(|name| ["utun", "ipsec", "ppp"].iter().any(|kind| name.starts_with(kind)));
        // An empty match domain claims every name.
        let claimed = dns
            .match_domains
            .iter()
            .map(|domain| format!("~{}", if domain.is_empty() { "." } else { domain }));
        let resolvers = dns.servers.iter().filter_map(|ip| Some(SocketAddr::new(ip.parse().ok()?, 53)));
        Source {
            vpn,
            resolvers: resolvers.collect(),
            domains: dns.search.iter().cloned().chain(claimed).collect(),
        }
    };
    saved.values().map(source).collect()
}

#[cfg(target_os = "macos")]
pub(super) mod store {
    #![allow(unsafe_code)]

    use std::io;
    use std::os::unix::fs::MetadataExt;

    use system_configuration::core_foundation::array::CFArray;
    use system_configuration::core_foundation::base::{CFType, TCFType};
    use system_configuration::core_foundation::dictionary::CFDictionary;
    use system_configuration::core_foundation::runloop::{CFRunLoop, kCFRunLoopCommonModes};
    use system_configuration::core_foundation::string::CFString;
    use system_configuration::dynamic_store::{
        SCDynamicStore, SCDynamicStoreBuilder, SCDynamicStoreCallBackContext,
    };

    use super::*;
    use crate::coverage::{self, Coverage};
    use crate::takeover::Journal;

    const PATTERN: &str = "(State|Setup):/Network/Service/.*/DNS";
    const SERVERS: &str = "ServerAddresses";

    pub struct SystemDns {
        journal: Journal<Keys>,
        store: SCDynamicStore,
    }

    impl SystemDns {
        pub fn open() -> io::Result<Self> {
            let store = SCDynamicStoreBuilder::new("DoTray")
                .build()
                .ok_or_else(|| io::Error::other("there is no dynamic store"))?;
            Ok(Self { journal: Journal::load()?, store })
        }

        pub fn point(&mut self, address: IpAddr) -> Coverage {
            let (to_save, to_replace) = plan(&self.read(), &self.journal.undo, address);
            let mut coverage =
                Coverage { address: Some(address), sources: sources(&to_save), ..Coverage::default() };
            match self.journal.record(|saved| *saved = to_save) {
                Ok(()) => to_replace.iter().for_each(|key| _ = self.set_servers(key, &[address.to_string()])),
                Err(error) => coverage.gaps.push(format!("The system's DNS could not be changed: {error}.")),
            }
            let (_, left) = plan(&self.read(), &Keys::new(), address);
            coverage.gaps.extend(left.iter().map(|key| format!("{key} names another resolver.")));
            if std::fs::read_dir("/etc/resolver").is_ok_and(|mut files| files.next().is_some()) {
                coverage.gaps.push("Files in /etc/resolver send some names elsewhere.".into());
            }
            coverage
        }

        pub fn restore(&mut self) -> io::Result<()> {
            let planned = plan_restore(&self.read(), &self.journal.undo, coverage::address(0));
            if planned.into_iter().filter(|(key, servers)| !self.set_servers(key, servers)).count() > 0 {
                return Err(io::Error::other("the dynamic store refused a change"));
            }
            self.journal.discard()
        }

        fn entries(&self, key: &str) -> Vec<(CFString, CFType)> {
            let Some(dictionary) =
                self.store.get(key).and_then(|value| value.downcast_into::<CFDictionary>())
            else {
                return Vec::new();
            };
            let (names, values) = dictionary.get_keys_and_values();
            // SAFETY: a property list's keys are strings and its values are CF objects, which the dictionary keeps alive.
            let own = |(name, value): (*const std::ffi::c_void, _)| unsafe {
                (CFString::wrap_under_get_rule(name.cast()), CFType::wrap_under_get_rule(value))
            };
            names.into_iter().zip(values).map(own).collect()
        }

        fn read(&self) -> Keys {
            let read_key = |key: String| {
                let entries = self.entries(&key);
                let value =
                    |wanted: &str| entries.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value);
                let text = |value: &CFType| value.downcast::<CFString>().map(|text| text.to_string());
                let list = |name| {
                    let array = value(name).and_then(CFType::downcast::<CFArray>);
                    let items = array.iter().flat_map(CFArray::get_all_values);
                    // SAFETY: an array in a property list holds CF objects, and keeps them alive.
                    items.filter_map(|item| text(&unsafe { CFType::wrap_under_get_rule(item) })).collect()
                };
                let (servers, search, match_domains) =
                    (list(SERVERS), list("SearchDomains"), list("SupplementalMatchDomains"));
                (
                    key,
                    Dns { servers, search, match_domains, interface: value("InterfaceName").and_then(text) },
                )
            };
            self.store
                .get_keys(PATTERN)
                .iter()
                .flat_map(|keys| keys.iter())
                .map(|key| read_key(key.to_string()))
                .collect()
        }

        fn set_servers(&self, key: &str, servers: &[String]) -> bool {
            let servers: Vec<CFString> = servers.iter().map(|server| CFString::new(server)).collect();
            let mut entries = self.entries(key);
            entries.retain(|(name, _)| *name != SERVERS);
            entries.push((CFString::new(SERVERS), CFArray::from_CFTypes(&servers).as_CFType()));
            self.store.set(key, CFDictionary::from_CFType_pairs(&entries).to_untyped())
        }
    }

    /// The console belongs to whoever is logged in at the screen.
    pub fn is_logged_in(user: &str) -> bool {
        std::fs::metadata("/dev/console").is_ok_and(|console| console.uid().to_string() == user)
    }

    pub fn watch<F: Fn() + Send + Sync + 'static>(notify: F) -> io::Result<()> {
        std::thread::Builder::new().spawn(move || {
            let context =
                SCDynamicStoreCallBackContext { callout: |_, _, notify: &mut F| notify(), info: notify };
            let store = SCDynamicStoreBuilder::new("DoTray watch").callback_context(context).build()?;
            let keys = CFArray::from_CFTypes(&[CFString::new("State:/Users/ConsoleUser")]);
            store.set_notification_keys(&keys, &CFArray::from_CFTypes(&[CFString::new(PATTERN)]));
            // SAFETY: the mode is a constant of Core Foundation.
            CFRunLoop::get_current()
                .add_source(&store.create_run_loop_source()?, unsafe { kCFRunLoopCommonModes });
            CFRunLoop::run_current();
            Some(())
        })?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const OURS: IpAddr = IpAddr::V4(std::net::Ipv4Addr::LOCALHOST);

    fn keys(entries: &[(&str, &str)]) -> Keys {
        let dns = |servers: &str| Dns {
            servers: servers.split_whitespace().map(Into::into).collect(),
            ..Dns::default()
        };
        entries.iter().map(|&(key, servers)| (key.into(), dns(servers))).collect()
    }

    #[test]
    fn servers_set_by_hand_and_newer_leases_both_survive() {
        let (saved, replace) = plan(
            &keys(&[("Setup:a", "9.9.9.9"), ("Setup:b", ""), ("State:a", "10.0.0.1")]),
            &Keys::new(),
            OURS,
        );
        assert_eq!(replace, ["Setup:a", "State:a"]);
        let (saved, replace) =
            plan(&keys(&[("Setup:a", "127.0.0.1"), ("State:a", "10.0.0.9")]), &saved, OURS);
        assert_eq!(
            (&saved, replace),
            (&keys(&[("Setup:a", "9.9.9.9"), ("State:a", "10.0.0.9")]), vec!["State:a".into()])
        );
        let after_another_lease = keys(&[("Setup:a", "127.0.0.1"), ("State:a", "10.0.0.7")]);
        assert_eq!(
            plan_restore(&after_another_lease, &saved, OURS),
            [("Setup:a", &["9.9.9.9".to_owned()][..])]
        );
    }

    #[test]
    fn a_vpn_that_claims_every_name_asks_for_the_root() {
        let vpn = Dns {
            match_domains: vec!["corp.example".into(), String::new()],
            interface: Some("utun3".into()),
            ..Dns::default()
        };
        let source = &sources(&Keys::from([("State:v".into(), vpn)]))[0];
        assert_eq!(
            (source.vpn.as_deref(), &source.domains[..]),
            (Some("utun3"), &["~corp.example".to_owned(), "~.".to_owned()][..])
        );
    }
}
