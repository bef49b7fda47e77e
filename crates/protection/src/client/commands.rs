//! What the user's commands do to the state.

use std::time::Duration;

use super::link::TIME_TO_ANSWER;
use super::state::{Before, Errand, Outage, Pause, PauseEnd, Release, Request, State, Then};
use super::{Action, Asker, Awaits, Machine, Role};
use crate::protocol::{Cause, Hold};

const LONGEST_PAUSE: Duration = Duration::from_secs(24 * 3600);
const TIME_TO_WARN: Duration = Duration::from_secs(30);
/// How long an edit's reply waits for the helper. The edit is in force either way.
const TIME_TO_SETTLE: Duration = Duration::from_secs(5);
/// The message is enough, even if the helper reads it after this process has gone.
const TIME_TO_ANNOUNCE: Duration = Duration::from_secs(1);

impl Machine {
    fn refuse(&mut self, asker: Asker, cause: Cause) {
        self.out.push(Action::Answer(asker, Err(cause)));
    }

    fn is_ending(&self) -> bool {
        matches!(
            self.state,
            State::Ended | State::Releasing(Release { then: Then::Exit { .. } | Then::Restart { .. }, .. })
        )
    }

    pub(super) fn switch_on(&mut self, asker: Asker) {
        if self.is_ending() {
            return;
        }
        self.answer(|awaits| awaits == Awaits::Off, &Err(Cause::SwitchedOnAgain));
        self.askers.push((asker, Awaits::On));
        match &self.state {
            State::Off { .. } | State::Releasing(_) | State::Reconnecting(_) => {
                let outage = self.state.outage().cloned();
                self.state = State::Requesting(Request { outage, prompt: Errand::Untried, lost_since: None });
            }
            State::Pausing { .. } | State::Paused(_) => self.end_pause(Cause::PauseCalledOff),
            State::Requesting(_) | State::Verifying { .. } | State::On(_) | State::Ended => {}
        }
        self.link.repeat();
    }

    pub(super) fn switch_off(&mut self, asker: Asker) {
        self.out.push(Action::ForgetChoice);
        self.answer(|awaits| awaits == Awaits::On, &Err(Cause::SwitchedOffAgain));
        self.answer(|awaits| awaits == Awaits::Pause, &Err(Cause::PauseCalledOff));
        self.askers.push((asker, Awaits::Off));
        let then = match &self.state {
            State::Releasing(Release { then: Then::Exit { by }, .. }) => Then::Exit { by: *by },
            // The new process reads the choice.
            _ if self.is_ending() => return,
            _ => Then::Stay,
        };
        self.state = State::releasing(Hold::Off, then);
        self.link.repeat();
    }

    pub(super) fn pause(&mut self, asker: Asker, length: Option<Duration>, ends_at: Option<u64>) {
        let was_open = match &self.state {
            _ if length.is_some_and(|length| length.is_zero() || length > LONGEST_PAUSE) => {
                return self.refuse(asker, Cause::PauseOutOfRange);
            }
            State::Verifying { .. } | State::On(_) => false,
            State::Paused(_) => true,
            State::Pausing { .. } | State::Reconnecting(Outage { before: Before::Paused(_), .. }) => {
                return self.refuse(asker, Cause::PauseUnderWay);
            }
            State::Off { .. }
            | State::Requesting(_)
            | State::Reconnecting(_)
            | State::Releasing(_)
            | State::Ended => {
                return self.refuse(asker, Cause::NothingToPause);
            }
        };
        self.answer(|awaits| awaits == Awaits::On, &Err(Cause::PauseUnderWay));
        let end = length.map_or_else(
            || PauseEnd::OnLeaving(self.view.network.clone()),
            |length| PauseEnd::At(self.now + length),
        );
        let until = self.now + TIME_TO_WARN;
        self.state = State::Pausing { pause: Pause { end, ends_at }, until, is_warned: false, was_open };
        self.askers.push((asker, Awaits::Pause));
        self.out.push(Action::Warn(asker));
    }

    pub(super) fn warned(&mut self, asker: Asker) {
        if let State::Pausing { is_warned, .. } = &mut self.state
            && self.askers.contains(&(asker, Awaits::Pause))
        {
            *is_warned = true;
            self.link.repeat();
        }
    }

    /// Whoever still waits for it to begin hears `cause`.
    pub(super) fn end_pause(&mut self, cause: Cause) {
        if let State::Pausing { pause, .. } | State::Paused(pause) = &self.state {
            self.state = State::Reconnecting(Outage::new(Before::Paused(pause.clone()), self.now));
            self.answer(|awaits| awaits == Awaits::Pause, &Err(cause));
            self.link.repeat();
        }
    }

    pub(super) fn resume(&mut self, asker: Asker) {
        match &self.state {
            State::Pausing { .. } | State::Paused(_) => {
                self.end_pause(Cause::PauseCalledOff);
                self.askers.push((asker, Awaits::On));
            }
            State::Verifying { .. } | State::On(_) | State::Reconnecting(_) | State::Requesting(_) => {
                self.askers.push((asker, Awaits::On));
            }
            State::Off { .. } | State::Releasing(_) | State::Ended => self.refuse(asker, Cause::NotPaused),
        }
    }

    pub(super) fn await_helper(&mut self, asker: Asker) {
        // A password dialog may be up for minutes.
        let time = if let State::Requesting(_) = self.state { Duration::ZERO } else { TIME_TO_SETTLE };
        self.askers.push((asker, Awaits::Settled { until: self.now + time }));
    }

    pub(super) fn quit(&mut self) {
        let hold = match &self.state {
            State::Ended | State::Releasing(Release { then: Then::Exit { .. }, .. }) => return,
            _ if matches!(self.role, Role::BootService { .. }) => return self.exit(),
            State::Off { .. } => return self.exit(),
            State::Releasing(Release { hold, then: Then::Stay, .. }) => *hold,
            State::Requesting(_)
            | State::Verifying { .. }
            | State::On(_)
            | State::Pausing { .. }
            | State::Paused(_)
            | State::Reconnecting(_)
            | State::Releasing(_) => Hold::Leave,
        };
        self.state = State::releasing(hold, Then::Exit { by: self.now + TIME_TO_ANSWER });
        self.link.repeat();
    }

    pub(super) fn exit(&mut self) {
        self.state = State::Ended;
    }

    /// Without this the helper would take the end of this process for a crash, which in Opportunistic opens DNS.
    pub(super) fn restart(&mut self, asker: Asker) {
        let is_holding = self.state.held().is_some() || self.state.outage().is_some();
        if !is_holding || matches!(self.role, Role::BootService { .. }) {
            return self.out.push(Action::Answer(asker, Ok(())));
        }
        let before = Box::new(self.state.clone());
        self.state =
            State::releasing(Hold::Restart, Then::Restart { by: self.now + TIME_TO_ANNOUNCE, before });
        self.askers.push((asker, Awaits::Restart));
        self.link.repeat();
    }

    pub(super) fn carry_on(&mut self) {
        if let State::Releasing(Release { then: Then::Restart { before, .. }, .. }) = &self.state {
            self.state = *before.clone();
            self.link.repeat();
            self.read_back.start_over(self.now);
        }
    }
}
