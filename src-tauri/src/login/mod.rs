//! The login window runs in a process of its own, so a portal's page shares nothing with the app:
//! no commands, no storage and no browser engine.
//!
//! The app writes the proxy and the address on one line, and then a line for each [`Bar`]. The window writes a line
//! when it gains or loses the focus.

mod bar;
mod browser;
mod failures;
mod frame;

use std::io::{self, BufRead, BufReader, Write};
use std::net::SocketAddr;
use std::os::unix::process::CommandExt;
use std::process::{self, ChildStdin, Stdio};
use std::sync::{Arc, RwLock, Weak};

pub use bar::Bar;
use tauri::AppHandle;
use url::Url;

use crate::{forwarder, notifications};

/// Set to an address, it lets WebDriver attach to the login window there.
const INSPECTOR: &str = "DOTRAY_LOGIN_INSPECTOR";
const FOCUSED: &str = "focused";
const UNFOCUSED: &str = "unfocused";

/// Held for reading while a window's process runs.
static OPEN: RwLock<()> = RwLock::new(());

/// The window closes when its standard input does: when this is dropped, or the app dies.
pub struct Login {
    input: Arc<ChildStdin>,
    bar: Bar,
}

impl Login {
    pub fn open(app: &AppHandle, url: &Url, proxy: SocketAddr, bar: Bar) -> io::Result<Self> {
        // Unlike the program's path, this is the same version even after an upgrade has replaced the file.
        let mut command = process::Command::new("/proc/self/exe");
        command.arg0("dotray-app").arg("--login-window").env_remove("WEBKIT_INSPECTOR_SERVER");
        if let Some(address) = std::env::var_os(INSPECTOR) {
            command.env("WEBKIT_INSPECTOR_SERVER", address);
        }
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (mut input, output) =
            child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        // Other users can read a command line, and a login address often holds a token.
        writeln!(input, "{proxy} {url}\n{}", bar.word())?;

        let input = Arc::new(input);
        let (app, watching, wanted) = (app.clone(), app.clone(), Arc::downgrade(&input));
        std::thread::spawn(move || {
            for line in BufReader::new(output).lines().map_while(Result::ok) {
                if [FOCUSED, UNFOCUSED].contains(&line.as_str()) {
                    notifications::follow_login_focus(&watching, line == FOCUSED);
                }
            }
        });
        std::thread::spawn(move || {
            let _open = OPEN.read();
            _ = child.wait();
            if Weak::strong_count(&wanted) > 0 {
                forwarder::login_closed(&app);
            }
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
pub fn run() -> Result<(), String> {
    let next_line = || io::stdin().lines().next().and_then(Result::ok);
    let (first, bar) = (next_line().unwrap_or_default(), next_line().as_deref().and_then(Bar::from_word));
    let ((proxy, url), bar) =
        first.split_once(' ').zip(bar).ok_or("the login window is started by the app")?;
    gtk::glib::set_prgname(Some("dotray-app"));
    gtk::init().map_err(|error| error.to_string())?;
    crate::appearance::follow_dark_style();
    frame::set_bar(bar);
    std::thread::spawn(move || {
        for bar in std::iter::from_fn(next_line).filter_map(|line| Bar::from_word(&line)) {
            gtk::glib::idle_add_once(move || frame::set_bar(bar));
        }
        gtk::glib::idle_add_once(gtk::main_quit);
    });
    browser::run(url, proxy, std::env::var_os(INSPECTOR).is_some())
}

fn report_focus(has_focus: bool) {
    _ = writeln!(io::stdout(), "{}", if has_focus { FOCUSED } else { UNFOCUSED });
}
