//! Servers that must be looked up first, and servers with several transports.

use super::world::*;
use crate::machine::{ClearReason, Event};
use crate::status::State::*;
use crate::status::Transport;

const BY_NAME: &str = "server = [{ name = 'first.test' }]";
const TWO_WAYS: &str =
    "server = [{ name = 'first.test', addresses = ['192.0.2.1'], transports = ['tls', 'https'] }]";
const FIRST_HTTPS: &str = "192.0.2.1:443";

#[test]
fn a_name_is_looked_up_in_the_clear_only_while_no_server_authenticates() {
    let mut alone = World::new(settings("strict", BY_NAME), &[(FIRST, Peer::Genuine)]);
    assert_eq!(alone.pass(2000).states, [Connecting, Authenticated]);
    alone.pass(300_000).pass_asking(1000);
    assert_eq!(alone.look_ups, [Some(ClearReason::Discovery), None]);

    let with_other =
        "server = [{ name = 'first.test' }, { name = 'second.test', addresses = ['192.0.2.2'] }]";
    let mut world =
        World::new(settings("strict", with_other), &[(FIRST, Peer::Genuine), (SECOND, Peer::Genuine)]);
    assert_eq!((world.pass(2000).serving().unwrap().as_str(), &world.look_ups[..]), (FIRST, &[None][..]));
}

#[test]
fn a_server_that_has_moved_is_looked_up_again_before_any_level_is_lost() {
    let mut world =
        World::new(settings("opportunistic", BY_NAME), &[(FIRST, Peer::Genuine), (SECOND, Peer::Genuine)]);
    world.pass(2000).set(FIRST, Peer::Refuses);
    world.published = Some(SECOND);
    world.close_link(true, true);
    world.pass_asking(3000);
    assert_eq!(
        (world.serving().unwrap().as_str(), &world.states[..]),
        (SECOND, &[Connecting, Authenticated][..])
    );
}

#[test]
fn look_ups_that_fail_slow_down_and_their_cause_is_shown() {
    let mut world = World::new(settings("strict", BY_NAME), &[(FIRST, Peer::Genuine)]);
    world.published = None;
    world.pass_asking(120_000);
    assert!(world.look_ups.len() < 10, "{}", world.look_ups.len());
    assert_eq!(
        (world.status().state, world.status().servers[0].failure.as_deref()),
        (Blocked, Some("bogus"))
    );
    world.published = Some(FIRST);
    world.send(Event::Reprobe);
    assert_eq!(world.pass(2000).status().state, Authenticated);
}

#[test]
fn a_shut_or_intercepted_port_853_costs_under_a_second_and_no_alert() {
    for (profile, peer) in ["strict", "opportunistic"]
        .into_iter()
        .flat_map(|profile| [Peer::Silent, Peer::Refuses, Peer::Impostor].map(|peer| (profile, peer)))
    {
        let mut world =
            World::new(settings(profile, TWO_WAYS), &[(FIRST, peer), (FIRST_HTTPS, Peer::Genuine)]);
        assert_eq!(world.pass(800).serving().unwrap(), FIRST_HTTPS, "{profile} {peer:?}");
        world.pass_asking(20_000);
        assert_eq!((&world.states[..], world.notices.len()), (&[Connecting, Authenticated][..], 0));
        assert!(world.status().servers[0].transports[0].failure.is_some());

        world.set(FIRST, Peer::Genuine);
        world.pass_asking(10_000);
        assert_eq!(world.status().servers[0].transport, Transport::Tls);
    }
}

#[test]
fn in_a_race_too_the_preferred_transport_must_answer_before_it_is_gone_back_to() {
    let mut world =
        World::new(settings("strict", TWO_WAYS), &[(FIRST, Peer::Silent), (FIRST_HTTPS, Peer::Genuine)]);
    world.pass(5000).set(FIRST_HTTPS, Peer::Silent);
    world.dials.clear();
    world.stall_link();
    let asked: Vec<_> =
        world.pass(400).dials.iter().map(|(_, dial)| (dial.place.transport, dial.must_recurse)).collect();
    assert_eq!(asked, [(Transport::Https, false), (Transport::Tls, true)]);
}

#[test]
fn the_transport_that_worked_on_a_network_is_tried_first_on_return() {
    let mut world =
        World::new(settings("strict", TWO_WAYS), &[(FIRST, Peer::Silent), (FIRST_HTTPS, Peer::Genuine)]);
    let mut first_tries = Vec::new();
    for name in ["cafe", "home"] {
        world.pass(5000).dials.clear();
        world.send(Event::Network(network(name)));
        first_tries.push(world.dials[0].1.place.transport);
    }
    assert_eq!(first_tries, [Transport::Tls, Transport::Https]);
}

#[test]
fn a_resolver_that_lies_about_the_name_does_not_take_a_proven_address_away() {
    let mut world =
        World::new(settings("strict", BY_NAME), &[(FIRST, Peer::Genuine), (SECOND, Peer::Impostor)]);
    world.pass(2000).set(FIRST, Peer::Refuses);
    world.published = Some(SECOND);
    world.close_link(true, true);
    world.pass_asking(5000);
    world.set(FIRST, Peer::Genuine);
    world.pass_asking(2000);
    assert_eq!(world.serving().unwrap(), FIRST);
}

#[test]
fn a_known_address_is_tried_while_a_look_up_hangs() {
    for peer in [Peer::Silent, Peer::Refuses] {
        let mut world = World::new(settings("strict", BY_NAME), &[(FIRST, Peer::Genuine)]);
        world.pass(2000).set(FIRST, peer);
        world.clear_works = false;
        world.close_link(true, true);
        world.pass_asking(4000);
        assert!(world.dials_to(FIRST) < 18, "{}", world.dials_to(FIRST));
        world.set(FIRST, Peer::Genuine);
        world.pass_asking(800);
        assert_eq!(world.serving().unwrap(), FIRST);
    }
}

#[test]
fn look_ups_that_get_no_reply_do_not_slow_down() {
    for outage in (60_000..90_000).step_by(5000) {
        let mut world = World::new(settings("strict", BY_NAME), &[(FIRST, Peer::Genuine)]);
        world.clear_works = false;
        world.pass_asking(outage);
        world.clear_works = true;
        // Here the look-up under way runs out its five seconds; a real one repeats its question.
        world.pass_asking(7500);
        assert_eq!(world.status().state, Authenticated, "{outage}");
    }
}
