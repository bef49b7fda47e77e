//! Reads the servers out of other tools' settings.

mod resolved;
mod stamp;
mod stubby;
mod unbound;

#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::settings::{MAX_FILE_BYTES, Server, ServerDraft};
use crate::text::{self, printable};

pub(crate) use stamp::read as read_stamp;

const MOST_SERVERS: usize = 64;
const MOST_NOTES: usize = 50;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Import {
    /// Such as "stubby".
    pub format: String,
    pub servers: Vec<ServerDraft>,
    /// What could not be carried over, and why. The profile never is.
    pub left_out: Vec<String>,
}

#[derive(Default)]
struct Found {
    servers: Vec<Server>,
    left_out: Vec<String>,
}

impl Found {
    /// Addresses that share their name and pins become one server.
    fn add(&mut self, entry: &str, draft: &ServerDraft) {
        let server = match draft.check() {
            Ok(server) => server,
            Err(errors) => return self.leave_out(entry, &crate::command::Refusal::from(errors).message),
        };
        let same = |known: &Server| {
            known.is_provable() && Server { addresses: known.addresses.clone(), ..server.clone() } == *known
        };
        match self.servers.iter().position(same) {
            Some(index) => {
                let known = &mut self.servers[index].addresses;
                let new: Vec<_> =
                    server.addresses.into_iter().filter(|address| !known.contains(address)).collect();
                known.extend(new.into_iter().take(MOST_SERVERS.saturating_sub(known.len())));
            }
            None if self.servers.len() >= MOST_SERVERS => self.leave_out(entry, "there are too many servers"),
            None => self.servers.push(server),
        }
    }

    fn leave_out(&mut self, what: &str, why: &str) {
        if self.left_out.len() < MOST_NOTES {
            self.left_out.push(printable(&format!("{}: {why}", printable(what, 80)), 300));
        }
    }

    fn keep_profile(&mut self, setting: &str) {
        self.leave_out(setting, "an import never changes the profile");
    }
}

/// Tells the format from the contents, since these files go by many names.
pub fn read(bytes: &[u8]) -> Result<Import, String> {
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(format!("it is larger than {} MiB", MAX_FILE_BYTES >> 20));
    }
    let text = text::decode(bytes).replace('\u{a0}', " ");
    let lines = || {
        text.lines().map(|line| line.trim().to_ascii_lowercase()).filter(|line| !line.starts_with(['#', ';']))
    };
    let has = |starts: &[&str]| lines().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let mut found = Found::default();
    let format = if has(&["upstream_recursive_servers", "resolution_type"]) {
        stubby::read(&text, &mut found).map(|()| "stubby")?
    } else if has(&["[resolve]", "dns="]) {
        resolved::read(&text, &mut found);
        "systemd-resolved"
    } else if has(&["forward-zone:", "server:", "include:", "include-toplevel:"]) {
        unbound::read(&text, &mut found);
        "unbound"
    } else if lines().any(|line| line.contains("sdns://")) {
        stamp::read_all(&text, &mut found);
        "DNS stamps"
    } else {
        return Err("it is not a stubby.yml, an unbound.conf, a resolved.conf or a list of DNS stamps".into());
    };
    Ok(Import {
        format: format.into(),
        servers: found.servers.iter().map(ServerDraft::from).collect(),
        left_out: found.left_out,
    })
}
