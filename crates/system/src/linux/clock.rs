//! The clocks.

use std::time::{Duration, SystemTime};

use nix::time::{ClockId, clock_gettime};

/// Time since boot. Unlike `Instant` it counts sleep, so TTLs and sign-ins run out on a closed laptop.
pub fn since_boot() -> Duration {
    clock_gettime(ClockId::CLOCK_BOOTTIME).map(Duration::from).unwrap_or_default()
}

/// Seconds since 1970.
pub fn unix_seconds() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs()
}
