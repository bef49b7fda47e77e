//! Signals stop the helper.

use std::io;

use nix::sys::signal::{SigSet, Signal};
use nix::sys::stat::{Mode, umask};

use crate::lifecycle::{OnStop, Stop};

/// Runs `serve`, which is given a way to register for the order to stop.
pub fn run(serve: fn(&dyn Fn(OnStop)) -> io::Result<()>) -> io::Result<()> {
    // Every user must be able to read resolv.conf and what the helper publishes.
    umask(Mode::from_bits_truncate(0o022));
    let signals = SigSet::from_iter([Signal::SIGTERM, Signal::SIGINT, Signal::SIGHUP, Signal::SIGUSR2]);
    signals.thread_block()?;
    serve(&|on_stop| {
        std::thread::spawn(move || {
            on_stop(if signals.wait() == Ok(Signal::SIGUSR2) { Stop::ToRestart } else { Stop::ForGood })
        });
    })
}
