//! Each fault, and how all of them end.

use std::fs::File;
use std::process::Child;
use std::sync::{Arc, MutexGuard};
use std::time::Duration;

use clap::ValueEnum;

use super::judge::Judge;
use super::traffic::{Role, Scene, Server};
use crate::daemons::{has_guard, helper, resolv_conf};
use crate::pki::Authority;
use crate::portal::{Kind, Portal};
use crate::process::{Process, pause, shell, wait_until};
use crate::product::*;
use crate::scripted::modern;
use crate::seal::scratch;

const ROUND_TRIP: Duration = Duration::from_millis(10);
/// For the search domain.
const ROUTE: &str = "[[route]]\nsuffix = 'lan'\nto = 'network'\n";
const SUFFIX_FIRST: &str = "options ndots:5\n";

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Fault {
    KillServers,
    Impostors,
    SlowServers,
    BrokenServers,
    ShutPort,
    Stall,
    Loss,
    ForgetConnections,
    ChangeNetwork,
    RewriteResolvConf,
    ReloadFirewall,
    SwitchCatching,
    Portal,
    SignIn,
    SwitchProfile,
    EditServers,
    SwitchOff,
    FillDisk,
    KillForwarder,
    KillHelper,
}

impl Fault {
    /// Every fault, and twice those that make the forwarder choose another server.
    pub fn usual_mix() -> Vec<Self> {
        [Self::value_variants(), &[Self::KillServers, Self::Impostors]].concat()
    }

    pub fn kills(self) -> bool {
        matches!(self, Self::KillForwarder | Self::KillHelper)
    }
}

pub struct Stage<'a> {
    world: &'a World,
    scene: Arc<Scene>,
    servers: [Server; 2],
    portal: Portal,
    forwarder: Option<Child>,
    helper: Option<Process>,
    /// The system's own resolv.conf.
    pub original: String,
    strict: bool,
    /// The helper may not have heard of the last change of profile.
    helper_unsure: bool,
    portal_is_up: bool,
    signing_in: bool,
    switched_off: bool,
    catching: bool,
    gateway: u8,
}

impl<'a> Stage<'a> {
    pub fn set(world: &'a World, scene: Arc<Scene>) -> Self {
        shell(
            "for disk in $HOME /var/lib/dotray; do mkdir -p $disk; mount -t tmpfs -o size=256k tmpfs $disk; done",
        );
        world.network.shape(ROUND_TRIP, 0.0);
        let servers = world.network.far(|| {
            shell("ip address add 10.0.0.3/24 dev lan0");
            [("192.0.2.1:853", "dns.test"), ("192.0.2.2:853", "second.test")].map(|(address, name)| {
                Server::start(
                    address,
                    [&world.authority, &Authority::new("Rogue")].map(|issuer| modern(&issuer.issue(name))),
                    scene.clone(),
                )
            })
        });
        write_settings(settings("strict", &format!("catch_all = true\n{FIRST}{SECOND}{ROUTE}")));
        let mut stage = Self {
            world,
            scene,
            servers,
            portal: Portal::build(&world.network),
            forwarder: None,
            helper: None,
            original: resolv_conf(),
            strict: true,
            helper_unsure: false,
            portal_is_up: false,
            signing_in: false,
            switched_off: true,
            catching: true,
            gateway: 1,
        };
        stage.heal();
        stage.settle();
        stage
    }

    fn judge(&self) -> MutexGuard<'_, Judge> {
        self.scene.judge.lock().unwrap()
    }

    pub fn process_ids(&self) -> [u32; 2] {
        [self.forwarder.as_ref().unwrap().id(), self.helper.as_ref().unwrap().id()]
    }

    /// A command may fail, as on a full disk or with no forwarder.
    fn try_command(&self, arguments: &str) -> bool {
        program("dotray").args(arguments.split(' ')).output().unwrap().status.success()
    }

    pub fn inflict(&mut self, fault: Fault, pick: u8) {
        let network = &self.world.network;
        let some_servers = &self.servers[[0..2, 0..2, 0..1, 1..2][usize::from(pick % 4)].clone()];
        let time = Duration::from_secs(4) * u32::from(pick) / 255;
        match fault {
            Fault::KillServers => some_servers.iter().for_each(|server| server.become_a(Role::Dead)),
            Fault::Impostors => some_servers.iter().for_each(|server| server.become_a(Role::Impostor)),
            Fault::SlowServers => some_servers.iter().for_each(|server| server.become_a(Role::Slow(time))),
            Fault::BrokenServers => {
                let role = [Role::Erring(2), Role::Erring(5), Role::Ignoring][usize::from(pick % 3)];
                some_servers.iter().for_each(|server| server.become_a(role));
            }
            Fault::Stall => network.hold(time),
            Fault::ShutPort => network.swallow(|packet| packet.to.port() == 853),
            Fault::Loss => network.shape(ROUND_TRIP, f64::from(pick % 30) / 100.0),
            Fault::ForgetConnections => {
                let open = shell("ss -Htn 'dport = 853'");
                network.swallow(move |packet| {
                    packet.to.port() == 853 && open.contains(&format!("{} ", packet.from))
                });
            }
            Fault::ChangeNetwork => {
                self.gateway = 4 - self.gateway;
                shell(&format!("ip route replace default via 10.0.0.{}", self.gateway));
            }
            Fault::RewriteResolvConf => {
                self.judge().uncovered.set(true);
                self.judge().repointed.mark();
                self.original = self.original.replace(SUFFIX_FIRST, "");
                if pick.is_multiple_of(2) {
                    self.original.push_str(SUFFIX_FIRST);
                }
                scratch("resolv.conf", &self.original);
                shell("cp /run/seal/resolv.conf /etc/new; mv /etc/new /etc/resolv.conf");
            }
            Fault::ReloadFirewall => {
                self.judge().unguarded.set(true);
                shell("nft flush ruleset");
            }
            Fault::SwitchCatching => {
                self.judge().unguarded.set(true);
                // With the helper gone, the command would count as a switch-on that failed.
                if !self.switched_off && self.forwarder.is_some() && self.helper.is_some() {
                    self.catching ^= self.try_command(if self.catching {
                        "system on --no-catch-all"
                    } else {
                        "system on --catch-all"
                    });
                }
            }
            Fault::Portal => {
                self.portal.raise([Kind::Drops, Kind::Resets, Kind::HijacksNames][usize::from(pick % 3)]);
                self.portal_is_up = true;
            }
            Fault::SignIn => {
                self.judge().loosened.set(true);
                self.signing_in = true;
                self.try_command("signin");
            }
            Fault::SwitchProfile => {
                self.judge().loosened.set(true);
                self.strict ^=
                    self.try_command(if self.strict { "profile opportunistic" } else { "profile strict" });
                self.helper_unsure |= self.helper.is_none() || self.forwarder.is_none();
                self.judge().loosened.set(!self.strict || self.signing_in);
            }
            Fault::EditServers => {
                _ = self.try_command("server remove second.test")
                    || self.try_command("server add 192.0.2.2#second.test")
            }
            Fault::SwitchOff => {
                self.judge().uncovered.set(true);
                self.judge().unguarded.set(true);
                self.judge().repointed.mark();
                self.switched_off = true;
                self.try_command("system off");
            }
            Fault::FillDisk => {
                _ = shell(
                    "for disk in $HOME /var/lib/dotray; do cat /dev/zero >>$disk/fill 2>/dev/null || true; done",
                )
            }
            Fault::KillForwarder => {
                if !self.strict || self.helper_unsure {
                    self.judge().uncovered.set(true);
                    self.judge().unguarded.set(true);
                }
                self.judge().forwarder_down.set(true);
                self.judge().repointed.mark();
                self.forwarder.take().into_iter().for_each(|mut child| _ = (child.kill(), child.wait()));
                let mut judge = self.judge();
                judge.read_screen();
                judge.see("outlook gone:");
            }
            Fault::KillHelper => self.helper = None,
        }
    }

    /// Restarts what was killed, as systemd would.
    pub fn heal(&mut self) {
        shell("rm -f $HOME/fill /var/lib/dotray/fill");
        self.helper.get_or_insert_with(helper);
        if self.forwarder.is_none() {
            let screen = scratch("screen", "");
            let mut judge = self.judge();
            judge.screen = Some(File::open(&screen).unwrap());
            judge.see("blocked:");
            drop(judge);
            self.forwarder =
                Some(program("dotray").arg("run").stderr(File::create(screen).unwrap()).spawn().unwrap());
            status_where("the forwarder", |_| true);
        }
        if std::mem::take(&mut self.switched_off) {
            dotray("system on");
        }
        if std::mem::take(&mut self.signing_in) {
            dotray("signin --cancel");
            self.judge().loosened.set(!self.strict);
        }
        if std::mem::take(&mut self.portal_is_up) {
            self.portal.open();
        }
        self.servers.iter().for_each(|server| server.become_a(Role::Genuine));
        self.world.network.shape(ROUND_TRIP, 0.0);
        self.world.network.hold(Duration::ZERO);
        self.world.network.swallow(|_| false);
    }

    /// All is well again, so nothing is excused any longer.
    pub fn settle(&mut self) {
        while !resolv_conf().contains("127.53") {
            pause(20);
        }
        self.helper_unsure = false;
        self.catching = status()["cover"]["catch_all"] == true;
        wait_until("the rules", || {
            shell("nft list ruleset").contains("redirect") == self.catching && has_guard()
        });
        let mut judge = self.judge();
        judge.unguarded.set(!self.catching);
        judge.uncovered.set(false);
        judge.forwarder_down.set(false);
    }
}
