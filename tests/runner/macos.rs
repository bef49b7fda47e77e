//! macOS's part. It needs an administrator whose `sudo` asks no password, which a runner is.

use std::path::{Path, PathBuf};
use std::process::{Child, Command};

use crate::life::Life;
use crate::shell::{attempt, run, tool, wait_until};

const APP: &str = "/Applications/DoTray.app";
const HELPER: &str = "/Library/PrivilegedHelperTools/app.dotray.helper";

fn sudo(arguments: &[&str]) -> Command {
    tool("sudo", &[&["-n"], arguments].concat())
}

pub fn program(name: &str) -> PathBuf {
    Path::new(APP).join("Contents/MacOS").join(name)
}

/// As the Finder does it, and then as the first switch-on does.
pub fn install(zip: &Path) {
    let unpacked = std::env::temp_dir().join("dotray-unpacked");
    let new = unpacked.join("DoTray.app");
    run(tool("ditto", &["-x", "-k"]).arg(zip).arg(&unpacked));
    if Path::new(HELPER).exists() {
        // A helper that is the same to the byte would not be replaced.
        let helper = new.join("Contents/MacOS/dotray-helper");
        run(tool("codesign", &["--force", "--sign", "-", "--identifier", "app.dotray.newer"]).arg(helper));
        run(tool("codesign", &["--force", "--sign", "-"]).arg(&new));
    }
    _ = std::fs::remove_dir_all(APP);
    run(tool("mv", &[]).arg(new).arg(APP));
    run(sudo(&[]).arg(program("dotray-helper")).arg("install"));
}

pub fn uninstall() {
    run(&mut sudo(&[HELPER, "uninstall"]));
    std::fs::remove_dir_all(APP).unwrap();
}

pub fn give_dns_back() {
    attempt(&mut sudo(&[HELPER, "uninstall"]));
}

/// The servers that configd has arrived at, and the aliases on loopback.
pub fn dns_settings() -> Vec<String> {
    let all = run(&mut tool("scutil", &["--dns"])) + &run(&mut tool("ifconfig", &["lo0"]));
    all.lines().filter(|line| line.contains("nameserver") || line.contains("inet")).map(Into::into).collect()
}

pub fn helper_process() -> Option<u32> {
    let (_, said) = attempt(&mut tool("launchctl", &["print", "system/app.dotray.helper"]));
    said.lines().find_map(|line| line.trim().strip_prefix("pid = ")?.parse().ok())
}

pub fn kill_helper(process: u32, _must_restart: bool) {
    run(&mut sudo(&["kill", "-KILL", &process.to_string()]));
}

pub fn screenshot(file: &Path) {
    run(tool("screencapture", &["-x"]).arg(file));
}

pub fn play_faults(life: &Life) {
    println!("the address is one that configd takes on a link with no IPv4");
    let is_pointed = || {
        let servers: Vec<_> = dns_settings().into_iter().filter(|line| line.contains("nameserver")).collect();
        let is_loopback =
            |line: &String| line.rsplit(' ').next().unwrap().parse() == Ok(std::net::Ipv6Addr::LOCALHOST);
        !servers.is_empty() && servers.iter().all(is_loopback)
    };
    assert!(is_pointed(), "{:?}", dns_settings());

    println!("a network preference is applied");
    let services = run(&mut tool("networksetup", &["-listallnetworkservices"]));
    // The first line explains the star, which marks those that are off.
    let service = services.lines().find(|line| !line.contains('*')).unwrap();
    let old = run(&mut tool("networksetup", &["-getsearchdomains", service]));
    let old: Vec<_> = if old.contains(' ') { vec!["Empty"] } else { old.lines().collect() };
    for domains in [vec!["dotray.test"], old] {
        run(sudo(&["networksetup", "-setsearchdomains", service]).args(domains));
        std::thread::sleep(std::time::Duration::from_secs(1));
        wait_until("the setting to come back", is_pointed);
        life.assert_protected();
    }
}

/// Of the link with the default route.
pub struct Capture(Child, PathBuf);

impl Capture {
    pub fn start(folder: &Path) -> Self {
        let route = run(&mut tool("route", &["-n", "get", "default"]));
        let link = route.lines().find_map(|line| line.trim().strip_prefix("interface: ")).unwrap();
        let file = folder.join("capture.pcap");
        let capture =
            sudo(&["tcpdump", "-nUi", link, "-w", file.to_str().unwrap(), "port", "53"]).spawn().unwrap();
        wait_until("the capture", || file.exists());
        Self(capture, file)
    }

    pub fn finish(mut self) -> Vec<u8> {
        // tcpdump takes packets from the kernel once a second.
        std::thread::sleep(std::time::Duration::from_secs(2));
        run(&mut sudo(&["pkill", "-INT", "-P", &self.0.id().to_string()]));
        self.0.wait().unwrap();
        std::fs::read(self.1).unwrap()
    }
}
