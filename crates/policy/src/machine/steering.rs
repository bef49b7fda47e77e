//! What the machine does after each event: it sets the route, publishes the status and starts probes.

use std::collections::HashSet;

use dotray_text::say;

use super::captive_check::CaptiveCheck;
use super::*;

impl Machine {
    /// Brings the connections, the route and the status in line with what is now known.
    pub(super) fn act(&mut self) {
        let now = self.now;
        self.ladder.expire(self.portal.url.is_some(), now, &mut self.out);
        self.ladder.held = self.is_settling() || self.nat64.hold_until.is_some_and(|until| now < until);
        let choice = self.ladder.choose(now);
        self.review_portal(choice);
        if self.portal.url.is_some() {
            self.resolvers.excuse_refusals();
        }
        if self.needs_resolvers(choice) {
            self.resolvers.expire(self.pressure, now, &mut self.out);
        } else {
            self.resolvers.rest();
        }

        let state = self.state(choice);
        let before = self.status.as_ref().map(|status| (status.state, status.portal));
        if before.is_some_and(|(old, _)| old != state && old.level().is_some()) && !self.authenticated {
            self.portal.doubt();
        }
        if before.is_some_and(|(_, old)| old != self.portal.state()) {
            self.out.push(Action::Flush);
        }
        self.follow_provider(choice);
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
            routes: names::exceptions(&self.settings, &self.network, &self.forwarding_loops)
                .into_iter()
                .filter(|route| route.active)
                .collect(),
            unproven: self.unproven_routes(),
        };
        self.told.unproven.retain(|route| exposure.unproven.contains(route));
        self.told.level = self.told.level.max(exposure.level);
        self.told.foreign &= exposure.foreign;
        self.told.login_window &= exposure.login_window;
        let known: HashSet<_> = self.told.routes.iter().map(Exception::gist).collect();
        self.told.routes =
            exposure.routes.iter().filter(|route| known.contains(&route.gist())).cloned().collect();
        self.telling.take_if(|(_, pending)| *pending != exposure);
        self.steer(state, choice, &exposure);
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
        match choice {
            _ if self.portal.scope() == Some(SignInScope::System) => State::Clear,
            Choice::Use { level, .. } => level.into(),
            Choice::Undecided => State::Connecting,
            Choice::Exhausted if self.needs_resolvers(choice) && self.resolvers.work() => State::Clear,
            Choice::Exhausted => State::Blocked,
        }
    }

    /// The network's resolvers; with none known and no proxy, port 53 of the configured servers.
    pub(super) fn clear_resolvers(&self) -> Vec<SocketAddr> {
        if !self.network.resolvers.is_empty() || !self.network.online || self.settings.proxy.is_some() {
            return self.network.resolvers.clone();
        }
        let addresses = self.servers().flat_map(|server| &server.addresses);
        addresses.map(|address| SocketAddr::new(address.socket().ip(), 53)).collect()
    }

    fn steer(&mut self, state: State, choice: Choice, exposure: &Exposure) {
        let whole_system = self.portal.scope() == Some(SignInScope::System);
        let reason =
            if whole_system { ClearReason::SignIn(SignInScope::System) } else { ClearReason::LastResort };
        let announced = exposure.level >= self.told.level && exposure.foreign == self.told.foreign;
        let must_wait = !announced || (state.level().is_some() && self.awaits_network());
        let path = match (state, choice) {
            _ if must_wait => Path::Wait,
            (State::Blocked, _) if self.portal.url.is_some() => Path::Blocked(say::Blocked::Login.english()),
            (State::Blocked, _) => Path::Blocked(say::Blocked::NoServer.english()),
            (State::Clear, _) => {
                // Behind a portal no resolver is judged, so each is tried in turn, as the C library would.
                Path::Clear(self.resolvers.permit(reason, self.portal.state() != PortalState::None))
            }
            (_, Choice::Use { index, .. }) => {
                self.ladder.upstreams[index].connection().map_or(Path::Wait, Path::Link)
            }
            _ => Path::Wait,
        };
        self.pressure.waiting &= path == Path::Wait;
        // Another network may be on the link when it returns, with the same addresses.
        let is_open = |route: &&Exception| route.link.is_some() || !self.network.footing.is_interrupted;
        let open_routes: Vec<_> = self.told.routes.iter().filter(is_open).cloned().collect();
        let route = Route {
            path,
            floor: if self.ladder.strict && !whole_system { Level::Authenticated } else { Level::Clear },
            shown: self.told.level,
            nat64: self.nat64.prefix,
            validate: self.settings.dnssec && !whole_system,
            names: Names::new(
                &self.settings,
                &self.network,
                search_list::Suffixes::new(&self.search, &self.network, !self.forwarding_loops.is_empty()),
                &exposure.routes,
                &open_routes,
                whole_system || self.ladder.keeps_to_own,
            )
            .with_server_routes(&self.server_routes(), &self.told.unproven)
            .with_rulings(self.rulings(state))
            .with_captive_check(self.captive_check(announced)),
            suspect: self.portal.state() != PortalState::None
                || (self.can_probe() && self.portal.report.is_none()),
        };
        if route != self.route {
            let old = std::mem::replace(&mut self.route, route.clone());
            self.out.push(Action::Route(route.clone()));
            if matches!(route.path, Path::Clear(_)) && !whole_system && route.path != old.path {
                self.resolvers.ping(self.now, &mut self.out);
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

    fn captive_check(&self, announced: bool) -> CaptiveCheck {
        if !self.network.awaits_captive_check {
            return CaptiveCheck::Absent;
        }
        if self.authenticated || self.network.resolvers.is_empty() || !self.can_probe() {
            return CaptiveCheck::Private;
        }
        let permit = || ClearPermit::new(ClearReason::PortalProbe, self.network.resolvers.clone());
        CaptiveCheck::WithProbe(announced.then(permit).map(Box::new))
    }

    fn publish(&mut self, state: State, choice: Choice, exposure: Exposure) {
        let mut status = self.report(state, choice);
        let first_choice = self.servers().next().map(Server::title).unwrap_or_default();
        let in_use = status.provider.clone().filter(|_| status.via.is_some() && state != State::Clear);
        let moved = self.moves.review(first_choice, in_use, self.now);
        if let Some(moved) = &moved {
            status.cause = moved.cause.to_string();
            status.cause_by_id = Some(moved.cause.clone());
        }
        let unexplained = self.can_probe() && self.portal.report.is_none() && !self.authenticated;
        // A warning about a sign-in does not cover a fall during or after it.
        let outlived =
            |old: &Status| old.signin != status.signin || (old.state != state && state == State::Clear);
        if self.status.as_ref().is_some_and(|old| old.signin.is_some() && outlived(old)) {
            self.notices.warn_again();
        }
        // Both have the same alert, and a warning of one does not cover the other.
        let falls_beside_route = !exposure.unproven.is_empty() && exposure.level < self.told.level;
        if self.telling.is_none() && (exposure.unproven != self.told.unproven || falls_beside_route) {
            self.notices.warn_again();
        }
        let mut notices =
            self.notices.review(&status, &self.fronts(), unexplained, exposure.foreign, self.now);
        let moved = moved.filter(|moved| moved.is_news);
        notices.extend(moved.map(|moved| Notice::news(say!(Notice::Moved), moved.cause)));
        let ticket = (exposure != self.told && self.telling.is_none()).then(|| Ticket(self.out.number()));
        self.telling = ticket.map(|ticket| (ticket, exposure)).or(self.telling.take());
        if ticket.is_some() || !notices.is_empty() || self.status.as_ref() != Some(&status) {
            self.status = Some(status.clone());
            self.out.push(Action::Publish { status: Box::new(status), notices, ticket });
        }
    }

    /// The links of VPNs that get every look-up first, and pass on to DoTray those that are not theirs.
    fn fronts(&self) -> Vec<String> {
        let leads_back =
            |vpn: &&Vpn| vpn.resolvers.iter().any(|resolver| self.forwarding_loops.contains(resolver));
        let fronts = self.network.vpns.iter().filter(|vpn| vpn.link != LOCAL_PROGRAM).filter(leads_back);
        fronts.map(|vpn| vpn.link.clone()).collect()
    }

    pub(super) fn can_probe(&self) -> bool {
        let connected = self.network.online || !self.network.resolvers.is_empty();
        connected && !self.settings.portal.probe_urls.is_empty()
    }

    pub(super) fn login_page(&self) -> Option<url::Url> {
        self.portal
            .url
            .clone()
            .or_else(|| self.settings.portal.probe_urls.first().map(|probe| probe.0.clone()))
    }

    pub(super) fn next_probe(&self, choice: Choice) -> Option<Time> {
        let troubled = !self.authenticated && choice != Choice::Undecided;
        // The warning comes before every clear packet of a fall or a sign-in, a probe's too.
        let silence = self.ladder.probe_at(self.portal.last_probe);
        self.portal
            .next_probe(troubled, silence, self.pressure)
            .filter(|_| self.can_probe() && self.telling.is_none() && !self.network.footing.is_interrupted)
    }

    pub(super) fn needs_resolvers(&self, choice: Choice) -> bool {
        choice == Choice::Exhausted && !self.ladder.strict && !self.ladder.keeps_to_own
    }

    fn probe(&mut self, choice: Choice) {
        let now = self.now;
        if self.nat64.due.is_some_and(|at| at <= now) {
            let ticket = Ticket(self.out.number());
            self.nat64.asking(ticket);
            self.out.push(Action::FindNat64(
                ticket,
                ClearPermit::new(ClearReason::Nat64, self.network.resolvers.clone()),
            ));
        }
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
    }
}
