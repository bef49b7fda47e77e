//! `dotray-helper`: binds port 53 on loopback, hands it to a user's forwarder, points the system at it, guards
//! that with firewall rules, and undoes it all. It parses no DNS and starts no program of a user's.

mod callers;
mod grants;
mod holding;
mod ports;
mod standby;

use std::fs::File;
use std::io;
use std::process::ExitCode;
use std::sync::mpsc;

use dotray_system::channel::Listener;
use dotray_system::lifecycle::{self, OnStop, Stop};
use dotray_system::{advice, boot, consent, durable, guard, installation, takeover};
use holding::Holding;

const USAGE: &str = "\
Usage: dotray-helper serve     run in the foreground, as root
       dotray-helper restore   put back whatever an earlier run left behind, and end protection from boot
           --keep-boot         leave protection from boot as it is";
const OWN_SERVICE_USAGE: &str = "\
Usage: dotray-helper install     install the service and start it, or replace an older one
       dotray-helper uninstall   put the system's DNS back, and remove the service
       dotray-helper reset       put the system's DNS back, even if the service hangs
       dotray-helper allow USER  let this user, by id, turn protection on within a minute
       dotray-helper serve       what the service runs
       dotray-helper restore     put back whatever a service that has stopped left behind
Each needs an administrator.";

enum Event {
    Call(callers::Call),
    /// The connection with this number has closed.
    Gone(u64),
    Changed,
    Stop(Stop),
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let usage = if installation::IS_OWN { OWN_SERVICE_USAGE } else { USAGE };
    let outcome = match arguments.iter().map(|word| word.to_str().unwrap_or_default()).collect::<Vec<_>>()[..]
    {
        ["serve"] => lifecycle::run(serve),
        ["restore"] => lock().and_then(|_lock| Holding::restore_all(false)),
        ["restore", "--keep-boot"] => lock().and_then(|_lock| Holding::restore_all(true)),
        ["install"] if installation::IS_OWN => installation::install(),
        ["uninstall"] if installation::IS_OWN => stop_and_restore().and_then(|()| installation::remove()),
        // DNS is back by then, which is all that the caller needs.
        ["reset"] if installation::IS_OWN => {
            stop_and_restore().map(|()| _ = (grants::revoke_all(), installation::start()))
        }
        ["allow", user] if installation::IS_OWN => installation::start().and_then(|()| consent::record(user)),
        ["--help" | "-h"] => return say(usage),
        ["--version" | "-V"] => return say(concat!("dotray-helper ", env!("CARGO_PKG_VERSION"))),
        _ => {
            eprintln!("{usage}");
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

/// A service that cannot be stopped, or whose folders are damaged, must not keep DNS from coming back.
fn stop_and_restore() -> io::Result<()> {
    let stopped = installation::stop();
    let restored = lock().and_then(|_lock| Holding::restore_all(false));
    restored.or_else(|_| takeover::SystemDns::open()?.restore()).and(stopped)
}

/// The lock's file is root's alone, or any user could hold it and keep the helper from starting.
fn lock() -> io::Result<File> {
    let path = durable::volatile("lock");
    let file = durable::prepare().and_then(|()| durable::open_private(&path)).map_err(|error| {
        io::Error::other(match error.kind() {
            io::ErrorKind::PermissionDenied => format!("it must run as {}: {error}", advice::ADMINISTRATOR),
            _ => format!("cannot make {}: {error}", path.display()),
        })
    })?;
    file.try_lock()
        .map_err(|_| io::Error::other("a helper is running; use `dotray system off`, or stop it"))?;
    durable::forget_last_boot().map(|()| file)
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
