//! The servers in order of preference: which one queries use, and which are tried meanwhile.

use std::net::SocketAddr;
use std::time::Duration;

use super::upstream::{Goal, Upstream, Verdict};
use super::{Network, Outbox, Time, UpstreamId};
use crate::settings::{Profile, Server, Settings, TlsAddress};
use crate::status::Level;

const URGENT_RETRY: Duration = Duration::from_millis(500);
const CALM_RETRY: Duration = Duration::from_secs(2);
const SLOWEST_RETRY: Duration = Duration::from_secs(60);
/// How long a network's resolver that has never spoken TLS is left alone (RFC 7858, section 3.1).
const NO_TLS_MEMORY: Duration = Duration::from_secs(3600);
/// A stub asks again within this time, so queries count as failing for as long.
const DEMAND_MEMORY: Duration = Duration::from_secs(6);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Choice {
    /// A server that could be the best has no verdict yet.
    Undecided,
    Use {
        index: usize,
        level: Level,
    },
    /// No server that the profile allows speaks TLS.
    Exhausted,
}

/// What makes retries more or less pressing.
#[derive(Clone, Copy, Default)]
pub(super) struct Pressure {
    /// Queries wait for a connection now.
    pub waiting: bool,
    pub last_demand: Option<Time>,
    /// Queries get no answer at all.
    pub failing: bool,
    pub signing_in: bool,
    pub portal: bool,
}

impl Pressure {
    /// The pause between tries of something that has been failing since `since`.
    pub fn retry_pause(self, since: Time, last_try: Time) -> Duration {
        let busy = self.last_demand.is_some_and(|at| at + DEMAND_MEMORY > last_try);
        if self.signing_in || (busy && self.failing) {
            URGENT_RETRY
        } else if busy || self.portal {
            CALM_RETRY
        } else {
            (last_try.saturating_sub(since) / 4).clamp(URGENT_RETRY, SLOWEST_RETRY)
        }
    }
}

pub(super) struct Ladder {
    /// The configured servers, then the network's resolvers.
    pub upstreams: Vec<Upstream>,
    pub strict: bool,
    /// The way to some servers is still being found, so their failures mean nothing yet.
    pub held: bool,
    last_chosen: Option<UpstreamId>,
}

impl Ladder {
    pub fn empty() -> Self {
        Self { upstreams: Vec::new(), strict: true, held: false, last_chosen: None }
    }

    /// With `keep`, a server whose settings are unchanged keeps its verdict and its connection.
    pub fn rebuild(&mut self, settings: &Settings, network: &Network, keep: bool, out: &mut Outbox) {
        let mut old = std::mem::take(&mut self.upstreams);
        self.strict = settings.profile == Profile::Strict;
        for server in &settings.servers {
            let kept =
                old.iter().position(|upstream| keep && upstream.configured && upstream.server == *server);
            let addresses = server.addresses.iter().map(|address| address.socket()).collect();
            let fresh = || Upstream::new(server.clone(), addresses, true, out);
            self.upstreams.push(kept.map(|index| old.remove(index)).unwrap_or_else(fresh));
        }
        if !self.strict && !network.resolvers.is_empty() {
            let on_tls_port = |mut address: SocketAddr| {
                address.set_port(TlsAddress::DEFAULT_PORT);
                address
            };
            let kept = old.iter().position(|upstream| keep && !upstream.configured);
            let addresses = network.resolvers.iter().copied().map(on_tls_port).collect();
            let fresh = || Upstream::new(Server::default(), addresses, false, out);
            self.upstreams.push(kept.map(|index| old.remove(index)).unwrap_or_else(fresh));
        }
        old.into_iter().for_each(|upstream| upstream.discard(out));
    }

    pub fn allows(&self, upstream: &Upstream) -> bool {
        !self.strict || upstream.server.is_provable()
    }

    fn allowed(&self) -> impl Iterator<Item = (usize, &Upstream)> + Clone {
        self.upstreams.iter().enumerate().filter(|(_, upstream)| self.allows(upstream))
    }

    pub fn choose(&self, now: Time) -> Choice {
        // A lower rung is used only once every server on the rungs above has been given up.
        let rungs = [(Level::Authenticated, true), (Level::Encrypted, true), (Level::Encrypted, false)];
        for (level, configured) in rungs {
            let offers = |upstream: &Upstream| match upstream.verdict {
                Verdict::Works(works) => works == level,
                Verdict::Unknown => upstream.best() == level,
                Verdict::Down => false,
            };
            let rung =
                self.allowed().filter(|(_, upstream)| upstream.configured == configured && offers(upstream));
            let known = |(_, upstream): &(usize, &Upstream)| upstream.verdict != Verdict::Unknown;
            let first = rung.clone().find(|(_, upstream)| !upstream.gave_way(now));
            let at_work = rung
                .clone()
                .find(|(_, upstream)| upstream.link.is_some_and(|link| link.chosen && !link.quiet));
            let best = match first {
                Some((_, upstream)) if upstream.is_healthy() => first,
                // A server with no connection yet does not interrupt one that is at work.
                Some(_) => at_work.or(first.filter(known)),
                None => rung.clone().find(known),
            };
            match best {
                Some((index, _)) => return Choice::Use { index, level },
                None if self.held || rung.count() > 0 => return Choice::Undecided,
                None => {}
            }
        }
        Choice::Exhausted
    }

    /// Starts the searches that are needed or due, and closes connections that are not in use.
    pub fn tend(&mut self, pressure: Pressure, now: Time, out: &mut Outbox) {
        let choice = self.choose(now);
        let quiet = self.upstreams.iter().any(|upstream| upstream.link.is_some_and(|link| link.quiet));
        let configured_hold = self.allowed().any(|(_, upstream)| {
            upstream.configured && upstream.verdict != Verdict::Down && !upstream.gave_way(now)
        });
        let chosen = match choice {
            Choice::Use { index, .. } => Some(index),
            _ => None,
        };
        let settled = chosen.is_some_and(|index| self.upstreams[index].is_healthy());
        let chosen_id = chosen.map(|index| self.upstreams[index].id);
        let moved = std::mem::replace(&mut self.last_chosen, chosen_id) != chosen_id;
        for index in 0..self.upstreams.len() {
            let retry = self.retry_at(index, choice, pressure);
            let allowed = self.allows(&self.upstreams[index]);
            let upstream = &mut self.upstreams[index];
            let needed = match upstream.verdict {
                Verdict::Unknown => allowed && (upstream.configured || !configured_hold),
                Verdict::Works(_) => {
                    chosen == Some(index) && !upstream.is_healthy() && (pressure.waiting || quiet)
                }
                Verdict::Down => false,
            };
            if needed {
                upstream.seek(Goal::Link, now);
            } else if moved && chosen == Some(index) && upstream.link.is_none() {
                // A standby's verdict may be hours old.
                upstream.seek(Goal::Check, now);
            } else if retry.is_some_and(|at| at <= now) {
                let unproven = upstream.verdict == Verdict::Works(Level::Encrypted);
                upstream.seek(if unproven { Goal::Proof } else { Goal::Link }, now);
            }
            upstream.dial(self.strict, now, out);
            if let Some(link) = &mut upstream.link {
                link.chosen = chosen == Some(index);
            }
            if settled && chosen != Some(index) {
                upstream.stand_by(out);
            }
        }
    }

    /// When to try again a server that is down or unproven, or idle while a less preferred one works.
    pub fn retry_at(&self, index: usize, choice: Choice, pressure: Pressure) -> Option<Time> {
        let upstream = &self.upstreams[index];
        let passed_over = matches!(choice, Choice::Use { index: used, level } if index < used && upstream.verdict == Verdict::Works(level));
        let short = match upstream.verdict {
            Verdict::Works(level) => level < upstream.best() || (passed_over && upstream.link.is_none()),
            Verdict::Unknown => false,
            Verdict::Down => true,
        };
        if !short || upstream.is_searching() {
            return None;
        }
        let (since, last) = (upstream.short_since, upstream.last_search);
        match choice {
            Choice::Use { .. } if !upstream.configured => None,
            _ if !upstream.configured && upstream.greeting.is_none() => Some(last + NO_TLS_MEMORY),
            // Nothing is at stake, so an idle computer stays silent.
            Choice::Use { level: Level::Authenticated, .. } => pressure
                .last_demand
                .filter(|&at| at > last)
                .map(|at| (at, last + (last.saturating_sub(since) / 4).clamp(CALM_RETRY, SLOWEST_RETRY)))
                .and_then(|(demand, due)| (demand + DEMAND_MEMORY >= due).then_some(due)),
            _ => Some(last + pressure.retry_pause(since, last)),
        }
    }

    pub fn timers(&self, pressure: Pressure, now: Time) -> impl Iterator<Item = Time> {
        let choice = self.choose(now);
        let retries =
            (0..self.upstreams.len()).filter_map(move |index| self.retry_at(index, choice, pressure));
        self.upstreams.iter().flat_map(Upstream::timers).chain(retries)
    }
}
