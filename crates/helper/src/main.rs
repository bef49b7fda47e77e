//! `dotray-helper`: binds port 53 on loopback, hands it to a user's forwarder, points the system at it, guards
//! that with firewall rules, and undoes it all. It parses no DNS and starts no program of a user's.

mod callers;
mod computer;
mod records;
mod seats;
mod single_calls;
mod sockets;

use std::fs::File;
use std::io;
use std::process::ExitCode;
use std::sync::mpsc;

use computer::Computer;
use dotray_protection::helper::{CallId, Event, Helper, Host, Outcome, Plan, apply};
use dotray_system::channel::Listener;
use dotray_system::lifecycle::{self, OnStop, Stop};
use dotray_system::{boot, consent, durable, guard, installation, log, takeover};
use dotray_text::{Message, say, tr};

/// A caller who sends more than this before the helper has looked must wait.
const MOST_INPUTS: usize = 64;

enum Input {
    Opened(CallId, callers::Line),
    Event(Event),
    WhoServes(mpsc::SyncSender<Option<callers::Line>>),
    Stop(Stop),
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    log::start(log::Program::Helper, tracing::Level::INFO);
    let usage = if installation::IS_OWN { tr!(Helper::ServiceUsage) } else { tr!(Helper::Usage) };
    let outcome = match arguments.iter().map(|word| word.to_str().unwrap_or_default()).collect::<Vec<_>>()[..]
    {
        ["serve"] => lifecycle::run(serve),
        ["restore"] => lock().and_then(|_lock| restore(false)),
        ["restore", "--keep-boot"] => lock().and_then(|_lock| restore(true)),
        ["install"] if installation::IS_OWN => installation::install(),
        ["uninstall"] if installation::IS_OWN => stop_and_restore().and_then(|()| installation::remove()),
        // DNS is back by then, which is all that the caller needs.
        ["reset"] if installation::IS_OWN => {
            stop_and_restore().map(|()| _ = (records::revoke(None), installation::start()))
        }
        ["allow", user] if installation::IS_OWN => installation::start().and_then(|()| consent::record(user)),
        ["--help" | "-h"] => return print(&usage),
        ["--version" | "-V"] => return print(&format!("dotray-helper {}", dotray_system::VERSION)),
        _ => {
            eprintln!("{usage}");
            return ExitCode::from(2);
        }
    };
    outcome.inspect_err(|error| tracing::error!("{error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn print(text: &str) -> ExitCode {
    println!("{text}");
    ExitCode::SUCCESS
}

/// A service that cannot be stopped, or whose folders are damaged, must not keep DNS from coming back.
fn stop_and_restore() -> io::Result<()> {
    let stopped = installation::stop();
    let restored = lock().and_then(|_lock| restore(false));
    restored.or_else(|_| takeover::SystemDns::open()?.restore()).and(stopped)
}

/// The lock's file is root's alone, or any user could hold it and keep the helper from starting.
fn lock() -> io::Result<File> {
    let path = durable::volatile("lock");
    let file = durable::prepare().and_then(|()| durable::open_private(&path)).map_err(|error| {
        io::Error::other(match error.kind() {
            io::ErrorKind::PermissionDenied if cfg!(windows) => say!(Helper::NeedsAdministrator { error }),
            io::ErrorKind::PermissionDenied => say!(Helper::NeedsRoot { error }),
            _ => say!(Helper::NotMade { file: path.display(), error }),
        })
    })?;
    file.try_lock().map_err(|_| io::Error::other(say!(Helper::Running)))?;
    durable::forget_last_boot().map(|()| file)
}

fn not_restored(error: &Message) -> io::Error {
    io::Error::other(say!(Helper::NotRestored { error }))
}

fn restore(keeps_boot: bool) -> io::Result<()> {
    let forgotten = if keeps_boot { Ok(()) } else { durable::remove(&boot::record()) };
    let mut computer = Computer::open(mpsc::sync_channel(0).0)?;
    match apply(Plan::Release { restores: true }, &mut computer) {
        Outcome::Released(Err(error)) => Err(not_restored(&error)),
        Outcome::Released(Ok(())) | Outcome::Holding { .. } => forgotten,
    }
}

fn serve(register: &dyn Fn(OnStop)) -> io::Result<()> {
    let _lock = lock()?;
    let (inputs, received) = mpsc::sync_channel(MOST_INPUTS);
    let (stops, changes, rules) = (inputs.clone(), inputs.clone(), inputs.clone());
    register(Box::new(move |stop| _ = stops.send(Input::Stop(stop))));
    takeover::watch(move || _ = changes.send(Input::Event(Event::Changed)))?;
    guard::watch(move || _ = rules.send(Input::Event(Event::Changed)));
    let mut computer = Computer::open(inputs.clone())?;
    let mut helper = Helper::new(records::find()?, takeover::SECOND_LOOK, &mut computer);
    callers::accept_all(Listener::bind()?, inputs);
    tracing::info!("started");
    if helper.protects_boot() {
        helper.settle(&mut computer);
    }
    boot::announce_ready();
    loop {
        let first = match helper.settle(&mut computer) {
            Some(wake) => received.recv_timeout(wake.saturating_sub(computer.now())).ok(),
            None => received.recv().ok(),
        };
        for input in first.into_iter().chain(received.try_iter().take(MOST_INPUTS)) {
            match input {
                Input::Opened(call, line) => computer.add_line(call, line),
                Input::Event(event) => {
                    if let Event::Gone(call) = event {
                        computer.drop_line(call);
                    }
                    helper.hear(event, &mut computer);
                }
                Input::WhoServes(answer) => {
                    _ = answer.send(helper.server().and_then(|call| computer.line(call)))
                }
                Input::Stop(Stop::ToRestart) => return Ok(()),
                Input::Stop(Stop::ForGood) => {
                    helper.hear(Event::Stop { is_shutting_down: boot::is_shutting_down() }, &mut computer);
                    helper.settle(&mut computer);
                    Listener::withdraw();
                    return helper.failure().map_or(Ok(()), |error| Err(not_restored(error)));
                }
            }
        }
    }
}
