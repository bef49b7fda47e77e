use std::time::Duration;

use windows_sys::Win32::System::Performance::{QueryPerformanceCounter, QueryPerformanceFrequency};

/// The performance counter runs on through standby and hibernation.
pub fn since_boot() -> Duration {
    let (mut count, mut frequency) = (0, 0);
    // SAFETY: each call writes one integer.
    unsafe {
        QueryPerformanceCounter(&mut count);
        QueryPerformanceFrequency(&mut frequency);
    }
    Duration::from_nanos((i128::from(count) * 1_000_000_000 / i128::from(frequency.max(1))) as u64)
}
