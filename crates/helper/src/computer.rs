//! The real computer, behind the interfaces that the helper's machine works through.

use std::collections::{BTreeMap, HashMap};
use std::io;
use std::net::IpAddr;
use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Weak};
use std::time::Instant;

use dotray_protection::Time;
use dotray_protection::helper::{
    BootRecord, CallId, Callers, Dns, Firewall, Holder, Host, Pointed, Records, Reminder, Rules, Sightings,
    Sockets, Target,
};
use dotray_protection::protocol::{Cause, Gap, Held, Missed, Observed};
use dotray_system::channel::Port;
use dotray_system::coverage::{self, Coverage, Source};
use dotray_system::guard::Guard;
use dotray_system::takeover::{self, SystemDns};
use dotray_system::{boot, durable, words};

use crate::callers::{Line, Outgoing};
use crate::sockets::Bound;
use crate::{Input, records};

pub struct Computer {
    dns: SystemDns,
    /// What the system would use without DoTray.
    sources: Vec<Source>,
    /// Those that have been logged.
    gaps: Vec<Gap>,
    guard: Guard,
    bound: Bound,
    /// Each with the sockets that it has been given.
    lines: HashMap<CallId, (Line, Vec<Weak<Port>>)>,
    inputs: SyncSender<Input>,
    started: Instant,
}

impl Computer {
    pub fn open(inputs: SyncSender<Input>) -> io::Result<Self> {
        Ok(Self {
            dns: SystemDns::open()?,
            sources: Vec::new(),
            gaps: Vec::new(),
            guard: Guard::default(),
            bound: Bound::default(),
            lines: HashMap::new(),
            inputs,
            started: Instant::now(),
        })
    }

    pub fn add_line(&mut self, call: CallId, line: Line) {
        self.lines.insert(call, (line, Vec::new()));
    }

    pub fn drop_line(&mut self, call: CallId) {
        self.lines.remove(&call);
    }

    pub fn line(&self, call: CallId) -> Option<Line> {
        self.lines.get(&call).map(|(line, _)| line.clone())
    }

    fn send(&self, call: CallId, message: Outgoing) {
        if let Some((line, _)) = self.lines.get(&call) {
            line.send(message);
        }
    }
}

impl Dns for Computer {
    fn point(&mut self, target: Target, may_rewrite: bool) -> Pointed {
        let pointed;
        (pointed, self.sources) = self.dns.point_at(target, may_rewrite);
        self.guard.follow_vpns(&self.sources, &pointed.leading_back);
        if pointed.rewrote || !pointed.gaps.is_empty() {
            self.guard.excuse_sightings();
        }
        pointed
    }

    fn remind(&mut self, address: IpAddr, reminder: Reminder) {
        self.dns.remind(address, reminder);
    }

    fn note_forwarding_loop(&mut self, to: Option<IpAddr>) -> io::Result<()> {
        self.dns.note_leading_back(to)
    }

    fn restore(&mut self) -> io::Result<()> {
        self.dns.restore()
    }
}

impl Firewall for Computer {
    fn keep_rules(&mut self, rules: &Rules) {
        self.guard.keep(rules);
    }

    fn read_counters(&mut self) -> Sightings {
        self.guard.sightings()
    }

    fn forget_sightings(&mut self) {
        self.guard.forget_sightings();
    }

    fn remove_rules(&mut self) -> io::Result<()> {
        self.guard.remove()
    }
}

impl Sockets for Computer {
    fn keep_address(&mut self, number: u16) -> bool {
        self.bound.keep_address(number)
    }

    fn fresh_address(&mut self) -> io::Result<u16> {
        self.bound.fresh_address()
    }

    fn keep_catch_port(&mut self, port: Option<u16>, must_have: bool) -> io::Result<u16> {
        self.bound.keep_catch_port(port, must_have)
    }

    fn close_catch_port(&mut self) {
        self.bound.catch = None;
    }

    fn start_relay(&mut self) {
        // A forwarder closes its sockets for a pause, and needs the same ones again.
        self.lines.values_mut().for_each(|(_, given)| given.clear());
        self.bound.start_relay();
    }

    fn stop_relay(&mut self) {
        self.bound.stop_relay();
    }

    fn hand_sockets(&mut self, call: CallId, with_catch_port: bool) {
        let Some((line, given)) = self.lines.get_mut(&call) else { return };
        given.retain(|port| port.strong_count() > 0);
        let mut hand = |bound: &Option<(u16, Arc<Port>)>, message: fn(Arc<Port>) -> Outgoing| {
            if let Some((_, port)) = bound
                && !given.iter().any(|known| known.as_ptr() == Arc::as_ptr(port))
            {
                given.push(Arc::downgrade(port));
                line.send(message(port.clone()));
            }
        };
        hand(&self.bound.address, Outgoing::Sockets);
        if with_catch_port {
            hand(&self.bound.catch, Outgoing::CatchSockets);
        }
    }
}

impl Records for Computer {
    fn save_holder(&mut self, holder: Option<&Holder>) -> io::Result<()> {
        records::save_holder(holder)
    }

    fn publish(&mut self, held: Option<&Held>) -> io::Result<()> {
        let logged =
            std::mem::replace(&mut self.gaps, held.map(|held| held.gaps.clone()).unwrap_or_default());
        for gap in self.gaps.iter().filter(|gap| !logged.contains(gap)) {
            tracing::warn!("{}", words::gap(gap));
        }
        let Some(held) = held else { return durable::remove(&coverage::path()) };
        let coverage = Coverage {
            address: Some(held.address),
            sources: self.sources.clone(),
            // Only released forwarders read these.
            gaps: held.gaps.iter().map(words::gap_in_english).collect(),
            catch_port: held.catch_port,
            seen_around: held.seen_around,
            stands_by: held.stands_by,
            stands_in: held.stands_in,
            holder: Some(held.user.clone()).filter(|user| !user.is_empty()),
        };
        durable::save_even_if_full(&coverage::path(), &coverage)
    }

    fn grant(&mut self, user: &str, account: Option<&str>) -> io::Result<()> {
        records::grant(user, account)
    }

    fn revoke(&mut self, user: Option<&str>) -> io::Result<()> {
        records::revoke(user)
    }

    fn save_boot(&mut self, record: Option<&BootRecord>) -> Result<(), Cause> {
        records::save_boot(record)
    }

    fn save_missed(&mut self, missed: &BTreeMap<String, Missed>) -> io::Result<()> {
        records::save_missed(missed)
    }
}

impl Host for Computer {
    fn now(&self) -> Time {
        self.started.elapsed()
    }

    fn is_logged_in(&mut self, user: &str) -> Option<bool> {
        takeover::has_session(user).filter(|_| !user.is_empty())
    }

    fn is_before_network(&mut self) -> bool {
        boot::is_before_network()
    }

    fn start_boot_service(&mut self) {
        boot::start_service();
    }
}

impl Callers for Computer {
    fn tell(&mut self, call: CallId, observed: Observed) {
        self.send(call, Outgoing::Observed(observed));
    }

    fn authorize(&mut self, call: CallId, may_prompt: bool) {
        if let Some((line, _)) = self.lines.get(&call) {
            line.authorize(call, may_prompt, self.inputs.clone());
        }
    }

    fn answer_boot_service(&mut self, call: CallId, record: Option<BootRecord>) {
        self.send(call, Outgoing::BootSettings(record));
    }
}
