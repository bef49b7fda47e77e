//! Where systemd-resolved is found.

use std::net::IpAddr;

use super::bus::Target;

pub(crate) const NAME: &str = "org.freedesktop.resolve1";
pub(crate) const MANAGER: Target<'_> =
    (NAME, "/org/freedesktop/resolve1", "org.freedesktop.resolve1.Manager");
pub(crate) const FOLDER: &str = "/run/systemd/resolve";
/// One file for each link that was given settings over the bus.
pub(crate) const LINKS: &str = "/run/systemd/resolve/netif";

/// Whether systemd-resolved takes queries at this address.
pub fn is_stub(ip: IpAddr) -> bool {
    [[127, 0, 0, 53], [127, 0, 0, 54]].map(IpAddr::from).contains(&ip)
}

/// From an address as it crosses the bus.
pub(crate) fn ip_of(bytes: &[u8]) -> Option<IpAddr> {
    <[u8; 4]>::try_from(bytes)
        .map(IpAddr::from)
        .or_else(|_| <[u8; 16]>::try_from(bytes).map(IpAddr::from))
        .ok()
}
