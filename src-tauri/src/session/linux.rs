//! An autostart entry, and the systemd unit that restarts the app after a crash.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, io};

use dotray_forwarder::control::{Connection, Request};
use dotray_forwarder::settings_file::SettingsFile;
use dotray_system::program;
use tauri::{AppHandle, Builder, Wry};
use zbus::zvariant::{OwnedValue, Value};

use crate::restarts;

const UNIT: &str = "dotray.service";
const INSTALLED: &str = "/usr/bin/dotray-app";
/// Debian and Ubuntu package it under a name of their own.
const TRAY_EXTENSIONS: [&str; 2] =
    ["ubuntu-appindicators@ubuntu.com", "appindicatorsupport@rgcjonas.gmail.com"];
const EXTENSION_IS_ACTIVE: f64 = 1.0;

/// An installed app runs as a systemd user unit, which restarts it. Returns whether that unit now runs in our place.
pub fn hand_over(with_window: bool) -> bool {
    let is_installed = program::path().is_ok_and(|own| own == Path::new(INSTALLED));
    let systemctl = |arguments: &[&str]| {
        Command::new("systemctl")
            .arg("--user")
            .args(arguments)
            .stderr(Stdio::null())
            .status()
            .is_ok_and(|status| status.success())
    };
    if !is_installed || restarts::is_supervised() {
        return false;
    }
    systemctl(&["reset-failed", UNIT]);
    let display =
        ["DISPLAY", "WAYLAND_DISPLAY", "XAUTHORITY"].into_iter().filter(|name| env::var_os(name).is_some());
    if !systemctl(&["import-environment"].into_iter().chain(display).collect::<Vec<_>>())
        || !systemctl(&["start", UNIT])
    {
        return false;
    }
    for _ in (0..50).take_while(|_| with_window) {
        if Connection::open().ok().flatten().is_some_and(|mut running| running.ask(&Request::Raise).is_ok()) {
            break;
        }
        std::thread::sleep(Duration::from_millis(100));
    }
    true
}

fn autostart_entry() -> io::Result<PathBuf> {
    let default = SettingsFile::find(None).map_err(io::Error::other)?;
    Ok(default.path().ancestors().nth(2).unwrap_or(Path::new("/")).join("autostart/dotray.desktop"))
}

fn session_bus() -> zbus::Result<zbus::blocking::Connection> {
    zbus::blocking::connection::Builder::session()?.method_timeout(Duration::from_secs(2)).build()
}

fn ask_gnome(method: &str, extension: &str) -> zbus::Result<zbus::Message> {
    let (shell, interface) = (Some("org.gnome.Shell"), Some("org.gnome.Shell.Extensions"));
    session_bus()?.call_method(shell, "/org/gnome/Shell", interface, method, &extension)
}

/// GNOME's extension for tray icons, if it is installed and off.
pub fn tray_extension() -> Option<String> {
    let is_off = |extension: &&str| {
        let about = ask_gnome("GetExtensionInfo", extension)
            .and_then(|reply| reply.body().deserialize::<HashMap<String, OwnedValue>>());
        about.is_ok_and(|about| {
            about.get("state").is_some_and(|state| **state != Value::F64(EXTENSION_IS_ACTIVE))
        })
    };
    TRAY_EXTENSIONS.into_iter().find(is_off).map(Into::into)
}

pub fn turn_tray_on() -> bool {
    let reply = tray_extension().and_then(|extension| ask_gnome("EnableExtension", &extension).ok());
    reply.is_some_and(|reply| reply.body().deserialize().unwrap_or(false))
}

/// The icon is made without complaint even where nothing shows it, as on stock GNOME.
pub fn has_tray_host() -> bool {
    const WATCHER: &str = "org.kde.StatusNotifierWatcher";
    let ask = || -> zbus::Result<bool> {
        zbus::blocking::Proxy::new(&session_bus()?, WATCHER, "/StatusNotifierWatcher", WATCHER)?
            .get_property("IsStatusNotifierHostRegistered")
    };
    ask().unwrap_or(false)
}

pub fn starts_at_login(_app: &AppHandle) -> bool {
    autostart_entry().is_ok_and(|entry| entry.exists())
}

pub fn set_autostart(_app: &AppHandle, on: bool, settings: &SettingsFile) -> io::Result<()> {
    write_entry(on, settings)
}

fn write_entry(on: bool, settings: &SettingsFile) -> io::Result<()> {
    let entry = autostart_entry()?;
    if !on {
        return if entry.exists() { fs::remove_file(entry) } else { Ok(()) };
    }
    let config =
        super::own_config(settings).map(|path| format!(" --config {}", quoted(path))).unwrap_or_default();
    let own = program::path()?;
    let command = format!("{} --tray{config}", quoted(&own));
    // With this the desktop passes the entry over once the program has been removed.
    let needed = own.to_string_lossy().replace('\\', r"\\").replace('\n', r"\n");
    fs::create_dir_all(entry.parent().unwrap_or(Path::new("/")))?;
    fs::write(
        entry,
        format!(
            "[Desktop Entry]\nType=Application\nName=DoTray\nIcon=dotray\nTryExec={needed}\nExec={command}\n"
        ),
    )
}

/// After an upgrade, the first release wrote the path that the kernel gives for a file that has been replaced.
pub fn join(builder: Builder<Wry>, settings: &SettingsFile) -> Builder<Wry> {
    if autostart_entry().and_then(fs::read_to_string).is_ok_and(|entry| entry.contains(" (deleted)\"")) {
        _ = write_entry(true, settings);
    }
    builder
}

/// One argument of an `Exec` line, escaped once for its quotes and once for the file.
fn quoted(path: &Path) -> String {
    let escape = |c: char| match c {
        '\\' => r"\\\\".into(),
        '"' | '`' | '$' => format!(r"\\{c}"),
        '%' => "%%".into(),
        '\n' => r"\n".into(),
        _ => c.to_string(),
    };
    format!("\"{}\"", path.to_string_lossy().chars().map(escape).collect::<String>())
}
