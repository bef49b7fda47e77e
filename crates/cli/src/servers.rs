//! `dotray server` and `dotray pin`, which need no running forwarder.

use std::net::IpAddr;
use std::path::Path;

use dotray_forwarder::auth::keys;
use dotray_policy::command::{FoundKey, Refusal};
use dotray_policy::settings::{Edit, Pin, Preset, Server, ServerDraft, presets};
use dotray_policy::text::printable;
use dotray_system::network::index_of_link;

use crate::arguments::{NewServer, ServerVerb};
use crate::forwarder::Target;
use crate::print::{self, Outcome};

/// Settings made from a preset keep the name that it had then.
const FORMER_NAMES: [(&str, &str); 1] = [("cloudflare", "cloudflare-dns.com")];

pub fn run(verb: ServerVerb, target: &Target, json: bool) -> Outcome {
    match verb {
        ServerVerb::List => {}
        ServerVerb::Presets => return print::either(json, presets(), print::presets),
        ServerVerb::Add(new) => target.edit(Edit::AddServer { server: draft(new)? })?,
        ServerVerb::Remove { server } => {
            target.edit(Edit::RemoveServer { index: find(&target.file.load()?.servers, &server)? })?
        }
    }
    print::either(json, &target.file.load()?.servers[..], print::servers)
}

fn draft(new: NewServer) -> Outcome<ServerDraft> {
    let mut draft = new.server.as_deref().map(ServerDraft::from_pasted).unwrap_or_default();
    let is_name_given = new.server.as_ref().is_some_and(|text| text.contains('#'));
    if !new.pins.is_empty() && !is_name_given && draft.name.parse::<IpAddr>().is_ok() {
        // Then the pin alone is meant to prove it.
        draft.name.clear();
    }
    draft.port = new.port.map_or(draft.port, |port| port.to_string());
    draft.name = new.name.unwrap_or(draft.name);
    draft.addresses.extend(new.addresses);
    (draft.dane, draft.raw_key, draft.url) = (new.dane, new.raw_key, new.url.unwrap_or(draft.url));
    if !new.transports.is_empty() {
        draft.transports = new.transports;
    }
    for text in new.pins {
        if text.parse::<Pin>().is_ok() || !Path::new(&text).exists() {
            draft.pins.push(text);
            continue;
        }
        let Some(key) = keys::in_file(Path::new(&text))?.into_iter().next() else { continue };
        if key.issuer && draft.name.trim().is_empty() {
            print::aside(
                "warning: this certificate can sign for others, and with no name its pin admits all of them",
            );
        }
        draft.pins.push(key.pin.to_string());
    }
    if !draft.check().map_err(Refusal::from)?.is_provable() {
        print::aside(
            "warning: with no name and no pin this server cannot be authenticated, so Strict will not use it",
        );
    }
    Ok(draft)
}

pub fn find(servers: &[Server], text: &str) -> Outcome<usize> {
    let preset = presets().iter().find(|preset| preset.id.eq_ignore_ascii_case(text));
    let meant = |(index, server): &(usize, &Server)| {
        text.parse() == Ok(index + 1)
            || server.is_called(text)
            || FORMER_NAMES.iter().any(|(id, name)| id.eq_ignore_ascii_case(text) && server.label() == *name)
            || preset.is_some_and(|Preset { server: own, .. }| own.name == server.name)
    };
    let shown = printable(text, 80);
    match servers.iter().enumerate().filter(meant).collect::<Vec<_>>()[..] {
        [(index, _)] => Ok(index),
        [] => Err(format!("\"{shown}\" is none of the servers; see `dotray server list`").into()),
        _ => {
            Err(format!("\"{shown}\" fits several servers; give its number from `dotray server list`").into())
        }
    }
}

pub fn pin(source: &str, json: bool) -> Outcome {
    let path = Path::new(source);
    let draft = ServerDraft::from_pasted(source);
    let found = if path.exists() || draft.addresses.iter().all(String::is_empty) {
        keys::in_file(path)?
    } else {
        let found = at_server(&draft.check().map_err(Refusal::from)?)?;
        print::aside(
            "warning: these pins came over the network; compare them with the operator's by another way",
        );
        found
    };
    print::either(json, &found[..], print::keys)
}

fn at_server(server: &Server) -> Result<Vec<FoundKey>, String> {
    let mut outcome = Ok(Vec::new());
    for address in &server.addresses {
        outcome = keys::at_server(server.on_its_link(address.socket(), index_of_link), server.name.clone());
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}
