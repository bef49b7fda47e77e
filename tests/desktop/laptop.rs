//! The desktop's machine: systemd as its first process, and one cable to the far side.

use std::cell::RefCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use dotray_tests::process::{Process, run, shell, wait_for, wait_until};
use dotray_tests::seal::repository;
use serde_json::Value;

pub struct Laptop {
    pub root: PathBuf,
    cgroup: PathBuf,
    /// The process id of its systemd, and what started that.
    running: RefCell<Option<(String, Process)>>,
}

impl Laptop {
    /// `resolver` is the way that programs look names up, as `prepare` names it.
    pub fn boot(root: &Path, cgroup: &Path, resolver: &str) -> Self {
        let scripts = repository().join("tests/desktop");
        fs::copy("/run/seal/roots.pem", root.join("usr/local/share/ca-certificates/sealed.crt")).unwrap();
        fs::copy(scripts.join("prepare"), root.join("opt/prepare")).unwrap();
        let prepare =
            r#"mount --rbind /dev "$0/dev"; mount --rbind /proc "$0/proc"; chroot "$0" /opt/prepare "$1""#;
        run(Command::new("unshare").args(["--mount", "sh", "-ec", prepare]).arg(root).arg(resolver));
        // The seal's own end of the recorded wire becomes a switch.
        shell(
            "ip address flush dev eth0; echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6; ip netns add laptop
             ip link add switch up type bridge; ip link add cable type veth peer name eth0 netns laptop
             ip link set eth0 master switch; ip link set cable master switch up",
        );
        let laptop = Self { root: root.to_owned(), cgroup: cgroup.to_owned(), running: RefCell::default() };
        laptop.power_on();
        laptop
    }

    pub fn power_on(&self) {
        let enter = r#"mkdir "$0/$$"; echo $$ >"$0/$$/cgroup.procs"
            exec nsenter --net=/run/netns/laptop unshare -m -p -u -i -C -f "$@""#;
        let script = repository().join("tests/desktop/boot");
        let boot = Process::start(
            Command::new("sh").args(["-ec", enter]).arg(&self.cgroup).arg(script).arg(&self.root),
        );
        let init = wait_for("systemd", || {
            assert!(!boot.errors().contains(": "), "{}", boot.errors());
            let child = fs::read_to_string(format!("/proc/{0}/task/{0}/children", boot.id())).ok()?;
            fs::exists(format!("/proc/{}/root/run/systemd/private", child.trim()))
                .ok()?
                .then(|| child.trim().into())
        });
        self.running.replace(Some((init, boot)));
        self.root("systemctl is-system-running --wait || true");
    }

    /// The network namespace outlives it, so what a kernel would forget is cleared by hand.
    pub fn shut_down(&self) {
        self.root("systemctl --no-block poweroff");
        let (_, mut boot) = self.running.take().unwrap();
        wait_for("the shutdown", || boot.exit_code());
        shell(
            "ip -n laptop link set eth0 down; ip -n laptop address flush dev eth0
             nsenter --net=/run/netns/laptop nft flush ruleset",
        );
    }

    #[track_caller]
    pub fn root(&self, script: &str) -> String {
        run(self.enter().args(["sh", "-ec", script]))
    }

    #[track_caller]
    pub fn user(&self, script: &str) -> String {
        self.account("user", 1000, script)
    }

    #[track_caller]
    pub fn guest(&self, script: &str) -> String {
        self.account("guest", 1001, script)
    }

    #[track_caller]
    fn account(&self, name: &str, id: u32, script: &str) -> String {
        let mut command = self.enter();
        command.args([format!("HOME=/home/{name}"), format!("XDG_RUNTIME_DIR=/run/user/{id}")]);
        run(command.args(["setpriv", "--reuid", name, "--regid", name, "--init-groups", "sh", "-ec", script]))
    }

    fn enter(&self) -> Command {
        let mut command = Command::new("nsenter");
        command.args([
            "-m",
            "-p",
            "-u",
            "-i",
            "-C",
            "-n",
            "-r",
            "-w",
            "-t",
            &self.running.borrow().as_ref().unwrap().0,
            "env",
            "-i",
            "PATH=/usr/sbin:/usr/bin",
            "LANG=C.UTF-8",
        ]);
        command
    }

    /// The address that a program gets, or nothing.
    pub fn look_up(&self, name: &str) -> String {
        self.root(&format!("getent ahostsv4 {name} || true"))
            .split_whitespace()
            .next()
            .unwrap_or_default()
            .into()
    }

    /// Looks up new names that start with `label`, about five a second, for as long as `work` takes.
    pub fn browsing(&self, label: &str, work: impl FnOnce()) {
        let steadily =
            format!("for n in `seq 5000`; do getent ahostsv4 {label}$$n.example.test & sleep 0.2; done");
        self.root(&format!("systemd-run --quiet --collect --unit=browsing sh -c '{steadily}'"));
        work();
        self.root("systemctl stop browsing");
    }

    #[track_caller]
    pub fn status_where(&self, what: &str, holds: impl Fn(&Value) -> bool) -> Value {
        wait_for(what, || {
            serde_json::from_str(&self.user("dotray status --json || true")).ok().filter(&holds)
        })
    }

    #[track_caller]
    pub fn await_outlook(&self, outlook: &str) -> Value {
        self.status_where(outlook, |status| status["outlook"] == outlook)
    }

    /// All that says where the system's look-ups go.
    pub fn dns_settings(&self) -> String {
        self.root(
            "readlink /etc/resolv.conf || true; grep -v '^#' /etc/resolv.conf || true
             if [ -d /run/systemd/resolve ]; then resolvectl status 2>&1 | grep -v Current; fi",
        )
    }

    #[track_caller]
    pub fn await_dns_settings(&self, wanted: &str) {
        wait_until(&format!("these settings:\n{wanted}"), || self.dns_settings() == wanted);
    }

    /// Each notification of DoTray's that has crossed the bus.
    pub fn notifications(&self) -> Vec<String> {
        let log = fs::read_to_string(self.root.join("home/user/notifications")).unwrap();
        log.split("method call")
            .filter(|call| call.contains("\n   string \"DoTray\""))
            // Its last argument, without which it is still being written.
            .filter(|call| call.contains("\n   int32 "))
            .map(Into::into)
            .collect()
    }

    /// The titles of those after the first `skipped`.
    pub fn titles_after(&self, skipped: usize) -> Vec<String> {
        self.notifications()[skipped..].iter().map(|call| call.split('"').nth(5).unwrap().into()).collect()
    }
}
