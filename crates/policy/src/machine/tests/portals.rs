use super::world::*;
use crate::machine::{ClearReason, Destination, Event, Finding, Network, Path};
use crate::status::AlertKind::*;
use crate::status::{PortalState, SignInScope, State};

fn behind_portal(profile: &str, peer: Peer) -> World {
    let mut world =
        World::new(settings(profile, SERVERS), &[(FIRST, peer), (SECOND, peer), (RESOLVER, peer)]);
    world.finding = Finding::Portal("http://login.test/".parse().unwrap());
    world.pass(3000);
    world
}

#[test]
fn a_portal_is_found_in_three_seconds_and_hides_what_it_causes() {
    for peer in [Peer::Silent, Peer::Refuses, Peer::Impostor] {
        let world = behind_portal("strict", peer);
        assert_eq!((world.status().state, world.status().portal), (State::Blocked, PortalState::Detected));
        assert_eq!(world.alerts(), [Portal]);
        assert_eq!(world.noticed(), [Some(Portal)]);
    }
}

#[test]
fn opportunistic_behind_a_portal_warns_twice_and_distrusts_the_answers() {
    let world = behind_portal("opportunistic", Peer::Silent);
    assert_eq!(world.noticed(), [Some(NotPrivate), Some(Portal)]);
    assert!(world.route.suspect);
}

#[test]
fn an_open_network_with_a_shut_port_is_called_that() {
    let mut world = World::new(settings("strict", SERVERS), &[]);
    assert_eq!(world.pass(3000).status().portal, PortalState::None);
    assert!(world.notices[0].message.contains("blocks the port or the server is down"));
}

#[test]
fn the_window_leaves_programs_blocked_and_its_permit_ends_only_once_the_probe_passes() {
    let mut world = behind_portal("strict", Peer::Silent);
    world.send(Event::SignIn(SignInScope::Window));
    assert!(!world.login_open);
    assert!(world.pass(100).login_open && matches!(world.route.path, Path::Blocked(_)));
    world.set(FIRST, Peer::Genuine);
    assert!(world.pass(2000).login_open && world.status().state == State::Authenticated);
    world.finding = Finding::Open;
    assert!(!world.pass(2000).login_open && world.login_kept);
    assert_eq!((world.status().portal, world.alerts()), (PortalState::None, vec![]));
    assert_eq!(world.noticed(), [Some(Portal), Some(NotPrivate), None]);
}

#[test]
fn only_the_users_word_closes_the_login_window() {
    for (ending, kept) in [
        (Event::CancelSignIn, false),
        (Event::SignIn(SignInScope::System), false),
        (Event::Network(network("train")), true),
        (Event::Tick, true),
    ] {
        let mut world = behind_portal("strict", Peer::Silent);
        world.send(Event::SignIn(SignInScope::Window));
        world.pass(100).send(ending);
        assert_eq!((world.pass(300_000).login_open, world.login_kept), (false, kept));
    }
}

#[test]
fn a_system_sign_in_ends_within_two_seconds_of_the_portal_opening() {
    for (peer, state) in [(Peer::Genuine, State::Authenticated), (Peer::Refuses, State::Blocked)] {
        let mut world = behind_portal("strict", Peer::Silent);
        world.send(Event::SignIn(SignInScope::System));
        assert!(matches!(world.pass(20_000).route.path, Path::Clear(_)));
        for address in [FIRST, SECOND] {
            world.set(address, peer);
        }
        world.finding = Finding::Open;
        assert_eq!((world.pass(2000).status().state, world.status().portal), (state, PortalState::None));
    }
}

#[test]
fn a_sign_in_ends_on_cancel_on_a_new_network_and_when_its_time_is_up() {
    let endings: [fn(&mut World); 3] = [
        |world| world.send(Event::CancelSignIn),
        |world| world.send(Event::Network(network("train"))),
        |world| assert!(world.pass(1001).status().signin.is_none()),
    ];
    for end in endings {
        let mut world = behind_portal("strict", Peer::Silent);
        world.send(Event::SignIn(SignInScope::System));
        assert_eq!(world.pass(299_000).status().state, State::Clear);
        end(&mut world);
        assert!(!matches!(world.route.path, Path::Clear(_)) && !world.alerts().contains(&NotPrivate));
    }
}

#[test]
fn a_portal_that_passes_tls_is_probed_only_on_request_and_its_sign_in_stays() {
    let mut world = behind_portal("strict", Peer::Genuine);
    assert_eq!(world.probes, 0);
    world.send(Event::Reprobe);
    assert_eq!((world.pass(60_000).probes, world.alerts()), (1, vec![Portal]));
    world.send(Event::SignIn(SignInScope::System));
    world.finding = Finding::Open;
    assert_eq!(world.pass(60_000).status().state, State::Clear);
}

#[test]
fn a_fall_after_a_sign_in_gets_a_warning_of_its_own() {
    let mut world = behind_portal("opportunistic", Peer::Impostor);
    world.send(Event::SignIn(SignInScope::Window));
    world.pass(1000).send(Event::CancelSignIn);
    world.notices.clear();
    world.peers.clear();
    world.close_link(true, true);
    world.pass_asking(3000);
    assert_eq!((world.status().state, world.noticed()), (State::Clear, vec![Some(NotPrivate)]));
}

#[test]
fn a_warning_of_clear_text_gives_way_to_the_milder_one_and_is_given_again_at_the_next_fall() {
    let mut world = World::new(settings("opportunistic", SERVERS), &[]);
    world.pass_asking(3000);
    assert_eq!(world.noticed(), [Some(NotPrivate)]);
    world.set(FIRST, Peer::Impostor);
    world.pass_asking(30_000);
    assert_eq!(
        (world.status().state, world.noticed()),
        (State::Encrypted, vec![Some(NotPrivate), Some(Downgrade)])
    );
    world.peers.clear();
    world.close_link(true, true);
    world.pass_asking(3000);
    assert_eq!((world.status().state, world.noticed().pop()), (State::Clear, Some(Some(NotPrivate))));
}

#[test]
fn the_login_windows_warning_does_not_cover_a_fall_of_other_programs() {
    let mut world = behind_portal("opportunistic", Peer::Genuine);
    world.send(Event::SignIn(SignInScope::Window));
    for address in [FIRST, SECOND] {
        world.set(address, Peer::Impostor);
    }
    world.pass(1000).close_link(true, true);
    world.pass_asking(3000);
    assert_eq!((world.status().state, world.noticed().pop()), (State::Encrypted, Some(Some(Downgrade))));
}

#[test]
fn a_portal_that_passes_tls_is_seen_to_go_while_programs_ask() {
    let mut world = behind_portal("strict", Peer::Genuine);
    world.send(Event::Reprobe);
    assert_eq!(world.pass(1000).status().portal, PortalState::Detected);
    world.finding = Finding::Open;
    world.pass_asking(60_000);
    assert_eq!((world.status().portal, world.probes), (PortalState::None, 2));
}

const APPLES: [&[u8]; 2] = [b"\x07captive\x05apple\x03com\0", b"\x06netcts\x09cdn-apple\x03com\0"];

fn join_as_mac(world: &mut World, online: bool) {
    world.send(Event::Network(Network { awaits_captive_check: true, online, ..network("hotel") }));
}

fn reason_of(world: &World, name: &[u8]) -> Option<ClearReason> {
    match world.route.names.destination(name, 1) {
        Destination::Detour(permit) => permit.map(|permit| permit.reason()),
        _ => None,
    }
}

#[test]
fn a_macs_captive_check_goes_with_the_probe_before_there_is_a_route_and_only_until_a_server_authenticates() {
    let mut world = behind_portal("strict", Peer::Silent);
    assert_eq!(APPLES.map(|name| reason_of(&world, name)), [None; 2], "this is no Mac");
    join_as_mac(&mut world, false);
    assert_eq!(APPLES.map(|name| reason_of(&world, name)), [Some(ClearReason::PortalProbe); 2]);
    for other in [&b"\x05apple\x03com\0"[..], b"\x06secret\x07captive\x05apple\x03com\0"] {
        assert_eq!(world.route.names.destination(other, 1), Destination::Server);
    }
    let before = world.route.names.clone();
    world.set(FIRST, Peer::Genuine);
    world.finding = Finding::Open;
    join_as_mac(&mut world, true);
    world.send(Event::Reprobe);
    assert_eq!(world.pass(5000).status().state, State::Authenticated);
    assert_eq!(world.route.names.destination(APPLES[0], 1), Destination::Server);
    assert!(world.route.names.keeps_answers_of(&before));
}

#[test]
fn with_the_probe_off_a_macs_captive_check_sends_nothing_and_still_ends() {
    let mut world = World::new(settings("strict", &format!("portal.probe_urls = []\n{SERVERS}")), &[]);
    assert!(!world.pass(100).route.names.must_have_address(APPLES[0], 1));
    join_as_mac(&mut world, false);
    assert_eq!(world.route.names.destination(APPLES[0], 1), Destination::Server);
    assert!(world.route.names.must_have_address(APPLES[0], 1));
}

#[test]
fn a_macs_captive_check_waits_for_the_warning_of_a_sign_in() {
    let mut world = behind_portal("strict", Peer::Silent);
    join_as_mac(&mut world, true);
    world.pass(3000).send(Event::SignIn(SignInScope::System));
    assert_eq!(world.route.names.destination(APPLES[0], 1), Destination::Detour(None));
    assert!(reason_of(world.pass(100), APPLES[0]).is_some());
}

#[test]
fn the_local_network_permission_is_named_only_where_it_could_be_the_cause() {
    for (may_be_barred, finding, is_named) in
        [(true, Finding::NoReply, true), (true, Finding::Open, false), (false, Finding::NoReply, false)]
    {
        let mut world = World::new(settings("strict", SERVERS), &[]);
        world.finding = finding;
        world.send(Event::Network(Network { may_be_barred, ..network("hotel") }));
        assert_eq!(world.pass(20_000).status().alerts[0].message.contains("Local Network"), is_named);
    }
}
