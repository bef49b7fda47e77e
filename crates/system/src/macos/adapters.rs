//! The interfaces, with what the dynamic store says of their services.

use std::collections::BTreeMap;
use std::io;
use std::net::IpAddr;

use nix::ifaddrs::getifaddrs;
use nix::net::if_::{InterfaceFlags, if_nameindex, if_nametoindex};

use super::store::Store;
use crate::portable::adapters::Adapter;
use crate::portable::service_keys::{in_force, is_tunnel};

/// Each interface's name and flags, once for each of its addresses.
pub(super) fn addresses() -> io::Result<Vec<(String, InterfaceFlags, Option<IpAddr>)>> {
    let row = |entry: nix::ifaddrs::InterfaceAddress| {
        let v4 = entry.address.and_then(|address| address.as_sockaddr_in().map(|v4| IpAddr::V4(v4.ip())));
        let v6 = entry.address.and_then(|address| address.as_sockaddr_in6().map(|v6| IpAddr::V6(v6.ip())));
        (entry.interface_name, entry.flags, v4.or(v6))
    };
    Ok(getifaddrs()?.map(row).collect())
}

pub fn list() -> io::Result<Vec<Adapter>> {
    let mut adapters: BTreeMap<String, Adapter> = BTreeMap::new();
    for (name, flags, ip) in addresses()? {
        if flags.contains(InterfaceFlags::IFF_UP | InterfaceFlags::IFF_RUNNING)
            && !flags.contains(InterfaceFlags::IFF_LOOPBACK)
        {
            let blank = Adapter { is_tunnel: is_tunnel(&name), name: name.clone(), ..Adapter::default() };
            adapters.entry(name).or_insert(blank).addresses.extend(ip);
        }
    }
    let store = Store::open()?;
    for service in store.services()? {
        if let Some(adapter) = adapters.get_mut(&service.interface) {
            // macOS's own tunnels have a router, and carry nothing of the user's.
            adapter.gateways.extend(service.router.filter(|_| adapter.is_connected()));
            adapter.gateway_hardware = adapter.gateway_hardware.take().or(service.router_hardware);
        }
    }
    for dns in in_force(&store.dns()?) {
        if let Some(adapter) = dns.interface.as_ref().and_then(|name| adapters.get_mut(name)) {
            adapter.resolvers.extend(dns.resolvers(|name| if_nametoindex(name).ok()));
            adapter.domains.extend(dns.search);
        }
    }
    Ok(adapters.into_values().collect())
}

/// The name and number of every link.
pub fn links() -> Vec<(String, u32)> {
    let Ok(all) = if_nameindex() else { return Vec::new() };
    all.iter().map(|link| (link.name().to_string_lossy().into_owned(), link.index())).collect()
}
