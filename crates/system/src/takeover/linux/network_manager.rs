//! NetworkManager without systemd-resolved: a global DNS override, under `/run` so that it ends with a reboot.

use std::collections::HashMap;
use std::fs;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::path::Path;
use std::time::Duration;

use zbus::zvariant::{OwnedObjectPath, OwnedValue};

use super::{Journal, read_back, vpn_name};
use crate::coverage::Source;
use crate::durable;
use crate::linux::bus::Bus;
use crate::linux::connectivity::{MANAGER, NAME};
use crate::linux::network::{is_domain, on_link};

const DROP_IN: &str = "/run/NetworkManager/conf.d/zz-dotray.conf";

pub(super) fn sources(bus: &Bus) -> io::Result<Vec<Source>> {
    let devices: Vec<OwnedObjectPath> = bus.get(MANAGER, "Devices")?;
    // A device may vanish while it is read.
    Ok(devices.iter().filter_map(|device| survey(bus, device).ok()).collect())
}

pub(super) fn point(bus: &Bus, address: IpAddr, journal: &mut Journal) -> io::Result<Vec<Source>> {
    let sources = sources(bus)?;
    // The override would drop the search domains.
    let search = sources.iter().flat_map(|source| &source.domains).filter(|domain| is_domain(domain));
    let search = search.map(String::as_str).collect::<Vec<_>>().join(",");
    let wanted = format!("[global-dns]\nsearches={search}\n\n[global-dns-domain-*]\nservers={address}\n");
    let is_new = fs::read_to_string(DROP_IN).ok().as_ref() != Some(&wanted);
    if is_new || global_servers(bus).is_empty() {
        journal.record(|undo| undo.network_manager = true)?;
        durable::write(Path::new(DROP_IN), wanted.as_bytes())?;
        reload(bus)?;
        for _ in (0..20).take_while(|_| {
            read_back(|ip| ip == address || (ip.is_loopback() && runs_dnsmasq(bus, address))).is_some()
        }) {
            std::thread::sleep(Duration::from_millis(25));
        }
    }
    Ok(sources)
}

fn global_servers(bus: &Bus) -> Vec<IpAddr> {
    type Table = HashMap<String, OwnedValue>;
    let global = bus.get::<Table>(MANAGER, "GlobalDnsConfiguration").ok();
    let domains =
        global.and_then(|mut global| Table::try_from(global.remove("domains")?).ok()).unwrap_or_default();
    let servers = domains
        .into_values()
        .filter_map(|domain| Vec::<String>::try_from(Table::try_from(domain).ok()?.remove("servers")?).ok());
    servers.flatten().filter_map(|server| server.parse().ok()).collect()
}

/// Whether resolv.conf names its dnsmasq, and no override under `/etc` steers that past us.
pub(super) fn runs_dnsmasq(bus: &Bus, address: IpAddr) -> bool {
    let dns =
        (NAME, "/org/freedesktop/NetworkManager/DnsManager", "org.freedesktop.NetworkManager.DnsManager");
    bus.get::<String>(dns, "Mode").is_ok_and(|mode| mode == "dnsmasq") && global_servers(bus) == [address]
}

/// If it is not running, it writes resolv.conf afresh when it starts.
pub(super) fn restore(bus: Option<&Bus>) -> io::Result<()> {
    durable::remove(Path::new(DROP_IN))?;
    bus.map_or(Ok(()), reload)
}

fn reload(bus: &Bus) -> io::Result<()> {
    const CONFIGURATION_AND_RESOLV_CONF: u32 = 3;
    bus.call(MANAGER, "Reload", &CONFIGURATION_AND_RESOLV_CONF)
}

fn survey(bus: &Bus, device: &str) -> io::Result<Source> {
    let device = (NAME, device, "org.freedesktop.NetworkManager.Device");
    let link: String = bus.get(device, "IpInterface")?;
    let (v4, v6): (OwnedObjectPath, OwnedObjectPath) =
        (bus.get(device, "Ip4Config")?, bus.get(device, "Ip6Config")?);
    let v4 = (NAME, v4.as_str(), "org.freedesktop.NetworkManager.IP4Config");
    let v6 = (NAME, v6.as_str(), "org.freedesktop.NetworkManager.IP6Config");
    let v4_servers = bus
        .get::<Vec<u32>>(v4, "Nameservers")
        .unwrap_or_default()
        .into_iter()
        .map(|ip| IpAddr::from(ip.to_ne_bytes()));
    let v6_servers = bus.get::<Vec<Vec<u8>>>(v6, "Nameservers").unwrap_or_default();
    let v6_servers = v6_servers.into_iter().filter_map(|ip| <[u8; 16]>::try_from(ip).ok()).map(IpAddr::from);
    let mut domains = Vec::new();
    for (config, property) in [(v4, "Searches"), (v4, "Domains"), (v6, "Searches"), (v6, "Domains")] {
        let found: Vec<String> = bus.get(config, property).unwrap_or_default();
        domains.extend(found.into_iter().filter(|domain| !domains.contains(domain)).collect::<Vec<_>>());
    }
    let index = nix::net::if_::if_nametoindex(link.as_str()).unwrap_or(0);
    let resolvers = v4_servers.chain(v6_servers).map(|ip| on_link(SocketAddr::new(ip, 53), index)).collect();
    Ok(Source { vpn: vpn_name(&link), resolvers, domains })
}
