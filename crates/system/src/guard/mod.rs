//! The firewall rules that keep DNS from going around DoTray. They exist for Linux.
//!
//! - `Guard::keep` may be called again and again, and changes the rules only if they are not as planned.
//! - `Guard::report` adds what they catch, have seen and miss to the coverage.
//! - `Guard::remove` may be repeated too, and needs no record of what was done.
//! - `watch` reports when `keep` may have work to do.

#[cfg(not(target_os = "linux"))]
mod absent;
#[cfg(target_os = "linux")]
mod linux;

use std::net::IpAddr;

#[cfg(not(target_os = "linux"))]
pub use absent::{Guard, bind_catch, mark_as_own, watch};
#[cfg(target_os = "linux")]
pub use linux::{Guard, bind_catch, mark_as_own, watch};

/// The boot service exists on the same systems.
pub const EXISTS: bool = cfg!(target_os = "linux");

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    /// Where the system points.
    pub address: IpAddr,
    /// The user whose forwarder holds DNS.
    pub holder: String,
    /// The boot service may serve in their place.
    pub from_boot: bool,
    /// Where all other traffic to port 53 goes.
    pub catch_port: Option<u16>,
    /// The system is not pointed yet, and may still name an address from before the reboot.
    pub booting: bool,
}
