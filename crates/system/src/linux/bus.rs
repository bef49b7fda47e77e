//! The system's D-Bus.

use std::io;
use std::time::Duration;

use dotray_text::say;
use serde::Serialize;
use serde::de::DeserializeOwned;
use zbus::blocking::{Connection, MessageIterator, connection};
use zbus::zvariant::{DynamicType, OwnedValue, Type};

use crate::reads;

const TIME_TO_REPLY: Duration = Duration::from_secs(5);

/// A service's bus name, an object's path, and an interface.
pub(crate) type Target<'a> = (&'a str, &'a str, &'a str);

pub(crate) struct Bus(pub Connection);

/// Keeps the system's own error, which tells a bus that is not there from one that could not be asked.
pub(super) fn failure(error: zbus::Error) -> io::Error {
    let error = match &error {
        zbus::Error::InputOutput(cause) | zbus::Error::Connection(cause, _) => cause
            .raw_os_error()
            .map_or_else(|| io::Error::new(cause.kind(), error.to_string()), io::Error::from_raw_os_error),
        _ => io::Error::other(error),
    };
    reads::note(&error);
    error
}

impl Bus {
    pub fn connect() -> io::Result<Self> {
        Self::connect_with(TIME_TO_REPLY)
    }

    pub fn connect_with(patience: Duration) -> io::Result<Self> {
        connection::Builder::system()
            .and_then(|builder| builder.method_timeout(patience).build())
            .map(Self)
            .map_err(failure)
    }

    /// Does not start the service.
    pub fn is_running(&self, name: &str) -> bool {
        self.owner(name).is_some()
    }

    /// Differs for each run of the service.
    pub fn owner(&self, name: &str) -> Option<String> {
        self.call(
            ("org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus"),
            "GetNameOwner",
            &name,
        )
        .ok()
    }

    pub fn call<R: DeserializeOwned + Type>(
        &self,
        (name, path, interface): Target<'_>,
        method: &str,
        body: &(impl Serialize + DynamicType),
    ) -> io::Result<R> {
        let reply = self.0.call_method(Some(name), path, Some(interface), method, body);
        reply.and_then(|reply| reply.body().deserialize()).map_err(failure)
    }

    pub fn get<R: TryFrom<OwnedValue>>(
        &self,
        (name, path, interface): Target<'_>,
        property: &str,
    ) -> io::Result<R> {
        let value: OwnedValue =
            self.call((name, path, "org.freedesktop.DBus.Properties"), "Get", &(interface, property))?;
        value
            .try_into()
            .map_err(|_| io::Error::other(say!(System::UnknownForm { program: name, key: property })))
    }

    /// Calls `notify` for each signal that fits `rule`, until the bus goes away.
    pub fn listen(&self, rule: &str, notify: impl Fn()) {
        MessageIterator::for_match_rule(rule, &self.0, Some(16))
            .into_iter()
            .flatten()
            .map_while(Result::ok)
            .for_each(|_| notify());
    }
}
