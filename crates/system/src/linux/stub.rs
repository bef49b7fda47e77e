//! How programs on this computer look names up.

use std::fs;
use std::net::SocketAddr;

use resolv_conf::Config;

use super::network::{RESOLV_CONF, parse_resolv_conf};

/// The settings of the C library's stub resolver.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stub {
    pub nameservers: Vec<SocketAddr>,
    pub search: Vec<String>,
    pub ndots: usize,
}

pub(super) fn read() -> Stub {
    let file = fs::read(RESOLV_CONF).unwrap_or_default();
    let listed = parse_resolv_conf(&file);
    let mut search = listed.domains;
    if search.is_empty() {
        // With no search list, the C library takes the domain of the host's name.
        let host = fs::read_to_string("/proc/sys/kernel/hostname").unwrap_or_default();
        search.extend(host.trim().split_once('.').map(|(_, domain)| domain.to_owned()));
    }
    Stub { nameservers: listed.resolvers, search, ndots: Config::parse_with_errors(&file).0.ndots as usize }
}
