//! The way back: an answer, a stale one or an error, to every client of a flight.

use dotray_policy::insight::Way;
use dotray_policy::status::Level;

use super::Engine;
use super::client::Travel;
use super::flights::{Dns64, Place};
use super::history::Ending;
use crate::dns64;
use crate::wire::{Answer, Delivery, Excuse, Reply, rcode};

impl Engine {
    pub(super) fn finish(&mut self, id: u16, reply: Reply<'_>, level: Level) {
        let Some(flight) = self.flights.get(id) else { return };
        flight.place = Place::Waiting;
        let lacks_aaaa =
            flight.key.kind() == dns64::TYPE_AAAA && reply.answer.rcode == rcode::NO_ERROR && !reply.answered;
        match (flight.dns64.take(), self.route.nat64) {
            (None, Some(_)) if lacks_aaaa && !flight.key.is_unchecked() => {
                let key = flight.key.with_kind(dns64::TYPE_A);
                flight.dns64 = Some(Box::new(Dns64 { key, level, lifetime: reply.lifetime }));
                self.dispatch(id);
            }
            (None, _) => self.deliver(id, reply, level),
            (Some(first), Some(prefix)) if first.level >= flight.floor.max(self.route.shown) => {
                let made =
                    dns64::synthesise(&reply.answer, &first.key, prefix, first.lifetime).unwrap_or_default();
                match Reply::parse(&made, &flight.key) {
                    Some(made) => {
                        self.deliver(id, Reply { validated: reply.validated, ..made }, level.min(first.level))
                    }
                    None => self.fail(id, Excuse::NO_ANSWER),
                }
            }
            // The network or the level changed between the two questions.
            (Some(_), _) => self.dispatch(id),
        }
    }

    pub(super) fn deliver(&mut self, id: u16, mut reply: Reply<'_>, level: Level) {
        if reply.answer.rcode == rcode::SERVER_FAILURE && reply.answer.excuse.is_empty() {
            // With an Extended DNS Error the server has a reason, such as a bogus signature, and that must get through.
            self.offer_stale(id);
        }
        let Some(flight) = self.flights.remove(id) else { return };
        let trusted = level == Level::Authenticated;
        if !trusted && !reply.validated {
            reply.distrust();
        }
        if reply.answer.rcode == rcode::NO_SUCH_NAME {
            self.note_miss(&flight.key);
        }
        let suspect = if flight.key.is_routed() { self.behind_portal } else { self.route.suspect };
        let delivery = if suspect && !trusted { Delivery::Once } else { Delivery::Aged(0) };
        // Validation may have been turned on while it was under way.
        let is_unchecked = self.route.validate
            && !reply.validated
            && !flight.key.is_routed()
            && flight.key.can_be_validated();
        if !is_unchecked
            && matches!(
                (delivery, reply.answer.rcode),
                (Delivery::Aged(_), rcode::NO_ERROR | rcode::NO_SUCH_NAME)
            )
        {
            self.cache.put(
                flight.hash,
                &flight.key,
                &reply.answer,
                reply.lifetime,
                level,
                self.now.as_secs() as u32,
            );
        }
        let way = if flight.key.is_routed() { Way::Route } else { Way::Server };
        let ending = Ending {
            way,
            level: Some(level),
            rcode: reply.answer.rcode,
            took: self.now.saturating_sub(flight.began),
        };
        for (client, asker) in flight.first.into_iter().chain(flight.joiners) {
            if client.is_program() {
                self.recorder.count(&flight.key, &ending, self.now);
            }
            let travel = Travel { level: Some(level), cached: false };
            client.reply(travel, |out, udp| reply.answer.write(out, &flight.key, &asker, delivery, udp));
        }
    }

    pub(super) fn fail(&mut self, id: u16, excuse: Excuse) {
        if !excuse.is_bogus() {
            self.offer_stale(id);
        }
        let Some(flight) = self.flights.remove(id) else { return };
        if let Place::Link(link) = flight.place {
            self.abandon(link, flight.stalled);
        }
        let ending = Ending {
            way: Way::Failed,
            level: None,
            rcode: rcode::SERVER_FAILURE,
            took: self.now.saturating_sub(flight.began),
        };
        for (client, asker) in flight.first.into_iter().chain(flight.joiners) {
            if client.is_program() {
                self.recorder.count(&flight.key, &ending, self.now);
            }
            client.reply(Travel::default(), |out, _| Answer::write_error(out, &flight.key, &asker, excuse));
        }
    }

    /// Answers the flight's clients from the cache, if it holds anything.
    pub(super) fn offer_stale(&mut self, id: u16) {
        let Some(flight) = self.flights.get(id) else { return };
        flight.offered_stale = true;
        let least = if flight.key.is_routed() { Level::Clear } else { self.route.shown.max(flight.floor) };
        if flight.first.as_ref().is_some_and(|(client, _)| !client.is_program()) {
            return;
        }
        let key = flight.key.clone();
        let Some(hit) = self.cache.get(flight.hash, &key, least, self.now.as_secs() as u32) else { return };
        let delivery = if hit.stale { Delivery::Stale } else { Delivery::Aged(hit.age) };
        let ending = Ending {
            way: Way::Cache,
            level: Some(hit.level),
            rcode: hit.answer.rcode,
            took: self.now.saturating_sub(flight.began),
        };
        for (client, asker) in self.flights.take_clients(id) {
            self.recorder.count(&key, &ending, self.now);
            let travel = Travel { level: Some(hit.level), cached: true };
            client.reply(travel, |out, udp| hit.answer.write(out, &key, &asker, delivery, udp));
        }
    }
}
