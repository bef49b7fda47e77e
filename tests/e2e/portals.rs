use std::io::Write;
use std::sync::{Arc, Mutex};

use dotray_tests::portal::{self, Kind, LOGIN_URL, Portal};
use serde_json::Value;

use crate::prelude::*;

#[track_caller]
fn await_portal(state: &str) -> Value {
    status_where(&format!("portal {state}"), |status| status["portal"] == state)
}

#[test]
fn every_kind_of_portal_is_found_and_strict_lets_only_the_probe_out() {
    sealed(|| {
        let world = World::create();
        let (_server, portal) = (world.unbound(), Portal::build(&world.network));
        for kind in [Kind::HijacksNames, Kind::Drops, Kind::Resets, Kind::Impersonates] {
            portal.raise(kind);
            let (_dotray, _chatter) = (start("strict", FIRST), Chatter::start("secret"));
            let status = await_portal("detected");
            assert_eq!(
                (&status["state"], &status["portal_url"]),
                (&json!("blocked"), &json!(LOGIN_URL)),
                "{kind:?}"
            );
            assert_eq!(
                (alerts(&status), &status["alerts"][0]["actions"][0]),
                (vec!["portal"], &json!("sign_in"))
            );
            assert_has(&dig("secret.example.test"), &["SERVFAIL", "needs a login"]);
            portal.open();
            assert_eq!(await_state("authenticated")["portal"], "none");
        }
        assert_eq!(world.network.clear_labels(), ["probe"]);
        assert!(
            portal.visits.lock().unwrap().iter().all(|line| line == "GET /generate_204"),
            "a redirect was followed"
        );
    });
}

#[test]
fn while_a_server_authenticates_only_a_reprobe_looks_for_a_portal() {
    sealed(|| {
        let world = World::create();
        let (_server, portal) = (world.unbound(), Portal::build(&world.network));
        portal.raise(Kind::PassesTls);
        let _dotray = start("strict", FIRST);
        assert_eq!(resolve("a"), PRIVATE_ANSWER);
        pause(2000);
        assert!(world.network.sent(|packet| packet.to.port() != 853).is_empty());
        dotray("reprobe");
        assert_eq!(await_portal("detected")["state"], "authenticated");
        pause(3000);
        assert_eq!(portal.visits.lock().unwrap().len(), 1);

        dotray("signin");
        portal.open();
        status_where("the probe to pass", |status| status["portal_url"].is_null());
        assert_eq!(status()["state"], "clear", "begun while authenticated, it ends only on the user's word");
        dotray("signin --cancel");
        assert_eq!(await_state("authenticated")["portal"], "none");
    });
}

#[test]
fn a_login_that_expires_is_noticed() {
    sealed(|| {
        let world = World::create();
        let (_server, portal) = (world.unbound(), Portal::build(&world.network));
        let (_dotray, _chatter) = (start("strict", FIRST), Chatter::start("secret"));
        await_state("authenticated");
        portal.raise(Kind::Drops);
        assert_eq!(alerts(&await_portal("detected")), ["portal"]);
        assert!(!world.network.saw("secret"));
    });
}

#[test]
fn a_system_sign_in_warns_gives_ttl_0_and_ends_by_itself() {
    sealed(|| {
        let world = World::create();
        let (_server, portal) = (world.unbound(), Portal::build(&world.network));
        portal.raise(Kind::HijacksNames);
        // Stands in for systemd-resolved's bus interface.
        shell(
            "mkdir -p /run/systemd/resolve /run/seal/bin; printf '#!/bin/sh\\necho \"$@\" >>/run/seal/flushed' >/run/seal/bin/busctl; chmod +x /run/seal/bin/busctl",
        );
        write_settings(settings("strict", FIRST));
        let forwarder = Process::start(program("dotray").arg("run").env("PATH", "/run/seal/bin"));
        await_portal("detected");
        assert_has(&dotray("signin"), &["DNS is not private"]);
        assert_eq!(
            dig("+noall +answer shop.example.test").split_whitespace().collect::<Vec<_>>()[1..],
            ["0", "IN", "A", "10.0.0.1"]
        );
        let status = status();
        assert_eq!(
            (&status["state"], &status["portal"], alerts(&status)[0]),
            (&json!("clear"), &json!("signin"), "not_private")
        );
        assert_has(&dotray("status"), &["sign-in:  system, "]);

        scratch("flushed", "");
        portal.open();
        assert!(alerts(&await_state("authenticated")).is_empty());
        assert_eq!(resolve("shop"), PRIVATE_ANSWER);
        wait_until("the good news", || {
            forwarder.errors().contains("The server is back, but this computer is not protected")
        });
        wait_until("the system's cache to be flushed", || {
            shell("cat /run/seal/flushed").contains("FlushCaches")
        });
    });
}

#[test]
fn a_sign_in_ends_on_cancel_on_any_change_of_network_and_on_restart() {
    sealed(|| {
        let world = World::create();
        let portal = Portal::build(&world.network);
        portal.raise(Kind::Resets);
        let mut forwarder = start("strict", FIRST);
        for ending in [
            "cancel",
            "restart",
            "echo 'nameserver 10.0.0.9' >>/etc/resolv.conf",
            "ip route replace default via 10.0.0.3",
            "ip link set eth0 down",
        ] {
            dotray("signin");
            assert_eq!(resolve("open"), CLEAR_ANSWER);
            match ending {
                "cancel" => _ = dotray("signin --cancel"),
                "restart" => {
                    drop(forwarder);
                    forwarder = start("strict", FIRST);
                }
                change => _ = shell(change),
            }
            status_where(ending, |status| status["signin"].is_null());
            assert!(resolve("secret").is_empty() && !world.network.saw("secret"));
        }
    });
}

#[test]
fn opportunistic_behind_a_portal_raises_the_same_alert_and_keeps_no_answer() {
    sealed(|| {
        let world = World::create();
        let (_server, portal) = (world.unbound(), Portal::build(&world.network));
        for (kind, lie, first) in
            [(Kind::HijacksNames, "10.0.0.1", "not_private"), (Kind::Impersonates, "203.0.113.1", "portal")]
        {
            portal.raise(kind);
            let _dotray = start("opportunistic", FIRST);
            let answer = || {
                Pending::ask("shop").reply().answers.pop().map(|record| (record.ttl, record.data.to_string()))
            };
            assert_eq!(wait_for("an answer", answer), (0, lie.into()));
            let status = await_portal("detected");
            assert!(
                alerts(&status)[0] == first
                    && alerts(&status).contains(&"portal")
                    && !alerts(&status).contains(&"auth_failed")
            );
            portal.open();
            await_state("authenticated");
            assert_eq!(resolve("shop"), PRIVATE_ANSWER);
        }
    });
}

#[test]
fn hostile_replies_to_the_probe_give_a_clear_state() {
    sealed(|| {
        let world = World::create();
        let script = Arc::new(Mutex::new(("", "")));
        let shared = script.clone();
        world.network.far(|| {
            portal::serve("0.0.0.0:81", move |_, stream| {
                let (start, endless) = *shared.lock().unwrap();
                _ = stream.write_all(start.as_bytes());
                while !endless.is_empty()
                    && stream
                        .write_all(endless.repeat(if endless == "." { 1 } else { 999 }).as_bytes())
                        .is_ok()
                {
                    pause(if endless == "." { 100 } else { 0 });
                }
            });
        });
        let own = "http://probe.test:81/check";
        for (start, endless, url) in [
            ("HTTP/1.1 511 Network Authentication Required\r\n\r\n", "", Some(own)),
            ("HTTP/1.1 200 OK\r\n\r\n", "page", Some(own)),
            (
                "HTTP/1.1 302 Found\r\nlocation: /in?<b>\r\nLocation: http://late.test/\r\n\r\n",
                "",
                Some("http://probe.test:81/in?%3Cb%3E"),
            ),
            ("HTTP/1.1 302 Found\r\nLocation: javascript:alert(1)\r\n\r\n", "", Some(own)),
            ("HTTP/1.1 302 Found\r\nLocation: file:///etc/passwd\r\n\r\n", "", Some(own)),
            (
                "HTTP/1.1 302 Found\r\nLocation: https://bank.test@evil.test/\r\n\r\n",
                "",
                Some("https://evil.test/"),
            ),
            ("HTTP/1.1 302 Found\r\nLocation: http://", "long", Some(own)),
            ("\u{1b}[2J\0", "", Some(own)),
            ("HTTP/1.1 302 Found\r\nSlow: ", ".", None),
        ] {
            *script.lock().unwrap() = (start, endless);
            write_settings(settings("strict", FIRST).replace("http://probe.test/generate_204", own));
            let _dotray = Process::start(program("dotray").arg("run"));
            world.network.forget_sent();
            match url {
                Some(url) => assert_eq!(await_portal("detected")["portal_url"], url),
                None => {
                    wait_until("a second probe", || {
                        world.network.sent(|packet| packet.holds("GET /check")).len() >= 2
                    });
                    assert_eq!(alerts(&status()), ["no_server"]);
                }
            }
        }
    });
}

#[test]
fn with_no_probe_urls_nothing_is_probed() {
    sealed(|| {
        let world = World::create();
        write_settings(format!("portal.probe_urls = []\n{FIRST}"));
        let _dotray = Process::start(program("dotray").arg("run"));
        await_state("blocked");
        dotray("reprobe");
        pause(1500);
        assert!(world.network.sent(|packet| packet.to.port() != 853).is_empty());
    });
}

fn serve_api(world: &World, port: u16, identity: &Identity, body: Arc<Mutex<Value>>) {
    let config = modern(identity);
    world.network.far(|| {
        Scripted::start(&format!("0.0.0.0:{port}"), config, move |session| {
            let request = portal::read_request(&mut session.stream)?;
            assert!(
                request.line == "GET /session" && request.rest.contains("accept: application/captive+json")
            );
            portal::reply(&mut session.stream, "200 OK", "", &body.lock().unwrap().to_string());
            session.stream.flush().ok()
        })
    });
}

/// Sends a real router advertisement with option 37.
fn advertise(world: &World, url: &str) {
    let mut option = [&[37, (url.len() + 2).div_ceil(8) as u8], url.as_bytes()].concat();
    option.resize(usize::from(option[1]) * 8, 0);
    let packet = [&[134, 0, 0, 0, 64, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], &option[..]].concat();
    world.network.far(|| {
        use socket2::{Domain, Protocol, Socket, Type};
        shell("ip address replace fe80::1/64 dev lan0 nodad");
        let link = shell("ip -o link show lan0 | cut -d: -f1").trim().parse().unwrap();
        let on_link = |ip: &str| std::net::SocketAddrV6::new(ip.parse().unwrap(), 0, 0, link).into();
        let socket = Socket::new(Domain::IPV6, Type::RAW, Some(Protocol::ICMPV6)).unwrap();
        socket.set_multicast_hops_v6(255).unwrap();
        socket.bind(&on_link("fe80::1")).unwrap();
        socket.send_to(&packet, &on_link("ff02::1")).unwrap();
    });
}

#[test]
fn an_announced_api_gives_the_login_page_and_the_time_left_but_only_over_verified_https() {
    sealed(|| {
        let world = World::create();
        let (_server, portal) = (world.unbound(), Portal::build(&world.network));
        portal.raise(Kind::Resets);
        let body =
            Arc::new(Mutex::new(json!({ "captive": true, "user-portal-url": "https://pay.portal.test/" })));
        serve_api(&world, 443, &world.authority.issue("api.portal.test"), body.clone());
        serve_api(&world, 444, &Authority::new("Rogue").issue("api.portal.test"), body.clone());
        let lease = |url: &str| {
            shell(&format!(
                "mkdir -p /var/lib/dhcp; echo 'lease {{\n fixed-address 10.0.0.2;\n option default-url \"{url}\";\n}}' >/var/lib/dhcp/dhclient.leases"
            ))
        };
        for (announced, page) in [
            ("https://api.portal.test/session", "https://pay.portal.test/"),
            ("https://api.portal.test:444/session", LOGIN_URL),
            ("http://api.portal.test/session", LOGIN_URL),
        ] {
            lease(announced);
            let _dotray = start("strict", FIRST);
            assert_eq!(await_portal("detected")["portal_url"], page, "{announced}");
        }
        assert!(!world.network.saw("GET /session"));

        shell("rm -r /var/lib/dhcp");
        let _dotray = start("strict", FIRST);
        assert_eq!(await_portal("detected")["portal_url"], LOGIN_URL);
        advertise(&world, "https://api.portal.test/session");
        status_where("the API's page", |status| status["portal_url"] == "https://pay.portal.test/");
        dotray("signin");
        *body.lock().unwrap() = json!({ "captive": false, "seconds-remaining": 3630 });
        portal.open();
        status_where("the time left", |status| {
            status["login_expires_at"].is_u64() && status["state"] == "authenticated"
        });
        assert_has(&dotray("status"), &["login:    60 min"]);
        assert_eq!(world.network.clear_labels(), ["api", "probe"]);
    });
}
