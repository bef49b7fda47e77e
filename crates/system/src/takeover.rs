//! Points the system's DNS at an address, and puts it back.
//!
//! Each system has the same four parts:
//!
//! - `SystemDns::point_at` may be called again and again. It records how to undo before it changes anything, takes
//!   settings that are not ours as the network's newer ones, and reads the result back.
//! - `SystemDns::restore` puts back only what is still ours, so it too may be repeated.
//! - `watch` reports when either may have work to do.
//! - `has_session` says whether a user is logged in, if that can be read.

#[allow(deprecated)]
pub use crate::compat::is_logged_in;
#[doc(hidden)]
pub use crate::os::takeover::has_session;
pub use crate::os::takeover::{SystemDns, watch};

/// How often the helper looks for changes that `watch` has missed. Only Linux reports all that matter.
#[doc(hidden)]
pub const SECOND_LOOK: std::time::Duration =
    std::time::Duration::from_secs(if cfg!(target_os = "linux") { 600 } else { 5 });

/// Only on Linux do programs compete for one file.
#[cfg(not(target_os = "linux"))]
impl SystemDns {
    pub fn note_leading_back(&mut self, _to: Option<std::net::IpAddr>) -> std::io::Result<()> {
        Ok(())
    }
}

/// Only Windows has a resolver that must be told of its own settings.
#[cfg(not(windows))]
impl SystemDns {
    #[doc(hidden)]
    pub fn remind(&mut self, _address: std::net::IpAddr, _how: dotray_protection::helper::Reminder) {}
}
