//! Asks NetworkManager.

use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use zbus::zvariant::OwnedObjectPath;

use super::bus::{Bus, Target};

pub(crate) const NAME: &str = "org.freedesktop.NetworkManager";
pub(crate) const MANAGER: Target<'_> = (NAME, "/org/freedesktop/NetworkManager", NAME);
const FULL: u32 = 4;
/// A check that began while DNS was blocked may still be running, and its failure answers the first request.
const TRIES: u32 = 3;

/// Asks NetworkManager to check again, which it would otherwise put off for up to minutes. Returns at once.
pub fn recheck() {
    thread::spawn(|| {
        let bus = Bus::connect_with(Duration::from_secs(25)).ok().filter(|bus| bus.is_running(NAME))?;
        for _ in 0..TRIES {
            if bus.call::<u32>(MANAGER, "CheckConnectivity", &()).ok()? == FULL {
                break;
            }
            thread::sleep(Duration::from_secs(2));
        }
        Some(())
    });
}

/// As the desktop's network menu shows it, which for Wi-Fi is the network's own name. A VPN on top is passed over.
pub fn connection_name() -> Option<String> {
    let bus = Bus::connect().ok().filter(|bus| bus.is_running(NAME))?;
    let primary: OwnedObjectPath = bus.get(MANAGER, "PrimaryConnection").ok()?;
    let all: Vec<OwnedObjectPath> = bus.get(MANAGER, "ActiveConnections").ok()?;
    let of = |path: &OwnedObjectPath, property| {
        bus.get::<String>((NAME, path, "org.freedesktop.NetworkManager.Connection.Active"), property).ok()
    };
    let is_physical = |path: &&OwnedObjectPath| {
        of(path, "Type").is_some_and(|kind| kind.starts_with("802-") || kind == "gsm")
    };
    of([&primary].into_iter().chain(&all).find(is_physical).unwrap_or(&primary), "Id")
}

/// Of the link with the best default route for IPv4, which the kernel lists first. A tunnel has no hardware address, and
/// is passed over.
pub fn is_wireless() -> Option<bool> {
    let routes = std::fs::read_to_string("/proc/net/route").ok()?;
    let default = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [link, "00000000", _, _, _, _, _, "00000000", ..] => {
            Some(std::path::Path::new("/sys/class/net").join(link))
        }
        _ => None,
    };
    let is_tunnel =
        |link: &std::path::Path| std::fs::read(link.join("addr_len")).is_ok_and(|length| length == b"0\n");
    Some(routes.lines().filter_map(default).find(|link| !is_tunnel(link))?.join("wireless").exists())
}

/// GNOME's, and then Plasma's.
pub fn web_proxies() -> Vec<String> {
    let mut gsettings = Command::new("gsettings");
    gsettings
        .args(["list-recursively", "org.gnome.system.proxy"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let gnome = super::children::run(&mut gsettings, "");
    let home = std::env::var_os("XDG_CONFIG_HOME")
        .map(Into::into)
        .or(std::env::home_dir().map(|home| home.join(".config")));
    let plasma = home.and_then(|folder: std::path::PathBuf| std::fs::read(folder.join("kioslaverc")).ok());
    let text = |bytes: Option<Vec<u8>>| String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned();
    [of_gnome(&text(gnome.ok().map(|output| output.stdout))), of_plasma(&text(plasma))].concat()
}

fn of_gnome(listing: &str) -> Vec<String> {
    let value = |key: &str| {
        let found =
            listing.lines().find_map(|line| line.strip_prefix("org.gnome.system.proxy")?.strip_prefix(key));
        found.map(|value| value.trim().trim_matches('\'')).filter(|value| !value.is_empty())
    };
    let address = |(kind, scheme): (&str, &str)| {
        Some(format!(
            "{scheme}://{}:{}",
            value(&format!(".{kind} host "))?,
            value(&format!(".{kind} port "))?
        ))
    };
    let kinds = [("https", "http"), ("socks", "socks5"), ("http", "http")];
    kinds.into_iter().filter(|_| value(" mode ") == Some("manual")).filter_map(address).collect()
}

/// It writes a space before the port.
fn of_plasma(file: &str) -> Vec<String> {
    let value = |key: &str| file.lines().find_map(|line| line.trim().strip_prefix(key)?.strip_prefix('='));
    let set = ["httpsProxy", "socksProxy"]
        .into_iter()
        .filter(|_| value("ProxyType") == Some("1"))
        .filter_map(value);
    set.filter(|address| !address.is_empty()).map(|address| address.replace(' ', ":")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_proxy_that_is_switched_on_is_found() {
        let gnome = "org.gnome.system.proxy mode 'manual'\norg.gnome.system.proxy.http host ''\n\
                     org.gnome.system.proxy.http port 8080\norg.gnome.system.proxy.socks host 'a.test'\n\
                     org.gnome.system.proxy.socks port 9050\n";
        assert_eq!(of_gnome(gnome), ["socks5://a.test:9050"]);
        assert!(of_gnome(&gnome.replace("manual", "none")).is_empty());
        let plasma = "[Proxy Settings]\r\nProxyType=1\r\nhttpsProxy=http://a.test 3128\r\nsocksProxy=\r\n";
        assert_eq!(of_plasma(plasma), ["http://a.test:3128"]);
        assert!(of_plasma(&plasma.replace("=1", "=0")).is_empty());
    }
}
