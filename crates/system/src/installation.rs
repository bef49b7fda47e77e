//! The helper as a service of the system. On Windows and macOS it installs itself; on Linux the package does that.
//!
//! - `install` registers this program and starts it, in the place of any older one, while DNS stays held.
//! - `start` makes sure that it runs, and `stop` that it does not, even if it hangs.
//! - `remove` undoes `install`.
//!
//! All four need an administrator.

use std::time::{Duration, Instant};
use std::{io, thread};

use dotray_text::say;

use crate::channel::{Channel, Request};
pub use crate::os::installation::{install, remove, start, stop};

pub const IS_OWN: bool = !cfg!(target_os = "linux");
const TIME_TO_TAKE_EFFECT: Duration = Duration::from_secs(15);

/// A service can count as started, and still end before it has served anyone.
pub fn await_answer() -> io::Result<()> {
    if comes_true(|| Channel::ask(Request::Survey).is_ok()) {
        return Ok(());
    }
    Err(io::Error::other(say!(System::ServiceNotStarted { why: crate::os::installation::last_failure() })))
}

pub(crate) fn comes_true(mut holds: impl FnMut() -> bool) -> bool {
    let began = Instant::now();
    while !holds() {
        if began.elapsed() > TIME_TO_TAKE_EFFECT {
            return false;
        }
        thread::sleep(Duration::from_millis(50));
    }
    true
}
