//! Where systemd-resolved is found.

use std::net::IpAddr;

use super::bus::Target;
pub(crate) use crate::stub::is_resolved as is_stub;

pub(crate) const NAME: &str = "org.freedesktop.resolve1";
pub(crate) const MANAGER: Target<'_> =
    (NAME, "/org/freedesktop/resolve1", "org.freedesktop.resolve1.Manager");
pub(crate) const FOLDER: &str = "/run/systemd/resolve";
/// One file for each link that was given settings over the bus.
pub(crate) const LINKS: &str = "/run/systemd/resolve/netif";

/// From an address as it crosses the bus.
pub(crate) fn ip_of(bytes: &[u8]) -> Option<IpAddr> {
    <[u8; 4]>::try_from(bytes)
        .map(IpAddr::from)
        .or_else(|_| <[u8; 16]>::try_from(bytes).map(IpAddr::from))
        .ok()
}
