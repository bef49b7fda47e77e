//! What the state lets the status say.

use super::state::{Before, Outage, Release, Request, State, Then, Verified};
use super::{Machine, Published, RESTART_GRACE, Role, TestOutcome};
use crate::protocol::{Cause, Gap, Held, Hold, Missed};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub is_wanted: bool,
    pub claim: Claim,
    /// Each is reason for an alert.
    pub shortfalls: Vec<Shortfall>,
    /// Absent unless the system points here.
    pub held: Option<Held>,
    /// With when it ends, unless that is when the network changes.
    pub pause: Option<Option<u64>>,
    /// Strict must not be shown.
    pub opens_on_crash: bool,
    pub missed: Missed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Claim {
    /// The helper does not point the system here.
    #[default]
    Nothing,
    /// The system points at DoTray, and whether that works will be known in a moment.
    Pending,
    /// The same, but it will be known only once there is a network.
    InDoubt,
    Tested(TestOutcome),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shortfall {
    /// Protection is on, and the helper does not confirm it.
    Unconfirmed(Cause),
    /// Protection is off, and DNS has not come back.
    NotGivenBack(Cause),
    SwitchedOffOutside,
    NoBoot(Cause),
    Gap(Gap),
    NotSeen,
    Blocked,
}

impl Machine {
    /// Absent once the process is ending: whoever has quit needs no alarm, and a successor tells its own story.
    pub fn report(&self) -> Option<Report> {
        let nothing = Report { missed: self.missed, ..Report::default() };
        let is_user = matches!(self.role, Role::User { .. });
        let wanted =
            Report { is_wanted: true, opens_on_crash: self.opens_on_crash && is_user, ..nothing.clone() };
        Some(match &self.state {
            State::Off { cause } => Report {
                shortfalls: cause.iter().map(|_| Shortfall::SwitchedOffOutside).collect(),
                ..nothing
            },
            State::Requesting(Request { outage: None, .. }) => Report { is_wanted: false, ..wanted },
            State::Requesting(Request { outage: Some(outage), .. }) | State::Reconnecting(outage) => {
                self.report_outage(outage, wanted)
            }
            State::Verifying { is_in_doubt: true, .. } => Report { claim: Claim::InDoubt, ..wanted },
            State::Verifying { is_in_doubt: false, .. } => Report { claim: Claim::Pending, ..wanted },
            State::On(verified) => {
                let silence =
                    self.link.is_silent(self.now).then_some(Shortfall::Unconfirmed(Cause::HelperSilent));
                self.report_verified(verified, Report { shortfalls: Vec::from_iter(silence), ..wanted })
            }
            State::Pausing { pause, .. } | State::Paused(pause) => {
                Report { pause: Some(pause.ends_at), ..wanted }
            }
            State::Releasing(Release { then: Then::Stay, hold, failure, .. }) => {
                let is_stuck = self.view.published == Published::Here
                    || (*hold == Hold::Off && matches!(failure, Some(Cause::NotRestored { .. })));
                let failure = failure.clone().filter(|_| is_stuck);
                Report { shortfalls: failure.map(Shortfall::NotGivenBack).into_iter().collect(), ..nothing }
            }
            State::Releasing(_) | State::Ended => return None,
        })
    }

    fn report_verified(&self, verified: &Verified, mut report: Report) -> Report {
        report.shortfalls.extend(verified.held.gaps.iter().cloned().map(Shortfall::Gap));
        report.shortfalls.extend(self.boot_failure.clone().map(Shortfall::NoBoot));
        report.shortfalls.extend(match verified.verdict {
            TestOutcome::Answered => None,
            TestOutcome::GoesElsewhere => Some(Shortfall::NotSeen),
            TestOutcome::Blocked => Some(Shortfall::Blocked),
        });
        Report { claim: Claim::Tested(verified.verdict), held: Some(verified.held.clone()), ..report }
    }

    fn report_outage(&self, outage: &Outage, wanted: Report) -> Report {
        let cause = self.told_cause(outage);
        let is_passing = cause.is_none();
        let report = Report { shortfalls: cause.map(Shortfall::Unconfirmed).into_iter().collect(), ..wanted };
        match (&outage.before, self.view.published) {
            (Before::On(verified), Published::Here) => self.report_verified(verified, report),
            (Before::Paused(pause), _) if is_passing => Report { pause: Some(pause.ends_at), ..report },
            // At login the boot service still serves.
            (_, Published::Here | Published::Elsewhere) if is_passing => {
                Report { claim: Claim::Pending, ..report }
            }
            // No helper is there to hold anything loosely, and a new one starts from what it is told.
            (_, Published::Nowhere) if !self.view.has_helper => Report { opens_on_crash: false, ..report },
            _ => report,
        }
    }

    /// The cause of an outage, unless it may yet pass with no harm done.
    pub(super) fn told_cause(&self, outage: &Outage) -> Option<Cause> {
        if self.link.is_silent(self.now) {
            return Some(Cause::HelperSilent);
        }
        let cause = outage.cause.clone()?;
        let may_pass = matches!(
            cause,
            Cause::NoHelper
                | Cause::Displaced
                | Cause::UnknownAccount
                | Cause::UnreadGrants { .. }
                | Cause::NoVerdict { .. }
        );
        let is_harmless =
            self.view.published != Published::Nowhere || matches!(outage.before, Before::Paused(_));
        (!(may_pass && is_harmless && self.now < outage.since + RESTART_GRACE)).then_some(cause)
    }
}
