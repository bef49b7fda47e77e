//! An administrator's consent, on the systems that have no polkit.
//!
//! The forwarder never runs elevated, and an elevated standard user is another account. So the system's prompt runs
//! `dotray-helper allow USER`, which leaves a note where only administrators can write, and the helper takes that note
//! for that user's next take-over.

use std::path::PathBuf;
use std::sync::Once;
#[cfg(any(not(target_os = "linux"), test))]
use std::time::Duration;
use std::{io, thread};

#[allow(deprecated)]
pub use crate::compat::{ask, reset};
pub use crate::os::consent::can_ask;
use dotray_text::{Message, say};

use crate::os::consent::{is_helper_outdated, own_user, run_helper};
use crate::{clock, durable};

#[cfg(any(not(target_os = "linux"), test))]
const LIFE: Duration = Duration::from_secs(60);

/// Raises the system's prompt for this user's next take-over.
#[doc(hidden)]
pub fn obtain() -> Result<(), Message> {
    run_helper(&["allow", &own_user()?])
}

/// Once, and with protection running meanwhile. Whoever leaves that on would otherwise keep an old helper for good.
#[doc(hidden)]
pub fn offer_newer_helper() {
    static OFFERED: Once = Once::new();
    OFFERED.call_once(|| _ = thread::spawn(|| is_helper_outdated().then(|| run_helper(&["install"]))));
}

/// Gives DNS back when the helper cannot be asked to.
#[doc(hidden)]
pub fn force_dns_back() -> Result<(), Message> {
    run_helper(&["reset"])
}

/// For `dotray-helper allow`.
pub fn record(user: &str) -> io::Result<()> {
    let note = note(user).ok_or_else(|| io::Error::other(say!(System::NotUserId { entry: user })))?;
    durable::save(&note, &clock::since_boot())
}

/// Each consent counts once.
#[cfg(not(target_os = "linux"))]
pub(crate) fn redeem(user: &str) -> bool {
    let Some(note) = note(user) else { return false };
    let given = durable::load(&note).ok().flatten();
    std::fs::remove_file(note).is_ok() && given.is_some_and(|given| is_fresh(given, clock::since_boot()))
}

fn note(user: &str) -> Option<PathBuf> {
    let is_id = !user.is_empty() && user.bytes().all(|byte| byte.is_ascii_digit() || b"S-".contains(&byte));
    is_id.then(|| durable::volatile(&format!("consent-{user}.json")))
}

#[cfg(any(not(target_os = "linux"), test))]
fn is_fresh(given: Duration, now: Duration) -> bool {
    now.checked_sub(given).is_some_and(|age| age < LIFE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_id_names_a_note() {
        assert!(note("S-1-5-21-7-1000").is_some() && note("501").is_some());
        assert!(["", "../grants", r"..\1", "1.json"].into_iter().all(|text| note(text).is_none()));
    }

    #[test]
    fn a_consent_lapses_and_none_comes_from_the_future() {
        let at = Duration::from_secs;
        assert_eq!([99, 100, 159, 160].map(|now| is_fresh(at(100), at(now))), [false, true, true, false]);
    }
}
