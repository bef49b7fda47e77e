//! One address and transport of a server, and how dialling it has gone.

use dotray_text::say;

use crate::machine::{Endpoint, Failure, Time};
use crate::status::Check;

pub struct Candidate {
    pub endpoint: Endpoint,
    pub due: Time,
    pub last_tried: Time,
    /// Failures that this search still allows it.
    pub chances: u8,
    /// It has shown life in this search.
    pub reached: bool,
    pub outcome: Outcome,
}

/// How its latest attempt ended.
#[derive(Clone, PartialEq, Eq)]
pub enum Outcome {
    Untried,
    Silent { reached: bool },
    Failed(Failure),
}

impl Candidate {
    pub fn new(endpoint: Endpoint) -> Self {
        let outcome = Outcome::Untried;
        Self { endpoint, due: Time::ZERO, last_tried: Time::ZERO, chances: 0, reached: false, outcome }
    }
}

impl Outcome {
    /// The handshake was made, and what it led to was turned down.
    pub fn is_rejection(&self) -> bool {
        matches!(self, Self::Failed(failure) if failure.check > Check::Tls)
    }

    /// The attempt that got furthest says most about the cause, and silence more than one family's lack of a route.
    pub fn weight(&self) -> Option<(Check, bool)> {
        match self {
            Self::Untried => None,
            Self::Silent { reached: false } => Some((Check::Address, true)),
            Self::Silent { reached: true } => Some((Check::Tls, false)),
            Self::Failed(failure) => Some((failure.check, failure.check > Check::Address)),
        }
    }

    pub fn failure(&self) -> Option<Failure> {
        match self {
            Self::Untried => None,
            Self::Silent { reached: false } => {
                Some(Failure::because(Check::Address, say!(Connect::NoAnswer)))
            }
            Self::Silent { reached: true } => {
                Some(Failure::because(Check::Tls, say!(Connect::AcceptedAndSilent)))
            }
            Self::Failed(failure) => Some(failure.clone()),
        }
    }
}
