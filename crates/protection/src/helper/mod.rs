//! The helper's machine: who holds the system's DNS, and what happens when they come and go.
//!
//! Events change the [`State`], the state yields one [`Plan`], and [`apply`] carries that out. Callers are told only
//! afterwards, so what they hear is so.

mod back_off;
mod calls;
mod claims;
mod plan;
mod review;
mod runner;
mod standby;
mod state;
mod system;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use back_off::BackOff;
use calls::{Call, Progress};
pub use calls::{CallId, Caller, Role};
pub use claims::Credentials;
pub use plan::{Outcome, Plan, apply};
use review::Schedule;
pub use runner::Helper;
pub use standby::BootRecord;
use standby::Standby;
pub use state::Holder;
use state::{Server, State};
pub use system::{
    Callers, Dns, Firewall, Host, Pointed, Records, Reminder, Rules, Sightings, Sockets, System, Target,
};

use crate::Time;
use crate::protocol::{Cause, Desired, Held, Missed, Observed};

/// How long a restarted helper waits for the holder's forwarder to call again.
const RETURN_GRACE: Duration = Duration::from_secs(4);
/// On a system that never reaches its network target, DNS is pointed after this long.
const LONGEST_BOOT: Duration = Duration::from_secs(30);

/// What an earlier helper has left.
#[derive(Default)]
pub struct Found {
    pub holder: Option<Holder>,
    pub boot: Option<BootRecord>,
    pub missed: BTreeMap<String, Missed>,
    /// DNS has been held since the boot.
    pub has_held: bool,
}

#[derive(Debug)]
pub enum Event {
    Desired {
        call: CallId,
        caller: Caller,
        desired: Desired,
    },
    /// Follows [`Callers::authorize`].
    Authorized(CallId, Credentials),
    /// The boot service is ready, and waits to be needed.
    Waiting(CallId),
    /// The boot service is about to use an unproven server, or with `clear` no encryption.
    Fell {
        clear: bool,
    },
    Gone(CallId),
    /// Something that the plan depends on may have changed.
    Changed,
    Stop {
        is_shutting_down: bool,
    },
}

/// What the machine hears: events from outside, and the results of its own actions.
enum Input {
    Event(Event),
    Look(Facts),
    Count,
    Admitted(Option<CallId>, Result<u16, Cause>),
    BootSaved(CallId, BootRecord, Result<(), Cause>),
    BootForgotten(Option<CallId>, Result<(), Cause>),
    Failed(CallId, Cause),
    Applied(Outcome),
    Counted(Sightings),
}

struct Facts {
    /// Of the holder. Absent if that could not be read.
    is_logged_in: Option<bool>,
    is_before_network: bool,
}

enum Action {
    Tell(CallId, Observed),
    Authorize {
        call: CallId,
        may_prompt: bool,
    },
    /// Records the grant, and binds an address. With no call, that is for the boot service to come.
    Admit {
        call: Option<CallId>,
        grant: Option<(String, Option<String>)>,
        reuse: Option<u16>,
    },
    /// With no user, every grant goes.
    Revoke(CallId, Option<String>),
    SaveBoot(CallId, BootRecord),
    ForgetBoot(Option<CallId>),
    SaveMissed(BTreeMap<String, Missed>),
    StartBootService,
    /// With no record, it is not wanted.
    AnswerBootService(CallId, Option<BootRecord>),
    ForgetSightings,
    Apply(Plan),
    Count,
}

/// What the latest plan achieved.
struct Applied {
    held: Option<Held>,
    sightings: Sightings,
    /// What a successor would find.
    recorded: Option<Holder>,
}

struct Machine {
    state: State,
    calls: BTreeMap<CallId, Call>,
    standby: Standby,
    applied: Applied,
    back_off: BackOff,
    schedule: Schedule,
    /// The holder's latest test, until the system's DNS has been told of it.
    leads_back: Option<bool>,
    /// The same for a test look-up that went elsewhere.
    reminder: Option<Reminder>,
    /// For each user, their latest call to let go. A take-over from before it may be heard after it.
    let_go: BTreeMap<String, CallId>,
    /// A forwarder can outlive its user's session, and must not resume until the next one.
    logged_out: BTreeSet<String>,
    /// A VPN's script may put back a copy of resolv.conf that it took meanwhile.
    has_held: bool,
    /// The latest holder. Only they have had its address's sockets, so they can have the same ones again.
    last_holder: Option<Holder>,
    boot_ends: Time,
    now: Time,
    out: Vec<Action>,
}

impl Machine {
    /// `is_served`: a forwarder has outlived the last helper, and still has the holder's address.
    fn new(found: Found, is_served: bool, second_look: Duration, now: Time) -> Self {
        let standby = Standby::new(found.boot, found.missed, now);
        let state = match found.holder.clone() {
            None => State::Restoring { pause: None, failure: None },
            Some(holder) if holder.booting => State::Booting { holder, server: None },
            Some(holder) if standby.is_for(&holder.user) && !is_served => {
                State::AwaitingRestart { holder, until: now }
            }
            Some(holder) => State::AwaitingRestart { holder, until: now + RETURN_GRACE },
        };
        Self {
            state,
            calls: BTreeMap::new(),
            standby,
            applied: Applied { held: None, sightings: Sightings::default(), recorded: found.holder },
            back_off: BackOff::default(),
            schedule: Schedule::new(second_look),
            leads_back: None,
            reminder: None,
            let_go: BTreeMap::new(),
            logged_out: BTreeSet::new(),
            has_held: found.has_held,
            last_holder: None,
            boot_ends: now + LONGEST_BOOT,
            now,
            out: Vec::new(),
        }
    }

    fn handle(&mut self, input: Input, now: Time) -> Vec<Action> {
        self.now = now;
        match input {
            Input::Event(Event::Changed) => self.schedule.look_at(self.back_off.pace()),
            Input::Event(event) => {
                self.schedule.look_now();
                self.hear(event);
            }
            Input::Look(facts) => self.look(&facts),
            Input::Count => {
                self.schedule.counted(now);
                self.out.push(Action::Count);
            }
            Input::Admitted(Some(call), address) => self.admitted(call, address),
            Input::Admitted(None, address) => self.hold_for_boot_service(address),
            Input::BootSaved(call, record, outcome) => self.boot_saved(call, record, outcome),
            Input::BootForgotten(call, outcome) => {
                self.standby.is_left_over = outcome.is_err();
                if let (Some(call), Err(cause)) = (call, outcome) {
                    self.set_progress(call, Progress::Refused(cause));
                }
            }
            Input::Failed(call, cause) => self.set_progress(call, Progress::Refused(cause)),
            Input::Applied(outcome) => self.note_outcome(outcome),
            Input::Counted(sightings) if sightings != self.applied.sightings => self.schedule.look_now(),
            Input::Counted(_) => {}
        }
        std::mem::take(&mut self.out)
    }

    fn hear(&mut self, event: Event) {
        match event {
            Event::Desired { call, caller, desired } => self.desire(call, caller, desired),
            Event::Authorized(call, credentials) => self.authorized(call, &credentials),
            Event::Waiting(call) => self.standby.admit(call, &mut self.out),
            Event::Fell { clear: true } => self.standby.note(|missed| missed.clear = true, &mut self.out),
            Event::Fell { clear: false } => self.standby.note(|missed| missed.unproven = true, &mut self.out),
            Event::Gone(call) => self.lose(call),
            Event::Changed => {}
            Event::Stop { is_shutting_down } => {
                self.standby.rest();
                match self.state.holder().filter(|_| is_shutting_down && self.is_bridged()).cloned() {
                    Some(holder) => {
                        self.relieve(Cause::NoHelper);
                        self.state = State::ShuttingDown { holder };
                    }
                    None => self.release(Cause::NoHelper),
                }
            }
        }
    }

    /// Whether the boot service serves whenever the holder's own forwarder does not.
    fn is_bridged(&self) -> bool {
        self.state.holder().is_some_and(|holder| self.standby.is_for(&holder.user))
    }

    /// Programs keep an address that they have read, so it changes only with the user.
    fn address_of(&self, user: &str) -> Option<u16> {
        let holder = self.state.holder().or(self.last_holder.as_ref())?;
        (holder.user == user).then_some(holder.address)
    }

    fn lose(&mut self, call: CallId) {
        self.calls.remove(&call);
        self.standby.lose(call, self.now);
        if self.state.pause().is_some_and(|pause| pause.call == call) {
            self.end_pause();
        }
        let until = match self.state.server().filter(|server| server.call() == call) {
            Some(Server::User { successor_until: Some(until), .. }) => until,
            Some(Server::User { successor_until: None, .. }) => {
                tracing::warn!("the holder's forwarder has gone without a word");
                self.standby.expect(&mut self.out);
                self.now
            }
            Some(Server::Boot { since, .. }) => {
                self.standby.stopped_serving(since, self.now);
                self.now
            }
            None => return,
        };
        self.state.vacate(until);
    }

    fn end_pause(&mut self) {
        self.state = State::Restoring { pause: None, failure: None };
        self.standby.expect(&mut self.out);
    }

    /// Whoever serves stops being the one, and the user's forwarder hears `cause`.
    fn relieve(&mut self, cause: Cause) {
        match self.state.server() {
            Some(Server::User { call, .. }) => self.set_progress(call, Progress::Refused(cause)),
            Some(Server::Boot { call, since }) => {
                self.standby.stopped_serving(since, self.now);
                // It must go on serving until the system points elsewhere, which the next plan sees to.
                self.set_progress(call, Progress::Withdrawn);
            }
            None => return,
        }
        self.state.vacate(self.now);
    }

    fn release(&mut self, cause: Cause) {
        if let Some(holder) = self.state.holder() {
            tracing::info!(user = holder.user, "giving DNS back");
        }
        self.relieve(cause);
        self.standby.is_not_awaited();
        self.back_off = BackOff::default();
        self.state = State::Restoring { pause: None, failure: None };
    }
}
