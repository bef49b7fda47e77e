//! The service control manager starts and stops the helper.

use std::io;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::Duration;

use dotray_text::say;
use windows_registry::LOCAL_MACHINE;
use windows_service::service::*;
use windows_service::service_control_handler::{ServiceControlHandlerResult, register};

use super::installation::{NAME, SERVICE_KEY};
use crate::lifecycle::{OnStop, Stop};

type Serve = fn(&dyn Fn(OnStop)) -> io::Result<()>;

static SERVE: OnceLock<Serve> = OnceLock::new();
static ON_STOP: Mutex<Option<OnStop>> = Mutex::new(None);

/// Runs `serve`, which is given a way to register for the order to stop.
pub fn run(serve: Serve) -> io::Result<()> {
    SERVE.get_or_init(|| serve);
    windows_service::service_dispatcher::start(NAME, service_main)
        .map_err(|error| io::Error::other(say!(System::StartAsService { program: NAME, detail: error })))
}

fn control(order: ServiceControl) -> ServiceControlHandlerResult {
    let stop = match order {
        ServiceControl::Stop | ServiceControl::Shutdown => Stop::ForGood,
        // An upgrade sends this. Unlike a code of our own, only an administrator can.
        ServiceControl::ParamChange => Stop::ToRestart,
        ServiceControl::Interrogate => return ServiceControlHandlerResult::NoError,
        _ => return ServiceControlHandlerResult::NotImplemented,
    };
    if let Some(on_stop) = &*ON_STOP.lock().unwrap_or_else(PoisonError::into_inner) {
        on_stop(stop);
    }
    ServiceControlHandlerResult::NoError
}

extern "system" fn service_main(_: u32, _: *mut *mut u16) {
    let (Ok(handle), Some(serve)) = (register(NAME, control), SERVE.get()) else { return };
    let announce = |current_state, code| {
        _ = handle.set_service_status(ServiceStatus {
            service_type: ServiceType::OWN_PROCESS,
            current_state,
            controls_accepted: ServiceControlAccept::STOP
                | ServiceControlAccept::SHUTDOWN
                | ServiceControlAccept::PARAM_CHANGE,
            exit_code: code,
            checkpoint: 0,
            wait_hint: Duration::ZERO,
            process_id: None,
        });
    };
    let outcome = serve(&|on_stop| {
        *ON_STOP.lock().unwrap_or_else(PoisonError::into_inner) = Some(on_stop);
        announce(ServiceState::Running, ServiceExitCode::NO_ERROR);
    });
    if let Err(error) = &outcome {
        _ = LOCAL_MACHINE.create(SERVICE_KEY).and_then(|key| key.set_string("Failure", error.to_string()));
    }
    announce(
        ServiceState::Stopped,
        outcome.map_or(ServiceExitCode::ServiceSpecific(1), |()| ServiceExitCode::NO_ERROR),
    );
}
