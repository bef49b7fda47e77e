//! `dotray.exe` against real servers.

use std::net::UdpSocket;

use dotray_tests::portal::{Kind, LOGIN_URL, Portal};
use dotray_tests::{fronts, proxies};

use crate::prelude::*;

#[test]
fn strict_trusts_the_systems_roots_and_sends_nothing_to_an_impostor() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (world, mut server) = (&windows.world, windows.world.unbound());
        let _dotray = start("strict", FIRST);
        assert!(alerts(&await_field("state", "authenticated")).is_empty());
        assert_eq!(resolve("secret"), PRIVATE_ANSWER);
        assert_eq!(dig("+short +tcp secret2.example.test").trim(), PRIVATE_ANSWER);
        assert_has(&dotray("query secret3.example.test"), &[PRIVATE_ANSWER, "server verified"]);
        assert_has(&dotray("check"), &["dns.test"]);
        assert!(world.network.clear_labels().is_empty());

        for impostor in [Authority::new("Impostor").issue("dns.test"), world.authority.issue("other.test")] {
            drop(server);
            server = world.unbound_as("192.0.2.1:853", &impostor);
            dotray("flush");
            assert_has(&dig("secret.example.test"), &["SERVFAIL"]);
            await_field("state", "blocked");
            refused("check");
        }
        drop(server);
        let _genuine = world.unbound();
        dotray("reprobe");
        await_field("state", "authenticated");
        assert!(!world.network.saw("secret"));
    });
}

#[test]
fn opportunistic_says_each_step_down_and_climbs_back() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let world = &windows.world;
        let impostor = world.unbound_as("192.0.2.1:853", &Authority::new("Impostor").issue("dns.test"));
        let forwarder = start("opportunistic", FIRST);
        assert_eq!(resolve("secret"), PRIVATE_ANSWER);
        await_field("state", "encrypted");
        assert!(!world.network.saw("secret"));

        drop(impostor);
        assert_eq!(resolve("open"), CLEAR_ANSWER);
        assert!(alerts(&await_field("state", "clear")).contains(&"not_private"));
        assert!(world.network.saw("open") && forwarder.errors().contains("alert not_private"));

        let _genuine = world.unbound();
        dotray("reprobe");
        await_field("state", "authenticated");
        assert_eq!(resolve("open"), PRIVATE_ANSWER, "what came in the clear is forgotten");
    });
}

#[test]
fn a_portal_is_found_and_signed_in_to() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let network = &windows.world.network;
        let (_server, portal) = (windows.world.unbound(), Portal::build(network));
        portal.raise(Kind::HijacksNames);
        let (_dotray, chatter) = (start("strict", FIRST), Chatter::start("secret"));
        let status = await_field("portal", "detected");
        assert_eq!((&status["state"], &status["portal_url"]), (&json!("blocked"), &json!(LOGIN_URL)));
        drop(chatter);
        assert_eq!(network.clear_labels(), ["probe"]);

        assert_has(&dotray("signin"), &["DNS is not private"]);
        assert_eq!(resolve("shop"), "10.0.0.1");
        portal.open();
        assert_eq!(await_field("state", "authenticated")["portal"], "none");
        assert_eq!(resolve("shop"), PRIVATE_ANSWER);
    });
}

#[test]
fn a_change_of_network_ends_a_sign_in_and_the_server_is_reached_from_the_new_address() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (network, _server) = (&windows.world.network, windows.world.unbound());
        let _dotray = start("strict", FIRST);
        await_field("state", "authenticated");
        dotray("signin");
        assert_eq!(resolve("open"), CLEAR_ANSWER);

        network.far(|| shell("ip address add 10.0.5.1/24 dev lan0"));
        shell("ip address flush dev eth0 scope global; ip -6 route flush default");
        await_field("outlook", "offline");
        shell("ip address add 10.0.5.2/24 dev eth0; ip route add default via 10.0.5.1");
        assert_eq!(await_field("state", "authenticated")["portal"], "none");
        network.forget_sent();
        assert_eq!(resolve("secret"), PRIVATE_ANSWER);
        let sent = network.sent(|packet| packet.to.port() == 853);
        assert!(sent.iter().any(|packet| packet.from.ip().to_string() == "10.0.5.2"));
        assert!(!network.saw("secret"));
    });
}

#[test]
fn a_client_that_has_gone_or_sends_too_much_stops_no_one() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _dotray) = (windows.world.unbound(), start("strict", FIRST));
        for round in 0..10 {
            drop((Pending::ask(&format!("gone{round}")), Pending::send(&[0; 60_000])));
            assert_eq!(resolve(&format!("next{round}")), PRIVATE_ANSWER);
        }
        assert_has(&refused("run"), &["in use by dotray.exe"]);
        scratch("second.toml", "listen = ['127.0.0.1:5301']");
        assert_has(&refused(r"run --config Z:\run\seal\second.toml"), &["running already"]);
        dotray("status");
    });
}

#[test]
fn a_printer_is_found_by_multicast_and_no_public_name_goes_there() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (network, _server) = (&windows.world.network, windows.world.unbound());
        let printer = network.far(|| {
            let socket = UdpSocket::bind("0.0.0.0:5353").unwrap();
            socket.join_multicast_v4(&[224, 0, 0, 251].into(), &[10, 0, 0, 1].into()).unwrap();
            socket
        });
        std::thread::spawn(move || {
            const NAME: &[u8] = b"\x07printer\x05local\0\0\x01\0\x01";
            let mut query = [0; 512];
            while let Ok((_, asker)) = printer.recv_from(&mut query) {
                let answer = b"\xc0\x0c\0\x01\0\x01\0\0\0\x0a\0\x04\x0a\0\0\x09";
                if query[12..].starts_with(NAME) {
                    let reply = [&query[..2], b"\x84\0\0\x01\0\x01\0\0\0\0", NAME, answer].concat();
                    printer.send_to(&reply, asker).unwrap();
                }
            }
        });
        let _dotray = start("strict", FIRST);
        await_field("state", "authenticated");
        assert_eq!(dig("+short printer.local").trim(), "10.0.0.9");
        assert_eq!(dig("+short secret.example.test.local").trim(), "");
        assert!(!network.saw("secret") && network.clear_labels().is_empty());
    });
}

#[test]
fn https_quic_and_a_proxy_carry_look_ups() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (world, identity) = (&windows.world, windows.world.authority.issue("dns.test"));
        let _peers = world.network.far(|| {
            [
                fronts::backend(),
                fronts::dnsdist(&identity),
                fronts::aioquic("192.0.2.1", &identity),
                proxies::proxy("socks5"),
            ]
        });
        let proxy = format!("proxy = '{}'\n", proxies::address("socks5"));
        for (transport, proxy) in [("https", ""), ("quic", ""), ("https", &proxy)] {
            world.network.forget_sent();
            let _dotray = start("strict", &format!("{proxy}{FIRST}transports = ['{transport}']\n"));
            assert_eq!(await_field("state", "authenticated")["servers"][0]["transport"], transport);
            assert_eq!(resolve("secret"), PRIVATE_ANSWER);
            let direct = world.network.sent(|packet| packet.to.ip().to_string() == "192.0.2.1");
            assert!(direct.is_empty() != proxy.is_empty() && !world.network.saw("secret"));
        }
    });
}

#[test]
fn a_site_is_blocked_explained_and_given_back_by_undo() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _dotray) = (windows.world.unbound(), start("strict", FIRST));
        dotray("block secret.example.test");
        assert_has(&dig("secret.example.test"), &["NXDOMAIN"]);
        let why = finish(program("dotray").args(["why", "https://secret.example.test/", "--json"]));
        assert_has(&text(&why), &["blocked_here"]);
        dotray("undo");
        assert_eq!(resolve("secret"), PRIVATE_ANSWER);
    });
}

#[test]
fn a_browser_policy_in_the_registry_beats_the_browsers_own_setting() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _dotray) = (windows.world.unbound(), start("strict", FIRST));
        let data = "/run/wine/root/prefix/drive_c/users/root/AppData/Local/Microsoft/Edge/User Data";
        std::fs::create_dir_all(data).unwrap();
        std::fs::write(format!("{data}/Local State"), "{}").unwrap();
        let warns = || {
            let report = finish(program("dotray").args(["privacy", "--json"])).stdout;
            let ways = serde_json::from_slice::<serde_json::Value>(&report).unwrap()["ways_around"].take();
            let is_chromes = |way: &&serde_json::Value| way["message_by_id"]["id"] == "leak-chrome";
            ways.as_array().unwrap().iter().find(is_chromes).unwrap()["found"] == true
        };
        assert!(!warns());
        let key = r"HKLM\SOFTWARE\Policies\Microsoft\Edge";
        succeed(wine("reg").args(["add", key, "/f", "/v", "DnsOverHttpsMode", "/d", "secure"]));
        assert!(warns());
    });
}
