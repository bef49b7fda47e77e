//! The forwarder's states.

use super::{RESTART_GRACE, TestOutcome};
use crate::Time;
use crate::protocol::{Cause, Held, Hold};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// With why, if the user did not ask for it.
    Off {
        cause: Option<Cause>,
    },
    Requesting(Request),
    /// The system is pointed here, and no look-up has shown that yet. `is_in_doubt`: one has failed, but with no
    /// network, which says nothing.
    Verifying {
        held: Held,
        is_in_doubt: bool,
    },
    On(Verified),
    /// The warning comes first, and must be up by `until`. `was_open`: this replaces another pause.
    Pausing {
        pause: Pause,
        until: Time,
        is_warned: bool,
        was_open: bool,
    },
    Paused(Pause),
    Reconnecting(Outage),
    Releasing(Release),
    /// The process is about to end.
    Ended,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Verified {
    pub held: Held,
    /// The last word stands while the next test runs.
    pub verdict: TestOutcome,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Request {
    /// Protection was on already, and stays so whatever comes of this.
    pub outage: Option<Outage>,
    pub prompt: Errand,
    /// Since when the helper has been out of reach.
    pub lost_since: Option<Time>,
}

impl Request {
    pub fn is_prompting(&self) -> bool {
        self.prompt == Errand::Running
    }
}

/// Something that is tried once, when the helper alone will not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Errand {
    Untried,
    Running,
    Tried,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Pause {
    pub end: PauseEnd,
    pub ends_at: Option<u64>,
}

impl Pause {
    pub fn is_over(&self, network: &str, now: Time) -> bool {
        match &self.end {
            PauseEnd::At(end) => now >= *end,
            PauseEnd::OnLeaving(left) => left != network,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum PauseEnd {
    At(Time),
    OnLeaving(String),
}

/// Protection is wanted, and the helper has not confirmed it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Outage {
    pub before: Before,
    pub since: Time,
    /// Of the latest failure.
    pub cause: Option<Cause>,
}

impl Outage {
    pub fn new(before: Before, since: Time) -> Self {
        Self { before, since, cause: None }
    }

    pub fn keeps_ipv6_loopback(&self) -> bool {
        matches!(&self.before, Before::On(verified) if verified.held.address.is_ipv6())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Before {
    Nothing,
    Paused(Pause),
    On(Verified),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Release {
    pub hold: Hold,
    pub then: Then,
    /// [`super::Action::SwitchOffDirectly`].
    pub directly: Errand,
    /// Why DNS has not come back.
    pub failure: Option<Cause>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Then {
    Stay,
    Exit {
        by: Time,
    },
    /// With the state to go on from if no new process comes.
    Restart {
        by: Time,
        before: Box<State>,
    },
}

impl State {
    pub fn releasing(hold: Hold, then: Then) -> Self {
        Self::Releasing(Release { hold, then, directly: Errand::Untried, failure: None })
    }

    pub fn held(&self) -> Option<&Held> {
        if let Self::Verifying { held, .. } | Self::On(Verified { held, .. }) = self {
            Some(held)
        } else {
            None
        }
    }

    pub fn outage(&self) -> Option<&Outage> {
        if let Self::Reconnecting(outage) | Self::Requesting(Request { outage: Some(outage), .. }) = self {
            return Some(outage);
        }
        None
    }

    pub fn deadline(&self) -> Option<Time> {
        match self {
            Self::Pausing { until, is_warned: false, .. } => Some(*until),
            Self::Pausing { pause: Pause { end: PauseEnd::At(end), .. }, .. }
            | Self::Paused(Pause { end: PauseEnd::At(end), .. }) => Some(*end),
            Self::Reconnecting(outage) => Some(outage.since + RESTART_GRACE),
            Self::Releasing(Release { then: Then::Exit { by } | Then::Restart { by, .. }, .. }) => Some(*by),
            Self::Off { .. }
            | Self::Requesting(_)
            | Self::Verifying { .. }
            | Self::On(_)
            | Self::Pausing { .. }
            | Self::Paused(_)
            | Self::Releasing(_)
            | Self::Ended => None,
        }
    }
}
