//! The way back: an answer, a stale one or an error, to every client of a query.

use dotray_policy::insight::Way;
use dotray_policy::settings::Signs;
use dotray_policy::status::Level;
use dotray_policy::why::Verdict;

use super::cache::Terms;
use super::history::Ending;
use super::in_flight::{Dns64, Handle, Pending, Stage};
use super::{Alias, Client, Core, Travel, aliases, dns64};
use crate::wire::{Answer, Delivery, ExtendedError, Key, Reply, rcode};

/// How many seconds a failed validation is remembered (RFC 9520, section 3.2).
const FAILURE_LIFETIME: u32 = 5;
/// The same for a server's failure, which is more likely to pass. A stub that asks again after 5 s must get through.
const SERVER_FAILURE_LIFETIME: u32 = 3;
/// For a filter's answer that names no lifetime, as Quad9's does not.
const FILTERED_LIFETIME: u32 = 1;

impl<C: Client> Core<C> {
    pub(super) fn finish(&mut self, handle: Handle, reply: Reply<'_>, level: Level) {
        let Some(query) = self.in_flight.get_mut(handle) else { return };
        let sorted =
            aliases::in_order(&reply.answer, query.asks()).filter(|_| !query.is_own()).unwrap_or_default();
        let reply =
            Reply { validated: reply.validated, ..Reply::parse(&sorted, query.asks()).unwrap_or(reply) };
        let names = self.outer_names.as_ref().unwrap_or(&self.route.names);
        if query.dns64.is_none()
            && !query.is_own()
            && query.crossings > 0
            && let Some(alias) = Alias::find(names, &query.key, &reply.answer, level)
        {
            return self.follow_alias(handle, alias);
        }
        if query.dns64.is_some()
            && names.has_routes()
            && aliases::leads_to_block(names, &reply.answer, query.asks())
        {
            return self.fail(handle, ExtendedError::ON_OWN_LIST);
        }
        match (query.dns64.take(), self.route.nat64) {
            (None, Some(_)) if dns64::applies_to(&query.key) => {
                let cleaned = dns64::without_mapped(&reply.answer, &query.key).unwrap_or_default();
                let reply = Reply {
                    validated: reply.validated,
                    ..Reply::parse(&cleaned, &query.key).unwrap_or(reply)
                };
                let Some(lifetime) = dns64::leaves_room(&reply) else {
                    return self.deliver(handle, reply, level);
                };
                let key = query.key.with_kind(dns64::TYPE_A);
                let (is_authentic, was_error) =
                    (reply.answer.is_authentic(), reply.answer.rcode != rcode::NO_ERROR);
                query.dns64 = Some(Box::new(Dns64 { key, level, lifetime, is_authentic, was_error }));
                self.start_over(handle);
            }
            (None, _) => self.deliver(handle, reply, level),
            (Some(first), Some(prefix)) if first.level >= query.floor.max(self.route.shown) => {
                let made = dns64::synthesise(&reply.answer, &first, prefix).unwrap_or_default();
                match Reply::parse(&made, &query.key).filter(|made| made.answered || !first.was_error) {
                    Some(made) => self.deliver(
                        handle,
                        Reply { validated: reply.validated, ..made },
                        level.min(first.level),
                    ),
                    None => self.fail(handle, ExtendedError::NO_ANSWER),
                }
            }
            // The network or the level changed between the two questions.
            (Some(_), _) => self.start_over(handle),
        }
    }

    /// Silence on AAAA counts as a failure, after which addresses are made up (RFC 6147, section 5.1.3). Returns
    /// whether the query goes on.
    pub(super) fn turn_to_ipv4(&mut self, handle: Handle) -> bool {
        let is_ignored = |query: &&mut Pending<C>| {
            query.dns64.is_none()
                && dns64::applies_to(&query.key)
                && matches!(query.stage, Stage::Sent { .. })
        };
        let Some(query) = self.route.nat64.and(self.in_flight.get_mut(handle)).filter(is_ignored) else {
            return false;
        };
        query.dns64 = Some(Box::new(Dns64 {
            key: query.key.with_kind(dns64::TYPE_A),
            level: self.route.shown.max(query.floor),
            lifetime: dns64::USUAL_LIFETIME,
            is_authentic: false,
            was_error: true,
        }));
        self.start_over(handle);
        true
    }

    pub(super) fn start_over(&mut self, handle: Handle) {
        self.recall(handle);
        let handle = self.in_flight.renew(handle);
        self.dispatch(handle);
    }

    fn land(&mut self, handle: Handle) -> Option<Pending<C>> {
        let query = self.in_flight.remove(handle)?;
        self.end_job(handle, query.stage);
        Some(query)
    }

    pub(super) fn deliver(&mut self, handle: Handle, mut reply: Reply<'_>, level: Level) {
        if reply.says_unreachable() {
            self.offer_stale(handle);
        }
        let Some(query) = self.land(handle) else { return };
        let (is_trusted, is_routed) = (level == Level::Authenticated, query.key.is_routed());
        if !is_trusted && !reply.validated {
            reply.distrust();
        }
        let verdict = self.judge(&reply.answer, &query.key);
        if self.is_unfiltered_server && !query.is_own() {
            self.allowed_aliases.learn(&reply.answer, &query.key, self.seconds());
        }
        if verdict == Verdict::NotFound {
            self.note_miss(&query.key);
        }
        let is_suspect = !is_trusted && if is_routed { self.behind_portal } else { self.route.suspect };
        let delivery = if is_suspect { Delivery::Once } else { Delivery::Aged(0) };
        // Validation may have been turned on while it was under way.
        let is_unchecked =
            self.route.validate && !reply.validated && !is_routed && query.key.can_be_validated();
        // A bad signature has no lifetime, so it only takes the older answer away.
        let is_filtered = matches!(verdict, Verdict::Filtered | Verdict::BlockedHere);
        let lifetime =
            reply.lifetime.max(if is_filtered && !reply.truncated { FILTERED_LIFETIME } else { 0 });
        if verdict != Verdict::Failed && !is_unchecked && !is_suspect {
            self.cache.put(
                query.hash,
                &query.key,
                &reply.answer,
                Terms { lifetime, level, verdict },
                self.seconds(),
            );
            self.failures.remove(query.hash, &query.key);
        }
        if reply.answer.rcode == rcode::SERVER_FAILURE && !is_suspect {
            let given = reply.answer.extended_error;
            let extended_error = if given.is_empty() { &ExtendedError::CACHED } else { given };
            self.failures.put(
                query.hash,
                &query.key,
                &Answer { extended_error, ..reply.answer },
                Terms { lifetime: SERVER_FAILURE_LIFETIME, level, verdict },
                self.seconds(),
            );
        }
        let travel = Travel { level: Some(level), cached: false, verdict };
        let ending = Ending {
            way: if is_routed { Way::Route } else { Way::Server },
            travel,
            answer: reply.answer,
            took: self.now.time.saturating_sub(query.began),
        };
        for (client, asker) in query.first.into_iter().chain(query.joiners) {
            if client.is_program() {
                self.recorder.count(&query.key, &ending, self.now);
            }
            client.reply(travel, |out, udp| reply.answer.write(out, &query.key, &asker, delivery, udp));
        }
    }

    fn judge(&self, answer: &Answer<'_>, key: &Key) -> Verdict {
        let names = self.outer_names.as_ref().unwrap_or(&self.route.names);
        match answer.verdict(if key.is_routed() { Signs::usual() } else { self.signs }) {
            Verdict::Filtered if names.has_routes() && aliases::leads_to_block(names, answer, key) => {
                Verdict::BlockedHere
            }
            verdict => verdict,
        }
    }

    pub(super) fn fail(&mut self, handle: Handle, error: ExtendedError) {
        if !error.is_bogus() {
            self.offer_stale(handle);
        }
        let Some(query) = self.land(handle) else { return };
        if error.is_bogus() {
            let (data, level, seconds) = (error.data(), self.route.shown, self.seconds());
            let lifetime =
                if self.route.suspect && level < Level::Authenticated { 0 } else { FAILURE_LIFETIME };
            let terms = Terms { lifetime, level, verdict: Verdict::Bogus };
            self.cache.put(query.hash, &query.key, &Answer::failure(&data), terms, seconds);
        }
        let travel = Travel { verdict: error.verdict(), ..Travel::default() };
        let ending = Ending {
            way: Way::Failed,
            travel,
            answer: Answer::failure(&[]),
            took: self.now.time.saturating_sub(query.began),
        };
        let is_stood_in_for =
            !error.is_bogus() && self.route.names.must_have_address(query.key.name(), query.key.kind());
        for (client, asker) in query.first.into_iter().chain(query.joiners) {
            if client.is_program() {
                self.recorder.count(&query.key, &ending, self.now);
            }
            client.reply(travel, |out, udp| {
                if is_stood_in_for {
                    Answer::UNREACHABLE.write(out, &query.key, &asker, Delivery::Once, udp);
                } else {
                    Answer::write_error(out, &query.key, &asker, error);
                }
            });
        }
    }

    /// Answers the query's clients from the cache, if it holds anything.
    pub(super) fn offer_stale(&mut self, handle: Handle) {
        let seconds = self.seconds();
        let Some(query) = self.in_flight.get_mut(handle) else { return };
        query.offered_stale = true;
        if query.is_own() {
            return;
        }
        let least = if query.key.is_routed() { Level::Clear } else { self.route.shown.max(query.floor) };
        let key = query.key.clone();
        let Some(hit) = self.cache.get(query.hash, &key, least, seconds) else { return };
        let delivery = if hit.stale { Delivery::Stale } else { Delivery::Aged(hit.age) };
        let travel = Travel { level: Some(hit.level), cached: true, verdict: hit.verdict };
        let ending = Ending {
            way: Way::Cache,
            travel,
            answer: hit.answer,
            took: self.now.time.saturating_sub(query.began),
        };
        for (client, asker) in self.in_flight.take_clients(handle) {
            self.recorder.count(&key, &ending, self.now);
            client.reply(travel, |out, udp| hit.answer.write(out, &key, &asker, delivery, udp));
        }
    }
}
