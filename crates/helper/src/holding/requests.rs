//! What each request does to the holding, and who may make it.

use std::io;
use std::time::{Duration, Instant};

use dotray_system::channel::{Caller, NEEDS_PASSWORD, Permission, Reply, Request};
use dotray_system::takeover::is_logged_in;
use dotray_system::{boot, coverage, installation, resolver_cache};

use super::{Connection, Holder, Holding};
use crate::callers::Call;
use crate::{grants, ports};

/// How long the helper waits for the successor of a forwarder that has said that it restarts.
const RESTART_GRACE: Duration = Duration::from_secs(10);

const DENIED: &str = "this user is not allowed to change the system's DNS";

fn done(outcome: io::Result<()>) -> io::Result<Reply> {
    outcome.map(|()| Reply::Done)
}

fn refused(why: &str) -> io::Result<Reply> {
    Ok(Reply::Refused(why.into()))
}

impl Holding {
    pub fn answer(&mut self, call: &Call) {
        let was_held = self.holder.is_some();
        let is_standby = call.caller.account == boot::ACCOUNT && !call.caller.is_root;
        if is_standby
            && call.request == Request::Await
            && self.standby.admit(call.number, call.channel.clone())
        {
            _ = call.stays_open.send(());
            return;
        }
        if call.request == Request::Survey {
            return self.surveys.push(call.channel.clone());
        }
        let reply = if is_standby { self.answer_standby(call) } else { self.answer_user(call) };
        let reply = reply.unwrap_or_else(|error| Reply::Refused(error.to_string()));
        let port = match (call.request, &reply) {
            (_, Reply::Granted) => self.port.as_ref(),
            (Request::Catch { .. }, Reply::Done) => self.catch.as_ref(),
            _ => None,
        };
        match (call.channel.send(&reply, port), reply) {
            (Ok(()), Reply::Granted) => _ = call.stays_open.send(()),
            (Ok(()), Reply::Done) if call.request == Request::Pause => _ = call.stays_open.send(()),
            (_, _) if call.request == Request::Pause => self.lose(call.number),
            // No one would ever read the port.
            (Err(_), Reply::Granted) if !was_held => _ = self.release(),
            (Err(_), Reply::Granted) => self.lose(call.number),
            _ => {}
        }
    }

    /// It can serve for the holder, and can neither take DNS nor give it back.
    fn answer_standby(&mut self, call: &Call) -> io::Result<Reply> {
        let holder =
            self.holder.clone().filter(|holder| self.standby.is_for(&holder.user) && !self.is_attended());
        match (call.request, holder) {
            (Request::Fell { clear }, _) => {
                self.standby
                    .note(|missed| *if clear { &mut missed.clear } else { &mut missed.unproven } = true);
                Ok(Reply::Done)
            }
            (Request::StandIn { serial }, Some(holder)) if self.standby.is_current(serial) => {
                self.connect(call, holder, Some(Instant::now()))
            }
            (Request::Catch { on }, Some(holder)) => self.catch(holder, on),
            (Request::LeadsBack { yes }, Some(holder)) => self.note_leading_back(&holder, yes),
            _ => Ok(Reply::Withdrawn),
        }
    }

    fn answer_user(&mut self, call: &Call) -> io::Result<Reply> {
        let user = &call.caller.user;
        self.logged_out.retain(|user| !is_logged_in(user));
        if matches!(call.request, Request::Off | Request::Leave) {
            self.let_go.insert(user.clone(), call.number);
        }
        let own = self.holder.clone().filter(|holder| holder.user == *user);
        let takes_over = matches!(call.request, Request::Take { .. } | Request::Resume { .. });
        // One who is away does not keep another user from protecting the computer in their own way.
        let other = self.holder.as_ref().filter(|holder| own.is_none() && !(holder.away && takes_over));
        let busy = other.map(|other| format!("user {} is protecting this computer", other.user));
        match (call.request, own, busy) {
            (Request::Off, _, busy) if busy.is_none() || call.caller.is_root => {
                done(self.switch_off(&call.caller))
            }
            (Request::Resume { .. }, ..) if self.logged_out.contains(user) => {
                refused("this user has logged out")
            }
            _ if takes_over && self.let_go.get(user) > Some(&call.number) => Ok(Reply::Withdrawn),
            (.., Some(busy)) => refused(&busy),
            (Request::Take { strict } | Request::Resume { strict }, own, None) => {
                self.take(call, own, strict)
            }
            (Request::Profile { strict }, Some(holder), None) => {
                done(self.remember(Holder { strict, ..holder }))
            }
            (Request::Restarting, Some(_), None) => {
                (self.restarting, self.awaited_until) = (true, Instant::now() + RESTART_GRACE);
                Ok(Reply::Done)
            }
            (Request::Flush, Some(_), None) => {
                resolver_cache::flush_as_root();
                Ok(Reply::Done)
            }
            (Request::LeadsBack { yes }, Some(holder), None) => self.note_leading_back(&holder, yes),
            (Request::Leave, Some(holder), None) if self.standby.is_for(user) => {
                if self.is_attended() {
                    self.hang_up();
                }
                self.standby.expect();
                done(self.remember(Holder { away: true, ..holder }))
            }
            (Request::Leave, Some(_), None) => done(self.release()),
            (Request::Pause, Some(_), None) => {
                if !self.standby.is_for(user) {
                    self.standby.note(|missed| missed.given_back = true);
                }
                self.pause = Some(call.number);
                done(self.release())
            }
            (Request::Catch { on }, Some(holder), None) if !holder.away => self.catch(holder, on),
            (Request::Brief { .. }, own, None) if own.is_some() || self.standby.is_for(user) => {
                self.brief(call)
            }
            (Request::Catch { .. } | Request::Brief { .. }, ..) => refused("protection is not on"),
            (Request::Await | Request::StandIn { .. } | Request::Fell { .. }, ..) => {
                refused("only the boot service may ask that")
            }
            (_, _, None) => Ok(Reply::Done),
        }
    }

    fn note_leading_back(&mut self, holder: &Holder, yes: bool) -> io::Result<Reply> {
        done(self.dns.note_leading_back(yes.then(|| coverage::address(holder.address))))
    }

    fn switch_off(&mut self, caller: &Caller) -> io::Result<()> {
        let revoked = grants::revoke(caller);
        let forgotten =
            if caller.is_root || self.standby.is_for(&caller.user) { self.standby.forget() } else { Ok(()) };
        if self.holder.is_some() {
            // Another user's protection from boot must not close what this one has just opened.
            self.standby.rest();
            self.standby.note(|missed| missed.given_back = true);
        }
        if self.is_busy() { self.release() } else { Ok(()) }.and(revoked).and(forgotten)
    }

    fn take(&mut self, call: &Call, own: Option<Holder>, strict: bool) -> io::Result<Reply> {
        let user = call.caller.user.clone();
        let is_denied = matches!(call.permission, Some(Ok(Permission::Denied)));
        // With protection from boot they hold DNS for good, so the policy's word must count at their return.
        let is_holder = own.as_ref().is_some_and(|holder| !(holder.away && is_denied));
        if let Some(refusal) = objection(call, is_holder) {
            if self.standby.is_for(&user) && ((is_denied && !is_holder) || refusal == Reply::Withdrawn) {
                self.standby.forget()?;
            }
            return Ok(refusal);
        }
        grants::add(&call.caller)?;
        let holder = own.unwrap_or_else(|| {
            (self.port, self.catch) = (None, None);
            Holder::default()
        });
        self.guard.forget_sightings();
        self.connect(
            call,
            Holder { logged_in: is_logged_in(&user), user, strict, away: false, ..holder },
            None,
        )
    }

    fn connect(
        &mut self,
        call: &Call,
        mut holder: Holder,
        standing_in: Option<Instant>,
    ) -> io::Result<Reply> {
        if self.port.is_none() {
            let (address, port) = ports::fresh_address()?;
            (holder.address, self.port) = (address, Some(port));
        }
        self.remember(holder)?;
        (self.needs_restore, self.restarting, self.pause) = (false, false, None);
        self.hang_up();
        self.connection =
            Some(Connection { number: call.number, channel: call.channel.clone(), standing_in });
        Ok(Reply::Granted)
    }

    fn catch(&mut self, mut holder: Holder, on: bool) -> io::Result<Reply> {
        if self.catch.is_none() && (on || holder.booting) {
            let (number, port) = ports::fresh_catch()?;
            (holder.catch_port, self.catch) = (Some(number), Some(port));
        }
        let user = holder.user.clone();
        self.remember(Holder { catch_all: on, ..holder })?;
        self.tend();
        // They may have logged out just now, and another's sockets must not go to them.
        let still_holds = self.holder.as_ref().is_some_and(|holder| holder.user == user);
        Ok(if still_holds { Reply::Done } else { Reply::Withdrawn })
    }

    fn brief(&mut self, call: &Call) -> io::Result<Reply> {
        let user = &call.caller.user;
        let outcome = match call.brief.as_deref() {
            None => return refused("the settings for the boot service did not arrive"),
            Some([]) if self.standby.is_for(user) => self.standby.forget().map(|()| true),
            Some([]) => Ok(false),
            Some(_) if matches!(call.permission, Some(Ok(Permission::Denied))) => {
                let forgotten = if self.standby.is_for(user) { self.standby.forget() } else { Ok(()) };
                forgotten.and(Err(io::Error::other(DENIED)))
            }
            Some(brief) => self.standby.keep(user, brief),
        };
        if self.is_standing_in() && !matches!(outcome, Ok(false)) {
            self.hang_up();
            self.unserved_since = None;
        }
        self.tend();
        outcome?;
        // An edit on the command line shows no notices.
        Ok(Reply::Briefed(if self.is_attended() {
            self.standby.take_missed(user)
        } else {
            Default::default()
        }))
    }
}

/// A resume needs no new password, but it is refused once the policy says no outright.
fn objection(call: &Call, is_holder: bool) -> Option<Reply> {
    let resumes = matches!(call.request, Request::Resume { .. });
    match call.permission.as_ref()? {
        _ if resumes && !grants::has(&call.caller) => Some(Reply::Withdrawn),
        Ok(Permission::Granted) => None,
        Ok(Permission::NeedsPassword) if resumes => None,
        // In Strict a refusal would leave the holder with no DNS.
        _ if resumes && is_holder => None,
        Ok(Permission::NeedsPassword) => Some(Reply::Refused(NEEDS_PASSWORD.into())),
        Ok(Permission::Cancelled) => Some(Reply::Refused("cancelled: no password was entered".into())),
        Ok(Permission::Denied) => Some(Reply::Refused(DENIED.into())),
        Err(error) => Some(Reply::Refused(format!(
            "{} cannot say whether this user may: {error}",
            if installation::IS_OWN { "the system" } else { "polkit" }
        ))),
    }
}
