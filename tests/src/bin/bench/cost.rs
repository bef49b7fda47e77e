//! Processor time and memory of a forwarder on one core, with dnsperf and unbound on another.

use std::fs;
use std::net::SocketAddr;
use std::process::Command;
use std::time::{Duration, Instant};

use dotray_tests::fronts::quinn;
use dotray_tests::peers::unbound;
use dotray_tests::process::{Process, run};
use dotray_tests::product::World;
use dotray_tests::seal::scratch;
use nix::sched::{CpuSet, sched_getaffinity, sched_setaffinity};
use nix::time::ClockId;
use nix::unistd::Pid;

use crate::{contenders, record, recovery};

/// A forwarder with its server, on loopback.
pub struct Rig {
    pub forwarder: Process,
    _servers: [Process; 2],
    runs: u32,
    pub lost: f64,
}

impl Rig {
    pub fn start(world: &World, prepare: impl FnOnce(&[SocketAddr]) -> Command) -> Self {
        let allowed = sched_getaffinity(Pid::this()).unwrap();
        let cores: Vec<usize> = (0..CpuSet::count()).filter(|&core| allowed.is_set(core).unwrap()).collect();
        assert!(cores.len() >= 2, "the benchmark needs two cores");
        let address = SocketAddr::from(([127, 0, 0, 2], 853));
        let identity = world.authority.issue("dns.test");
        let servers = on_core(cores[1], || {
            let https = "interface: 127.0.0.2@443\nhttps-port: 443\nhttp-max-streams: 128";
            [unbound(address, &identity, https), quinn("127.0.0.2:853", &identity, &[])]
        });
        let forwarder = on_core(cores[0], || Process::start(&mut prepare(&[address])));
        assert!(
            recovery::seconds_from(Instant::now()).is_finite(),
            "it does not answer: {}",
            forwarder.errors()
        );
        Self { forwarder, _servers: servers, runs: 0, lost: 0.0 }
    }

    /// Microseconds of the forwarder's time for each query. With `repeat`, the names are asked until time is up.
    pub fn load(&mut self, names: usize, repeat: bool, in_flight: usize, seconds: u32) -> f64 {
        self.runs += 1;
        let file = scratch(
            "names",
            (0..names).map(|number| format!("n{number}-{}.example.test A\n", self.runs)).collect::<String>(),
        );
        let allowed = sched_getaffinity(Pid::this()).unwrap();
        let core = (0..CpuSet::count()).filter(|&core| allowed.is_set(core).unwrap()).nth(1).unwrap();
        let dnsperf = |limit: &[&str]| {
            let mut command = Command::new("dnsperf");
            command
                .args(["-s", "127.0.0.1", "-p", "5300", "-b", "4096", "-q", &in_flight.to_string(), "-d"])
                .arg(&file)
                .args(limit);
            on_core(core, || run(&mut command))
        };
        if repeat {
            dnsperf(&["-n", "1"]);
        }
        let before = processor_seconds(&self.forwarder);
        let report = dnsperf(&["-l", &seconds.to_string(), "-n", if repeat { "1000000" } else { "1" }]);
        let spent = processor_seconds(&self.forwarder) - before;
        let count = |label: &str| {
            report
                .split_once(label)
                .map_or(0.0, |(_, rest)| rest.split_whitespace().next().unwrap().parse().unwrap())
        };
        self.lost += count("Queries sent:") - count("NOERROR");
        spent * 1e6 / count("Queries completed:")
    }
}

/// Programs that `work` starts stay on that core.
fn on_core<T>(core: usize, work: impl FnOnce() -> T) -> T {
    let (own, mut only) = (Pid::from_raw(0), CpuSet::new());
    let before = sched_getaffinity(own).unwrap();
    only.set(core).unwrap();
    sched_setaffinity(own, &only).unwrap();
    let result = work();
    sched_setaffinity(own, &before).unwrap();
    result
}

/// User and system time of all its threads, also those that have ended.
pub fn processor_seconds(process: &Process) -> f64 {
    let clock = ClockId::pid_cpu_clock_id(Pid::from_raw(process.id() as i32)).unwrap();
    Duration::from(clock.now().unwrap()).as_secs_f64()
}

pub fn megabytes(process: &Process, field: &str) -> f64 {
    let status = fs::read_to_string(format!("/proc/{}/status", process.id())).unwrap();
    status.split_once(field).unwrap().1.split_whitespace().nth(1).unwrap().parse::<f64>().unwrap() * 1024.0
        / 1e6
}

pub fn measure(name: &str) {
    // systemd-resolved sends nothing unless some link is up.
    let world = World::create();
    let mut rig = Rig::start(&world, |servers| contenders::prepare(name, servers));
    if !["stubby", contenders::HTTPS, contenders::QUIC].contains(&name) {
        record("Answer from cache, µs", rig.load(1000, true, 100, 2));
    }
    record("Forwarded, µs", rig.load(1_000_000, false, 100, 4));
    record("Peak resident memory, MB", megabytes(&rig.forwarder, "VmHWM"));
    record("Queries lost or failed", rig.lost);
}
