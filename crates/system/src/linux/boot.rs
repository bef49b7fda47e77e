//! Asks systemd through `systemctl`, which needs no bus and so works from the first moment to the last.

use std::collections::BTreeMap;
use std::ops::Range;

use std::path::Path;
use std::process::{Command, Stdio};
use std::{fs, io};

use dotray_text::say;
use nix::unistd::User;

use crate::linux::children;

fn systemctl(arguments: &[&str]) -> Option<String> {
    if !Path::new("/run/systemd/system").exists() {
        return None;
    }
    let output = children::run(
        Command::new("systemctl").args(arguments).stdout(Stdio::piped()).stderr(Stdio::null()),
        "",
    )
    .ok()?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

pub fn is_installed() -> bool {
    // A look-up that fails does not say that there is no such user.
    !matches!(User::from_name(crate::boot::ACCOUNT), Ok(None))
}

pub fn start_service() {
    systemctl(&["--no-block", "start", "dotray-boot.service"]);
}

/// Until then the programs that own DNS may not have started, and cannot be told from none.
pub fn is_before_network() -> bool {
    matches!(systemctl(&["is-system-running"]).as_deref(), Some("initializing" | "starting"))
        && systemctl(&["is-active", "network.target"]).as_deref() != Some("active")
}

pub fn is_shutting_down() -> bool {
    systemctl(&["is-system-running"]).as_deref() == Some("stopping")
}

/// The network waits for this.
pub fn announce_ready() {
    _ = sd_notify::notify(&[sd_notify::NotifyState::Ready]);
}

/// The name for each user id, but for those of a directory on the network, which cannot be asked at boot.
pub fn local_accounts() -> io::Result<BTreeMap<String, String>> {
    let text = String::from_utf8_lossy(&fs::read("/etc/passwd")?).into_owned();
    let account = |line: &str| Some((line.split(':').nth(2)?.to_owned(), line.split(':').next()?.to_owned()));
    // The first line for an id wins.
    let accounts: BTreeMap<_, _> = text.lines().rev().filter_map(account).collect();
    if accounts.is_empty() {
        Err(io::Error::other(say!(File::Empty { file: "/etc/passwd" })))
    } else {
        Ok(accounts)
    }
}

/// The further user ids that each account may use, as for containers.
pub fn subordinate_ids() -> Vec<(String, Range<u64>)> {
    let range = |line: &str| {
        let [owner, first, count] = line.split(':').collect::<Vec<_>>()[..] else { return None };
        let first: u64 = first.parse().ok()?;
        Some((owner.to_owned(), first..first.saturating_add(count.parse().ok()?)))
    };
    fs::read_to_string("/etc/subuid").unwrap_or_default().lines().filter_map(range).collect()
}
