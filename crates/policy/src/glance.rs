//! What any account may know of the computer's DNS.
//!
//! A [`Glance`] holds no text but a known provider's id, so no name, route, pin or account id can be in it. Whoever gets
//! one makes the sentences.

use dotray_text::{Message, say};
use serde::{Deserialize, Serialize};

use crate::machine::Notice;
use crate::outlook::fate_of_all;
use crate::settings::{Preset, Profile, account_providers};
use crate::status::{
    Alert, AlertAction, AlertKind, Cover, Outlook, Pause, PortalState, SignInScope, SignInStatus, State,
    Status, SystemState,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Glance {
    outlook: Outlook,
    state: State,
    system: SystemState,
    profile: Profile,
    portal: PortalState,
    signin: Option<SignInStatus>,
    pause: Option<Pause>,
    /// Absent for a server that DoTray does not list.
    provider: Option<String>,
    alerts: Vec<AlertKind>,
    has_exceptions: bool,
    is_served: bool,
}

/// What a notice is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    Alert(AlertKind),
    Vpn,
    Pause,
}

impl Topic {
    pub fn all() -> Vec<Self> {
        AlertKind::ALL.iter().copied().map(Self::Alert).chain([Self::Vpn, Self::Pause]).collect()
    }

    /// Those that must be known to whoever is at the computer, whether or not they had a notice of their own.
    pub fn exposures(status: &Status) -> Vec<Self> {
        let has = |kind| status.alerts.iter().any(|alert| alert.kind == kind);
        let topics = [
            (has(AlertKind::NotPrivate), Self::Alert(AlertKind::NotPrivate)),
            (has(AlertKind::Downgrade) && status.state != State::Clear, Self::Alert(AlertKind::Downgrade)),
            (status.exceptions.iter().any(|route| route.active && route.route.is_none()), Self::Vpn),
            (status.pause.is_some(), Self::Pause),
        ];
        topics.into_iter().filter_map(|(holds, topic)| holds.then_some(topic)).collect()
    }

    pub fn of(notice: &Notice) -> Option<Self> {
        match notice.kind {
            Some(kind) => Some(Self::Alert(kind)),
            None if notice.is_of_pause() => Some(Self::Pause),
            None => crate::machine::is_of_vpns_names(&notice.body).then_some(Self::Vpn),
        }
    }
}

impl Glance {
    pub fn of(status: &Status) -> Self {
        let mut servers = status.network_servers.iter().chain(&status.servers);
        let provider = servers.find(|server| Some(&server.title) == status.provider.as_ref());
        Self {
            outlook: status.outlook,
            state: status.state,
            system: status.system,
            profile: status.profile,
            portal: status.portal,
            signin: status.signin,
            pause: status.pause,
            provider: provider
                .filter(|_| status.network_server().is_none())
                .and_then(|server| server.preset.clone()),
            alerts: status.warnings().iter().map(|alert| alert.kind).collect(),
            has_exceptions: status.exceptions.iter().any(|route| route.active)
                || status.server_routes.iter().any(|route| route.active),
            is_served: true,
        }
    }

    /// The system points at DoTray, and no forwarder answers there.
    pub fn unserved() -> Self {
        Self {
            outlook: Outlook::Blocked,
            state: State::Blocked,
            system: SystemState::On,
            profile: Profile::Strict,
            portal: PortalState::None,
            signin: None,
            pause: None,
            provider: None,
            alerts: vec![AlertKind::NoServer],
            has_exceptions: false,
            is_served: false,
        }
    }

    /// For an account with no forwarder.
    pub fn status(&self, holder: &str) -> Status {
        self.over(Status { system: self.system, pause: self.pause, ..Status::blank(self.profile) }, holder)
    }

    /// Puts the computer's state over that of a forwarder which does not hold it. The latter's own state and alerts stay
    /// only if programs can use it.
    pub fn over(&self, own: Status, holder: &str) -> Status {
        let is_usable = !own.listen.is_empty();
        let mut alerts: Vec<_> = self.alerts.iter().map(|&kind| self.alert(kind)).collect();
        let is_own = |alert: &&Alert| is_usable && !self.alerts.contains(&alert.kind);
        alerts.extend(own.alerts.iter().filter(is_own).map(|alert| match alert.kind {
            AlertKind::NotCovered | AlertKind::Portal => alert.clone(),
            kind => {
                Alert::new(kind, alert.heading(), say!(Alert::OnlySomePrograms).then([alert.body()]), &[])
            }
        }));
        alerts.sort_by_key(|alert| alert.kind);
        let summary = self.summary();
        Status {
            state: if is_usable { own.state } else { self.state },
            outlook: self.outlook,
            portal: self.portal,
            signin: self.signin,
            alerts,
            summary: summary.to_string(),
            summary_by_id: Some(summary),
            provider: self.title().map(Into::into),
            via: own.via.filter(|_| is_usable),
            holder: Some(holder.into()),
            ..own
        }
    }

    pub fn notice(&self, topic: Topic) -> Notice {
        match topic {
            Topic::Alert(kind) => Notice::of_alert(&self.alert(kind)),
            Topic::Vpn => Notice::news(say!(Notice::LocalNames), say!(Glance::Vpn)),
            Topic::Pause => Notice::news(say!(Notice::Paused), say!(Summary::Paused)),
        }
    }

    pub fn good_news(&self) -> Notice {
        let heading = if self.outlook == Outlook::Protected {
            say!(Notice::PrivateAgain)
        } else {
            self.status("").heading().into()
        };
        Notice::news(heading, self.summary())
    }

    fn title(&self) -> Option<&'static str> {
        let id = self.provider.as_deref()?;
        let of_account = || Some(&account_providers().iter().find(|provider| provider.id == id)?.title);
        Preset::with_id(id).map(|preset| &preset.title).or_else(of_account).map(String::as_str)
    }

    fn summary(&self) -> Message {
        let fate = match (self.state, self.title()) {
            (State::Authenticated, None) => say!(Glance::Verified),
            (State::Encrypted, None) => say!(Glance::Unverified),
            (state, title) => fate_of_all(state, title.unwrap_or_default()),
        };
        let fate = fate.then(self.has_exceptions.then(|| say!(Glance::Exceptions)));
        match (self.outlook, self.signin.map(|signin| signin.scope)) {
            (Outlook::Offline, _) => say!(Summary::Offline),
            (Outlook::Unprotected, _) if self.pause.is_some() => say!(Summary::Paused),
            (Outlook::Unprotected, _) => say!(Summary::Unprotected),
            (Outlook::SignIn, None) => say!(Summary::NeedsLogin).then([fate]),
            (Outlook::SignIn, Some(SignInScope::Window)) => fate.then([say!(Summary::LoginWindow)]),
            (Outlook::PartlyProtected, _) => fate.then([say!(Summary::Partly)]),
            _ => fate,
        }
    }

    fn alert(&self, kind: AlertKind) -> Alert {
        use AlertAction::{CancelSignIn, Reprobe, SignIn};
        let scope = self.signin.map(|signin| signin.scope);
        let (title, message, actions): (_, _, &[_]) = match kind {
            AlertKind::NotPrivate => {
                let message = match scope {
                    Some(SignInScope::Window) if self.state == State::Clear => say!(Alert::SigningInClear),
                    Some(SignInScope::Window) => say!(Summary::LoginWindow),
                    Some(SignInScope::System) => say!(Summary::Clear),
                    None => say!(Glance::NotPrivate),
                };
                (
                    say!(Alert::NotPrivateTitle),
                    message,
                    if scope.is_some() { &[CancelSignIn] } else { &[Reprobe] },
                )
            }
            AlertKind::Portal => {
                let actions: &[_] = if scope.is_none() { &[SignIn, Reprobe] } else { &[] };
                (say!(Alert::PortalTitle), say!(Glance::Portal), actions)
            }
            AlertKind::Clock => (say!(Alert::ClockTitle), say!(Glance::Clock), &[Reprobe]),
            AlertKind::Downgrade if self.state == State::Clear => {
                (say!(Alert::DowngradeTitle), say!(Summary::Clear), &[])
            }
            AlertKind::Downgrade => (say!(Alert::DowngradeTitle), say!(Glance::Downgrade), &[]),
            AlertKind::AuthFailed => (say!(Alert::AuthFailedTitle), say!(Glance::AuthFailed), &[]),
            AlertKind::NoServer if !self.is_served => {
                (say!(Alert::NoServerTitle), say!(Glance::Unserved), &[])
            }
            AlertKind::NoServer => (say!(Alert::NoServerTitle), say!(Alert::NoServer), &[Reprobe]),
            AlertKind::NotCovered => (say!(Alert::NotCoveredTitle), say!(Summary::Partly), &[]),
        };
        Alert::new(kind, title, message, actions)
    }
}

impl Status {
    fn blank(profile: Profile) -> Self {
        Self {
            state: State::Connecting,
            outlook: Outlook::Connecting,
            profile,
            portal: PortalState::None,
            portal_url: None,
            system: SystemState::Off,
            servers: Vec::new(),
            alerts: Vec::new(),
            summary: String::new(),
            summary_by_id: None,
            via: None,
            listen: Vec::new(),
            signin: None,
            login_expires_at: None,
            settings_error: None,
            settings_error_by_id: None,
            protect: false,
            helper_missing: None,
            helper_missing_by_id: None,
            network: None,
            exceptions: Vec::new(),
            offers: Vec::new(),
            network_hint: None,
            networks: Vec::new(),
            default_profile: profile,
            cause: String::new(),
            cause_by_id: None,
            designated: None,
            dnssec: false,
            cover: Cover::default(),
            provider: None,
            network_servers: Vec::new(),
            server_routes: Vec::new(),
            pause: None,
            holder: None,
            allow: Vec::new(),
            block: Vec::new(),
            list_activity: false,
            proxy: None,
            proxy_offer: None,
            spare_servers: Vec::new(),
            language: None,
        }
    }
}
