//! The state machine: events and the time go in, actions come out.
//!
//! Two rules order its actions. Before queries travel less privately, the status goes out with a ticket and
//! the route waits for [`Event::Told`]. Before the status claims more, the route has already changed.

mod io;
mod ladder;
mod notices;
mod portal;
mod report;
mod upstream;

#[cfg(test)]
mod tests;

use std::net::SocketAddr;

pub use io::*;
use ladder::{Choice, Ladder, Pressure};
use notices::Notices;
use portal::Portal;
use upstream::{Goal, Upstream, Verdict};

use crate::settings::Settings;
use crate::status::{Level, PortalState, SignInScope, State, Status};

pub struct Machine {
    settings: Settings,
    settings_error: Option<String>,
    listening: Vec<SocketAddr>,
    network: Network,
    ladder: Ladder,
    portal: Portal,
    notices: Notices,
    pressure: Pressure,
    /// While port 53 gives no answer either: since when, and the latest ping.
    clear_down: Option<(Time, Time)>,
    /// The best level reached on this network.
    peak: Level,
    /// The most that the user has been shown to be exposed.
    told: Exposure,
    telling: Option<(Ticket, Exposure)>,
    login_open: bool,
    route: Route,
    status: Option<Status>,
    authenticated: bool,
    now: Time,
    out: Outbox,
}

/// What an observer on the network can learn.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Exposure {
    level: Level,
    /// Queries go to a resolver that the user did not choose.
    foreign: bool,
    login_window: bool,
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
        let mut machine = Self {
            settings,
            settings_error: None,
            listening: Vec::new(),
            network,
            ladder: Ladder::empty(),
            portal: Portal::default(),
            notices: Notices::default(),
            pressure: Pressure::default(),
            clear_down: None,
            peak: Level::Clear,
            told: Exposure { level: Level::Authenticated, foreign: false, login_window: false },
            telling: None,
            login_open: false,
            route: Route::default(),
            status: None,
            authenticated: false,
            now: Time::ZERO,
            out: Outbox::default(),
        };
        machine.notices.arrived(&machine.network.identity);
        machine.rebuild(false);
        machine
    }

    pub fn handle(&mut self, event: Event, now: Now) -> Vec<Action> {
        self.now = now.time;
        self.take_in(event, now);
        self.act();
        std::mem::take(&mut self.out.actions)
    }

    /// When to send [`Event::Tick`]. An idle machine whose server authenticates needs none.
    pub fn next_tick(&self) -> Option<Time> {
        let choice = self.ladder.choose(self.now);
        let others = [
            self.next_probe(choice),
            self.next_clear_ping(choice),
            self.portal.signin.map(|signin| signin.ends),
            self.notices.next_tick(),
        ];
        self.ladder
            .timers(self.pressure, self.now)
            .chain(others.into_iter().flatten())
            .filter(|&at| at > self.now)
            .min()
    }

    /// Why a sign-in cannot start, if so.
    pub fn sign_in_obstacle(&self, scope: SignInScope) -> Option<&'static str> {
        if self.network.resolvers.is_empty() {
            Some("this network has no resolver to sign in with; check that the computer is connected")
        } else if scope == SignInScope::Window && self.login_page().is_none() {
            Some("no login page is known, because `probe_urls` is empty; sign in with the whole system")
        } else {
            None
        }
    }

    fn take_in(&mut self, event: Event, now: Now) {
        let (strict, time) = (self.ladder.strict, now.time);
        let owner = |link| move |upstream: &&mut Upstream| upstream.owns(link);
        let (mut upstreams, out) = (self.ladder.upstreams.iter_mut(), &mut self.out);
        match event {
            Event::Tick => {}
            Event::Settings { settings, roots_changed } => self.apply(settings, roots_changed),
            Event::SettingsBroken(error) => self.settings_error = Some(error),
            Event::Listening(addresses) => self.listening = addresses,
            Event::Network(network) => self.join(network),
            Event::Woke => {
                self.notices.reset();
                self.portal.doubt();
                self.rebuild(false);
            }
            Event::Reprobe => {
                self.retry_all();
                (self.portal.requested, self.portal.running) = (true, None);
            }
            Event::SignIn(scope) => {
                if self.sign_in_obstacle(scope).is_none() && self.portal.scope() != Some(scope) {
                    self.portal.begin_sign_in(
                        scope,
                        self.settings.portal.signin_minutes,
                        self.authenticated,
                        now,
                    );
                    self.notices.sign_in_began();
                }
            }
            Event::CancelSignIn => self.portal.signin = None,
            Event::Demand => (self.pressure.waiting, self.pressure.last_demand) = (true, Some(time)),
            Event::Reached(link) => upstreams.filter(owner(link)).for_each(|up| up.reached(link, time)),
            Event::Up(link, greeting) => match upstreams.find(owner(link)) {
                Some(upstream) => upstream.up(link, greeting, strict, time, out),
                None => out.push(Action::Drop(link)),
            },
            Event::Failed(link, failure) => {
                upstreams.filter(owner(link)).for_each(|up| up.failed(link, failure.clone(), time, out));
            }
            Event::Quiet { link, ever_answered } => {
                upstreams.filter(owner(link)).for_each(|up| up.quiet(link, ever_answered, time));
            }
            Event::Heard(link) => upstreams.filter(owner(link)).for_each(|up| up.heard(link, out)),
            Event::Closed { link, ever_answered, unanswered } => {
                self.pressure.waiting |= unanswered;
                let Some(upstream) = upstreams.find(owner(link)) else { return };
                // A server that stops closes its connections as an idle one does. One new connection tells which.
                let closed = upstream.closed(link, unanswered && !ever_answered);
                if closed.is_some_and(|closed| closed.chosen && (ever_answered || !closed.check)) {
                    upstream.seek(Goal::Check, time);
                }
            }
            Event::Released(link) => upstreams.for_each(|upstream| _ = upstream.closed(link, false)),
            Event::ClearWorks(true) => self.clear_down = None,
            Event::ClearWorks(false) => self.clear_down = self.clear_down.or(Some((time, time))),
            Event::Told(ticket) => {
                if let Some((_, exposure)) = self.telling.take_if(|(awaited, _)| *awaited == ticket) {
                    self.told = exposure;
                }
            }
            Event::TimeLeft(seconds) => self.portal.expect_expiry(seconds, now),
            Event::Probed(ticket, report) => {
                let held = self.portal.url.is_some();
                self.portal.probed(ticket, report, now);
                if held && self.portal.url.is_none() && !self.authenticated {
                    self.retry_all();
                }
            }
        }
    }

    fn apply(&mut self, settings: Settings, roots_changed: bool) {
        let old = std::mem::replace(&mut self.settings, settings);
        self.settings_error = None;
        let same_rules = old.profile == self.settings.profile && !roots_changed;
        if old.profile != self.settings.profile {
            self.notices.reset();
        }
        if !same_rules || old.servers != self.settings.servers {
            self.rebuild(same_rules);
        }
        if old.portal.probe_urls != self.settings.portal.probe_urls {
            let signin = self.portal.signin;
            self.portal = Portal::default();
            self.portal.signin = signin;
        }
    }

    fn join(&mut self, network: Network) {
        let old = std::mem::replace(&mut self.network, network);
        if (&old.identity, &old.resolvers) != (&self.network.identity, &self.network.resolvers) {
            (self.portal, self.peak) = (Portal::default(), Level::Clear);
            if self.network.online {
                self.notices.arrived(&self.network.identity);
            }
            self.rebuild(false);
        } else if old.portal_api != self.network.portal_api {
            self.portal.requested |= !self.authenticated;
        }
    }

    fn rebuild(&mut self, keep: bool) {
        self.ladder.rebuild(&self.settings, &self.network, keep, &mut self.out);
        self.clear_down = None;
        self.out.push(Action::Flush);
    }

    fn retry_all(&mut self) {
        self.clear_down = None;
        for upstream in &mut self.ladder.upstreams {
            upstream.forget_failures();
            match upstream.verdict {
                Verdict::Works(level) if level < upstream.best() => upstream.seek(Goal::Proof, self.now),
                Verdict::Works(_) => upstream.seek(Goal::Link, self.now),
                _ => {}
            }
        }
    }

    /// Brings the connections, the route and the status in line with what is now known.
    fn act(&mut self) {
        let now = self.now;
        self.ladder.upstreams.iter_mut().for_each(|upstream| upstream.expire(now, &mut self.out));
        let choice = self.ladder.choose(now);
        self.review_portal(choice);

        let state = self.state(choice);
        let before = self.status.as_ref().map(|status| (status.state, status.portal));
        if before.is_some_and(|(old, _)| old != state && old.level().is_some()) && !self.authenticated {
            self.portal.doubt();
        }
        if before.is_some_and(|(_, old)| old != self.portal.state()) {
            self.out.push(Action::Flush);
        }
        self.peak = self.peak.max(state.level().unwrap_or(Level::Clear));
        self.pressure.failing = state == State::Blocked;
        self.pressure.signing_in = self.portal.signin.is_some();
        self.pressure.portal = self.portal.url.is_some();
        self.ladder.tend(self.pressure, now, &mut self.out);

        let exposure = Exposure {
            level: state.level().unwrap_or(Level::Authenticated),
            foreign: match choice {
                Choice::Use { index, .. } if state != State::Clear => {
                    !self.ladder.upstreams[index].configured
                }
                _ => state == State::Clear,
            },
            login_window: self.portal.scope() == Some(SignInScope::Window),
        };
        self.told.level = self.told.level.max(exposure.level);
        self.told.foreign &= exposure.foreign;
        self.told.login_window &= exposure.login_window;
        self.telling.take_if(|(_, pending)| *pending != exposure);
        self.steer(state, choice, exposure);
        self.publish(state, choice, exposure);
        self.probe(choice);
    }

    fn review_portal(&mut self, choice: Choice) {
        let authenticates = matches!(choice, Choice::Use { level: Level::Authenticated, .. });
        self.portal.review_sign_in(authenticates, self.can_probe(), self.now);
        if authenticates && !self.authenticated {
            if let (Some(api), Some(_)) = (&self.network.portal_api, &self.portal.url) {
                self.out.push(Action::AskTimeLeft(api.clone()));
            }
            self.portal.passed();
        }
        self.authenticated = authenticates;
    }

    fn state(&self, choice: Choice) -> State {
        let clear_works = !self.clear_resolvers().is_empty() && self.clear_down.is_none();
        match choice {
            _ if self.portal.scope() == Some(SignInScope::System) => State::Clear,
            Choice::Use { level, .. } => level.into(),
            Choice::Undecided => State::Connecting,
            Choice::Exhausted if !self.ladder.strict && clear_works => State::Clear,
            Choice::Exhausted => State::Blocked,
        }
    }

    /// The network's resolvers; with none known, port 53 of the configured servers.
    fn clear_resolvers(&self) -> Vec<SocketAddr> {
        if !self.network.resolvers.is_empty() || !self.network.online {
            return self.network.resolvers.clone();
        }
        let addresses = self.settings.servers.iter().flat_map(|server| &server.addresses);
        addresses.map(|address| SocketAddr::new(address.socket().ip(), 53)).collect()
    }

    fn steer(&mut self, state: State, choice: Choice, exposure: Exposure) {
        let whole_system = self.portal.scope() == Some(SignInScope::System);
        let reason =
            if whole_system { ClearReason::SignIn(SignInScope::System) } else { ClearReason::LastResort };
        let announced = exposure.level >= self.told.level && exposure.foreign == self.told.foreign;
        let path = match (state, choice) {
            _ if !announced => Path::Wait,
            (State::Blocked, _) if self.portal.url.is_some() => Path::Blocked("this network needs a login"),
            (State::Blocked, _) => Path::Blocked("no server that the privacy profile allows is usable"),
            (State::Clear, _) => Path::Clear(ClearPermit::new(reason, self.clear_resolvers())),
            (_, Choice::Use { index, .. }) => {
                self.ladder.upstreams[index].link.map_or(Path::Wait, |link| Path::Link(link.id))
            }
            _ => Path::Wait,
        };
        self.pressure.waiting &= path == Path::Wait;
        let route = Route {
            path,
            floor: if self.ladder.strict && !whole_system { Level::Authenticated } else { Level::Clear },
            shown: self.told.level,
            suspect: self.portal.state() != PortalState::None
                || (self.can_probe() && self.portal.report.is_none()),
        };
        if route != self.route {
            let old = std::mem::replace(&mut self.route, route.clone());
            self.out.push(Action::Route(route.clone()));
            if let (Path::Clear(permit), false) = (&route.path, whole_system || route.path == old.path) {
                self.out.push(Action::PingClear(permit.clone()));
            }
        }
        if self.told.login_window != self.login_open {
            self.login_open = self.told.login_window;
            let permit =
                ClearPermit::new(ClearReason::SignIn(SignInScope::Window), self.network.resolvers.clone());
            let page = self.login_page().filter(|_| self.login_open);
            self.out.push(page.map_or(Action::CloseLogin, |url| Action::OpenLogin { permit, url }));
        }
    }

    fn publish(&mut self, state: State, choice: Choice, exposure: Exposure) {
        let status = self.report(state, choice);
        let unexplained = self.can_probe() && self.portal.report.is_none() && !self.authenticated;
        // A warning about a sign-in does not cover a fall during or after it.
        let outlived =
            |old: &Status| old.signin != status.signin || (old.state != state && state == State::Clear);
        if self.status.as_ref().is_some_and(|old| old.signin.is_some() && outlived(old)) {
            self.notices.warn_again();
        }
        let notices = self.notices.review(&status, unexplained, exposure.foreign, self.now);
        let ticket = (exposure != self.told && self.telling.is_none()).then(|| Ticket(self.out.number()));
        self.telling = ticket.map(|ticket| (ticket, exposure)).or(self.telling);
        if ticket.is_some() || !notices.is_empty() || self.status.as_ref() != Some(&status) {
            self.status = Some(status.clone());
            self.out.push(Action::Publish { status: Box::new(status), notices, ticket });
        }
    }

    fn can_probe(&self) -> bool {
        let connected = self.network.online || !self.network.resolvers.is_empty();
        connected && !self.settings.portal.probe_urls.is_empty()
    }

    fn login_page(&self) -> Option<url::Url> {
        self.portal
            .url
            .clone()
            .or_else(|| self.settings.portal.probe_urls.first().map(|probe| probe.0.clone()))
    }

    fn next_probe(&self, choice: Choice) -> Option<Time> {
        let troubled = !self.authenticated && choice != Choice::Undecided;
        // The warning comes before every clear packet of a fall or a sign-in, a probe's too.
        self.portal.next_probe(troubled, self.pressure).filter(|_| self.can_probe() && self.telling.is_none())
    }

    fn next_clear_ping(&self, choice: Choice) -> Option<Time> {
        let (since, last) = self.clear_down.filter(|_| choice == Choice::Exhausted && !self.ladder.strict)?;
        Some(last + self.pressure.retry_pause(since, last))
    }

    fn probe(&mut self, choice: Choice) {
        let now = self.now;
        self.portal.requested &= self.can_probe();
        if self.next_probe(choice).is_some_and(|at| at <= now) {
            let ticket = Ticket(self.out.number());
            self.portal.probing(ticket, now);
            self.out.push(Action::Probe {
                ticket,
                permit: ClearPermit::new(ClearReason::PortalProbe, self.network.resolvers.clone()),
                urls: self.settings.portal.probe_urls.iter().map(|probe| probe.0.clone()).collect(),
                api: self.network.portal_api.clone(),
            });
        }
        if self.next_clear_ping(choice).is_some_and(|at| at <= now) {
            self.clear_down = self.clear_down.map(|(since, _)| (since, now));
            self.out
                .push(Action::PingClear(ClearPermit::new(ClearReason::LastResort, self.clear_resolvers())));
        }
    }
}
