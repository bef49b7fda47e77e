//! The resolvers on port 53: which one gets programs' queries, and whether any works.

use std::net::SocketAddr;

use dotray_text::{Message, say};

use super::Pressure;
use super::service::ERRORS_BEFORE_CONTROL;
use super::timers::RESOLVER_SILENCE;
use crate::machine::{Action, ClearPermit, ClearReason, Complaint, Outbox, Ticket, Time, Traffic};

/// As many as the C library tries.
const MOST_RESOLVERS: usize = 3;

enum Standing {
    Serving {
        errors: u8,
    },
    /// Each has been asked a control question.
    Checking(Round),
    /// None replies at all.
    Silent {
        since: Time,
        last_try: Time,
    },
    /// None answers a control question.
    Failing {
        ticket: Ticket,
        cause: Message,
        since: Time,
        last_try: Time,
    },
}

struct Round {
    ticket: Ticket,
    began: Time,
    complaints: Vec<(SocketAddr, Complaint)>,
    /// Another that has answered, and when it takes over if the one in use is still silent.
    successor: Option<(SocketAddr, Time)>,
}

pub struct Resolvers {
    /// The first is in use.
    addresses: Vec<SocketAddr>,
    standing: Standing,
    last_answer: Option<Time>,
    last_ping: Time,
}

impl Default for Resolvers {
    fn default() -> Self {
        Self { addresses: Vec::new(), standing: Self::WELL, last_answer: None, last_ping: Time::ZERO }
    }
}

impl Resolvers {
    const WELL: Standing = Standing::Serving { errors: 0 };

    pub fn new(mut addresses: Vec<SocketAddr>) -> Self {
        addresses.truncate(MOST_RESOLVERS);
        Self { addresses, ..Self::default() }
    }

    pub fn in_use(&self) -> Option<SocketAddr> {
        self.addresses.first().copied()
    }

    pub fn work(&self) -> bool {
        !self.addresses.is_empty()
            && matches!(self.standing, Standing::Serving { .. } | Standing::Checking(_))
    }

    pub fn cause(&self) -> Option<&Message> {
        match &self.standing {
            Standing::Failing { cause, .. } => Some(cause),
            _ => None,
        }
    }

    /// A portal's resolver may refuse all but the names of its login, and those must still be found.
    pub fn excuse_refusals(&mut self) {
        if !matches!(self.standing, Standing::Silent { .. }) {
            self.standing = Self::WELL;
        }
    }

    /// Queries go elsewhere, and the control questions are called off.
    pub fn rest(&mut self) {
        if matches!(self.standing, Standing::Checking(_)) {
            self.standing = Self::WELL;
        }
    }

    pub fn permit(&self, reason: ClearReason, all: bool) -> ClearPermit {
        let count = if all { self.addresses.len() } else { 1 };
        ClearPermit::new(reason, self.addresses.iter().copied().take(count).collect())
    }

    pub fn ping(&mut self, now: Time, out: &mut Outbox) {
        self.last_ping = now;
        out.push(Action::PingClear(self.permit(ClearReason::LastResort, true)));
    }

    pub fn pinged(&mut self, replied: bool, now: Time) {
        // An answer says more than a ping, which a resolver may ignore.
        let has_answered = self.last_answer >= Some(self.last_ping);
        match self.standing {
            Standing::Silent { .. } if replied => self.standing = Self::WELL,
            _ if !replied && !has_answered && self.work() => {
                self.standing = Standing::Silent { since: now, last_try: now }
            }
            _ => {}
        }
    }

    pub fn observe(&mut self, traffic: Traffic, now: Time, out: &mut Outbox) {
        match (traffic, &mut self.standing) {
            (Traffic::Answer { .. }, Standing::Serving { .. } | Standing::Checking(_)) => {
                self.standing = Self::WELL;
                self.last_answer = Some(now);
            }
            (Traffic::Error { .. }, Standing::Serving { errors }) if *errors + 1 < ERRORS_BEFORE_CONTROL => {
                *errors += 1
            }
            (Traffic::Error { sent } | Traffic::Overdue { sent }, Standing::Serving { .. })
                if self.last_answer <= Some(sent) =>
            {
                let ticket = Ticket(out.number());
                self.standing =
                    Standing::Checking(Round { ticket, began: now, complaints: Vec::new(), successor: None });
                self.ask_control(ticket, out);
            }
            _ => {}
        }
    }

    fn ask_control(&self, ticket: Ticket, out: &mut Outbox) {
        let permit = |&address| ClearPermit::new(ClearReason::LastResort, vec![address]);
        out.extend(self.addresses.iter().map(|address| Action::CheckResolver(ticket, permit(address))));
    }

    pub fn checked(&mut self, ticket: Ticket, resolver: SocketAddr, complaint: Option<Complaint>, now: Time) {
        let in_use = self.in_use();
        let round = match &mut self.standing {
            Standing::Checking(round) if round.ticket == ticket => round,
            Standing::Failing { ticket: awaited, .. } if *awaited == ticket && complaint.is_none() => {
                return self.turn_to(resolver);
            }
            _ => return,
        };
        match complaint {
            None if in_use == Some(resolver) => return self.turn_to(resolver),
            None => {
                _ = round.successor.get_or_insert((resolver, now + RESOLVER_SILENCE + (now - round.began)))
            }
            Some(complaint) => round.complaints.push((resolver, complaint)),
        }
        let Some(&(failed, complaint)) = round.complaints.iter().find(|(at, _)| Some(*at) == in_use) else {
            return;
        };
        if let Some((successor, _)) = round.successor {
            self.turn_to(successor);
        } else if round.complaints.len() >= self.addresses.len() {
            let cause = say!(Cause::ResolverFails { address: failed.ip(), why: Message::from(complaint) });
            self.standing = Standing::Failing { ticket, cause, since: now, last_try: now };
        }
    }

    fn turn_to(&mut self, resolver: SocketAddr) {
        self.addresses.sort_by_key(|&address| address != resolver);
        self.standing = Self::WELL;
    }

    pub fn timer(&self, pressure: Pressure) -> Option<Time> {
        match self.standing {
            Standing::Serving { .. } => None,
            Standing::Checking(ref round) => round.successor.map(|(_, at)| at),
            Standing::Silent { since, last_try } | Standing::Failing { since, last_try, .. } => {
                Some(last_try + pressure.retry_pause(since, last_try))
            }
        }
    }

    pub fn expire(&mut self, pressure: Pressure, now: Time, out: &mut Outbox) {
        if self.timer(pressure).is_none_or(|due| now < due) {
            return;
        }
        match &mut self.standing {
            &mut Standing::Checking(Round { successor: Some((successor, _)), .. }) => self.turn_to(successor),
            Standing::Silent { last_try, .. } => {
                *last_try = now;
                self.ping(now, out);
            }
            Standing::Failing { ticket, last_try, .. } => {
                *last_try = now;
                let ticket = *ticket;
                self.ask_control(ticket, out);
            }
            _ => {}
        }
    }
}
