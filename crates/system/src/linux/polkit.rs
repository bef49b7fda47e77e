//! Asks polkit whether a caller may point the system's DNS at their forwarder.

use std::collections::HashMap;
use std::io;
use std::time::Duration;

use zbus::proxy::CacheProperties;
use zbus_polkit::policykit1::{AuthorityProxyBlocking, CheckAuthorizationFlags, Subject};

use super::bus::{Bus, failure};
use crate::channel::{Caller, Permission, TIME_TO_TYPE};

const ACTION: &str = "app.dotray.protect";

const TIME_TO_DECIDE: Duration = Duration::from_secs(8);

pub(crate) fn check(caller: &Caller, interactive: bool) -> io::Result<Permission> {
    // The user is the one on the socket. Were polkit to read it from the process, that could exec a setuid program first.
    let user = caller.user.parse().map_err(io::Error::other)?;
    let subject = Subject::new_for_owner(caller.process, None, Some(user)).map_err(io::Error::other)?;
    let bus = Bus::connect_with(if interactive { TIME_TO_TYPE } else { TIME_TO_DECIDE })?;
    let polkit = AuthorityProxyBlocking::builder(&bus.0)
        .cache_properties(CacheProperties::No)
        .build()
        .map_err(failure)?;
    let flags = interactive.then_some(CheckAuthorizationFlags::AllowUserInteraction).into_iter().collect();
    let answer = polkit.check_authorization(&subject, ACTION, &HashMap::new(), flags, "").map_err(failure)?;
    Ok(match (answer.is_authorized, answer.is_challenge) {
        (true, _) => Permission::Granted,
        _ if answer.details.get("polkit.dismissed").is_some_and(|value| !value.is_empty()) => {
            Permission::Cancelled
        }
        (false, true) => Permission::NeedsPassword,
        (false, false) => Permission::Denied,
    })
}
