//! The path of a query: to the cache, or along the route.

use std::net::SocketAddr;
use std::rc::Rc;
use std::time::Duration;

use dotray_policy::insight::Way;
use dotray_policy::machine::{Action, ClearPermit, Destination, Event, Path, Route};
use dotray_policy::status::{Level, State};

use super::client::Travel;
use super::flights::{Flight, Place};
use super::history::Ending;
use super::{Client, Engine, Task, enter};
use crate::transport::clear;
use crate::wire::{Answer, Asker, Delivery, Excuse, Key, Query, Rejection, Reply};

/// How long a query waits for a first verdict.
const CONNECTING_WAIT: Duration = Duration::from_secs(2);
/// How long a client waits before it gets a stale answer (RFC 8767, section 5).
const STALE_WAIT: Duration = Duration::from_millis(1800);
/// Below the ten seconds after which stubs give up, so that they hear why.
pub(crate) const LIFETIME: Duration = Duration::from_secs(8);
/// The machine needs to know that programs are asking, not of each query.
const DEMAND_PAUSE: Duration = Duration::from_millis(200);
/// Each query in the clear has a socket of its own.
const MOST_IN_CLEAR: usize = 256;
/// A query that makes the server hang up is not sent for ever.
pub(super) const MOST_WASTED_SENDS: u8 = 4;

impl Engine {
    /// Takes one message from a client, to travel at `floor` or above. Returns whether it will get a reply.
    pub fn take_message(&mut self, message: &[u8], client: Client, floor: Level) -> bool {
        match Query::parse(message) {
            Ok(query) => self.take_query(query, client, floor, false),
            Err(Rejection::Answer(rcode)) => {
                client.reply(Travel::default(), |out, _| Query::write_rejection(out, message, rcode))
            }
            Err(Rejection::Ignore) => return false,
        }
        true
    }

    /// The query travels at `floor` or above, whatever the profile allows. With `fresh`, the cache is passed over.
    pub fn take_query(&mut self, Query { mut key, asker }: Query, client: Client, floor: Level, fresh: bool) {
        let (counts, floor) = (client.is_program(), floor.max(self.route.floor));
        let destination = match self.expected.iter_mut().find(|(name, _)| name == key.name()) {
            Some((_, seen)) => {
                _ = seen.take().map(|seen| seen.send(()));
                Destination::Nowhere
            }
            None if counts => self.route.names.admit(key.name(), key.kind(), &mut self.recent, self.now),
            // The keys above a name come from where its answer did, whatever routes there are.
            None => Destination::Server,
        };
        let (floor, least) = match destination {
            Destination::Server => (floor, self.route.shown.max(floor)),
            Destination::Detour(_) => {
                key.mark_routed();
                (Level::Clear, Level::Clear)
            }
            local => {
                let answer = if local == Destination::Loopback {
                    Answer::loopback(&key)
                } else {
                    Answer::NO_SUCH_NAME
                };
                client.reply(Travel::default(), |out, udp| {
                    answer.write(out, &key, &asker, Delivery::Aged(0), udp)
                });
                let ending =
                    Ending { way: Way::Local, level: None, rcode: answer.rcode, took: Duration::ZERO };
                self.recorder.count(&key, &ending, self.now);
                return self.note_miss(&key);
            }
        };
        let hash = self.hasher.hash(&key);
        if let Some(hit) =
            self.cache.get(hash, &key, least, self.now.as_secs() as u32).filter(|hit| !hit.stale && !fresh)
        {
            let travel = Travel { level: Some(hit.level), cached: true };
            client
                .reply(travel, |out, udp| hit.answer.write(out, &key, &asker, Delivery::Aged(hit.age), udp));
            let ending = Ending {
                way: Way::Cache,
                level: Some(hit.level),
                rcode: hit.answer.rcode,
                took: Duration::ZERO,
            };
            if counts {
                self.recorder.count(&key, &ending, self.now);
            }
            if hit.refresh
                && !key.is_routed()
                && !self.flights.is_full()
                && matches!(self.route.path, Path::Link(_) | Path::Wait)
            {
                let floor = hit.level.max(Level::Encrypted);
                self.launch(key, hash, floor, None);
            }
            return;
        }
        let refused = match self.flights.find(hash, &key, floor) {
            Some(id) => self.flights.join(id, client, asker).err(),
            None if self.flights.is_full() => Some(client),
            None => return self.launch(key, hash, floor, Some((client, asker))),
        };
        if let Some(client) = refused {
            client.reply(Travel::default(), |out, _| {
                Answer::write_error(out, &key, &asker, Excuse::OVERLOADED)
            });
        }
    }

    fn launch(&mut self, key: Key, hash: u64, floor: Level, first: Option<(Client, Asker)>) {
        let id = self.flights.insert(key, hash, floor, first, self.now);
        self.demand();
        self.dispatch(id);
        if !self.sweeping {
            self.sweeping = true;
            self.alarm.notify_one();
        }
    }

    pub fn is_routed(&self, key: &Key) -> bool {
        matches!(self.route.names.destination(key.name(), key.kind()), Destination::Detour(_))
    }

    pub(super) fn note_miss(&mut self, key: &Key) {
        if let Some(domain) = self.route.names.search_domain(key.name()).filter(|_| !key.is_routed()) {
            self.events.push_back(Event::Missed(domain.clone()));
        }
    }

    fn demand(&mut self) {
        if self.last_demand.is_none_or(|last| self.now >= last + DEMAND_PAUSE) {
            self.last_demand = Some(self.now);
            self.events.push_back(Event::Demand);
        }
    }

    /// Calls back what travels below the new route's level.
    pub(super) fn follow(&mut self, route: Route) {
        self.last_demand = None;
        let in_clear = matches!(route.path, Path::Clear(_));
        let names_changed = route.names != self.route.names;
        if names_changed || route.validate != self.route.validate {
            self.cache.clear();
        }
        for flight in self.flights.iter() {
            if flight.key.is_routed() {
                if names_changed {
                    flight.place = Place::Waiting;
                }
                continue;
            }
            let is_own = flight.first.as_ref().is_some_and(|(client, _)| !client.is_program());
            flight.rerouted = !is_own
                && route.names.destination(flight.key.name(), flight.key.kind()) != Destination::Server;
            if matches!(flight.place, Place::Validating { .. })
                && (route.shown > self.route.shown || route.floor > flight.floor)
            {
                flight.place = Place::Waiting;
            }
            flight.floor = flight.floor.max(route.floor);
            if matches!(flight.place, Place::Clear { .. }) && (!in_clear || flight.floor > Level::Clear) {
                flight.place = Place::Waiting;
            }
        }
        if !matches!(route.path, Path::Blocked(_)) {
            self.clear_pings.clear();
        }
        self.route = route;
        self.recall_from_lower_links();
    }

    pub(super) fn dispatch_waiting(&mut self) {
        for id in self.flights.ids(|flight| matches!(flight.place, Place::Waiting)) {
            self.dispatch(id);
        }
    }

    pub(super) fn dispatch(&mut self, id: u16) {
        let Some(flight) = self.flights.get(id) else { return };
        if flight.key.is_routed() {
            return match self.route.names.destination(flight.key.name(), flight.key.kind()) {
                Destination::Detour(Some(permit)) => {
                    let (permit, key) = (permit.clone(), flight.key.clone());
                    self.send_in_clear(id, key, permit);
                }
                Destination::Detour(None) => {}
                _ => self.fail(id, Excuse::ROUTE_GONE),
            };
        }
        let outcome = match &self.route.path {
            // A sign-in ended, or a route appeared, after it was accepted.
            _ if flight.rerouted => Err(Excuse::ROUTE_GONE),
            _ if flight.wasted_sends >= MOST_WASTED_SENDS => Err(Excuse::NO_ANSWER),
            Path::Blocked(why) => Err(Excuse::blocked(why)),
            Path::Wait => return self.demand(),
            _ if self.route.validate && flight.asks().can_be_validated() => {
                let (key, floor) = (flight.asks().clone(), flight.floor);
                return self.validate(id, key, floor);
            }
            Path::Link(link) => match self.links.iter_mut().find(|known| known.id == *link) {
                Some(link) => link.send(flight, self.now),
                // It has just closed, and the machine is about to hear.
                None => Ok(()),
            },
            Path::Clear(_) if flight.floor > Level::Clear => Err(Excuse::ASKED_UNDER_STRICT),
            Path::Clear(permit) => {
                let (permit, key) = (permit.clone(), flight.asks().clone());
                return self.send_in_clear(id, key, permit);
            }
        };
        if let Err(excuse) = outcome {
            self.fail(id, excuse);
        }
    }

    fn send_in_clear(&mut self, id: u16, key: Key, permit: ClearPermit) {
        if Rc::strong_count(&self.in_clear) > MOST_IN_CLEAR {
            // It goes out when the sweep finds room.
            return;
        }
        let (favourite, counted) = (self.clear_favourite, self.in_clear.clone());
        let exchange = self.spawn(|shared| async move {
            let reply = clear::ask(&permit, &key, favourite).await;
            drop(counted);
            enter(&shared, |engine| engine.take_clear_reply(id, &key, reply, &permit));
        });
        if let Some(flight) = self.flights.get(id) {
            flight.place = Place::Clear { _exchange: exchange };
        }
    }

    fn take_clear_reply(
        &mut self,
        id: u16,
        key: &Key,
        reply: Option<(SocketAddr, Vec<u8>)>,
        permit: &ClearPermit,
    ) {
        match reply.as_ref().and_then(|(resolver, bytes)| Some((resolver, Reply::parse(bytes, key)?))) {
            Some((_, reply)) if key.is_routed() => self.deliver(id, reply, Level::Clear),
            None if key.is_routed() => self.fail(id, Excuse::NO_ANSWER),
            Some((resolver, reply)) => {
                self.clear_favourite = Some(*resolver);
                // An answer says more than a ping that the resolver may ignore.
                self.clear_pings.clear();
                self.finish(id, reply, Level::Clear);
            }
            None => {
                self.fail(id, Excuse::NO_ANSWER);
                if self.clear_pings.iter().all(Task::is_finished) {
                    self.perform(Action::PingClear(permit.clone()));
                }
            }
        }
    }

    pub(super) fn sweep_flights(&mut self) {
        let (now, connecting) = (self.now, self.state == State::Connecting);
        let waits = |flight: &Flight| matches!(flight.place, Place::Waiting);
        let older = |flight: &Flight, age| now >= flight.began + age;
        for id in self.flights.ids(|flight| !flight.offered_stale && older(flight, STALE_WAIT)) {
            self.offer_stale(id);
        }
        for id in self
            .flights
            .ids(|flight| connecting && waits(flight) && older(flight, CONNECTING_WAIT - super::SWEEP * 2))
        {
            self.fail(id, Excuse::NOT_READY);
        }
        for id in self.flights.ids(|flight| older(flight, LIFETIME)) {
            self.fail(id, Excuse::NO_ANSWER);
        }
        self.dispatch_waiting();
    }
}
