//! What only programs written against a released version need.

use std::net::IpAddr;

use crate::coverage::Coverage;
use crate::guard::Guard;
use crate::takeover::SystemDns;
use crate::words;

impl SystemDns {
    /// Points the system at `address`, and reads the result back.
    #[deprecated = "only the helper should change the system's DNS"]
    pub fn point(&mut self, address: IpAddr) -> Coverage {
        let (pointed, sources) = self.point_at(address, true);
        let gaps = pointed.gaps.iter().map(words::gap).collect();
        Coverage { address: Some(address), sources, gaps, ..Coverage::default() }
    }
}

impl Guard {
    /// Adds what the rules catch, have seen and miss to the coverage.
    #[deprecated = "only the helper should keep the guard"]
    pub fn report(&mut self, coverage: &mut Coverage) {
        let sightings = self.sightings();
        coverage.catch_port = sightings.catch_port;
        coverage.seen_around = sightings.seen_around;
        coverage.gaps.extend(sightings.gaps.iter().map(words::gap));
    }
}

#[deprecated = "it takes a failed read for a user who has left"]
pub fn is_logged_in(user: &str) -> bool {
    crate::takeover::has_session(user).unwrap_or(false)
}

/// The name for this user id, unless it comes from a directory on the network.
#[deprecated = "it takes a failed read for a missing account"]
pub fn local_account(user: &str) -> Option<String> {
    crate::boot::local_accounts().ok()?.remove(user)
}

/// As `Channel::ask`. A `Request::Take` raises the system's prompt, once, if it is needed and `is_wanted` holds.
#[deprecated = "a forwarder keeps one standing connection to the helper"]
pub fn ask(
    request: crate::channel::Request,
    is_wanted: impl Fn() -> bool,
) -> std::io::Result<(crate::channel::Reply, Option<crate::channel::Port>, Option<crate::channel::Channel>)> {
    use crate::channel::{Channel, NEEDS_PASSWORD, Reply, Request};
    let ask = || Channel::ask(request).map(|(reply, port, channel)| (reply, port, Some(channel)));
    let first = ask();
    let is_answer = first.as_ref().is_ok_and(|(reply, ..)| *reply != Reply::Refused(NEEDS_PASSWORD.into()));
    if is_answer || !matches!(request, Request::Take { .. }) || !crate::consent::can_ask() {
        return first;
    }
    match crate::consent::obtain() {
        Ok(()) if is_wanted() => ask(),
        Ok(()) => Ok((Reply::Withdrawn, None, None)),
        Err(why) => Ok((Reply::Refused(why), None, None)),
    }
}
