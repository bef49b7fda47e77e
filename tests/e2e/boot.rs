//! Protection while no user's forwarder runs. There is no systemd in the seal, so the tests do what the units say.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::net::UnixStream;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use dotray_tests::daemons::*;
use nix::sys::signal::Signal;

use crate::prelude::*;

const ORIGINAL: &str = "nameserver 10.0.0.1\n";
const BOTH: &str = "catch_all = true\nfrom_boot = true\n";

/// The user's own forwarder, once it holds DNS.
fn log_in(profile: &str) -> Process {
    write_settings(settings(profile, &format!("{BOTH}{FIRST}")));
    let forwarder = Process::start(program("dotray").arg("run"));
    status_where("their own forwarder", |status| status["listen"] != json!([]));
    dotray("system on");
    forwarder
}

/// The boot service has no `listen` address, and only root can ask it.
#[track_caller]
fn await_boot_service(state: &str) {
    status_where("the boot service", |status| {
        status["listen"] == json!([]) && status["system"] == "on" && status["state"] == state
    });
}

#[track_caller]
fn await_private_answer() {
    wait_until("a private answer", || getaddrinfo("secret.example.test") == PRIVATE_ANSWER);
}

fn power_cut(helper: Process, service: BootService) {
    drop((helper, service));
    shell("rm -r /run/dotray /run/dotray-boot; nft flush ruleset");
    run(program("dotray-helper").args(["restore", "--keep-boot"]));
}

/// Asks for new names in every way, once each, while `work` runs. Returns those that got no private answer.
fn lost_during(work: impl FnOnce()) -> Vec<String> {
    let over = AtomicBool::new(false);
    let ask_steadily = |way: &str| {
        let names = (0..)
            .take_while(|_| !over.load(Relaxed))
            .map(|number| format!("{way} secret{number}-{}", way.len()));
        let is_lost = |how: &String| {
            shell(&format!("dig +short +tries=1 +time=15 {how}.example.test || true")).trim()
                != PRIVATE_ANSWER
        };
        names.filter(is_lost).collect::<Vec<_>>()
    };
    std::thread::scope(|scope| {
        let askers =
            ["", "+tcp", "@10.0.0.1", "@2001:db8::1 +tcp"].map(|way| scope.spawn(move || ask_steadily(way)));
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
        over.store(true, Relaxed);
        outcome.unwrap();
        askers.into_iter().flat_map(|asker| asker.join().unwrap()).collect()
    })
}

#[test]
fn logins_and_logouts_hand_over_with_no_clear_packet_and_no_lost_look_up() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, service) = (world.unbound(), helper(), BootService::start());
        // Each hand-over then has queries in flight.
        world.network.shape(Duration::from_millis(150), 0.0);
        log_in("opportunistic").stop();
        let lost = lost_during(|| {
            for profile in ["strict", "opportunistic", "strict"] {
                await_boot_service("authenticated");
                let mut own = log_in(profile);
                await_outlook("protected");
                pause(500);
                own.stop();
                assert!(
                    !own.errors().contains("alert") && !own.errors().contains("away"),
                    "{}",
                    own.errors()
                );
            }
        });
        assert_eq!(lost, [""; 0]);
        assert!(
            !world.network.saw("secret") && !service.journal().contains("alert"),
            "{}",
            service.journal()
        );
    });
}

#[test]
fn any_process_may_be_killed_at_any_step_of_a_hand_over() {
    sealed(|| {
        let world = World::create();
        let (_server, mut root, service) = (world.unbound(), helper(), BootService::start());
        log_in("opportunistic").stop();
        let over = AtomicBool::new(false);
        let browse = || {
            while !over.load(Relaxed) {
                shell(
                    "getent ahostsv4 secret$$.example.test >/dev/null 2>&1 & dig +tries=1 @10.0.0.1 secret$$.example.test >/dev/null 2>&1 &",
                );
                pause(100);
            }
        };
        let kill_each = || {
            for (victim, delay) in ["app", "service", "helper"]
                .into_iter()
                .flat_map(|victim| [0, 15, 60, 400].map(|delay| (victim, delay)))
            {
                for is_login in [true, false] {
                    await_boot_service("authenticated");
                    let mut own = if is_login {
                        Process::start(program("dotray").arg("run"))
                    } else {
                        log_in("opportunistic")
                    };
                    if !is_login {
                        own.signal(Signal::SIGTERM);
                    }
                    pause(delay);
                    match victim {
                        "app" => own.signal(Signal::SIGKILL),
                        "service" => service.crash(),
                        _ => {
                            root.signal(Signal::SIGKILL);
                            wait_for("the helper's end", || root.exit_code());
                            root = helper();
                        }
                    }
                    await_private_answer();
                    assert!(has_guard() && resolv_conf().contains("127.53"), "{victim} {delay} {is_login}");
                    own.stop();
                }
            }
        };
        std::thread::scope(|scope| {
            scope.spawn(browse);
            let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(kill_each));
            over.store(true, Relaxed);
            outcome.unwrap();
        });
        assert!(!world.network.saw("secret"));
    });
}

#[test]
fn after_a_power_cut_nothing_is_clear_before_the_system_can_be_pointed() {
    sealed(|| {
        let world = World::create();
        let (_server, root, service) = (world.unbound(), helper(), BootService::start());
        let mut own = log_in("strict");
        dotray("system on --no-catch-all");
        own.stop();
        power_cut(root, service);
        // The service must not need the user's files.
        shell(
            r#"rm -r $XDG_CONFIG_HOME/dotray /run/seal/roots.pem; mkdir -p /run/systemd/system /run/seal/init/bin
            printf '#!/bin/sh\ncat /run/seal/phase\n' | install /dev/stdin /run/seal/init/bin/systemctl
            echo starting >/run/seal/phase"#,
        );
        add_to_usr("0-init", std::path::Path::new("/run/seal/init"));
        let mut root = helper();
        await_guard();
        assert_eq!((getaddrinfo("secret0.example.test").as_str(), resolv_conf().as_str()), ("", ORIGINAL));
        let _service = BootService::start();
        await_private_answer();
        assert_eq!(shell("dig +short @127.53.9.9 secret1.example.test").trim(), PRIVATE_ANSWER);

        shell("echo running >/run/seal/phase");
        await_boot_service("authenticated");
        assert_eq!(getaddrinfo("secret2.example.test"), PRIVATE_ANSWER);
        assert_eq!(shell("dig +short @10.0.0.1 open.example.test").trim(), CLEAR_ANSWER);

        shell("echo stopping >/run/seal/phase");
        root.stop();
        assert!(has_guard() && resolv_conf() == ORIGINAL);
        assert!(getaddrinfo("secret3.example.test") != CLEAR_ANSWER && !world.network.saw("secret"));
    });
}

#[test]
fn a_fall_with_no_one_there_is_in_the_journal_first_and_is_told_once_at_the_next_login() {
    sealed(|| {
        let world = World::create();
        let (server, _helper, _service) = (world.unbound(), helper(), BootService::start());
        log_in("opportunistic").stop();
        await_boot_service("authenticated");
        let (sender, journals) = std::sync::mpsc::channel();
        world.network.tap(move |packet| {
            _ = packet.holds("fallen").then(|| sender.send(std::fs::read_to_string(BootService::JOURNAL)));
        });
        drop(server);
        wait_until("the fall", || getaddrinfo("fallen.example.test") == CLEAR_ANSWER);
        assert_has(&journals.recv().unwrap().unwrap(), &["alert not_private"]);

        let _server = world.unbound();
        dotray("reprobe");
        await_boot_service("authenticated");
        let mut own = log_in("opportunistic");
        wait_until("the news", || {
            own.errors().contains("while you were away: For a time no encrypted server")
        });
        assert_has(&dotray("status"), &["earlier:", "were not encrypted"]);
        assert!(!own.errors().contains("had not proved"));
        own.stop();
        let _own = log_in("opportunistic");
        assert_eq!(status()["cover"]["while_away"], json!(null));
    });
}

#[test]
fn a_change_to_strict_holds_after_a_crash() {
    sealed(|| {
        let world = World::create();
        let (server, _helper, _service) = (world.unbound(), helper(), BootService::start());
        let own = log_in("opportunistic");
        dotray("profile strict");
        drop((own, server));
        await_boot_service("blocked");
        assert!(getaddrinfo("secret.example.test").is_empty() && !world.network.saw("secret"));
    });
}

#[test]
fn a_service_that_cannot_start_gives_dns_back_and_the_user_is_told_at_login() {
    sealed(|| {
        let world = World::create();
        let (_server, root, service) = (world.unbound(), helper(), BootService::start());
        log_in("strict").stop();
        power_cut(root, service);
        let root = helper();
        await_guard();
        wait_until("DNS to be given back", || !has_guard() && resolv_conf() == ORIGINAL);
        assert_has(&root.errors(), &["the boot service does not serve"]);
        assert_eq!(getaddrinfo("open.example.test"), CLEAR_ANSWER);

        let own = log_in("strict");
        wait_until("the news", || own.errors().contains("boot service did not run"));
        assert_has(&dotray("status"), &["The boot service is not running", "not encrypted from boot"]);
        let _service = BootService::start();
        status_where("the service", |status| status["cover"]["standing_by"] == true);
    });
}

#[test]
fn a_service_that_keeps_failing_does_not_keep_dns_closed() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, service) = (world.unbound(), helper(), BootService::start());
        let mut own = log_in("strict");
        shell("chmod 500 /run/dotray-boot");
        own.stop();
        wait_until("DNS to be given back", || resolv_conf() == ORIGINAL);
        assert_has(&service.journal(), &["cannot write /run/dotray-boot"]);
        for _ in 0..10 {
            assert_eq!(getaddrinfo("open.example.test"), CLEAR_ANSWER);
            pause(100);
        }
    });
}

#[test]
fn a_service_that_was_only_slow_protects_once_it_is_ready() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, service) = (world.unbound(), helper(), BootService::start());
        let mut own = log_in("strict");
        drop(service);
        let _service = BootService::start();
        let waits = "ss -Hxp state established | grep -c \"pid=$(cat /run/seal/boot.pid),\" || true";
        wait_until("the service to wait for the helper", || shell(waits).trim() != "0");
        pause(300);
        shell("kill -STOP $(cat /run/seal/boot.pid)");
        own.stop();
        wait_until("DNS to be given back", || resolv_conf() == ORIGINAL);
        shell("kill -CONT $(cat /run/seal/boot.pid)");
        wait_until("protection", || getaddrinfo("later.example.test") == PRIVATE_ANSWER);
    });
}

#[test]
fn a_headless_machine_needs_no_forwarder_of_its_own() {
    sealed(|| {
        let world = World::create();
        let (_server, root) = (world.unbound(), helper());
        write_settings(settings("opportunistic", FIRST));
        assert_has(&refused(1, "system on"), &["DoTray is not running", "--from-boot"]);
        assert_has(&refused(2, "system off --from-boot"), &["system on"]);
        assert_has(&refused(1, "system on --from-boot"), &["the boot service is not installed"]);
        assert_eq!(resolv_conf(), ORIGINAL);

        let service = BootService::start();
        dotray("system on --from-boot");
        assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
        assert_eq!(status()["profile"], "opportunistic");
        dotray("profile strict");
        status_where("the new profile", |status| status["profile"] == "strict");
        scratch("other.toml", settings("strict", &format!("{BOTH}{FIRST}")));
        dotray("--config /run/seal/other.toml profile opportunistic");
        write_settings(settings("strict", &format!("{BOTH}dnssec = false\n{FIRST}{SECOND}")));
        assert_eq!(status()["profile"], "strict");
        dotray("system on");
        status_where("the edit by hand", |status| {
            status["servers"][1].is_object() && status["cover"]["catching"] == true
        });
        assert!(!world.network.saw("secret"));

        dotray("system off");
        assert!(resolv_conf() == ORIGINAL && !has_guard());
        power_cut(root, service);
        let (_helper, _service) = (helper(), BootService::start());
        pause(1000);
        assert!(resolv_conf() == ORIGINAL && !has_guard());
    });
}

#[test]
fn checking_a_server_with_no_forwarder_of_ones_own_does_not_look_it_up_around_the_boot_service() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _service) = (world.unbound(), helper(), BootService::start());
        let mut own = log_in("strict");
        dotray("system on --no-catch-all");
        own.stop();
        await_boot_service("authenticated");
        let check = as_user(1001, "dotray").args(["check", "secret.example.test"]).output().unwrap();
        assert_has(&String::from_utf8_lossy(&check.stdout), &[PRIVATE_ANSWER]);
        assert!(!world.network.saw("secret"));
    });
}

/// Sends one request as it is, and returns the reply.
fn tell_helper(request: &str) -> String {
    let (mut stream, mut reply) = (UnixStream::connect(HELPER_SOCKET).unwrap(), String::new());
    stream.write_all(request.as_bytes()).unwrap();
    BufReader::new(stream).read_line(&mut reply).unwrap();
    reply
}

#[test]
fn no_other_user_can_read_replace_or_pose_as_the_boot_service_and_root_can_end_it() {
    sealed(|| {
        let world = World::create();
        let (_server, _bus, _helper, _service) =
            (world.unbound(), system_bus(), helper(), BootService::start());
        let _polkit = polkit(&[1001]);
        let holder = |arguments: &str| run(as_user(1001, "dotray").args(arguments.split(' ')));
        let file = scratch("holder.toml", settings("strict", &format!("{BOTH}{FIRST}")));
        holder(&format!("--config {} system on", file.display()));
        await_boot_service("authenticated");

        let requests = [
            "\"await\"\n",
            "{\"stand_in\":{\"serial\":0}}\n",
            "{\"fell\":{\"clear\":true}}\n",
            "{\"catch\":{\"on\":false}}\n",
            "{\"brief\":{\"length\":2}}\n{}",
            "{\"brief\":{\"length\":0}}\n",
            "{\"brief\":{\"length\":4294967295}}\n",
            "\"leave\"\n",
            "\"off\"\n",
        ];
        as_second_user(|| {
            requests.iter().for_each(|request| assert_has(&tell_helper(request), &["refused"]));
            assert!(std::fs::read("/var/lib/dotray/boot/record").is_err());
            assert!(UnixStream::connect("/run/dotray-boot/dotray/control.sock").is_err());
        });
        assert_eq!(shell("dig +short @10.0.0.1 secret.example.test").trim(), PRIVATE_ANSWER);

        dotray("system off");
        assert!(resolv_conf() == ORIGINAL && !has_guard());
        assert_eq!(shell("ls /var/lib/dotray/boot"), "");
    });
}

#[test]
fn an_absent_holder_gives_way_to_another_user_and_to_a_rule_that_says_no() {
    sealed(|| {
        let world = World::create();
        let (_server, _bus, _helper, _service) =
            (world.unbound(), system_bus(), helper(), BootService::start());
        let _polkit = polkit(&[1000]);
        let file = scratch("holder.toml", settings("strict", &format!("{BOTH}{FIRST}")));
        let as_holder = |arguments: &[&str]| {
            let mut command = as_user(1000, "dotray");
            command.arg("--config").arg(&file).args(arguments);
            command
        };
        run(&mut as_holder(&["system", "on"]));
        await_boot_service("authenticated");

        write_settings(settings("strict", FIRST));
        let mut other = Process::start(program("dotray").arg("run"));
        status_where("the other's forwarder", |status| status["listen"] != json!([]));
        dotray("system on");
        await_outlook("protected");
        let browsing = Process::start(
            Command::new("sh").args(["-c", "while :; do getent hosts secret.example.test; done >/dev/null"]),
        );
        other.stop();
        await_boot_service("authenticated");
        drop(browsing);
        assert!(!world.network.saw("secret"));

        shell("echo 'polkit.addRule(function () { return \"no\"; });' >/etc/polkit-1/rules.d/00-test.rules");
        wait_until("the rule to count", || {
            let mut returning = Process::start(&mut as_holder(&["run"]));
            pause(500);
            returning.stop();
            resolv_conf() == ORIGINAL
        });
        assert!(!has_guard() && shell("ls /var/lib/dotray/boot").is_empty());
    });
}

#[test]
fn a_forwarder_of_the_first_release_is_served_as_before() {
    sealed(|| {
        let (_world, earlier) = (World::create(), helper());
        // Its requests, word for word, and the holder's record that its helper leaves for this one.
        assert_eq!(tell_helper("{\"take\":{\"strict\":true}}\n"), "\"granted\"\n");
        drop(earlier);
        std::fs::write(
            "/run/dotray/holder.json",
            r#"{"user":"0","strict":true,"address":1,"logged_in":false}"#,
        )
        .unwrap();
        let _helper = helper();
        wait_until("the new helper to carry on", || has_guard() && resolv_conf().contains("127.53.0.1"));
        assert_eq!(tell_helper("{\"resume\":{\"strict\":true}}\n"), "\"granted\"\n");
        assert_eq!(tell_helper("{\"profile\":{\"strict\":true}}\n"), "\"done\"\n");
        // Its own clear queries carry no mark.
        assert_eq!(shell("dig +short @10.0.0.1 open.example.test").trim(), CLEAR_ANSWER);
        assert_eq!(tell_helper("\"leave\"\n"), "\"done\"\n");
        assert!(resolv_conf() == ORIGINAL && !has_guard());
    });
}

#[test]
fn protection_from_boot_ends_with_its_users_account_and_by_roots_word_with_no_helper() {
    sealed(|| {
        let world = World::create();
        let (_server, _bus, _service) = (world.unbound(), system_bus(), BootService::start());
        let _polkit = polkit(&[1000]);
        let file = scratch("holder.toml", settings("strict", &format!("{BOTH}{FIRST}")));
        let as_holder = |switch| {
            as_user(1000, "dotray").arg("--config").arg(&file).args(["system", switch]).output().unwrap()
        };
        for is_removed in [false, true] {
            let mut root = helper();
            assert!(as_holder("on").status.success());
            root.stop();
            if is_removed {
                shell("sed -i /^user1000:/d /etc/passwd");
            } else {
                assert_has(
                    &String::from_utf8_lossy(&as_holder("off").stderr),
                    &["sudo dotray-helper restore"],
                );
                dotray("system off");
            }
            let _helper = helper();
            assert_eq!(tell_helper("\"survey\"\n"), "\"done\"\n");
            assert!(resolv_conf() == ORIGINAL && !has_guard() && shell("ls /var/lib/dotray/boot").is_empty());
        }
    });
}
