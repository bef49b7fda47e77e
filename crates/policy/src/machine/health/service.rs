//! Tells a server that serves nothing from a name that is broken.
//!
//! Failures only raise the question. A control question settles it: one that needs recursion and tells nothing about
//! the user. Any real answer settles it the other way.

use super::timers::CONTROL;
use crate::machine::{Action, ConnectionId, Outbox, Time};

/// One error is most often one broken name.
pub const ERRORS_BEFORE_CONTROL: u8 = 2;

/// The two pings keep a stall on the way from being taken for the server's own silence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Service {
    Serving {
        errors: u8,
    },
    /// The control question is on its way, with a ping behind it.
    Asking {
        since: Time,
    },
    /// That ping came back, so the server has the question.
    Waiting {
        until: Time,
    },
    /// Its time is up. If another ping now comes back first, the server ignores it.
    Confirming {
        since: Time,
    },
}

impl Service {
    pub const WELL: Self = Self::Serving { errors: 0 };

    pub fn is_in_question(self) -> bool {
        !matches!(self, Self::Serving { .. })
    }

    pub fn error(&mut self, connection: ConnectionId, now: Time, out: &mut Outbox) {
        if let Self::Serving { errors } = self {
            *errors += 1;
            if *errors >= ERRORS_BEFORE_CONTROL {
                self.question(connection, now, out);
            }
        }
    }

    pub fn question(&mut self, connection: ConnectionId, now: Time, out: &mut Outbox) {
        if !self.is_in_question() {
            *self = Self::Asking { since: now };
            out.extend([Action::AskControl(connection), Action::Ping(connection)]);
        }
    }

    /// Returns whether that shows the server to ignore the control question.
    pub fn ping_came_back(&mut self, sent: Time, now: Time) -> bool {
        match *self {
            Self::Asking { since } if sent >= since => *self = Self::Waiting { until: now + CONTROL },
            Self::Confirming { since } => return sent >= since,
            _ => {}
        }
        false
    }

    pub fn timer(self) -> Option<Time> {
        match self {
            Self::Waiting { until } => Some(until),
            _ => None,
        }
    }

    pub fn expire(&mut self, connection: ConnectionId, now: Time, out: &mut Outbox) {
        if self.timer().is_some_and(|until| until <= now) {
            *self = Self::Confirming { since: now };
            out.push(Action::Ping(connection));
        }
    }
}
