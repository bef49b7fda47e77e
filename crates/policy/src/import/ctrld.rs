//! ctrld.toml. Its first upstream takes every name that no rule sends elsewhere.

use dotray_text::{Message, say};

use super::{Found, toml};
use crate::settings::ServerDraft;

pub(super) fn read(text: &str, found: &mut Found) -> Result<(), Message> {
    let document = toml::parse(text)?;
    let file = document.as_item();
    let policy = |listener| toml::get(listener, "policy");
    let rules: String = toml::entries(toml::get(file, "listener"))
        .map(|(_, listener)| policy(listener))
        .flat_map(toml::entries)
        .map(|(_, rule)| rule.to_string())
        .collect();
    for (number, upstream) in toml::entries(toml::get(file, "upstream")) {
        let (label, endpoint) = (format!("upstream.{number}"), toml::text(upstream, "endpoint"));
        if number != "0" && rules.contains(&label) {
            found.leave_out(&label, say!(Import::CtrldRules));
            continue;
        }
        let spelled = match toml::text(upstream, "type").to_ascii_lowercase().as_str() {
            _ if endpoint.contains("://") => endpoint.into(),
            kind @ ("dot" | "doq" | "doh" | "doh3") => format!("{kind}://{endpoint}"),
            _ => {
                found.leave_out(&label, say!(Import::NotEncrypted));
                continue;
            }
        };
        match (
            ServerDraft::read_line(&spelled).map(ServerDraft::proven_by_address),
            toml::text(upstream, "bootstrap_ip"),
        ) {
            (Ok(draft), "") => found.add(&label, &draft),
            (Ok(draft), address) => {
                found.add(&label, &ServerDraft { addresses: vec![address.into()], ..draft })
            }
            (Err(why), _) => found.leave_out(&label, why),
        }
    }
    Ok(())
}
