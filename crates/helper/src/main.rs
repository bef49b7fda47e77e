//! `dotray-helper`: binds port 53 on loopback, hands it to a user's forwarder, points the system at it, and
//! undoes that. It parses no DNS and starts no program of a user's.

mod callers;
mod holding;

use std::fs::{self, File};
use std::io;
use std::process::ExitCode;
use std::sync::mpsc;
use std::time::Duration;

use dotray_system::channel::Listener;
use dotray_system::lifecycle::{self, OnStop, Stop};
use dotray_system::{durable, takeover};
use holding::Holding;

const USAGE: &str = "\
Usage: dotray-helper serve     run in the foreground, as root
       dotray-helper restore   put back whatever an earlier run left behind";

/// Changes are reported as they happen; this only bounds the harm of one that was missed.
const SECOND_LOOK: Duration = Duration::from_secs(5);

enum Event {
    Call(callers::Call),
    /// The connection with this number has closed.
    Gone(u64),
    Changed,
    Stop(Stop),
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let outcome = match arguments.iter().map(|word| word.to_str().unwrap_or_default()).collect::<Vec<_>>()[..]
    {
        ["serve"] => lifecycle::run(serve),
        ["restore"] => lock().and_then(|_lock| Holding::restore_all()),
        ["--help" | "-h"] => return say(USAGE),
        ["--version" | "-V"] => return say(concat!("dotray-helper ", env!("CARGO_PKG_VERSION"))),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    outcome
        .inspect_err(|error| eprintln!("dotray-helper: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn say(text: &str) -> ExitCode {
    println!("{text}");
    ExitCode::SUCCESS
}

/// The lock's file is root's alone, or any user could hold it and keep the helper from starting.
fn lock() -> io::Result<File> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = fs::create_dir_all(durable::volatile(""))
        .and_then(|()| options.append(true).create(true).open(durable::volatile("lock")));
    let file = file.map_err(|error| io::Error::other(format!("it must run as root: {error}")))?;
    file.try_lock()
        .map_err(|_| io::Error::other("a helper is running; use `dotray system off`, or stop it"))?;
    Ok(file)
}

fn serve(register: &dyn Fn(OnStop)) -> io::Result<()> {
    let _lock = lock()?;
    let (events, received) = mpsc::channel();
    let (stops, changes) = (events.clone(), events.clone());
    register(Box::new(move |stop| _ = stops.send(Event::Stop(stop))));
    takeover::watch(move || _ = changes.send(Event::Changed))?;
    let mut holding = Holding::pick_up()?;
    callers::accept_all(Listener::bind()?, events);
    loop {
        holding.tend();
        let event =
            if holding.is_busy() { received.recv_timeout(SECOND_LOOK).ok() } else { received.recv().ok() };
        for event in event.into_iter().chain(received.try_iter().take(64)) {
            match event {
                Event::Call(call) => holding.answer(&call),
                Event::Gone(number) => holding.lose(number),
                Event::Changed => {}
                Event::Stop(Stop::ToRestart) => return Ok(()),
                Event::Stop(Stop::ForGood) => {
                    Listener::withdraw();
                    return holding.release();
                }
            }
        }
    }
}
