//! One server: what is known of it, and its connections.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::time::Duration;

use dotray_text::{Message, say};

use super::bootstrap::Bootstrap;
use super::candidate::{Candidate, Outcome};
use super::connection::{Acknowledgements, Connection, Liveness};
use super::search::{Attempt, Goal, Search};
use super::service::Service;
use super::timers::*;
use crate::machine::endpoints::{designated_endpoints, endpoints, through_proxy};
use crate::machine::{
    Action, Complaint, ConnectionId, Directions, Endpoint, Failure, Handshake, Outbox, Time, Traffic,
    UpstreamId,
};
use crate::settings::{Proxy, Server};
use crate::status::{Check, Level, Transport};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Unknown,
    /// It is unproven where it answered first, and its other addresses and transports are still being tried.
    Proving,
    Works(Level),
    Down,
}

/// What a new connection must show before it gets queries. Each one that answers no query raises this a step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Opening {
    Handshake,
    Ping,
    Control,
}

pub struct Upstream {
    pub id: UpstreamId,
    pub server: Server,
    pub configured: bool,
    pub(super) proxy: Option<Proxy>,
    pub verdict: Verdict,
    /// What the connection in use, or else the latest, showed, and where.
    pub handshake: Option<(Endpoint, Handshake)>,
    pub failure: Option<(Option<SocketAddr>, Failure)>,
    pub edns_fallback: Option<Message>,
    /// Why each transport that is not in use failed.
    pub refusals: BTreeMap<Transport, Failure>,
    /// The last is in use. Any before it have stalled, and it has not yet replied.
    pub(super) connections: Vec<Connection>,
    /// Queries are going to it.
    pub(super) is_chosen: bool,
    /// Since when it has offered less than it should.
    pub(super) short_since: Time,
    pub(super) last_search: Time,
    /// The latest attempt that may have led to a handshake.
    pub(super) last_dial: Option<Time>,
    /// The least time between those.
    pub(super) handshake_gap: Duration,
    /// Absent if the settings say all there is to know.
    pub(super) bootstrap: Option<Bootstrap>,
    pub(super) candidates: Vec<Candidate>,
    /// Where it has proved itself before. A resolver that lies about its name cannot take these away.
    pub(super) proven: Vec<Endpoint>,
    pub(super) attempts: Vec<Attempt>,
    pub(super) search: Option<Search>,
    pub(super) opening: Opening,
    /// What the last connection saw of its service, for the next to go on from.
    pub(super) service: Service,
    pub(super) round_trip: Option<Duration>,
    /// The longest that an attempt took to reach it, since it last answered.
    pub(super) slowest_reach: Duration,
    pub(super) give_up_after: Duration,
}

impl Upstream {
    pub(super) fn new(
        server: Server,
        endpoints: Vec<Endpoint>,
        configured: bool,
        give_up_after: Duration,
        out: &mut Outbox,
    ) -> Self {
        Self {
            id: UpstreamId(out.number()),
            bootstrap: (server.looks_up_tlsa() || server.addresses.is_empty()).then(Bootstrap::default),
            server,
            configured,
            proxy: None,
            verdict: Verdict::Unknown,
            handshake: None,
            failure: None,
            edns_fallback: None,
            refusals: BTreeMap::new(),
            connections: Vec::new(),
            is_chosen: false,
            short_since: Time::ZERO,
            last_search: Time::ZERO,
            last_dial: None,
            handshake_gap: Duration::ZERO,
            candidates: endpoints.into_iter().map(Candidate::new).collect(),
            proven: Vec::new(),
            attempts: Vec::new(),
            search: None,
            opening: Opening::Handshake,
            service: Service::WELL,
            round_trip: None,
            slowest_reach: Duration::ZERO,
            give_up_after,
        }
    }

    /// Makes one that has not been dialled yet go through `proxy`.
    pub(super) fn go_through(&mut self, proxy: Proxy) {
        self.candidates = through_proxy(&self.server).into_iter().map(Candidate::new).collect();
        self.bootstrap = self.server.looks_up_tlsa().then(Bootstrap::default);
        let skipped = self.server.transports.iter().filter(|transport| !transport.is_tcp());
        self.refusals =
            skipped.map(|&each| (each, Failure::because(Check::Settings, say!(Proxy::OnlyTcp)))).collect();
        self.give_up_after = PROXIED.give_up;
        self.proxy = Some(proxy);
    }

    pub(super) fn pace(&self) -> Pace {
        if self.proxy.is_some() { PROXIED } else { DIRECT }
    }

    /// Those that can be used, in order of preference.
    pub(super) fn transports(&self) -> impl Iterator<Item = Transport> {
        self.server.transports.iter().copied().filter(|transport| self.proxy.is_none() || transport.is_tcp())
    }

    /// Tries this transport first.
    pub(super) fn favour(&mut self, transport: Transport) {
        self.candidates.sort_by_key(|candidate| candidate.endpoint.transport != transport);
    }

    /// The most it could offer.
    pub fn best(&self) -> Level {
        if self.server.is_provable() { Level::Authenticated } else { Level::Encrypted }
    }

    pub(super) fn level(&self) -> Option<Level> {
        match self.verdict {
            Verdict::Works(level) => Some(level),
            Verdict::Proving => Some(Level::Encrypted),
            Verdict::Unknown | Verdict::Down => None,
        }
    }

    pub(super) fn rank(&self, transport: Transport) -> usize {
        self.transports().position(|known| known == transport).unwrap_or(0)
    }

    /// Whether it works, but unproven or on a transport that is not its first.
    pub fn could_do_better(&self) -> bool {
        let on_fallback = self.handshake.as_ref().is_some_and(|(at, _)| self.rank(at.transport) > 0);
        self.level()
            .is_some_and(|level| level < self.best() || (level == Level::Authenticated && on_fallback))
    }

    pub fn label(&self) -> String {
        let used = self.handshake.as_ref().map(|(endpoint, _)| endpoint);
        match used.or(self.candidates.first().map(|first| &first.endpoint)).filter(|_| !self.configured) {
            Some(Endpoint { designation: Some(named), .. }) => named.server.label(),
            Some(endpoint) => endpoint.address.ip().to_string(),
            None => self.server.label(),
        }
    }

    pub fn connection(&self) -> Option<ConnectionId> {
        self.connections.last().map(|connection| connection.id)
    }

    pub fn owns(&self, id: ConnectionId) -> bool {
        self.position(id).is_some() || self.attempts.iter().any(|attempt| attempt.id == id)
    }

    fn position(&self, id: ConnectionId) -> Option<usize> {
        self.connections.iter().position(|connection| connection.id == id)
    }

    /// It has a connection that has not stalled.
    pub(super) fn is_healthy(&self) -> bool {
        self.connections.last().is_some_and(|connection| !connection.is_stalled())
    }

    pub(super) fn is_stalled(&self) -> bool {
        self.connections.last().is_some_and(Connection::is_stalled)
    }

    pub(super) fn trip(&self) -> Duration {
        self.round_trip.unwrap_or_default()
    }

    /// How long a reply may take on this path.
    fn silence(&self) -> Duration {
        (self.trip() * 5 / 4 + Duration::from_millis(25)).max(LEAST_SILENCE)
    }

    /// Whether it cannot be dialled before a look-up.
    pub(super) fn is_lost(&self, now: Time) -> bool {
        let lacks = |bootstrap: &Bootstrap| {
            self.candidates.is_empty() || (self.server.looks_up_tlsa() && !bootstrap.is_fresh(now))
        };
        self.bootstrap.as_ref().is_some_and(lacks)
    }

    /// With `unanswered`, the result may say more about the network than about the server.
    pub fn discovered(
        &mut self,
        found: Result<Directions, Failure>,
        unanswered: bool,
        now: Time,
        out: &mut Outbox,
    ) {
        let was_lost = self.is_lost(now);
        let Some(bootstrap) = &mut self.bootstrap else { return };
        if unanswered {
            bootstrap.forget_failures();
        }
        bootstrap.ended(found.as_ref().ok().map(|directions| directions.lifetime), now);
        let known: Vec<Endpoint> = self.candidates.iter().map(|known| known.endpoint.clone()).collect();
        let wanted: Vec<Endpoint> = match &found {
            Ok(_) if self.proxy.is_some() => known.clone(),
            Ok(found) if self.configured => {
                let fresh = endpoints(&self.server, &found.addresses, None);
                if found.lifetime.is_zero() {
                    self.proven.clone_from(&fresh);
                }
                fresh.iter().chain(self.proven.iter().filter(|at| !fresh.contains(at))).cloned().collect()
            }
            Ok(found) => designated_endpoints(&found.designations)
                .into_iter()
                .filter(|endpoint| !known.contains(endpoint))
                .chain(known.clone())
                .collect(),
            Err(_) => known.clone(),
        };
        let is_news = wanted.iter().any(|endpoint| !known.contains(endpoint));
        let mut old = std::mem::take(&mut self.candidates);
        old.retain(|candidate| wanted.contains(&candidate.endpoint));
        self.candidates = if is_news { wanted.into_iter().map(Candidate::new).collect() } else { old };
        if found.is_ok() && self.is_healthy() && !self.could_do_better() {
            self.forget_failed_lookups();
        }
        let is_changed = is_news || was_lost || self.server.looks_up_tlsa();
        self.resume_search(found.err().filter(|_| self.configured), is_changed, now, out);
    }

    pub(super) fn forget_failed_lookups(&mut self) {
        if let Some(bootstrap) = &mut self.bootstrap {
            bootstrap.forget_failures();
        }
    }

    /// Returns whether more than a timer has changed.
    pub fn observe(&mut self, id: ConnectionId, traffic: Traffic, now: Time, out: &mut Outbox) -> bool {
        let Some(index) = self.position(id) else { return false };
        let silence = self.silence();
        let connection = &mut self.connections[index];
        let (sent, is_ping) = match traffic {
            Traffic::Answer { sent } | Traffic::Error { sent } | Traffic::ControlReply { sent, .. } => {
                (sent, false)
            }
            Traffic::Ping { sent } => (sent, true),
            #[allow(deprecated)]
            Traffic::Control { .. } => return self.observe(id, traffic.up_to_date(), now, out),
            Traffic::Sent => {
                connection.sent(now);
                return false;
            }
            Traffic::Drained => {
                connection.drained();
                return false;
            }
            Traffic::Overdue { sent } => {
                if connection.last_answer.is_none_or(|answer| answer < sent) {
                    connection.service.question(id, now, out);
                }
                return false;
            }
            Traffic::Unacknowledged(waited) => {
                connection.acknowledged(waited, silence);
                if connection.is_stalled() && waited.is_zero() {
                    self.showed_life();
                }
                return false;
            }
        };
        // A ping right behind another reply has waited for that, or for the end of a stall.
        let was_held = connection.last_reply.is_some_and(|last| now < last + LEAST_SILENCE / 2);
        self.measure(now.saturating_sub(sent), is_ping && !was_held);
        let has_won = self.heard(id, is_ping, now, out);
        let Some(connection) = self.connections.last_mut() else { return has_won };
        let complaint = match traffic {
            Traffic::Answer { .. } => {
                connection.service = Service::WELL;
                connection.last_answer = Some(now);
                self.opening = Opening::Handshake;
                self.slowest_reach = Duration::ZERO;
                None
            }
            Traffic::Error { .. } => {
                connection.service.error(id, now, out);
                None
            }
            Traffic::ControlReply { complaint, .. } => {
                let was_asked = std::mem::replace(&mut connection.service, Service::WELL).is_in_question();
                complaint.filter(|_| was_asked)
            }
            _ => connection
                .service
                .ping_came_back(sent, now)
                .then_some(Complaint::Known(say::Complaint::Ignores)),
        };
        if let Some(complaint) = complaint {
            self.leave(Failure::because(Check::Reply, complaint.into()), now, out);
        }
        has_won || complaint.is_some()
    }

    /// An answer includes the server's own work, so it can only show that the path is shorter.
    fn measure(&mut self, took: Duration, is_pure: bool) {
        let known = self.round_trip.unwrap_or(took);
        self.round_trip = Some(if took < known {
            ((known + took) / 2).min(took * 2)
        } else if is_pure {
            // One stall says little about the next round trip.
            took.min(known * 2 + Duration::from_millis(50))
        } else {
            known
        });
    }

    /// The first connection to reply wins the race. Returns whether there was one.
    pub fn heard(&mut self, id: ConnectionId, is_ping: bool, now: Time, out: &mut Outbox) -> bool {
        let Some(index) = self.position(id) else { return false };
        let was_stalled = self.connections[index].is_stalled();
        self.connections[index].replied(is_ping, now);
        if !was_stalled && self.connections.len() == 1 {
            return false;
        }
        out.extend(
            self.connections.extract_if(.., |other| other.id != id).map(|loser| Action::Retire(loser.id)),
        );
        self.handshake =
            self.connections.last().map(|winner| (winner.endpoint.clone(), winner.handshake.clone()));
        if was_stalled {
            self.search = None;
            out.extend(self.attempts.drain(..).map(|attempt| Action::Drop(attempt.id)));
        }
        true
    }

    pub fn stalled(&mut self, id: ConnectionId, now: Time, out: &mut Outbox) {
        let Some(connection) = self.connections.last_mut().filter(|last| last.id == id && !last.is_stalled())
        else {
            return;
        };
        connection.liveness = Liveness::Stalled;
        let acknowledgements = connection.acknowledgements;
        if connection.last_answer.is_none() {
            self.raise_opening();
        }
        out.push(Action::Race(id));
        self.seek(Goal::Connection, now);
        match acknowledgements {
            Acknowledgements::Overdue => self.give_way(now),
            Acknowledgements::Complete => self.showed_life(),
            Acknowledgements::Unknown => {}
        }
    }

    fn raise_opening(&mut self) {
        self.opening = if self.opening == Opening::Handshake { Opening::Ping } else { Opening::Control };
    }

    /// The address in use does not serve. The others must answer a control question before they are used.
    fn leave(&mut self, failure: Failure, now: Time, out: &mut Outbox) {
        let Some(connection) = self.connections.pop() else { return };
        out.push(Action::Drop(connection.id));
        self.opening = Opening::Control;
        self.search = None;
        self.seek(Goal::Connection, now);
        self.insist_on_giving_way(now);
        self.candidates.sort_by_key(|candidate| candidate.endpoint == connection.endpoint);
        self.refusals.insert(connection.endpoint.transport, failure.clone());
        self.rule_out(&connection.endpoint, Outcome::Failed(failure), now, out);
    }

    /// The server closed it. `fruitless` says that queries were sent on it and none got a reply.
    pub fn closed(&mut self, id: ConnectionId, ever_answered: bool, fruitless: bool, now: Time) {
        let was_in_use = self.is_chosen && self.connection() == Some(id);
        let Some(connection) = self.remove(id) else { return };
        if fruitless {
            self.raise_opening();
        }
        // A server that stops closes its connections as an idle one does. One new connection tells which.
        if was_in_use && (ever_answered || !connection.is_check) {
            self.seek(Goal::Check, now);
        }
    }

    pub fn released(&mut self, id: ConnectionId) {
        self.remove(id);
    }

    /// A server that closes after each error must not start afresh each time. One that has answered on this connection
    /// may just be slow, and its look-ups have no time to wait for a control question first.
    fn remove(&mut self, id: ConnectionId) -> Option<Connection> {
        let connection = self.connections.remove(self.position(id)?);
        if !connection.service.is_in_question() {
            self.service = connection.service;
        } else if connection.last_answer.is_none() {
            self.opening = Opening::Control;
        }
        Some(connection)
    }

    /// Another server is in use. A stalled connection stays in its race.
    pub(super) fn stand_by(&mut self, out: &mut Outbox) {
        if !self.is_stalled() || self.search.is_none() {
            out.extend(self.connections.drain(..).map(|connection| Action::Retire(connection.id)));
        }
    }

    /// Starts afresh, as the user asked or the network changed.
    pub fn forget_failures(&mut self, now: Time) {
        self.forget_failed_lookups();
        self.short_since = now;
        if self.verdict == Verdict::Down {
            self.verdict = Verdict::Unknown;
            self.failure = None;
            self.search = None;
        }
    }

    /// Acts on the timers that are due.
    pub fn expire(&mut self, now: Time, out: &mut Outbox) {
        let (silence, pace) = (self.silence(), self.pace());
        if let Some(connection) = self.connections.last_mut()
            && connection.expire(silence, pace, now, out)
        {
            let id = connection.id;
            self.stalled(id, now, out);
        }
        self.expire_search(now, out);
    }

    pub(super) fn timers(&self) -> impl Iterator<Item = Time> {
        let own = self
            .connections
            .last()
            .map(|last| [last.timer(self.silence(), self.pace()), last.service.timer()]);
        own.into_iter().flatten().flatten().chain(self.search_timers())
    }

    pub fn discard(self, out: &mut Outbox) {
        out.extend(self.attempts.iter().map(|attempt| Action::Drop(attempt.id)));
        out.extend(self.connections.iter().map(|connection| Action::Drop(connection.id)));
        out.push(Action::Forget(self.id));
    }
}
