//! What time and the system do to the state, and when to look again.

use std::time::Duration;

use dotray_text::Message;

use super::calls::Progress;
use super::plan::Holding;
use super::state::{Server, State};
use super::{Action, Applied, Facts, Holder, Machine, Outcome, Plan, Role, Sightings};
use crate::Time;
use crate::protocol::Cause;

/// Nothing reports the end of the boot.
const BOOT_POLL: Duration = Duration::from_millis(250);
/// Nor does anything report a change of the firewall's counters.
const COUNTER_POLL: Duration = Duration::from_secs(10);
const QUICKEST_RETRY: Duration = Duration::from_millis(250);
const SLOWEST_RETRY: Duration = Duration::from_secs(15);

/// Another program may change a setting between our writing and reading it back. So a new gap is told only if it is
/// still there after so many more tries.
const TRIES_BEFORE_TELLING: u8 = 2;

pub(super) struct Schedule {
    /// Changes are reported as they happen; this only bounds the harm of one that was missed.
    second_look: Duration,
    /// Absent if there is news since then.
    looked: Option<Time>,
    /// The news waits until then.
    not_before: Time,
    counted: Time,
    /// Since when the plan has fallen short.
    failing_since: Option<Time>,
    /// Tries in a row that have shown a new gap.
    doubts: u8,
}

impl Schedule {
    pub fn new(second_look: Duration) -> Self {
        Self {
            second_look,
            looked: None,
            not_before: Time::ZERO,
            counted: Time::ZERO,
            failing_since: None,
            doubts: 0,
        }
    }

    pub fn look_now(&mut self) {
        self.look_at(Time::ZERO);
    }

    /// Or sooner, for other news.
    pub fn look_at(&mut self, time: Time) {
        let is_only_news = self.looked.take().is_some();
        self.not_before = if is_only_news { time } else { time.min(self.not_before) };
    }

    pub fn counted(&mut self, now: Time) {
        self.counted = now;
    }
}

impl Machine {
    pub(super) fn next_look(&self) -> Option<Time> {
        let Some(looked) = self.schedule.looked else { return Some(self.schedule.not_before) };
        let own = match self.state {
            State::Booting { .. } => Some(looked + BOOT_POLL),
            State::AwaitingRestart { until, .. } => Some(until),
            State::Serving { .. } | State::FailedClosed { .. } | State::Restoring { .. } => None,
            State::Idle | State::Paused(_) if self.standby.is_left_over => None,
            State::Idle | State::Paused(_) | State::ShuttingDown { .. } => return None,
        };
        let retry = self.schedule.failing_since.map(|since| {
            // From the end of the try, which may have been slow.
            self.schedule.counted + (looked.saturating_sub(since) / 4).clamp(QUICKEST_RETRY, SLOWEST_RETRY)
        });
        [own, retry, Some(self.back_off.ends), Some(self.schedule.second_look + looked)]
            .into_iter()
            .flatten()
            .chain(self.standby.deadlines())
            .filter(|&at| at > looked)
            .min()
    }

    pub(super) fn next_count(&self) -> Option<Time> {
        let is_steady = self.applied.held.is_some() && self.schedule.failing_since.is_none();
        is_steady.then_some(self.schedule.counted + COUNTER_POLL)
    }

    pub(super) fn look(&mut self, facts: &Facts) {
        self.follow_logins(facts.is_logged_in);
        let pauser = self.state.pause().and_then(|pause| self.calls.get(&pause.call));
        if pauser.is_some_and(|call| matches!(call.progress, Progress::Refused(_))) {
            // They have asked to end it, and cannot serve. Their boot service can.
            self.end_pause();
        }
        if self.standby.is_left_over {
            self.out.push(Action::ForgetBoot(None));
        }
        if self.state.server().is_none() {
            self.review_vacancy();
        }
        let is_free = self.state.holder().is_none() && self.state.pause().is_none();
        if let Some(user) = self.standby.due().filter(|_| is_free) {
            // Before anything is put back, so that one user's end and another's protection from boot have no moment
            // between them.
            return self.out.push(Action::Admit { call: None, grant: None, reuse: self.address_of(user) });
        }
        self.schedule.looked = Some(self.now);
        let plan = self.plan(facts.is_before_network);
        self.out.push(Action::Apply(plan));
    }

    fn follow_logins(&mut self, is_logged_in: Option<bool>) {
        let (is_bridged, is_attended) = (self.is_bridged(), self.state.is_attended());
        let Some(holder) = self.state.holder_mut() else { return };
        let has_left = holder.logged_in && is_logged_in == Some(false);
        holder.logged_in |= is_logged_in == Some(true);
        if is_bridged {
            holder.away |= has_left && !is_attended;
        } else if holder.away {
            self.release(Cause::Displaced);
        } else if has_left {
            self.logged_out.insert(holder.user.clone());
            self.release(Cause::LoggedOut);
        }
    }

    fn review_vacancy(&mut self) {
        let (holder, until) = match &self.state {
            State::AwaitingRestart { holder, until } => (holder.clone(), *until),
            State::Booting { holder, .. } | State::FailedClosed { holder } => (holder.clone(), Time::ZERO),
            State::Idle
            | State::Serving { .. }
            | State::Paused(_)
            | State::Restoring { .. }
            | State::ShuttingDown { .. } => return,
        };
        if self.now < until {
            return;
        }
        if self.is_bridged() {
            self.standby.call_up(self.now, &mut self.out);
            if !self.standby.is_overdue(self.now) {
                return;
            }
        }
        if self.is_resuming(&holder.user) {
            return;
        }
        if holder.strict && !holder.away {
            if let State::AwaitingRestart { .. } = self.state {
                tracing::warn!(user = holder.user, "no forwarder serves, and in Strict DNS stays closed");
                self.state = State::FailedClosed { holder };
            }
            return;
        }
        if self.is_bridged() {
            tracing::error!(
                "the boot service does not serve, so the system gets its own DNS back, which is not encrypted"
            );
            self.standby.give_up(&mut self.out);
        }
        self.release(Cause::Displaced);
    }

    pub(super) fn hold_for_boot_service(&mut self, address: Result<u16, Cause>) {
        let Some(user) = self.standby.due().map(str::to_owned) else { return };
        let Ok(address) = address else {
            tracing::error!(
                "the boot service has no port, so the system keeps its own DNS, which is not encrypted"
            );
            return self.standby.give_up(&mut self.out);
        };
        // Until the service has read its settings, the stricter choice holds.
        let booting = self.now < self.boot_ends;
        let holder = Holder { user, address, catch_all: true, away: true, booting, ..Holder::default() };
        self.state = State::holding(holder, None, self.now);
        self.standby.expect(&mut self.out);
    }

    fn plan(&mut self, is_before_network: bool) -> Plan {
        let holder = match &self.state {
            State::Idle => return Plan::Release { restores: self.has_held },
            State::Paused(_) | State::Restoring { .. } => return Plan::Release { restores: true },
            State::ShuttingDown { holder } => return Plan::ShutDown(holder.clone()),
            State::Booting { holder, .. }
            | State::Serving { holder, .. }
            | State::AwaitingRestart { holder, .. }
            | State::FailedClosed { holder } => holder.clone(),
        };
        // A released forwarder asks for the sockets of caught queries in a call of its own.
        let askers = self.calls.iter().filter(|(_, call)| {
            let is_theirs = call.caller.user == holder.user && !holder.away;
            let may_read = is_theirs || (call.caller.role == Role::BootService && !self.state.is_attended());
            let asks = !call.caller.is_standing && call.desired.catch_all.is_some();
            may_read && asks && call.progress == Progress::Accepted
        });
        let stands_in = matches!(self.state.server(), Some(Server::Boot { .. }));
        Plan::Hold(Holding {
            readers: askers.map(|(&id, _)| id).chain(self.state.server().map(Server::call)).collect(),
            from_boot: self.is_bridged(),
            points: !(holder.booting && is_before_network),
            may_rewrite: self.now >= self.back_off.ends,
            leads_back: self.leads_back.take(),
            reminder: self.reminder.take(),
            stands_by: self.is_bridged() && (stands_in || self.standby.is_ready(self.now)),
            stands_in,
            holder,
        })
    }

    pub(super) fn note_outcome(&mut self, outcome: Outcome) {
        self.schedule.counted(self.now);
        let has_failed = match outcome {
            Outcome::Holding { holder, is_recorded, held, sightings, rewrote } => {
                self.has_held = true;
                self.last_holder = Some(holder.clone());
                if rewrote {
                    self.back_off.note_rewrite(self.now);
                }
                if let Some(own) = self.state.holder_mut() {
                    own.catch_port = holder.catch_port;
                }
                let recorded = if is_recorded { Some(holder.clone()) } else { self.applied.recorded.take() };
                let known = self.applied.held.as_ref().map_or(&[][..], |held| &held.gaps);
                let has_new_gap = held.iter().flat_map(|held| &held.gaps).any(|gap| !known.contains(gap));
                if has_new_gap && self.schedule.doubts < TRIES_BEFORE_TELLING {
                    self.schedule.doubts += 1;
                    self.applied.recorded = recorded;
                    return self.schedule.look_at(self.back_off.pace());
                }
                self.schedule.doubts = 0;
                self.applied = Applied { held, sightings, recorded };
                if holder.booting && self.applied.held.is_some() {
                    // The system is pointed, so the next plan can stop catching everything.
                    let holder = Holder { booting: false, ..holder };
                    self.state = State::holding(holder, self.state.server(), self.now);
                    return self.schedule.look_now();
                }
                self.applied.held.as_ref().is_some_and(|held| !held.gaps.is_empty())
            }
            Outcome::Released(outcome) => {
                self.applied = Applied { held: None, sightings: Sightings::default(), recorded: None };
                self.note_release(outcome.err())
            }
        };
        let has_failed = has_failed || self.standby.is_left_over;
        self.schedule.failing_since = has_failed.then(|| self.schedule.failing_since.unwrap_or(self.now));
        self.tell_everyone();
    }

    /// Returns whether it has failed.
    fn note_release(&mut self, failure: Option<Message>) -> bool {
        let earlier =
            if let State::Restoring { failure, .. } = &self.state { failure.as_ref() } else { None };
        match (&failure, earlier) {
            (Some(error), earlier) if earlier != Some(error) => {
                tracing::error!("cannot put DNS back: {error}")
            }
            (None, Some(_)) => tracing::info!("DNS has been put back"),
            _ => {}
        }
        let has_failed = failure.is_some();
        self.state = match self.state.pause().cloned() {
            _ if matches!(self.state, State::ShuttingDown { .. }) => return has_failed,
            pause if has_failed => State::Restoring { pause, failure },
            Some(pause) => State::Paused(pause),
            None => State::Idle,
        };
        has_failed
    }
}
