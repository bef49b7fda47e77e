//! `make test-desktop`: the package on a real desktop, judged by the wire, the bus and the screen.

mod accounts;
mod boot;
mod gallery;
mod guide;
mod laptop;
mod life;
mod networks;
mod screen;

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::process::{Command, ExitCode};
use std::time::Instant;

use clap::Parser;
use dotray_tests::peers::{CLEAR_ANSWER, PRIVATE_ANSWER};
use dotray_tests::portal::Portal;
use dotray_tests::process::{Process, shell, wait_until};
use dotray_tests::product::World;
use laptop::Laptop;
use screen::{Colour, Screen};

type Stage = (&'static str, fn(&Scene));

/// Each begins where the first run ended: logged in, protected and Strict, with the window closed.
const STAGES: [Stage; 21] = [
    ("guide", guide::follow),
    ("local-names", networks::local_names),
    ("portal", networks::portal),
    ("fall", networks::fall_to_clear),
    ("offline", networks::offline),
    ("vpn", networks::vpn),
    ("gallery", gallery::on_gnome),
    ("gallery-german", gallery::in_german),
    ("gallery-plasma", gallery::on_plasma),
    ("tray-extension", accounts::tray_extension),
    ("quit", accounts::after_quit),
    ("firefox", accounts::firefox),
    ("second-account", accounts::second_account_on_plasma),
    ("switching", life::switching),
    ("login", life::logout_and_login),
    ("boot", boot::power_on_to_shutdown),
    ("boot-faults", boot::falls_and_failures),
    ("upgrade", life::upgrade),
    ("rpm", life::rpm),
    ("arch", life::arch),
    ("purge", life::purge),
];

/// Started by `scripts/test-desktop`.
#[derive(Parser)]
struct Arguments {
    root: PathBuf,
    cgroup: PathBuf,
    screenshots: PathBuf,
    resolver: String,
    /// After the first run, only these.
    #[arg(value_parser = STAGES.map(|(name, _)| name))]
    stages: Vec<String>,
}

pub struct Scene<'a> {
    world: &'a World,
    portal: Portal,
    /// It plays the default provider.
    server: RefCell<Option<Process>>,
    dhcp: RefCell<Option<Process>>,
    laptop: &'a Laptop,
    screen: Screen<'a>,
    has_resolved: bool,
    /// The system's DNS settings before DoTray was installed.
    original: String,
}

impl Scene<'_> {
    fn start_server(&self) {
        self.server.replace(Some(
            self.world.unbound_as("9.9.9.9:853", &self.world.authority.issue("dns.quad9.net")),
        ));
    }

    fn lease_with_search_domain(&self, domain: &str) {
        self.dhcp.take();
        self.dhcp.replace(Some(dhcp(self.world, domain)));
    }

    /// Names with `secret` in them must never have been readable on the wire.
    #[track_caller]
    fn assert_protected(&self) {
        self.laptop.await_outlook("protected");
        wait_until("a private answer", || self.laptop.look_up("secret.example.test") == PRIVATE_ANSWER);
        self.screen.await_icon(Colour::Green);
        assert!(!self.world.network.saw("secret"), "{:?}", self.world.network.clear_labels());
    }

    #[track_caller]
    fn assert_given_back(&self) {
        self.laptop.await_dns_settings(&self.original);
        wait_until("the network's answer", || self.laptop.look_up("open.example.test") == CLEAR_ANSWER);
    }

    fn open_window(&self) {
        self.laptop.user("systemd-run --user --quiet --collect dotray-app");
    }

    fn close_window(&self) {
        self.screen.input("key alt+F4");
        wait_until("the window to close", || !self.screen.shows("Activity"));
    }
}

fn dhcp(world: &World, search: &str) -> Process {
    let options = format!(
        "-d -C /dev/null -p 0 -i lan0 --leasefile-ro --no-ping --dhcp-authoritative -F 10.0.0.2,10.0.0.2,1h \
         -O option:dns-server,10.0.0.1 -O option:domain-search,{search}"
    );
    world.network.far(|| Process::start(Command::new("dnsmasq").args(options.split(' '))))
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let world = World::create();
    world
        .network
        .far(|| shell(&format!("ip address add 9.9.9.9 dev lo; ip address add {PRIVATE_ANSWER} dev lo")));
    let dhcp = RefCell::new(Some(dhcp(&world, "lan")));
    let laptop = Laptop::boot(&arguments.root, &arguments.cgroup, &arguments.resolver);
    wait_until("the network", || laptop.look_up("open.example.test") == CLEAR_ANSWER);
    assert!(world.network.saw("open"), "the capture can see a leak");
    let scene = Scene {
        world: &world,
        portal: Portal::build(&world.network),
        server: RefCell::default(),
        dhcp,
        laptop: &laptop,
        screen: Screen::new(&laptop, &arguments.screenshots),
        has_resolved: arguments.resolver != "network-manager",
        original: laptop.dns_settings(),
    };
    scene.start_server();

    let first: Stage = ("first-run", life::first_run);
    let is_wanted =
        |(name, _): &Stage| arguments.stages.is_empty() || arguments.stages.iter().any(|own| own == name);
    for (name, stage) in [first].into_iter().chain(STAGES.into_iter().filter(is_wanted)) {
        let began = Instant::now();
        if catch_unwind(AssertUnwindSafe(|| stage(&scene))).is_err() {
            let journal = laptop.root("journalctl --no-pager --since=-1min | grep -i 'dotray\\|resolved' | grep -v 'Trust A\\|trust a\\| IN DS ' | tail -n 12");
            println!("{journal}{}{}", laptop.dns_settings(), laptop.user("dotray status 2>&1 || true"));
            println!("{}", laptop.root("journalctl --no-pager --unit dotray-helper | tail -n 20"));
            println!("{}", laptop.notifications().last().map_or("No notification was sent.", String::as_str));
            println!("{}: {name} FAILED; see {}", arguments.resolver, scene.screen.save("failure").display());
            return ExitCode::FAILURE;
        }
        println!("{}: {name} passed in {} s", arguments.resolver, began.elapsed().as_secs());
    }
    ExitCode::SUCCESS
}
