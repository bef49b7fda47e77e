//! The state machine: events and the time go in, actions come out.
//!
//! Two rules order its actions. Before queries travel less privately, the status goes out with a ticket and
//! the route waits for [`Event::Told`]. Before the status claims more, the route has already changed.

mod alerts;
mod arrival;
mod captive_check;
mod choices;
mod compat;
mod endpoints;
mod health;
mod io;
mod labels;
mod moves;
mod names;
mod nat64;
mod neighbours;
mod notices;
mod portal;
mod report;
mod rulings;
mod search_list;
mod steering;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::time::Duration;

#[allow(deprecated)]
pub use compat::{Greeting, Guarding, LinkId, Place, Protection, places};
use dotray_text::{Message, say};
pub use endpoints::{alternate_families, endpoints, own_addresses, through_proxy};
pub use health::timers;
use health::{Choice, Goal, Ladder, Pressure, Resolvers, Verdict};
pub use io::*;
pub use names::{Destination, Names};
use nat64::Nat64;
pub use nat64::Nat64Prefix;
#[doc(hidden)]
pub use neighbours::{LOCAL_PROGRAM, own_domains};
use notices::Notices;
pub(crate) use notices::is_of_vpns_names;
use portal::Portal;
pub use search_list::{RecentNames, SearchList};

use crate::settings::{Profile, Proxy, Server, Settings, Suffix};
use crate::status::{Exception, Level, PortalState, SignInScope, State, Status};

pub struct Machine {
    settings: Settings,
    settings_error: Option<Message>,
    listening: Vec<SocketAddr>,
    network: Network,
    search: SearchList,
    holding: Holding,
    forwarding_loops: Vec<SocketAddr>,
    /// Search domains of this network in which a name was not found, each with the first such host.
    missed: Vec<(Suffix, Option<String>)>,
    /// The suffixes whose offers the user has turned down, each with its network.
    dismissed: Vec<(Option<String>, String)>,
    route_servers: BTreeMap<usize, (State, Option<Message>)>,
    desktop_proxy: Option<Proxy>,
    /// Where allowed names go.
    unfiltered: Option<&'static Server>,
    doubt: arrival::Doubt,
    /// What this network's resolver has said that it designates.
    designated: Vec<Designation>,
    /// It has left the settings, and serves until those that replace it have been looked up through it.
    outgoing: Option<Server>,
    ladder: Ladder,
    portal: Portal,
    nat64: Nat64,
    notices: Notices,
    moves: moves::Moves,
    pressure: Pressure,
    resolvers: Resolvers,
    /// The best level reached on this network.
    peak: Level,
    /// The most that the user has been shown to be exposed.
    told: Exposure,
    telling: Option<(Ticket, Exposure)>,
    login_open: bool,
    /// The user has ended the latest sign-in, or replaced it with one of the whole system.
    login_dismissed: bool,
    route: Route,
    status: Option<Status>,
    authenticated: bool,
    keys_out_of_date: bool,
    /// The event being handled, if it can itself be the cause of a change.
    trigger: Option<Message>,
    now: Time,
    out: Outbox,
}

/// What an observer on the network can learn.
#[derive(Clone, PartialEq, Eq)]
struct Exposure {
    level: Level,
    /// Queries go to a resolver that the user did not choose.
    foreign: bool,
    login_window: bool,
    routes: Vec<Exception>,
    /// The routes whose own servers are unproven.
    unproven: Vec<usize>,
}

#[derive(Default)]
struct Outbox {
    actions: Vec<Action>,
    numbers: u64,
}

impl Outbox {
    fn push(&mut self, action: Action) {
        self.actions.push(action);
    }

    fn extend(&mut self, actions: impl IntoIterator<Item = Action>) {
        self.actions.extend(actions);
    }

    fn number(&mut self) -> u64 {
        self.numbers += 1;
        self.numbers
    }
}

impl Machine {
    /// Nothing happens until the first event.
    pub fn new(settings: Settings, network: Network) -> Self {
        Self::build(settings, network, false)
    }

    fn build(settings: Settings, network: Network, keeps_to_own: bool) -> Self {
        let mut machine = Self {
            settings,
            settings_error: None,
            listening: Vec::new(),
            network,
            search: SearchList::default(),
            holding: Holding::default(),
            forwarding_loops: Vec::new(),
            missed: Vec::new(),
            dismissed: Vec::new(),
            route_servers: BTreeMap::new(),
            desktop_proxy: None,
            unfiltered: None,
            doubt: arrival::Doubt::default(),
            designated: Vec::new(),
            outgoing: None,
            ladder: Ladder::empty(),
            portal: Portal::default(),
            nat64: Nat64::default(),
            notices: Notices::default(),
            moves: moves::Moves::default(),
            pressure: Pressure::default(),
            resolvers: Resolvers::default(),
            peak: Level::Clear,
            told: Exposure {
                level: Level::Authenticated,
                foreign: false,
                login_window: false,
                routes: Vec::new(),
                unproven: Vec::new(),
            },
            telling: None,
            login_open: false,
            login_dismissed: false,
            route: Route::default(),
            status: None,
            authenticated: false,
            keys_out_of_date: false,
            trigger: None,
            now: Time::ZERO,
            out: Outbox::default(),
        };
        machine.ladder.keeps_to_own = keeps_to_own;
        machine.notices.arrived(&machine.network);
        machine.rebuild(false);
        machine
    }

    pub fn handle(&mut self, event: Event, now: Now) -> Vec<Action> {
        // These come with the queries, and must not cost a walk through all routes. No timer is acted on, so the clock
        // stays: `next_tick` would lose one that is already due.
        if matches!(event, Event::Demand) && self.is_cruising(now.time) {
            self.pressure.last_demand = Some(now.time);
            return Vec::new();
        }
        self.now = now.time;
        if self.status.is_none() {
            self.doubt = arrival::Doubt::on_arrival(self.now);
            self.seek_nat64();
        }
        self.trigger = match &event {
            Event::Settings { .. } => Some(say!(Cause::Settings)),
            Event::Network(_) => Some(say!(Cause::Network)),
            Event::Woke => Some(say!(Cause::Woke)),
            Event::Reprobe => Some(say!(Cause::CheckAgain)),
            Event::SignIn(_) => Some(say!(Cause::SignInBegan)),
            Event::CancelSignIn => Some(say!(Cause::SignInEnded)),
            Event::ClearWorks(false) => Some(say!(Cause::ClearFails)),
            _ => None,
        };
        let needs_answer = matches!(event, Event::Demand | Event::Reprobe | Event::SignIn(_));
        self.take_in(event, now);
        self.ladder.is_dormant &= !needs_answer && !self.holding.wanted;
        if self.ladder.strict != (self.profile() == Profile::Strict) {
            self.rebuild(false);
        }
        if !self.configured().map(|upstream| &upstream.server).eq(self.servers()) {
            self.rebuild(true);
        }
        let is_needed = |server: &Server| {
            self.ladder.awaits_first_look_up() && self.ladder.trusted(self.now) == Some(server)
        };
        if self.outgoing.as_ref().is_some_and(|server| !is_needed(server)) {
            self.outgoing = None;
            self.rebuild(true);
        }
        self.act();
        let mut actions = std::mem::take(&mut self.out.actions);
        for action in &mut actions {
            if let (Action::Dial(dial), Some(prefix)) = (action, self.nat64.prefix)
                && dial.proxy.is_none()
            {
                dial.place.address = prefix.translate(dial.place.address);
            }
        }
        actions
    }

    /// Programs have been asking all along, and a proven connection takes their queries.
    fn is_cruising(&self, now: Time) -> bool {
        self.pressure.is_busy(now)
            && self.authenticated
            && matches!(self.route.path, Path::Link(_))
            && self.out.actions.is_empty()
            && self.ladder.is_at_ease(now)
    }

    /// Cheap enough for every query. Returns whether [`Event::Tick`] must follow now; [`Self::next_tick`] may have moved
    /// in any case.
    pub fn observe(&mut self, connection: ConnectionId, traffic: Traffic, now: Time) -> bool {
        let out = &mut self.out;
        self.ladder
            .owner_of(connection)
            .is_some_and(|upstream| upstream.observe(connection, traffic, now, out))
            || !out.actions.is_empty()
    }

    /// The same for queries that go to port 53 as the last resort.
    pub fn observe_clear(&mut self, traffic: Traffic, now: Time) -> bool {
        if self.portal.url.is_none() || matches!(traffic, Traffic::Answer { .. }) {
            self.resolvers.observe(traffic, now, &mut self.out);
        }
        !self.out.actions.is_empty()
    }

    /// As [`Event::KeysOutOfDate`] last said, on this network and since the clock was set.
    pub fn keys_are_out_of_date(&self) -> bool {
        self.keys_out_of_date
    }

    /// How long a query may wait for its answer.
    pub fn query_life(&self) -> Duration {
        self.ladder.query_life()
    }

    /// Replaces [`timers::GIVE_UP`], for a simulation of what another value would do.
    pub fn give_up_after(&mut self, silence: Duration) {
        self.ladder.give_up_after(silence);
    }

    /// When to send [`Event::Tick`]. An idle machine whose server authenticates needs none.
    pub fn next_tick(&self) -> Option<Time> {
        let choice = self.ladder.choose(self.now);
        let others = [
            self.next_probe(choice),
            self.resolvers.timer(self.pressure).filter(|_| self.needs_resolvers(choice)),
            self.portal.signin.map(|signin| signin.ends),
            self.notices.next_tick(),
            self.moves.next_tick(),
            self.nat64.due,
            self.nat64.hold_until,
        ];
        self.ladder
            .timers(self.pressure, self.now)
            .chain(others.into_iter().chain(self.doubt_ends()).flatten())
            .filter(|&at| at > self.now)
            .min()
    }

    /// For a look-up that the user asks for by testing a server. None is needed while a server authenticates, and
    /// with a proxy there is none.
    pub fn permit_to_find_server(&self) -> Option<ClearPermit> {
        (!self.authenticated && self.settings.proxy.is_none())
            .then(|| ClearPermit::new(ClearReason::Discovery, self.network.resolvers.clone()))
    }

    /// There is one only for a resolver on this computer or a VPN.
    #[doc(hidden)]
    pub fn loop_test_permit(&self, resolver: SocketAddr) -> Option<ClearPermit> {
        let is_near = resolver.ip().is_loopback() || self.network.loop_suspects.contains(&resolver);
        let link = self
            .network
            .vpns
            .iter()
            .find(|vpn| vpn.resolvers.contains(&resolver))
            .map(|vpn| vpn.link.clone());
        is_near.then(|| ClearPermit::new(ClearReason::LoopTest, vec![resolver]).through(link))
    }

    /// The last page of a login may hold a voucher, so only the user's word closes the window.
    pub fn keeps_login_window(&self) -> bool {
        !self.login_dismissed
    }

    #[doc(hidden)]
    pub fn obstacle_to_sign_in(&self, scope: SignInScope) -> Option<say::Obstacle> {
        if self.network.resolvers.is_empty() {
            Some(say::Obstacle::NoResolver)
        } else if scope == SignInScope::Window && self.login_page().is_none() {
            Some(say::Obstacle::NoLoginPage)
        } else {
            None
        }
    }

    fn take_in(&mut self, event: Event, now: Now) {
        let (strict, time) = (self.ladder.strict, now.time);
        let (mut upstreams, out) = (self.ladder.upstreams.iter_mut(), &mut self.out);
        match event {
            Event::Tick => {}
            Event::Settings { settings, roots_changed } => self.apply(settings, roots_changed),
            Event::SettingsRefused(error) => self.settings_error = Some(error),
            Event::Listening(addresses) => self.listening = addresses,
            Event::Network(network) => self.join(network),
            Event::Search(search) => self.search = search,
            Event::Holding(holding) => self.holding = *holding,
            Event::ForwardingLoops(resolvers) => self.forwarding_loops = resolvers,

            Event::Missed(suffix) => self.miss(suffix, None),
            Event::MissedHost(host, suffix) => self.miss(suffix, Some(host)),
            Event::DismissOffer(suffix) => self.dismissed.push((self.network.id.clone(), suffix.to_string())),
            Event::RouteServerState(route, Some(state)) => _ = self.route_servers.insert(route, state),
            Event::RouteServerState(route, None) => _ = self.route_servers.remove(&route),
            Event::DesktopProxy(proxy) => self.desktop_proxy = proxy,
            Event::Flush => out.push(Action::Flush),
            Event::Woke => {
                self.doubt.unsettle(time);
                self.notices.reset();
                self.portal.doubt();
                self.rebuild(false);
            }
            Event::Reprobe => {
                self.retry_all();
                (self.portal.requested, self.portal.running) = (true, None);
            }
            Event::SignIn(scope) => {
                if self.obstacle_to_sign_in(scope).is_none() && self.portal.scope() != Some(scope) {
                    self.portal.begin_sign_in(
                        scope,
                        self.settings.portal.signin_minutes,
                        self.authenticated,
                        now,
                    );
                    self.notices.sign_in_began();
                    self.login_dismissed = scope == SignInScope::System;
                }
            }
            Event::CancelSignIn => (self.portal.signin, self.login_dismissed) = (None, true),
            Event::NewAudience => {
                self.told.level = Level::Authenticated;
                self.told.foreign = false;
                self.told.unproven.clear();
                self.told.routes.retain(|exception| exception.route.is_some());
                self.telling = None;
                self.notices.begin_again();
                if self.portal.scope() == Some(SignInScope::Window) {
                    (self.portal.signin, self.login_dismissed) = (None, true);
                }
            }
            Event::Unchosen(is) => self.ladder.is_dormant = is,
            Event::Demand => self.pressure.demand(time),
            Event::Reached(id) => upstreams.for_each(|upstream| upstream.reached(id, time)),
            Event::Up(id, handshake) => match upstreams.find(|upstream| upstream.owns(id)) {
                Some(upstream) => upstream.up(id, handshake, strict, time, out),
                None => out.push(Action::Drop(id)),
            },
            Event::Failed(id, failure) => {
                if let Some(upstream) = upstreams.find(|upstream| upstream.owns(id)) {
                    upstream.failed(id, failure, time, out);
                }
            }
            #[allow(deprecated)]
            released @ (Event::SettingsBroken(_)
            | Event::System(_)
            | Event::Guarding(_)
            | Event::Reach(_)
            | Event::LeadingBack(_)
            | Event::RouteServer(..)
            | Event::Quirk(..)
            | Event::ResolverChecked { .. }
            | Event::Quiet { .. }
            | Event::Heard(_)) => self.take_in_released(released, now),
            Event::Closed { link, ever_answered, unanswered } => {
                self.pressure.waiting |= unanswered;
                upstreams.for_each(|upstream| {
                    upstream.closed(link, ever_answered, unanswered && !ever_answered, time)
                });
            }
            Event::Released(id) => upstreams.for_each(|upstream| upstream.released(id)),
            Event::EdnsFallback(id, fallback) => {
                if let Some(upstream) = upstreams.find(|upstream| upstream.id == id) {
                    upstream.edns_fallback = fallback;
                }
            }
            Event::KeysOutOfDate(are) => self.keys_out_of_date = are,
            Event::ClearWorks(replied) => self.resolvers.pinged(replied, time),
            Event::ResolverReplied { ticket, resolver, complaint } => {
                self.resolvers.checked(ticket, resolver, complaint, time)
            }
            Event::Told(ticket) => {
                if let Some((_, exposure)) = self.telling.take_if(|(awaited, _)| *awaited == ticket) {
                    self.told = exposure;
                }
            }
            Event::Nat64(ticket, answers) => {
                if self.nat64.answered(ticket, answers.as_deref(), time) {
                    upstreams.for_each(|upstream| upstream.forget_failures(time));
                    out.push(Action::Flush);
                }
            }
            Event::Discovered { upstream: id, found, unanswered } => {
                let Some(upstream) = upstreams.find(|upstream| upstream.id == id) else { return };
                self.designated.extend(found.iter().flat_map(|found| found.designations.first().cloned()));
                self.designated.truncate(1);
                upstream.discovered(found, unanswered, time, out);
            }
            Event::TimeLeft(seconds) => self.portal.expect_expiry(seconds, now),
            Event::Probed(ticket, report) => {
                let held = self.portal.url.is_some();
                let crossing = report.round_trip.filter(|_| report.finding == Finding::Open);
                if let (Some(began), Some(round_trip)) = (self.portal.probed(ticket, report, now), crossing) {
                    self.ladder.uplink_works(began, round_trip, time);
                }
                if held && self.portal.url.is_none() && !self.authenticated {
                    self.retry_all();
                }
            }
        }
    }

    fn miss(&mut self, suffix: Suffix, host: Option<String>) {
        if self.missed.iter().all(|(known, _)| *known != suffix) {
            self.missed.push((suffix, host));
        }
    }

    fn apply(&mut self, settings: Settings, roots_changed: bool) {
        let old = std::mem::replace(&mut self.settings, settings);
        self.settings_error = None;
        self.outgoing = None;
        let trusted = self.ladder.trusted(self.now);
        self.outgoing = trusted.filter(|&trusted| self.servers().all(|server| server != trusted)).cloned();
        if old.proxy != self.settings.proxy {
            // Nothing that was made the other way may serve on.
            self.outgoing = None;
            self.notices.warn_again();
        }
        if roots_changed || old.proxy != self.settings.proxy {
            self.rebuild(false);
        }
        let new = &self.settings;
        let is_allowed_otherwise =
            old.allow != new.allow || (old.dnssec != new.dnssec && !new.allow.is_empty());
        if old.routes != new.routes || old.block != new.block || is_allowed_otherwise {
            self.route_servers.clear();
            self.out.push(Action::Flush);
        }
        if old.portal.probe_urls != self.settings.portal.probe_urls {
            let signin = self.portal.signin;
            self.portal = Portal::default();
            self.portal.signin = signin;
        }
    }

    fn rebuild(&mut self, keep: bool) {
        let strict = self.profile() == Profile::Strict;
        let keep = keep && strict == self.ladder.strict;
        if strict != std::mem::replace(&mut self.ladder.strict, strict) {
            self.notices.reset();
        }
        let servers: Vec<_> = self.servers().cloned().collect();
        self.ladder.proxy.clone_from(&self.settings.proxy);
        self.ladder.rebuild(&servers, &self.network, keep, &mut self.out);
        self.resolvers = Resolvers::new(self.clear_resolvers());
        self.keys_out_of_date = false;
        self.out.push(Action::Flush);
    }

    fn retry_all(&mut self) {
        self.resolvers = Resolvers::new(self.clear_resolvers());
        if self.nat64.prefix.is_none() {
            self.seek_nat64();
        }
        for upstream in &mut self.ladder.upstreams {
            upstream.forget_failures(self.now);
            match upstream.verdict {
                _ if upstream.could_do_better() => upstream.seek(Goal::Better, self.now),
                Verdict::Works(_) => upstream.seek(Goal::Connection, self.now),
                _ => {}
            }
        }
    }
}
