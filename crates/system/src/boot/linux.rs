//! Asks systemd through `systemctl`, which needs no bus and so works from the first moment to the last.

use std::os::unix::net::UnixDatagram;
use std::path::Path;
use std::process::Command;

use nix::unistd::User;

fn systemctl(arguments: &[&str]) -> Option<String> {
    if !Path::new("/run/systemd/system").exists() {
        return None;
    }
    let output = Command::new("systemctl").args(arguments).output().ok()?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

pub fn is_installed() -> bool {
    User::from_name(super::ACCOUNT).is_ok_and(|found| found.is_some())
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
    if let Some(path) = std::env::var_os("NOTIFY_SOCKET") {
        _ = UnixDatagram::unbound().and_then(|socket| socket.send_to(b"READY=1", path));
    }
}

/// The name for this user id, unless it comes from a directory on the network, which cannot be asked at boot.
pub fn local_account(user: &str) -> Option<String> {
    let accounts = std::fs::read("/etc/passwd").ok()?;
    let accounts = String::from_utf8_lossy(&accounts);
    let line = accounts.lines().find(|line| line.split(':').nth(2) == Some(user))?;
    line.split(':').next().map(str::to_owned)
}
