//! One nftables table, written whole by `nft` and read back over netlink.

mod links;
mod netfilter;
mod rules;
mod sockets;
mod vpns;

use std::collections::BTreeMap;
use std::io;
use std::net::IpAddr;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use dotray_protection::helper::Sightings;
use dotray_protection::protocol::Gap;
use dotray_text::{Message, say};
use links::Links;
use netfilter::Counters;
pub use netfilter::watch;
use nix::unistd::User;
use rules::Abilities;
pub use sockets::{bind_catch, mark_as_own};

use crate::coverage::Source;
use crate::guard::Plan;
use crate::linux::{children, resolved};
use crate::{boot, clock};

/// For so long after its last look-up, a program is taken to be still going around DoTray.
const AROUND_MEMORY: Duration = Duration::from_secs(300);

#[derive(Default)]
pub struct Guard {
    plan: Option<Plan>,
    links: Links,
    vpns: Vec<vpns::Vpn>,
    /// The user ids that have been found for the boot service and for systemd-resolved.
    accounts: BTreeMap<&'static str, u32>,
    /// The rules as they were given, and as the kernel then listed them.
    written: Option<(String, Vec<u8>)>,
    failure: Option<Message>,
    /// Absent until the first report after a change, because what went before the system was pointed says nothing.
    counters: Option<Counters>,
    seen_around: bool,
    /// When DNS last went around while the system pointed at DoTray.
    last_around: Option<Duration>,
    /// Some has since the last report.
    has_news: bool,
    is_excused: bool,
    /// Caught packets of guests that have arrived since the last one was admitted.
    turned_away: u64,
}

impl Guard {
    pub fn keep(&mut self, plan: &Plan) {
        self.links.refresh();
        let mut id = |name| {
            if let Ok(Some(found)) = User::from_name(name) {
                self.accounts.insert(name, found.uid.as_raw());
            }
            self.accounts.get(name).copied()
        };
        let standby = plan.from_boot.then(|| id(boot::ACCOUNT)).flatten();
        let forwarders: Vec<u32> = [plan.holder.parse().unwrap_or(0)].into_iter().chain(standby).collect();
        // Were it root, the rules for it would cut off every daemon.
        let daemon =
            (plan.booting || has_resolved()).then(|| id("systemd-resolve")).flatten().filter(|&id| id != 0);
        let [text, lesser @ ..] =
            Abilities::ALL.map(|able| rules::table(plan, &forwarders, daemon, &self.links, &self.vpns, able));
        let listed = netfilter::rules().unwrap_or_default();
        if self.written.as_ref().is_some_and(|written| (&written.0, &written.1) == (&text, &listed)) {
            return;
        }
        self.count();
        let target = |plan: &Plan| (plan.address, plan.catch_port);
        let has_moved = self.plan.replace(plan.clone()).is_some_and(|old| target(&old) != target(plan));
        self.failure = lesser
            .iter()
            .fold(write(&text), |done, table| done.or_else(|_| write(table)))
            .err()
            .map(Message::from);
        // Another program may have flushed it already.
        self.written = Some((text, netfilter::rules().unwrap_or_default()))
            .filter(|(_, now)| self.failure.is_none() && !now.is_empty());
        self.counters = None;
        if self.failure.is_none() && (has_moved || listed.is_empty()) {
            netfilter::forget_dns_flows(Some(plan));
        }
    }

    /// Lets through what these VPNs need. `leading_back` are the resolvers that forward to DoTray.
    #[doc(hidden)]
    pub fn follow_vpns(&mut self, sources: &[Source], leading_back: &[IpAddr]) {
        let earlier = std::mem::replace(&mut self.vpns, vpns::find(sources, leading_back));
        if let Some(plan) = self.plan.clone().filter(|_| earlier != self.vpns) {
            self.keep(&plan);
            // What was counted just before is what now passes.
            self.has_news &= !self.vpns.iter().any(|vpn| vpn.leads_back);
            if earlier.iter().any(|vpn| !self.vpns.contains(vpn)) {
                netfilter::forget_dns_flows(Some(&plan));
            }
        }
    }

    fn count(&mut self) {
        let Some(now) = netfilter::counters() else { return };
        let Some(before) = self.counters.replace(now) else { return };
        self.has_news |= now.around > before.around;
        let arrived = now.arrived.saturating_sub(before.arrived);
        self.turned_away = if now.admitted == before.admitted { self.turned_away + arrived } else { 0 };
    }

    #[doc(hidden)]
    pub fn sightings(&mut self) -> Sightings {
        self.count();
        let (has_news, is_excused) =
            (std::mem::take(&mut self.has_news), std::mem::take(&mut self.is_excused));
        self.seen_around |= has_news;
        if has_news && !is_excused {
            self.last_around = Some(clock::since_boot());
        }
        let Some(plan) = &self.plan else { return Sightings::default() };
        let catch_port = plan.catch_port.filter(|_| self.failure.is_none());
        match catch_port {
            Some(_) => (self.seen_around, self.last_around) = (false, None),
            None => self.turned_away = 0,
        }
        let failure = self.failure.as_ref().and_then(|error| uncovered(plan, error));
        // One packet may be between the two counters while they are read.
        let turned_away =
            catch_port.filter(|_| self.turned_away > 1).map(|port| Gap::GuestsTurnedAway { port });
        Sightings {
            catch_port,
            seen_around: self.seen_around,
            goes_around: goes_around(self.last_around, clock::since_boot()),
            gaps: failure.into_iter().chain(turned_away).collect(),
        }
    }

    /// A forwarder of the first release does not mark its own queries.
    pub fn forget_sightings(&mut self) {
        (self.seen_around, self.has_news) = (false, false);
        (self.last_around, self.counters) = (None, None);
    }

    /// The system has pointed elsewhere since the last report. That is a gap of its own, which ends when it is mended,
    /// and it sends DoTray's own test look-up around too.
    #[doc(hidden)]
    pub fn excuse_sightings(&mut self) {
        self.is_excused = true;
    }

    pub fn remove(&mut self) -> io::Result<()> {
        if self.written.is_some() || !netfilter::rules()?.is_empty() {
            netfilter::delete_table()?;
            netfilter::forget_dns_flows(None);
        }
        *self = Self::default();
        Ok(())
    }
}

fn goes_around(last_seen: Option<Duration>, now: Duration) -> bool {
    last_seen.is_some_and(|at| now < at + AROUND_MEMORY)
}

fn has_resolved() -> bool {
    Path::new(resolved::FOLDER).exists()
}

fn uncovered(plan: &Plan, error: &Message) -> Option<Gap> {
    let (catching, resolved, boot) = (plan.catch_port.is_some(), has_resolved(), plan.from_boot);
    (catching || resolved || boot).then(|| Gap::NoFirewall { catching, resolved, boot, error: error.clone() })
}

fn write(rules: &str) -> io::Result<()> {
    let program = children::places("nft").find(|path| path.is_file());
    let mut nft = Command::new(program.ok_or_else(|| io::Error::other(say!(System::NoNftables)))?);
    let output = children::run(nft.args(["-f", "-"]).stdout(Stdio::null()).stderr(Stdio::piped()), rules)
        .map_err(|error| io::Error::other(say!(System::NftNotRun { error })))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        return Ok(());
    }
    Err(io::Error::other(say!(System::NftFailed { detail: complaint.lines().next().unwrap_or_default() })))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dns_stops_going_around_five_minutes_after_it_was_last_seen() {
        let after =
            |seconds: u64| goes_around(Some(Duration::from_secs(7)), Duration::from_secs(7 + seconds));
        assert_eq!([0, 299, 300].map(after), [true, true, false]);
    }
}
