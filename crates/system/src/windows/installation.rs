//! The helper as a Windows service.

use std::os::windows::io::AsRawHandle;
use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs, io};

use dotray_text::{Message, say, tr};
use windows_registry::LOCAL_MACHINE;
use windows_service::service::*;
use windows_service::service_manager::{ServiceManager, ServiceManagerAccess};
use windows_sys::Win32::Foundation::ERROR_SERVICE_DOES_NOT_EXIST;
use windows_sys::Win32::System::Services::{ControlService, SERVICE_CONTROL_PARAMCHANGE, SERVICE_STATUS};
use windows_sys::Win32::System::Threading::{OpenProcess, PROCESS_TERMINATE, TerminateProcess};

use super::{folders, own};
use crate::installation::{await_answer, comes_true};
use crate::portable::search_path;

pub(super) const NAME: &str = "DoTrayHelper";
/// The service has no console, so it leaves the cause of its end here, as `Failure`.
pub(super) const SERVICE_KEY: &str = r"SYSTEM\CurrentControlSet\Services\DoTrayHelper";
const ENVIRONMENT: &str = r"SYSTEM\CurrentControlSet\Control\Session Manager\Environment";

pub(super) fn program() -> PathBuf {
    folders::installed().join("dotray-helper.exe")
}

fn plain(error: windows_service::Error) -> io::Error {
    match error {
        windows_service::Error::Winapi(error) => error,
        other => io::Error::other(other),
    }
}

fn manager(access: ServiceManagerAccess) -> io::Result<ServiceManager> {
    ServiceManager::local_computer(None::<&str>, access).map_err(plain)
}

fn open(access: ServiceAccess) -> io::Result<Option<Service>> {
    match manager(ServiceManagerAccess::CONNECT)?.open_service(NAME, access).map_err(plain) {
        Err(error) if error.raw_os_error() == Some(ERROR_SERVICE_DOES_NOT_EXIST as i32) => Ok(None),
        outcome => outcome.map(Some),
    }
}

fn is_in(service: &Service, state: ServiceState) -> bool {
    service.query_status().is_ok_and(|status| status.current_state == state)
}

pub(crate) fn is_running() -> bool {
    open(ServiceAccess::QUERY_STATUS)
        .ok()
        .flatten()
        .is_some_and(|service| is_in(&service, ServiceState::Running))
}

/// Says that the service's parameters have changed.
pub(crate) fn tell_to_reload(name: &str) {
    let open =
        |manager: ServiceManager| manager.open_service(name, ServiceAccess::PAUSE_CONTINUE).map_err(plain);
    if let Ok(service) = manager(ServiceManagerAccess::CONNECT).and_then(open) {
        // SAFETY: the service's handle is open, and the call writes one status.
        unsafe {
            ControlService(service.raw_handle(), SERVICE_CONTROL_PARAMCHANGE, &mut SERVICE_STATUS::default())
        };
    }
}

pub fn install() -> io::Result<()> {
    // Anywhere else a user could replace what the system runs.
    if !same_file::is_same_file(env::current_exe()?, program()).unwrap_or(false) {
        return Err(io::Error::other(say!(System::WrongPlace { file: program().display() })));
    }
    let wanted = ServiceInfo {
        name: NAME.into(),
        display_name: tr!(System::ServiceName).into(),
        service_type: ServiceType::OWN_PROCESS,
        start_type: ServiceStartType::AutoStart,
        error_control: ServiceErrorControl::Normal,
        executable_path: program(),
        launch_arguments: vec!["serve".into()],
        dependencies: Vec::new(),
        account_name: None,
        account_password: None,
    };
    let service = match open(ServiceAccess::ALL_ACCESS)? {
        Some(old) => {
            end(&old, || tell_to_reload(NAME))?;
            old.change_config(&wanted).map(|()| old)
        }
        None => {
            manager(ServiceManagerAccess::CREATE_SERVICE)?.create_service(&wanted, ServiceAccess::ALL_ACCESS)
        }
    };
    let service = service.map_err(plain)?;
    _ = service.set_description(tr!(System::ServiceDescription));
    let restart = |delay| ServiceAction {
        action_type: ServiceActionType::Restart,
        delay: Duration::from_millis(delay),
    };
    let after_crash = ServiceFailureActions {
        reset_period: ServiceFailureResetPeriod::After(Duration::from_secs(60)),
        reboot_msg: None,
        command: None,
        actions: Some([500, 500, 2000, 20_000].map(restart).into()),
    };
    service.update_failure_actions(after_crash).map_err(plain)?;
    _ = service.set_failure_actions_on_non_crash_failures(true);
    start()?;
    edit_path(search_path::with)
}

pub fn start() -> io::Result<()> {
    let service = open(ServiceAccess::ALL_ACCESS)?
        .ok_or_else(|| io::Error::other(Message::from(super::advice::HELPER_MISSING)))?;
    _ = LOCAL_MACHINE.create(SERVICE_KEY).and_then(|key| key.remove_value("Failure"));
    match service.start::<&str>(&[]).map_err(plain) {
        Err(error) if is_in(&service, ServiceState::Stopped) => {
            Err(io::Error::other(say!(System::ServiceStartRefused { error, why: last_failure() })))
        }
        _ => await_answer(),
    }
}

pub fn stop() -> io::Result<()> {
    open(ServiceAccess::ALL_ACCESS)?.map_or(Ok(()), |service| end(&service, || _ = service.stop()))
}

/// One that does not heed the order is killed, which the helper is made to survive.
fn end(service: &Service, order: impl FnOnce()) -> io::Result<()> {
    order();
    if comes_true(|| is_in(service, ServiceState::Stopped)) {
        return Ok(());
    }
    if let Some(id) = service.query_status().map_err(plain)?.process_id {
        // SAFETY: the handle is new.
        unsafe { TerminateProcess(own(OpenProcess(PROCESS_TERMINATE, 0, id))?.as_raw_handle(), 1) };
    }
    let has_stopped = comes_true(|| is_in(service, ServiceState::Stopped));
    has_stopped.then_some(()).ok_or_else(|| io::Error::other(say!(System::HelperDoesNotStop)))
}

pub fn remove() -> io::Result<()> {
    open(ServiceAccess::DELETE)?.map_or(Ok(()), |service| service.delete().map_err(plain))?;
    _ = LOCAL_MACHINE.remove_tree(folders::THIS_BOOT);
    _ = [folders::lasting(), folders::published()].map(fs::remove_dir_all);
    edit_path(search_path::without)
}

pub fn last_failure() -> Message {
    let recorded = LOCAL_MACHINE.open(SERVICE_KEY).and_then(|key| key.get_string("Failure"));
    recorded.map_or_else(|_| say!(System::SeeEventViewer), Message::foreign)
}

/// So that `dotray system off` works as it is written.
fn edit_path(edit: fn(&str, &str) -> String) -> io::Result<()> {
    let key = LOCAL_MACHINE.create(ENVIRONMENT)?;
    let old = key.get_string("Path")?;
    let new = edit(&old, &folders::installed().to_string_lossy());
    Ok(if new == old { Ok(()) } else { key.set_expand_string("Path", new) }?)
}
