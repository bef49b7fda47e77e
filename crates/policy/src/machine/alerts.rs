//! Which alerts hold, and what each says.

use dotray_text::{Message, say};

use super::health::{Upstream, Verdict};
use super::{Dates, Finding, Machine};
use crate::status::{
    Alert, AlertAction, AlertKind, Check, Exception, Level, Remedy, ServerRoute, SignInScope, State,
};
use crate::text::printable;

impl Machine {
    /// The most serious first. `broad` is an exception that takes other people's names.
    pub(super) fn alerts(
        &self,
        state: State,
        used: Option<&Upstream>,
        broad: Option<&Exception>,
        routes: &[ServerRoute],
    ) -> Vec<Alert> {
        let mut alerts = Vec::from_iter(self.not_private(state));
        let cause = self.portal_alert().or_else(|| self.clock(state)).or_else(|| self.clock_by_signatures());
        let explained = cause.is_some() || self.portal.signin.is_some();
        alerts.extend(cause);
        alerts.extend(self.downgrade(state, used, routes));
        if !explained {
            alerts.extend(self.auth_failed());
            alerts.extend((state == State::Blocked).then(|| self.no_server()));
        }
        alerts.extend(self.not_covered(broad));
        alerts
    }

    fn not_private(&self, state: State) -> Option<Alert> {
        let minutes = self.settings.portal.signin_minutes;
        let message = match self.portal.scope() {
            Some(SignInScope::System) => say!(Alert::SigningInSystem { minutes }).then(self.leaves_proxy()),
            Some(SignInScope::Window) if state == State::Clear => {
                say!(Alert::SigningInClear).then(self.leaves_proxy())
            }
            Some(SignInScope::Window) => say!(Alert::SigningInWindow { minutes }),
            None if state == State::Clear => say!(Alert::NotPrivate).then(self.leaves_proxy()),
            None => return None,
        };
        let action =
            if self.portal.signin.is_some() { AlertAction::CancelSignIn } else { AlertAction::Reprobe };
        Some(Alert::new(AlertKind::NotPrivate, say!(Alert::NotPrivateTitle), message, &[action]))
    }

    fn leaves_proxy(&self) -> Option<Message> {
        self.settings.proxy.as_ref().map(|_| say!(Proxy::Left))
    }

    fn portal_alert(&self) -> Option<Alert> {
        let host = printable(self.portal.url.as_ref()?.host_str().unwrap_or_default(), 100);
        let actions: &[_] = match self.portal.scope() {
            None => &[AlertAction::SignIn, AlertAction::SignInSystem, AlertAction::Reprobe],
            Some(SignInScope::Window) => &[AlertAction::SignInSystem],
            Some(SignInScope::System) => &[],
        };
        Some(Alert::new(AlertKind::Portal, say!(Alert::PortalTitle), say!(Alert::Portal { host }), actions))
    }

    fn clock(&self, state: State) -> Option<Alert> {
        let mut failures = self.configured().filter_map(|upstream| Some(&upstream.failure.as_ref()?.1));
        let is_implausible = failures.clone().any(|failure| failure.dates == Dates::Implausible);
        let is_wrong =
            self.portal.report.as_ref().and_then(|report| report.clock_differs).unwrap_or(is_implausible);
        if !is_wrong || state == State::Authenticated {
            return None;
        }
        let failure = failures.find(|failure| failure.dates != Dates::Fine)?;
        let message = say!(Alert::Clock { why: failure.why });
        Some(Alert::new(
            AlertKind::Clock,
            say!(Alert::ClockTitle),
            message,
            &[AlertAction::SignInSystem, AlertAction::Reprobe],
        ))
    }

    fn clock_by_signatures(&self) -> Option<Alert> {
        let is_felt = self.keys_out_of_date && self.settings.dnssec && self.portal.signin.is_none();
        is_felt.then(|| {
            Alert::new(
                AlertKind::Clock,
                say!(Alert::ClockTitle),
                say!(Alert::ClockDnssec),
                &[AlertAction::SignInSystem],
            )
        })
    }

    fn downgrade(&self, state: State, used: Option<&Upstream>, routes: &[ServerRoute]) -> Option<Alert> {
        let level = state.level().filter(|_| self.portal.scope() != Some(SignInScope::System));
        let expected = self.configured().map(Upstream::best).fold(self.peak, Level::max);
        let of_all = level.and_then(|level| match used {
            None => Some(say!(Alert::DowngradeClear).then(self.leaves_proxy())),
            Some(used) if !used.configured => {
                Some(say!(Alert::DowngradeNetwork { server: used.label() }).then(self.leaves_proxy()))
            }
            Some(used) => {
                (level < expected).then(|| say!(Alert::DowngradeUnverified { server: used.label() }))
            }
        });
        let unproven = routes.iter().filter(|route| route.state == Some(State::Encrypted));
        let of_routes =
            unproven.map(|route| say!(Alert::DowngradeRoute { server: route.title, domain: route.suffix }));
        let message = Message::paragraph(of_all.into_iter().chain(of_routes))?;
        Some(Alert::new(AlertKind::Downgrade, say!(Alert::DowngradeTitle), message, &[]))
    }

    fn auth_failed(&self) -> Option<Alert> {
        let causes = Message::paragraph(self.causes(Check::is_proof))?;
        let failures = self.configured().filter_map(|upstream| Some(&upstream.failure.as_ref()?.1));
        let mut mistakes: Vec<_> =
            failures.filter(|failure| failure.check.is_proof()).map(|failure| failure.advice()).collect();
        mistakes.dedup();
        let advice = match &mistakes[..] {
            [Some(shared)] => shared.clone(),
            _ => say!(Alert::CheckNameAndPins),
        };
        Some(Alert::new(AlertKind::AuthFailed, say!(Alert::AuthFailedTitle), causes.then([advice]), &[]))
    }

    fn no_server(&self) -> Alert {
        let unreachable = self.causes(|check| !check.is_proof());
        let advice = match self.portal.report.as_ref().map(|report| &report.finding) {
            _ if self.settings_error.is_some() && self.settings.servers.is_empty() => {
                say!(Alert::CorrectSettings)
            }
            _ if self.servers().next().is_none() => say!(Alert::AddServer),
            _ if !self.configured().any(|upstream| self.ladder.allows(upstream)) => {
                say!(Alert::GiveNameOrPin)
            }
            _ if unreachable.is_empty() => say!(Alert::NoneProved),
            _ if !self.network.online && self.network.resolvers.is_empty() => say!(Alert::SeemsOffline),
            _ if self.causes(|check| check == Check::Reply) == unreachable => say!(Alert::TryAnother),
            _ if !self.causes(|check| check == Check::Proxy).is_empty() => say!(Proxy::CheckIt),
            _ if self.settings.proxy.is_some() => say!(Proxy::TryAnother),
            Some(Finding::Open) => say!(Alert::PortBlocked),
            Some(Finding::NoReply) if self.network.may_be_barred => say!(Alert::LocalNetwork),
            Some(Finding::NoReply | Finding::Portal(_)) | None => say!(Alert::CheckConnection),
        };
        let message =
            say!(Alert::NoServer).then(unreachable).then(self.resolvers.cause().cloned()).then([advice]);
        Alert::new(AlertKind::NoServer, say!(Alert::NoServerTitle), message, &[AlertAction::Reprobe])
    }

    fn not_covered(&self, broad: Option<&Exception>) -> Option<Alert> {
        let is_own_dns = broad
            .is_some_and(|route| route.suffix.is_root() && route.link.is_none() && route.network.is_some());
        let by_route = broad.map(|route| {
            if is_own_dns {
                say!(Alert::OwnDns)
            } else if route.suffix.is_root() {
                say!(Alert::AllExcepted)
            } else {
                say!(Alert::BroadException { domain: route.suffix })
            }
        });
        let message = Message::paragraph(self.holding.shortfall.clone().into_iter().chain(by_route))?;
        let is_conflict = self.holding.remedy == Some(Remedy::StopCatching) && broad.is_none();
        let title = if is_conflict {
            say!(Alert::ConflictTitle)
        } else if is_own_dns {
            say!(Alert::NotPrivateTitle)
        } else {
            say!(Alert::NotCoveredTitle)
        };
        Some(Alert::new(AlertKind::NotCovered, title, message, &[]))
    }

    /// One sentence for each server that failed at one of these checks.
    pub(super) fn causes(&self, wanted: impl Fn(Check) -> bool) -> Vec<Message> {
        let sentence = |upstream: &Upstream| {
            let (_, failure) = upstream.failure.as_ref()?;
            let counts = wanted(failure.check) && upstream.verdict != Verdict::Proving;
            counts.then(|| say!(Cause::ServerFails { server: upstream.label(), why: failure.why }))
        };
        self.configured().filter_map(sentence).take(3).collect()
    }
}
