//! Other programs, and waiting for them.

use std::fs::{self, File};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

/// Returns whether it succeeded, and what it said. That goes through a file, because a service that the command starts
/// would keep a pipe open.
pub fn attempt(command: &mut Command) -> (bool, String) {
    let unique = std::time::UNIX_EPOCH.elapsed().unwrap().as_nanos();
    let path = std::env::temp_dir().join(format!("dotray-runner-{unique}"));
    let file = File::create(&path).unwrap();
    let status = command.stdin(Stdio::null()).stdout(file.try_clone().unwrap()).stderr(file).status();
    let said = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
    _ = fs::remove_file(path);
    (status.is_ok_and(|status| status.success()), said)
}

#[track_caller]
pub fn run(command: &mut Command) -> String {
    let (has_worked, said) = attempt(command);
    assert!(has_worked, "{command:?}: {said}");
    said
}

pub fn tool(program: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new(program);
    command.args(arguments);
    command
}

#[track_caller]
pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let began = Instant::now();
    while !holds() {
        assert!(began.elapsed() < Duration::from_secs(90), "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(250));
    }
}

/// It is killed when this is dropped.
pub struct Running(Child);

impl Running {
    pub fn start(command: &mut Command) -> Self {
        Self(command.stdin(Stdio::null()).spawn().unwrap())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
