//! Keeps the helper from fighting another program over resolv.conf without end.

use std::collections::VecDeque;
use std::time::Duration;

use crate::Time;

/// This many rewrites within [`FIGHT`] mean that another program insists.
const MOST_REWRITES: usize = 8;
const FIGHT: Duration = Duration::from_secs(10);
const LENGTH: Duration = Duration::from_secs(60);

#[derive(Default)]
pub(super) struct BackOff {
    rewrites: VecDeque<Time>,
    pub ends: Time,
}

impl BackOff {
    /// Only for a rewrite that was made. Counting one that was held back would let any change prolong the back-off.
    pub fn note_rewrite(&mut self, now: Time) {
        self.rewrites.retain(|&at| now - at < FIGHT);
        self.rewrites.push_back(now);
        if self.rewrites.len() >= MOST_REWRITES {
            tracing::warn!("another program keeps rewriting resolv.conf; backing off for a minute");
            self.ends = now + LENGTH;
        }
    }
}
