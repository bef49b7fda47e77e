//! The login window runs in a process of its own, so a portal's page shares nothing with the app:
//! no commands, no storage and no browser engine.
//!
//! The app writes the proxy and the address on one line, and then a line for each [`Bar`]. The window writes a line
//! when it gains or loses the focus.

mod bar;
#[cfg_attr(target_os = "linux", path = "linux/mod.rs")]
#[cfg_attr(target_os = "macos", path = "macos.rs")]
#[cfg_attr(windows, path = "windows/mod.rs")]
mod engine;
#[cfg(any(windows, test))]
mod gate;

use std::io::{self, BufRead, BufReader, Write};
use std::net::SocketAddr;
use std::process::{ChildStdin, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, RwLock, Weak};

pub use bar::Bar;
use dotray_policy::machine::Notice;
use dotray_policy::status::{AlertAction, Status};
use dotray_text::{Message, say};
use tauri::AppHandle;
use url::Url;

use crate::{forwarder, notifications};

/// The window's exit code when it could not show that its traffic takes the proxy.
const UNPROVEN: i32 = 3;

const FOCUSED: &str = "focused";
const UNFOCUSED: &str = "unfocused";

/// Held for reading while a window's process runs.
static OPEN: RwLock<()> = RwLock::new(());

static HAS_FAILED: AtomicBool = AtomicBool::new(false);

fn withhold_unless_it_works(actions: &mut Vec<AlertAction>) {
    actions.retain(|&action| {
        action != AlertAction::SignIn || (!HAS_FAILED.load(Ordering::Relaxed) && engine::can_open())
    });
}

/// Without a window that keeps its guarantees, only the whole system's sign-in is offered.
pub fn as_offered(mut status: Status) -> Status {
    status.alerts.iter_mut().for_each(|alert| withhold_unless_it_works(&mut alert.actions));
    status
}

pub fn notices_as_offered(notices: &[Notice]) -> Vec<Notice> {
    let mut notices = notices.to_vec();
    notices.iter_mut().for_each(|notice| withhold_unless_it_works(&mut notice.actions));
    notices
}

/// The window closes when its standard input does: when this is dropped, or the app dies.
pub struct Login {
    input: Arc<ChildStdin>,
    bar: Bar,
}

impl Login {
    pub fn open(app: &AppHandle, url: &Url, proxy: SocketAddr, bar: Bar) -> io::Result<Self> {
        let mut child = engine::command()?
            .arg("--login-window")
            .arg("--config")
            .arg(forwarder::config(app).path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let (mut input, output) =
            child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        // Other users can read a command line, and a login address often holds a token.
        writeln!(input, "{proxy} {url}\n{}", bar.word())?;

        let input = Arc::new(input);
        let (app, watching, wanted) = (app.clone(), app.clone(), Arc::downgrade(&input));
        std::thread::spawn(move || {
            for line in BufReader::new(output).lines().map_while(Result::ok) {
                if [FOCUSED, UNFOCUSED].contains(&line.as_str()) {
                    notifications::of(&watching).follow_login_focus(line == FOCUSED);
                }
            }
        });
        std::thread::spawn(move || {
            let _open = OPEN.read();
            let is_unproven = child.wait().is_ok_and(|status| status.code() == Some(UNPROVEN));
            HAS_FAILED.fetch_or(is_unproven, Ordering::Relaxed);
            if Weak::strong_count(&wanted) > 0 {
                forwarder::login_closed(&app);
            }
            if is_unproven {
                notifications::tell(&app, say!(Login::UnusableTitle), say!(Login::Unusable));
            }
            engine::clean_up(child.id());
        });
        Ok(Self { input, bar })
    }

    pub fn set_bar(&mut self, bar: Bar) {
        if std::mem::replace(&mut self.bar, bar) != bar {
            _ = writeln!(&*self.input, "{}", bar.word());
        }
    }
}

pub fn await_all_closed() {
    drop(OPEN.write());
}

/// The child's side.
pub fn run() -> Result<(), Message> {
    let first = next_line().unwrap_or_default();
    let ((proxy, url), bar) = first.split_once(' ').zip(next_bar()).ok_or_else(|| say!(Login::NotByApp))?;
    engine::run(url, proxy, bar)
}

fn next_line() -> Option<String> {
    io::stdin().lines().next()?.ok()
}

fn next_bar() -> Option<Bar> {
    std::iter::from_fn(next_line).find_map(|line| Bar::from_word(&line))
}
