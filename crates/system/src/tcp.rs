//! What the kernel knows and can do about one TCP connection. Where it has no hints, nothing is `established`.

use std::time::Duration;

pub use crate::os::tcp::{acknowledge_now, awaits_first_write, health, keep_for_hints, try_fast_open};

#[derive(Clone, Copy, Debug, Default)]
pub struct Health {
    pub established: bool,
    pub round_trip: Duration,
    pub jitter: Duration,
    /// While data is unacknowledged: the time since the peer last acknowledged anything.
    pub unacknowledged_for: Duration,
}
