//! Reports changes of network, clock and files.

use std::time::Duration;

use crate::network::Snapshot;
pub use crate::os::watch::start;

/// Changes come in bursts, and a file that is being saved is empty for a moment.
pub(crate) const SETTLE: Duration = Duration::from_millis(40);

pub enum Change {
    Network(Box<Snapshot>),
    /// The computer woke, or its clock was set.
    Clock,
    /// The given file may have changed.
    File,
}
