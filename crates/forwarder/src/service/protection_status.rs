//! Puts the report of the machine that holds the system's DNS into the policy's terms, and into words.

use std::net::SocketAddr;

use dotray_policy::machine::{Guarding, Holding, Protection, Reach};
use dotray_policy::status::{AlertKind, Pause, Status, SystemState};
use dotray_policy::text::printable;
use dotray_protection::client::{Claim, Report, Shortfall, Verdict};
use dotray_protection::protocol::Missed;
use dotray_system::network::{Snapshot, THIS_MACHINE};
use dotray_system::{advice, consent, words};
use tokio::sync::watch;

use super::reach::Ways;

pub(super) struct Surroundings<'a> {
    pub snapshot: &'a Snapshot,
    /// Where the helper's sockets are read.
    pub held: Vec<SocketAddr>,
    /// The `listen` addresses.
    pub listening: &'a [SocketAddr],
    pub catch_ports: Vec<u16>,
    pub leading_back: &'a [SocketAddr],
    pub is_strict: bool,
}

impl Surroundings<'_> {
    pub fn describe(&self, report: &Report) -> Holding {
        let mut causes: Vec<String> = report.shortfalls.iter().map(shortfall).collect();
        if self.is_strict && report.opens_on_crash && !causes.is_empty() {
            causes.push(
                "Look-ups follow Strict, but until the helper has it a crash could let them out.".into(),
            );
        }
        let state = match report.claim {
            Claim::Nothing | Claim::Pending => SystemState::Off,
            Claim::Tested(_) if causes.is_empty() => SystemState::On,
            Claim::Tested(_) | Claim::InDoubt => SystemState::Partial,
        };
        let reach = match report.claim {
            Claim::Nothing => self.reach_by_settings(false),
            Claim::Pending | Claim::InDoubt => Reach::All,
            Claim::Tested(Verdict::Answered) => self.reach_by_settings(true),
            Claim::Tested(Verdict::GoesElsewhere | Verdict::Blocked) => Reach::None,
        };
        let held = report.held.as_ref();
        Holding {
            protection: Protection {
                wanted: report.is_wanted,
                state,
                shortfall: (!causes.is_empty()).then(|| printable(&causes.join(" "), 600)),
                helper_missing: (!self.snapshot.has_helper && !consent::can_ask())
                    .then(|| advice::NO_HELPER.into()),
            },
            guarding: Guarding {
                catching: held
                    .and_then(|held| held.catch_port)
                    .is_some_and(|port| self.catch_ports.contains(&port)),
                standing_by: held.is_some_and(|held| held.stands_by),
                seen_around: held.is_some_and(|held| held.seen_around),
                while_away: while_away(report.missed),
                pause: report.pause.map(|ends_at| Pause { ends_at }),
                lasting_gaps: advice::GAPS,
            },
            reach,
            is_being_tested: matches!(report.claim, Claim::Pending | Claim::InDoubt),
            opens_on_crash: report.opens_on_crash,
        }
    }

    fn reach_by_settings(&self, is_held: bool) -> Reach {
        let sources = self.snapshot.coverage.iter().flat_map(|coverage| &coverage.sources);
        let local = sources.filter(|source| is_held && source.vpn.as_deref() == Some(THIS_MACHINE));
        let held = self.held.iter().filter(|_| is_held);
        let ways = Ways {
            unread: &local.flat_map(|source| source.resolvers.clone()).collect::<Vec<_>>(),
            own: &held.chain(self.listening).copied().collect::<Vec<_>>(),
            // What leads back to the helper's sockets is about to lead nowhere.
            leading_back: if is_held || self.held.is_empty() { self.leading_back } else { &[] },
            is_held,
        };
        ways.reach(&self.snapshot.stub)
    }
}

fn shortfall(shortfall: &Shortfall) -> String {
    match shortfall {
        Shortfall::Unconfirmed(cause) => format!("Protection is on, but {}.", words::cause(cause)),
        Shortfall::NotGivenBack(cause) => {
            format!("Protection is off, but the system does not have its own DNS back: {}.", words::cause(cause))
        }
        Shortfall::SwitchedOffOutside => "Protection was switched off from outside DoTray.".into(),
        Shortfall::NoBoot(cause) => format!("DNS will not be protected from boot: {}.", words::cause(cause)),
        Shortfall::Gap(gap) => words::gap(gap),
        Shortfall::NotSeen => {
            "A test look-up did not reach DoTray, so this computer is not following its new DNS setting.".into()
        }
        Shortfall::Blocked => {
            "A firewall, or a VPN's kill switch, keeps look-ups from reaching DoTray or their answers from coming back, so websites may not be found. Turn that off, or pause DoTray.".into()
        }
    }
}

fn while_away(Missed { unproven, clear, given_back }: Missed) -> Option<String> {
    let events = [
        (given_back, "DoTray's boot service did not run, so look-ups went to the network, not encrypted."),
        (clear, "For a time no encrypted server could be used, so look-ups were not encrypted."),
        (unproven, "For a time look-ups went to a server that had not proved who it is."),
    ];
    let events: Vec<&str> =
        events.into_iter().filter_map(|(happened, text)| happened.then_some(text)).collect();
    (!events.is_empty()).then(|| format!("{} `sudo journalctl -u 'dotray-*'` says when.", events.join(" ")))
}

/// Only states and the kinds of alerts are logged, since a message may name a host or a route.
pub(super) async fn log_changes(mut statuses: watch::Receiver<Option<Status>>) {
    let (mut last_line, mut last_alerts) = (String::new(), Vec::<AlertKind>::new());
    while statuses.changed().await.is_ok() {
        let Some(status) = statuses.borrow_and_update().clone() else { continue };
        let Status { outlook, state, system, profile, .. } = status;
        let line = format!("outlook {outlook}, state {state}, system {system}, profile {profile}");
        if line != last_line {
            tracing::info!("{line}");
            last_line = line;
        }
        let earlier =
            std::mem::replace(&mut last_alerts, status.alerts.iter().map(|alert| alert.kind).collect());
        for kind in last_alerts.iter().filter(|kind| !earlier.contains(kind)) {
            tracing::warn!("alert {kind}");
        }
    }
}
