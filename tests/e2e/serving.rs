//! Proven is not working.

use std::sync::Arc;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use hickory_proto::op::ResponseCode;

use nix::sys::signal::Signal;

use crate::prelude::*;

/// A real unbound that proves itself, and then serves no one.
fn refusing(world: &World) -> Process {
    let more = "access-control: 10.0.0.0/24 refuse";
    world.network.far(|| unbound(([192, 0, 2, 1], 853).into(), &world.authority.issue("dns.test"), more))
}

#[test]
fn a_server_that_refuses_everything_is_left_for_the_backup_or_for_its_other_address() {
    sealed(|| {
        let world = World::create();
        let _refusing = refusing(&world);
        let others = [
            world.unbound_as("192.0.2.2:853", &world.authority.issue("second.test")),
            world.unbound_as("192.0.2.3:853", &world.authority.issue("dns.test")),
        ];
        for servers in [format!("{FIRST}{SECOND}"), FIRST.replace("\"]", "\", \"192.0.2.3\"]")] {
            // On a busy machine they would rightly win the race against a first server that is slow.
            others.iter().for_each(|server| server.signal(Signal::SIGSTOP));
            let forwarder = start("strict", &servers);
            status_where("the first", |status| status["servers"][0]["in_use"] == true);
            assert_eq!(resolve("a"), "");
            others.iter().for_each(|server| server.signal(Signal::SIGCONT));
            let answers = ["b", "c", "d", "e", "f"].map(resolve);
            assert_eq!(answers[2..], [PRIVATE_ANSWER; 3]);
            assert!(!forwarder.errors().contains("alert"));
        }
    });
}

#[test]
fn with_no_other_server_the_alert_and_check_name_the_cause_until_it_serves_again() {
    sealed(|| {
        let world = World::create();
        let server = refusing(&world);
        let _dotray = start("strict", FIRST);
        assert_eq!(["a", "b"].map(resolve), ["", ""]);
        let status = await_state("blocked");
        assert_eq!(
            (alerts(&status), &status["servers"][0]["failed_check"]),
            (vec!["no_server"], &json!("reply"))
        );
        assert_has(&status["alerts"].to_string(), &["dns.test: it refuses every look-up", "does not work"]);
        let check = program("dotray").arg("check").output().unwrap();
        assert!(!check.status.success());
        assert_has(&String::from_utf8_lossy(&check.stdout), &["FAILED", "it refuses every look-up"]);
        drop(server);
        let _server = world.unbound();
        let _chatter = Chatter::start("busy");
        await_state("authenticated");
        dotray("check");
    });
}

#[test]
fn a_server_that_answers_only_pings_is_left_and_its_query_is_answered_by_the_backup() {
    sealed(|| {
        let world = World::create();
        let first = scripted(&world, |session| {
            loop {
                session.query()?;
            }
        });
        let _second = world.unbound_as("192.0.2.2:853", &world.authority.issue("second.test"));
        let _dotray = start("strict", &format!("{FIRST}{SECOND}"));
        status_where("the first", |status| status["via"] == "dns.test");
        assert_eq!((resolve("a"), &status()["via"]), (PRIVATE_ANSWER.into(), &json!("second.test")));
        assert!(first.seen().queries.len() > first.asked().len(), "a control question confirmed it");
    });
}

#[test]
fn a_broken_or_filtered_name_moves_nothing_and_goes_to_no_second_provider() {
    sealed(|| {
        let world = World::create();
        let first = scripted(&world, |session| {
            loop {
                let query = session.query()?;
                session.send(&match label(&query).as_str() {
                    "broken" => error(&query, ResponseCode::ServFail, &[]),
                    "filtered" => error(&query, ResponseCode::Refused, &[]),
                    _ => answer(&query, 1),
                })?;
            }
        });
        let config = modern(&world.authority.issue("second.test"));
        let second = world.network.far(|| Scripted::start("192.0.2.2:853", config, answer_all));
        let forwarder = start("strict", &format!("{FIRST}{SECOND}"));
        status_where("the first", |status| status["via"] == "dns.test");
        for name in ["broken", "filtered"].repeat(5) {
            assert_eq!(resolve(name), "");
        }
        assert_eq!((resolve("fine"), &status()["via"]), ("203.0.113.1".into(), &json!("dns.test")));
        assert!(second.asked().is_empty() && !forwarder.errors().contains("alert"));
        let controls =
            first.seen().queries.into_iter().filter(|query| query.windows(4).any(|part| part == b"\x03net"));
        let names: Vec<_> = controls.map(|query| query[13..29].to_vec()).collect();
        assert!(names.len() >= 2 && names[0] != names[1], "each control question is new");
    });
}

#[test]
fn a_preferred_transport_that_only_finishes_handshakes_is_not_gone_back_to() {
    sealed(|| {
        let world = World::create();
        let more = "interface: 192.0.2.1@443\nhttps-port: 443";
        let _doh = world
            .network
            .far(|| unbound(([192, 0, 2, 1], 8853).into(), &world.authority.issue("dns.test"), more));
        let _dotray = start("strict", &format!("{FIRST}transports = ['tls', 'https']"));
        assert_eq!(resolve("a"), PRIVATE_ANSWER);
        let tls = scripted(&world, |session| {
            loop {
                let query = session.query()?;
                session.send(&error(&query, ResponseCode::ServFail, &[]))?;
            }
        });
        let _chatter = Chatter::start("busy");
        wait_until("two tries", || tls.seen().closed >= 2);
        assert_eq!((tls.asked(), &status()["servers"][0]["transport"]), (vec![], &json!("https")));
    });
}

#[test]
fn in_the_clear_a_resolver_that_refuses_everything_is_left_and_with_none_left_dns_is_blocked() {
    sealed(|| {
        let world = World::create();
        // With no servers of its own, dnsmasq refuses.
        let _refusing = world.network.far(|| {
            shell("ip address add 10.0.0.7/24 dev lan0");
            let arguments = "-d -C /dev/null -R -z -a 10.0.0.7";
            let resolver = Process::start(std::process::Command::new("dnsmasq").args(arguments.split(' ')));
            wait_for_port("10.0.0.7:53".parse().unwrap());
            resolver
        });
        shell("printf 'nameserver 10.0.0.7\\nnameserver 10.0.0.1\\n' >/etc/resolv.conf");
        let _dotray = start("opportunistic", FIRST);
        await_state("clear");
        let answers = ["a", "b", "c", "d", "e"].map(resolve);
        assert_eq!(
            (&*answers[3], &*answers[4], &status()["via"]),
            (CLEAR_ANSWER, CLEAR_ANSWER, &json!("10.0.0.1"))
        );
        shell("echo 'nameserver 10.0.0.7' >/etc/resolv.conf");
        let _chatter = Chatter::start("busy");
        assert_has(
            &await_state("blocked")["alerts"].to_string(),
            &["no_server", "10.0.0.7: it refuses every look-up"],
        );
    });
}

#[test]
fn a_stale_answer_stands_in_for_an_unreachable_zone_and_never_for_a_bogus_or_blocked_one() {
    sealed(|| {
        let world = World::create();
        let reason = Arc::new(AtomicU16::new(0));
        let given = reason.clone();
        scripted(&world, move |session| {
            loop {
                let query = session.query()?;
                let mut reply = answer(&query, 1);
                reply.answers[0].ttl = 1;
                session.send(&match given.load(Relaxed) {
                    _ if is_control(&query) => reply,
                    0 => reply,
                    9 => error(&query, ResponseCode::ServFail, &[9, 22]),
                    reason => error(&query, ResponseCode::ServFail, &[reason]),
                })?;
            }
        });
        let _dotray = start("strict", FIRST);
        let cases = [(22, true), (23, true), (6, false), (9, false), (15, false), (17, false)];
        cases.iter().for_each(|(code, _)| assert_eq!(resolve(&format!("n{code}")), "203.0.113.1"));
        pause(2100);
        for (code, is_stale) in cases {
            reason.store(code, Relaxed);
            assert_eq!(dig(&format!("n{code}.example.test")).contains("EDE: 3 "), is_stale, "{code}");
        }
        reason.store(22, Relaxed);
        assert_eq!(resolve("n6"), "", "what was called bogus does not come back");
    });
}

#[test]
fn with_dnssec_on_the_servers_reason_decides_about_a_stale_answer_too() {
    use dotray_tests::zones::{ANCHOR, Edition, Zones, genuine};
    sealed(|| {
        let world = World::create();
        let _zones =
            Zones::create(&world, &Edition { records: "brief 1 A 203.0.113.9", ..Edition::default() });
        let reason = Arc::new(AtomicU16::new(0));
        let given = reason.clone();
        scripted(&world, move |session| {
            loop {
                let query = session.query()?;
                let mut reply = genuine(&query.queries[0].name().to_ascii(), query.queries[0].query_type());
                reply.metadata.id = query.metadata.id;
                session.send(&match given.load(Relaxed) {
                    reason @ 1.. if label(&query) == "brief" => {
                        error(&query, ResponseCode::Refused, &[reason])
                    }
                    _ => reply,
                })?;
            }
        });
        let _dotray = start("strict", &format!("dnssec = true\n{ANCHOR}{FIRST}"));
        assert_has(&dig("brief.plain.zz"), &["203.0.113.9"]);
        pause(2100);
        reason.store(22, Relaxed);
        assert_has(&dig("brief.plain.zz"), &["203.0.113.9", "EDE: 3 "]);
        reason.store(15, Relaxed);
        assert_has(&dig("brief.plain.zz"), &["REFUSED", "EDE: 15", "ANSWER: 0"]);
    });
}
