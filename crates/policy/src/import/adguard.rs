//! AdGuardHome.yaml, dnsproxy's settings, and the list of upstreams that both can read.

use dotray_text::{Message, say};

use super::Found;
use super::yaml::{self, Value};

pub(super) fn read_home(text: &str, found: &mut Found) -> Result<(), Message> {
    let file = yaml::parse(text)?;
    let list = |key| file.list(&["dns", key]);
    match list("upstream_dns_file").iter().map(Value::text).find(|path| !path.is_empty()) {
        Some(path) => found.leave_out(&path, say!(Import::ServersInFile)),
        None => list("upstream_dns").iter().for_each(|entry| read_upstream(&entry.text(), found)),
    }
    list("fallback_dns").iter().for_each(|entry| found.skip_fallback(&entry.text()));
    for client in file.list(&["clients", "persistent"]) {
        for entry in client.list(&["upstreams"]) {
            found.leave_out(&entry.text(), say!(Import::SomeAdguardClients));
        }
    }
    Ok(())
}

pub(super) fn read_proxy(text: &str, found: &mut Found) -> Result<(), Message> {
    let file = yaml::parse(text)?;
    file.list(&["upstream"]).iter().for_each(|entry| read_upstream(&entry.text(), found));
    file.list(&["fallback"]).iter().for_each(|entry| found.skip_fallback(&entry.text()));
    Ok(())
}

pub(super) fn read_list(text: &str, found: &mut Found) -> Result<(), Message> {
    text.lines().for_each(|line| read_upstream(line.trim(), found));
    Ok(())
}

fn read_upstream(entry: &str, found: &mut Found) {
    match entry {
        _ if entry.is_empty() || entry.starts_with('#') => {}
        _ if entry.starts_with(['/', '.']) => found.leave_out(entry, say!(Import::FileOfServers)),
        _ => found.add_upstream(entry),
    }
}
