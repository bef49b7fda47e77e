//! Slow is not dead.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use crate::prelude::*;

#[track_caller]
fn assert_calm(world: &World, forwarder: &Process) {
    let screen = forwarder.errors();
    assert!(
        !["alert", "blocked:", "clear:", "encrypted:"].iter().any(|word| screen.contains(word)),
        "{screen}"
    );
    assert!(!world.network.saw("secret"));
}

#[test]
fn a_handover_fails_nothing_and_lowers_nothing_though_the_router_replies_throughout() {
    sealed(|| {
        let world = World::create();
        world.network.shape(Duration::from_millis(30), 0.0);
        let _server = world.unbound();
        for (profile, probe) in [("strict", "probe.test"), ("opportunistic", "10.0.0.1")] {
            write_settings(settings(profile, FIRST).replace("probe.test", probe));
            let forwarder = Process::start(program("dotray").arg("run"));
            await_state("authenticated");
            assert_eq!(resolve("secret"), PRIVATE_ANSWER);
            world.network.hold(Duration::from_secs(4));
            assert_eq!(resolve("secret-in-a-tunnel"), PRIVATE_ANSWER);
            assert_calm(&world, &forwarder);
        }
        assert!(world.network.saw("Host: 10.0.0.1"), "the router was asked");
    });
}

#[test]
fn arriving_in_a_stall_or_on_a_very_slow_link_raises_no_alarm() {
    sealed(|| {
        let world = World::create();
        let _server = world.unbound();
        for (stall, round_trip) in [(4, 0), (0, 4)] {
            world.network.hold(Duration::from_secs(stall));
            world.network.shape(Duration::from_secs(round_trip), 0.0);
            let forwarder = start("opportunistic", FIRST);
            assert_eq!(Pending::ask("secret").outcome(), PRIVATE_ANSWER);
            assert_calm(&world, &forwarder);
        }
    });
}

#[test]
fn the_old_connection_wins_the_race_if_it_answers_first() {
    sealed(|| {
        let world = World::create();
        let server = scripted(&world, answer_all);
        let forwarder = start("strict", FIRST);
        assert_eq!(resolve("secret"), "203.0.113.1");
        world.network.swallow(|packet| packet.syn);
        world.network.hold(Duration::from_millis(2500));
        assert_eq!(["secret1", "secret2"].map(resolve), ["203.0.113.1"; 2]);
        assert!(
            world.network.sent(|packet| packet.syn && packet.to.port() == 853).len() > 1,
            "there was a race"
        );
        assert_eq!((server.seen().resumed.len(), server.seen().closed), (1, 0));
        assert_calm(&world, &forwarder);
    });
}

#[test]
fn a_tenth_of_all_packets_lost_fails_no_look_up() {
    sealed(|| {
        let world = World::create();
        let _server = world.unbound();
        world.network.shape(Duration::from_millis(60), 0.1);
        let forwarder = start("opportunistic", FIRST);
        let ask = |number| {
            pause(if number % 10 == 0 { 600 } else { 20 });
            Pending::ask(&format!("secret{number}"))
        };
        let queries: Vec<_> = (0..100).map(ask).collect();
        assert!(queries.into_iter().all(|query| query.outcome() == PRIVATE_ANSWER));
        assert_calm(&world, &forwarder);
    });
}

#[test]
fn a_query_that_the_server_dropped_is_sent_again_under_another_id() {
    sealed(|| {
        let world = World::create();
        let has_dropped = AtomicBool::new(false);
        let server = scripted(&world, move |session| {
            if !has_dropped.swap(true, Relaxed) {
                session.query()?;
            }
            answer_all(session)
        });
        let forwarder = start("strict", FIRST);
        assert_eq!(resolve("secret"), "203.0.113.1");
        assert_eq!(server.asked(), ["secret"; 2]);
        assert_calm(&world, &forwarder);
        let queries = server.seen().queries;
        assert_ne!(queries[0][..2], queries[queries.len() - 1][..2]);
    });
}
