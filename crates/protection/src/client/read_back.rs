//! When to test that the system's look-ups do come here, and what to make of the result.

use std::net::IpAddr;
use std::time::Duration;

use super::state::{Before, Outage, State, Verified};
use super::{Action, Machine, Published};
use crate::Time;

/// A name that does not arrive has gone to the network, so the test is repeated less and less often.
const QUICKEST_RETEST: Duration = Duration::from_secs(1);
const SLOWEST_RETEST: Duration = Duration::from_secs(60);
/// A policy or a filter can turn look-ups away without a sign. While they do arrive, the test puts nothing on the wire.
const ROUTINE_RETEST: Duration = Duration::from_secs(30);
/// How long the first test waits for the forwarder's own view to catch up with the helper's word.
const CATCH_UP: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TestOutcome {
    Answered,
    GoesElsewhere,
    /// A firewall stops the question, or its answer.
    Blocked,
}

#[derive(Default)]
pub(super) struct ReadBack {
    /// The result of any other test is out of date.
    number: u64,
    /// Absent while a test runs.
    due: Option<Time>,
    failures: u32,
    /// For the helper's next message.
    pub strays: Option<u32>,
}

impl ReadBack {
    pub fn start_over(&mut self, due: Time) {
        *self = Self { number: self.number + 1, due: Some(due), failures: 0, strays: None };
    }

    pub fn due(&self) -> Option<Time> {
        self.due
    }
}

impl Machine {
    pub(super) fn begin_testing(&mut self) {
        let has_caught_up = self.view.published == Published::Here;
        self.read_back.start_over(if has_caught_up { self.now } else { self.now + CATCH_UP });
    }

    /// With no network a system may not even try a look-up, and that says nothing against its settings.
    pub(super) fn is_worth_testing(&self) -> Option<IpAddr> {
        match (&self.state, self.state.outage()) {
            (State::Verifying { held, is_in_doubt }, _) if self.view.is_online || !is_in_doubt => {
                Some(held.address)
            }
            (State::On(verified), _) if self.view.is_online => Some(verified.held.address),
            (_, Some(Outage { before: Before::On(verified), .. }))
                if self.view.is_online && self.view.published == Published::Here =>
            {
                Some(verified.held.address)
            }
            _ => None,
        }
    }

    pub(super) fn test(&mut self) {
        let Some(address) = self.is_worth_testing() else { return };
        if self.read_back.due.take_if(|due| *due <= self.now).is_some() {
            self.out.push(Action::Test(self.read_back.number, address));
        }
    }

    pub(super) fn tested(&mut self, number: u64, verdict: TestOutcome) {
        if number != self.read_back.number {
            return;
        }
        let is_good = verdict == TestOutcome::Answered;
        let pause = QUICKEST_RETEST.saturating_mul(1 << self.read_back.failures.min(6)).min(SLOWEST_RETEST);
        self.read_back.failures = if is_good { 0 } else { self.read_back.failures + 1 };
        self.read_back.strays = (verdict == TestOutcome::GoesElsewhere).then_some(self.read_back.failures);
        self.read_back.due = Some(self.now + if is_good { ROUTINE_RETEST } else { pause });
        match &mut self.state {
            State::Verifying { is_in_doubt, .. } if !is_good && !self.view.is_online => *is_in_doubt = true,
            State::Verifying { held, .. } => self.state = State::On(Verified { held: held.clone(), verdict }),
            State::On(verified) | State::Reconnecting(Outage { before: Before::On(verified), .. }) => {
                verified.verdict = verdict;
            }
            State::Off { .. }
            | State::Requesting(_)
            | State::Pausing { .. }
            | State::Paused(_)
            | State::Reconnecting(_)
            | State::Releasing(_)
            | State::Ended => return,
        }
        if !is_good {
            tracing::warn!("the test look-up got no answer from DoTray");
        }
        if !is_good || self.boot_failure.is_some() {
            // The helper may have missed a change, and a disk may have room again.
            self.link.repeat();
        }
    }
}
