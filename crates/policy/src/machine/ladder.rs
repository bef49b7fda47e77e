//! The servers in order of preference: which one queries use, and which are tried meanwhile.

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::time::Duration;

use super::places::{designated_places, own_addresses, places};
use super::upstream::{Goal, Upstream, Verdict};
use super::{Action, ClearPermit, ClearReason, Network, Outbox, Time, UpstreamId};
use crate::settings::{Server, Settings, TlsAddress};
use crate::status::{Level, Transport};

const URGENT_RETRY: Duration = Duration::from_millis(500);
/// Queries are answered, but less privately than they could be.
const LOWERED_RETRY: Duration = Duration::from_secs(1);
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
        } else if busy {
            LOWERED_RETRY
        } else if self.portal {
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
    resolvers: Vec<SocketAddr>,
    pub network: Option<String>,
    /// By network and server, the transport that worked last.
    favourites: BTreeMap<(String, String), Transport>,
}

impl Ladder {
    pub fn empty() -> Self {
        Self {
            upstreams: Vec::new(),
            strict: true,
            held: false,
            last_chosen: None,
            resolvers: Vec::new(),
            network: None,
            favourites: BTreeMap::new(),
        }
    }

    /// With `keep`, a server whose settings are unchanged keeps its verdict and its connection.
    pub fn rebuild(&mut self, settings: &Settings, network: &Network, keep: bool, out: &mut Outbox) {
        let mut old = std::mem::take(&mut self.upstreams);
        (self.resolvers, self.network) = (network.resolvers.clone(), network.id.clone());

        for server in &settings.servers {
            let kept =
                old.iter().position(|upstream| keep && upstream.configured && upstream.server == *server);
            let fresh = || {
                let mut upstream =
                    Upstream::new(server.clone(), places(server, &own_addresses(server), None), true, out);
                let favourite = network.id.clone().and_then(|id| self.favourites.get(&(id, server.label())));
                favourite.into_iter().for_each(|&transport| upstream.favour(transport));
                upstream
            };
            self.upstreams.push(kept.map(|index| old.remove(index)).unwrap_or_else(fresh));
        }
        if !self.strict && !network.resolvers.is_empty() {
            let on_tls_port = |mut address: SocketAddr| {
                address.set_port(TlsAddress::DEFAULT_PORT);
                address
            };
            let kept = old.iter().position(|upstream| keep && !upstream.configured);
            let addresses: Vec<_> = network.resolvers.iter().copied().map(on_tls_port).collect();
            let ways =
                [designated_places(&network.designations), places(&Server::default(), &addresses, None)]
                    .concat();
            let fresh = || Upstream::new(Server::default(), ways, false, out);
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
                _ if upstream.proving => upstream.best() == level,
                Verdict::Works(works) => works == level,
                Verdict::Unknown => upstream.best() == level,
                Verdict::Down => false,
            };
            let rung =
                self.allowed().filter(|(_, upstream)| upstream.configured == configured && offers(upstream));
            let known = |(_, upstream): &(usize, &Upstream)| {
                upstream.verdict != Verdict::Unknown && !upstream.proving
            };
            let first = rung.clone().find(|(_, upstream)| !upstream.gave_way(now));
            let at_work = rung.clone().find(|(_, upstream)| {
                !upstream.proving && upstream.link.is_some_and(|link| link.chosen && !link.quiet)
            });
            let best = match first {
                Some((_, upstream)) if upstream.is_healthy() && !upstream.proving => first,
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
                let improves = upstream.could_do_better()
                    && (upstream.is_healthy() || upstream.verdict == Verdict::Works(Level::Encrypted));
                upstream.seek(if improves { Goal::Better } else { Goal::Link }, now);
            }
            self.look_up(index, pressure, now, out);
            let upstream = &mut self.upstreams[index];
            if let (Some(network), Some((place, _)), true) =
                (&self.network, &upstream.greeting, upstream.server.transports.len() > 1)
            {
                self.favourites.insert((network.clone(), upstream.server.label()), place.transport);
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

    fn look_up(&mut self, index: usize, pressure: Pressure, now: Time, out: &mut Outbox) {
        if !self.upstreams[index]
            .wants_directions(pressure.last_demand.is_some_and(|at| now < at + DEMAND_MEMORY), now)
        {
            return;
        }
        let able = |&(other, upstream): &(usize, &Upstream)| {
            upstream.is_healthy() || (other != index && !upstream.gave_way(now) && !upstream.is_lost(now))
        };
        let private = self
            .allowed()
            .filter(able)
            .any(|(_, upstream)| upstream.verdict == Verdict::Works(Level::Authenticated));
        let soon = self
            .allowed()
            .filter(able)
            .any(|(_, upstream)| upstream.verdict == Verdict::Unknown && upstream.server.is_provable());
        let permit = ClearPermit::new(ClearReason::Discovery, self.resolvers.clone());
        let upstream = &mut self.upstreams[index];
        let Some(guide) = upstream.guide.as_mut().filter(|_| private || !soon) else { return };
        guide.running = true;
        let recall = guide.is_new();
        if !upstream.configured {
            return out.push(Action::AskDesignations(upstream.id, permit));
        }
        if private {
            // The look-up has to travel through the other server.
            upstream.give_way(now);
        }
        out.push(Action::Discover {
            upstream: upstream.id,
            server: upstream.server.clone(),
            permit: (!private).then_some(permit),
            recall,
        });
    }

    /// When to try again a server that is down or unproven, or idle while a less preferred one works.
    pub fn retry_at(&self, index: usize, choice: Choice, pressure: Pressure) -> Option<Time> {
        let upstream = &self.upstreams[index];
        let passed_over = matches!(choice, Choice::Use { index: used, level } if index < used && upstream.verdict == Verdict::Works(level));
        let short = match upstream.verdict {
            Verdict::Works(_) => upstream.could_do_better() || (passed_over && upstream.link.is_none()),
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
