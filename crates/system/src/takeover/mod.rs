//! Points the system's DNS at an address, and puts it back.
//!
//! Each system has the same four parts:
//!
//! - `SystemDns::point` may be called again and again. It records how to undo before it changes anything, takes
//!   settings that are not ours as the network's newer ones, and reads the result back.
//! - `SystemDns::restore` puts back only what is still ours, so it too may be repeated.
//! - `watch` reports when either may have work to do.
//! - `is_logged_in` says whether a user has a session.

#[cfg(unix)]
mod journal;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(any(target_os = "macos", test))]
pub(crate) mod macos;
#[cfg(any(windows, test))]
pub(crate) mod windows;

#[cfg(unix)]
use journal::Journal;
#[cfg(target_os = "linux")]
pub use linux::{SystemDns, is_logged_in, watch};
#[cfg(target_os = "macos")]
pub use macos::store::{SystemDns, is_logged_in, watch};
#[cfg(windows)]
pub use windows::registry::{SystemDns, is_logged_in, watch};

/// Only on Linux do programs compete for one file.
#[cfg(not(target_os = "linux"))]
impl SystemDns {
    pub fn note_leading_back(&mut self, _to: Option<std::net::IpAddr>) -> std::io::Result<()> {
        Ok(())
    }
}
