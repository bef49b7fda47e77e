//! EDNS fallback: finds the most EDNS that a server takes.
//!
//! Control questions do the asking, so no program's name goes out with less padding than the server would have taken.

use std::time::Duration;

use dotray_policy::machine::timers::RESEND;
use dotray_policy::machine::{ConnectionId, Event, Time};
use dotray_policy::status::Level;

use rand::RngExt;

use super::connections::Purpose;
use super::in_flight::{Handle, Stage};
use super::{Client, Core};
use crate::wire::{Edns, Key};

/// Then the next connection tries everything again, since the server may have been mended.
const MEMORY: Duration = Duration::from_secs(3600);

/// A server takes less EDNS than a transport would send.
#[derive(Clone, Copy)]
pub(super) struct Finding {
    pub full: Edns,
    pub taken: Edns,
    /// An impostor's word must not strip the padding from a proven connection.
    pub level: Level,
    pub at: Time,
}

impl Finding {
    pub fn holds(&self, full: Edns, level: Level, now: Time) -> bool {
        self.full == full && self.level >= level && now < self.at + MEMORY
    }
}

pub(super) enum Negotiation {
    /// The server has answered nothing on this connection, so an error may be about EDNS.
    Possible,
    /// From most to least, each with whether it was answered.
    Running {
        trials: Vec<(Edns, Option<bool>)>,
        until: Time,
    },
    Over,
}

impl Negotiation {
    /// All of it is tried twice, first and last, since a refusal may have another cause that passes.
    pub fn trials(full: Edns) -> impl Iterator<Item = Edns> {
        full.and_less().chain([full])
    }

    pub fn start(full: Edns, now: Time) -> Self {
        Self::Running {
            trials: [full].into_iter().chain(full.and_less()).map(|edns| (edns, None)).collect(),
            until: now + RESEND,
        }
    }

    pub fn timer(&self) -> Option<Time> {
        match self {
            Self::Running { until, .. } => Some(*until),
            _ => None,
        }
    }

    pub fn note(&mut self, edns: Edns, was_answered: bool) {
        if let Self::Running { trials, .. } = self
            && let Some((_, outcome)) =
                trials.iter_mut().find(|(tried, outcome)| *tried == edns && outcome.is_none())
        {
            *outcome = Some(was_answered);
        }
    }

    /// Once it can end, what to use. Less is taken only where all that is more has been turned down.
    pub fn conclude(&mut self, now: Time) -> Option<Option<Edns>> {
        let Self::Running { trials, until } = self else { return None };
        let chosen = match trials.iter().find(|(_, outcome)| *outcome != Some(false)) {
            Some(&(edns, Some(_))) => Some(edns),
            Some(_) if now < *until => return None,
            Some(_) => {
                *self = Self::Possible;
                return Some(None);
            }
            None => None,
        };
        *self = Self::Over;
        Some(chosen)
    }
}

impl<C: Client> Core<C> {
    pub(super) fn adopt(&mut self, id: ConnectionId, edns: Edns) {
        let (Some(owner), Some(connection)) = (self.owners.get(&id).copied(), self.connection_mut(id)) else {
            return;
        };
        connection.edns = edns;
        let (full, level) = (connection.full_edns, connection.level());
        let finding = Finding { full, taken: edns, level, at: self.now.time };
        let old = if edns == full {
            self.edns_fallbacks.remove(&owner)
        } else {
            self.edns_fallbacks.insert(owner, finding)
        };
        if old.is_some() || edns != full {
            self.events.push_back(Event::EdnsFallback(owner, edns.fallback_from(full)));
        }
    }

    /// Keeps a query that may have been rejected for its EDNS until that is known. Returns whether it did.
    pub(super) fn hold_for_negotiation(&mut self, id: ConnectionId, handle: Handle, sequence: u64) -> bool {
        let now = self.now.time;
        let is_recursive = self.in_flight.get(handle).is_some_and(|query| query.key.wants_recursion());
        let Some(connection) = self.connection_mut(id).filter(|_| is_recursive) else { return false };
        match connection.negotiation {
            Negotiation::Possible => {
                connection.negotiation = Negotiation::start(connection.full_edns, now);
                for edns in Negotiation::trials(connection.full_edns) {
                    let number = self.dice.random();
                    self.send_own(id, &Key::control(number), Purpose::Trial(number, edns));
                }
            }
            Negotiation::Running { .. } => {}
            Negotiation::Over if sequence < connection.edns_since => {
                self.recall(handle);
                self.dispatch(handle);
                return true;
            }
            Negotiation::Over => return false,
        }
        self.set_stage(handle, Stage::Resting { until: now + RESEND });
        true
    }

    pub(super) fn conclude_negotiation(&mut self, id: ConnectionId) {
        let now = self.now.time;
        let Some(connection) = self.connection_mut(id) else { return };
        let Some(chosen) = connection.negotiation.conclude(now) else { return };
        if let Some(edns) = chosen.filter(|&edns| edns != connection.edns) {
            connection.edns_since = connection.sent + 1;
            self.adopt(id, edns);
        }
        for handle in self.resting() {
            self.recall(handle);
            self.dispatch(handle);
        }
    }

    pub(super) fn take_trial(&mut self, id: ConnectionId, edns: Edns, was_taken: bool) {
        if let Some(connection) = self.connection_mut(id) {
            connection.negotiation.note(edns, was_taken);
        }
        self.conclude_negotiation(id);
    }

    pub(super) fn resting(&self) -> Vec<Handle> {
        self.in_flight.handles(|query| matches!(query.stage, Stage::Resting { .. }))
    }
}
