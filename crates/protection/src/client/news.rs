//! What the helper's word, its silence and its loss do to the state.

use std::time::Duration;

use super::state::{Before, Errand, Outage, Release, Request, State, Then, Verified};
use super::{Action, Awaits, Machine, Published, RESTART_GRACE, Role};
use crate::protocol::{BootSettings, Cause, Held, Hold, Missed, Observed, Standing};

/// A little longer than the helper waits for polkit.
const TIME_TO_TYPE: Duration = Duration::from_secs(130);
/// A little longer than the helper waits for the end of a boot.
const TIME_TO_POINT: Duration = Duration::from_secs(35);
const QUICKEST_RETRY: Duration = Duration::from_millis(200);
/// While DNS is held. A dead helper leaves its socket behind, and its successor's looks the same.
const CLOSE_RETRY: Duration = Duration::from_secs(1);
const SLOWEST_RETRY: Duration = Duration::from_secs(60);

impl Machine {
    pub(super) fn observe(&mut self, observed: Observed) {
        if observed.missed != Missed::default() {
            self.missed = observed.missed;
        }
        if !self.link.is_current(observed.generation) {
            return;
        }
        if matches!(observed.standing, Standing::Held(_) | Standing::Released) {
            self.note_answer(&observed);
        }
        match observed.standing {
            Standing::Asking if matches!(self.state, State::Requesting(_)) => {
                self.link.allow_until(self.now + TIME_TO_TYPE);
            }
            Standing::Asking => {}
            Standing::Pointing => self.link.allow_until(self.now + TIME_TO_POINT),
            Standing::Held(held) => self.hold(held),
            Standing::Released => self.released(),
            Standing::Refused(cause) => self.fail(cause),
            Standing::Withdrawn if self.link.is_latest(observed.generation) => self.withdrawn(),
            // A later message is on its way, and may yet be granted.
            Standing::Withdrawn => {}
        }
    }

    fn note_answer(&mut self, observed: &Observed) {
        self.opens_on_crash |= observed.opens_on_crash;
        let Some(sent) = self.link.answered(observed.generation) else { return };
        if sent.boot != self.wish.boot {
            return;
        }
        self.opens_on_crash = observed.opens_on_crash;
        self.boot_failure.clone_from(&observed.boot_failure);
        if let Some(boot) = sent.boot.as_ref().filter(|_| observed.boot_failure.is_none()) {
            self.out.push(Action::NoteBoot(matches!(boot, BootSettings::On(_))));
        }
    }

    fn hold(&mut self, held: Held) {
        if held.catch_port.is_none() && self.wish.catch_all == Some(false) && self.link.is_settled() {
            self.out.push(Action::StopCatching);
        }
        let is_news =
            self.state.held().is_none_or(|old| (old.address, &old.gaps) != (held.address, &held.gaps));
        self.state = match (&self.state, self.state.outage()) {
            (State::On(verified), _) | (_, Some(Outage { before: Before::On(verified), .. })) => {
                State::On(Verified { held, verdict: verified.verdict })
            }
            (State::Verifying { is_in_doubt, .. }, _) => State::Verifying { held, is_in_doubt: *is_in_doubt },
            (State::Requesting(_) | State::Reconnecting(_), _) => {
                tracing::info!("the helper has pointed the system at {}", held.address);
                State::Verifying { held, is_in_doubt: false }
            }
            (State::Releasing(_), _) => return self.released(),
            (State::Off { .. } | State::Pausing { .. } | State::Paused(_) | State::Ended, _) => return,
        };
        if is_news {
            self.begin_testing();
        }
    }

    fn released(&mut self) {
        match &self.state {
            State::Pausing { pause, is_warned: true, .. } => {
                tracing::info!("protection is paused");
                self.state = State::Paused(pause.clone());
                self.out.push(Action::StopServing);
                self.answer(|awaits| awaits == Awaits::Pause, &Ok(()));
            }
            State::Releasing(release) => {
                if release.hold == Hold::Off {
                    self.out.push(Action::NoteBoot(false));
                }
                self.answer(|awaits| awaits == Awaits::Off, &Ok(()));
                self.finish_release();
            }
            State::Requesting(_) | State::Verifying { .. } | State::On(_) | State::Reconnecting(_) => {
                self.fail(Cause::Displaced);
            }
            State::Off { .. } | State::Pausing { .. } | State::Paused(_) | State::Ended => {}
        }
    }

    fn finish_release(&mut self) {
        let State::Releasing(release) = &self.state else { return };
        match release.then {
            Then::Stay => self.turn_off(None),
            Then::Exit { .. } => self.exit(),
            Then::Restart { .. } => self.answer(|awaits| awaits == Awaits::Restart, &Ok(())),
        }
    }

    fn turn_off(&mut self, cause: Option<Cause>) {
        self.state = State::Off { cause };
        self.opens_on_crash = false;
        self.boot_failure = None;
        self.out.push(Action::StopServing);
    }

    fn withdrawn(&mut self) {
        match (self.role, &self.state) {
            (_, State::Off { .. } | State::Ended) => {}
            (Role::BootService { .. }, _) => self.exit(),
            (Role::User { .. }, State::Releasing(_)) => self.released(),
            (Role::User { .. }, _) => {
                tracing::warn!("protection was switched off from outside");
                self.out.push(Action::ForgetChoice);
                self.answer(
                    |awaits| matches!(awaits, Awaits::On | Awaits::Pause),
                    &Err(Cause::SwitchedOffOutside),
                );
                self.turn_off(Some(Cause::SwitchedOffOutside));
            }
        }
    }

    pub(super) fn lose_helper(&mut self) {
        if self.link.hang_up() {
            self.fail(Cause::NoHelper);
        }
    }

    /// The helper has refused, or is gone.
    fn fail(&mut self, cause: Cause) {
        let now = self.now;
        let before = match &mut self.state {
            State::Off { .. } | State::Ended => return,
            State::Requesting(_) => return self.fail_request(cause),
            State::Releasing(_) => return self.fail_release(cause),
            State::Pausing { .. } | State::Paused(_) => return self.end_pause(cause),
            State::Reconnecting(outage) => {
                outage.cause = Some(cause);
                let slowest =
                    if self.view.published == Published::Nowhere { SLOWEST_RETRY } else { CLOSE_RETRY };
                return self.link.retry_at(now + ((now - outage.since) / 4).clamp(QUICKEST_RETRY, slowest));
            }
            State::Verifying { .. } => Before::Nothing,
            State::On(verified) => Before::On(verified.clone()),
        };
        tracing::warn!("the helper no longer holds DNS for this process");
        self.state = State::Reconnecting(Outage { before, since: now, cause: Some(cause) });
        self.read_back.start_over(now);
        match self.role {
            // It may have been relieved by a released helper, which only hangs up.
            Role::BootService { .. } => self.link.retry_at(now),
            Role::User { .. } => self.link.retry_at(now + QUICKEST_RETRY),
        }
    }

    fn fail_request(&mut self, cause: Cause) {
        let State::Requesting(request) = &mut self.state else { return };
        let may_prompt = self.role == Role::User { can_prompt: true } && request.prompt == Errand::Untried;
        if may_prompt && matches!(cause, Cause::NeedsPassword | Cause::NoHelper) {
            request.prompt = Errand::Running;
            return self.out.push(Action::AskConsent);
        }
        let may_return = cause == Cause::NoHelper && self.view.has_helper;
        if may_return && self.now < *request.lost_since.get_or_insert(self.now) + RESTART_GRACE {
            return self.link.retry_at(self.now + QUICKEST_RETRY);
        }
        self.give_up_request(cause);
    }

    /// Whoever hears of a failure must not see it take effect later, so the request is taken back.
    fn give_up_request(&mut self, cause: Cause) {
        let State::Requesting(Request { outage, .. }) = &self.state else { return };
        let (state, cause) = match outage.clone() {
            Some(outage) => {
                let cause = if cause == Cause::TimedOut { Cause::HelperSilent } else { cause };
                (State::Reconnecting(Outage { cause: Some(cause.clone()), ..outage }), cause)
            }
            None => {
                self.out.push(Action::ForgetChoice);
                (State::releasing(Hold::Cancel, Then::Stay), cause)
            }
        };
        self.state = state;
        self.link.repeat();
        self.answer(|awaits| awaits == Awaits::On, &Err(cause));
    }

    pub(super) fn consented(&mut self, outcome: Result<(), Cause>) {
        let State::Requesting(request) = &mut self.state else { return };
        if std::mem::replace(&mut request.prompt, Errand::Tried) == Errand::Running
            && let Err(cause) = outcome
        {
            self.give_up_request(cause);
        }
    }

    fn fail_release(&mut self, cause: Cause) {
        let State::Releasing(release) = &mut self.state else { return };
        let is_lost = cause == Cause::NoHelper;
        let is_unrestored = matches!(cause, Cause::NotRestored { .. });
        let is_pressing = release.then != Then::Stay || release.failure.is_none();
        self.link.retry_at(self.now + if is_pressing { QUICKEST_RETRY } else { CLOSE_RETRY });
        let can_do_more = is_lost || self.role == Role::User { can_prompt: true };
        if release.hold == Hold::Off && release.directly == Errand::Untried && can_do_more {
            release.directly = Errand::Running;
            return self.out.push(Action::SwitchOffDirectly);
        }
        if release.directly == Errand::Running {
            return;
        }
        let may_still_hold = self.view.has_helper || self.view.published == Published::Here;
        // The helper itself goes on trying, so a process that ends has nothing to wait for.
        let goes_on = (is_lost && may_still_hold) || (is_unrestored && release.then == Then::Stay);
        release.failure = Some(cause.clone());
        self.answer(|awaits| awaits == Awaits::Off, &Err(cause));
        if !goes_on {
            self.finish_release();
        }
    }

    pub(super) fn switched_off_directly(&mut self, outcome: Result<(), Cause>) {
        let State::Releasing(release @ Release { directly: Errand::Running, .. }) = &mut self.state else {
            return;
        };
        release.directly = Errand::Tried;
        self.answer(|awaits| awaits == Awaits::Off, &outcome);
        if outcome.is_ok() && !self.view.has_helper {
            self.finish_release();
        }
    }

    /// Every wait has an end, whatever the helper and the front end do.
    pub(super) fn end_waits(&mut self) {
        let is_silent = self.link.is_silent(self.now);
        match &mut self.state {
            State::Requesting(_) if is_silent => self.give_up_request(Cause::TimedOut),
            State::Pausing { until, is_warned: false, .. } if self.now >= *until => {
                self.end_pause(Cause::PauseCalledOff)
            }
            // It cannot be taken back, since the helper would still open DNS before it read on.
            State::Pausing { pause, is_warned: true, .. } if is_silent => {
                if pause.is_over(&self.view.network, self.now) {
                    self.end_pause(Cause::HelperSilent);
                }
                self.answer(|awaits| awaits == Awaits::Pause, &Err(Cause::HelperSilent));
            }
            State::Paused(pause) if pause.is_over(&self.view.network, self.now) => {
                self.end_pause(Cause::PauseCalledOff)
            }
            State::Releasing(Release { then: Then::Exit { by }, .. }) if self.now >= *by => {
                if !self.link.is_connected() {
                    tracing::error!("cannot give DNS back, because the helper is not running");
                }
                self.exit();
            }
            State::Releasing(Release { then: Then::Restart { by, .. }, .. }) if self.now >= *by => {
                self.finish_release();
            }
            State::Releasing(release) if is_silent && release.directly != Errand::Running => {
                let can_reset = self.role == Role::User { can_prompt: true };
                if can_reset && release.hold == Hold::Off && release.directly == Errand::Untried {
                    release.directly = Errand::Running;
                    return self.out.push(Action::SwitchOffDirectly);
                }
                release.failure = Some(Cause::HelperSilent);
                self.answer(|awaits| awaits == Awaits::Off, &Err(Cause::HelperSilent));
            }
            State::Off { .. }
            | State::Requesting(_)
            | State::Verifying { .. }
            | State::On(_)
            | State::Pausing { .. }
            | State::Paused(_)
            | State::Reconnecting(_)
            | State::Releasing(_)
            | State::Ended => {}
        }
    }
}
