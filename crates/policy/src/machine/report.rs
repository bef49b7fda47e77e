//! Puts the machine's state into words: the [`Status`] and its alerts.

use super::health::{Choice, Upstream, Verdict};
use super::{Dates, Finding, Guarding, Machine, names};
use crate::command::REMAINING_GAPS;
use crate::outlook;
use crate::settings::{Profile, Server};
use crate::status::{
    Alert, AlertAction, AlertKind, Check, Cover, Level, Outlook, ServerStatus, SignInScope, State, Status,
    SystemState, Transport, TransportStatus,
};
use crate::text::{printable, without_secrets};

const NO_PROOF: &str = "Strict needs a name or a pin to check this server by";

impl Machine {
    pub(super) fn report(&self, state: State, choice: Choice) -> Status {
        let used = match choice {
            Choice::Use { index, .. } if state != State::Clear => self.ladder.upstreams.get(index),
            _ => None,
        };
        let via = match state {
            State::Clear => self.resolvers.in_use().map(|resolver| resolver.ip().to_string()),
            _ => used.map(Upstream::label),
        };
        let exceptions = names::exceptions(&self.settings, &self.network, &self.leading_back);
        let broad = exceptions.iter().find(|route| route.active && route.suffix.is_broad());
        let by_route = broad.map(|route| {
            format!(
                "An exception sends {} around your provider, not encrypted. Remove that route to stop it.",
                route.suffix.names()
            )
        });
        let shortfall: Vec<String> = self.protection.shortfall.iter().cloned().chain(by_route).collect();
        let mut designations = self.network.designations.iter().chain(&self.designated);
        let mut alerts = self.alerts(state, used);
        if !shortfall.is_empty() {
            alerts.push(alert(AlertKind::NotCovered, "Some DNS is not protected", shortfall.join(" "), &[]));
        }
        let server_routes = self.server_routes();
        let unproven = server_routes.iter().filter(|route| route.state == Some(State::Encrypted));
        for route in unproven {
            let (names, title) = (route.suffix.names(), &route.title);
            let message = format!(
                "{title} has not proved who it is, so an impostor could read and alter {names}. Choose Strict to stop that."
            );
            match alerts.iter_mut().find(|alert| alert.kind == AlertKind::Downgrade) {
                Some(earlier) => earlier.message += &format!(" {message}"),
                None => alerts.push(alert(AlertKind::Downgrade, "DNS is less private", message, &[])),
            }
        }
        alerts.sort_by_key(|alert| alert.kind);
        let mut network_servers: Vec<_> =
            self.configured().map(|upstream| self.report_server(upstream, used)).collect();
        let mut servers = network_servers.split_off(self.here().map_or(0, |here| here.servers.len()));
        if servers.is_empty() {
            servers.extend(self.settings.servers.iter().map(unused));
        }
        let mut offers = names::offers(&self.network, &self.leading_back, &self.missed, &exceptions);
        offers
            .retain(|offer| !self.dismissed.contains(&(self.network.id.clone(), offer.route.suffix.clone())));
        // Look-ups follow Strict at once. It is shown only when a crash would keep to it too.
        let shown = |profile| if self.opens_on_crash { Profile::Opportunistic } else { profile };
        let has_own_profile = self.here().is_some_and(|here| here.profile.is_some());
        let mut status = Status {
            state,
            outlook: Outlook::default(),
            profile: shown(self.profile()),
            portal: self.portal.state(),
            portal_url: self.portal.url.as_ref().map(ToString::to_string),
            system: match self.protection.state {
                SystemState::On if broad.is_some() => SystemState::Partial,
                other => other,
            },
            servers,
            network_servers,
            provider: used
                .or(self.configured().next())
                .filter(|upstream| upstream.configured)
                .map(|upstream| upstream.server.title()),
            server_routes,
            pause: self.guarding.pause,
            alerts,
            summary: String::new(),
            via,
            listen: self.listening.clone(),
            signin: self.portal.signin.map(|signin| signin.status),
            login_expires_at: self.portal.login_expires_at,
            settings_error: self.settings_error.clone(),
            protect: self.protection.wanted,
            helper_missing: self.protection.helper_missing.clone(),
            network: self.network.id.clone(),
            network_hint: self.network.search.first().map(|domain| printable(domain, 80)),
            networks: self.settings.networks.clone(),
            default_profile: if has_own_profile {
                self.settings.profile
            } else {
                shown(self.settings.profile)
            },
            cause: without_secrets(&self.cause(state, used)),
            designated: designations
                .find(|named| self.servers().all(|own| own.name != named.server.name))
                .map(|named| (&named.server).into()),
            dnssec: self.settings.dnssec,
            cover: self.cover(),
            offers,
            exceptions,
        };
        status.outlook = Outlook::of(&status, self.network.online, self.reach);
        status.summary = outlook::summary(&status, self.reach);
        if self.is_being_tested && matches!(status.outlook, Outlook::Protected | Outlook::PartlyProtected) {
            status.outlook = Outlook::Connecting;
            status.summary = "DoTray is checking that this computer's look-ups go through it.".into();
        }
        status
    }

    fn cover(&self) -> Cover {
        if let Some(gaps) = self.guarding.lasting_gaps {
            return Cover { gaps: gaps.into(), unavailable: true, ..Cover::default() };
        }
        let Guarding { catching, standing_by, seen_around, while_away, .. } = self.guarding.clone();
        let (catch_all, from_boot) = (self.settings.catch_all, self.settings.from_boot);
        let gaps = [
            (from_boot == Some(true) && !standing_by, "The boot service is not running."),
            (!standing_by, REMAINING_GAPS),
            (!catching, "Programs and containers with a DNS server of their own go around DoTray."),
            (catching, "A program's own encrypted DNS, such as a browser's, does not go through DoTray."),
        ];
        Cover {
            catch_all: catch_all == Some(true),
            from_boot: from_boot == Some(true),
            catching,
            standing_by,
            seen_around,
            unavailable: false,
            offer: self.protection.state != SystemState::Off && catch_all.or(from_boot).is_none(),
            gaps: gaps.iter().filter(|(holds, _)| *holds).map(|(_, gap)| *gap).collect::<Vec<_>>().join(" "),
            while_away,
        }
    }

    fn cause(&self, state: State, used: Option<&Upstream>) -> String {
        let failures = self.causes(|_| true);
        match (&self.status, self.trigger, used) {
            (Some(last), ..) if last.state == state => last.cause.clone(),
            (None, ..) => "DoTray started.".into(),
            (_, Some(trigger), _) => trigger.into(),
            (.., Some(used)) if state == State::Authenticated => {
                format!("{} proved who it is.", used.label())
            }
            _ if state == State::Connecting => "Looking for another server.".into(),
            _ if !failures.is_empty() => failures,
            _ => "No server has a name or a pin that it proved.".into(),
        }
    }

    pub(super) fn configured(&self) -> impl Iterator<Item = &Upstream> + Clone {
        self.ladder.upstreams.iter().filter(|upstream| upstream.configured)
    }

    fn report_server(&self, upstream: &Upstream, used: Option<&Upstream>) -> ServerStatus {
        let allowed = self.ladder.allows(upstream);
        let handshake = upstream.handshake.as_ref().filter(|_| matches!(upstream.verdict, Verdict::Works(_)));
        let failure = upstream.failure.as_ref();
        let idle = unused(&upstream.server);
        let transport = handshake.map(|(endpoint, _)| endpoint.transport);
        let describe = |&each: &Transport| TransportStatus {
            transport: each,
            in_use: transport == Some(each),
            failure: upstream.refusals.get(&each).map(|failure| without_secrets(&failure.message)),
        };
        ServerStatus {
            address: handshake
                .map(|(endpoint, _)| endpoint.address)
                .or(failure.and_then(|(address, _)| *address))
                .or(idle.address),
            transport: transport.unwrap_or(idle.transport),
            transports: upstream.server.transports.iter().map(describe).collect(),
            state: match upstream.verdict {
                Verdict::Proving => State::Connecting,
                Verdict::Unknown if allowed => State::Connecting,
                Verdict::Works(level) => level.into(),
                _ => State::Blocked,
            },
            proof: handshake.map(|(_, handshake)| handshake.proof.clone()).unwrap_or_default(),
            failure: if allowed {
                failure.map(|(_, failure)| without_secrets(&failure.message))
            } else {
                Some(NO_PROOF.into())
            },
            failed_check: if allowed {
                failure.map(|(_, failure)| failure.check)
            } else {
                Some(Check::Settings)
            },
            shown_pins: failure.map(|(_, failure)| failure.shown.clone()).unwrap_or_default(),
            warning: handshake.and_then(|(_, handshake)| handshake.warning.clone()),
            key_exchange: handshake.and_then(|(_, handshake)| handshake.key_exchange.clone()),
            quirk: upstream.quirk.clone(),
            in_use: used.is_some_and(|used| used.id == upstream.id),
            ..idle
        }
    }

    fn alerts(&self, state: State, used: Option<&Upstream>) -> Vec<Alert> {
        let mut alerts = Vec::from_iter(self.not_private(state));
        let cause = self.portal_alert().or_else(|| self.clock(state)).or_else(|| self.clock_by_signatures());
        let explained = cause.is_some() || self.portal.signin.is_some();
        alerts.extend(cause);
        alerts.extend(self.downgrade(state, used));
        if !explained {
            alerts.extend(self.auth_failed());
            alerts.extend((state == State::Blocked).then(|| self.no_server()));
        }
        alerts
    }

    fn not_private(&self, state: State) -> Option<Alert> {
        let minutes = self.settings.portal.signin_minutes;
        let limit = format!("{minutes} minute{} at most", if minutes == 1 { "" } else { "s" });
        let (message, action) = match self.portal.scope() {
            Some(SignInScope::System) => (
                format!("DNS is not private while you sign in, for {limit}. This network can see and alter the look-ups of every program."),
                AlertAction::CancelSignIn,
            ),
            Some(SignInScope::Window) if state == State::Clear => (
                "DNS is not private. This network can see and alter the look-ups of the login window and of every other program.".into(),
                AlertAction::CancelSignIn,
            ),
            Some(SignInScope::Window) => (
                format!("DNS is not private in the login window, for {limit}. This network can see and alter what that window looks up. Other programs are not affected."),
                AlertAction::CancelSignIn,
            ),
            None if state == State::Clear => (
                "Anyone on this network can see and alter your look-ups: they are not encrypted, because no encrypted server works here. Choose Strict to stop them.".into(),
                AlertAction::Reprobe,
            ),
            None => return None,
        };
        Some(alert(AlertKind::NotPrivate, "DNS is not private", message, &[action]))
    }

    fn portal_alert(&self) -> Option<Alert> {
        let host = printable(self.portal.url.as_ref()?.host_str().unwrap_or_default(), 100);
        let message = format!("Sign in at {host} to use this network.");
        let actions: &[_] = match self.portal.scope() {
            None => &[AlertAction::SignIn, AlertAction::SignInSystem, AlertAction::Reprobe],
            Some(SignInScope::Window) => &[AlertAction::SignInSystem],
            Some(SignInScope::System) => &[],
        };
        Some(alert(AlertKind::Portal, "This network needs a login", message, actions))
    }

    fn clock(&self, state: State) -> Option<Alert> {
        let dates = || self.configured().filter_map(|upstream| Some(upstream.failure.as_ref()?.1.dates));
        let wrong = match self.portal.report.as_ref().and_then(|report| report.clock_differs) {
            Some(differs) => differs && dates().any(|dates| dates != Dates::Fine),
            None => dates().any(|dates| dates == Dates::Implausible),
        };
        if !wrong || state == State::Authenticated {
            return None;
        }
        let (_, failure) = self
            .configured()
            .filter_map(|upstream| upstream.failure.as_ref())
            .find(|(_, failure)| failure.dates != Dates::Fine)?;
        let message = format!(
            "This computer's clock seems wrong, so certificates fail: {}. Set the time by hand, or sign in with the whole system for a few minutes so that it can reach a time server.",
            failure.message
        );
        Some(alert(
            AlertKind::Clock,
            "Check the date and time",
            message,
            &[AlertAction::SignInSystem, AlertAction::Reprobe],
        ))
    }

    fn clock_by_signatures(&self) -> Option<Alert> {
        let message = "This computer's clock seems wrong: by it the DNSSEC root's signatures are out of date, so every look-up fails, that of a time server too. Set the time by hand, or sign in with the whole system for a few minutes so that it can reach one.";
        let is_felt = self.keys_out_of_date && self.settings.dnssec && self.portal.signin.is_none();
        is_felt.then(|| {
            alert(AlertKind::Clock, "Check the date and time", message.into(), &[AlertAction::SignInSystem])
        })
    }

    fn downgrade(&self, state: State, used: Option<&Upstream>) -> Option<Alert> {
        let level = state.level().filter(|_| self.portal.scope() != Some(SignInScope::System))?;
        let expected = self.configured().map(Upstream::best).fold(self.peak, Level::max);
        let message = match used {
            None => {
                "Look-ups are not encrypted, because none of your servers works. DoTray keeps trying them."
                    .into()
            }
            Some(used) if !used.configured => format!(
                "This network's own DNS server, {}, can read and alter your look-ups, because none of your servers works. They are still encrypted on the way. Choose Strict to stop that.",
                used.label()
            ),
            Some(used) if level < expected => format!(
                "{} has not proved who it is. Look-ups are encrypted, but an impostor could read and alter them. Choose Strict to stop that.",
                used.label()
            ),
            Some(_) => return None,
        };
        Some(alert(AlertKind::Downgrade, "DNS is less private", message, &[]))
    }

    fn auth_failed(&self) -> Option<Alert> {
        let causes = self.causes(Check::is_proof);
        let failures = self.configured().filter_map(|upstream| upstream.failure.as_ref());
        let mut mistakes: Vec<_> = failures
            .filter(|(_, failure)| failure.check.is_proof())
            .map(|(_, failure)| failure.likely_mistake)
            .collect();
        mistakes.dedup();
        let message = match mistakes[..] {
            [Some(mistake)] => format!("{causes} {mistake}"),
            _ => format!("{causes} Check its name and pins; if they are right, someone may be posing as it."),
        };
        (!causes.is_empty())
            .then(|| alert(AlertKind::AuthFailed, "A server failed to prove who it is", message, &[]))
    }

    fn no_server(&self) -> Alert {
        let unreachable = self.causes(|check| !check.is_proof());
        let in_clear = self.resolvers.cause().unwrap_or_default();
        let advice = match self.portal.report.as_ref().map(|report| &report.finding) {
            _ if self.settings_error.is_some() && self.settings.servers.is_empty() => {
                "Correct the settings file."
            }
            _ if self.servers().next().is_none() => "Add a server.",
            _ if !self.configured().any(|upstream| self.ladder.allows(upstream)) => {
                "Strict uses only servers that have a name or a pin. Give yours one."
            }
            _ if unreachable.is_empty() => "No server has proved who it is.",
            _ if !self.network.online && self.network.resolvers.is_empty() => {
                "This computer seems to be offline."
            }
            _ if self.causes(|check| check == Check::Reply) == unreachable => {
                "The server can be reached but does not work. Try another, or ask whoever runs it."
            }
            Some(Finding::Open) => {
                "The network works and has no login page, so it blocks the port or the server is down. Try another server or network."
            }
            _ => "Check the connection, or try another server.",
        };
        let parts = ["No server works, so look-ups fail.", &unreachable, in_clear, advice];
        let message = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
        alert(
            AlertKind::NoServer,
            "DNS is blocked",
            format!("{}{message}", outlook::NO_WEBSITES),
            &[AlertAction::Reprobe],
        )
    }

    /// One sentence for each server that failed at one of these checks.
    fn causes(&self, wanted: impl Fn(Check) -> bool) -> String {
        let sentence = |upstream: &Upstream| {
            let (_, failure) = upstream
                .failure
                .as_ref()
                .filter(|(_, failure)| wanted(failure.check) && upstream.verdict != Verdict::Proving)?;
            Some(format!("{}: {}.", upstream.label(), failure.message))
        };
        self.configured().filter_map(sentence).take(3).collect::<Vec<_>>().join(" ")
    }
}

fn alert(kind: AlertKind, title: &str, message: String, actions: &[AlertAction]) -> Alert {
    Alert { kind, message: without_secrets(&message), title: title.into(), actions: actions.to_vec() }
}

/// A server of which nothing is known here.
fn unused(server: &Server) -> ServerStatus {
    let untried = |&transport| TransportStatus { transport, in_use: false, failure: None };
    ServerStatus {
        name: server.name.clone(),
        address: server.addresses.first().map(|address| address.or_port(server.tls_port())),
        transport: server.transports[0],
        state: State::Connecting,
        proof: Vec::new(),
        failure: None,
        failed_check: None,
        shown_pins: Vec::new(),
        warning: None,
        in_use: false,
        transports: server.transports.iter().map(untried).collect(),
        key_exchange: None,
        quirk: None,
        title: server.title(),
        preset: server.provider_id().map(Into::into),
        settings: server.clone(),
    }
}
