//! Other processes of DoTray's.

use std::os::unix::process::CommandExt;
use std::process::Command;
use std::thread;
use std::time::{Duration, Instant};

use nix::sys::signal::kill;
use nix::unistd::Pid;

/// launchd ends an agent's whole process group when the agent ends.
pub fn outlive_us(command: &mut Command) -> &mut Command {
    command.process_group(0)
}

pub fn await_end(id: u32, patience: Duration) {
    let began = Instant::now();
    while kill(Pid::from_raw(id as i32), None).is_ok() && began.elapsed() < patience {
        thread::sleep(Duration::from_millis(20));
    }
}
