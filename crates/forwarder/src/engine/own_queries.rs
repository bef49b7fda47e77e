//! Queries that the engine makes for itself: to find servers, and to validate answers.

use std::cell::Cell;
use std::net::SocketAddr;
use std::rc::Rc;

use dotray_policy::machine::{ClearPermit, Dial, Event, Failure, UpstreamId};
use dotray_policy::settings::Server;
use dotray_policy::status::Level;
use futures_util::FutureExt;
use tokio::sync::oneshot;

use super::flights::Place;
use super::{Client, Engine, Shared, enter};
use crate::discovery::{self, Found};
use crate::dnssec::{Exchange, Fault, Validation};
use crate::transport::clear;
use crate::wire::{Asker, Excuse, Key, Query, Reply};
use crate::{lookup, state_file};

/// Each validation holds keys and decoded messages.
const MOST_VALIDATIONS: usize = 128;

/// Asks along the route, at `floor` or above. `lowest` falls to the level of each answer that is used.
fn along_route(shared: &Shared, floor: Level, fresh: bool, lowest: Rc<Cell<Level>>) -> Exchange {
    let shared = shared.clone();
    Rc::new(move |key| {
        let (shared, lowest) = (shared.clone(), lowest.clone());
        async move {
            let (sender, reply) = oneshot::channel();
            enter(&shared, |engine| {
                engine.take_query(Query { key, asker: Asker::OWN }, Client::Own(sender), floor, fresh)
            });
            let (bytes, travel) = reply.await.ok()?;
            lowest.set(lowest.get().min(travel.level?));
            Some(bytes)
        }
        .boxed_local()
    })
}

/// Keeps count of the questions that have had no reply.
fn counting(exchange: Exchange, unanswered: Rc<Cell<usize>>) -> Exchange {
    Rc::new(move |key| {
        let unanswered = unanswered.clone();
        unanswered.update(|count| count + 1);
        exchange(key)
            .inspect(move |reply| unanswered.update(|count| count - usize::from(reply.is_some())))
            .boxed_local()
    })
}

impl Engine {
    /// In the clear with a permit, and else only through a server that authenticates.
    /// Also says whether some question got no reply.
    pub fn find(
        &self,
        shared: &Shared,
        server: Server,
        permit: Option<ClearPermit>,
    ) -> impl Future<Output = (Result<Found, Failure>, bool)> + use<> {
        let exchange = permit.map_or_else(
            || along_route(shared, Level::Authenticated, true, Rc::new(Level::Clear.into())),
            clear::exchanges,
        );
        let unanswered = Rc::new(Cell::new(0_usize));
        let validation = Validation::new(self.anchors.clone(), counting(exchange, unanswered.clone()));
        async move { (discovery::find(&server, &validation).await, unanswered.get() > 0) }
    }

    pub fn permit_to_find_server(&self) -> Option<ClearPermit> {
        self.machine.permit_to_find_server()
    }

    pub(super) fn discover(
        &mut self,
        upstream: UpstreamId,
        server: Server,
        permit: Option<ClearPermit>,
        recall: bool,
    ) {
        let (name, by_name) = (server.label(), server.addresses.is_empty());
        let remembered = || state_file::load().ok()?.addresses.remove(&name);
        let recalled = (recall && by_name && !server.dane)
            .then(remembered)
            .flatten()
            .filter(|addresses| addresses.iter().all(|address| address.port() != 53));
        let task = self.spawn(|shared| {
            let finding = self.find(&shared, server, permit);
            async move {
                let (found, unanswered) = match recalled {
                    Some(addresses) => (Ok(Found::recalled(addresses)), false),
                    None => finding.await,
                };

                enter(&shared, |engine| {
                    let directions = found.clone().map(|found| found.directions);
                    if let Ok(found) = found {
                        engine
                            .unproven
                            .extend(by_name.then(|| (upstream, (name, found.directions.addresses.clone()))));
                        engine.sessions.learn(upstream, found);
                    }
                    engine.events.push_back(Event::Discovered { upstream, found: directions, unanswered });
                });
            }
        });
        self.look_ups.insert(upstream, task);
    }

    /// Addresses are kept for the next run only once the server has proved itself at one of them.
    pub fn remember_addresses(&mut self, dial: &Dial) {
        let is_among = |(_, addresses): &(String, Vec<SocketAddr>)| {
            addresses.iter().any(|address| address.ip() == dial.place.address.ip())
        };
        if self.unproven.get(&dial.upstream).is_some_and(is_among) {
            _ = state_file::update(|state| state.addresses.extend(self.unproven.remove(&dial.upstream)));
        }
    }

    pub(super) fn ask_designations(&mut self, upstream: UpstreamId, permit: ClearPermit) {
        let task = self.spawn(|shared| async move {
            let found = discovery::designation::ask(&permit).await;
            super::report(&shared, Event::Discovered { upstream, found, unanswered: false });
        });
        self.look_ups.insert(upstream, task);
    }

    /// Fetches the flight's answer with its signatures, and the keys above it, all at the flight's own floor.
    pub(super) fn validate(&mut self, id: u16, key: Key, floor: Level) {
        if Rc::strong_count(&self.validations) > MOST_VALIDATIONS {
            return;
        }
        let (anchors, counted, level) =
            (self.anchors.clone(), self.validations.clone(), Rc::new(Cell::new(Level::Authenticated)));
        let task = self.spawn(|shared| async move {
            let attempt = async |fresh| {
                let validation =
                    Validation::new(anchors.clone(), along_route(&shared, floor, fresh, level.clone()));
                let question = lookup::decode(&key).ok_or(Fault::NoAnswer)?;
                validation.resolve(&question).await?.into_bytes(&key, question).ok_or(Fault::NoAnswer)
            };
            // Keys are cached before they are checked, and one bad reply must not spoil a zone for its whole TTL.
            let outcome = match attempt(false).await {
                Err(Fault::Bogus(_) | Fault::NoKeys) => attempt(true).await,
                other => other,
            };
            drop(counted);
            enter(&shared, |engine| match outcome.as_ref().map(|bytes| Reply::parse(bytes, &key)) {
                Ok(Some(reply)) => engine.finish(id, Reply { validated: true, ..reply }, level.get()),
                Ok(None) | Err(Fault::NoAnswer) => engine.fail(id, Excuse::NO_ANSWER),
                Err(Fault::NoKeys) => engine.fail(id, Excuse::NO_KEYS),
                Err(Fault::Bogus(why)) => engine.fail(id, Excuse::bogus(why)),
            });
        });
        if let Some(flight) = self.flights.get(id) {
            flight.place = Place::Validating { _work: task };
        }
    }
}
