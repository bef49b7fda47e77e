//! Work on one query that needs a task: an exchange in the clear, or the further questions of a validation.

use std::cell::Cell;
use std::rc::Rc;

use dotray_policy::machine::ClearPermit;
use dotray_policy::status::Level;
use futures_util::FutureExt;
use tokio::sync::oneshot;

use super::{Client, Driver, Shared, enter};
use crate::core::Handle;
use crate::dnssec::{Fault, Validation};
use crate::lookup::{self, Exchange};
use crate::task::Task;
use crate::transport::clear;
use crate::wire::{Asker, ExtendedError, Key, Query};

/// Asks along the route, at `floor` or above. `lowest` falls to the level of each answer that is used.
pub(super) fn along_route(shared: &Shared, floor: Level, fresh: bool, lowest: Rc<Cell<Level>>) -> Exchange {
    let shared = shared.clone();
    Rc::new(move |key| {
        let (shared, lowest) = (shared.clone(), lowest.clone());
        async move {
            let (query, (sender, reply)) = (Query { key, asker: Asker::OWN }, oneshot::channel());
            enter(&shared, |driver| driver.core.take_query(query, Client::Own(sender), floor, fresh));
            let (bytes, travel) = reply.await.ok()?;
            lowest.set(lowest.get().min(travel.level?));
            Some(bytes)
        }
        .boxed_local()
    })
}

impl Driver {
    /// Asks as a program does under Strict, whatever the profile. A name under a route would be clear, and is not asked.
    pub(super) fn privately(&self) -> Exchange {
        let shared = self.shared.clone();
        Rc::new(move |key| {
            let shared = shared.upgrade();
            async move {
                let (query, (sender, reply)) = (Query { key, asker: Asker::OWN }, oneshot::channel());
                enter(&*shared?, |driver| {
                    if !driver.core.is_routed(&query.key) {
                        driver.core.take_query(query, Client::Control(sender), Level::Authenticated, false);
                    }
                });
                reply.await.ok().map(|(bytes, _)| bytes)
            }
            .boxed_local()
        })
    }

    pub(super) fn ask_in_clear(&mut self, handle: Handle, key: Key, permit: ClearPermit) {
        let shared = self.shared();
        let exchange = async move {
            let reply = clear::ask(&permit, &key).await;
            enter(&shared, |driver| driver.core.take_clear_reply(handle, reply.as_deref()));
        };
        self.jobs.insert(handle, Task::spawn(exchange));
    }

    pub(super) fn validate(&mut self, handle: Handle, key: Key, floor: Level) {
        let (shared, anchors) = (self.shared(), self.anchors.clone());
        let work = async move {
            let level = Rc::new(Cell::new(Level::Authenticated));
            let attempt = async |fresh| {
                let validation =
                    Validation::new(anchors.clone(), along_route(&shared, floor, fresh, level.clone()));
                let question = lookup::decode(&key).ok_or(Fault::NoAnswer)?;
                match validation.resolve(&question).await {
                    Ok(validated) => validated.into_bytes(&key, question).ok_or(Fault::NoAnswer),
                    Err(fault) => validation.refusal(&question).ok_or(fault),
                }
            };
            // Keys are cached before they are checked, and one bad reply must not spoil a zone for its whole TTL.
            let outcome = match attempt(false).await {
                Err(Fault::Bogus(_) | Fault::NoKeys) => attempt(true).await,
                other => other,
            };
            let outcome = outcome.as_deref().map_err(|fault| match fault {
                Fault::NoAnswer => ExtendedError::NO_ANSWER,
                Fault::NoKeys => ExtendedError::NO_KEYS,
                Fault::Bogus(why) => ExtendedError::bogus(why),
            });
            enter(&shared, |driver| driver.core.take_validated(handle, outcome, level.get()));
        };
        self.jobs.insert(handle, Task::spawn(work));
    }
}
