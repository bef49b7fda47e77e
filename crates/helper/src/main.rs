//! `dotray-helper`: binds port 53 on loopback, hands it to a user's forwarder, points the system at it, guards
//! that with firewall rules, and undoes it all. It parses no DNS and starts no program of a user's.

mod callers;
mod grants;
mod holding;
mod ports;
mod standby;

use std::fs::{self, File};
use std::io;
use std::process::ExitCode;
use std::sync::mpsc;

use dotray_system::channel::Listener;
use dotray_system::lifecycle::{self, OnStop, Stop};
use dotray_system::{boot, durable, guard, takeover};
use holding::Holding;

const USAGE: &str = "\
Usage: dotray-helper serve     run in the foreground, as root
       dotray-helper restore   put back whatever an earlier run left behind, and end protection from boot
           --keep-boot         leave protection from boot as it is";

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
        ["restore"] => lock().and_then(|_lock| Holding::restore_all(false)),
        ["restore", "--keep-boot"] => lock().and_then(|_lock| Holding::restore_all(true)),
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
    let (stops, changes, rules) = (events.clone(), events.clone(), events.clone());
    register(Box::new(move |stop| _ = stops.send(Event::Stop(stop))));
    takeover::watch(move || _ = changes.send(Event::Changed))?;
    guard::watch(move || _ = rules.send(Event::Changed));
    let mut holding = Holding::pick_up()?;
    let listener = Listener::bind()?;
    holding.close_early();
    callers::accept_all(listener, events);
    boot::announce_ready();
    loop {
        holding.tend();
        let event = match holding.next_look() {
            Some(pause) => received.recv_timeout(pause).ok(),
            None => received.recv().ok(),
        };
        for event in event.into_iter().chain(received.try_iter().take(64)) {
            match event {
                Event::Call(call) => holding.answer(&call),
                Event::Gone(number) => holding.lose(number),
                Event::Changed => {}
                Event::Stop(Stop::ToRestart) => return Ok(()),
                Event::Stop(Stop::ForGood) => {
                    Listener::withdraw();
                    return holding.stop();
                }
            }
        }
    }
}
