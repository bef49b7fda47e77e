//! Of the loopback range macOS has only 127.0.0.1, so the helper adds its own addresses. A reboot removes them.

use std::io;
use std::net::IpAddr;

use super::adapters::addresses;
use crate::coverage::is_ours;

pub fn add(ip: IpAddr) -> io::Result<()> {
    if !is_ours(ip) || addresses()?.iter().any(|(_, _, listed)| *listed == Some(ip)) {
        return Ok(());
    }
    super::run("/sbin/ifconfig", &["lo0", "alias", &ip.to_string(), "netmask", "255.255.255.255"]).map(drop)
}

pub fn remove_all() {
    for ip in addresses().into_iter().flatten().filter_map(|(_, _, ip)| ip).filter(|&ip| is_ours(ip)) {
        _ = super::run("/sbin/ifconfig", &["lo0", "-alias", &ip.to_string()]);
    }
}
