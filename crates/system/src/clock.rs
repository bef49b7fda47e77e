//! The clocks. Unlike `Instant`, [`since_boot`] counts sleep, so TTLs and sign-ins run out on a closed laptop.

use std::time::SystemTime;

pub use crate::os::clock::since_boot;

/// Seconds since 1970.
pub fn unix_seconds() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs()
}
