//! What makes another try more or less pressing.

use std::time::Duration;

use super::timers::*;
use crate::machine::Time;

#[derive(Clone, Copy, Default)]
pub struct Pressure {
    /// Queries wait for a connection now.
    pub waiting: bool,
    pub last_demand: Option<Time>,
    /// When programs began to ask after a pause.
    busy_since: Time,
    /// Queries get no answer at all.
    pub failing: bool,
    pub signing_in: bool,
    pub portal: bool,
}

impl Pressure {
    pub fn demand(&mut self, now: Time) {
        if !self.is_busy(now) {
            self.busy_since = now;
        }
        self.waiting = true;
        self.last_demand = Some(now);
    }

    pub fn is_busy(self, now: Time) -> bool {
        self.last_demand.is_some_and(|at| now < at + DEMAND_MEMORY)
    }

    /// The pause between tries of something that has been failing since `since`.
    pub fn retry_pause(self, since: Time, last_try: Time) -> Duration {
        let (busy, lasted) = (self.is_busy(last_try), last_try.saturating_sub(since));
        if self.signing_in {
            URGENT_RETRY
        } else if busy && lasted >= LONG_OUTAGE && last_try >= self.busy_since {
            (lasted / 20).min(SLOWEST_BUSY_RETRY)
        } else if busy && self.failing {
            URGENT_RETRY
        } else if busy {
            LOWERED_RETRY
        } else if self.portal {
            CALM_RETRY
        } else {
            (lasted / 4).clamp(URGENT_RETRY, SLOWEST_RETRY)
        }
    }
}
