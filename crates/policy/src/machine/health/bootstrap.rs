//! When to look up what a server's settings leave open: its addresses, its TLSA records, or whom a resolver designates.

use std::time::Duration;

use super::timers::{SHORTEST_LOOKUP_LIFE, SLOWEST_LOOKUP, URGENT_RETRY};
use crate::machine::Time;

#[derive(Default)]
pub(super) struct Bootstrap {
    pub running: bool,
    /// When the latest look-up ended, and how many there have been since a connection last worked as it should.
    last: Option<Time>,
    in_vain: u32,
    /// When what was found should be refreshed, and when it expires.
    valid: Option<(Time, Time)>,
    /// The addresses came from an earlier run.
    pub recalled: bool,
}

impl Bootstrap {
    pub fn is_new(&self) -> bool {
        self.last.is_none()
    }

    pub fn is_fresh(&self, now: Time) -> bool {
        self.valid.is_some_and(|(_, expires)| now < expires)
    }

    pub fn wants_refresh(&self, now: Time) -> bool {
        self.valid.is_some_and(|(refresh, _)| now >= refresh)
    }

    pub fn may_ask(&self, now: Time) -> bool {
        let pause = |tries: u32| (URGENT_RETRY * (1 << tries.min(8))).min(SLOWEST_LOOKUP);
        !self.running && self.last.is_none_or(|last| self.in_vain == 0 || now >= last + pause(self.in_vain))
    }

    /// `lifetime` is absent if nothing was found, and zero for addresses from an earlier run.
    pub fn ended(&mut self, lifetime: Option<Duration>, now: Time) {
        self.recalled = lifetime == Some(Duration::ZERO);
        self.running = false;
        self.last = Some(now);
        self.in_vain += u32::from(!self.recalled);
        if let Some(lifetime) = lifetime {
            let lifetime = if self.recalled { lifetime } else { lifetime.max(SHORTEST_LOOKUP_LIFE) };
            self.valid = Some((now + lifetime * 4 / 5, now + lifetime));
        }
    }

    pub fn forget_failures(&mut self) {
        self.in_vain = 0;
    }
}
