//! Where no systemd does it, a second process restarts the app if its pipe closes with no farewell.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;
use std::{env, thread};

use dotray_system::program;
use tauri::AppHandle;

use super::SUPERVISED;
use crate::platform;

const FLAG: &str = "--watchdog";
const ICON: &str = "DOTRAY_ICON";
/// By then the crashed process has let go of its sockets, and a logout has ended this one too.
const PAUSE: Duration = Duration::from_millis(700);

static WATCHDOG: Mutex<Option<Child>> = Mutex::new(None);

fn own_arguments() -> impl Iterator<Item = OsString> {
    env::args_os().skip(1).filter(|argument| argument != "--tray" && argument != FLAG)
}

pub fn start(app: &AppHandle) {
    let start = |path| {
        let mut command = Command::new(path);
        command.envs(platform::icon_token(app).map(|token| (ICON, token.to_string())));
        program::outlive_us(&mut command).arg(FLAG).args(own_arguments()).stdin(Stdio::piped()).spawn()
    };
    *WATCHDOG.lock().unwrap_or_else(PoisonError::into_inner) = program::path().and_then(start).ok();
}

pub fn dismiss() {
    let watchdog = WATCHDOG.lock().unwrap_or_else(PoisonError::into_inner).take();
    if let Some(mut farewell) = watchdog.and_then(|watchdog| watchdog.stdin) {
        _ = farewell.write_all(b"\n");
    }
}

/// The watchdog's side.
pub fn run() -> io::Result<()> {
    if io::stdin().read_exact(&mut [0]).is_ok() {
        return Ok(());
    }
    platform::withdraw_icon(env::var(ICON).ok().and_then(|token| token.parse().ok()));
    thread::sleep(PAUSE);
    let mut app = Command::new(program::path()?);
    app.arg("--tray").args(own_arguments()).env(SUPERVISED, "1").stdin(Stdio::null());
    app.spawn().map(drop)
}
