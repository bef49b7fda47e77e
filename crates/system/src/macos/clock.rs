use std::time::Duration;

use nix::time::{ClockId, clock_gettime};

/// Unlike Linux's clock of this name, macOS's counts sleep.
pub fn since_boot() -> Duration {
    clock_gettime(ClockId::CLOCK_MONOTONIC).map(Duration::from).unwrap_or_default()
}
