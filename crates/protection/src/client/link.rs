//! The standing connection: what it has carried, and whether the helper has answered.

use std::time::Duration;

use crate::Time;
use crate::protocol::Desired;

/// A helper that takes longer, with no sign of progress, counts as silent.
pub(super) const TIME_TO_ANSWER: Duration = Duration::from_secs(12);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Turn {
    /// What is wanted is sent at once, even if it is not new.
    #[default]
    Ours,
    Theirs {
        until: Time,
    },
    Settled,
    /// After a refusal or a lost connection.
    Retry {
        at: Time,
    },
}

#[derive(Default)]
pub(super) struct Link {
    /// With no generation. Absent while there is no connection.
    sent: Option<Desired>,
    generation: u64,
    /// The first generation with the present hold. What is said of an earlier one is out of date.
    hold_since: u64,
    turn: Turn,
}

impl Link {
    /// Returns the message to send, if one is due.
    pub fn send(&mut self, desired: Desired, now: Time) -> Option<Desired> {
        let is_due = match self.turn {
            Turn::Ours => true,
            Turn::Retry { at } if now >= at => true,
            Turn::Retry { .. } | Turn::Theirs { .. } | Turn::Settled => {
                self.sent.as_ref().is_some_and(|sent| *sent != desired)
            }
        };
        if !is_due {
            return None;
        }
        self.generation += 1;
        let has_same_hold = self.sent.as_ref().is_some_and(|sent| sent.hold == desired.hold);
        if !has_same_hold {
            self.hold_since = self.generation;
        }
        // More messages do not give a silent helper more time.
        if !has_same_hold || !matches!(self.turn, Turn::Theirs { .. }) {
            self.turn = Turn::Theirs { until: now + TIME_TO_ANSWER };
        }
        self.sent = Some(desired.clone());
        Some(Desired { generation: self.generation, ..desired })
    }

    pub fn is_current(&self, generation: u64) -> bool {
        self.sent.is_some() && generation >= self.hold_since
    }

    pub fn is_latest(&self, generation: u64) -> bool {
        generation == self.generation
    }

    /// Returns what has been carried out, if that is the latest message.
    pub fn answered(&mut self, generation: u64) -> Option<&Desired> {
        if !self.is_latest(generation) {
            return None;
        }
        self.turn = Turn::Settled;
        self.sent.as_ref()
    }

    pub fn allow_until(&mut self, until: Time) {
        self.turn = Turn::Theirs { until };
    }

    pub fn retry_at(&mut self, at: Time) {
        self.turn = Turn::Retry { at };
    }

    pub fn retry_now(&mut self) {
        if let Turn::Retry { .. } = self.turn {
            self.turn = Turn::Ours;
        }
    }

    /// The helper looks at everything again on any message.
    pub fn repeat(&mut self) {
        if !matches!(self.turn, Turn::Theirs { .. }) {
            self.turn = Turn::Ours;
        }
    }

    /// Returns whether there was a connection.
    pub fn hang_up(&mut self) -> bool {
        self.turn = Turn::Ours;
        self.sent.take().is_some()
    }

    pub fn is_connected(&self) -> bool {
        self.sent.is_some()
    }

    pub fn is_settled(&self) -> bool {
        self.turn == Turn::Settled
    }

    pub fn is_awaited(&self, now: Time) -> bool {
        matches!(self.turn, Turn::Theirs { until } if now < until)
    }

    pub fn is_silent(&self, now: Time) -> bool {
        matches!(self.turn, Turn::Theirs { until } if now >= until)
    }

    pub fn deadline(&self) -> Option<Time> {
        match self.turn {
            Turn::Theirs { until: at } | Turn::Retry { at } => Some(at),
            Turn::Ours | Turn::Settled => None,
        }
    }
}
