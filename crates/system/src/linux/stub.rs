//! Reads how programs look names up from resolv.conf, nsswitch.conf and systemd-resolved.

use std::fs;
use std::net::SocketAddr;
use std::time::Duration;

use resolv_conf::Config;

use super::bus::Bus;
use super::network::{RESOLV_CONF, parse_resolv_conf};
use super::resolved;
use crate::reads::{found, picture};
use crate::stub::{Resolved, Stub};

pub(super) fn read(is_held: bool) -> Stub {
    let file = found(fs::read(RESOLV_CONF)).unwrap_or_default();
    let listed = parse_resolv_conf(&file);
    let mut search = listed.domains;
    if search.is_empty() {
        // With no search list, the C library takes the domain of the host's name.
        let host = found(fs::read_to_string("/proc/sys/kernel/hostname")).unwrap_or_default();
        search.extend(host.trim().split_once('.').map(|(_, domain)| domain.to_owned()));
    }
    Stub {
        nameservers: listed.resolvers,
        search,
        ndots: Config::parse_with_errors(&file).0.ndots as usize,
        resolved: fs::exists(resolved::FOLDER).unwrap_or(false).then(|| Resolved {
            through_nss: asks_resolved(&found(fs::read_to_string("/etc/nsswitch.conf")).unwrap_or_default()),
            // A bus that hangs must not keep the rest of the picture from ever being taken.
            servers: if is_held { Vec::new() } else { picture(resolved_servers).0.unwrap_or_default() },
        }),
    }
}

fn asks_resolved(nsswitch: &str) -> bool {
    let hosts =
        nsswitch.lines().find_map(|line| line.trim_start().strip_prefix("hosts:")).unwrap_or_default();
    hosts
        .split_whitespace()
        .take_while(|&source| source != "dns" && !source.starts_with('#'))
        .any(|source| source == "resolve")
}

/// Its own resolv.conf leaves out servers that have a port.
fn resolved_servers() -> Option<Vec<SocketAddr>> {
    let bus = Bus::connect_with(Duration::from_secs(1)).ok().filter(|bus| bus.is_running(resolved::NAME))?;
    let servers: Vec<(i32, i32, Vec<u8>, u16, String)> = bus.get(resolved::MANAGER, "DNSEx").ok()?;
    let address = |(_, _, ip, port, _): (_, _, Vec<u8>, _, _)| {
        Some(SocketAddr::new(resolved::ip_of(&ip)?, if port == 0 { 53 } else { port }))
    };
    Some(servers.into_iter().filter_map(address).collect())
}
