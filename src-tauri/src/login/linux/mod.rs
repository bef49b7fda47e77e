//! WebKitGTK, whose proxy is a setting of the API that is known to hold.

mod browser;
mod failures;
mod frame;

use std::io::{self, Write};
use std::os::unix::process::CommandExt;
use std::process::Command;

use dotray_text::Message;

use super::{Bar, FOCUSED, UNFOCUSED, next_bar};

/// Set to an address, it lets WebDriver attach to the login window there.
const INSPECTOR: &str = "DOTRAY_LOGIN_INSPECTOR";

pub fn can_open() -> bool {
    true
}

pub fn command() -> io::Result<Command> {
    // Unlike the program's path, this is the same version even after an upgrade has replaced the file.
    let mut command = Command::new("/proc/self/exe");
    command.arg0("dotray-app").env_remove("WEBKIT_INSPECTOR_SERVER");
    if let Some(address) = std::env::var_os(INSPECTOR) {
        command.env("WEBKIT_INSPECTOR_SERVER", address);
    }
    Ok(command)
}

pub fn clean_up(_window: u32) {}

pub fn run(url: &str, proxy: &str, bar: Bar) -> Result<(), Message> {
    gtk::glib::set_prgname(Some("dotray-app"));
    gtk::init().map_err(Message::foreign)?;
    crate::platform::follow_dark_style();
    frame::set_bar(bar);
    std::thread::spawn(move || {
        for bar in std::iter::from_fn(next_bar) {
            gtk::glib::idle_add_once(move || frame::set_bar(bar));
        }
        gtk::glib::idle_add_once(gtk::main_quit);
    });
    browser::run(url, proxy, std::env::var_os(INSPECTOR).is_some())
}

fn report_focus(has_focus: bool) {
    _ = writeln!(io::stdout(), "{}", if has_focus { FOCUSED } else { UNFOCUSED });
}
