//! How the system starts and stops the helper.

use std::io;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Put the system's DNS back first.
    ForGood,
    /// Another process follows, so leave things as they are.
    ToRestart,
}

/// Called once, from any thread.
pub type OnStop = Box<dyn Fn(Stop) + Send>;

/// Runs `serve`, which is given a way to register for the order to stop.
#[cfg(unix)]
pub fn run(serve: fn(&dyn Fn(OnStop)) -> io::Result<()>) -> io::Result<()> {
    use nix::sys::signal::{SigSet, Signal};
    use nix::sys::stat::{Mode, umask};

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

#[cfg(windows)]
pub fn run(serve: fn(&dyn Fn(OnStop)) -> io::Result<()>) -> io::Result<()> {
    use std::sync::{Mutex, OnceLock};

    use windows_service::service::*;
    use windows_service::service_control_handler::{ServiceControlHandlerResult, register};

    const NAME: &str = "DoTrayHelper";
    type Serve = fn(&dyn Fn(OnStop)) -> io::Result<()>;
    static SERVE: OnceLock<Serve> = OnceLock::new();
    static ON_STOP: Mutex<Option<OnStop>> = Mutex::new(None);

    fn control(order: ServiceControl) -> ServiceControlHandlerResult {
        let stop = match order {
            ServiceControl::Stop | ServiceControl::Shutdown => Stop::ForGood,
            // An installer sends this, with `sc control DoTrayHelper 128`, before an upgrade.
            ServiceControl::UserEvent(_) => Stop::ToRestart,
            _ => return ServiceControlHandlerResult::NoError,
        };
        ON_STOP.lock().iter().flat_map(|slot| slot.iter()).for_each(|on_stop| on_stop(stop));
        ServiceControlHandlerResult::NoError
    }

    extern "system" fn service_main(_: u32, _: *mut *mut u16) {
        let (Ok(handle), Some(serve)) = (register(NAME, control), SERVE.get()) else { return };
        let announce = |current_state, code| {
            _ = handle.set_service_status(ServiceStatus {
                service_type: ServiceType::OWN_PROCESS,
                current_state,
                controls_accepted: ServiceControlAccept::STOP | ServiceControlAccept::SHUTDOWN,
                exit_code: ServiceExitCode::Win32(code),
                checkpoint: 0,
                wait_hint: std::time::Duration::ZERO,
                process_id: None,
            });
        };
        announce(ServiceState::Running, 0);
        let outcome = serve(&|on_stop| {
            ON_STOP.lock().into_iter().zip([on_stop]).for_each(|(mut slot, on_stop)| *slot = Some(on_stop))
        });
        announce(ServiceState::Stopped, outcome.is_err().into());
    }

    SERVE.get_or_init(|| serve);
    windows_service::service_dispatcher::start(NAME, service_main)
        .map_err(|error| io::Error::other(format!("start it as the service {NAME}: {error}")))
}
