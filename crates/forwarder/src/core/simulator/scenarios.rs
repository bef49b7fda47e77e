//! One case at a time.

use dotray_policy::machine::{Event, Time};
use dotray_policy::status::{AlertKind, SignInScope, State};

use super::faults::{BROKEN, Rough, STARTS};
use super::judge::LookUp;
use super::ms;
use super::servers::{Kind, Role};
use super::world::{Setup, World};

fn with_and_without_hints(setup: Setup) -> impl Iterator<Item = World> {
    [true, false].into_iter().map(move |hints| World::new(Setup { hints, ..setup }))
}

impl World {
    fn resolve(&mut self, kind: Kind) -> &LookUp {
        let number = self.ask(kind);
        self.await_replies();
        &self.judge.look_ups[number]
    }

    fn time_to(&mut self, state: State) -> Time {
        let began = self.now;
        while self.status().state != state {
            assert!(self.now < began + ms(30_000), "it never became {state}");
            self.ask(Kind::Plain);
            self.pass(ms(100));
        }
        self.now - began
    }

    fn alert(&self, kind: AlertKind) -> &str {
        &self.status().alerts.iter().find(|alert| alert.kind == kind).unwrap().message
    }

    fn handshakes_in(&mut self, seconds: u64) -> usize {
        self.handshakes.clear();
        self.browse(ms(seconds * 1000));
        self.handshakes.len()
    }
}

#[test]
fn the_longest_stalls_and_round_trips_and_a_tenth_lost_raise_no_alarm_from_any_start() {
    let four = ms(4000);
    for rough in [
        Rough::Hold(four),
        Rough::Drop(four),
        Rough::RoundTrip(four),
        Rough::Loss(0.1),
        Rough::SlowServer(four),
    ] {
        for mut world in with_and_without_hints(Setup { strict: false, ..Setup::USUAL }) {
            STARTS.into_iter().for_each(|start| world.go_through(rough, start));
            assert_eq!(world.judge.violations, [""; 0]);
        }
    }
}

#[test]
fn after_a_stall_the_old_connection_wins_and_stays() {
    for mut world in with_and_without_hints(Setup::USUAL) {
        let old: Vec<_> = world.pipes.keys().copied().collect();
        world.link.holds_until = world.now + ms(2500);
        assert!(world.resolve(Kind::Plain).wait() < ms(2600));
        world.pass(ms(1000));
        assert!(world.dials.len() > 1 && world.pipes.keys().eq(&old));
    }
}

#[test]
fn evidence_acts_at_once_and_silence_only_when_it_has_lasted() {
    let time_to_block = |probes, fault: fn(&mut World)| {
        let mut world = World::new(Setup { probes, ..Setup::USUAL });
        fault(&mut world);
        world.time_to(State::Blocked).as_millis()
    };
    assert!(time_to_block(true, |world| world.cast(0..1, Role::ShutPort)) <= 300);
    assert!(time_to_block(true, |world| world.cast(0..1, Role::Impostor)) <= 300);
    assert!(time_to_block(true, |world| world.link.portal = true) <= 1400);
    assert!(time_to_block(true, |world| world.cast(0..1, Role::Silent)) <= 2000);
    assert!((6000..6500).contains(&time_to_block(false, |world| world.cast(0..1, Role::Silent))));
    assert!((6000..6500).contains(&time_to_block(true, |world| world.link.drops_until = Time::MAX)));
}

#[test]
fn a_probe_that_comes_back_much_sooner_than_the_server_ever_did_is_no_evidence() {
    let mut world = World::new(Setup { round_trip: ms(100), ..Setup::USUAL });
    world.cast(0..1, Role::Silent);
    world.link.round_trip = ms(2);
    assert!(world.time_to(State::Blocked) >= ms(6000));
}

#[test]
fn a_dropped_query_is_sent_again_within_two_seconds_to_the_same_provider() {
    for mut world in with_and_without_hints(Setup { providers: 2, ..Setup::USUAL }) {
        let look_up = world.resolve(Kind::Dropped);
        assert!(look_up.is_private() && look_up.wait() < ms(2000) && !look_up.went_to_two_providers());
    }
}

#[test]
fn a_server_or_address_that_serves_nothing_is_left_within_four_look_ups_and_taken_back() {
    for role in BROKEN {
        for (providers, addresses) in [(2, 1), (1, 2)] {
            let mut world = World::new(Setup { providers, addresses, ..Setup::USUAL });
            world.cast(0..1, role);
            let answered = [(); 8].map(|()| world.resolve(Kind::Plain).is_private());
            assert_eq!(answered[3..], [true; 5], "{role:?}");
            world.browse(ms(20_000));
            world.await_replies();
            assert!(
                world.judge.look_ups[3..].iter().all(LookUp::is_private) && world.status().alerts.is_empty()
            );
            world.heal();
            world.browse(ms(20_000));
            assert!(world.status().servers[0].in_use);
        }
    }
}

#[test]
fn with_no_server_left_that_serves_the_alert_names_the_cause() {
    for (role, cause) in BROKEN.into_iter().zip(["REFUSED", "SERVFAIL", "unanswered", "closed", "REFUSED"]) {
        let mut world = World::new(Setup::USUAL);
        world.cast(0..1, role);
        world.time_to(State::Blocked);
        assert!(world.alert(AlertKind::NoServer).contains(cause), "{}", world.alert(AlertKind::NoServer));
        world.handshakes_in(20);
        assert_eq!(world.status().state, State::Blocked);
        world.heal();
        assert!(world.time_to(State::Authenticated) <= ms(2000));
    }
}

#[test]
fn the_networks_resolvers_are_held_to_the_same_rules() {
    for role in &BROKEN[..3] {
        let mut world = World::new(Setup { strict: false, ..Setup::USUAL });
        world.cast(0..1, Role::ShutPort);
        world.time_to(State::Clear);
        for kind in [Kind::Broken, Kind::Broken, Kind::Broken, Kind::Plain] {
            assert!(matches!(world.resolve(kind).seen[..], [(2, _)]));
        }
        world.resolvers[0] = *role;
        let answered = [(); 6].map(|()| world.resolve(Kind::Plain).ending.unwrap().1.is_some());
        assert_eq!(
            (&answered[3..], world.status().via.as_deref()),
            (&[true; 3][..], Some("10.0.0.9")),
            "{role:?}"
        );
        world.resolvers[1] = *role;
        world.time_to(State::Blocked);
        assert!(world.alert(AlertKind::NoServer).contains("The DNS server 10.0.0.9: it "));
        world.resolvers[0] = Role::Genuine;
        world.time_to(State::Clear);
        assert_eq!(world.judge.violations, [""; 0]);
    }
}

#[test]
fn handshakes_with_a_server_whose_proof_keeps_failing_slow_down_over_all_its_addresses() {
    for strict in [true, false] {
        let mut world = World::new(Setup { strict, addresses: 2, ..Setup::USUAL });
        world.cast(0..2, Role::Impostor);
        world.handshakes_in(6);
        assert!((25..=55).contains(&world.handshakes_in(55)), "{}", world.handshakes.len());
        assert!((9..=11).contains(&world.handshakes_in(100)), "{}", world.handshakes.len());
        world.report(Event::Reprobe);
        assert!(world.handshakes_in(4) >= 6);
        world.handshakes_in(100);
        world.report(Event::SignIn(SignInScope::Window));
        assert!(world.handshakes_in(10) >= 20);
    }
}

#[test]
fn tries_slow_down_in_a_long_outage_even_while_programs_ask() {
    let mut world = World::new(Setup::USUAL);
    world.cast(0..1, Role::ShutPort);
    world.browse(ms(120_000));
    world.dials.clear();
    world.browse(ms(100_000));
    assert!((19..=21).contains(&world.dials.len()), "{}", world.dials.len());
    world.heal();
    assert!(world.time_to(State::Authenticated) <= ms(5200));
}

#[test]
fn a_check_of_the_resolvers_that_was_called_off_does_not_stand_in_the_way_of_the_next() {
    let mut world = World::new(Setup { strict: false, ..Setup::USUAL });
    world.resolvers = [Role::Ignoring; 2];
    world.cast(0..1, Role::ShutPort);
    world.time_to(State::Clear);
    world.browse(ms(1500));
    world.heal();
    world.time_to(State::Authenticated);
    world.resolvers[0] = BROKEN[0];
    world.cast(0..1, Role::ShutPort);
    world.time_to(State::Clear);
    world.browse(ms(5000));
    assert_eq!(world.status().via.as_deref(), Some("10.0.0.9"));
}

#[test]
fn a_slow_name_stays_with_the_backup_when_the_first_server_returns() {
    let mut world = World::new(Setup { providers: 2, ..Setup::USUAL });
    world.cast(0..1, Role::ShutPort);
    world.browse(ms(1000));
    world.heal();
    assert!(!world.resolve(Kind::Stuck).went_to_two_providers());
    assert!(world.status().servers[0].in_use);
}
