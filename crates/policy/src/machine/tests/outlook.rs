use super::world::*;
use crate::machine::{Event, Finding, Network, Reach};
use crate::status::Outlook::*;
use crate::status::{AlertKind, SignInScope, State, SystemState};

fn with_server(profile: &str, peer: Peer) -> World {
    let mut world = World::new(settings(profile, SERVERS), &[(FIRST, peer)]);
    world.pass(3000);
    world
}

fn lose_the_server_for_a_while(world: &mut World) {
    world.set(FIRST, Peer::Refuses);
    world.close_link(true, true);
    world.pass_asking(3000);
    world.set(FIRST, Peer::Genuine);
    world.pass_asking(15_000);
}

#[test]
fn the_outlook_is_the_first_row_that_holds() {
    for (profile, peer, outlook, partial) in [
        ("strict", Peer::Genuine, Protected, PartlyProtected),
        ("strict", Peer::Refuses, Blocked, Blocked),
        ("opportunistic", Peer::Impostor, Unverified, Unverified),
        ("opportunistic", Peer::Refuses, NotPrivate, NotPrivate),
    ] {
        let mut world = with_server(profile, peer);
        assert_eq!(world.status().outlook, outlook);
        assert_eq!(world.protect(SystemState::Partial, Some("A gap.")).status().outlook, partial);
        assert!(world.status().summary.contains("around DoTray"));
        world.finding = Finding::Portal("http://login.test".parse().unwrap());
        world.send(Event::Reprobe);
        assert_eq!(world.pass(3000).status().heading().english(), "Sign in needed");
        world.send(Event::SignIn(SignInScope::Window));
        assert_eq!(world.status().heading().english(), "Signing in: DNS is not private");
        assert_eq!(world.protect(SystemState::Off, None).status().outlook, Unprotected);
        world.send(Event::Network(Network::default()));
        assert_eq!(world.status().outlook, Offline);
        world.protect(SystemState::On, None).send(Event::Network(network("home")));
        assert_eq!(world.status().outlook, Connecting);
    }
}

#[test]
fn dns_is_called_private_again_only_on_a_protected_computer() {
    let mut world = with_server("strict", Peer::Genuine);
    lose_the_server_for_a_while(&mut world);
    assert_eq!(world.titles(), ["DNS is blocked", "DNS is private again"]);
    world.protect(SystemState::Off, None).notices.clear();
    lose_the_server_for_a_while(&mut world);
    assert_eq!(
        world.titles(),
        ["DoTray has no usable server", "The server is back, but this computer is not protected"]
    );
}

#[test]
fn being_offline_is_no_news_however_long_it_lasts() {
    for (profile, milliseconds) in [("strict", 300), ("opportunistic", 300), ("strict", 600_000)] {
        let mut world = with_server(profile, Peer::Genuine);
        world.set(FIRST, Peer::Refuses);
        world.send(Event::Network(Network::default()));
        world.pass_asking(milliseconds);
        let status = world.status();
        assert_eq!((status.outlook, status.state), (Offline, State::Blocked));
        assert_eq!((world.alerts(), status.warnings()), (vec![AlertKind::NoServer], vec![]));
        world.set(FIRST, Peer::Genuine);
        world.send(Event::Network(network("home")));
        assert_eq!((world.pass(20_000).status().outlook, world.titles()), (Protected, vec![]));
    }
}

#[test]
fn clear_queries_to_a_resolver_next_door_are_not_called_offline() {
    let mut world = with_server("opportunistic", Peer::Genuine);
    world.set(FIRST, Peer::Refuses);
    world.send(Event::Network(Network { online: false, ..network("lan") }));
    assert_eq!((world.pass(3000).status().outlook, world.titles()), (NotPrivate, vec!["DNS is not private"]));
}

#[test]
fn starting_unprotected_is_said_once_whatever_the_network_does() {
    let mut world = with_server("strict", Peer::Genuine);
    world.send(Event::Network(Network::default()));
    world.protect(SystemState::Off, Some("The helper is not running."));
    for event in [Event::Network(network("home")), Event::Network(network("cafe")), Event::Woke] {
        world.pass(20_000).send(event);
    }
    assert_eq!(world.pass(20_000).titles(), ["This computer is not protected"]);
    assert_eq!(world.protect(SystemState::On, None).pass(20_000).titles()[1..], ["DNS is private again"]);
}

#[test]
fn losing_all_protection_is_told_even_after_losing_some() {
    let mut world = with_server("strict", Peer::Genuine);
    world
        .protect(SystemState::Partial, Some("A gap."))
        .protect(SystemState::Off, Some("The helper has gone."));
    assert_eq!(world.titles(), ["Some DNS is not protected", "This computer is not protected"]);
}

#[test]
fn a_system_that_was_pointed_by_hand_is_protected_and_its_loss_is_told() {
    let mut world = with_server("strict", Peer::Genuine);
    world.protect(SystemState::Off, None).see(Reach::All);
    assert_eq!((world.status().outlook, world.titles()), (Protected, vec![]));
    world.see(Reach::None);
    assert_eq!(world.titles(), ["This computer is no longer protected"]);
}

#[test]
fn the_summary_owns_up_to_an_exception() {
    let routed = format!("{SERVERS}\nroute = [{{ suffix = 'lan', to = 'network' }}]");
    let mut world = World::new(settings("strict", &routed), &[]);
    assert!(world.pass(3000).status().summary.ends_with("names under lan elsewhere, not encrypted."));
}
