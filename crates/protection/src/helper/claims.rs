//! Who may take DNS, and who may have it from boot.

use dotray_text::Message;

use super::calls::{BootProgress, Progress};
use super::state::{Server, State};
use super::{Action, BootRecord, CallId, Caller, Holder, Machine, Role};
use crate::protocol::{BootSettings, Cause, Hold, IPV6_LOOPBACK, Observed, Permission, Standing};

/// What the system says of a caller. An error or an absence means "unknown", and never "no".
#[derive(Clone, Debug)]
pub struct Credentials {
    /// A password could be asked for.
    pub could_prompt: bool,
    pub permission: Result<Permission, Message>,
    /// The account's name, because a user id can be given to someone else later.
    pub account: Option<String>,
    /// The account's name when this user id was last let in.
    pub granted_to: Result<Option<String>, Message>,
    pub is_logged_in: Option<bool>,
}

impl Credentials {
    fn has_grant(&self, role: Role) -> Result<bool, Cause> {
        match (&self.granted_to, &self.account) {
            (Err(error), _) => Err(Cause::UnreadGrants { error: error.clone() }),
            (Ok(None), _) => Ok(false),
            // The second is an id that had no name then.
            (Ok(Some(name)), _) if role == Role::Root || name.is_empty() => Ok(true),
            (Ok(Some(name)), Some(account)) => Ok(name == account),
            (Ok(Some(_)), None) => Err(Cause::UnknownAccount),
        }
    }

    fn is_denied(&self) -> bool {
        self.permission == Ok(Permission::Denied)
    }

    /// A resume needs no new password, but it is refused once the policy says no outright.
    fn objection(&self, role: Role, resumes: bool, is_holder: bool) -> Option<Progress> {
        let cause = match (self.has_grant(role), &self.permission) {
            (Ok(false), _) if resumes => return Some(Progress::Withdrawn),
            // In Strict a refusal would leave the holder with no DNS.
            _ if resumes && is_holder => return None,
            (_, Ok(Permission::Denied)) => Cause::Denied,
            (Err(cause), _) if resumes => cause,
            (_, Ok(Permission::Granted)) => return None,
            (_, Ok(Permission::NeedsPassword)) if resumes => return None,
            (_, Ok(Permission::NeedsPassword)) => Cause::NeedsPassword,
            (_, Ok(Permission::Cancelled)) => Cause::Cancelled,
            (_, Err(error)) => Cause::NoVerdict { error: error.clone() },
        };
        Some(Progress::Refused(cause))
    }
}

impl Machine {
    pub(super) fn ask_if_needed(&mut self, id: CallId) {
        let Some(call) = self.calls.get_mut(&id).filter(|call| !call.is_asking) else { return };
        let claims = call.progress == Progress::Authorizing;
        if claims || call.boot == BootProgress::Authorizing {
            call.is_asking = true;
            self.out
                .push(Action::Authorize { call: id, may_prompt: claims && call.desired.hold == Hold::Take });
        }
    }

    /// Whether the holder's forwarder is back, and waits only for polkit.
    pub(super) fn is_resuming(&self, user: &str) -> bool {
        self.calls.values().any(|call| {
            call.caller.user == user
                && call.progress == Progress::Authorizing
                && call.desired.hold == Hold::Resume
        })
    }

    pub(super) fn authorized(&mut self, id: CallId, credentials: &Credentials) {
        let Some(call) = self.calls.get_mut(&id) else { return };
        call.is_asking = false;
        call.is_logged_in = credentials.is_logged_in;
        let (caller, hold) = (call.caller.clone(), call.desired.hold);
        match (&call.progress, call.desired.boot.clone()) {
            (Progress::Authorizing, _) if hold == Hold::Take && !credentials.could_prompt => {
                self.ask_if_needed(id)
            }
            (Progress::Authorizing, _) => self.judge_claim(id, &caller, hold == Hold::Resume, credentials),
            (_, Some(BootSettings::On(settings))) if call.boot == BootProgress::Authorizing => {
                self.judge_boot_settings(id, BootRecord { user: caller.user, settings }, credentials);
            }
            _ => {}
        }
    }

    fn judge_claim(&mut self, id: CallId, caller: &Caller, resumes: bool, credentials: &Credentials) {
        let user = &caller.user;
        if credentials.is_logged_in == Some(true) {
            self.logged_out.remove(user);
        }
        let own = self.state.holder_if(user).cloned();
        // With protection from boot they hold DNS for good, so the policy's word must count at their return.
        let is_holder = own.as_ref().is_some_and(|holder| !(holder.away && credentials.is_denied()));
        let obstacle = if resumes && self.logged_out.contains(user) {
            Some(Progress::Refused(Cause::LoggedOut))
        } else if !caller.is_standing && self.let_go.get(user) > Some(&id) {
            Some(Progress::Withdrawn)
        } else {
            self.rival(user, true).map(Progress::Refused)
        };
        if let Some(progress) = obstacle {
            return self.set_progress(id, progress);
        }
        if let Some(progress) = credentials.objection(caller.role, resumes, is_holder) {
            let is_final = progress == Progress::Withdrawn || (credentials.is_denied() && !is_holder);
            if is_final && self.standby.is_for(user) {
                self.standby.forget(id, &mut self.out);
            }
            if is_final && own.is_some() && !self.state.is_attended() {
                self.release(Cause::Displaced);
            }
            return self.set_progress(id, progress);
        }
        let still_serves = self.calls.get(&id).is_some_and(|call| call.desired.keeps_ipv6_loopback);
        if resumes && still_serves && self.address_of(user) == Some(IPV6_LOOPBACK) {
            // It could not be bound, and the next address would be a worse one.
            return self.admitted(id, Ok(IPV6_LOOPBACK));
        }
        self.out.push(Action::Admit {
            call: Some(id),
            grant: (!resumes).then(|| (user.clone(), credentials.account.clone())),
            reuse: self.address_of(user),
        });
    }

    pub(super) fn admitted(&mut self, id: CallId, address: Result<u16, Cause>) {
        let address = match address {
            Ok(address) => address,
            Err(cause) => return self.set_progress(id, Progress::Refused(cause)),
        };
        let Some(call) = self.calls.get(&id) else { return };
        let (caller, desired) = (call.caller.clone(), call.desired.clone());
        let is_logged_in = call.is_logged_in;
        self.relieve(Cause::Displaced);
        let earlier = self.state.holder().cloned().unwrap_or_default();
        let (holder, server) = if caller.role == Role::BootService {
            tracing::info!(user = earlier.user, "the boot service stands in");
            (Holder { address, ..earlier }, Server::Boot { call: id, since: self.now })
        } else {
            tracing::info!(user = caller.user, "a forwarder takes DNS");
            self.standby.is_not_awaited();
            self.out.push(Action::ForgetSightings);
            let fresh = Holder { user: caller.user.clone(), booting: earlier.booting, ..Holder::default() };
            let kept = if earlier.user == caller.user { earlier } else { fresh };
            let logged_in = is_logged_in.unwrap_or(kept.logged_in);
            (
                Holder { address, logged_in, away: false, ..kept },
                Server::User { call: id, successor_until: None },
            )
        };
        self.state = State::holding(holder, Some(server), self.now);
        self.set_progress(id, Progress::Accepted);
        self.out.push(Action::Tell(id, Observed::new(desired.generation, Standing::Pointing)));
        self.amend(id, &caller, &desired);
        self.ask_if_needed(id);
    }

    fn judge_boot_settings(&mut self, id: CallId, record: BootRecord, credentials: &Credentials) {
        // DNS may have changed hands while polkit was asked.
        let may_have_it = self.state.holder_if(&record.user).is_some()
            || (self.standby.is_for(&record.user) && self.rival(&record.user, false).is_none());
        let role = self.calls.get(&id).map_or(Role::User, |call| call.caller.role);
        // The user id may have been given to someone else since the record was made.
        match credentials.has_grant(role).map(|has_grant| has_grant && may_have_it) {
            Err(cause) => self.set_boot_progress(id, BootProgress::Failed(cause)),
            Ok(false) => self.set_boot_progress(id, BootProgress::Failed(Cause::NotOn)),
            Ok(true) if credentials.is_denied() => self.boot_saved(id, record, Err(Cause::Denied)),
            Ok(true) => self.out.push(Action::SaveBoot(id, record)),
        }
    }

    pub(super) fn boot_saved(&mut self, id: CallId, record: BootRecord, outcome: Result<(), Cause>) {
        if let Some(Server::Boot { .. }) = self.state.server() {
            self.relieve(Cause::Displaced);
            self.standby.is_not_awaited();
        }
        match outcome {
            Ok(()) => {
                self.standby.keep(record, self.now, &mut self.out);
                self.set_boot_progress(id, BootProgress::Settled);
            }
            Err(cause) => {
                // The older settings may be less strict.
                if self.standby.is_for(&record.user) {
                    self.standby.forget(id, &mut self.out);
                }
                self.set_boot_progress(id, BootProgress::Failed(cause));
            }
        }
    }

    fn set_boot_progress(&mut self, id: CallId, progress: BootProgress) {
        if let Some(call) = self.calls.get_mut(&id) {
            call.boot = progress;
        }
    }
}
