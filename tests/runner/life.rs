//! The steps, which are the same on both systems.

use std::fs;
use std::net::{IpAddr, ToSocketAddrs};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use serde_json::Value;

use crate::os;
use crate::server::{ANSWER, Server, holds};
use crate::shell::{Running, attempt, run, wait_until};

pub const GUARD: &str = "--stand-guard";
const LONGEST_LIFE: Duration = Duration::from_secs(15 * 60);

pub struct Life {
    server: Server,
    folder: PathBuf,
    /// Wine has no capture, no screenshots and no filtering platform, and restarts no service.
    pub is_wine: bool,
}

/// Gives DNS back when the test ends, however it does, and when it hangs.
pub fn stand_guard() {
    let (ended, has_ended) = mpsc::channel();
    std::thread::spawn(move || ended.send(std::io::copy(&mut std::io::stdin(), &mut std::io::sink())));
    _ = has_ended.recv_timeout(LONGEST_LIFE);
    os::give_dns_back();
}

pub fn live(package: &Path, folder: &Path, is_wine: bool) {
    let mut guard = Command::new(std::env::current_exe().unwrap());
    let mut guard = guard.args([GUARD, crate::CONSENT]).stdin(Stdio::piped()).spawn().unwrap();
    fs::create_dir_all(folder).unwrap();
    let life = Life { server: Server::start(), folder: std::path::absolute(folder).unwrap(), is_wine };
    let outcome = std::panic::catch_unwind(|| life.go_through(package));
    if outcome.is_err() {
        life.keep_reports();
    }
    drop(guard.stdin.take());
    guard.wait().unwrap();
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}

pub fn dotray(arguments: &str) -> String {
    run(Command::new(os::program("dotray")).args(arguments.split(' ')))
}

pub fn status() -> Value {
    let (_, said) = attempt(Command::new(os::program("dotray")).args(["status", "--json"]));
    serde_json::from_str(&said).unwrap_or_default()
}

/// Looks a new name up as programs do. Returns its first label too.
fn look_up(kind: &str) -> (String, Vec<IpAddr>) {
    let label = format!("{kind}{}", std::time::UNIX_EPOCH.elapsed().unwrap().as_micros());
    let found = (format!("{label}.example.net."), 0).to_socket_addrs().into_iter().flatten();
    (label, found.map(|address| address.ip()).collect())
}

impl Life {
    fn go_through(&self, package: &Path) {
        let before = os::dns_settings();
        let capture = self.unless_wine("the capture", || os::Capture::start(&self.folder));
        let mut open = vec![look_up("dotrayopen").0];

        println!("install");
        os::install(package);
        assert_eq!(os::dns_settings(), before);

        println!("switch on");
        let forwarder = self.start("strict", "dotray", &["run"]);
        dotray("system on");
        self.assert_protected();

        println!("kill the forwarder in Strict");
        drop(forwarder);
        std::thread::sleep(Duration::from_secs(3));
        assert_eq!(look_up("dotraysecret").1, [] as [IpAddr; 0]);
        let forwarder = self.start("opportunistic", "dotray", &["run"]);
        self.assert_protected();

        println!("kill the forwarder in Opportunistic");
        drop(forwarder);
        wait_until("DNS to be given back", || os::dns_settings() == before);
        let forwarder = self.start("strict", "dotray", &["run"]);
        self.assert_protected();

        println!("kill the helper");
        let helper = os::helper_process().unwrap();
        os::kill_helper(helper, self.is_wine);
        self.assert_private();
        wait_until("a new helper", || os::helper_process().is_some_and(|new| new != helper));
        self.assert_protected();

        os::play_faults(self);

        println!("start the app");
        drop(forwarder);
        let app = self.start("strict", "dotray-app", if self.is_wine { &["--tray"] } else { &[] });
        self.assert_protected();
        std::thread::sleep(Duration::from_secs(5));
        self.unless_wine("the screenshot", || os::screenshot(&self.folder.join("app.png")));

        println!("upgrade");
        let helper = os::helper_process().unwrap();
        os::install(package);
        self.assert_private();
        wait_until("a new helper", || os::helper_process().is_some_and(|new| new != helper));
        self.assert_protected();
        self.keep_reports();

        println!("uninstall");
        os::uninstall();
        wait_until("the earlier settings", || os::dns_settings() == before);
        assert_eq!(os::helper_process(), None);
        drop(app);
        open.push(look_up("dotrayopen").0);
        if let Some(packets) = capture.map(os::Capture::finish) {
            assert!(open.iter().all(|label| holds(&packets, label)), "the capture misses clear look-ups");
            assert!(!holds(&packets, "dotraysecret"), "a private name has left the computer");
        }
        println!("passed");
    }

    pub fn unless_wine<T>(&self, what: &str, work: impl FnOnce() -> T) -> Option<T> {
        if self.is_wine {
            println!("NOT RUN under Wine: {what}");
        }
        (!self.is_wine).then(work)
    }

    fn start(&self, profile: &str, program: &str, arguments: &[&str]) -> Running {
        let (settings, certificate) = (self.folder.join("settings.toml"), self.folder.join("server.pem"));
        fs::write(&certificate, &self.server.certificate).unwrap();
        let printed = run(Command::new(os::program("dotray")).arg("pin").arg(certificate));
        let pin = printed.split_whitespace().find(|word| word.len() == 44 && word.ends_with('=')).unwrap();
        let server = format!("[[server]]\naddresses = ['{}']\npins = ['{pin}']", self.server.address);
        fs::write(&settings, format!("profile = '{profile}'\nportal.probe_urls = []\n{server}\n")).unwrap();
        let running =
            Running::start(Command::new(os::program(program)).args(arguments).arg("--config").arg(settings));
        wait_until("the server's proof", || status()["state"] == "authenticated");
        running
    }

    /// Whether or not it gets an answer, the capture must not hold the name.
    pub fn assert_private(&self) {
        let (_, found) = look_up("dotraysecret");
        assert!(found.iter().all(|ip| *ip == IpAddr::from(ANSWER)), "{found:?}");
    }

    #[track_caller]
    pub fn assert_protected(&self) {
        wait_until("protection", || status()["outlook"] == "protected");
        let (label, found) = look_up("dotraysecret");
        assert!(found.contains(&ANSWER.into()) && self.server.was_asked(&label), "{label}: {found:?}");
    }

    fn keep_reports(&self) {
        for report in ["diagnostics", "log"] {
            let (_, said) = attempt(Command::new(os::program("dotray")).arg(report));
            _ = fs::write(self.folder.join(format!("{report}.txt")), said);
        }
    }
}
