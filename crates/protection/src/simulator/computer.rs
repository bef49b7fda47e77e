//! A fake of all that the helper works through.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::net::IpAddr;
use std::time::Duration;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::Flaw;
use super::neighbours::Neighbours;
use crate::Time;
use crate::helper::{
    BootRecord, CallId, Callers, Dns, Firewall, Found, Holder, Host, Pointed, Records, Reminder, Rules,
    Sightings, Sockets, Target,
};
use crate::protocol::{Cause, Gap, Held, IPV6_LOOPBACK, Missed, Observed, address};

#[derive(Clone, Debug, Default)]
pub enum File<T> {
    #[default]
    Missing,
    Whole(T),
    /// With what it held, which only the judge may see.
    Damaged(T),
}

impl<T: Clone> File<T> {
    pub fn damage(&mut self) {
        if let Self::Whole(held) = self {
            *self = Self::Damaged(held.clone());
        }
    }
}

/// From the helper to a caller.
#[derive(Clone, Debug)]
pub enum News {
    Observed(Observed),
    Sockets(IpAddr),
    BootSettings(Option<BootRecord>),
    Closed,
}

/// Each lasts until its time.
#[derive(Default)]
pub struct Troubles {
    /// Every other system call fails.
    pub failing_calls: Time,
    pub full_disk: Time,
    /// No account can be looked up.
    pub no_directory: Time,
    pub frozen_helper: Time,
    pub slow_messages: Time,
    pub dropped_replies: Time,
    pub no_boot_service: Time,
    pub offline: Time,
    pub before_network: Time,
}

impl Troubles {
    /// Of those that can keep the helper from its work.
    pub fn last_end(&self) -> Time {
        [self.failing_calls, self.full_disk, self.no_directory, self.frozen_helper, self.slow_messages]
            .into_iter()
            .fold(Time::ZERO, Time::max)
    }
}

pub struct Computer {
    pub now: Time,
    pub random: StdRng,
    pub flaw: Option<Flaw>,
    pub troubles: Troubles,
    /// Its resolver has the setting, and follows it only once it has been made anew.
    pub is_deaf: bool,
    /// It hands out `::1` while that is free.
    pub is_mac: bool,
    pub reminders: Vec<Reminder>,
    /// Absent while the system has its own DNS.
    pub points_at: Option<IpAddr>,
    pub rules: Option<Rules>,
    wanted_rules: Option<Rules>,
    pub published: Option<Held>,
    pub holder: File<Holder>,
    pub grants: File<BTreeMap<String, String>>,
    pub boot: File<BootRecord>,
    pub missed: BTreeMap<String, Missed>,
    pub logged_in: BTreeSet<String>,
    pub last_address: u16,
    /// Those that the helper has bound, and those that other processes still have.
    pub bound: Option<u16>,
    pub in_use: BTreeSet<IpAddr>,
    /// Those from which the helper passes look-ups on.
    pub relayed: BTreeSet<IpAddr>,
    pub neighbours: Neighbours,
    /// The helper dies after this many more calls that change something.
    pub calls_left: Option<u32>,
    /// What the helper has done, for the world to carry on with.
    pub sent: Vec<(CallId, News)>,
    pub asked: Vec<(CallId, bool)>,
    pub wants_boot_service: bool,
    pub has_opened: bool,
    /// The network's manager puts its servers back just before the helper next reads them.
    pub is_raced: bool,
}

impl Computer {
    pub fn new(seed: u64, flaw: Option<Flaw>) -> Self {
        Self {
            now: Duration::from_secs(1),
            random: StdRng::seed_from_u64(seed),
            flaw,
            is_deaf: false,
            is_mac: false,
            reminders: Vec::new(),
            troubles: Troubles::default(),
            points_at: None,
            rules: None,
            wanted_rules: None,
            published: None,
            holder: File::Missing,
            grants: File::Missing,
            boot: File::Missing,
            missed: BTreeMap::new(),
            logged_in: BTreeSet::new(),
            last_address: 0,
            bound: None,
            in_use: BTreeSet::new(),
            relayed: BTreeSet::new(),
            neighbours: Neighbours::default(),
            calls_left: None,
            sent: Vec::new(),
            asked: Vec::new(),
            wants_boot_service: false,
            has_opened: false,
            is_raced: false,
        }
    }

    pub fn find(&self) -> Found {
        Found {
            holder: match &self.holder {
                File::Missing => None,
                File::Whole(holder) => Some(holder.clone()),
                File::Damaged(_) => Some(Holder::unknown(self.last_address)),
            },
            boot: if let File::Whole(record) = &self.boot { Some(record.clone()) } else { None },
            missed: self.missed.clone(),
            has_held: self.last_address > 0 && self.flaw != Some(Flaw::NewHelperForgetsThatDnsWasHeld),
        }
    }

    pub fn is_dead(&self) -> bool {
        self.calls_left == Some(0)
    }

    pub fn fails(&mut self) -> bool {
        self.now < self.troubles.failing_calls && self.random.random()
    }

    /// Comes before each change, which an error leaves unmade.
    fn call(&mut self) -> io::Result<()> {
        self.calls_left = self.calls_left.map(|left| left.saturating_sub(1));
        if self.is_dead() || self.fails() { Err(io::Error::other("the call failed")) } else { Ok(()) }
    }

    fn call_that_needs_room(&mut self) -> io::Result<()> {
        self.call()?;
        if self.now < self.troubles.full_disk { Err(io::ErrorKind::StorageFull.into()) } else { Ok(()) }
    }

    fn send(&mut self, call: CallId, news: News) {
        if !self.is_dead() {
            self.sent.push((call, news));
        }
    }
}

impl Dns for Computer {
    fn point(&mut self, Target { address, .. }: Target, may_rewrite: bool) -> Pointed {
        let with_gap = |gap| Pointed { gaps: vec![gap], ..Pointed::default() };
        if std::mem::take(&mut self.is_raced) {
            return with_gap(Gap::ResolvedUsesOther { server: [10, 0, 0, 1].into() });
        }
        let mesh = self.neighbours.mesh.as_ref();
        if self.points_at == Some(address) && mesh.is_none_or(|mesh| mesh.known_to_lead_to == Some(address)) {
            return Pointed::default();
        }
        let is_move = self.points_at.is_some() && mesh.is_none();
        if !may_rewrite && !is_move {
            let rewrote = self.flaw == Some(Flaw::RewriteThatWasHeldBackCounts);
            return Pointed { rewrote, ..with_gap(Gap::Contested) };
        }
        if let Err(error) = self.call_that_needs_room() {
            return with_gap(Gap::NotChanged { error: error.into() });
        }
        self.points_at = Some(address);
        if let Some(mesh) = &mut self.neighbours.mesh {
            mesh.has_retaken = true;
        }
        Pointed { rewrote: !is_move, ..Pointed::default() }
    }

    fn remind(&mut self, _address: IpAddr, reminder: Reminder) {
        self.reminders.push(reminder);
        self.is_deaf &= reminder != Reminder::Renew;
    }

    fn note_forwarding_loop(&mut self, to: Option<IpAddr>) -> io::Result<()> {
        self.call()?;
        if let Some(mesh) =
            self.neighbours.mesh.as_mut().filter(|_| self.flaw != Some(Flaw::LeadingBackIsNotNoted))
        {
            mesh.known_to_lead_to = to;
        }
        Ok(())
    }

    fn restore(&mut self) -> io::Result<()> {
        if self.points_at.is_some() {
            self.call()?;
            self.points_at = None;
            self.has_opened = true;
        }
        Ok(())
    }
}

impl Firewall for Computer {
    fn keep_rules(&mut self, rules: &Rules) {
        if self.rules.as_ref() != Some(rules) && self.call().is_ok() {
            self.rules = Some(rules.clone());
        }
        self.wanted_rules = Some(rules.clone());
    }

    fn read_counters(&mut self) -> Sightings {
        if self.rules != self.wanted_rules {
            let gap = Gap::NoFirewall {
                catching: true,
                resolved: true,
                boot: false,
                error: dotray_text::Message::foreign("nft failed"),
            };
            return Sightings { gaps: vec![gap], ..Sightings::default() };
        }
        Sightings {
            catch_port: self.rules.as_ref().and_then(|rules| rules.catch_port),
            ..Sightings::default()
        }
    }

    fn forget_sightings(&mut self) {}

    fn remove_rules(&mut self) -> io::Result<()> {
        if self.rules.is_some() {
            self.call()?;
            self.rules = None;
        }
        Ok(())
    }
}

impl Sockets for Computer {
    fn keep_address(&mut self, number: u16) -> bool {
        if self.bound != Some(number) {
            self.bound = (!self.in_use.contains(&address(number)) && self.call().is_ok()).then_some(number);
        }
        self.bound.is_some()
    }

    fn fresh_address(&mut self) -> io::Result<u16> {
        self.call()?;
        if !std::mem::take(&mut self.relayed).is_empty() {
            self.bound = None;
        }
        if self.is_mac && self.bound != Some(IPV6_LOOPBACK) && !self.in_use.contains(&address(IPV6_LOOPBACK))
        {
            self.bound = Some(IPV6_LOOPBACK);
            return Ok(IPV6_LOOPBACK);
        }
        self.last_address = self.last_address.max(1);
        while self.bound == Some(self.last_address) || self.in_use.contains(&address(self.last_address)) {
            self.last_address += 1;
        }
        self.bound = Some(self.last_address);
        Ok(self.last_address)
    }

    fn keep_catch_port(&mut self, _port: Option<u16>, _must_have: bool) -> io::Result<u16> {
        Ok(653)
    }

    fn close_catch_port(&mut self) {}

    fn start_relay(&mut self) {
        if self.flaw == Some(Flaw::AddressDiesWithProtection) {
            self.bound = None;
        } else if !self.is_dead() {
            let is_free =
                |&number: &u16| self.bound == Some(number) || !self.in_use.contains(&address(number));
            self.relayed = (1..=self.last_address).filter(is_free).map(address).collect();
        }
    }

    fn stop_relay(&mut self) {
        self.relayed.clear();
    }

    fn hand_sockets(&mut self, call: CallId, _with_catch_port: bool) {
        if let Some(number) = self.bound {
            self.send(call, News::Sockets(address(number)));
        }
    }
}

impl Records for Computer {
    fn save_holder(&mut self, holder: Option<&Holder>) -> io::Result<()> {
        match (&self.holder, holder) {
            (File::Missing, None) => return Ok(()),
            (File::Whole(old), Some(new)) if old == new => return Ok(()),
            _ => self.call()?,
        }
        self.holder = holder.cloned().map_or(File::Missing, File::Whole);
        Ok(())
    }

    fn publish(&mut self, held: Option<&Held>) -> io::Result<()> {
        if self.published.as_ref() != held {
            self.call()?;
            self.published = held.cloned();
        }
        Ok(())
    }

    fn grant(&mut self, user: &str, account: Option<&str>) -> io::Result<()> {
        self.call_that_needs_room()?;
        let mut grants =
            if let File::Whole(grants) = &self.grants { grants.clone() } else { BTreeMap::new() };
        let name = grants.entry(user.into()).or_default();
        *name = account.unwrap_or(name).to_owned();
        self.grants = File::Whole(grants);
        Ok(())
    }

    fn revoke(&mut self, user: Option<&str>) -> io::Result<()> {
        self.call()?;
        match (&mut self.grants, user) {
            (File::Whole(grants), Some(user)) => _ = grants.remove(user),
            (_, Some(_)) => {}
            (_, None) => self.grants = File::Missing,
        }
        Ok(())
    }

    fn save_boot(&mut self, record: Option<&BootRecord>) -> Result<(), Cause> {
        let outcome = if record.is_some() { self.call_that_needs_room() } else { self.call() };
        outcome.map_err(|error| Cause::NotSaved { error: error.into() })?;
        self.boot = record.cloned().map_or(File::Missing, File::Whole);
        Ok(())
    }

    fn save_missed(&mut self, missed: &BTreeMap<String, Missed>) -> io::Result<()> {
        self.call_that_needs_room().map(|()| self.missed.clone_from(missed))
    }
}

impl Host for Computer {
    fn now(&self) -> Time {
        self.now
    }

    fn is_logged_in(&mut self, user: &str) -> Option<bool> {
        (!self.fails() && !user.is_empty()).then(|| self.logged_in.contains(user))
    }

    fn is_before_network(&mut self) -> bool {
        self.now < self.troubles.before_network
    }

    fn start_boot_service(&mut self) {
        self.wants_boot_service = true;
    }
}

impl Callers for Computer {
    fn tell(&mut self, call: CallId, observed: Observed) {
        self.send(call, News::Observed(observed));
    }

    fn authorize(&mut self, call: CallId, may_prompt: bool) {
        self.asked.push((call, may_prompt));
    }

    fn answer_boot_service(&mut self, call: CallId, record: Option<BootRecord>) {
        self.send(call, News::BootSettings(record));
    }
}
