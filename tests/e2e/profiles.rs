use std::io::Read;
use std::os::unix::net::UnixStream;

use crate::prelude::*;

#[test]
fn strict_without_a_server_fails_at_once_and_sends_only_its_probe() {
    sealed(|| {
        let world = World::create();
        let unprovable = world
            .network
            .far(|| Scripted::start("192.0.2.9:853", modern(&world.authority.issue("x.test")), answer_all));
        let forwarder = start("strict", &format!("{FIRST}[[server]]\naddresses = ['192.0.2.9']"));
        assert_has(&dig("secret.example.test"), &["SERVFAIL", "EDE: 23"]);
        let status = status_where("the probe", |status| {
            status.to_string().contains("blocks the port or the server is down")
        });
        assert_eq!((status["state"].as_str(), alerts(&status)), (Some("blocked"), vec!["no_server"]));
        assert_has(&forwarder.errors(), &["alert no_server"]);
        assert_eq!(world.network.clear_labels(), ["probe"]);
        assert!(!world.network.saw("secret") && unprovable.seen().resumed.is_empty());

        let _server = world.unbound();
        await_state("authenticated");
        assert_eq!(resolve("secret"), PRIVATE_ANSWER);
    });
}

/// Its last step also shows that the wire's record can see a leak.
#[test]
fn opportunistic_goes_down_the_ladder_and_climbs_back() {
    sealed(|| {
        let world = World::create();
        let rogue = Authority::new("Rogue");
        let (genuine, impostor) =
            (world.unbound(), world.unbound_as("192.0.2.2:853", &rogue.issue("second.test")));
        let local = world.unbound_as("10.0.0.1:853", &rogue.issue("router.test"));
        let _dotray = start("opportunistic", &format!("{SECOND}{FIRST}"));
        let rung = |name: &str, state: &str, via: &str, raised: &[&str]| {
            let status = status_where(via, |status| {
                status["state"] == state && status["via"] == via && alerts(status) == raised
            });
            assert_eq!(
                resolve(name),
                if state == "clear" { CLEAR_ANSWER } else { PRIVATE_ANSWER },
                "{status}"
            );
            assert_eq!(world.network.saw(name), state == "clear");
        };
        rung("rung1", "authenticated", "dns.test", &["auth_failed"]);
        drop(genuine);
        rung("rung2", "encrypted", "second.test", &["downgrade", "auth_failed"]);
        drop(impostor);
        rung("rung3", "encrypted", "10.0.0.1", &["downgrade"]);
        drop(local);
        rung("rung4", "clear", "10.0.0.1", &["not_private", "downgrade"]);
        assert!(
            !world.network.sent(|packet| packet.to.port() == 853).iter().any(|packet| packet.holds("rung"))
        );

        let _genuine = world.unbound();
        await_state("authenticated");
        assert_eq!(resolve("rung4"), PRIVATE_ANSWER, "the clear answer must not come from the cache");
    });
}

#[test]
fn the_first_clear_packet_waits_until_the_warning_is_out() {
    sealed(|| {
        let world = World::create();
        // Standard error is a full socket, so the warning cannot be written until the test reads.
        let (mut screen, mut full) = UnixStream::pair().unwrap();
        full.set_nonblocking(true).unwrap();
        while std::io::Write::write(&mut full, b"\n").is_ok() {}
        full.set_nonblocking(false).unwrap();
        write_settings(settings("opportunistic", FIRST));
        let mut forwarder =
            program("dotray").arg("run").stderr(std::os::fd::OwnedFd::from(full)).spawn().unwrap();
        await_state("clear");
        let query = Pending::ask("secret");
        pause(1000);
        assert_eq!(
            world.network.clear_labels(),
            ["_dns"],
            "only the search for an encrypted resolver may come first"
        );

        let (mut shown, mut chunk) = (String::new(), [0; 4096]);
        while !shown.contains("alert not_private") {
            let length = screen.read(&mut chunk).unwrap();
            shown += &String::from_utf8_lossy(&chunk[..length]);
        }
        assert_eq!(query.outcome(), CLEAR_ANSWER);
        forwarder.kill().unwrap();
        forwarder.wait().unwrap();
    });
}

#[test]
fn an_unproven_server_counts_only_if_it_answers_and_its_ad_bit_never_does() {
    sealed(|| {
        let world = World::create();
        let rogue = Authority::new("Rogue").issue("dns.test");
        world.network.far(|| {
            Scripted::start("192.0.2.1:853", modern(&rogue), |session| {
                session.send_bytes(b"HTTP/1.1 302 Found\r\n\r\n")
            });
            Scripted::start("192.0.2.2:853", modern(&rogue), answer_all);
        });
        let _dotray = start("opportunistic", &format!("{FIRST}{SECOND}"));
        let reply = dig("+dnssec a.example.test");
        assert!(reply.contains("203.0.113.1") && !reply.contains(" ad"), "{reply}");
        assert_eq!(
            (status()["via"].as_str(), status()["servers"][0]["state"].as_str()),
            (Some("second.test"), Some("blocked"))
        );
    });
}

#[test]
fn with_no_resolver_known_the_last_resort_is_the_servers_port_53() {
    sealed(|| {
        let world = World::create();
        shell(": >/etc/resolv.conf");
        let _dotray = start("opportunistic", &FIRST.replace("192.0.2.1", "10.0.0.1"));
        assert_eq!(resolve("visible"), CLEAR_ANSWER);
        assert!(world.network.saw("visible") && alerts(&status()).contains(&"not_private"));
    });
}

#[test]
fn a_long_answer_in_the_clear_is_fetched_whole_over_tcp() {
    sealed(|| {
        let world = World::create();
        let more = "interface: 192.0.2.5@53\ndo-udp: yes";
        let _resolver = world
            .network
            .far(|| unbound("192.0.2.5:8853".parse().unwrap(), &world.authority.issue("x.test"), more));
        shell("printf 'nameserver 192.0.2.99\\nnameserver 192.0.2.5\\n' >/etc/resolv.conf");
        let _dotray = start("opportunistic", FIRST);
        assert_has(&dig("+tcp big.zone.test TXT"), &["ANSWER: 12"]);
    });
}

#[test]
fn a_resolver_without_tls_is_not_tried_again_until_a_reprobe() {
    sealed(|| {
        let world = World::create();
        let _dotray = start("opportunistic", FIRST);
        let _chatter = Chatter::start("busy");
        let tries =
            |address: &str| world.network.sent(|packet| packet.syn && packet.to.to_string() == address).len();
        wait_until("retries of the server", || tries("192.0.2.1:853") >= 3);
        assert_eq!(tries("10.0.0.1:853"), 1);
        dotray("reprobe");
        wait_until("a second try", || tries("10.0.0.1:853") == 2);
    });
}

#[test]
fn a_query_accepted_under_strict_never_finishes_under_less() {
    sealed(|| {
        let world = World::create();
        let impostor = Authority::new("Rogue").issue("second.test");
        for loosen in ["profile opportunistic", "signin", "impostor"] {
            let server = world.unbound();
            let _dotray = start("strict", &format!("{FIRST}{SECOND}"));
            await_state("authenticated");
            server.signal(nix::sys::signal::Signal::SIGSTOP);
            let query = Pending::ask("secret");
            let unproven = (loosen == "impostor").then(|| {
                world.network.far(|| Scripted::start("192.0.2.2:853", modern(&impostor), answer_all))
            });
            dotray(&loosen.replace("impostor", "profile opportunistic"));
            drop(server);
            assert_eq!(query.outcome(), "ServFail", "{loosen}");
            assert_ne!(resolve("later"), "");
            assert!(
                !world.network.saw("secret") && unproven.is_none_or(|server| server.asked() == ["later"])
            );
        }
    });
}

#[test]
fn tightening_reaches_queries_in_flight_and_the_cache() {
    sealed(|| {
        let world = World::create();
        let _dotray = start("opportunistic", FIRST);
        assert_eq!(resolve("cached"), CLEAR_ANSWER);
        world.network.swallow(|packet| packet.holds("flying"));
        let query = Pending::ask("flying");
        wait_until("the query", || world.network.saw("flying"));
        dotray("profile strict");
        pause(100);
        world.network.forget_sent();
        world.network.swallow(|_| false);
        assert_eq!((query.outcome(), resolve("cached")), ("ServFail".into(), String::new()));
        pause(1000);
        assert!(!world.network.saw("flying"));
    });
}

#[test]
fn a_dead_port_53_is_shown_as_blocked_until_it_answers() {
    sealed(|| {
        let world = World::create();
        world.network.swallow(|packet| packet.to.port() == 53);
        let _dotray = start("opportunistic", FIRST);
        await_state("blocked");
        world.network.swallow(|_| false);
        await_state("clear");
    });
}
