//! The app's place in the desktop session: its start at login, and who shows its icon.

#[cfg(any(target_os = "macos", test))]
mod launch_agent;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(windows)]
mod windows;

use dotray_forwarder::settings_file::SettingsFile;
use dotray_forwarder::state_file;
#[cfg(target_os = "linux")]
pub use linux::{
    hand_over, has_tray_host, join, set_autostart, starts_at_login, tray_extension, turn_tray_on,
};
#[cfg(target_os = "macos")]
pub use macos::{join, set_autostart, starts_at_login};
#[cfg(windows)]
pub use windows::{join, set_autostart, starts_at_login};

/// Only systemd runs the app in a user's place.
#[cfg(not(target_os = "linux"))]
pub fn hand_over(_with_window: bool) -> bool {
    false
}

#[cfg(not(target_os = "linux"))]
pub fn has_tray_host() -> bool {
    true
}

#[cfg(not(target_os = "linux"))]
pub fn tray_extension() -> Option<String> {
    None
}

#[cfg(not(target_os = "linux"))]
pub fn turn_tray_on() -> bool {
    false
}

pub fn knows_of_no_tray() -> bool {
    state_file::load().is_ok_and(|state| state.knows_of_no_tray)
}

/// The file to name at login, unless it is the usual one.
fn own_config(settings: &SettingsFile) -> Option<&std::path::Path> {
    let is_default = SettingsFile::find(None).is_ok_and(|default| settings.is_at(default.path()));
    (!is_default).then(|| settings.path())
}
