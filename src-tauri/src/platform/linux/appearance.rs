//! How the windows are drawn: in the desktop's light or dark style, and in a way that the graphics driver survives.

use std::env;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use dotray_system::program;
use gtk::prelude::GtkSettingsExt;
use zbus::blocking::{Connection, Proxy};
use zbus::zvariant::OwnedValue;

const NO_DMABUF: &str = "WEBKIT_DISABLE_DMABUF_RENDERER";
const COLOUR_SCHEME: (&str, &str) = ("org.freedesktop.appearance", "color-scheme");
const DARK: u32 = 1;
const LIGHT: u32 = 2;

/// WebKitGTK's usual renderer can end the process on NVIDIA's driver under Wayland. Starts this program again without it.
pub fn avoid_nvidia_crash() {
    let is_at_risk = env::var_os("WAYLAND_DISPLAY").is_some() && Path::new("/sys/module/nvidia").exists();
    if let (true, None, Ok(own)) = (is_at_risk, env::var_os(NO_DMABUF), program::path()) {
        _ = Command::new(own).args(env::args_os().skip(1)).env(NO_DMABUF, "1").exec();
    }
}

/// GNOME's dark style is a setting of the desktop portal, which GTK 3 does not read. WebKit follows GTK.
pub fn follow_dark_style() {
    let Some(settings) = gtk::Settings::default() else { return };
    let by_theme = settings.is_gtk_application_prefer_dark_theme();
    let apply = move |scheme: OwnedValue| {
        let is_dark = match scheme.downcast_ref::<u32>() {
            Ok(DARK) => true,
            Ok(LIGHT) => false,
            _ => by_theme,
        };
        gtk::glib::idle_add_once(move || {
            if let Some(settings) = gtk::Settings::default() {
                settings.set_gtk_application_prefer_dark_theme(is_dark);
            }
        });
    };
    std::thread::spawn(move || -> zbus::Result<()> {
        let (name, path) = ("org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop");
        let portal = Proxy::new(&Connection::session()?, name, path, "org.freedesktop.portal.Settings")?;
        let changes = portal
            .receive_signal_with_args("SettingChanged", &[(0, COLOUR_SCHEME.0), (1, COLOUR_SCHEME.1)])?;
        if let Ok(scheme) = portal.call("Read", &COLOUR_SCHEME) {
            apply(scheme);
        }
        for change in changes {
            let (_, _, scheme): (String, String, OwnedValue) = change.body().deserialize()?;
            apply(scheme);
        }
        Ok(())
    });
}
