//! The DNS settings that the user has saved, from which configd fills the `Setup:` keys.

use plist::{Dictionary, Value};

use crate::portable::service_keys::{Dns, Keys};

const FILE: &str = "/Library/Preferences/SystemConfiguration/preferences.plist";

/// By the `Setup:` key that each stands for.
pub fn dns() -> Option<Keys> {
    let file = Value::from_file(FILE).ok()?;
    let services = file.as_dictionary()?.get("NetworkServices")?.as_dictionary()?;
    let read = |(id, service): (&String, &Value)| {
        let saved: &Dictionary = service.as_dictionary()?.get("DNS")?.as_dictionary()?;
        let servers = saved.get("ServerAddresses")?.as_array()?.iter().filter_map(Value::as_string);
        let port = saved.get("ServerPort").and_then(|port| port.as_unsigned_integer()?.try_into().ok());
        let dns = Dns { servers: servers.map(Into::into).collect(), port, ..Dns::default() };
        Some((format!("Setup:/Network/Service/{id}/DNS"), dns))
    };
    Some(services.iter().filter_map(read).collect())
}
