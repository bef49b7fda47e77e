//! WebView2. It keeps nothing: the page is in private mode, in a folder of its own that goes with the window.

mod views;

use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;
use std::{env, fs, io, thread};

use dotray_system::{control, program};
use dotray_text::say;
pub use views::run;

pub use crate::platform::can_open_windows as can_open;

fn folder() -> io::Result<PathBuf> {
    control::runtime_folder()
        .map(|folder| folder.join("login"))
        .ok_or_else(|| io::Error::other(say!(File::NoHome)))
}

pub fn command() -> io::Result<Command> {
    _ = fs::remove_dir_all(folder()?);
    let mut command = Command::new(program::path()?);
    // These would override the proxy and the folder.
    for (name, _) in
        env::vars_os().filter(|(name, _)| name.to_string_lossy().to_uppercase().starts_with("WEBVIEW2_"))
    {
        command.env_remove(name);
    }
    Ok(command)
}

/// The engine's processes outlive the window by a moment.
pub fn clean_up(window: u32) {
    let Ok(folder) = folder().map(|folder| folder.join(window.to_string())) else { return };
    for _ in (0..25).take_while(|_| fs::remove_dir_all(&folder).is_err() && folder.exists()) {
        thread::sleep(Duration::from_millis(200));
    }
}
