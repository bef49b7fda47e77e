//! Starting programs, and waiting for what they do.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

/// Generous, because tests share the processor. No test asserts how fast something is.
pub const PATIENCE: Duration = Duration::from_secs(30);

/// Killed when dropped.
pub struct Process {
    child: Child,
    errors: Arc<Mutex<Vec<(Instant, String)>>>,
}

impl Process {
    /// Its standard error is kept, and in a test also passed on.
    pub fn start(command: &mut Command) -> Self {
        let started = command.stdin(Stdio::null()).stderr(Stdio::piped()).spawn();
        let mut child = started
            .unwrap_or_else(|error| panic!("{command:?}: {error}; `make test` installs what is needed"));
        let errors = Arc::<Mutex<Vec<_>>>::default();
        let (stderr, kept) = (child.stderr.take().unwrap(), errors.clone());
        std::thread::spawn(move || {
            for line in BufReader::new(stderr).lines().map_while(Result::ok) {
                kept.lock().unwrap().push((Instant::now(), line.clone()));
                if std::env::var_os("DOTRAY_SEALED_TEST").is_some() {
                    eprintln!("| {line}");
                }
            }
        });
        Self { child, errors }
    }

    pub fn id(&self) -> u32 {
        self.child.id()
    }

    pub fn signal(&self, signal: Signal) {
        kill(Pid::from_raw(self.id() as i32), signal).unwrap();
    }

    /// Lets it end its own children, and waits.
    pub fn stop(&mut self) {
        self.signal(Signal::SIGTERM);
        _ = self.child.wait();
    }

    pub fn errors(&self) -> String {
        self.errors.lock().unwrap().iter().map(|(_, line)| format!("{line}\n")).collect()
    }

    pub fn exit_code(&mut self) -> Option<i32> {
        self.child.try_wait().unwrap().map(|status| status.code().unwrap_or(-1))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

/// Runs a command to its end and returns its output. It must succeed.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let [said, complained] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
    assert!(output.status.success(), "{command:?} failed: {said}{complained}");
    said
}

#[track_caller]
pub fn shell(script: &str) -> String {
    crate::seal::assert_inside();
    run(Command::new("sh").args(["-ec", script]))
}

#[track_caller]
pub fn wait_for<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(began.elapsed() < PATIENCE, "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(25));
    }
}

#[track_caller]
pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    wait_for(what, || holds().then_some(()));
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is missing from:\n{text}");
    }
}

pub fn pause(milliseconds: u64) {
    std::thread::sleep(Duration::from_millis(milliseconds));
}
