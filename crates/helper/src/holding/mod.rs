//! Who holds the system's DNS, and what happens when they come and go.
//!
//! The holder's record is written before anything is changed, and removed before anything is put back. So whenever the
//! helper dies, its successor either finds a holder and carries on, or finds none and restores.

mod requests;

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use dotray_system::channel::{Channel, Port, Reply};
use dotray_system::guard::{self, Guard, Plan};
use dotray_system::takeover::{SystemDns, is_logged_in};
use dotray_system::{boot, coverage, durable};
use serde::{Deserialize, Serialize};

use crate::ports;
use crate::standby::{self, Standby};

/// How long a restarted helper waits for an Opportunistic holder to call again.
const GRACE: Duration = Duration::from_secs(4);
/// A boot service that ends sooner has not served.
const SETTLED: Duration = Duration::from_secs(5);
/// On a system that never reaches its network target, DNS is pointed after this long.
const LONGEST_BOOT: Duration = Duration::from_secs(30);
/// Changes are reported as they happen; this only bounds the harm of one that was missed.
const SECOND_LOOK: Duration = Duration::from_secs(5);
/// Nothing reports the end of the boot, or of a wait.
const QUICK_LOOK: Duration = Duration::from_millis(250);

#[derive(Clone, Default, Serialize, Deserialize)]
struct Holder {
    user: String,
    strict: bool,
    address: u16,
    /// It has had a login session, so the end of that means something.
    logged_in: bool,
    #[serde(default)]
    catch_all: bool,
    #[serde(default)]
    catch_port: Option<u16>,
    /// Their forwarder has not crashed: it has quit or not yet started, and DNS is held for the boot service.
    #[serde(default)]
    away: bool,
    /// The system cannot be pointed yet, so the guard catches everything.
    #[serde(default)]
    booting: bool,
}

/// With the forwarder that reads the port.
struct Connection {
    number: u64,
    channel: Arc<Channel>,
    /// When it began, if that is the boot service.
    standing_in: Option<Instant>,
}

pub struct Holding {
    dns: SystemDns,
    guard: Guard,
    standby: Standby,
    holder: Option<Holder>,
    /// Both are kept open, so that no one else can bind them when the forwarder dies.
    port: Option<Port>,
    catch: Option<Port>,
    connection: Option<Connection>,
    /// They are answered together, so that any number of them costs one look.
    surveys: Vec<Arc<Channel>>,
    /// The call of the forwarder that has paused.
    pause: Option<u64>,
    started: Instant,
    /// Until then an Opportunistic holder that is not connected keeps DNS.
    awaited_until: Instant,
    /// Since when the boot service has been needed, and has not settled.
    unserved_since: Option<Instant>,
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

fn complain(outcome: io::Result<()>) {
    if let Err(error) = outcome {
        eprintln!("dotray-helper: {error}");
    }
}

impl Holding {
    pub fn pick_up() -> io::Result<Self> {
        let holder: Option<Holder> = durable::load(&holder_file()).ok().flatten();
        Ok(Self {
            dns: SystemDns::open()?,
            guard: Guard::default(),
            standby: Standby::load(),
            needs_restore: holder.is_none(),
            // This fails while the holder's forwarder still serves on it, which is as good.
            port: holder.as_ref().and_then(|holder| ports::at_address(holder.address).ok()),
            holder,
            catch: None,
            connection: None,
            surveys: Vec::new(),
            pause: None,
            started: Instant::now(),
            awaited_until: Instant::now() + GRACE,
            unserved_since: None,
            restarting: false,
            has_held: false,
            let_go: BTreeMap::new(),
            logged_out: BTreeSet::new(),
        })
    }

    pub fn restore_all(keeps_boot: bool) -> io::Result<()> {
        let mut holding = Self::pick_up()?;
        let forgotten = if keeps_boot { Ok(()) } else { holding.standby.forget() };
        holding.standby.rest();
        holding.release().and(forgotten)
    }

    /// Puts the guard up if DNS is protected from boot. It needs no bus and no other service.
    pub fn close_early(&mut self) {
        self.hold_for_standby();
        if let Some(holder) = &self.holder {
            self.guard.keep(&self.plan(holder));
        }
    }

    pub fn stop(&mut self) -> io::Result<()> {
        self.standby.rest();
        let holder = self.holder.as_ref().filter(|holder| self.standby.is_for(&holder.user));
        let Some(holder) = holder.filter(|_| boot::is_shutting_down()) else { return self.release() };
        // The network may outlive the helper, so the rules stay and catch everything. The system's settings go back,
        // since the next boot may run no helper. What cannot be put back now is undone then.
        let plan = self.plan(holder);
        self.guard.keep(&Plan { catch_port: plan.catch_port.or(Some(*ports::CATCH_PORTS.start())), ..plan });
        complain(self.dns.restore());
        Ok(())
    }

    /// When [`Self::tend`] is due even if nothing is reported.
    pub fn next_look(&self) -> Option<Duration> {
        let is_waiting = self.unserved_since.is_some_and(|since| since.elapsed() < standby::PATIENCE);
        match &self.holder {
            Some(holder) if holder.booting || (is_waiting && self.connection.is_none()) => Some(QUICK_LOOK),
            _ => self.is_busy().then_some(SECOND_LOOK),
        }
    }

    fn is_busy(&self) -> bool {
        self.holder.is_some() || self.needs_restore
    }

    /// Brings the system in line with who holds it.
    pub fn tend(&mut self) {
        self.hold_for_standby();
        let outcome = match self.holder.clone() {
            Some(holder) if self.standby.is_for(&holder.user) => self.bridge(holder),
            Some(holder) if holder.away => self.release(),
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
            None if self.has_held => self.guard.remove().and(self.dns.restore()),
            // So may a firewall put back a copy of its rules.
            None => self.guard.remove(),
        };
        complain(outcome);
        for channel in self.surveys.drain(..) {
            _ = channel.send(&Reply::Done, None);
        }
    }

    /// Afterwards either someone holds DNS, or the boot service is not due.
    fn hold_for_standby(&mut self) {
        let Some(user) = self.standby.due().filter(|_| self.holder.is_none() && self.pause.is_none()) else {
            return;
        };
        let held = ports::fresh_address().and_then(|(address, port)| {
            // Until the service has read its brief, the stricter choice holds.
            let (catch_port, catch) = ports::fresh_catch().ok().unzip();
            let booting = boot::is_before_network();
            self.remember(Holder {
                user,
                address,
                catch_all: true,
                catch_port,
                away: true,
                booting,
                ..Holder::default()
            })?;
            (self.port, self.catch, self.needs_restore) = (Some(port), catch, false);
            Ok(())
        });
        match held {
            Ok(()) => self.standby.expect(),
            Err(error) => self.standby.give_up(&error.to_string()),
        }
    }

    fn is_attended(&self) -> bool {
        self.connection.as_ref().is_some_and(|connection| connection.standing_in.is_none())
    }

    fn is_standing_in(&self) -> bool {
        self.connection.is_some() && !self.is_attended()
    }

    /// With protection from boot, the boot service serves whenever the holder's own forwarder does not.
    fn bridge(&mut self, mut holder: Holder) -> io::Result<()> {
        holder.away |= !self.is_attended() && holder.logged_in && !is_logged_in(&holder.user);
        match &self.connection {
            Some(Connection { standing_in: Some(since), .. }) if since.elapsed() < SETTLED => {}
            Some(_) => self.unserved_since = None,
            None => {
                // If the port is taken, a forwarder has outlived the last helper and is about to call.
                let is_awaited =
                    (self.restarting || self.port.is_none()) && Instant::now() < self.awaited_until;
                // Time that the helper itself has lost does not count against the service.
                if !is_awaited && self.standby.call_up() {
                    self.unserved_since = None;
                }
                let is_overdue =
                    self.unserved_since.get_or_insert_with(Instant::now).elapsed() > standby::PATIENCE;
                // After a crash in Strict, DNS stays closed as it does without the service.
                if is_overdue && (holder.away || !holder.strict) {
                    self.standby.give_up("the boot service does not serve");
                    return self.release();
                }
            }
        }
        self.enforce(holder)
    }

    fn plan(&self, holder: &Holder) -> Plan {
        Plan {
            address: coverage::address(holder.address),
            holder: holder.user.clone(),
            from_boot: self.standby.is_for(&holder.user),
            catch_port: holder.catch_port,
            booting: holder.booting,
        }
    }

    fn enforce(&mut self, mut holder: Holder) -> io::Result<()> {
        self.has_held = true;
        self.port = self.port.take().or_else(|| ports::at_address(holder.address).ok());
        self.catch = self.catch.take().or_else(|| guard::bind_catch(holder.catch_port?).ok());
        self.guard.keep(&self.plan(&holder));
        if holder.booting && self.started.elapsed() < LONGEST_BOOT && boot::is_before_network() {
            return Ok(());
        }
        let mut coverage = self.dns.point(coverage::address(holder.address));
        holder.booting = false;
        holder.logged_in |= is_logged_in(&holder.user);
        if !holder.catch_all {
            (holder.catch_port, self.catch) = (None, None);
        }
        // Pointing may have taken a while, and another program may have flushed the rules.
        self.guard.keep(&self.plan(&holder));
        self.guard.report(&mut coverage);
        coverage.stands_by =
            self.standby.is_ready(self.is_standing_in()) && self.standby.is_for(&holder.user);
        coverage.stands_in = self.is_standing_in();
        let published = durable::save(&coverage::path(), &coverage);
        self.remember(holder).and(published)
    }

    fn remember(&mut self, holder: Holder) -> io::Result<()> {
        durable::save(&holder_file(), &holder)?;
        self.holder = Some(holder);
        Ok(())
    }

    fn hang_up(&mut self) {
        if let Some(connection) = self.connection.take() {
            connection.channel.close();
        }
    }

    fn release(&mut self) -> io::Result<()> {
        if self.standby.due().is_some() && self.pause.is_none() {
            // Another user's protection from boot takes over, with no moment between.
            self.hang_up();
            self.holder = None;
            self.hold_for_standby();
            if self.holder.is_some() {
                return Ok(());
            }
        }
        let forgotten = durable::remove(&holder_file());
        (self.holder, self.needs_restore, self.unserved_since) = (None, true, None);
        // First, or the system's own settings would return to a firewall that blocks them.
        let opened = self.guard.remove();
        let restored = self.dns.restore().and(durable::remove(&coverage::path()));
        self.hang_up();
        (self.port, self.catch) = (None, None);
        let outcome = opened.and(restored).and(forgotten);
        outcome.map_err(|error| io::Error::other(format!("cannot put DNS back: {error}")))?;
        self.needs_restore = false;
        Ok(())
    }

    /// Strict stays closed: the system points at a port that no one reads, until a forwarder is back.
    pub fn lose(&mut self, number: u64) {
        self.standby.lose(number);
        if self.pause.take_if(|paused| *paused == number).is_some() {
            self.standby.expect();
        }
        let Some(lost) = self.connection.take_if(|connection| connection.number == number) else { return };
        match &self.holder {
            Some(_) if lost.standing_in.is_some() => {}
            Some(holder) if self.standby.is_for(&holder.user) => self.standby.expect(),
            Some(holder) if !holder.strict && !self.restarting => _ = self.release(),
            _ => {}
        }
    }
}
