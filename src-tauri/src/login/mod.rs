//! The login window runs in a process of its own, so a portal's page shares nothing with the app:
//! no commands, no storage and no browser engine.

mod browser;

use std::io::{self, Write};
use std::net::SocketAddr;
use std::process::{self, ChildStdin, Stdio};
use std::sync::{Arc, Weak};

use dotray_policy::command::Command;
use tauri::AppHandle;
use url::Url;

use crate::forwarder;

/// Set to an address, it lets WebDriver attach to the login window there.
const INSPECTOR: &str = "DOTRAY_LOGIN_INSPECTOR";

/// The window closes when its standard input does: when this is dropped, or the app dies.
pub struct Login {
    _input: Arc<ChildStdin>,
}

impl Login {
    pub fn open(app: &AppHandle, url: &Url, proxy: SocketAddr) -> io::Result<Self> {
        // Unlike the program's path, this still works after an upgrade has replaced the file.
        let mut command = process::Command::new("/proc/self/exe");
        command.arg("--login-window").stdin(Stdio::piped()).env_remove("WEBKIT_INSPECTOR_SERVER");
        if let Some(address) = std::env::var_os(INSPECTOR) {
            command.env("WEBKIT_INSPECTOR_SERVER", address);
        }
        let mut child = command.spawn()?;
        let mut input = child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?;
        // Other users can read a command line, and a login address often holds a token.
        writeln!(input, "{proxy} {url}")?;

        let input = Arc::new(input);
        let (app, wanted) = (app.clone(), Arc::downgrade(&input));
        std::thread::spawn(move || {
            _ = child.wait();
            if Weak::strong_count(&wanted) > 0 {
                forwarder::send(&app, Command::CancelSignIn);
            }
        });
        Ok(Self { _input: input })
    }
}

/// The child's side.
pub fn run() -> Result<(), String> {
    let line = io::stdin().lines().next().and_then(Result::ok).unwrap_or_default();
    let (proxy, url) = line.split_once(' ').ok_or("the login window is started by the app")?;
    std::thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        gtk::glib::idle_add_once(gtk::main_quit);
    });
    browser::run(url, proxy, std::env::var_os(INSPECTOR).is_some())
}
