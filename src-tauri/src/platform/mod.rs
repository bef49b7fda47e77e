//! What differs between the desktops in drawing: windows, the tray's icon and the clipboard.

#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(not(target_os = "linux"))]
mod portable;
#[cfg(any(target_os = "macos", test))]
mod template;
#[cfg(windows)]
mod windows;

#[cfg(target_os = "linux")]
pub use linux::*;
#[cfg(target_os = "macos")]
pub use {macos::*, portable::*};
#[cfg(windows)]
pub use {portable::*, windows::*};

/// The id of the tray's icon.
pub const TRAY: &str = "dotray";

/// Only on macOS can a file go without the user meaning to remove DoTray.
#[cfg(not(target_os = "macos"))]
pub fn warn_of_removal() {}

#[cfg(not(target_os = "macos"))]
pub fn check_place() -> Result<(), dotray_text::Message> {
    Ok(())
}
