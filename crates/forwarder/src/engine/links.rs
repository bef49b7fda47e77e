//! The engine's side of each TLS connection: what is sent on it, what comes back, and when it closes.

use std::os::fd::{AsFd, OwnedFd};
use std::task::Waker;
use std::time::Duration;

use dotray_policy::machine::{Dial, Event, LinkId, Time};
use dotray_policy::status::Level;
use dotray_system::{clock, tcp};

use super::flights::{Flight, PING_ID, Place};
use super::pulse::{Load, Pulse, Reading};
use super::{Engine, Task};
use crate::auth::Proof;
use crate::transport::connect::{self, Opened};
use crate::wire::{Excuse, Key, Padding, Reply, framed};

/// How long an unused connection stays open, unless the server asks for less (RFC 7828).
const IDLE: Duration = Duration::from_secs(300);

/// A server that uses Nagle's algorithm, as unbound 1.17 does, holds its first reply for a round trip behind its
/// session tickets. The padded replies to this many pings fill the segment, and a full segment is not held.
const PUSHING_PINGS: usize = 2;
/// On a shorter path that gains too little to be worth the pings.
const FAR: Duration = Duration::from_millis(20);

pub(super) struct Link {
    pub id: LinkId,
    _task: Task,
    /// Absent until the handshake is done.
    open: Option<Open>,
}

struct Open {
    /// Absent if the server is unproven.
    proof: Option<Proof>,
    proof_ends: Option<Time>,
    socket: OwnedFd,
    /// For DTLS, whose round trip the kernel does not know.
    first_round_trip: Duration,
    padding: Padding,
    unwritten: Vec<u8>,
    writer: Option<Waker>,
    load: Load,
    ever_answered: bool,
    pulse: Pulse,
    /// Its first queries leave before the server's tickets can have been acknowledged.
    behind_tickets: bool,
    idle_limit: Duration,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Serving,
    Retiring,
    /// Its task is saying goodbye.
    Closing,
}

impl Link {
    /// The only way onto an encrypted connection. A query that needs authentication passes only with a [`Proof`].
    pub fn send(&mut self, flight: &mut Flight, now: Time) -> Result<(), Excuse> {
        let Some(open) = self.open.as_mut().filter(|open| open.stage == Stage::Serving) else {
            return Ok(());
        };
        if flight.floor > open.level() {
            return Err(Excuse::ASKED_UNDER_STRICT);
        }
        open.pulse.asked(open.load, now);
        open.load.add(flight.stalled);
        open.write(flight.asks(), flight.id);
        flight.place = Place::Link(self.id);
        Ok(())
    }

    pub fn is_awaited(&self) -> bool {
        self.open.as_ref().is_some_and(|open| open.pulse.awaits_ping() && open.stage != Stage::Closing)
    }

    pub fn closes_at(&self) -> Option<Time> {
        let open = self.open.as_ref().filter(|open| open.stage != Stage::Closing)?;
        let idle = if open.stage == Stage::Retiring { Duration::ZERO } else { open.idle_limit };
        (open.load.queries == 0)
            .then_some(open.pulse.silent_since + idle)
            .into_iter()
            .chain(open.proof_ends)
            .min()
    }
}

impl Open {
    fn level(&self) -> Level {
        if self.proof.is_some() { Level::Authenticated } else { Level::Encrypted }
    }

    fn write(&mut self, key: &Key, id: u16) {
        framed(&mut self.unwritten, |out| key.write_query(out, id, self.padding));
        self.wake_writer();
    }

    fn wake_writer(&mut self) {
        if let Some(writer) = self.writer.take() {
            writer.wake();
        }
    }

    fn take_pulse(&mut self, now: Time) -> Reading {
        let reading = self.pulse.take(self.load, now, || {
            let mut path = tcp::health(self.socket.as_fd());
            if !path.established {
                // Long enough for one lost datagram to be repeated.
                path.round_trip = self.first_round_trip * 3 / 2 + Duration::from_millis(80);
            }
            path
        });
        if reading.send_ping {
            self.write(&Key::ping(), PING_ID);
        }
        reading
    }
}

impl Engine {
    fn open(&mut self, id: LinkId) -> Option<&mut Open> {
        self.links.iter_mut().find(|link| link.id == id)?.open.as_mut()
    }

    pub(super) fn dial(&mut self, dial: Dial) {
        let (id, session) = (dial.link, self.sessions.get(&dial, &self.roots));
        let task = self.spawn(|shared| connect::run(shared, dial, session));
        self.links.push(Link { id, _task: task, open: None });
    }

    pub fn link_up(&mut self, id: LinkId, Opened { socket, proof, greeting, padding, slow_pings }: Opened) {
        let Some(link) = self.links.iter_mut().find(|link| link.id == id) else { return };
        let seconds_left = proof.as_ref().map(|proof| proof.expires().saturating_sub(clock::unix_seconds()));
        link.open = Some(Open {
            proof,
            // A certificate is still valid in the second that it names.
            proof_ends: seconds_left
                .map(|left| self.now + Duration::from_secs(left.min(u32::MAX.into()) + 1)),
            socket,
            first_round_trip: greeting.round_trip,
            padding,
            unwritten: Vec::new(),
            writer: None,
            load: Load::default(),
            ever_answered: false,
            pulse: Pulse::new(slow_pings, self.now),
            behind_tickets: padding == Padding::Stream
                && greeting.round_trip >= FAR
                && self.flights.iter().next().is_some(),
            idle_limit: IDLE,
            stage: Stage::Serving,
        });
        self.events.push_back(Event::Up(id, greeting));
    }

    /// Moves the bytes to write into `buffer`, which is empty. Returns false once the link should close.
    pub fn take_unwritten(&mut self, id: LinkId, buffer: &mut Vec<u8>, writer: &Waker) -> bool {
        let Some(open) = self.open(id) else { return false };
        if !open.unwritten.is_empty() && std::mem::take(&mut open.behind_tickets) {
            (0..PUSHING_PINGS).for_each(|_| open.write(&Key::ping(), PING_ID));
        }
        std::mem::swap(&mut open.unwritten, buffer);
        open.writer = Some(writer.clone());
        open.stage != Stage::Closing
    }

    /// Anything that matches no query on this link is ignored.
    pub fn take_reply(&mut self, link: LinkId, message: &[u8]) {
        let Some(id) = Reply::id(message) else { return };
        let flight = self.flights.get(id);
        let stalled = flight.as_ref().is_some_and(|flight| flight.stalled);
        let reply = match flight {
            Some(flight) if flight.is_on(link) => Reply::parse(message, flight.asks()),
            None if id == PING_ID => Reply::parse(message, &Key::ping()),
            _ => None,
        };
        let now = self.now;
        let (Some(reply), Some(open)) = (reply, self.open(link)) else { return };
        let (level, was_quiet) = (open.level(), open.pulse.heard(id == PING_ID, now));
        open.idle_limit = reply.keepalive.map_or(open.idle_limit, |limit| limit.min(IDLE));
        if id != PING_ID {
            open.load.remove(stalled);
            open.ever_answered = true;
            self.finish(id, reply, level);
        }
        if was_quiet {
            self.events.push_back(Event::Heard(link));
        }
    }

    /// The server turned this query down. A ping then shows whether it turns all down. Returns whether it does.
    pub fn take_refusal(&mut self, link: LinkId, id: u16) -> bool {
        if id != PING_ID && self.awaits(link, id) {
            self.fail(id, Excuse::REFUSED_BY_SERVER);
            self.open(link).into_iter().for_each(|open| open.write(&Key::ping(), PING_ID));
        }
        id == PING_ID
    }

    pub fn awaits(&mut self, link: LinkId, id: u16) -> bool {
        id == PING_ID || self.flights.get(id).is_some_and(|flight| flight.is_on(link))
    }

    pub fn expects_replies(&mut self, link: LinkId) -> bool {
        self.open(link).is_some_and(|open| open.load.queries > 0)
    }

    pub(super) fn abandon(&mut self, link: LinkId, stalled: bool) {
        if let Some(open) = self.open(link) {
            open.load.remove(stalled);
        }
    }

    /// Its task is over. `failure` is the event to report if it never opened.
    pub fn link_ended(&mut self, id: LinkId, failure: Option<Event>) {
        let serving = self.open(id).filter(|open| open.stage == Stage::Serving);
        let closed = serving.map(|open| Event::Closed {
            link: id,
            ever_answered: open.ever_answered,
            unanswered: open.load.queries > 0,
        });
        // An event of some kind must follow, because that is when waiting queries are sent again.
        self.events.push_back(failure.or(closed).unwrap_or(Event::Tick));
        self.drop_link(id);
    }

    pub(super) fn drop_link(&mut self, id: LinkId) {
        self.recall(id);
        self.links.retain(|link| link.id != id);
    }

    fn recall(&mut self, id: LinkId) {
        let Some(open) = self.open(id) else { return };
        let (wasted, stalled) = (!open.ever_answered, open.pulse.is_quiet());
        open.unwritten.clear();
        open.load = Load::default();
        for flight in self.flights.iter().filter(|flight| flight.is_on(id)) {
            flight.place = Place::Waiting;
            flight.wasted_sends += u8::from(wasted);
            flight.stalled |= stalled;
        }
    }

    pub(super) fn retire_link(&mut self, id: LinkId) {
        if let Some(open) = self.open(id).filter(|open| open.stage == Stage::Serving) {
            open.stage = Stage::Retiring;
        }
    }

    pub(super) fn recall_from_lower_links(&mut self) {
        let least = self.route.shown.max(self.route.floor);
        let is_lower = |link: &&Link| {
            link.open.as_ref().is_some_and(|open| open.level() < least && open.load.queries > 0)
        };
        for id in self.links.iter().filter(is_lower).map(|link| link.id).collect::<Vec<_>>() {
            // Closing also stops the kernel from sending what it still holds.
            self.drop_link(id);
            self.events.push_back(Event::Released(id));
        }
    }

    pub(super) fn sweep_links(&mut self) {
        let now = self.now;
        for id in self.links.iter().map(|link| link.id).collect::<Vec<_>>() {
            let due =
                self.links.iter().any(|link| link.id == id && link.closes_at().is_some_and(|at| at <= now));
            let Some(open) = self.open(id).filter(|open| open.stage != Stage::Closing) else { continue };
            if due {
                open.stage = Stage::Closing;
                open.wake_writer();
                self.recall(id);
                self.events.push_back(Event::Released(id));
                continue;
            }
            match (open.take_pulse(now), open.stage, open.ever_answered) {
                (Reading { went_quiet: true, .. }, Stage::Serving, ever_answered) => {
                    self.events.push_back(Event::Quiet { link: id, ever_answered })
                }
                (Reading { went_quiet: true, .. }, ..) => self.link_ended(id, None),
                (Reading { holds_up_others: true, .. }, ..) => self.leave_to_stalled(id),
                _ => {}
            }
        }
    }

    /// The link goes on with the queries that stalled before, and the rest get a new one.
    fn leave_to_stalled(&mut self, id: LinkId) {
        let Some(open) = self.open(id) else { return };
        (open.load.queries, open.stage) = (open.load.stalled, Stage::Retiring);
        for flight in self.flights.iter().filter(|flight| flight.is_on(id) && !flight.stalled) {
            flight.place = Place::Waiting;
        }
        self.events.push_back(Event::Released(id));
    }
}
