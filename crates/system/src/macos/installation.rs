//! The helper as a launch daemon. It runs from a copy that only root can alter, and not from the app's bundle.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::{env, io};

use dotray_text::{Message, say};

use crate::durable;
use crate::installation::{await_answer, comes_true};

pub(super) const PROGRAM: &str = "/Library/PrivilegedHelperTools/app.dotray.helper";
const PLIST: &str = "/Library/LaunchDaemons/app.dotray.helper.plist";
const SERVICE: &str = "system/app.dotray.helper";
const LOG: &str = "/Library/Logs/dotray-helper.log";

fn launchctl(arguments: &[&str]) -> io::Result<String> {
    super::run("/bin/launchctl", arguments)
}

/// The line that names its process, if it has one.
fn process() -> Option<String> {
    launchctl(&["print", SERVICE])
        .ok()?
        .lines()
        .find(|line| line.trim().starts_with("pid ="))
        .map(str::to_owned)
}

fn is_loaded() -> bool {
    launchctl(&["print", SERVICE]).is_ok()
}

/// Returns whether that changed it. The bytes are written afresh, so no mark of quarantine comes along.
fn put(path: &str, bytes: &[u8], mode: u32) -> io::Result<bool> {
    let is_new = fs::read(path).ok().as_deref() != Some(bytes);
    if is_new {
        durable::write(Path::new(path), bytes)?;
    }
    fs::set_permissions(path, Permissions::from_mode(mode)).map(|()| is_new)
}

pub fn install() -> io::Result<()> {
    nix::sys::stat::umask(nix::sys::stat::Mode::from_bits_truncate(0o022));
    let is_new = put(PROGRAM, &fs::read(env::current_exe()?)?, 0o755)?;
    put(PLIST, include_bytes!("../../../../config/macos/app.dotray.helper.plist"), 0o644)?;
    if !is_loaded() {
        launchctl(&["enable", SERVICE])?;
        launchctl(&["bootstrap", "system", PLIST])?;
    } else if let Some(old) = process().filter(|_| is_new) {
        // It leaves DNS as it is, and launchd starts the new one.
        launchctl(&["kill", "SIGUSR2", SERVICE])?;
        comes_true(|| process().as_ref() != Some(&old));
    }
    await_answer()
}

/// The first prompt is the only installer that there is.
pub use install as start;

/// launchd kills one that does not heed the order.
pub fn stop() -> io::Result<()> {
    _ = launchctl(&["bootout", SERVICE]);
    comes_true(|| !is_loaded()).then_some(()).ok_or_else(|| io::Error::other(say!(System::HelperDoesNotStop)))
}

pub fn remove() -> io::Result<()> {
    _ = [durable::lasting(""), durable::volatile("")].map(fs::remove_dir_all);
    [PLIST, PROGRAM, LOG].into_iter().try_for_each(|path| durable::remove(Path::new(path)))
}

pub fn last_failure() -> Message {
    say!(System::SeeMacosLog { file: LOG })
}
