//! The running program's own file, which an upgrade replaces and a removal deletes.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

#[cfg(not(target_os = "linux"))]
pub use crate::os::processes::outlive_us;
pub use crate::os::program::{await_fate, path};
pub use crate::os::successor::{await_predecessor, become_successor};

/// An installer may delete the file before it writes the new one, and replaces several in a row.
pub(crate) const SETTLE: Duration = Duration::from_secs(2);

#[derive(Debug, PartialEq, Eq)]
pub enum Fate {
    Replaced,
    Removed,
}

pub(crate) fn can_run(path: &Path) -> bool {
    let trial = Command::new(path).arg("--version").stdout(Stdio::null()).stderr(Stdio::null()).status();
    trial.is_ok_and(|status| status.success())
}
