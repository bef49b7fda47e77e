//! `dotray-forwarder`.

use dotray_forwarder::check;
use dotray_forwarder::control;
use dotray_forwarder::service;
use dotray_forwarder::settings_file;
use dotray_forwarder::state_file;
use dotray_policy::machine;
use dotray_policy::settings;
use dotray_policy::status;
use std::ffi::OsString;
use std::fmt::Debug;
use std::io;
use std::path::PathBuf;
use std::time::Duration;

#[test]
fn check_is_as_released() {
    let _: fn(
        &[settings::Server],
        &settings_file::SettingsFile,
        &dyn Fn(usize, Option<Duration>),
    ) -> Result<(), String> = check::time;
}

#[test]
fn control_is_as_released() {
    let _: fn() -> io::Result<Option<control::Connection>> = control::Connection::open_boot_service;
}

struct Keeping;

impl service::Frontend for Keeping {
    const HAS_WINDOWS: bool = true;
    fn show(&mut self, _: &status::Status, _: &[machine::Notice]) {}
    fn was_seen(&self) -> bool {
        false
    }
    fn keep_login(&mut self) -> bool {
        true
    }
}

#[test]
fn service_is_as_released() {
    implements!(Keeping: service::Frontend);
    let _: fn(&service::Handle, Box<dyn FnOnce() -> Vec<OsString> + Send>) = service::Handle::follow_upgrades;
    let _: fn(&service::Handle, Box<dyn FnOnce() -> Vec<OsString> + Send>, fn()) =
        service::Handle::follow_upgrades_and_removal;
    let _: fn(&service::Handle) = service::Handle::login_closed;
    units!(service::Term: Served, Unwanted);
    implements!(service::Term: Copy + Debug + Eq + Send + Sync);
    let _: fn(&settings_file::SettingsFile) -> Result<(), String> = service::renew_brief;
    let _: fn() -> Result<service::Term, String> = service::stand_by;
}

#[test]
fn state_file_is_as_released() {
    fields!(state_file::Remembered { briefed: Option<PathBuf>, knows_of_no_tray: bool });
}
