//! Holding DNS beside a helper that is slow, reads that fail, and other users.

use std::io::Write;
use std::os::unix::net::UnixStream;

use dotray_tests::daemons::*;
use nix::sys::signal::Signal;
use nix::unistd::{Uid, seteuid};

use crate::prelude::*;

const ORIGINAL: &str = "nameserver 10.0.0.1\n";

fn protected(profile: &str) -> Process {
    let forwarder = start(profile, FIRST);
    dotray("system on");
    await_outlook("protected");
    forwarder
}

#[test]
fn strict_is_shown_only_once_the_helper_has_it_and_a_lost_message_is_repeated() {
    sealed(|| {
        let world = World::create();
        let (_server, root, forwarder) = (world.unbound(), helper(), protected("opportunistic"));
        root.signal(Signal::SIGSTOP);
        let mut asking = Process::start(program("dotray").args(["profile", "strict"]));
        wait_until("the edit", || std::fs::read_to_string(settings_path()).unwrap().contains("strict"));
        assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
        assert_eq!(wait_for("the command's end", || asking.exit_code()), 0);
        assert_eq!(status()["profile"], "opportunistic");
        wait_until("the note", || asking.errors().contains("shown once the helper has it"));

        drop(root);
        let root = helper();
        status_where("Strict", |status| status["profile"] == "strict");
        drop(forwarder);
        wait_until("the helper's verdict", || root.errors().contains("DNS stays closed"));
        assert!(getaddrinfo("secret2.example.test").is_empty() && !world.network.saw("secret"));
    });
}

#[test]
fn a_switch_on_that_is_reported_as_failed_does_not_take_effect_later() {
    sealed(|| {
        let world = World::create();
        let (_server, root, _forwarder) = (world.unbound(), helper(), start("strict", FIRST));
        root.signal(Signal::SIGSTOP);
        assert_has(&refused(1, "system on"), &["did not answer in time", "stays off"]);
        root.signal(Signal::SIGCONT);
        pause(2000);
        assert_eq!((resolv_conf().as_str(), &status()["protect"]), (ORIGINAL, &json!(false)));
        dotray("system on");
        await_outlook("protected");
    });
}

#[test]
fn a_firewall_that_drops_the_answers_is_named() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _forwarder) = (world.unbound(), helper(), protected("strict"));
        shell("nft 'table ip other { chain in { type filter hook input priority 0; udp sport 53 drop; }; }'");
        dotray("reprobe");
        assert_has(&await_outlook("unprotected")["alerts"].to_string(), &["answers from coming back"]);
        shell("nft delete table ip other");
        await_outlook("protected");
    });
}

#[test]
fn a_stub_that_rejects_the_made_up_address_raises_no_alarm() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        let _leases = world.network.far(|| dhcp("10.0.0.1"));
        shell(
            "mkdir -p /etc/NetworkManager/dnsmasq.d
             printf 'user=root\\ngroup=root\\nstop-dns-rebind\\nfilter-AAAA\\n' >/etc/NetworkManager/dnsmasq.d/seal.conf",
        );
        let (_manager, _server, _helper) = (network_manager("dnsmasq"), world.unbound(), helper());
        wait_until("its cache", || resolv_conf().contains("127.0.0.1"));
        let forwarder = protected("strict");
        assert!(!forwarder.errors().contains("test look-up"), "{}", forwarder.errors());
    });
}

#[test]
fn a_login_with_protection_from_boot_is_never_called_unprotected() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _service) = (world.unbound(), helper(), BootService::start());
        write_settings(settings("strict", &format!("from_boot = true\n{FIRST}")));
        dotray("system on");
        let forwarder = Process::start(program("dotray").arg("run"));
        wait_until("protection", || forwarder.errors().contains("outlook protected"));
        assert!(!forwarder.errors().contains("outlook unprotected"), "{}", forwarder.errors());
    });
}

#[test]
fn a_pause_until_the_network_changes_ends_with_no_alarm() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        resolved("");
        shell("resolvectl dns eth0 10.0.0.1");
        let (_server, _helper, forwarder) = (world.unbound(), helper(), protected("strict"));
        dotray("pause network");
        shell("ip link set eth0 down");
        status_where("the pause to end", |status| status["pause"].is_null() && status["system"] != "off");
        shell("ip link set eth0 up; ip route add default via 10.0.0.1");
        await_outlook("protected");
        assert!(!forwarder.errors().contains("not_covered"), "{}", forwarder.errors());
    });
}

/// NetworkManager hands a link's servers over several times in a row when a VPN comes or goes.
#[test]
fn servers_that_resolved_is_given_while_the_helper_points_it_are_no_fault() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        resolved("");
        shell("resolvectl dns eth0 10.0.0.1");
        let (_server, root, _forwarder) = (world.unbound(), helper(), protected("strict"));
        for gap in (0..100).step_by(3) {
            shell(&format!("resolvectl dns eth0 10.0.0.1; sleep 0.{gap:03}; resolvectl dns eth0 10.0.0.1"));
            wait_until("our address", || !shell("resolvectl dns eth0").contains("10.0.0.1"));
        }
        await_outlook("protected");
        assert!(!root.errors().contains("still sends"), "{}", root.errors());
    });
}

#[test]
fn an_account_that_cannot_be_looked_up_keeps_its_grant_and_its_choice() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        let (_server, _helper, _polkit) = (world.unbound(), helper(), polkit(&[1000]));
        let file = scratch("own.toml", settings("strict", FIRST));
        let start = || Process::start(as_user(1000, "dotray").arg("--config").arg(&file).arg("run"));
        let mut forwarder = start();
        wait_until("the forwarder", || forwarder.errors().contains("listening"));
        run(as_user(1000, "dotray").args(["system", "on"]));
        forwarder.stop();

        shell("cp /etc/passwd /run/seal/passwd; sed -i /^user1000:/d /etc/passwd");
        let forwarder = start();
        wait_until("the warning", || forwarder.errors().contains("alert not_covered"));
        shell("cp /run/seal/passwd /etc/passwd");
        wait_until("protection", || getaddrinfo("a.example.test") == PRIVATE_ANSWER);
    });
}

#[test]
fn a_user_id_that_is_given_to_someone_else_cannot_change_the_boot_settings() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        let (_server, _helper, _service, _polkit) =
            (world.unbound(), helper(), BootService::start(), polkit(&[1000]));
        let file = scratch("own.toml", settings("strict", &format!("from_boot = true\n{FIRST}")));
        shell(&format!(
            "install -D -o 1000 {} /run/seal/home1000/.config/dotray/settings.toml; chown -R 1000 /run/seal/home1000",
            file.display()
        ));
        run(as_user(1000, "dotray").args(["system", "on"]));
        let record = || std::fs::read("/var/lib/dotray/boot/record").unwrap();
        let before = record();
        shell("sed -i s/^user1000:/stranger:/ /etc/passwd");
        let output = as_user(1000, "dotray").args(["profile", "opportunistic"]).output().unwrap();
        assert_has(&String::from_utf8_lossy(&output.stderr), &["the boot service does not have it"]);
        assert_eq!(record(), before);
    });
}

#[test]
fn the_boot_service_ends_a_pause_that_the_forwarder_is_not_let_end() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        let (_server, _helper, _service, authority) =
            (world.unbound(), helper(), BootService::start(), polkit(&[1000]));
        let file = scratch("own.toml", settings("strict", &format!("from_boot = true\n{FIRST}")));
        let forwarder = Process::start(as_user(1000, "dotray").arg("--config").arg(&file).arg("run"));
        wait_until("the forwarder", || forwarder.errors().contains("listening"));
        run(as_user(1000, "dotray").args(["system", "on"]));
        drop(authority);
        run(as_user(1000, "dotray").args(["pause", "1s"]));
        wait_until("protection", || getaddrinfo("a.example.test") == PRIVATE_ANSWER);
    });
}

#[test]
fn a_moment_without_file_descriptors_changes_nothing_that_is_known() {
    sealed(|| {
        let world = World::create();
        let (_server, root, forwarder) = (world.unbound(), helper(), protected("opportunistic"));
        let limit = |count| {
            [&root, &forwarder]
                .map(|process| shell(&format!("prlimit --nofile={count}: -p {}", process.id())))
        };
        limit(8);
        shell("ip route add 198.18.0.0/24 via 10.0.0.1; touch /etc/resolv.conf");
        write_settings(settings("strict", FIRST));
        pause(1500);
        limit(1024);
        status_where("the edit", |status| status["outlook"] == "protected" && status["profile"] == "strict");
        assert!(!forwarder.errors().contains("outlook offline"), "{}", forwarder.errors());
        assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
    });
}

#[test]
fn the_back_off_ends_while_routes_keep_changing() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _forwarder) = (world.unbound(), helper(), protected("strict"));
        wait_until("the back-off", || {
            shell("echo 'nameserver 10.0.0.1' >/etc/resolv.conf");
            pause(150);
            status()["alerts"].to_string().contains("keeps rewriting")
        });
        let flap = "while :; do ip route add 198.18.0.0/24 via 10.0.0.1; sleep 0.2; ip route del 198.18.0.0/24; sleep 0.2; done";
        let _flapping = Process::start(std::process::Command::new("sh").args(["-c", flap]));
        pause(55_000);
        await_outlook("protected");
    });
}

#[test]
fn a_crowd_of_one_persons_ids_keeps_no_one_from_the_helper() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        let (_server, _helper, _polkit) = (world.unbound(), helper(), polkit(&[1000]));
        let file = scratch("own.toml", settings("strict", FIRST));
        let forwarder = Process::start(as_user(1000, "dotray").arg("--config").arg(&file).arg("run"));
        wait_until("the forwarder", || forwarder.errors().contains("listening"));
        shell("echo user1001:20000:1000 >/etc/subuid");
        let call = |id: u32| {
            seteuid(Uid::from_raw(id)).unwrap();
            let mut stream = UnixStream::connect(HELPER_SOCKET).unwrap();
            seteuid(Uid::from_raw(0)).unwrap();
            _ = stream.write_all([&b"\"pause\"\n"[..], b"{\"attend\":{\"version\":2}}\n"][id as usize % 2]);
            stream
        };
        // Some are listed as subordinate ids, and some belong to no one.
        let _idle: Vec<_> = (20_000..20_100).chain(30_000..30_300).map(call).collect();
        for (switch, answer) in [("on", PRIVATE_ANSWER), ("off", CLEAR_ANSWER)] {
            run(as_user(1000, "dotray").args(["system", switch]));
            assert_eq!(getaddrinfo("a.example.test"), answer);
        }
    });
}

#[test]
fn the_forwarders_own_query_is_not_taken_for_a_caught_one_that_had_its_port() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper) = (world.unbound(), helper());
        let _forwarder =
            start("strict", &format!("{FIRST}[[route]]\nsuffix = 'lan.example.test'\nto = 'network'\n"));
        dotray("system on --catch-all");
        await_outlook("protected");
        // With so few ports, each is one that the other side has lately used.
        shell("echo 40000 40029 >/proc/sys/net/ipv4/ip_local_port_range");
        let ask_router_from_every_port = || {
            for port in 40_000..40_030 {
                let socket = std::net::UdpSocket::bind(("0.0.0.0", port)).unwrap();
                socket.set_read_timeout(Some(PATIENCE)).unwrap();
                socket.send_to(&question("secret").to_vec().unwrap(), "10.0.0.1:53").unwrap();
                socket.recv(&mut [0; 512]).unwrap();
            }
        };
        ask_router_from_every_port();
        for number in 0..20 {
            assert_eq!(resolve(&format!("host{number}.lan")), CLEAR_ANSWER);
        }
        ask_router_from_every_port();
        assert!(!world.network.saw("secret"));
    });
}
