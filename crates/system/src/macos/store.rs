//! The dynamic store of configd. Each use opens it anew, so a restart of configd does no harm.
#![allow(unsafe_code)]

use std::io;
use std::net::IpAddr;

use dotray_text::say;
use system_configuration::core_foundation::array::CFArray;
use system_configuration::core_foundation::base::{CFType, TCFType};
use system_configuration::core_foundation::dictionary::CFDictionary;
use system_configuration::core_foundation::number::CFNumber;
use system_configuration::core_foundation::string::CFString;
use system_configuration::dynamic_store::{SCDynamicStore, SCDynamicStoreBuilder};

use crate::portable::service_keys::{Dns, Keys};

pub(super) const DNS_KEYS: &str = "(State|Setup):/Network/Service/[^/]+/DNS";
pub(super) const SERVICE_KEYS: &str = "State:/Network/Service/[^/]+/IPv[46]";
pub(super) const CONFIGURED_KEYS: &str = "Setup:/Network/Service/[^/]+/Interface";
const SERVERS: &str = "ServerAddresses";
const PORT: &str = "ServerPort";

pub struct Store(SCDynamicStore);

/// One family of one connected service.
pub struct Service {
    id: String,
    pub interface: String,
    pub router: Option<IpAddr>,
    pub router_hardware: Option<String>,
}

struct Entries(Vec<(CFString, CFType)>);

impl Entries {
    fn get(&self, wanted: &str) -> Option<&CFType> {
        self.0.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value)
    }

    fn text(&self, name: &str) -> Option<String> {
        self.get(name)?.downcast::<CFString>().map(|text| text.to_string())
    }

    fn number(&self, name: &str) -> Option<u16> {
        self.get(name)?.downcast::<CFNumber>()?.to_i32()?.try_into().ok()
    }

    fn list(&self, name: &str) -> Vec<String> {
        let array = self.get(name).and_then(CFType::downcast::<CFArray>);
        // SAFETY: an array in a property list holds CF objects, and keeps them alive.
        let text = |item| unsafe { CFType::wrap_under_get_rule(item) }.downcast::<CFString>();
        array.iter().flat_map(CFArray::get_all_values).filter_map(text).map(|text| text.to_string()).collect()
    }
}

fn service_of(key: &str) -> &str {
    key.split('/').nth(3).unwrap_or_default()
}

impl Store {
    pub fn open() -> io::Result<Self> {
        SCDynamicStoreBuilder::new("DoTray")
            .build()
            .map(Self)
            .ok_or_else(|| io::Error::other(say!(System::ConfigdSilent)))
    }

    fn matching(&self, pattern: &str) -> io::Result<Vec<(String, Entries)>> {
        let keys = self.0.get_keys(pattern).ok_or_else(|| io::Error::other(say!(System::ConfigdNoKeys)))?;
        let mut found: Vec<_> =
            keys.iter().map(|key| (key.to_string(), self.entries(&key.to_string()))).collect();
        found.sort_by(|(one, _), (other, _)| one.cmp(other));
        Ok(found)
    }

    fn entries(&self, key: &str) -> Entries {
        let Some(dictionary) = self.0.get(key).and_then(|value| value.downcast_into::<CFDictionary>()) else {
            return Entries(Vec::new());
        };
        let (names, values) = dictionary.get_keys_and_values();
        // SAFETY: a property list's keys are strings and its values are CF objects, which the dictionary keeps alive.
        let own = |(name, value): (*const std::ffi::c_void, _)| unsafe {
            (CFString::wrap_under_get_rule(name.cast()), CFType::wrap_under_get_rule(value))
        };
        Entries(names.into_iter().zip(values).map(own).collect())
    }

    pub fn services(&self) -> io::Result<Vec<Service>> {
        let service = |(key, entries): (String, Entries)| {
            Some(Service {
                id: service_of(&key).into(),
                interface: entries.text("InterfaceName")?,
                router: entries.text("Router").and_then(|router| router.split('%').next()?.parse().ok()),
                router_hardware: entries.text("ARPResolvedHardwareAddress"),
            })
        };
        Ok(self.matching(SERVICE_KEYS)?.into_iter().filter_map(service).collect())
    }

    pub fn dns(&self) -> io::Result<Keys> {
        let services = self.services()?;
        let read = |(key, entries): (String, Entries)| {
            let service = services.iter().find(|service| service.id == service_of(&key));
            let dns = Dns {
                servers: entries.list(SERVERS),
                port: entries.number(PORT),
                search: entries.list("SearchDomains").into_iter().chain(entries.text("DomainName")).collect(),
                match_domains: entries.list("SupplementalMatchDomains"),
                interface: service.map(|service| service.interface.clone()).or(entries.text("InterfaceName")),
                has_addresses: service.is_some(),
                has_ipv4: services
                    .iter()
                    .any(|each| each.id == service_of(&key) && each.router.is_some_and(|ip| ip.is_ipv4())),
            };
            (key, dns)
        };
        let blank = |(key, _): (String, _)| (key.replace("/Interface", "/DNS"), Entries(Vec::new()));
        let configured = self.matching(CONFIGURED_KEYS)?.into_iter().map(blank);
        // A key that exists comes later, and takes its blank's place.
        Ok(configured.chain(self.matching(DNS_KEYS)?).map(read).collect())
    }

    /// As addresses with a scheme.
    pub fn web_proxies(&self) -> Vec<String> {
        let entries = self.entries("State:/Network/Global/Proxies");
        let read = |(kind, scheme)| {
            let number = |name| entries.number(&format!("{kind}{name}"));
            let host = entries.text(&format!("{kind}Proxy")).filter(|_| number("Enable") == Some(1))?;
            Some(format!("{scheme}://{host}:{}", number("Port")?))
        };
        [("HTTPS", "http"), ("SOCKS", "socks5")].into_iter().filter_map(read).collect()
    }

    /// The key's other entries stay. One that is left with none goes.
    pub fn set_servers(&self, key: &str, servers: &[String], port: Option<u16>) -> io::Result<()> {
        let Entries(mut entries) = self.entries(key);
        entries.retain(|(name, _)| *name != SERVERS && *name != PORT);
        if !servers.is_empty() {
            let servers: Vec<CFString> = servers.iter().map(|server| CFString::new(server)).collect();
            entries.push((CFString::new(SERVERS), CFArray::from_CFTypes(&servers).as_CFType()));
        }
        entries.extend(port.map(|port| (CFString::new(PORT), CFNumber::from(i32::from(port)).as_CFType())));
        let has_worked = if entries.is_empty() {
            self.0.remove(key)
        } else {
            self.0.set(key, CFDictionary::from_CFType_pairs(&entries).to_untyped())
        };
        has_worked.then_some(()).ok_or_else(|| io::Error::other(say!(System::ConfigdRefused { key })))
    }
}
