//! The search for a new connection to one server: staggered attempts on its addresses and transports.

use std::net::SocketAddr;
use std::time::Duration;

use super::{Endpoint, Link, Upstream, Verdict};
use crate::machine::guide::Guide;
use crate::machine::{Action, Dial, Failure, Greeting, LinkId, Outbox, Place, Time};
use crate::status::{Check, Level};

/// Between attempts on different addresses (RFC 8305, section 5).
const STAGGER: Duration = Duration::from_millis(250);
/// Between attempts on one address. The kernel would wait a second to repeat a lost SYN.
const REDIAL: Duration = Duration::from_millis(500);
/// The longest that one attempt holds back the next, even with its handshake under way. After lost packets the kernel
/// repeats itself ever more rarely and the measured round trip is too long, so a new attempt can be seconds ahead.
const HEAD_START: Duration = Duration::from_secs(1);
/// How long a search goes on with no sign of life; short enough for a verdict while queries still wait.
const SEARCH: Duration = Duration::from_millis(1400);
/// How long one attempt may take before TCP is up; on a slow path, up to three times as long.
const ATTEMPT: Duration = Duration::from_secs(3);
/// How long TLS may take on a path whose TCP handshake took no time.
const HANDSHAKE: Duration = Duration::from_millis(1500);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::machine) enum Goal {
    /// Any connection that the profile allows.
    Link,
    /// The same, though no query needs it.
    Check,
    /// A proven connection in place of an unproven one that works, or one on a preferred transport.
    Better,
}

pub(super) struct Attempt {
    pub id: LinkId,
    place: Place,
    began: Time,
    deadline: Time,
    reached: bool,
    /// No other attempt on its place starts before then.
    alone_until: Time,
}

pub(super) struct Search {
    goal: Goal,
    /// From then on, queries do not wait for this server if another at its level is ready.
    give_way: Time,
    deadline: Time,
    next_attempt: Time,
    attempts: u32,
    failure: Option<(Option<SocketAddr>, Failure)>,
    /// Every known address has failed, and a look-up may bring others. The known ones are tried meanwhile.
    stuck: bool,
    looked_up: bool,
}

impl Upstream {
    pub fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    /// Whether it has kept queries waiting for longer than its round trips explain.
    pub fn gave_way(&self, now: Time) -> bool {
        let late = |search: &Search| (search.goal != Goal::Better || self.proving) && now >= search.give_way;
        (self.proving || !self.is_healthy()) && self.search.as_ref().is_some_and(late)
    }

    pub fn give_way(&mut self, now: Time) {
        self.search.iter_mut().for_each(|search| search.give_way = now);
    }

    /// Starts looking for a new connection, unless that is under way.
    pub fn seek(&mut self, goal: Goal, now: Time) {
        if let Some(search) =
            self.search.as_mut().filter(|search| search.goal != Goal::Better || goal == Goal::Better)
        {
            if goal == Goal::Link {
                search.goal = goal;
            }
            return;
        }
        let in_use = self.greeting.as_ref().filter(|_| self.verdict == Verdict::Works(Level::Authenticated));
        let better = in_use.map(|(place, _)| self.server.transports[..self.rank(place.transport)].to_vec());
        for endpoint in &mut self.endpoints {
            endpoint.due = now;
            endpoint.chances = match (goal, self.verdict) {
                (Goal::Better, _) => {
                    better.as_ref().is_none_or(|better| better.contains(&endpoint.place.transport)).into()
                }
                // A server that worked is not given up for one reset.
                (_, Verdict::Works(_)) => 2,
                _ => 1,
            };
        }
        let round_trip = self.round_trip();
        let handshake =
            round_trip.map_or(Duration::from_millis(300), |trip| trip * 9 / 4 + Duration::from_millis(100));
        (self.last_search, self.proving) = (now, false);
        self.search = Some(Search {
            goal,
            give_way: now + handshake,
            deadline: now + SEARCH.max(round_trip.unwrap_or_default() * 5),
            next_attempt: now,
            attempts: 0,
            failure: None,
            stuck: false,
            looked_up: false,
        });
    }

    /// Whether to start a look-up now. `busy` says that programs are asking.
    pub fn wants_directions(&self, busy: bool, now: Time) -> bool {
        self.guide.as_ref().filter(|guide| guide.may_ask(now)).is_some_and(|guide| match &self.search {
            Some(search) => !search.looked_up && (search.stuck || guide.is_new() || self.is_lost(now)),
            None => {
                self.configured && self.is_healthy() && (busy || guide.recalled) && guide.wants_refresh(now)
            }
        })
    }

    /// A look-up has ended. With `changed`, what failed before is worth another try.
    pub(super) fn resume_search(
        &mut self,
        failure: Option<Failure>,
        changed: bool,
        now: Time,
        out: &mut Outbox,
    ) {
        let looked_up = !self.guide.as_ref().is_some_and(|guide| guide.recalled);
        let Some(search) = &mut self.search else { return };
        search.looked_up = looked_up;
        let (goal, give_way, stuck, proving) = (search.goal, search.give_way, search.stuck, self.proving);
        if let Some(failure) = failure {
            search.failure = Some((None, failure));
        } else if changed {
            self.search = None;
            self.seek(goal, now);
            self.proving = proving;
            self.search
                .iter_mut()
                .for_each(|search| (search.looked_up, search.give_way) = (looked_up, give_way));
            return;
        }
        if stuck || self.is_lost(now) {
            self.give_up(now, out);
        }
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
        let Some((_, index)) = self.next_attempt().filter(|&(due, _)| due <= now && !self.is_lost(now))
        else {
            return;
        };
        let round_trip = self.round_trip().unwrap_or_default();
        let Some(search) = &mut self.search else { return };
        let endpoint = &mut self.endpoints[index];
        (endpoint.due, endpoint.last_tried) = (now + (round_trip * 3 / 2).clamp(REDIAL, HEAD_START), now);
        search.next_attempt = now + round_trip.clamp(STAGGER, HEAD_START);
        search.attempts += 1;
        let (id, place) = (LinkId(out.number()), endpoint.place.clone());
        let deadline = now + (round_trip * 6).clamp(ATTEMPT, ATTEMPT * 3);
        self.attempts.push(Attempt {
            id,
            place: place.clone(),
            began: now,
            deadline,
            reached: false,
            alone_until: now,
        });
        out.push(Action::Dial(Box::new(Dial {
            link: id,
            upstream: self.id,
            server: place.designation.as_ref().map_or(&self.server, |named| &named.server).clone(),
            must_prove: strict || search.goal == Goal::Better,
            must_answer: self.doubted,
            // Some networks drop a SYN that carries data, so only a search's first attempt risks it.
            fast_open: search.attempts == 1 && self.verdict != Verdict::Down && search.goal != Goal::Better,
            place,
        })));
    }

    fn next_attempt(&self) -> Option<(Time, usize)> {
        let search = self.search.as_ref().filter(|search| !search.stuck || search.goal != Goal::Better)?;
        let due = |end: &Endpoint| {
            let under_way = self.attempts.iter().filter(|attempt| attempt.place == end.place);
            under_way.map(|attempt| attempt.alone_until).fold(end.due, Time::max)
        };
        let open = self.endpoints.iter().enumerate().filter(|(_, end)| end.chances > 0 || search.stuck);
        // One search may not get through them all, so the next begins with those that it missed.
        let turn = |last_tried| if self.verdict == Verdict::Down { last_tried } else { Time::ZERO };
        let (due, _, index) = open.map(|(index, end)| (due(end), turn(end.last_tried), index)).min()?;
        Some((due.max(search.next_attempt), index))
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
        attempt.alone_until = now + HEAD_START;
        let deadline = now + HANDSHAKE + ((now - attempt.began) * 5).min(ATTEMPT * 2);
        attempt.deadline = deadline + HANDSHAKE * self.stalls.min(2);
        let deadline = if self.verdict == Verdict::Unknown { deadline } else { attempt.deadline };
        // Only an address's first sign of life buys time, or a server that accepts and stalls would never be given up.
        let place = attempt.place.clone();
        let mut others =
            self.attempts.iter().filter(|other| other.id != link && other.began >= self.last_search);
        let is_first = !others.any(|other| other.place == place && other.reached);
        let has_failed =
            |search: &Search| search.failure.as_ref().is_some_and(|(at, _)| *at == Some(place.address));
        if let Some(search) = self.search.as_mut().filter(|search| is_first && !has_failed(search)) {
            search.deadline = search.deadline.max(deadline);
        }
    }

    pub fn up(&mut self, link: LinkId, greeting: Greeting, strict: bool, now: Time, out: &mut Outbox) {
        let Some(index) = self.attempts.iter().position(|attempt| attempt.id == link) else { return };
        // What the network says about itself proves nothing to the user.
        let level = if greeting.proof.is_empty() || !self.configured {
            Level::Encrypted
        } else {
            Level::Authenticated
        };
        if strict && level < Level::Authenticated {
            out.push(Action::Drop(link));
            let failure = greeting.failure.unwrap_or_else(|| Failure::new(Check::Chain, "it gave no proof"));
            return self.failed(link, failure, now, out);
        }
        let place = self.attempts.remove(index).place;
        let check = self.search.take().is_some_and(|search| search.goal == Goal::Check);
        let (was_short, is_new_level) = (self.could_do_better(), self.verdict != Verdict::Works(level));
        for attempt in std::mem::take(&mut self.attempts) {
            out.push(Action::Drop(attempt.id));
            if self.rank(attempt.place.transport) < self.rank(place.transport) {
                self.refusals.entry(attempt.place.transport).or_insert_with(|| silence(attempt.reached));
            }
        }
        if let Some(old) = self.link.replace(Link { id: link, quiet: false, check, chosen: false }) {
            out.push(if old.quiet { Action::Drop(old.id) } else { Action::Retire(old.id) });
        }
        self.endpoints.sort_by_key(|endpoint| endpoint.place != place);
        if level == Level::Authenticated {
            self.proven = vec![place.clone()];
        }
        self.refusals.remove(&place.transport);
        self.refusals.extend(greeting.failure.clone().map(|failure| (place.transport, failure)));
        self.failure = greeting.failure.clone().map(|failure| (Some(place.address), failure));
        (self.verdict, self.greeting) = (Verdict::Works(level), Some((place, greeting)));
        (self.doubted, self.proving) = (false, false);
        if !was_short || is_new_level {
            self.short_since = now;
        }
        if level == self.best() {
            self.guide.iter_mut().for_each(Guide::forget_failures);
        } else if is_new_level && self.endpoints.len() > 1 {
            self.seek(Goal::Better, now);
            (self.endpoints[0].chances, self.proving) = (0, true);
        }
    }

    pub fn failed(&mut self, link: LinkId, failure: Failure, now: Time, out: &mut Outbox) {
        let Some(index) = self.attempts.iter().position(|attempt| attempt.id == link) else { return };
        let place = self.attempts.remove(index).place;
        self.refusals.insert(place.transport, failure.clone());
        let Some(search) = &mut self.search else { return };
        for endpoint in self.endpoints.iter_mut().filter(|endpoint| endpoint.place == place) {
            endpoint.chances = if failure.check.is_proof() { 0 } else { endpoint.chances.saturating_sub(1) };
            if !search.stuck {
                endpoint.due = endpoint.due.min(now + STAGGER / 2);
            }
        }
        search.next_attempt = now;
        // The attempt that got furthest says most about the cause.
        if search.failure.as_ref().is_none_or(|(at, known)| at.is_some() && failure.check > known.check) {
            search.failure = Some((Some(place.address), failure));
        }
        if self.endpoints.iter().all(|endpoint| endpoint.chances == 0) {
            self.give_up(now, out);
        }
    }

    /// Attempts still under way run on, and count if they succeed.
    fn give_up(&mut self, now: Time, out: &mut Outbox) {
        let is_fine = self.is_healthy() && self.verdict == Verdict::Works(Level::Authenticated);
        let Some(search) = &mut self.search else { return };
        if self
            .guide
            .as_ref()
            .is_some_and(|guide| guide.running || (!search.looked_up && !is_fine && guide.may_ask(now)))
        {
            search.stuck = true;
            return;
        }
        self.proving = false;
        let Some(search) = self.search.take().filter(|search| search.goal != Goal::Better) else { return };
        let furthest = self.attempts.iter().min_by_key(|attempt| !attempt.reached);
        let silent = furthest.map(|attempt| (Some(attempt.place.address), silence(attempt.reached)));
        let spoken =
            search.failure.clone().filter(|(at, failure)| at.is_none() || failure.check > Check::Address);
        // While look-ups are pausing, what the last one found wrong is still the cause.
        let earlier = self.failure.take_if(|(at, _)| at.is_none() && !search.looked_up);
        self.failure = earlier.or(spoken).or(silent).or(search.failure).or(self.failure.take());
        if self.verdict != Verdict::Down {
            (self.verdict, self.short_since) = (Verdict::Down, now);
        }
        out.extend(self.link.take().map(|link| Action::Drop(link.id)));
    }
}

fn silence(reached: bool) -> Failure {
    if reached {
        Failure::new(Check::Tls, "it accepted the connection and then gave no answer")
    } else {
        Failure::new(Check::Address, "no answer to a connection attempt")
    }
}
