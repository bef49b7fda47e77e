//! Tells from the clocks alone that the computer has slept, or that its time was set.

use std::time::{Duration, SystemTime};

/// How often the clocks are read, if nothing wakes the reader sooner.
pub const TICK: Duration = Duration::from_secs(1);
/// A busy computer is late by less.
const SLACK: Duration = Duration::from_secs(4);

#[derive(Clone, Copy)]
pub struct Clocks {
    pub since_boot: Duration,
    pub wall: SystemTime,
}

impl Clocks {
    pub fn have_jumped_since(self, before: Self) -> bool {
        let passed = self.since_boot.saturating_sub(before.since_boot);
        let drift = self.wall.duration_since(before.wall + passed).unwrap_or_else(|behind| behind.duration());
        passed > TICK + SLACK || drift > SLACK
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sleep_and_a_set_clock_are_jumps_and_a_late_tick_is_none() {
        let at = |boot, wall| Clocks {
            since_boot: Duration::from_secs(boot),
            wall: SystemTime::UNIX_EPOCH + Duration::from_secs(wall),
        };
        let jumps = [at(11, 1001), at(13, 1004), at(70, 1060), at(11, 2000), at(11, 500)];
        assert_eq!(jumps.map(|now| now.have_jumped_since(at(10, 1000))), [false, false, true, true, true]);
    }
}
