use super::world::*;
use crate::machine::{Event, Network, Path};
use crate::status::AlertKind::*;
use crate::status::State::*;

fn both_genuine(profile: &str) -> World {
    let mut world =
        World::new(settings(profile, SERVERS), &[(FIRST, Peer::Genuine), (SECOND, Peer::Genuine)]);
    world.pass(1000);
    world
}

#[test]
fn the_first_server_is_used_and_an_idle_machine_sets_no_timer() {
    let world = both_genuine("strict");
    assert_eq!(world.states, [Connecting, Authenticated]);
    assert_eq!(world.serving().unwrap(), FIRST);
    assert_eq!((world.links.len(), world.probes), (1, 0));
    assert!(world.is_asleep() && world.notices.is_empty());
}

#[test]
fn strict_blocks_on_a_failed_proof_and_never_dials_what_it_cannot_prove() {
    let servers =
        "server = [{ name = 'first.test', addresses = ['192.0.2.1'] }, { addresses = ['192.0.2.2'] }]";
    let mut world =
        World::new(settings("strict", servers), &[(FIRST, Peer::Impostor), (SECOND, Peer::Genuine)]);
    world.pass(5000);
    assert_eq!(world.states, [Connecting, Blocked]);
    assert_eq!(world.alerts(), [AuthFailed, NoServer]);
    assert!(world.dials.iter().all(|(_, dial)| dial.must_prove && dial.place.address.to_string() == FIRST));
    assert!(world.status().servers[1].failure.as_ref().unwrap().contains("a name or a pin"));
}

#[test]
fn opportunistic_takes_the_highest_rung_that_works() {
    use Peer::*;
    for (first, second, resolver, state, serving, alerts) in [
        (Impostor, Genuine, Genuine, Authenticated, Some(SECOND), &[AuthFailed][..]),
        (Silent, Impostor, Genuine, Encrypted, Some(SECOND), &[Downgrade, AuthFailed]),
        (Silent, Refuses, Genuine, Encrypted, Some(RESOLVER), &[Downgrade]),
        (Mute, Refuses, Mute, Clear, None, &[NotPrivate, Downgrade]),
    ] {
        let mut world = World::new(
            settings("opportunistic", SERVERS),
            &[(FIRST, first), (SECOND, second), (RESOLVER, resolver)],
        );
        world.pass(8000);
        assert_eq!(world.states, [Connecting, state]);
        assert_eq!(world.serving().as_deref(), serving);
        assert_eq!(world.alerts(), alerts);
    }
}

#[test]
fn a_fall_reaches_the_wire_only_after_the_screen() {
    let mut world = World::new(settings("opportunistic", SERVERS), &[]);
    world.screen_delay = ms(10_000);
    world.pass_asking(9000);
    assert_eq!((world.status().state, &world.route.path, world.probes), (Clear, &Path::Wait, 0));
    assert!(world.notices[0].message.contains("they are not encrypted"));
    assert!(matches!(world.pass(2000).route.path, Path::Clear(_)));
}

#[test]
fn a_silent_port_53_is_shown_as_blocked_until_it_answers() {
    let mut world = World::new(settings("opportunistic", SERVERS), &[]);
    world.clear_works = false;
    assert_eq!(world.pass(4000).status().state, Blocked);
    world.clear_works = true;
    world.pass_asking(4000);
    assert_eq!(world.status().state, Clear);
}

#[test]
fn an_idle_close_changes_no_state_and_ends_in_silence() {
    let mut world = both_genuine("strict");
    world.close_link(true, false);
    world.pass(30_000).close_link(false, false);
    assert!(world.pass(1000).is_asleep() && world.links.is_empty());
    world.pass_asking(300);
    assert_eq!(world.serving().unwrap(), FIRST);
    assert_eq!(world.states, [Connecting, Authenticated]);
}

#[test]
fn a_silent_server_gives_way_within_two_round_trips_and_returns_later() {
    let mut world = both_genuine("strict");
    world.set(FIRST, Peer::Silent);
    world.stall_link();
    assert_eq!(world.pass(200).serving().unwrap(), SECOND);
    world.pass_asking(20_000);
    assert!(world.dials_to(FIRST) < 35, "{}", world.dials_to(FIRST));
    world.set(FIRST, Peer::Genuine);
    world.pass_asking(8000);
    assert_eq!(world.serving().unwrap(), FIRST);
    assert_eq!(world.states, [Connecting, Authenticated]);
}

#[test]
fn failing_queries_bring_two_tries_a_second_and_idleness_far_fewer() {
    for peer in [Peer::Silent, Peer::Refuses] {
        let mut world = World::new(settings("strict", SERVERS), &[(FIRST, peer)]);
        world.pass(3000).dials.clear();
        world.pass_asking(10_000);
        assert!((19..=23).contains(&world.dials_to(FIRST)), "{}", world.dials_to(FIRST));
        world.pass(3_600_000).dials.clear();
        assert!(world.pass(600_000).dials_to(FIRST) <= 33);
        world.set(FIRST, Peer::Genuine);
        world.pass_asking(800);
        assert_eq!(world.status().state, Authenticated);
    }
}

#[test]
fn a_resolver_without_tls_is_left_alone_for_an_hour_or_until_asked() {
    let mut world = World::new(settings("opportunistic", SERVERS), &[]);
    assert_eq!(world.pass(3_500_000).dials_to(RESOLVER), 1);
    assert_eq!(world.pass(200_000).dials_to(RESOLVER), 2);
    world.send(Event::Reprobe);
    assert_eq!(world.pass(2000).dials_to(RESOLVER), 3);
    world.send(Event::Network(network("train")));
    assert_eq!(world.pass(2000).dials_to(RESOLVER), 4);
}

#[test]
fn one_lost_packet_on_a_satellite_link_costs_no_level() {
    let mut world = World::new(settings("opportunistic", SERVERS), &[(FIRST, Peer::Genuine)]);
    world.round_trip = ms(700);
    world.pass(3000).set(FIRST, Peer::Silent);
    world.stall_link();
    world.set(FIRST, Peer::Genuine);
    world.pass_asking(10_000);
    assert_eq!(world.states, [Connecting, Authenticated]);
}

#[test]
fn a_flapping_network_gives_one_warning_and_one_all_clear() {
    let mut world = World::new(settings("opportunistic", SERVERS), &[(FIRST, Peer::Genuine)]);
    world.pass(1000);
    for _ in 0..5 {
        world.set(FIRST, Peer::Refuses);
        world.close_link(true, true);
        world.pass_asking(3000);
        assert_eq!(world.status().state, Clear);
        world.set(FIRST, Peer::Genuine);
        world.pass_asking(3000);
        assert_eq!(world.status().state, Authenticated);
    }
    assert_eq!(world.pass(20_000).noticed(), [Some(NotPrivate), None]);
}

#[test]
fn address_families_are_raced_a_quarter_second_apart() {
    let servers =
        "server = [{ name = 'first.test', addresses = ['2001:db8::1', '2001:db8::2', '192.0.2.1'] }]";
    let mut world = World::new(
        settings("strict", servers),
        &[("[2001:db8::1]:853", Peer::Silent), (FIRST, Peer::Genuine)],
    );
    assert_eq!(world.pass(450).serving().unwrap(), FIRST);
    assert_eq!(world.dials[1].0 - world.dials[0].0, ms(250));
}

#[test]
fn sessions_do_not_outlive_a_change_of_profile_pins_or_network() {
    let mut world = both_genuine("strict");
    let pinned = SERVERS.replacen("name", &format!("pins = ['{}'], name", "ab".repeat(32)), 1);
    let mut seen = vec![world.dials[0].1.upstream];
    for event in [
        Event::Settings { settings: settings("opportunistic", SERVERS), roots_changed: false },
        Event::Settings { settings: settings("opportunistic", &pinned), roots_changed: false },
        Event::Network(network("train")),
    ] {
        world.dials.clear();
        world.send(event);
        let upstream = world.pass(1000).dials[0].1.upstream;
        assert!(!seen.contains(&upstream));
        seen.push(upstream);
    }
}

#[test]
fn a_wrong_clock_is_named_in_place_of_the_failures_it_causes() {
    let mut world = World::new(settings("strict", SERVERS), &[(FIRST, Peer::NotYetValid)]);
    assert_eq!(world.pass(2000).alerts(), [Clock]);
    assert_eq!(world.status().state, Blocked);
}

#[test]
fn a_fall_to_the_networks_own_resolver_is_announced_though_the_level_stays() {
    let mut world =
        World::new(settings("opportunistic", SERVERS), &[(FIRST, Peer::Impostor), (RESOLVER, Peer::Genuine)]);
    world.pass(3000).set(FIRST, Peer::Refuses);
    world.screen_delay = ms(5000);
    world.close_link(true, true);
    assert_eq!(world.pass(3000).route.path, Path::Wait);
    assert!(world.notices.last().unwrap().message.contains("This network's own DNS server"));
    assert_eq!(world.pass(5000).serving().unwrap(), RESOLVER);
}

#[test]
fn a_new_network_gets_its_own_warning_and_a_link_that_returns_does_not() {
    let mut world = World::new(settings("opportunistic", SERVERS), &[]);
    for arrival in [Network::default(), network("home"), network("cafe")] {
        world.pass(3000).send(Event::Network(arrival));
    }
    assert_eq!(world.pass(3000).noticed().into_iter().filter(|&kind| kind == Some(NotPrivate)).count(), 2);
}

#[test]
fn a_standby_is_checked_before_it_is_counted_on() {
    let mut world = both_genuine("strict");
    world.peers.clear();
    world.close_link(true, false);
    assert_eq!(world.pass(3000).status().state, Blocked);
}

#[test]
fn a_slow_server_behind_a_quick_proxy_is_reached() {
    let mut world = World::new(settings("strict", SERVERS), &[(FIRST, Peer::Proxied)]);
    world.round_trip = ms(800);
    assert_eq!(world.pass(10_000).status().state, Authenticated);
}

#[test]
fn on_an_ipv6_only_network_no_level_is_lost_while_the_nat64_prefix_is_found() {
    let mut world =
        World::new(settings("opportunistic", SERVERS), &[("[64:ff9b::c000:201]:853", Peer::Genuine)]);
    world.send(Event::Network(Network { ipv6_only: true, ..network("train") }));
    assert_eq!(world.pass(2000).states, [Connecting, Authenticated]);
}

#[test]
fn a_networks_own_profile_holds_only_there_and_loosening_is_announced_on_each_arrival() {
    let known = format!("{SERVERS}\nnetwork = [{{ id = 'home', name = 'Home', profile = 'opportunistic' }}]");
    let mut world = World::new(settings("strict", &known), &[(FIRST, Peer::Genuine)]);
    let mut profiles = Vec::new();
    for arrival in [network("cafe"), network("home"), Network::default(), network("home")] {
        world.pass(1000).send(Event::Network(arrival));
        profiles.push(world.status().profile.to_string());
    }
    assert_eq!(profiles, ["strict", "opportunistic", "strict", "opportunistic"]);
    assert_eq!(world.notices.iter().filter(|notice| notice.message.contains("\"Home\"")).count(), 3);
}

#[test]
fn a_network_that_is_not_yet_known_may_be_a_strict_one() {
    let known = format!("{SERVERS}\nnetwork = [{{ id = 'hotel', profile = 'strict' }}]");
    let mut world = World::new(settings("opportunistic", &known), &[]);
    world.send(Event::Network(Network { id: None, ..network("hotel") }));
    world.pass(3000).send(Event::Network(network("hotel")));
    assert_eq!(world.pass(3000).states, [Connecting, Blocked]);
}
