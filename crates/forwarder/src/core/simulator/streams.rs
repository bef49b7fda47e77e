//! What HTTP/2 and QUIC add to a connection: a limit of streams, resets, an idle time-out, and HTTP's GOAWAY.

use std::collections::BTreeSet;
use std::time::Duration;

use dotray_policy::machine::{ConnectionId, Time};
use rand::RngExt;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;

use super::ms;
use super::quic::QuicRules;
use super::servers::{Kind, Role, read_name};
use super::tcp::Segment;
use super::world::{Setup, Step, World};
use crate::wire::{Query, Reply};

#[derive(Clone, Copy, Debug)]
pub struct StreamRules {
    pub limit: usize,
    /// After so many requests the server says GOAWAY.
    pub requests: usize,
    pub idle: Duration,
    /// The share of programs' names whose first stream is reset.
    pub resets: f64,
    /// Absent for HTTP/2.
    pub quic: Option<QuicRules>,
}

impl StreamRules {
    pub const USUAL: Self =
        Self { limit: 128, requests: usize::MAX, idle: Duration::from_secs(600), resets: 0.0, quic: None };

    pub fn random(dice: &mut StdRng) -> Self {
        Self {
            limit: *[32, 128].choose(dice).unwrap(),
            requests: *[100, 1000].choose(dice).unwrap(),
            quic: dice
                .random_bool(0.5)
                .then(|| QuicRules { retry: dice.random(), batch: dice.random_range(0..=4) }),
            ..Self::USUAL
        }
    }
}

/// The server's side.
#[derive(Default)]
pub struct StreamState {
    open: BTreeSet<u16>,
    most_open: usize,
    taken: usize,
    last_used: Time,
}

impl World {
    /// Returns whether the server works on this question.
    pub fn take_stream(&mut self, id: ConnectionId, message: &[u8]) -> bool {
        let (Some(rules), Some(pipe)) = (self.setup.streams, self.pipes.get_mut(&id)) else { return true };
        let (state, dns_id) = (&mut pipe.streams_state, Reply::id(message).unwrap());
        if state.taken >= rules.requests && rules.quic.is_none() {
            self.send(id, false, Segment::GoAway(dns_id));
            return false;
        }
        state.taken += 1;
        state.last_used = self.now;
        let name = read_name(&Query::parse(message).unwrap().key);
        if let Some((number, _)) = name.filter(|&(number, _)| self.judge.look_ups[number].seen.is_empty())
            && self.dice.random_bool(rules.resets)
        {
            self.judge.seen(number, 0, self.now);
            self.send(id, false, Segment::StreamReset(dns_id));
            self.grant_stream(id, dns_id);
            return false;
        }
        state.open.insert(dns_id);
        state.most_open = state.most_open.max(state.open.len());
        true
    }

    pub fn end_stream(&mut self, id: ConnectionId, dns_id: u16) {
        if let Some(pipe) = self.pipes.get_mut(&id) {
            pipe.streams_state.open.remove(&dns_id);
        }
        self.grant_stream(id, dns_id);
    }

    /// Nothing is sent on a stream that has been ended.
    pub fn respond(&mut self, id: ConnectionId, segment: Segment) {
        let (Some(rules), Some(pipe)) = (self.setup.streams, self.pipes.get_mut(&id)) else {
            return self.send(id, false, segment);
        };
        let state = &mut pipe.streams_state;
        match &segment {
            Segment::IdleSince(time) if state.last_used == *time && state.open.is_empty() => {
                match rules.quic {
                    // Both sides have agreed on the time, so no packet says so.
                    Some(_) => self.core.disconnected(id, None),
                    None => self.send(id, false, Segment::Reset),
                }
            }
            Segment::IdleSince(_) => {}
            Segment::Dns(reply) if !state.open.remove(&Reply::id(reply).unwrap()) => {}
            _ => {
                state.last_used = self.now;
                self.at(self.now + rules.idle, Step::Respond(id, Segment::IdleSince(self.now)));
                if let Segment::Dns(reply) = &segment {
                    self.grant_stream(id, Reply::id(reply).unwrap());
                }
                self.send(id, false, segment);
            }
        }
    }

    pub fn with(rules: StreamRules) -> Self {
        let mut world = Self::new(Setup { streams: Some(rules), round_trip: ms(100), ..Setup::USUAL });
        world.judge.is_all_up = true;
        world
    }

    fn open_streams(&self) -> usize {
        self.pipes.values().map(|pipe| pipe.streams_state.open.len()).sum()
    }
}

#[test]
fn beside_a_burst_of_slow_names_an_ordinary_one_takes_under_half_a_second() {
    let quic = |batch| Some(QuicRules { retry: true, batch });
    for (limit, quic) in
        [(8, None), (128, None), (8, quic(0)), (128, quic(0)), (128, quic(16)), (100, quic(12))]
    {
        let mut world = World::with(StreamRules { limit, quic, ..StreamRules::USUAL });
        world.judge.is_all_up = false;
        (0..1000).for_each(|_| _ = world.ask(Kind::Stuck));
        let mut ordinary = Vec::new();
        for _ in 0..30 {
            world.pass(ms(10));
            ordinary.push(world.ask(Kind::Plain));
            world.pass(ms(290));
        }
        world.await_replies();
        for look_up in ordinary.into_iter().map(|number| &world.judge.look_ups[number]) {
            assert!(look_up.is_private() && look_up.wait() < ms(500), "{limit}, {quic:?}: {look_up:?}");
        }
        world.pass(ms(200));
        assert!(world.pipes.values().all(|pipe| pipe.streams_state.most_open <= limit));
        assert_eq!(
            (world.open_streams(), world.dials.len()),
            (0, 1),
            "a query that has ended frees its stream"
        );
    }
}

#[test]
fn after_goaway_the_streams_that_were_taken_finish_and_the_rest_move_on() {
    let mut world = World::with(StreamRules { requests: 100, ..StreamRules::USUAL });
    let slow = world.ask(Kind::Stuck);
    (0..450).for_each(|_| _ = world.ask(Kind::Plain));
    world.await_replies();
    assert_eq!(world.judge.violations, [""; 0]);
    assert!(world.judge.look_ups[slow].wait() < ms(5200), "its first stream has brought the answer");
}

#[test]
fn goaway_from_a_slow_server_fails_no_look_up_whenever_it_comes() {
    for used in 60..100 {
        let mut world = World::with(StreamRules { requests: 100, ..StreamRules::USUAL });
        (0..used).for_each(|_| _ = world.ask(Kind::Plain));
        world.await_replies();
        world.roles = [Role::Slow(ms(4000)); 4];
        for _ in 0..8 {
            world.ask(Kind::Plain);
            world.pass(ms(500));
        }
        world.await_replies();
        assert_eq!(world.judge.violations, [""; 0], "after {used} requests");
    }
}

#[test]
fn neither_resets_nor_a_short_idle_time_fail_a_look_up_or_raise_an_alarm() {
    for quic in [None, Some(QuicRules { retry: true, batch: 16 })] {
        let mut world = World::with(StreamRules { resets: 0.3, idle: ms(1000), quic, ..StreamRules::USUAL });
        world.browse(ms(60_000));
        world.await_replies();
        assert_eq!(world.judge.violations, [""; 0]);
        assert!(world.dials.len() > 5 && world.judge.look_ups.iter().any(|look_up| look_up.seen.len() > 1));
    }
}
