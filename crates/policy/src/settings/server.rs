//! One `[[server]]` table, and the forms in which people enter one.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Address, HostName, Pin, TlsAddress, presets};
use crate::status::Transport;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "ServerTable")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Server {
    /// The name it must prove.
    pub name: Option<HostName>,
    pub addresses: Vec<TlsAddress>,
    /// If any are set, one of them must be on the validated chain.
    pub pins: Vec<Pin>,
}

impl Server {
    /// Whether there is anything to authenticate it by.
    pub fn is_provable(&self) -> bool {
        self.name.is_some() || !self.pins.is_empty()
    }

    /// What to call it in a message.
    pub fn label(&self) -> String {
        match (&self.name, self.addresses.first()) {
            (Some(name), _) => name.to_string(),
            (None, Some(address)) => address.to_string(),
            (None, None) => String::new(),
        }
    }

    /// Whether `text` is this server's name or one of its addresses.
    pub fn is_called(&self, text: &str) -> bool {
        match text.parse::<Address>() {
            Ok(wanted) => {
                self.addresses.iter().any(|own| wanted.or_port(own.socket().port()) == own.socket())
            }
            Err(_) => self.name.is_some() && text.parse().ok() == self.name,
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ServerTable {
    name: Option<HostName>,
    #[serde(default)]
    addresses: Vec<TlsAddress>,
    #[serde(default)]
    pins: Vec<Pin>,
    #[serde(default)]
    dane: bool,
    #[serde(default)]
    raw_key: bool,
    transports: Option<Vec<Transport>>,
}

impl TryFrom<ServerTable> for Server {
    type Error = String;

    fn try_from(table: ServerTable) -> Result<Self, String> {
        let ServerTable { name, addresses, pins, dane, raw_key, transports } = table;
        if dane || raw_key {
            return Err("this version of DoTray supports neither `dane` nor `raw_key`".into());
        }
        if transports.is_some_and(|list| list.is_empty()) {
            return Err("`transports` is empty; leave it out to use TLS".into());
        }
        if addresses.is_empty() {
            return Err(NO_ADDRESS.into());
        }
        Ok(Self { name, addresses, pins })
    }
}

const NO_ADDRESS: &str = "the server needs at least one IP address";

/// A server as typed into the window or the command line, not yet checked.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ServerDraft {
    pub name: String,
    pub addresses: Vec<String>,
    pub pins: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Field {
    Name,
    Addresses,
    Pins,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FieldError {
    pub field: Field,
    pub message: String,
}

impl ServerDraft {
    /// Reads one pasted line: a preset's id, `tls://name`, `address`, `address#name` or `address@853#name`.
    pub fn from_pasted(text: &str) -> Self {
        let text = text.trim();
        if let Some(preset) = presets().iter().find(|preset| preset.id.eq_ignore_ascii_case(text)) {
            return Self::from(&preset.server);
        }
        let bare = match text.split_at_checked("tls://".len()) {
            Some((scheme, rest)) if scheme.eq_ignore_ascii_case("tls://") => rest.trim_end_matches('/'),
            _ => text,
        };
        let (address, name) = match bare.split_once('#') {
            Some(both) => both,
            None if bare.parse::<Address>().is_ok() => (bare, ""),
            None => ("", bare.strip_suffix(":853").unwrap_or(bare)),
        };
        Self { name: name.into(), addresses: vec![address.into()], pins: Vec::new() }
    }

    /// Checks every field, so that the window can explain all faults at once. Blank entries are passed over.
    pub fn check(&self) -> Result<Server, Vec<FieldError>> {
        let mut errors = Vec::new();
        let name = parse_each(std::slice::from_ref(&self.name), Field::Name, &mut errors).pop();
        let addresses = parse_each(&self.addresses, Field::Addresses, &mut errors);
        if self.addresses.iter().all(|text| text.trim().is_empty()) {
            errors.push(FieldError { field: Field::Addresses, message: NO_ADDRESS.into() });
        }
        let pins = parse_each(&self.pins, Field::Pins, &mut errors);
        if errors.is_empty() { Ok(Server { name, addresses, pins }) } else { Err(errors) }
    }
}

impl From<&Server> for ServerDraft {
    fn from(server: &Server) -> Self {
        Self {
            name: server.name.as_ref().map(ToString::to_string).unwrap_or_default(),
            addresses: server.addresses.iter().map(ToString::to_string).collect(),
            pins: server.pins.iter().map(ToString::to_string).collect(),
        }
    }
}

fn parse_each<T: FromStr<Err = String> + PartialEq>(
    texts: &[String],
    field: Field,
    errors: &mut Vec<FieldError>,
) -> Vec<T> {
    let mut values = Vec::new();
    for text in texts.iter().filter(|text| !text.trim().is_empty()) {
        match text.parse() {
            Ok(value) if values.contains(&value) => {}
            Ok(value) => values.push(value),
            Err(message) => errors.push(FieldError { field, message }),
        }
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pasted_forms_keep_name_and_port() {
        let server = ServerDraft::from_pasted(" TLS://192.0.2.3@8853#DNS.Example.net. ").check().unwrap();
        assert_eq!(server.label(), "dns.example.net");
        assert_eq!(server.addresses[0].to_string(), "192.0.2.3:8853");
        assert_eq!(ServerDraft::from_pasted("Quad9").name, "dns.quad9.net");
    }

    #[test]
    fn each_fault_is_reported_at_its_field() {
        let draft = ServerDraft { name: "a b".into(), addresses: vec!["x".into()], pins: vec!["y".into()] };
        let fields: Vec<_> = draft.check().unwrap_err().iter().map(|error| error.field).collect();
        assert_eq!(fields, [Field::Name, Field::Addresses, Field::Pins]);
    }
}
