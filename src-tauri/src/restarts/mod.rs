//! After a crash the app is restarted, by its systemd unit or its watchdog. This keeps that from becoming a loop.

#[cfg(target_os = "linux")]
pub mod linux;
#[cfg(not(target_os = "linux"))]
pub mod watchdog;

use std::path::PathBuf;
use std::{env, fs};

use dotray_system::channel::{Channel, Request};
use dotray_system::{clock, control, coverage, durable};
use dotray_text::{Message, say};
#[cfg(target_os = "linux")]
pub use linux as watchdog;

use crate::notifications;

const SUPERVISED: &str = "DOTRAY_UNIT";
const MOST_CRASHES: usize = 4;
/// In seconds.
const MEMORY: u64 = 300;

pub fn is_supervised() -> bool {
    env::var_os(SUPERVISED).is_some()
}

/// It lists the starts that no orderly end has followed.
fn record() -> Option<PathBuf> {
    Some(control::runtime_folder()?.join("dotray-starts.json"))
}

/// Notes this start, and returns how many crashes came shortly before it.
pub fn note_start() -> usize {
    let Some(record) = record() else { return 0 };
    if !is_supervised() {
        // The user's own start is a fresh try, whatever came before.
        _ = fs::remove_file(record);
        return 0;
    }
    let now = clock::since_boot().as_secs();
    let mut starts: Vec<u64> = durable::load(&record).ok().flatten().unwrap_or_default();
    starts.retain(|&start| (start..start + MEMORY).contains(&now));
    _ = durable::save(&record, &[&starts[..], &[now]].concat());
    starts.len()
}

/// For an orderly end.
pub fn forget() {
    watchdog::dismiss();
    _ = record().map(fs::remove_file);
}

/// Returns whether to stop trying, once the user has been told.
pub fn gives_up_after(crashes: usize) -> bool {
    if crashes < MOST_CRASHES {
        return false;
    }
    say_stopped(say!(App::KeepsCrashing));
    true
}

/// A desktop with no `graphical-session.target` ends the app by taking its display away, which looks like a crash.
pub fn end_without_display() {
    forget();
    // With no one left to tell, the session is over, and that gives DNS back.
    if !say_stopped(say!(App::LostDisplay)) {
        _ = Channel::ask(Request::Leave);
    }
}

fn say_stopped(cause: Message) -> bool {
    eprintln!("dotray-app: {cause}, and will not be restarted");
    let text = if coverage::current().is_some_and(|held| held.stands_by) {
        say!(App::StoppedWithBoot)
    } else {
        say!(App::Stopped)
    };
    notifications::last_word(&cause.translated(), &text.translated())
}
