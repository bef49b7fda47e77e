use super::world::*;
use crate::machine::{Destination, Event, Network, Vpn};
use crate::settings::Suffix;
use crate::status::{AlertKind, State, SystemState};

fn world_with(rest: &str) -> World {
    let mut world = World::new(settings("strict", &format!("{SERVERS}\n{rest}")), &[(FIRST, Peer::Genuine)]);
    world.pass(1000);
    world
}

/// Where an A query goes, in a word.
fn way(world: &World, name: &str) -> String {
    match world.route.names.destination(&name.parse::<Suffix>().unwrap().wire(), 1) {
        Destination::Detour(Some(permit)) => permit.resolvers()[0].ip().to_string(),
        other => format!("{other:?}"),
    }
}

fn with_vpn(domains: &[&str]) -> Event {
    let vpn = Vpn {
        link: "tun0".into(),
        resolvers: vec!["10.8.0.1:53".parse().unwrap()],
        domains: domains.iter().map(|&domain| domain.into()).collect(),
    };
    Event::Network(Network { vpns: vec![vpn], tunnels: vec!["tun0".into()], ..network("home") })
}

#[test]
fn routes_match_whole_labels_and_the_longest_wins() {
    let world = world_with(
        "route = [{ suffix = 'Corp.Example.', to = 'network' }, { suffix = 'lab.corp.example', to = ['10.1.1.1'] }]",
    );
    let ways =
        ["corp.example", "a.corp.example", "a.lab.corp.example", "notcorp.example", "corp.example.org"]
            .map(|name| way(&world, name));
    assert_eq!(ways, ["10.0.0.1", "10.0.0.1", "10.1.1.1", "Server", "Server"]);
    assert_eq!((world.status().state, world.alerts()), (State::Authenticated, vec![]));
}

#[test]
fn local_names_stay_on_the_machine_unless_routed_by_name() {
    let local = "printer a.local a.onion a.invalid nas.home.arpa 1.0.168.192.in-addr.arpa 9.16.172.in-addr.arpa \
                 1.10.in-addr.arpa 0.0.d.f.ip6.arpa 0.8.e.f.ip6.arpa use-application-dns.net";
    for rest in ["", "route = [{ suffix = '.', to = 'network' }]"] {
        let world = world_with(rest);
        local.split_whitespace().for_each(|name| assert_eq!(way(&world, name), "Nowhere", "{name}"));
        assert_eq!(way(&world, "app.localhost"), "Loopback");
    }
    let world = world_with("firefox_canary = false\nroute = [{ suffix = 'home.arpa', to = 'network' }]");
    assert_eq!(way(&world, "nas.home.arpa"), "10.0.0.1");
    for name in [
        "use-application-dns.net",
        "local.example",
        "1.32.172.in-addr.arpa",
        "0.c.e.f.ip6.arpa",
        "ipv4only.arpa",
    ] {
        assert_eq!(way(&world, name), "Server", "{name}");
    }
    assert_eq!(world.route.names.destination(b"\x03com\0", 43), Destination::Server);
}

#[test]
fn a_vpns_split_dns_is_followed_once_shown_and_only_while_its_link_is_up() {
    let mut world = world_with("");
    world.send(with_vpn(&["corp.example", "~.", "com", "co.uk", "onion"]));
    assert_eq!(way(&world, "a.corp.example"), "Detour(None)");
    assert!(world.pass(100).notices[0].message.contains("corp.example"));
    assert_eq!(
        ["a.corp.example", "a.com", "a.org", "a.onion"].map(|name| way(&world, name)),
        ["10.8.0.1", "Server", "Server", "Nowhere"]
    );
    let offered: Vec<_> = world.status().offers.iter().map(|offer| offer.route.suffix.clone()).collect();
    assert_eq!(offered, [".", "com", "co.uk", "onion"]);
    world.send(Event::Network(network("home")));
    assert_eq!((way(&world, "a.corp.example").as_str(), world.status().exceptions.len()), ("Server", 0));
}

#[test]
fn a_vpn_with_a_resolver_and_no_domain_is_offered_unless_it_leads_back() {
    let mut world = world_with("");
    world.send(with_vpn(&[]));
    assert_eq!(
        (world.status().offers[0].route.suffix.as_str(), way(&world, "a.org")),
        (".", "Server".into())
    );
    assert!(world.notices[0].message.contains("tun0 asks for all names"));
    world.send(with_vpn(&["corp.example"]));
    assert_eq!(world.status().offers, []);

    let mut world = world_with("route = [{ suffix = '.', to = 'network', link = 'tun0' }]");
    world.send(Event::ForwardingLoops(vec!["10.8.0.1:53".parse().unwrap()]));
    world.send(with_vpn(&["~.", "corp.example"]));
    world.pass(100);
    assert_eq!(["a.org", "a.corp.example"].map(|name| way(&world, name)), ["Server", "10.8.0.1"]);
    assert_eq!(world.status().offers, []);
}

#[test]
fn a_broad_route_that_the_user_allowed_makes_the_system_partial() {
    let mut world = world_with("route = [{ suffix = '.', to = 'network', link = 'tun0' }]");
    world.hold(crate::machine::Holding { state: SystemState::On, ..Default::default() });
    assert_eq!((way(&world, "a.org").as_str(), world.status().system), ("Server", SystemState::On));
    world.send(with_vpn(&["~."]));
    assert_eq!(way(world.pass(100), "a.org"), "10.8.0.1");
    assert_eq!((world.status().system, world.alerts()), (SystemState::Partial, vec![AlertKind::NotCovered]));
    assert!(!world.status().summary.contains("are encrypted"), "{}", world.status().summary);
}

#[test]
fn a_search_domain_is_offered_after_a_miss_and_its_route_holds_on_that_network_only() {
    let home = Network { search: vec!["fritz.box".into(), "com".into()], ..network("home") };
    let mut world = world_with("");
    world.send(Event::Network(home.clone()));
    assert_eq!(
        (way(&world, "nas.fritz.box").as_str(), world.route.names.search_domain(b"\x01a\x03com\0")),
        ("Server", None)
    );
    world.send(Event::Missed(world.route.names.search_domain(b"\x03nas\x05fritz\x03box\0").unwrap().clone()));
    assert_eq!(world.status().offers[0].route.network.as_deref(), Some("home"));

    let mut world = world_with("route = [{ suffix = 'fritz.box', to = 'network', network = 'home' }]");
    assert_eq!(way(&world, "nas.fritz.box"), "10.0.0.1");
    world.send(Event::Network(network("cafe")));
    assert_eq!(way(world.pass(1000), "nas.fritz.box"), "Server");
}
