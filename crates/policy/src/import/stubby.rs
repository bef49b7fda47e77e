//! stubby.yml.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::Found;
use crate::settings::ServerDraft;
use crate::text::printable;

const DEEPEST: usize = 16;

#[derive(Deserialize)]
#[serde(untagged)]
enum Value {
    Nothing(()),
    Flag(bool),
    Number(i64),
    Fraction(f64),
    Text(String),
    List(Vec<Value>),
    Table(BTreeMap<String, Value>),
}

impl Value {
    fn text(&self) -> String {
        match self {
            Self::Flag(flag) => flag.to_string(),
            Self::Number(number) => number.to_string(),
            Self::Fraction(number) => number.to_string(),
            Self::Text(text) => text.trim().into(),
            Self::List(items) => items.iter().map(Self::text).collect::<Vec<_>>().join(", "),
            Self::Nothing(()) | Self::Table(_) => String::new(),
        }
    }

    fn entries(&self) -> impl Iterator<Item = (String, &Self)> {
        let table = if let Self::Table(table) = self { Some(table) } else { None };
        table.into_iter().flatten().map(|(key, value)| (key.trim().to_ascii_lowercase(), value))
    }

    fn get(&self, wanted: &str) -> Option<&Self> {
        self.entries().find(|(key, _)| key == wanted).map(|(_, value)| value)
    }

    /// stubby takes one item in place of a list.
    fn items(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            Self::Nothing(()) => &[],
            one => std::slice::from_ref(one),
        }
    }
}

pub(super) fn read(text: &str, found: &mut Found) -> Result<(), String> {
    let options = serde_saphyr::options! { budget: serde_saphyr::budget! { max_depth: DEEPEST, max_nodes: 20_000, max_aliases: 200 }, with_snippet: false };
    let file: Value = serde_saphyr::from_str_with_options(text, options).map_err(|error| {
        printable(&format!("it is not valid YAML of at most {DEEPEST} levels: {error}"), 300)
    })?;
    for (key, value) in file.entries() {
        let setting = format!("{key}: {}", value.text());
        match key.as_str() {
            "upstream_recursive_servers" => {
                value.items().iter().for_each(|upstream| read_upstream(upstream, found))
            }
            "tls_authentication" | "dns_transport_list" => found.keep_profile(&setting),
            "tls_ca_file" | "tls_ca_path" => {
                found.leave_out(&setting, "set `ca_file` yourself if the servers need it")
            }
            "listen_addresses" => found.leave_out(&setting, "DoTray keeps its own `listen`"),
            // DoTray always does what these ask for.
            "resolution_type" | "tls_query_padding_blocksize" | "edns_client_subnet_private" => {}
            _ => found.leave_out(&setting, "only servers are imported"),
        }
    }
    Ok(())
}

fn read_upstream(upstream: &Value, found: &mut Found) {
    let text = |key| upstream.get(key).map(Value::text).unwrap_or_default();
    let (address, port) = (text("address_data"), text("tls_port"));
    let mut pins = Vec::new();
    for pin in upstream.get("tls_pubkey_pinset").map(Value::items).unwrap_or_default() {
        let [digest, value] =
            ["digest", "value"].map(|key| pin.get(key).map(Value::text).unwrap_or_default());
        if !digest.eq_ignore_ascii_case("sha256") || value.is_empty() {
            // Without that pin the server would be checked less than its owner wanted.
            return found.leave_out(&address, "one of its pins is not a SHA-256 hash");
        }
        pins.push(value);
    }
    let known = ["address_data", "address_type", "tls_port", "tls_auth_name", "tls_pubkey_pinset"];
    for (key, _) in upstream.entries().filter(|(key, _)| !known.contains(&key.as_str())) {
        found.leave_out(&format!("{key} of {address}"), "DoTray has no such setting");
    }
    let addresses = vec![if port.is_empty() { address.clone() } else { format!("{address}@{port}") }];
    found.add(
        &address,
        &ServerDraft { name: text("tls_auth_name"), addresses, pins, ..ServerDraft::default() },
    );
}
