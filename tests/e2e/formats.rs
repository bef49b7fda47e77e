//! Files of every released format must open whole.

use std::fs;
use std::path::Path;

use dotray_forwarder::state_file;
use dotray_tests::daemons::*;

use crate::prelude::*;

#[test]
fn settings_and_state_of_version_1_open_whole() {
    sealed(|| {
        let (world, _helper) = (World::create(), helper());
        // The helper resumes only for a user who has once been let in.
        let earlier = start("strict", FIRST);
        dotray("system on");
        drop(earlier);
        shell(&format!(
            "cd '{}'; to=$XDG_CONFIG_HOME/dotray; cp tests/fixtures/settings-1.toml $to/settings.toml; cp config/root-anchors.ds $to/root.ds
             cp /run/seal/roots.pem $to; cp tests/fixtures/state-1.json $XDG_STATE_HOME/dotray/state.json",
            repository().display()
        ));
        let _dotray = Process::start(program("dotray").arg("run"));
        let status = status_where("protection", |status| status["system"] == "on");
        for (field, expected) in [
            ("/default_profile", json!("opportunistic")),
            ("/listen", json!(["127.0.0.1:5301", "[::1]:5301"])),
            ("/dnssec", json!(true)),
            ("/networks", json!([{ "id": "02:00:00:00:00:01", "name": "Home", "profile": "strict" }])),
            ("/servers/1/settings/transports", json!(["dtls"])),
            (
                "/servers/0/settings",
                json!({ "name": "dns.test", "addresses": ["192.0.2.3", "[2001:db8::3]:8853"], "dane": true, "raw_key": true,
                    "pins": ["FHkyLhvI0n70E47cJlRTamTrnYVcsYdjUGbr79CfAVI="], "transports": ["https", "tls", "dnsreq"], "url": "https://dns.test:8443/query" }),
            ),
        ] {
            assert_eq!(status.pointer(field), Some(&expected), "{field}");
        }
        assert_has(
            &dotray("route list"),
            &[
                "corp.example to 192.0.2.53:5353, only on tun0",
                "fritz.box to the network's DNS server, only on 02:",
            ],
        );
        wait_until("the remembered address", || {
            !world.network.sent(|packet| packet.to.to_string() == "192.0.2.2:853").is_empty()
        });
        assert_has(&dotray("signin --json"), &["9 minutes"]);
        assert_has(&dig("-p 5301 use-application-dns.net"), &[CLEAR_ANSWER]);
    });
}

const STATE: &str = "/run/seal/home/.local/state/dotray/state.json";
const UNDO: &str = "/var/lib/dotray/undo.json";

fn fixture(name: &str) -> String {
    fs::read_to_string(repository().join("tests/fixtures/d4d22d8").join(name)).unwrap()
}

fn put(name: &str, to: impl AsRef<Path>) {
    assert_inside();
    fs::create_dir_all(to.as_ref().parent().unwrap()).unwrap();
    fs::write(to, fixture(name)).unwrap();
}

/// The system as the helper leaves it when it is stopped for an upgrade, with root logged in and holding DNS.
fn put_holding() {
    for name in ["holder.json", "coverage.json", "last-address.json"] {
        put(&format!("held/{name}"), format!("/run/dotray/{name}"));
    }
    put("held/grants.json", "/var/lib/dotray/grants.json");
    put("held/undo.json", UNDO);
    put("held/resolv.conf", "/etc/resolv.conf");
    shell("mkdir -p /run/systemd/users; echo STATE=active >/run/systemd/users/0");
}

#[track_caller]
fn restore() {
    run(program("dotray-helper").arg("restore"));
    assert!(!Path::new(UNDO).exists());
}

#[test]
fn settings_of_d4d22d8_open_whole() {
    sealed(|| {
        let _world = World::create();
        put("settings.toml", settings_path());
        fs::copy("/run/seal/roots.pem", settings_path().with_file_name("roots.pem")).unwrap();
        fs::copy(repository().join("config/root-anchors.ds"), settings_path().with_file_name("root.ds"))
            .unwrap();
        let _dotray = Process::start(program("dotray").arg("run"));
        let status = status_where("the forwarder to listen", |status| status["listen"] != json!([]));
        for (field, expected) in [
            ("/default_profile", json!("opportunistic")),
            ("/listen", json!(["127.0.0.1:5301", "[::1]:5301"])),
            ("/dnssec", json!(true)),
            ("/cover/catch_all", json!(true)),
            ("/cover/from_boot", json!(true)),
            ("/servers/0/settings/name", json!("dns.test")),
            ("/servers/0/settings/addresses", json!(["192.0.2.3", "[2001:db8::3]:8853", "fe80::3%eth0"])),
            ("/servers/0/settings/pins", json!(["FHkyLhvI0n70E47cJlRTamTrnYVcsYdjUGbr79CfAVI="])),
            ("/servers/0/settings/dane", json!(true)),
            ("/servers/0/settings/raw_key", json!(true)),
            ("/servers/0/settings/transports", json!(["https", "tls", "dnsreq"])),
            ("/servers/0/settings/url", json!("https://dns.test:8443/query")),
            ("/servers/0/settings/port", json!(8530)),
            ("/servers/1/settings/name", json!("192.0.2.4")),
            ("/servers/1/settings/transports", json!(["quic", "dtls"])),
            ("/server_routes/0/suffix", json!("office.example")),
            ("/server_routes/0/title", json!("office.test")),
            ("/server_routes/0/network", json!("02:00:00:00:00:01")),
            ("/server_routes/0/fall_back", json!(true)),
            ("/networks/0/id", json!("02:00:00:00:00:01")),
            ("/networks/0/name", json!("Home")),
            ("/networks/0/profile", json!("strict")),
            ("/networks/0/servers/0/name", json!("home.test")),
            ("/networks/0/fall_back", json!(true)),
        ] {
            assert_eq!(status.pointer(field), Some(&expected), "{field}");
        }
        assert_has(
            &dotray("route list"),
            &[
                "corp.example to 192.0.2.53:5353, only on tun0",
                "fritz.box to the network's DNS server, only on 02:",
            ],
        );
        assert_has(&dotray("signin --json"), &["9 minutes"]);
    });
}

#[test]
fn the_state_of_d4d22d8_is_used_and_survives_a_rewrite() {
    sealed(|| {
        let world = World::create();
        put("state.json", STATE);
        // The network's resolver leads elsewhere, so only the remembered address finds this server.
        let _second = world.unbound_as("192.0.2.2:853", &world.authority.issue("second.test"));
        let _third = world.unbound_as(&format!("{CLEAR_ANSWER}:853"), &world.authority.issue("third.test"));
        let _dotray = start("strict", "[[server]]\nname = 'second.test'\n");
        assert_eq!(await_state("authenticated")["protect"], true);

        write_settings(settings("strict", "[[server]]\nname = 'third.test'\n"));
        let state = wait_for("the rewrite", || {
            state_file::load().ok().filter(|state| state.addresses.contains_key("third.test"))
        });
        assert_eq!(
            (state.protect, state.briefed, state.knows_of_no_tray),
            (true, Some(settings_path()), true)
        );
        assert_eq!(state.addresses["second.test"], ["192.0.2.2:853".parse().unwrap()]);
    });
}

#[test]
fn a_forwarder_learns_the_displaced_resolver_from_the_coverage_of_d4d22d8() {
    sealed(|| {
        let _world = World::create();
        put_holding();
        let _dotray = start("strict", &format!("{FIRST}[[route]]\nsuffix = 'lan'\nto = 'network'\n"));
        assert_eq!(dig("+short nas.lan").trim(), CLEAR_ANSWER);
    });
}

#[test]
fn a_helper_carries_on_with_the_holder_of_d4d22d8() {
    sealed(|| {
        let world = World::create();
        let _server = world.unbound();
        put_holding();
        put("state.json", STATE);
        let _helper = helper();
        await_guard();
        // Longer than an Opportunistic holder is waited for.
        pause(6000);
        assert_eq!(getaddrinfo("secret.example.test"), "");
        assert_has(&resolv_conf(), &["nameserver 127.53.0.3\n"]);
        assert_has(&shell("ss -Hlun"), &["127.53.0.3:53 ", ":654 "]);

        // Only the recorded grant lets a forwarder resume.
        let mut own = start("strict", &format!("catch_all = true\n{FIRST}"));
        status_where("protection", |status| {
            status["outlook"] == "protected" && status["cover"]["catching"] == true
        });
        for server in ["127.53.0.3", "10.0.0.1"] {
            assert_eq!(shell(&format!("dig +short @{server} secret.example.test")).trim(), PRIVATE_ANSWER);
        }
        assert!(!world.network.saw("secret"));

        own.stop();
        wait_until("the user's own file", || resolv_conf() == "# Mine\nsearch lan\nnameserver 10.0.0.1\n");
        let _own = start("strict", FIRST);
        wait_until("the last address", || resolv_conf().contains("nameserver 127.53.0.3\n"));
    });
}

#[test]
fn the_boot_record_of_d4d22d8_is_served_and_what_was_missed_is_told() {
    sealed(|| {
        let world = World::create();
        // Only the roots in the record vouch for it.
        let identity = Identity { chain: fixture("boot/dns.test.pem"), key: fixture("boot/dns.test.key") };
        let _server = world.unbound_as("192.0.2.1:853", &identity);
        put("boot/record", "/var/lib/dotray/boot/record");
        put("boot/missed.json", "/var/lib/dotray/boot/missed.json");
        put("boot/holder.json", "/run/dotray/holder.json");
        let (_service, _helper) = (BootService::start(), helper());
        let status = status_where("the boot service", |status| {
            status["system"] == "on"
                && status["state"] == "authenticated"
                && status["cover"]["catching"] == true
        });
        assert_eq!(status["profile"], "opportunistic");
        assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
        assert!(!world.network.saw("secret"));

        put("state.json", STATE);
        put("held/grants.json", "/var/lib/dotray/grants.json");
        let _own = start("strict", &format!("from_boot = true\n{FIRST}"));
        let status = status_where("the news", |status| status["cover"]["while_away"].is_string());
        assert_has(
            status["cover"]["while_away"].as_str().unwrap(),
            &["boot service did not run", "no encrypted server", "had not proved"],
        );
    });
}

#[test]
fn what_d4d22d8_did_to_resolv_conf_and_network_manager_is_undone() {
    sealed(|| {
        put_holding();
        // With the displaced lines gone, only the record knows them.
        shell("echo 'nameserver 127.53.0.3' >/etc/resolv.conf");
        restore();
        assert_eq!(resolv_conf(), "# Mine\nsearch lan\nnameserver 10.0.0.1\n");

        put("undo/overlay.json", UNDO);
        shell(r"printf 'nameserver 10.8.0.1\nsearch mesh.test lan\n' >/etc/resolv.conf");
        restore();
        assert_eq!(resolv_conf(), "nameserver 10.0.0.1\nsearch lan\n");

        let drop_in = Path::new("/run/NetworkManager/conf.d/zz-dotray.conf");
        put("undo/network-manager.json", UNDO);
        put("undo/network-manager.conf", drop_in);
        restore();
        assert!(!drop_in.exists());

        install("openresolv");
        put("undo/resolvconf.json", UNDO);
        // It fails whenever another package's hook does.
        shell(
            "rm /etc/resolv.conf; echo 'nameserver 10.0.0.1' | resolvconf -a eth0.dhcp || true
             echo 'nameserver 127.53.0.1' | resolvconf -a lo.dotray -m 0 -x || true",
        );
        assert_has(&resolv_conf(), &["nameserver 127.53.0.1"]);
        restore();
        assert!(resolv_conf().contains("nameserver 10.0.0.1") && !resolv_conf().contains("127.53"));
    });
}

#[test]
fn what_d4d22d8_did_to_systemd_resolved_is_undone() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        install("systemd");
        put("undo/resolved.conf", "/run/systemd/resolved.conf.d/zz-dotray.conf");
        shell("ip link add wire0 index 42 up type bridge");
        resolved("DNS=192.0.2.99");
        let (_leases, _networkd) = (world.network.far(|| dhcp("10.0.0.1")), networkd());
        wait_until("the lease", || shell("resolvectl dns eth0").contains("10.0.0.1"));
        shell(
            "resolvectl dns eth0 127.53.0.1; resolvectl dns wire0 127.53.0.1; resolvectl dnsovertls wire0 no",
        );
        wait_until("the take-over", || shell("resolvectl dns eth0").contains("127.53.0.1"));
        put("undo/resolved.json", UNDO);
        // Some kernels put links of their own before eth0.
        shell(&format!(r#"sed -i "s/\"2\":/\"$(cat /sys/class/net/eth0/ifindex)\":/" {UNDO}"#));

        restore();
        let servers = wait_for("the servers", || {
            Some(shell("resolvectl dns || true"))
                .filter(|all| all.contains("10.0.0.1") && !all.contains("127.53"))
        });
        assert_has(&servers, &["Global: 192.0.2.99", "(wire0): 192.0.2.53:8853#corp.test 2001:db8::53"]);
        assert_has(&shell("resolvectl dnsovertls wire0"), &["yes"]);
    });
}
