//! What the helper needs of the computer. The simulator has a fake of each.

use std::collections::BTreeMap;
use std::io;
use std::net::IpAddr;

use super::{BootRecord, CallId, Holder};
use crate::Time;
use crate::protocol::{Cause, Gap, Held, Missed, Observed};

pub trait System: Dns + Firewall + Sockets + Records + Host + Callers {}

impl<T: Dns + Firewall + Sockets + Records + Host + Callers> System for T {}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pointed {
    pub gaps: Vec<Gap>,
    /// It wrote a file that another program may want too.
    pub rewrote: bool,
    /// The resolvers of a VPN that has resolv.conf and forwards to the target.
    pub leading_back: Vec<IpAddr>,
}

/// Where the system is to point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    pub address: IpAddr,
    /// Programs are to get the AD bit of its answers.
    pub validates: bool,
}

/// For a system that has the setting and does not follow it. Windows's DNS Client can miss a signal at the first boot,
/// after an installation and after a long sleep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reminder {
    Signal,
    /// Takes the setting away and makes it anew. That exposes nothing more, since look-ups go elsewhere already.
    Renew,
}

impl Reminder {
    /// After so many failed tests in a row.
    pub fn after(strays: u32) -> Self {
        if strays.is_multiple_of(3) { Self::Renew } else { Self::Signal }
    }
}

/// The system's DNS settings. Each call may be repeated.
pub trait Dns {
    /// Records how to undo before it changes anything, takes settings that are not ours as the network's newer ones,
    /// and reads the result back. Moving from one of our addresses to another is no rewrite.
    fn point(&mut self, target: Target, may_rewrite: bool) -> Pointed;

    fn remind(&mut self, address: IpAddr, reminder: Reminder);

    /// The program that took resolv.conf forwards to this address, or with none it does not.
    fn note_forwarding_loop(&mut self, to: Option<IpAddr>) -> io::Result<()>;

    /// Puts back only what is still ours. It needs no free space, and no record.
    fn restore(&mut self) -> io::Result<()>;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rules {
    /// Where the system points.
    pub address: IpAddr,
    /// The user whose forwarder holds DNS.
    pub holder: String,
    /// The boot service may serve in their place.
    pub from_boot: bool,
    /// Where all other traffic to port 53 goes.
    pub catch_port: Option<u16>,
    /// The system is not pointed yet, and may still name an address from before the reboot.
    pub booting: bool,
}

/// What the rules catch, have seen and miss.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sightings {
    pub catch_port: Option<u16>,
    pub seen_around: bool,
    pub goes_around: bool,
    pub gaps: Vec<Gap>,
}

pub trait Firewall {
    /// Changes the rules only if they are not these. A failure shows in [`Self::read_counters`].
    fn keep_rules(&mut self, rules: &Rules);

    fn read_counters(&mut self) -> Sightings;

    fn forget_sightings(&mut self);

    /// Needs no record of what was done.
    fn remove_rules(&mut self) -> io::Result<()>;
}

/// A socket that was passed on cannot be taken back, so an earlier holder's are in the way.
pub trait Sockets {
    /// Binds port 53 there, unless the helper has it. Returns whether it has it now.
    fn keep_address(&mut self, number: u16) -> bool;

    /// Binds port 53 afresh, on an address whose earlier sockets no one has. The latest is tried first.
    fn fresh_address(&mut self) -> io::Result<u16>;

    /// With `must_have`, or no `port`, another one is bound if that one is taken.
    fn keep_catch_port(&mut self, port: Option<u16>, must_have: bool) -> io::Result<u16>;

    fn close_catch_port(&mut self);

    /// Closes the catch port, and passes what still comes to the addresses on to the system's own DNS servers.
    fn start_relay(&mut self);

    fn stop_relay(&mut self);

    /// Those that the caller does not have yet.
    fn hand_sockets(&mut self, call: CallId, with_catch_port: bool);
}

/// With `None`, a record is removed.
pub trait Records {
    fn save_holder(&mut self, holder: Option<&Holder>) -> io::Result<()>;

    /// For every user to read.
    fn publish(&mut self, held: Option<&Held>) -> io::Result<()>;

    /// With no `account`, one that is recorded stays.
    fn grant(&mut self, user: &str, account: Option<&str>) -> io::Result<()>;

    /// With no `user`, every grant goes.
    fn revoke(&mut self, user: Option<&str>) -> io::Result<()>;

    fn save_boot(&mut self, record: Option<&BootRecord>) -> Result<(), Cause>;

    fn save_missed(&mut self, missed: &BTreeMap<String, Missed>) -> io::Result<()>;
}

pub trait Host {
    fn now(&self) -> Time;

    /// Absent if that cannot be read.
    fn is_logged_in(&mut self, user: &str) -> Option<bool>;

    fn is_before_network(&mut self) -> bool;

    fn start_boot_service(&mut self);
}

/// None of these waits for the caller.
pub trait Callers {
    fn tell(&mut self, call: CallId, observed: Observed);

    /// [`super::Event::Authorized`] must follow, unless the call ends.
    fn authorize(&mut self, call: CallId, may_prompt: bool);

    /// Ends the boot service's wait. With no record, it is not wanted.
    fn answer_boot_service(&mut self, call: CallId, record: Option<BootRecord>);
}
