//! The desktop's notification daemon, over one lasting connection: GNOME drops an app's notifications with it.

use std::collections::HashMap;
use std::process::Command;
use std::time::Duration;

use zbus::blocking::{Connection, MessageIterator, connection};
use zbus::zvariant::{OwnedValue, Value};

use super::banner::{Banner, Reaction};
use super::plasma;

/// A critical one gets through "do not disturb", and [`Daemon::is_muted`] knows what else hides it.
pub const IS_SURE_TO_SHOW: bool = true;
const NAME: &str = "org.freedesktop.Notifications";
const PATH: &str = "/org/freedesktop/Notifications";
/// The name of both the desktop entry and the icon.
const APP: &str = "dotray";
/// A daemon that takes longer counts as absent.
const TIME_TO_REPLY: Duration = Duration::from_secs(2);

/// Ids start again with each run of the daemon.
#[derive(Clone, PartialEq, Eq)]
pub struct Id {
    daemon: String,
    number: u32,
}

pub struct Daemon(Connection);

enum Make {
    Gnome,
    Plasma,
    Other,
}

impl Daemon {
    pub fn connect(react: impl Fn(Reaction<Id>) + Send + 'static) -> zbus::Result<Self> {
        let bus = connection::Builder::session()?.method_timeout(TIME_TO_REPLY).build()?;
        let rule = format!("type='signal',sender='{NAME}',interface='{NAME}'");
        let signals = MessageIterator::for_match_rule(rule.as_str(), &bus, None)?;
        std::thread::spawn(move || signals.flatten().filter_map(|signal| reaction(&signal)).for_each(react));
        Ok(Self(bus))
    }

    pub fn show(&self, banner: &Banner, replaced: Option<&Id>) -> zbus::Result<Id> {
        // The body is markup to most daemons, and may quote a certificate or a portal.
        let body = banner.text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        let actions: Vec<&str> =
            banner.actions.iter().flat_map(|(id, label)| [id.as_str(), label.as_str()]).collect();
        let mut hints = HashMap::from([("urgency", Value::U8(if banner.is_critical { 2 } else { 1 }))]);
        hints.extend((!banner.is_last_word).then(|| ("desktop-entry", APP.into())));
        let replaced = replaced.filter(|old| self.is_current(old)).map_or(0, |old| old.number);
        let expiry: i32 = if banner.is_critical { 0 } else { -1 };
        let notification = ("DoTray", replaced, APP, &banner.title, body, actions, hints, expiry);
        let reply = self.0.call_method(Some(NAME), PATH, Some(NAME), "Notify", &notification)?;
        Ok(Id { daemon: sender(&reply), number: reply.body().deserialize()? })
    }

    /// Returns once it is gone.
    pub fn close(&self, id: &Id) {
        _ = self.0.call_method(Some(id.daemon.as_str()), PATH, Some(NAME), "CloseNotification", &id.number);
    }

    fn is_current(&self, id: &Id) -> bool {
        const BUS: &str = "org.freedesktop.DBus";
        let owner = self.0.call_method(Some(BUS), "/", Some(BUS), "GetNameOwner", &NAME);
        owner.and_then(|reply| reply.body().deserialize::<String>()).is_ok_and(|owner| owner == id.daemon)
    }

    /// Whether a notification that replaces another could go unseen. `rises` says that only the new one is critical.
    pub fn hides_replacement(&self, rises: bool) -> bool {
        match self.make() {
            // It decides on the banner by the old urgency, so in full screen or "do not disturb" it would show none.
            Make::Gnome => rises,
            // From 6.4 on, one that has timed out is not reported as closed, and its replacement stays hidden with it.
            Make::Plasma => true,
            Make::Other => false,
        }
    }

    fn make(&self) -> Make {
        let about = self.0.call_method(Some(NAME), PATH, Some(NAME), "GetServerInformation", &());
        let about = about.and_then(|reply| reply.body().deserialize::<(String, String, String, String)>());
        match about.as_ref().map(|(name, ..)| name.as_str()) {
            Ok("gnome-shell") => Make::Gnome,
            Ok("Plasma") => Make::Plasma,
            _ => Make::Other,
        }
    }

    /// Whether it takes even critical notifications without showing them.
    pub fn is_muted(&self) -> bool {
        match self.make() {
            Make::Gnome => is_switched_off_in_gnome(),
            Make::Plasma => plasma::is_muted(APP, self.is_set((NAME, "Inhibited"))),
            Make::Other => self.is_set(("org.dunstproject.cmd0", "paused")),
        }
    }

    fn is_set(&self, property: (&str, &str)) -> bool {
        let reply =
            self.0.call_method(Some(NAME), PATH, Some("org.freedesktop.DBus.Properties"), "Get", &property);
        reply
            .and_then(|reply| reply.body().deserialize::<OwnedValue>())
            .is_ok_and(|value| *value == Value::Bool(true))
    }
}

fn is_switched_off_in_gnome() -> bool {
    const SCHEMA: &str = "org.gnome.desktop.notifications.application";
    let place = format!("{SCHEMA}:/org/gnome/desktop/notifications/application/{APP}/");
    let setting = Command::new("gsettings").args(["get", &place, "enable"]).output();
    setting.is_ok_and(|setting| setting.stdout.starts_with(b"false"))
}

fn sender(message: &zbus::Message) -> String {
    message.header().sender().map(ToString::to_string).unwrap_or_default()
}

fn reaction(signal: &zbus::Message) -> Option<Reaction<Id>> {
    let id = |number| Id { daemon: sender(signal), number };
    match signal.header().member()?.as_str() {
        "ActionInvoked" => {
            signal.body().deserialize().ok().map(|(number, action)| Reaction::Chose(id(number), action))
        }
        "NotificationClosed" => {
            signal.body().deserialize::<(u32, u32)>().ok().map(|(number, _)| Reaction::Closed(id(number)))
        }
        _ => None,
    }
}
