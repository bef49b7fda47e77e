//! Turns alerts into notifications, so that a flapping network gives one and not a stream.

use std::collections::BTreeSet;
use std::time::Duration;

use super::{Notice, Time};
use crate::status::{AlertKind, State, Status};

/// How long all must be well before the user hears so, and the next trouble counts as new.
const CALM: Duration = Duration::from_secs(10);

#[derive(Default)]
pub(super) struct Notices {
    /// What the user has been told in this spell of trouble.
    told: BTreeSet<AlertKind>,
    /// The state, and since when it has held with fewer alerts than were told.
    better_since: Option<(State, Time)>,
    /// The user is waiting for good news, so it is not held back.
    awaited: bool,
}

impl Notices {
    /// The next alert of each kind is news again.
    pub fn reset(&mut self) {
        *self = Self::default();
    }

    /// A sign-in is always announced, however recent the last warning.
    pub fn sign_in_began(&mut self) {
        self.warn_again();
        self.awaited = true;
    }

    /// The next loss of privacy is news again.
    pub fn warn_again(&mut self) {
        self.told.retain(|kind| !matches!(kind, AlertKind::NotPrivate | AlertKind::Downgrade));
    }

    pub fn next_tick(&self) -> Option<Time> {
        self.better_since.map(|(_, since)| since + CALM)
    }

    /// With `hold`, only what must precede a loss of privacy is told: a probe may yet explain the rest.
    pub fn review(&mut self, status: &Status, hold: bool, now: Time) -> Vec<Notice> {
        let mut notices = Vec::new();
        for alert in &status.alerts {
            let precedes_loss = matches!(alert.kind, AlertKind::NotPrivate | AlertKind::Downgrade);
            if hold && !precedes_loss {
                continue;
            }
            let explained = match alert.kind {
                AlertKind::NotPrivate | AlertKind::Portal | AlertKind::Clock => false,
                AlertKind::Downgrade => self.told.contains(&AlertKind::NotPrivate),
                _ => self
                    .told
                    .iter()
                    .any(|&told| told < alert.kind && status.alerts.iter().any(|up| up.kind == told)),
            };
            if self.told.insert(alert.kind) && !explained {
                let (title, message, actions) =
                    (alert.title.clone(), alert.message.clone(), alert.actions.clone());
                notices.push(Notice { kind: Some(alert.kind), title, message, actions });
            }
        }
        notices.extend(self.recover(status, now));
        notices
    }

    fn recover(&mut self, status: &Status, now: Time) -> Option<Notice> {
        let holds = |kind: &AlertKind| status.alerts.iter().any(|alert| alert.kind == *kind);
        let private = status.state == State::Authenticated && !holds(&AlertKind::NotPrivate);
        let awaited = self.awaited && private;
        if !awaited && (self.told.iter().all(holds) || status.state == State::Connecting) {
            self.better_since = None;
            return None;
        }
        let same_state = self.better_since.filter(|&(state, _)| state == status.state);
        let (_, since) = *self.better_since.insert(same_state.unwrap_or((status.state, now)));
        if !awaited && now < since + CALM {
            return None;
        }
        let was_felt = self.told.iter().any(|kind| *kind != AlertKind::AuthFailed && !holds(kind));
        self.told.retain(holds);
        self.better_since = None;
        self.awaited &= !private;
        (awaited || (private && was_felt)).then(|| Notice {
            kind: None,
            title: "DNS is private again".into(),
            message: status.summary.clone(),
            actions: Vec::new(),
        })
    }
}
