//! One server: what is known of it, its connections, and the search for a new one.

use std::net::SocketAddr;
use std::time::Duration;

use super::{Action, Dial, Failure, Greeting, LinkId, Outbox, Time, UpstreamId};
use crate::settings::Server;
use crate::status::{Check, Level};

/// Between attempts on different addresses (RFC 8305, section 5).
const STAGGER: Duration = Duration::from_millis(250);
/// Between attempts on one address. The kernel would wait a second to repeat a lost SYN.
const REDIAL: Duration = Duration::from_millis(500);
/// How long a search goes on with no sign of life; short enough for a verdict while queries still wait.
const SEARCH: Duration = Duration::from_millis(1400);
/// How long one attempt may take, and how much longer it gets once TCP is up.
const ATTEMPT: Duration = Duration::from_secs(3);
/// How long TLS may take on a path whose TCP handshake took no time.
const HANDSHAKE: Duration = Duration::from_millis(1500);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Unknown,
    Works(Level),
    Down,
}

pub(super) struct Upstream {
    pub id: UpstreamId,
    pub server: Server,
    pub configured: bool,
    pub verdict: Verdict,
    pub link: Option<Link>,
    /// What the latest connection showed, and where.
    pub greeting: Option<(SocketAddr, Greeting)>,
    pub failure: Option<(SocketAddr, Failure)>,
    /// Since when it has offered less than it should.
    pub short_since: Time,
    pub last_search: Time,
    addresses: Vec<Endpoint>,
    attempts: Vec<Attempt>,
    search: Option<Search>,
    /// Its last connection finished a handshake and then answered nothing.
    doubted: bool,
    /// Handshakes that ran out of time. A proxy answers the SYN at once and hides how far away the server is.
    stalls: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub id: LinkId,
    pub quiet: bool,
    /// Made only to see whether the server is still there.
    pub check: bool,
    /// Queries are going to it.
    pub chosen: bool,
}

struct Endpoint {
    address: SocketAddr,
    due: Time,
    /// Failures that this search still allows it.
    chances: u8,
}

struct Attempt {
    id: LinkId,
    address: SocketAddr,
    began: Time,
    deadline: Time,
    reached: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Any connection that the profile allows.
    Link,
    /// The same, though no query needs it.
    Check,
    /// A proven connection, in place of an unproven one that works.
    Proof,
}

struct Search {
    goal: Goal,
    /// From then on, queries do not wait for this server if another at its level is ready.
    give_way: Time,
    deadline: Time,
    next_attempt: Time,
    attempts: u32,
    failure: Option<(SocketAddr, Failure)>,
}

impl Upstream {
    pub fn new(server: Server, addresses: Vec<SocketAddr>, configured: bool, out: &mut Outbox) -> Self {
        let endpoint = |address| Endpoint { address, due: Time::ZERO, chances: 0 };
        Self {
            id: UpstreamId(out.number()),
            server,
            configured,
            verdict: Verdict::Unknown,
            link: None,
            greeting: None,
            failure: None,
            short_since: Time::ZERO,
            last_search: Time::ZERO,
            addresses: alternate_families(addresses).into_iter().map(endpoint).collect(),
            attempts: Vec::new(),
            search: None,
            doubted: false,
            stalls: 0,
        }
    }

    /// The most it could offer.
    pub fn best(&self) -> Level {
        if self.server.is_provable() { Level::Authenticated } else { Level::Encrypted }
    }

    pub fn label(&self) -> String {
        match self.addresses.first() {
            Some(first) if !self.configured => first.address.ip().to_string(),
            _ => self.server.label(),
        }
    }

    pub fn owns(&self, link: LinkId) -> bool {
        self.link.is_some_and(|own| own.id == link) || self.attempts.iter().any(|attempt| attempt.id == link)
    }

    pub fn is_healthy(&self) -> bool {
        self.link.is_some_and(|link| !link.quiet)
    }

    pub fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    /// Whether it has kept queries waiting for longer than its round trips explain.
    pub fn gave_way(&self, now: Time) -> bool {
        let late = |search: &Search| search.goal != Goal::Proof && now >= search.give_way;
        !self.is_healthy() && self.search.as_ref().is_some_and(late)
    }

    fn round_trip(&self) -> Option<Duration> {
        self.greeting.as_ref().map(|(_, greeting)| greeting.round_trip)
    }

    /// Starts looking for a new connection, unless that is under way.
    pub fn seek(&mut self, goal: Goal, now: Time) {
        if let Some(search) =
            self.search.as_mut().filter(|search| search.goal != Goal::Proof || goal == Goal::Proof)
        {
            if goal == Goal::Link {
                search.goal = goal;
            }
            return;
        }
        // A server that worked is not given up for one reset.
        let works = matches!(self.verdict, Verdict::Works(_)) && goal != Goal::Proof;
        for endpoint in &mut self.addresses {
            (endpoint.due, endpoint.chances) = (now, if works { 2 } else { 1 });
        }
        let round_trip = self.round_trip();
        let handshake =
            round_trip.map_or(Duration::from_millis(300), |trip| trip * 9 / 4 + Duration::from_millis(100));
        self.last_search = now;
        self.search = Some(Search {
            goal,
            give_way: now + handshake,
            deadline: now + SEARCH.max(round_trip.unwrap_or_default() * 5),
            next_attempt: now,
            attempts: 0,
            failure: None,
        });
    }

    /// Ends what has taken too long.
    pub fn expire(&mut self, now: Time, out: &mut Outbox) {
        while let Some(index) = self.attempts.iter().position(|attempt| attempt.deadline <= now) {
            let attempt = &self.attempts[index];
            out.push(Action::Drop(attempt.id));
            self.stalls += u32::from(attempt.reached);
            self.failed(attempt.id, silence(attempt.reached), now, out);
        }
        if self.search.as_ref().is_some_and(|search| search.deadline <= now) {
            self.give_up(now, out);
        }
    }

    /// Makes the attempt that is due, if any.
    pub fn dial(&mut self, strict: bool, now: Time, out: &mut Outbox) {
        let Some(index) = self.next_attempt().filter(|&(due, _)| due <= now).map(|(_, index)| index) else {
            return;
        };
        let round_trip = self.round_trip().unwrap_or_default();
        let Some(search) = &mut self.search else { return };
        let endpoint = &mut self.addresses[index];
        endpoint.due = now + REDIAL.max(round_trip * 3 / 2);
        search.next_attempt = now + STAGGER.max(round_trip);
        search.attempts += 1;
        let (id, address) = (LinkId(out.number()), endpoint.address);
        self.attempts.push(Attempt {
            id,
            address,
            began: now,
            deadline: now + ATTEMPT.max(round_trip * 6),
            reached: false,
        });
        out.push(Action::Dial(Dial {
            link: id,
            upstream: self.id,
            address,
            server: self.server.clone(),
            must_prove: strict || search.goal == Goal::Proof,
            must_answer: self.doubted,
            // Some networks drop a SYN that carries data, so only a search's first attempt risks it.
            fast_open: search.attempts == 1 && self.verdict != Verdict::Down,
        }));
    }

    fn next_attempt(&self) -> Option<(Time, usize)> {
        let search = self.search.as_ref()?;
        let busy =
            |address| self.attempts.iter().any(|attempt| attempt.address == address && attempt.reached);
        let open = self.addresses.iter().enumerate().filter(|(_, end)| end.chances > 0 && !busy(end.address));
        open.map(|(index, end)| (end.due, index))
            .min()
            .map(|(due, index)| (due.max(search.next_attempt), index))
    }

    pub fn timers(&self) -> impl Iterator<Item = Time> {
        let search = self.search.iter().flat_map(|search| [search.give_way, search.deadline]);
        search
            .chain(self.attempts.iter().map(|attempt| attempt.deadline))
            .chain(self.next_attempt().map(|(due, _)| due))
    }

    pub fn reached(&mut self, link: LinkId, now: Time) {
        let Some(attempt) = self.attempts.iter_mut().find(|attempt| attempt.id == link) else { return };
        attempt.reached = true;
        let deadline = now + HANDSHAKE + ((now - attempt.began) * 5).min(ATTEMPT * 2);
        attempt.deadline = deadline + HANDSHAKE * self.stalls.min(2);
        // Only the first sign of life buys time, or a server that accepts and stalls would never be given up.
        let deadline = if self.verdict == Verdict::Unknown { deadline } else { attempt.deadline };
        if let Some(search) = self.search.as_mut().filter(|search| search.failure.is_none()) {
            search.deadline = search.deadline.max(deadline);
        }
    }

    pub fn up(&mut self, link: LinkId, greeting: Greeting, strict: bool, now: Time, out: &mut Outbox) {
        let Some(index) = self.attempts.iter().position(|attempt| attempt.id == link) else { return };
        let level = if greeting.proof.is_empty() { Level::Encrypted } else { Level::Authenticated };
        if strict && level < Level::Authenticated {
            out.push(Action::Drop(link));
            let failure = greeting.failure.unwrap_or_else(|| Failure::new(Check::Chain, "it gave no proof"));
            return self.failed(link, failure, now, out);
        }
        let address = self.attempts.remove(index).address;
        let check = self.search.take().is_some_and(|search| search.goal == Goal::Check);
        let falls_short = level < self.best();
        let was_short = self.verdict == Verdict::Works(level);
        out.extend(self.attempts.drain(..).map(|attempt| Action::Drop(attempt.id)));
        if let Some(old) = self.link.replace(Link { id: link, quiet: false, check, chosen: false }) {
            out.push(if old.quiet { Action::Drop(old.id) } else { Action::Retire(old.id) });
        }
        self.addresses.sort_by_key(|endpoint| endpoint.address != address);
        self.failure = greeting.failure.clone().map(|failure| (address, failure));
        (self.verdict, self.greeting, self.doubted) =
            (Verdict::Works(level), Some((address, greeting)), false);
        if falls_short && !was_short {
            self.short_since = now;
            // Another of its addresses may hold the proof.
            if self.addresses.len() > 1 {
                self.seek(Goal::Proof, now);
                self.addresses[0].chances = 0;
            }
        }
    }

    pub fn failed(&mut self, link: LinkId, failure: Failure, now: Time, out: &mut Outbox) {
        let Some(index) = self.attempts.iter().position(|attempt| attempt.id == link) else { return };
        let address = self.attempts.remove(index).address;
        let Some(search) = &mut self.search else { return };
        for endpoint in self.addresses.iter_mut().filter(|endpoint| endpoint.address == address) {
            endpoint.chances = if failure.check.is_proof() { 0 } else { endpoint.chances.saturating_sub(1) };
            endpoint.due = endpoint.due.min(now + STAGGER / 2);
        }
        search.next_attempt = now;
        // The attempt that got furthest says most about the cause.
        if search.failure.as_ref().is_none_or(|(_, known)| failure.check > known.check) {
            search.failure = Some((address, failure));
        }
        if self.addresses.iter().all(|endpoint| endpoint.chances == 0) {
            self.give_up(now, out);
        }
    }

    /// Attempts still under way run on, and count if they succeed.
    fn give_up(&mut self, now: Time, out: &mut Outbox) {
        let Some(search) = self.search.take().filter(|search| search.goal != Goal::Proof) else { return };
        let furthest = self.attempts.iter().min_by_key(|attempt| !attempt.reached);
        let silent = furthest.map(|attempt| (attempt.address, silence(attempt.reached)));
        let spoken = search.failure.clone().filter(|(_, failure)| failure.check > Check::Address);
        self.failure = spoken.or(silent).or(search.failure).or(self.failure.take());
        if self.verdict != Verdict::Down {
            (self.verdict, self.short_since) = (Verdict::Down, now);
        }
        out.extend(self.link.take().map(|link| Action::Drop(link.id)));
    }

    pub fn quiet(&mut self, link: LinkId, ever_answered: bool, now: Time) {
        let Some(own) = self.link.as_mut().filter(|own| own.id == link) else { return };
        own.quiet = true;
        self.doubted |= !ever_answered;
        self.seek(Goal::Link, now);
        if let Some(search) = &mut self.search {
            search.give_way = now;
        }
    }

    pub fn heard(&mut self, link: LinkId, out: &mut Outbox) {
        let Some(own) = self.link.as_mut().filter(|own| own.id == link && own.quiet) else { return };
        (own.quiet, self.doubted, self.search) = (false, false, None);
        out.extend(self.attempts.drain(..).map(|attempt| Action::Drop(attempt.id)));
    }

    pub fn closed(&mut self, link: LinkId, fruitless: bool) -> Option<Link> {
        let own = self.link.take_if(|own| own.id == link)?;
        self.doubted |= fruitless;
        Some(own)
    }

    /// Closes its connection because another server is in use.
    pub fn stand_by(&mut self, out: &mut Outbox) {
        out.extend(
            self.link
                .take()
                .map(|link| if link.quiet { Action::Drop(link.id) } else { Action::Retire(link.id) }),
        );
    }

    pub fn forget_failures(&mut self) {
        if self.verdict == Verdict::Down {
            (self.verdict, self.failure, self.search) = (Verdict::Unknown, None, None);
        }
    }

    pub fn discard(self, out: &mut Outbox) {
        let links = self.attempts.iter().map(|attempt| attempt.id).chain(self.link.map(|link| link.id));
        out.extend(links.map(Action::Drop));
        out.push(Action::Forget(self.id));
    }
}

fn silence(reached: bool) -> Failure {
    if reached {
        Failure::new(Check::Tls, "it accepted the connection and then gave no answer")
    } else {
        Failure::new(Check::Address, "no answer to a connection attempt")
    }
}

/// IPv6 and IPv4 in turn, starting with the family that the user listed first (RFC 8305, section 4).
fn alternate_families(addresses: Vec<SocketAddr>) -> Vec<SocketAddr> {
    let first_is_v4 = addresses.first().is_some_and(SocketAddr::is_ipv4);
    let mut seen = [0, 0];
    let mut ranked: Vec<_> = addresses
        .into_iter()
        .map(|address| {
            let family = usize::from(address.is_ipv4() != first_is_v4);
            seen[family] += 1;
            (seen[family], family, address)
        })
        .collect();
    ranked.sort_unstable();
    ranked.into_iter().map(|(_, _, address)| address).collect()
}
