//! Tells a picture of the system that is whole from one with a read missing.
//!
//! A picture is made of many reads, most of which may rightly find nothing. One that fails for want of a descriptor or
//! of memory says nothing, and spoils the picture.

use std::cell::Cell;
use std::io;

thread_local! {
    static IS_SPOILT: Cell<bool> = const { Cell::new(false) };
}

/// Whether the same call may work in a moment.
pub fn is_passing(error: &io::Error) -> bool {
    #[cfg(unix)]
    use nix::libc::{EMFILE, ENFILE, ENOBUFS};
    #[cfg(unix)]
    let is_short = matches!(error.raw_os_error(), Some(EMFILE | ENFILE | ENOBUFS));
    // A sharing violation, as from a virus scanner.
    #[cfg(windows)]
    let is_short = error.raw_os_error() == Some(32);
    use io::ErrorKind::{Interrupted, OutOfMemory, TimedOut, WouldBlock};
    is_short || matches!(error.kind(), Interrupted | OutOfMemory | TimedOut | WouldBlock)
}

/// What was read, if anything.
pub(crate) fn found<T>(outcome: Result<T, impl Into<io::Error>>) -> Option<T> {
    outcome.map_err(|error| note(&error.into())).ok()
}

pub(crate) fn note(error: &io::Error) {
    IS_SPOILT.set(IS_SPOILT.get() || is_passing(error));
}

/// Also returns whether every read in `take` has told the truth.
#[cfg(target_os = "linux")]
pub(crate) fn picture<T>(take: impl FnOnce() -> T) -> (T, bool) {
    let outer = IS_SPOILT.replace(false);
    let picture = take();
    (picture, !IS_SPOILT.replace(outer))
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use nix::errno::Errno;

    use super::*;

    #[test]
    fn a_missing_file_is_a_fact_and_a_lack_of_descriptors_is_not() {
        let is_whole = |error: Errno| picture(|| found(Err::<(), _>(error))).1;
        assert_eq!([Errno::EMFILE, Errno::ENOENT, Errno::ENOMEM].map(is_whole), [false, true, false]);
    }
}
