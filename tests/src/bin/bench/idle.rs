//! How often an idle, protected computer wakes DoTray, with NetworkManager and systemd-resolved.

use std::fs;

use dotray_tests::daemons::*;
use dotray_tests::process::{Process, pause};
use dotray_tests::product::*;

use crate::record;

/// As long as the helper's slowest timer, so that each is in it.
const MINUTES: u64 = 10;

/// Each time that a thread has gone to sleep, it has been woken.
fn wake_ups(process: &Process) -> f64 {
    let threads = fs::read_dir(format!("/proc/{}/task", process.id())).unwrap().flatten();
    let of_thread = |text: String| {
        text.lines()
            .find_map(|line| line.strip_prefix("voluntary_ctxt_switches:")?.trim().parse::<f64>().ok())
    };
    threads.filter_map(|thread| of_thread(fs::read_to_string(thread.path().join("status")).ok()?)).sum()
}

pub fn measure() {
    let (world, _bus) = (World::create(), system_bus());
    resolved("");
    let (_leases, _manager) = (world.network.far(|| dhcp("10.0.0.1")), network_manager("systemd-resolved"));
    let (_server, helper, forwarder) = (world.unbound(), helper(), start("strict", FIRST));
    dotray("system on --catch-all");
    await_outlook("protected");
    // The routers' first advertisements come quickly.
    pause(70_000);
    let before = [&helper, &forwarder].map(wake_ups);
    pause(MINUTES * 60_000);
    let [by_helper, by_forwarder] = [(&helper, before[0]), (&forwarder, before[1])]
        .map(|(process, before)| (wake_ups(process) - before) * (60 / MINUTES) as f64);
    assert_eq!(status()["outlook"], "protected");
    record("Idle and protected: the helper's wake-ups in an hour", by_helper);
    record("Idle and protected: the forwarder's wake-ups in an hour", by_forwarder);
    record("Idle and protected: both together", by_helper + by_forwarder);
}
