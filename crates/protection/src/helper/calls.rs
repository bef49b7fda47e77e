//! What each caller's [`Desired`] does, and what they are told.

use std::time::Duration;

use super::state::{Pause, Server, State};
use super::{Action, Machine, Reminder};
use crate::protocol::{BootSettings, Cause, Desired, Hold, Missed, Observed, Profile, Standing};

/// How long the helper waits for the successor of a forwarder that has said that it restarts.
const RESTART_GRACE: Duration = Duration::from_secs(10);

/// No call is heard so many calls late.
const MOST_OVERTAKEN: CallId = 1024;

/// Connections are numbered in the order in which they were made.
pub type CallId = u64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Caller {
    pub user: String,
    pub role: Role,
    /// The connection carries all of one process's wishes. If not, it speaks for whichever forwarder the user has.
    pub is_standing: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    User,
    Root,
    BootService,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    Authorizing,
    Accepted,
    Refused(Cause),
    Withdrawn,
}

/// What has become of the boot settings in the latest [`Desired`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum BootProgress {
    Settled,
    Authorizing,
    Failed(Cause),
}

pub(super) struct Call {
    pub caller: Caller,
    pub desired: Desired,
    pub progress: Progress,
    pub boot: BootProgress,
    /// An [`Action::Authorize`] has not been answered yet.
    pub is_asking: bool,
    /// As the latest answer to that said.
    pub is_logged_in: Option<bool>,
    /// The latest generation that has been carried out whole.
    done: u64,
    missed: Missed,
    told: Option<Observed>,
}

impl Machine {
    pub(super) fn set_progress(&mut self, id: CallId, progress: Progress) {
        if let Some(call) = self.calls.get_mut(&id) {
            call.progress = progress;
        }
    }

    pub(super) fn desire(&mut self, id: CallId, caller: Caller, desired: Desired) {
        let call = self.calls.entry(id).or_insert_with(|| Call {
            caller: caller.clone(),
            desired: Desired::default(),
            progress: Progress::Accepted,
            boot: BootProgress::Settled,
            is_asking: false,
            is_logged_in: None,
            done: 0,
            missed: Missed::default(),
            told: None,
        });
        call.desired = desired.clone();
        call.boot = BootProgress::Settled;
        let progress = match caller.role {
            Role::BootService => self.obey_boot_service(id, &desired),
            Role::User | Role::Root => self.obey_user(id, &caller, &desired),
        };
        if progress == Progress::Accepted && !matches!(desired.hold, Hold::Off | Hold::Cancel | Hold::Disown)
        {
            self.amend(id, &caller, &desired);
        }
        self.set_progress(id, progress);
        self.ask_if_needed(id);
    }

    /// It can serve for the holder, and can neither take DNS nor give it back.
    fn obey_boot_service(&mut self, id: CallId, desired: &Desired) -> Progress {
        if let Hold::StandIn { .. } = desired.hold {
            self.standby.offers_to_serve();
        }
        let is_current =
            |serial| self.standby.record.as_ref().is_some_and(|record| record.serial() == serial);
        match desired.hold {
            _ if !self.is_bridged() || self.state.is_attended() => Progress::Withdrawn,
            Hold::Keep => Progress::Accepted,
            Hold::StandIn { .. } if self.state.is_served_by(id) => Progress::Accepted,
            Hold::StandIn { serial } if is_current(serial) => {
                let reuse = self.state.holder().map(|holder| holder.address);
                self.out.push(Action::Admit { call: Some(id), grant: None, reuse });
                Progress::Accepted
            }
            Hold::StandIn { .. }
            | Hold::Take
            | Hold::Resume
            | Hold::Pause
            | Hold::Restart
            | Hold::Leave
            | Hold::Disown
            | Hold::Cancel
            | Hold::Off => Progress::Withdrawn,
        }
    }

    /// The user who holds DNS, if that is known and is another.
    pub(super) fn rival(&self, user: &str, takes_over: bool) -> Option<Cause> {
        let holder = self.state.holder().filter(|holder| holder.user != user && !holder.user.is_empty())?;
        // One who is away does not keep another user from protecting the computer in their own way.
        (!(holder.away && takes_over)).then(|| Cause::Busy { user: holder.user.clone() })
    }

    fn obey_user(&mut self, id: CallId, caller: &Caller, desired: &Desired) -> Progress {
        let user = &caller.user;
        let holds = self.state.holder_if(user).is_some();
        if matches!(desired.hold, Hold::Off | Hold::Leave) && !caller.is_standing {
            self.let_go.retain(|_, earlier| id < *earlier + MOST_OVERTAKEN);
            self.let_go.insert(user.clone(), id);
        }
        match (desired.hold, self.rival(user, matches!(desired.hold, Hold::Take | Hold::Resume))) {
            (Hold::StandIn { .. }, _) => return Progress::Refused(Cause::NotBootService),
            (Hold::Cancel, _) => self.switch_off(id, user, false),
            (Hold::Off, rival) if rival.is_none() || caller.role == Role::Root => {
                if self.state.holder().is_some() {
                    self.release(Cause::SwitchedOffOutside);
                    self.keep_open_for(caller);
                }
                self.switch_off(id, user, caller.role == Role::Root);
            }
            (_, Some(busy)) => return Progress::Refused(busy),
            (Hold::Take | Hold::Resume, None) if self.state.is_served_by(id) => self.expect_successor(None),
            (Hold::Take | Hold::Resume, None) => {
                // They are of a process that this one has replaced, and whose end has not been heard yet.
                for (_, call) in self.calls.range_mut(..id) {
                    if call.caller.user == *user && call.progress == Progress::Authorizing {
                        call.progress = Progress::Refused(Cause::Displaced);
                    }
                }
                return Progress::Authorizing;
            }
            (Hold::Pause, None) if self.state.pause().is_some_and(|pause| pause.call == id) => {}
            (Hold::Pause, None) if holds => self.pause(id, user),
            (Hold::Pause, None) => return Progress::Refused(Cause::NotOn),
            (Hold::Restart, None) if holds => self.expect_successor(Some(RESTART_GRACE)),
            (Hold::Disown, None) if self.state.is_attended() => {}
            (Hold::Leave | Hold::Disown, None) => self.leave(id, user),
            (Hold::Keep | Hold::Restart | Hold::Off, None) => {}
        }
        Progress::Accepted
    }

    /// Another user's protection from boot must not close what this one has just opened.
    fn keep_open_for(&mut self, caller: &Caller) {
        if caller.role != Role::Root && !self.standby.is_for(&caller.user) {
            self.standby.rest();
            self.standby.note(|missed| missed.given_back = true, &mut self.out);
        }
    }

    fn switch_off(&mut self, id: CallId, user: &str, for_everyone: bool) {
        self.out.push(Action::Revoke(id, (!for_everyone).then(|| user.to_owned())));
        if for_everyone || self.standby.is_for(user) {
            self.standby.forget(id, &mut self.out);
        }
        if self.state.holder_if(user).is_some() {
            self.release(Cause::SwitchedOffOutside);
        }
        if self.state.pause().is_some_and(|pause| for_everyone || pause.user == user) {
            self.end_pause();
        }
        let others = self.calls.iter_mut().filter(|(other, _)| **other != id).map(|(_, call)| call);
        for call in others.filter(|call| for_everyone || call.caller.user == user) {
            if matches!(call.desired.hold, Hold::Take | Hold::Resume | Hold::Pause) {
                call.progress = Progress::Withdrawn;
                call.boot = BootProgress::Settled;
            }
        }
    }

    fn pause(&mut self, id: CallId, user: &str) {
        if !self.standby.is_for(user) {
            self.standby.note(|missed| missed.given_back = true, &mut self.out);
        }
        self.release(Cause::Displaced);
        self.state = State::Restoring { pause: Some(Pause { user: user.into(), call: id }), failure: None };
    }

    fn expect_successor(&mut self, within: Option<Duration>) {
        let until = within.map(|time| self.now + time);
        match (self.state.holder().cloned(), self.state.server()) {
            (Some(holder), Some(Server::User { call, .. })) => {
                self.state =
                    State::holding(holder, Some(Server::User { call, successor_until: until }), self.now);
            }
            (Some(_), None) => self.state.vacate(until.unwrap_or(self.now)),
            (None, _) | (_, Some(Server::Boot { .. })) => {}
        }
    }

    fn leave(&mut self, id: CallId, user: &str) {
        if self.state.pause().is_some_and(|pause| pause.call == id) {
            return self.end_pause();
        }
        if self.state.holder_if(user).is_none() {
            return;
        }
        if !self.is_bridged() {
            return self.release(Cause::Displaced);
        }
        if self.state.server().is_none() || self.state.is_attended() {
            self.relieve(Cause::Displaced);
            self.state.vacate(self.now);
        }
        if let Some(holder) = self.state.holder_mut() {
            holder.away = true;
        }
        self.standby.expect(&mut self.out);
    }

    /// Takes in all of `desired` but its hold.
    pub(super) fn amend(&mut self, id: CallId, caller: &Caller, desired: &Desired) {
        let is_boot_service = caller.role == Role::BootService;
        if let Some(holder) =
            self.state.holder_mut().filter(|holder| is_boot_service || holder.user == caller.user)
        {
            if let Some(profile) = desired.profile.filter(|_| !is_boot_service) {
                holder.strict = profile == Profile::Strict;
            }
            if is_boot_service || !holder.away {
                holder.catch_all = desired.catch_all.unwrap_or(holder.catch_all);
                holder.validates = desired.validates.unwrap_or(holder.validates);
            }
            self.leads_back = desired.leads_back.or(self.leads_back);
            self.reminder = desired.strays.map(Reminder::after).or(self.reminder);
        }
        let Some(settings) = desired.boot.as_ref().filter(|_| !is_boot_service) else { return };
        let progress = self.take_boot_settings(id, &caller.user, settings);
        // An edit on the command line shows no notices.
        let is_told = self.state.is_attended() && self.state.holder_if(&caller.user).is_some();
        let missed = is_told.then(|| self.standby.take_missed(&caller.user, &mut self.out)).flatten();
        if let Some(call) = self.calls.get_mut(&id) {
            call.boot = progress;
            call.missed = missed.unwrap_or(call.missed);
        }
    }

    fn take_boot_settings(&mut self, id: CallId, user: &str, settings: &BootSettings) -> BootProgress {
        let own = self.standby.record.as_ref().filter(|record| record.user == user);
        match settings {
            BootSettings::Off if own.is_some() => self.standby.forget(id, &mut self.out),
            BootSettings::Off => {}
            _ if own.is_none() && self.state.holder_if(user).is_none() => {
                return BootProgress::Failed(Cause::NotOn);
            }
            BootSettings::Lost => return BootProgress::Failed(Cause::BootSettingsLost),
            BootSettings::On(bytes) if own.is_some_and(|record| record.settings == *bytes) => {
                if self.standby.due().is_none() || !self.standby.is_ready(self.now) {
                    self.standby.expect(&mut self.out);
                }
            }
            BootSettings::On(_) => return BootProgress::Authorizing,
        }
        BootProgress::Settled
    }

    /// For once the plan has been applied.
    pub(super) fn tell_everyone(&mut self) {
        for id in self.calls.keys().copied().collect::<Vec<_>>() {
            let Some(mut call) = self.calls.remove(&id) else { continue };
            if call.boot != BootProgress::Authorizing {
                call.done = call.desired.generation;
            }
            let observed = self.observe(&call);
            let missed = if observed.generation == call.desired.generation {
                std::mem::take(&mut call.missed)
            } else {
                Missed::default()
            };
            if call.told.as_ref() != Some(&observed) {
                self.out.push(Action::Tell(id, Observed { missed, ..observed.clone() }));
                call.told = Some(observed);
            }
            self.calls.insert(id, call);
        }
    }

    fn observe(&self, call: &Call) -> Observed {
        let user = &call.caller.user;
        let holds = call.caller.role == Role::BootService || self.state.holder_if(user).is_some();
        let lets_go =
            matches!(call.desired.hold, Hold::Pause | Hold::Leave | Hold::Disown | Hold::Cancel | Hold::Off);
        let standing = match (&call.progress, &self.state) {
            (Progress::Authorizing, _) => Standing::Asking,
            // The system may still point at them, so they must not stop serving.
            (_, State::Restoring { failure: Some(error), .. }) => {
                Standing::Refused(Cause::NotRestored { error: error.clone() })
            }
            (Progress::Refused(cause), _) => Standing::Refused(cause.clone()),
            (Progress::Withdrawn, _) => Standing::Withdrawn,
            (Progress::Accepted, _) if lets_go || !holds => Standing::Released,
            (Progress::Accepted, _) => self.applied.held.clone().map_or(Standing::Pointing, Standing::Held),
        };
        let boot_failure = match &call.boot {
            BootProgress::Failed(cause) => Some(cause.clone()),
            BootProgress::Settled | BootProgress::Authorizing => None,
        };
        let is_strict = |holder: &super::Holder| holder.user == *user && holder.strict;
        let is_loose = self.state.holder_if(user).is_some_and(|holder| {
            !is_strict(holder) || !self.applied.recorded.as_ref().is_some_and(is_strict)
        });
        Observed {
            opens_on_crash: is_loose
                || self.standby.is_left_over
                || (call.boot != BootProgress::Settled && self.standby.is_for(user)),
            boot_failure,
            ..Observed::new(call.done, standing)
        }
    }
}
