//! Reads the servers out of other tools' settings.

mod adguard;
mod apple;
mod blocky;
mod ctrld;
mod dnscrypt;
mod network_manager;
mod resolved;
mod stamp;
mod stubby;
mod toml;
mod unbound;
mod yaml;

#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use crate::settings::{MAX_FILE_BYTES, Server, ServerDraft};
use crate::text::{self, discreet};

pub(crate) use stamp::read as read_stamp;

/// More than the public lists hold.
const MOST_SERVERS: usize = 2000;
const MOST_NOTES: usize = 50;
const NOT_ENCRYPTED: &str = "it is a DNS server without encryption";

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
    entries: usize,
    unlisted_notes: usize,
}

impl Found {
    /// Addresses that share their name and pins become one server.
    fn add(&mut self, entry: &str, draft: &ServerDraft) {
        self.entries += 1;
        let server = match draft.clone().with_known_addresses().check() {
            _ if self.entries > MOST_SERVERS => return,
            Ok(server) => server,
            Err(errors) => return self.leave_out(entry, &crate::command::Refusal::from(errors).message),
        };
        let same = |known: &&mut Server| {
            known.name == server.name
                && known.is_provable()
                && Server { addresses: known.addresses.clone(), ..server.clone() } == **known
        };
        match self.servers.iter_mut().find(same) {
            Some(known) => {
                let new: Vec<_> = server
                    .addresses
                    .into_iter()
                    .filter(|address| !known.addresses.contains(address))
                    .collect();
                known.addresses.extend(new);
            }
            None => self.servers.push(server),
        }
    }

    fn add_pasted(&mut self, entry: &str) {
        self.add_read(entry, ServerDraft::read_pasted(entry));
    }

    fn add_read(&mut self, entry: &str, read: Result<ServerDraft, String>) {
        match read {
            Ok(draft) => self.add(entry, &draft),
            Err(why) => self.note(&why),
        }
    }

    /// For tools in which an entry with no scheme is DNS without encryption.
    fn add_upstream(&mut self, entry: &str) {
        let start = entry.split(':').next().unwrap_or_default().to_ascii_lowercase();
        match start.as_str() {
            "sdns" => self.add_stamp("a stamp", entry),
            _ if ["tcp-tls", "https", "quic"].contains(&start.as_str())
                || entry.contains("://")
                || entry.starts_with("[/") =>
            {
                self.add_read(entry, ServerDraft::read_pasted(entry).map(ServerDraft::proven_by_address))
            }
            _ => self.leave_out(entry, NOT_ENCRYPTED),
        }
    }

    fn add_stamp(&mut self, entry: &str, stamp: &str) {
        match read_stamp(stamp) {
            Ok((draft, has_hashes)) => {
                if has_hashes {
                    self.leave_out("the hashes in stamps", "they are of certificates, not of keys, so they are no pins; the names are still checked");
                }
                self.add(entry, &draft);
            }
            Err(why) => self.leave_out(entry, why),
        }
    }

    fn note(&mut self, text: &str) {
        let note = discreet(text, 300);
        match self.left_out.len() {
            _ if self.left_out.contains(&note) => {}
            MOST_NOTES => self.unlisted_notes += 1,
            _ => self.left_out.push(note),
        }
    }

    fn leave_out(&mut self, what: &str, why: &str) {
        self.note(&format!("{}: {why}", discreet(what, 80)));
    }

    fn keep_profile(&mut self, setting: &str) {
        self.leave_out(setting, "an import never changes the profile");
    }

    fn skip_fallback(&mut self, entry: &str) {
        self.leave_out(entry, "it is only a fallback; add it yourself if you want it");
    }

    fn skip_domain(&mut self, entry: &str, domain: &str) {
        self.leave_out(entry, &format!("it serves only {domain}; see `dotray route add`"));
    }
}

type Reader = fn(&str, &mut Found) -> Result<(), String>;

/// Tells the format from the contents, since these files go by many names.
fn recognise(text: &str) -> Option<(&'static str, Reader)> {
    let squeezed = |line: &str| line.split_whitespace().collect::<String>().to_ascii_lowercase();
    let lines: Vec<String> =
        text.lines().map(squeezed).filter(|line| !line.is_empty() && !line.starts_with(['#', ';'])).collect();
    let has = |starts: &[&str]| lines.iter().any(|line| starts.iter().any(|start| line.starts_with(start)));
    let is_public_list = text.lines().any(|line| line.starts_with("## "))
        && has(&["sdns://"])
        && !has(&["tls://", "quic://", "h3://"])
        && !lines.iter().any(|line| line.starts_with("https://") && line.ends_with("/dns-query"));
    let is_entry =
        |line: &String| !line.starts_with(['-', '{', '"']) && !line.contains('=') && !line.ends_with(':');
    Some(match () {
        () if has(&["<?xml", "<!doctypeplist", "<plist"]) => ("an Apple profile", apple::read),
        () if is_public_list || (!lines.is_empty() && lines.iter().all(|line| line.contains("sdns://"))) => {
            ("DNS stamps", stamp::read_all)
        }
        () if has(&["upstream_recursive_servers", "resolution_type"]) => ("stubby", stubby::read),
        () if has(&["upstream_dns:"]) => ("AdGuard Home", adguard::read_home),
        () if has(&["upstreams:"]) || (has(&["upstream:"]) && has(&["default:", "externalresolvers:"])) => {
            ("blocky", blocky::read)
        }
        () if has(&["upstream:"]) => ("dnsproxy", adguard::read_proxy),
        () if has(&["server_names=", "[static", "[sources"]) => ("dnscrypt-proxy", dnscrypt::read),
        () if has(&["[upstream"]) => ("ctrld", ctrld::read),
        () if has(&["[connection", "[ipv4]", "[ipv6]", "[global-dns", "[main]"]) => {
            ("NetworkManager", network_manager::read)
        }
        () if has(&["[resolve]", "dns="]) => ("systemd-resolved", resolved::read),
        () if has(&["forward-zone:", "server:", "include:", "include-toplevel:"]) => {
            ("unbound", unbound::read)
        }
        () if has(&["tls://", "https://", "quic://", "h3://", "sdns://"]) && lines.iter().all(is_entry) => {
            ("a list of servers", adguard::read_list)
        }
        () => return None,
    })
}

/// A file is read whole as what it is, or refused.
pub fn read(bytes: &[u8]) -> Result<Import, String> {
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(format!("it is larger than {} MiB", MAX_FILE_BYTES >> 20));
    }
    let mut found = Found::default();
    let text = if apple::is_signed(bytes) {
        found.leave_out("the signature", "DoTray does not check who signed a profile");
        text::decode(&apple::signed_content(bytes).ok_or("it is a signed profile, but damaged or cut short")?)
    } else {
        text::decode(bytes)
    };
    // What is copied from a web page has hard spaces, and may have Markdown's fences. Line numbers stay as they were.
    let unfenced = text.lines().map(|line| if line.starts_with("```") { "" } else { line });
    let text = unfenced.collect::<Vec<_>>().join("\n").replace('\u{a0}', " ");
    if text.trim().is_empty() {
        return Err("it is empty".into());
    }
    let (format, read) = recognise(&text).ok_or(
        "it is not a stubby.yml, a list of servers or DNS stamps, an Apple profile in XML, or the settings of unbound, \
         systemd-resolved, NetworkManager, dnscrypt-proxy, AdGuard Home, dnsproxy, blocky or ctrld",
    )?;
    read(&text, &mut found)?;
    if found.entries > MOST_SERVERS {
        return Err(format!("it names more than {MOST_SERVERS} servers"));
    }
    found.left_out.extend((found.unlisted_notes > 0).then(|| format!("and {} more", found.unlisted_notes)));
    Ok(Import {
        format: format.into(),
        servers: found.servers.iter().map(ServerDraft::from).collect(),
        left_out: found.left_out,
    })
}
