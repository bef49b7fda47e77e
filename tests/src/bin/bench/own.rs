//! What only DoTray is measured on: ten times the load, first answers, the tray app at rest, and portals.

use std::time::Instant;

use dotray_tests::desktop::{Desktop, on_desktop};
use dotray_tests::peers::unbound;
use dotray_tests::portal::{Kind, Portal};
use dotray_tests::process::{Process, pause, shell, wait_until};
use dotray_tests::product::*;

use crate::cost::{Rig, megabytes, processor_seconds};
use crate::{contenders, record, recovery};

pub fn measure() {
    let world = World::create();
    let mut rig = Rig::start(&world, |servers| contenders::dotray(servers, "cache_megabytes = 30"));
    record("Ten times the load and cache: answer from cache, µs", rig.load(10_000, true, 1000, 4));
    record("Ten times the load and cache: forwarded over TLS, µs", rig.load(1_000_000, false, 1000, 8));
    record("Ten times the load and cache: peak resident memory, MB", megabytes(&rig.forwarder, "VmHWM"));
    record("Ten times the load and cache: queries lost or failed", rig.lost);
    drop(rig);

    let _server = world.network.far(|| {
        unbound(
            ([192, 0, 2, 1], 853).into(),
            &world.authority.issue("dns.test"),
            "interface: 192.0.2.1@443\nhttps-port: 443",
        )
    });
    app_at_rest(&world);
    world.network.shape(recovery::ROUND_TRIP, 0.0);
    without_udp();
    world.network.swallow(|packet| packet.to.port() == 853);
    // Two addresses, as the presets have two families to try before the next transport.
    write_settings(settings(
        "strict",
        &format!("{}transports = ['tls', 'https']", FIRST.replace("\"]", "\", \"2001:db8::1\"]")),
    ));
    let (started, forwarder) = (Instant::now(), Process::start(program("dotray").arg("run")));
    record("853 is shut: first answer after start, s", recovery::seconds_from(started));
    drop(forwarder);
    world.network.swallow(|_| false);
    let portal = Portal::build(&world.network);
    portal.raise(Kind::Drops);
    let (arrived, _dotray) = (Instant::now(), start("strict", FIRST));
    status_where("the portal", |status| status["portal"] == "detected");
    record("A portal that drops port 853 is found, s", arrived.elapsed().as_secs_f64());
    dotray("signin");
    pause(3000 + rand::random_range(0..1000));
    portal.open();
    let opened = Instant::now();
    await_state("authenticated");
    record("Private again after the portal opens, s", opened.elapsed().as_secs_f64());
}

fn without_udp() {
    let mut command = contenders::dotray_over(&[([192, 0, 2, 1], 853).into()], "", "['quic', 'tls']");
    let (started, _forwarder) = (Instant::now(), Process::start(&mut command));
    record("UDP is dropped: first answer after start, s", recovery::seconds_from(started));
}

fn app_at_rest(world: &World) {
    let desktop = Desktop::start();
    write_settings(settings("strict", FIRST));
    let app = Process::start(on_desktop(&mut program("dotray-app")).arg("--tray"));
    await_state("authenticated");
    pause(2000);
    record("The app with only its tray: anonymous memory, MB", megabytes(&app, "RssAnon"));
    record("The same as proportional set size, with its libraries, MB", proportional_size(app.id()));
    desktop.click_menu("Open DoTray");
    pause(3000);
    record("With its window open, and all child processes, MB", proportional_size(app.id()));
    desktop.close_window("DoTray");
    wait_until("the window to close", || desktop.windows("DoTray").is_empty());
    pause(4000);
    record("After the window is closed, and all child processes, MB", proportional_size(app.id()));
    world.network.forget_sent();
    let before = processor_seconds(&app);
    pause(10_000);
    record("Idle for 10 s: processor time, ms", (processor_seconds(&app) - before) * 1e3);
    record("Idle for 10 s: packets sent", world.network.sent(|_| true).len() as f64);
}

/// In MB, with the process's descendants.
fn proportional_size(id: u32) -> f64 {
    let own: f64 =
        shell(&format!("awk '/^Pss:/ {{ print $2 }}' /proc/{id}/smaps_rollup")).trim().parse().unwrap();
    let children = shell(&format!("pgrep -P {id} || true"));
    own * 1024.0 / 1e6
        + children.split_whitespace().map(|child| proportional_size(child.parse().unwrap())).sum::<f64>()
}
