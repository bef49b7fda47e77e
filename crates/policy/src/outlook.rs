//! What the user is told about the computer, as against the forwarder.

use crate::machine::Reach;
use crate::status::{Alert, AlertKind, Level, Outlook, PortalState, SignInScope, State, Status, SystemState};

/// True only of a computer whose look-ups go through DoTray.
pub(crate) const NO_WEBSITES: &str = "Websites will not open. ";

impl Outlook {
    /// Without `reach`, the status's `system` stands in for it.
    pub fn of(status: &Status, online: bool, reach: Option<Reach>) -> Self {
        // With no route out, look-ups can still go to a resolver on the local network, and that must not look harmless.
        let is_exposed =
            status.signin.is_some() || status.state.level().is_some_and(|level| level < Level::Authenticated);
        match (status.state, reach_of(status, reach)) {
            _ if !online && !is_exposed => Self::Offline,
            (_, Reach::None) => Self::Unprotected,
            _ if status.portal != PortalState::None => Self::SignIn,
            (State::Connecting, _) => Self::Connecting,
            (State::Blocked, _) => Self::Blocked,
            (State::Clear, _) => Self::NotPrivate,
            (State::Encrypted, _) => Self::Unverified,
            (State::Authenticated, Reach::Some) => Self::PartlyProtected,
            (State::Authenticated, Reach::All) => Self::Protected,
        }
    }
}

fn reach_of(status: &Status, seen: Option<Reach>) -> Reach {
    let by_helper = if status.system == SystemState::Off { Reach::None } else { Reach::All };
    let has_gap = status.system == SystemState::Partial
        || status.exceptions.iter().any(|route| route.active && route.suffix.is_broad());
    seen.unwrap_or(by_helper).min(if has_gap { Reach::Some } else { Reach::All })
}

impl Status {
    pub fn headline(&self) -> &'static str {
        match self.outlook {
            Outlook::Offline => "Offline",
            Outlook::Unprotected => "Not protected",
            Outlook::SignIn if self.signin.is_some() => "Signing in: DNS is not private",
            Outlook::SignIn => "Sign in needed",
            Outlook::Connecting => "Connecting",
            Outlook::Blocked => "Blocked",
            Outlook::NotPrivate => "Not private",
            Outlook::Unverified => "Encrypted, server not verified",
            Outlook::PartlyProtected => "Partly protected",
            Outlook::Protected => "Protected",
        }
    }

    /// The alerts as the user is shown them. `alerts` speaks of the forwarder, whoever uses it.
    pub fn warnings(&self) -> Vec<Alert> {
        let mut warnings = self.alerts.clone();
        match self.outlook {
            Outlook::Offline => warnings.retain(|alert| alert.kind == AlertKind::NotCovered),
            Outlook::Unprotected => warnings.iter_mut().for_each(for_unprotected_computer),
            _ => {}
        }
        warnings
    }
}

fn for_unprotected_computer(alert: &mut Alert) {
    let title = match alert.kind {
        AlertKind::NotCovered => return alert.title = "This computer is not protected".into(),
        AlertKind::NotPrivate => {
            return alert
                .message
                .push_str(" In any case, this computer's own look-ups do not go through DoTray.");
        }
        AlertKind::Portal | AlertKind::Clock | AlertKind::AuthFailed => return,
        AlertKind::Downgrade => "DoTray's connection is less private",
        AlertKind::NoServer => "DoTray has no usable server",
    };
    alert.title = title.into();
    alert.message = alert.message.replace(NO_WEBSITES, "");
    alert.message.insert_str(0, "This concerns only programs that you pointed at DoTray. ");
}

/// The status's `summary`, once its `outlook` is set.
pub(crate) fn summary(status: &Status, reach: Option<Reach>) -> String {
    let opening = match (status.outlook, status.signin.map(|signin| signin.scope)) {
        (Outlook::Offline, _) => return "This computer has no connection to a network.".into(),
        (Outlook::Unprotected, _) if status.pause.is_some() => {
            return "The network may read and alter this computer's look-ups until the pause ends.".into();
        }
        (Outlook::Unprotected, _) => {
            return "This computer's look-ups do not go through DoTray, so the network may read and alter them.".into();
        }
        (Outlook::SignIn, None) => "This network needs you to sign in. ",
        (Outlook::SignIn, Some(SignInScope::Window)) => {
            "This network can read and alter the login window's look-ups. "
        }
        _ => "",
    };
    if status.exceptions.iter().any(|route| route.active && route.suffix.wire() == [0]) {
        return format!(
            "{opening}An exception sends all names around your provider, to another DNS server, not encrypted."
        );
    }
    let is_partial = reach_of(status, reach) == Reach::Some;
    let (gap, subject) = match status.signin.map(|signin| signin.scope) {
        _ if is_partial => ("Some look-ups may go around DoTray, unprotected. ", "The rest"),
        Some(SignInScope::Window) => ("", "Other look-ups"),
        _ => ("", "Look-ups"),
    };
    let name = status.provider.as_deref().or(status.via.as_deref()).unwrap_or_default();
    let fate = match status.state {
        State::Connecting => "wait while DoTray connects to your provider.".into(),
        State::Authenticated => {
            format!("are encrypted to {name}, which proved who it is, and only it can read them.")
        }
        State::Encrypted => {
            format!(
                "are encrypted to {name}, but it has not proved who it is, so an impostor could read or alter them."
            )
        }
        State::Clear => "are not encrypted: anyone on this network can read or alter them.".into(),
        State::Blocked => "do not leave this computer, so websites will not open.".into(),
    };
    format!("{opening}{gap}{subject} {fate}{}{}", exceptions(status), server_routes(status))
}

fn exceptions(status: &Status) -> String {
    let active: Vec<_> = status.exceptions.iter().filter(|route| route.active).collect();
    match active[..] {
        _ if status.state == State::Clear => String::new(),
        [] => String::new(),
        [only] => format!(" An exception sends {} elsewhere, not encrypted.", only.suffix.names()),
        _ => format!(" {} exceptions send their names elsewhere, not encrypted.", active.len()),
    }
}

fn server_routes(status: &Status) -> String {
    match status.server_routes.iter().filter(|route| route.active).collect::<Vec<_>>()[..] {
        [] => String::new(),
        [only] => format!(" {} gets {}.", only.title, only.suffix.names()),
        _ => " Some domains have an encrypted server of their own.".into(),
    }
}
