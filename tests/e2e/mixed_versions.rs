//! During an upgrade, the programs of the last release work with those of this one.

use std::process::Command;

use dotray_tests::daemons::*;
use nix::sys::signal::Signal;

use crate::prelude::*;

const ORIGINAL: &str = "nameserver 10.0.0.1\n";

fn released(name: &str) -> Command {
    assert_inside();
    Command::new(repository().join("target/released/d4d22d8").join(name))
}

fn start_helper(program: fn(&str) -> Command) -> Process {
    let helper = Process::start(program("dotray-helper").arg("serve"));
    wait_until("the helper", || std::os::unix::net::UnixStream::connect(HELPER_SOCKET).is_ok());
    helper
}

fn start_forwarder(program: fn(&str) -> Command) -> Process {
    let forwarder = Process::start(program("dotray").arg("run"));
    status_where("their own forwarder", |status| status["listen"] != json!([]));
    forwarder
}

fn restart(process: &mut Process) {
    process.signal(Signal::SIGUSR2);
    wait_for("the exit", || process.exit_code());
}

#[track_caller]
fn await_caught() {
    status_where("protection", |status| {
        status["outlook"] == "protected" && status["cover"]["catching"] == true
    });
    assert_eq!(shell("dig +short @10.0.0.1 secret.example.test").trim(), PRIVATE_ANSWER);
    assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
}

fn do_everything(helper: fn(&str) -> Command, forwarder: fn(&str) -> Command) {
    let world = World::create();
    let (_server, _helper, _service) = (world.unbound(), start_helper(helper), BootService::start());
    write_settings(settings("opportunistic", &format!("{FIRST}[[route]]\nsuffix = 'lan'\nto = 'network'\n")));
    let mut own = start_forwarder(forwarder);
    dotray("system on --catch-all");
    await_caught();
    dotray("route remove lan");
    status_where("the edit", |status| status["exceptions"] == json!([]));
    dotray("pause 1h");
    assert_eq!(getaddrinfo("open.example.test"), CLEAR_ANSWER);
    dotray("resume");
    await_caught();

    dotray("profile strict");
    status_where("Strict", |status| status["profile"] == "strict");
    assert!(!own.errors().contains("alert"), "{}", own.errors());
    drop(own);
    assert_eq!(getaddrinfo("secret.example.test"), "");
    own = start_forwarder(forwarder);
    await_caught();

    dotray("system on --from-boot");
    own.stop();
    await_caught();
    let _own = start_forwarder(forwarder);
    await_caught();
    assert!(!world.network.saw("secret"));
    dotray("system off");
    assert!(resolv_conf() == ORIGINAL && !has_guard());
}

#[test]
fn the_released_forwarder_does_everything_with_this_helper() {
    sealed(|| do_everything(program, released));
}

#[test]
fn this_forwarder_does_everything_with_the_released_helper() {
    sealed(|| do_everything(released, program));
}

#[test]
fn an_upgrade_in_either_order_lets_nothing_out_and_raises_no_alarm() {
    sealed(|| {
        let world = World::create();
        let _server = world.unbound();
        write_settings(settings("opportunistic", &format!("catch_all = true\n{FIRST}")));
        for helper_is_first in [true, false] {
            let (mut root, mut own) = (start_helper(released), start_forwarder(released));
            dotray("system on");
            let browse = "while :; do getent hosts secret.example.test; done >/dev/null";
            let browsing =
                Process::start(Command::new("sh").args(["-c", browse]).env("RES_OPTIONS", "timeout:1"));
            for is_helpers_turn in [helper_is_first, !helper_is_first] {
                restart(if is_helpers_turn { &mut root } else { &mut own });
                if is_helpers_turn {
                    root = start_helper(program);
                } else {
                    own = start_forwarder(program);
                }
                pause(1500);
                await_caught();
                assert!(!own.errors().contains("alert"), "{}", own.errors());
            }
            drop(browsing);
            assert!(!world.network.saw("secret"));
            world.network.swallow(|packet| packet.holds("secret"));
            dotray("system off");
            assert_eq!(resolv_conf(), ORIGINAL);
            // A look-up that was under way goes to the network now.
            pause(2500);
            world.network.forget_sent();
        }
    });
}
