//! Asks polkit whether a caller may point the system's DNS at their forwarder.

use std::collections::HashMap;
use std::io;
use std::time::Duration;

use zbus::zvariant::Value;

use super::bus::Bus;
use crate::channel::{Caller, Permission, TIME_TO_TYPE};

const ACTION: &str = "app.dotray.protect";
const AUTHORITY: (&str, &str, &str) = (
    "org.freedesktop.PolicyKit1",
    "/org/freedesktop/PolicyKit1/Authority",
    "org.freedesktop.PolicyKit1.Authority",
);
const TIME_TO_DECIDE: Duration = Duration::from_secs(8);

pub(crate) fn check(caller: &Caller, interactive: bool) -> io::Result<Permission> {
    // The user is the one on the socket. Were polkit to read it from the process, that could exec a setuid program first.
    let user: i32 = caller.user.parse().map_err(io::Error::other)?;
    let stat = std::fs::read_to_string(format!("/proc/{}/stat", caller.process))?;
    let started =
        stat.rsplit_once(')').and_then(|(_, fields)| fields.split_whitespace().nth(19)?.parse::<u64>().ok());
    let started = started.ok_or_else(|| io::Error::other("the caller's start time is unknown"))?;
    let process = HashMap::from([
        ("pid", Value::from(caller.process)),
        ("start-time", started.into()),
        ("uid", user.into()),
    ]);
    let question =
        (("unix-process", process), ACTION, HashMap::<&str, &str>::new(), u32::from(interactive), "");
    let ((granted, challenge, details),): ((bool, bool, HashMap<String, String>),) = Bus::connect_with(
        if interactive { TIME_TO_TYPE } else { TIME_TO_DECIDE },
    )?
    .call(AUTHORITY, "CheckAuthorization", &question)?;
    Ok(match (granted, challenge) {
        (true, _) => Permission::Granted,
        _ if details.get("polkit.dismissed").is_some_and(|value| !value.is_empty()) => Permission::Cancelled,
        (false, true) => Permission::NeedsPassword,
        (false, false) => Permission::Denied,
    })
}
