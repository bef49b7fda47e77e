//! Captive portals: when to probe, what was found, and the sign-in.

use std::time::Duration;

use url::Url;

use super::health::Pressure;
use super::{Finding, Now, ProbeReport, Ticket, Time};
use crate::status::{PortalState, SignInScope, SignInStatus};

const DURING_SIGN_IN: Duration = Duration::from_secs(1);
/// On an open network the next probe looks only for a login that has expired.
const WHILE_OPEN: Duration = Duration::from_secs(15);
const SHORTEST_PAUSE: Duration = Duration::from_secs(2);
const LONGEST_PAUSE: Duration = Duration::from_secs(120);

#[derive(Default)]
pub(super) struct Portal {
    /// The latest probe's result since a server last authenticated.
    pub report: Option<ProbeReport>,
    /// The login page of a portal that still holds the network.
    pub url: Option<Url>,
    pub signin: Option<SignIn>,
    pub login_expires_at: Option<u64>,
    /// Probe once, even if a server authenticates.
    pub requested: bool,
    pub running: Option<Ticket>,
    first_probe: Option<Time>,
    pub last_probe: Option<Time>,
}

#[derive(Clone, Copy)]
pub(super) struct SignIn {
    pub status: SignInStatus,
    pub ends: Time,
    /// Then a server that authenticates is no sign that the login is done.
    began_authenticated: bool,
    /// A probe passed after the portal had been seen.
    opened: bool,
}

impl Portal {
    pub fn state(&self) -> PortalState {
        match (&self.signin, &self.url) {
            (Some(_), _) => PortalState::SignIn,
            (None, Some(_)) => PortalState::Detected,
            (None, None) => PortalState::None,
        }
    }

    pub fn scope(&self) -> Option<SignInScope> {
        self.signin.map(|signin| signin.status.scope)
    }

    pub fn is_open(&self) -> bool {
        self.report.as_ref().is_some_and(|report| report.finding == Finding::Open)
    }

    pub fn begin_sign_in(&mut self, scope: SignInScope, minutes: u32, authenticates: bool, now: Now) {
        let seconds = u64::from(minutes) * 60;
        self.signin = Some(SignIn {
            status: SignInStatus { scope, ends_at: now.unix + seconds },
            ends: now.time + Duration::from_secs(seconds),
            began_authenticated: authenticates,
            opened: false,
        });
    }

    /// Ends the sign-in if its time is up or its work is done.
    pub fn review_sign_in(&mut self, authenticates: bool, can_probe: bool, now: Time) {
        let probe_passes = !can_probe || self.is_open();
        self.signin.take_if(|signin| {
            // The window stays for the last steps of a login, which may open port 853 before the web.
            let window_done = signin.status.scope == SignInScope::System || probe_passes;
            now >= signin.ends
                || (!signin.began_authenticated && (signin.opened || (authenticates && window_done)))
        });
    }

    /// A server authenticates again, so what the probes found is out of date.
    pub fn passed(&mut self) {
        if self.signin.is_none() && !self.requested {
            (self.report, self.url, self.running, self.first_probe) = (None, None, None, None);
        }
    }

    /// The way queries travel has changed, and a portal may be the cause.
    pub fn doubt(&mut self) {
        if self.url.is_none() && self.running.is_none() {
            (self.report, self.first_probe) = (None, None);
        }
    }

    /// `troubled` says that the verdicts are in and no server authenticates. `silence` is when they need a probe.
    pub fn next_probe(&self, troubled: bool, silence: Option<Time>, pressure: Pressure) -> Option<Time> {
        let last = self.last_probe.unwrap_or_default();
        let asked_since = pressure.last_demand.is_some_and(|at| at > last);
        let due = match self.first_probe {
            _ if self.running.is_some() => return None,
            _ if self.requested => Some(Time::ZERO),
            _ if self.signin.is_some() => Some(last + DURING_SIGN_IN),
            // Nothing else would show that a portal which lets the server through has gone.
            _ if !troubled && self.url.is_some() => asked_since.then_some(last + WHILE_OPEN / 3),
            _ if !troubled => None,
            None => Some(Time::ZERO),
            Some(_) if self.is_open() => asked_since.then_some(last + WHILE_OPEN),
            Some(first) => {
                let longest = if asked_since { WHILE_OPEN / 3 } else { LONGEST_PAUSE };
                Some(last + (last.saturating_sub(first) / 4).clamp(SHORTEST_PAUSE, longest))
            }
        };
        due.into_iter().chain(silence).min()
    }

    pub fn probing(&mut self, ticket: Ticket, now: Time) {
        (self.running, self.requested, self.last_probe) = (Some(ticket), false, Some(now));
        self.first_probe.get_or_insert(now);
    }

    /// Returns when it began, unless it is out of date.
    pub fn probed(&mut self, ticket: Ticket, report: ProbeReport, now: Now) -> Option<Time> {
        self.running.take_if(|running| *running == ticket)?;
        match &report.finding {
            Finding::Portal(url) => {
                self.url = Some(url.clone());
                self.login_expires_at = None;
            }
            Finding::Open => {
                if let (Some(signin), Some(_)) = (&mut self.signin, self.url.take()) {
                    signin.opened = true;
                }
            }
            // One lost probe does not mean that the portal has gone.
            Finding::NoReply => {}
        }
        if let Some(left) = report.seconds_left {
            self.expect_expiry(left, now);
        }
        self.report = Some(report);
        self.last_probe
    }

    pub fn expect_expiry(&mut self, seconds_left: u64, now: Now) {
        self.login_expires_at = Some(now.unix.saturating_add(seconds_left.min(u32::MAX.into())));
    }
}
