//! Joins the machine to a [`System`], the real one or the simulator's.

use std::collections::VecDeque;
use std::time::Duration;

use dotray_text::Message;

use super::CallId;
use super::state::Server;
use super::state::State;
use super::{Action, Event, Facts, Found, Input, Machine, System, apply};
use crate::Time;
use crate::protocol::Cause;

pub struct Helper(Machine);

impl Helper {
    /// While DNS is held, everything is looked at every `second_look`, in case a change was not reported.
    pub fn new(found: Found, second_look: Duration, system: &mut impl System) -> Self {
        let is_served = found.holder.as_ref().is_some_and(|holder| !system.keep_address(holder.address));
        Self(Machine::new(found, is_served, second_look, system.now()))
    }

    /// Whether the network must wait for the first [`Self::settle`].
    pub fn protects_boot(&self) -> bool {
        self.0.standby.due().is_some()
    }

    /// The forwarder that reads the sockets.
    pub fn server(&self) -> Option<CallId> {
        self.0.state.server().map(Server::call)
    }

    /// Any number of these cost one [`Self::settle`].
    pub fn hear(&mut self, event: Event, system: &mut impl System) {
        self.feed(Input::Event(event), system);
    }

    /// Brings the system in line with the state, and tells the callers. Returns when to call this again.
    pub fn settle(&mut self, system: &mut impl System) -> Option<Time> {
        let now = system.now();
        while self.0.next_look().is_some_and(|due| due <= now) {
            let holder = self.0.state.holder();
            let facts = Facts {
                is_logged_in: holder.and_then(|holder| system.is_logged_in(&holder.user)),
                is_before_network: holder.is_some_and(|holder| holder.booting)
                    && now < self.0.boot_ends
                    && system.is_before_network(),
            };
            self.feed(Input::Look(facts), system);
        }
        if self.0.next_count().is_some_and(|due| due <= now) {
            self.feed(Input::Count, system);
        }
        [self.0.next_look(), self.0.next_count()].into_iter().flatten().min()
    }

    /// Why DNS could not be put back, at the latest try.
    pub fn failure(&self) -> Option<&Message> {
        if let State::Restoring { failure, .. } = &self.0.state { failure.as_ref() } else { None }
    }

    fn feed(&mut self, input: Input, system: &mut impl System) {
        let mut inputs = VecDeque::from([input]);
        while let Some(input) = inputs.pop_front() {
            let actions = self.0.handle(input, system.now());
            inputs.extend(actions.into_iter().filter_map(|action| perform(action, system)));
        }
    }
}

fn not_saved(error: std::io::Error) -> Cause {
    tracing::error!("{error}");
    Cause::NotSaved { error: error.into() }
}

fn perform(action: Action, system: &mut impl System) -> Option<Input> {
    match action {
        Action::Admit { call, grant, reuse } => {
            return Some(Input::Admitted(call, admit(grant, reuse, system)));
        }
        Action::Revoke(call, user) => {
            return system.revoke(user.as_deref()).err().map(|error| Input::Failed(call, not_saved(error)));
        }
        Action::SaveBoot(call, record) => {
            let outcome = system.save_boot(Some(&record));
            return Some(Input::BootSaved(call, record, outcome));
        }
        Action::ForgetBoot(call) => return Some(Input::BootForgotten(call, system.save_boot(None))),
        Action::Apply(plan) => return Some(Input::Applied(apply(plan, system))),
        Action::Count => return Some(Input::Counted(system.read_counters())),
        Action::SaveMissed(missed) => {
            if let Err(error) = system.save_missed(&missed) {
                tracing::warn!("{error}; it is remembered until the helper ends");
            }
        }
        Action::Tell(call, observed) => system.tell(call, observed),
        Action::Authorize { call, may_prompt } => system.authorize(call, may_prompt),
        Action::StartBootService => system.start_boot_service(),
        Action::AnswerBootService(call, record) => system.answer_boot_service(call, record),
        Action::ForgetSightings => system.forget_sightings(),
    }
    None
}

fn admit(
    grant: Option<(String, Option<String>)>,
    reuse: Option<u16>,
    system: &mut impl System,
) -> Result<u16, Cause> {
    if let Some((user, account)) = grant {
        system.grant(&user, account.as_deref()).map_err(not_saved)?;
    }
    if let Some(number) = reuse.filter(|&number| system.keep_address(number)) {
        return Ok(number);
    }
    let number = system.fresh_address().map_err(|error| {
        tracing::error!("cannot bind port 53: {error}");
        Cause::NoPort { error: error.into() }
    })?;
    if reuse.is_none() {
        // An earlier holder may still have it.
        system.close_catch_port();
    }
    Ok(number)
}
