//! Who holds the system's DNS, and what happens when they come and go.
//!
//! The holder's record is written before anything is changed, and removed before anything is put back. So whenever the
//! helper dies, its successor either finds a holder and carries on, or finds none and restores.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use dotray_system::channel::{Caller, Channel, Permission, Port, Reply, Request};
use dotray_system::takeover::{SystemDns, is_logged_in};
use dotray_system::{coverage, durable};
use serde::{Deserialize, Serialize};

use crate::callers::Call;

/// How long a restarted helper waits for an Opportunistic holder to call again.
const GRACE: Duration = Duration::from_secs(4);
/// How long it waits for the successor of one that has said that it restarts.
const RESTART_GRACE: Duration = Duration::from_secs(10);

#[derive(Clone, Serialize, Deserialize)]
struct Holder {
    user: String,
    strict: bool,
    address: u16,
    /// It has had a login session, so the end of that means something.
    logged_in: bool,
}

pub struct Holding {
    dns: SystemDns,
    holder: Option<Holder>,
    /// Kept open, so that no one else can bind it when the forwarder dies.
    port: Option<Port>,
    connection: Option<(u64, Arc<Channel>)>,
    /// Until then an Opportunistic holder that is not connected keeps DNS.
    awaited_until: Instant,
    restarting: bool,
    needs_restore: bool,
    has_held: bool,
    /// For each user, their latest call to let go. A take-over from before it may come out of polkit after it.
    let_go: BTreeMap<String, u64>,
    /// A forwarder can outlive its user's session, and must not resume until the next one.
    logged_out: BTreeSet<String>,
}

fn holder_file() -> PathBuf {
    durable::volatile("holder.json")
}

/// The users whom polkit has let take over, and who have not switched off since, by id and account name.
fn grants_file() -> PathBuf {
    durable::lasting("grants.json")
}

fn grants() -> BTreeMap<String, String> {
    durable::load(&grants_file()).ok().flatten().unwrap_or_default()
}

impl Holding {
    pub fn pick_up() -> io::Result<Self> {
        let holder: Option<Holder> = durable::load(&holder_file()).ok().flatten();
        // This fails while the holder's forwarder still serves on it, which is as good.
        let port = holder.as_ref().and_then(|holder| Port::bind(coverage::address(holder.address)).ok());
        Ok(Self {
            dns: SystemDns::open()?,
            needs_restore: holder.is_none(),
            holder,
            port,
            connection: None,
            awaited_until: Instant::now() + GRACE,
            restarting: false,
            has_held: false,
            let_go: BTreeMap::new(),
            logged_out: BTreeSet::new(),
        })
    }

    pub fn restore_all() -> io::Result<()> {
        Self::pick_up()?.release()
    }

    pub fn is_busy(&self) -> bool {
        self.holder.is_some() || self.needs_restore
    }

    /// Brings the system in line with who holds it.
    pub fn tend(&mut self) {
        let outcome = match self.holder.clone() {
            Some(holder) if holder.logged_in && !is_logged_in(&holder.user) => {
                self.logged_out.insert(holder.user);
                self.release()
            }
            Some(holder)
                if !holder.strict && self.connection.is_none() && Instant::now() > self.awaited_until =>
            {
                self.release()
            }
            Some(holder) => self.enforce(holder),
            None if self.needs_restore => self.release(),
            // A VPN's script may put back a copy of resolv.conf that it took while we held it.
            None if self.has_held => self.dns.restore(),
            None => Ok(()),
        };
        if let Err(error) = outcome {
            eprintln!("dotray-helper: {error}");
        }
    }

    fn enforce(&mut self, holder: Holder) -> io::Result<()> {
        let address = coverage::address(holder.address);
        self.has_held = true;
        self.port = self.port.take().or_else(|| Port::bind(address).ok());
        durable::save(&coverage::path(), &self.dns.point(address))?;
        self.remember(Holder { logged_in: is_logged_in(&holder.user) || holder.logged_in, ..holder })
    }

    fn remember(&mut self, holder: Holder) -> io::Result<()> {
        durable::save(&holder_file(), &holder)?;
        self.holder = Some(holder);
        Ok(())
    }

    pub fn release(&mut self) -> io::Result<()> {
        let forgotten = durable::remove(&holder_file());
        (self.holder, self.needs_restore) = (None, true);
        let restored = self.dns.restore().and(durable::remove(&coverage::path()));
        self.connection.take().into_iter().for_each(|(_, channel)| channel.close());
        self.port = None;
        restored.and(forgotten).map_err(|error| io::Error::other(format!("cannot put DNS back: {error}")))?;
        self.needs_restore = false;
        Ok(())
    }

    /// Strict stays closed: the system points at a port that no one reads, until the forwarder is back.
    pub fn lose(&mut self, number: u64) {
        let lost = self.connection.take_if(|(held, _)| *held == number).is_some();
        if lost && !self.restarting && self.holder.as_ref().is_some_and(|holder| !holder.strict) {
            _ = self.release();
        }
    }

    pub fn answer(&mut self, call: &Call) {
        let (user, was_held) = (&call.caller.user, self.holder.is_some());
        self.logged_out.retain(|user| !is_logged_in(user));
        if matches!(call.request, Request::Off | Request::Leave) {
            self.let_go.insert(user.clone(), call.number);
        }
        let own = self.holder.clone().filter(|holder| holder.user == call.caller.user);
        let busy = self
            .holder
            .as_ref()
            .filter(|_| own.is_none())
            .map(|other| format!("user {} is protecting this computer", other.user));
        let done = |outcome: io::Result<()>| outcome.map(|()| Reply::Done);
        let reply = match (call.request, own, busy) {
            (Request::Off, _, busy) if busy.is_none() || call.caller.is_root => {
                done(self.switch_off(&call.caller))
            }
            (Request::Resume { .. }, ..) if self.logged_out.contains(user) => {
                Ok(Reply::Refused("this user has logged out".into()))
            }
            _ if call.permission.is_some() && self.let_go.get(user) > Some(&call.number) => {
                Ok(Reply::Withdrawn)
            }
            (.., Some(busy)) => Ok(Reply::Refused(busy)),
            (Request::Take { strict } | Request::Resume { strict }, own, None) => {
                match objection(call, own.is_some()) {
                    Some(refusal) => Ok(refusal),
                    None => self.grant(call, own, strict),
                }
            }
            (Request::Profile { strict }, Some(holder), None) => {
                done(self.remember(Holder { strict, ..holder }))
            }
            (Request::Restarting, Some(_), None) => {
                (self.restarting, self.awaited_until) = (true, Instant::now() + RESTART_GRACE);
                Ok(Reply::Done)
            }
            (Request::LeadsBack { yes }, Some(holder), None) => {
                done(self.dns.note_leading_back(yes.then(|| coverage::address(holder.address))))
            }
            (Request::Leave, Some(_), None) => done(self.release()),
            (_, _, None) => Ok(Reply::Done),
        };
        let reply = reply.unwrap_or_else(|error| Reply::Refused(error.to_string()));
        let port = self.port.as_ref().filter(|_| reply == Reply::Granted);
        match (call.channel.send(&reply, port), reply) {
            (Ok(()), Reply::Granted) => _ = call.granted.send(()),
            // No one would ever read the port.
            (Err(_), Reply::Granted) if !was_held => _ = self.release(),
            (Err(_), Reply::Granted) => self.lose(call.number),
            _ => {}
        }
    }

    /// When root does it, every user must ask polkit again.
    fn switch_off(&mut self, caller: &Caller) -> io::Result<()> {
        let mut grants = grants();
        let before = grants.len();
        grants.retain(|user, _| !caller.is_root && *user != caller.user);
        // A full disk must not stand between a user and their DNS.
        let saved = if grants.len() < before {
            durable::save(&grants_file(), &grants).or_else(|_| durable::remove(&grants_file()))
        } else {
            Ok(())
        };
        if self.is_busy() { self.release().and(saved) } else { saved }
    }

    fn grant(&mut self, call: &Call, own: Option<Holder>, strict: bool) -> io::Result<Reply> {
        let user = call.caller.user.clone();
        let mut grants = grants();
        grants.insert(user.clone(), call.caller.account.clone());
        durable::save(&grants_file(), &grants)?;
        let address = match (own, &self.port) {
            (Some(holder), Some(_)) => holder.address,
            // A passed socket cannot be taken back, and an earlier holder may still have one: then the bind fails.
            _ => {
                let (address, port) = fresh_port()?;
                self.port = Some(port);
                address
            }
        };
        self.remember(Holder { logged_in: is_logged_in(&user), user, strict, address })?;
        (self.needs_restore, self.restarting) = (false, false);
        self.connection
            .replace((call.number, call.channel.clone()))
            .into_iter()
            .for_each(|(_, old)| old.close());
        Ok(Reply::Granted)
    }
}

/// A resume needs no new password, but it is refused once the policy says no outright.
fn objection(call: &Call, is_holder: bool) -> Option<Reply> {
    let resumes = matches!(call.request, Request::Resume { .. });
    match call.permission.as_ref()? {
        _ if resumes && grants().get(&call.caller.user) != Some(&call.caller.account) => {
            Some(Reply::Withdrawn)
        }
        Ok(Permission::Granted) => None,
        Ok(Permission::NeedsPassword) if resumes => None,
        // In Strict a refusal would leave the holder with no DNS.
        _ if resumes && is_holder => None,
        Ok(Permission::NeedsPassword) => {
            Some(Reply::Refused("an administrator's password is needed, and none was given".into()))
        }
        Ok(Permission::Cancelled) => Some(Reply::Refused("cancelled: no password was entered".into())),
        Ok(Permission::Denied) => {
            Some(Reply::Refused("this user is not allowed to change the system's DNS".into()))
        }
        Err(error) => Some(Reply::Refused(format!("polkit cannot say whether this user may: {error}"))),
    }
}

/// No address is used twice before a reboot, because programs may still be sending to an old one.
fn fresh_port() -> io::Result<(u16, Port)> {
    let file = durable::volatile("last-address.json");
    let last: u16 = durable::load(&file).ok().flatten().unwrap_or(0);
    let mut outcome = Err(io::ErrorKind::AddrInUse.into());
    for number in (1..=16).map(|step| last.wrapping_add(step)) {
        outcome = Port::bind(coverage::address(number)).map(|port| (number, port));
        if outcome.is_ok() {
            return durable::save(&file, &number).and(outcome);
        }
    }
    outcome.map_err(|error| {
        io::Error::other(format!(
            "cannot bind port 53 on loopback; another DNS server may hold it on every address: {error}"
        ))
    })
}
