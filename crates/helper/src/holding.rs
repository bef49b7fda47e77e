//! Who holds the system's DNS, and what happens when they come and go.
//!
//! The holder's record is written before anything is changed, and removed before anything is put back. So whenever the
//! helper dies, its successor either finds a holder and carries on, or finds none and restores.

use std::collections::BTreeSet;
use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use dotray_system::channel::{Channel, Permission, Port, Reply, Request};
use dotray_system::takeover::{SystemDns, is_logged_in};
use dotray_system::{coverage, durable};
use serde::{Deserialize, Serialize};

use crate::callers::Call;

/// How long a restarted helper waits for an Opportunistic holder to call again.
const GRACE: Duration = Duration::from_secs(4);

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
    started: Instant,
    needs_restore: bool,
}

fn holder_file() -> PathBuf {
    durable::volatile("holder.json")
}

/// The users whom polkit has let take over, and who have not switched off since.
fn grants_file() -> PathBuf {
    durable::lasting("grants.json")
}

fn grants() -> BTreeSet<String> {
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
            started: Instant::now(),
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
            Some(holder) if holder.logged_in && !is_logged_in(&holder.user) => self.release(),
            Some(holder) if !holder.strict && self.connection.is_none() && self.started.elapsed() > GRACE => {
                self.release()
            }
            Some(holder) => self.enforce(holder),
            None if self.needs_restore => self.release(),
            None => Ok(()),
        };
        if let Err(error) = outcome {
            eprintln!("dotray-helper: {error}");
        }
    }

    fn enforce(&mut self, holder: Holder) -> io::Result<()> {
        let address = coverage::address(holder.address);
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
        if lost && self.holder.as_ref().is_some_and(|holder| !holder.strict) {
            _ = self.release();
        }
    }

    pub fn answer(&mut self, call: &Call) {
        let own = self.holder.clone().filter(|holder| holder.user == call.caller.user);
        let busy = self
            .holder
            .as_ref()
            .filter(|_| own.is_none())
            .map(|other| format!("user {} is protecting this computer", other.user));
        let done = |outcome: io::Result<()>| outcome.map(|()| Reply::Done);
        let reply = match (call.request, own, busy) {
            (Request::Off, _, None) => done(self.switch_off(&call.caller.user)),
            (Request::Off, ..) if call.caller.is_root => done(self.switch_off(&call.caller.user)),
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
            (Request::Leave, Some(_), None) => done(self.release()),
            (Request::Profile { .. } | Request::Leave, None, None) => Ok(Reply::Done),
        };
        let reply = reply.unwrap_or_else(|error| Reply::Refused(error.to_string()));
        let port = self.port.as_ref().filter(|_| reply == Reply::Granted);
        _ = call.channel.send(&reply, port);
    }

    fn switch_off(&mut self, caller: &str) -> io::Result<()> {
        let mut grants = grants();
        let holder = self.holder.as_ref().map(|holder| holder.user.as_str());
        let before = grants.len();
        grants.retain(|user| user != caller && Some(user.as_str()) != holder);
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
        durable::save(&grants_file(), &grants().into_iter().chain([user.clone()]).collect::<BTreeSet<_>>())?;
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
        self.needs_restore = false;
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
        _ if resumes && !grants().contains(&call.caller.user) => Some(Reply::Withdrawn),
        Ok(Permission::Granted) => None,
        Ok(Permission::NeedsPassword) if resumes => None,
        // In Strict a refusal would leave the holder with no DNS.
        _ if resumes && is_holder => None,
        Ok(Permission::NeedsPassword) => {
            Some(Reply::Refused("an administrator's password is needed, and none was given".into()))
        }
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
