//! Keeps the helper from fighting another program over resolv.conf without end.

use std::collections::VecDeque;
use std::io;
use std::time::{Duration, Instant};

use crate::linux::network::RESOLV_CONF;

/// This many rewrites within [`FIGHT`] mean that another program insists.
const MOST_REWRITES: usize = 8;
const FIGHT: Duration = Duration::from_secs(10);
const TRUCE: Duration = Duration::from_secs(60);

#[derive(Default)]
pub(super) struct Rewrites {
    recent: VecDeque<Instant>,
    truce_until: Option<Instant>,
}

impl Rewrites {
    pub fn allow_another(&mut self) -> io::Result<()> {
        let now = Instant::now();
        self.recent.retain(|&at| now - at < FIGHT);
        self.recent.push_back(now);
        if self.recent.len() > MOST_REWRITES {
            self.truce_until = Some(now + TRUCE);
        }
        if self.truce_until.is_none_or(|until| now >= until) {
            return Ok(());
        }
        Err(io::Error::other(format!(
            "another program keeps rewriting {RESOLV_CONF}, and DoTray has stopped fighting it"
        )))
    }
}
