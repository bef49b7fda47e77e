//! One server: what is known of it, and its connection.

mod search;

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::time::Duration;

pub(super) use search::Goal;
use search::{Attempt, Search};

use super::guide::Guide;
use super::places::{designated_places, places};
use super::{Action, Directions, Failure, Greeting, LinkId, Outbox, Place, Time, UpstreamId};
use crate::settings::Server;
use crate::status::{Level, Transport};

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
    pub greeting: Option<(Place, Greeting)>,
    pub failure: Option<(Option<SocketAddr>, Failure)>,
    /// Why each transport that is not in use failed.
    pub refusals: BTreeMap<Transport, Failure>,
    /// Since when it has offered less than it should.
    pub short_since: Time,
    pub last_search: Time,
    /// It is unproven where it answered first, and its other addresses and transports are still being tried.
    pub proving: bool,
    /// Absent if the settings say all there is to know.
    pub guide: Option<Guide>,
    endpoints: Vec<Endpoint>,
    /// Where it has proved itself before. A resolver that lies about its name cannot take these away.
    proven: Vec<Place>,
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
    place: Place,
    due: Time,
    last_tried: Time,
    /// Failures that this search still allows it.
    chances: u8,
}

impl Endpoint {
    fn new(place: Place) -> Self {
        Self { place, due: Time::ZERO, last_tried: Time::ZERO, chances: 0 }
    }
}

impl Upstream {
    pub fn new(server: Server, places: Vec<Place>, configured: bool, out: &mut Outbox) -> Self {
        Self {
            id: UpstreamId(out.number()),
            guide: (server.dane || server.addresses.is_empty()).then(Guide::default),
            server,
            configured,
            verdict: Verdict::Unknown,
            link: None,
            greeting: None,
            failure: None,
            refusals: BTreeMap::new(),
            short_since: Time::ZERO,
            last_search: Time::ZERO,
            proving: false,
            endpoints: places.into_iter().map(Endpoint::new).collect(),
            proven: Vec::new(),
            attempts: Vec::new(),
            search: None,
            doubted: false,
            stalls: 0,
        }
    }

    /// Tries this transport first.
    pub fn favour(&mut self, transport: Transport) {
        self.endpoints.sort_by_key(|endpoint| endpoint.place.transport != transport);
    }

    /// The most it could offer.
    pub fn best(&self) -> Level {
        if self.server.is_provable() { Level::Authenticated } else { Level::Encrypted }
    }

    fn rank(&self, transport: Transport) -> usize {
        self.server.transports.iter().position(|&known| known == transport).unwrap_or(0)
    }

    /// Whether it works, but unproven or on a transport that is not its first.
    pub fn could_do_better(&self) -> bool {
        let on_fallback = self.greeting.as_ref().is_some_and(|(place, _)| self.rank(place.transport) > 0);
        matches!(self.verdict, Verdict::Works(level) if level < self.best() || (level == Level::Authenticated && on_fallback))
    }

    pub fn label(&self) -> String {
        let place = self
            .greeting
            .as_ref()
            .map(|(place, _)| place)
            .or(self.endpoints.first().map(|first| &first.place));
        match place.filter(|_| !self.configured) {
            Some(Place { designation: Some(named), .. }) => named.server.label(),
            Some(place) => place.address.ip().to_string(),
            None => self.server.label(),
        }
    }

    pub fn owns(&self, link: LinkId) -> bool {
        self.link.is_some_and(|own| own.id == link) || self.attempts.iter().any(|attempt| attempt.id == link)
    }

    pub fn is_healthy(&self) -> bool {
        self.link.is_some_and(|link| !link.quiet)
    }

    fn round_trip(&self) -> Option<Duration> {
        self.greeting.as_ref().map(|(_, greeting)| greeting.round_trip)
    }

    /// Whether it cannot be dialled before a look-up.
    pub fn is_lost(&self, now: Time) -> bool {
        self.guide
            .as_ref()
            .is_some_and(|guide| self.endpoints.is_empty() || (self.server.dane && !guide.is_fresh(now)))
    }

    pub fn discovered(&mut self, found: Result<Directions, Failure>, now: Time, out: &mut Outbox) {
        let was_lost = self.is_lost(now);
        let Some(guide) = &mut self.guide else { return };
        guide.ended(found.as_ref().ok().map(|directions| directions.lifetime), now);
        let known: Vec<Place> = self.endpoints.iter().map(|endpoint| endpoint.place.clone()).collect();
        let wanted = match &found {
            Ok(found) if self.configured => {
                let fresh = places(&self.server, &found.addresses, None);
                if found.lifetime.is_zero() {
                    self.proven.clone_from(&fresh);
                }
                fresh
                    .iter()
                    .chain(self.proven.iter().filter(|place| !fresh.contains(place)))
                    .cloned()
                    .collect()
            }
            Ok(found) => designated_places(&found.designations)
                .into_iter()
                .filter(|place| !known.contains(place))
                .chain(known.clone())
                .collect(),
            Err(_) => known.clone(),
        };
        let is_news = wanted.iter().any(|place| !known.contains(place));
        if is_news || wanted.len() != known.len() {
            self.endpoints = wanted.into_iter().map(Endpoint::new).collect();
        }
        if found.is_ok() && self.is_healthy() && !self.could_do_better() {
            self.guide.iter_mut().for_each(Guide::forget_failures);
        }
        self.resume_search(
            found.err().filter(|_| self.configured),
            is_news || was_lost || self.server.dane,
            now,
            out,
        );
    }

    pub fn quiet(&mut self, link: LinkId, ever_answered: bool, now: Time) {
        let Some(own) = self.link.as_mut().filter(|own| own.id == link) else { return };
        own.quiet = true;
        self.doubted |= !ever_answered;
        self.seek(Goal::Link, now);
        self.give_way(now);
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
        self.guide.iter_mut().for_each(Guide::forget_failures);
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
