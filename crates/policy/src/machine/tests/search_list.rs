use super::world::*;
use crate::machine::{Destination, Event, Network, RecentNames, SearchList, Vpn};
use crate::settings::Suffix;

/// A computer with a route for `lan`, a VPN for `corp.example`, and both in its search list.
struct Computer {
    world: World,
    recent: RecentNames,
    ndots: usize,
}

const SEARCH: [&str; 2] = ["lan", "corp.example"];

impl Computer {
    fn new(ndots: usize, more_routes: &str) -> Self {
        let routes = format!("{SERVERS}\nroute = [{{ suffix = 'lan', to = 'network' }}, {more_routes}]");
        let mut world = World::new(settings("strict", &routes), &[(FIRST, Peer::Genuine)]);
        let vpn = Vpn {
            link: "tun0".into(),
            resolvers: vec!["10.8.0.1:53".parse().unwrap()],
            domains: vec!["~corp.example".into()],
        };
        world.send(Event::Network(Network {
            vpns: vec![vpn],
            tunnels: vec!["tun0".into()],
            ..network("home")
        }));
        world.send(Event::Search(SearchList { domains: SEARCH.map(Into::into).into(), ndots }));
        world.pass(1000);
        Self { world, recent: RecentNames::default(), ndots }
    }

    fn routes(&mut self, name: &str) -> bool {
        let name = name.parse::<Suffix>().unwrap().wire();
        let admitted = self.world.route.names.admit(&name, 1, &mut self.recent, self.world.now);
        matches!(admitted, Destination::Detour(_))
    }

    /// Asks as the C library does when nothing is found, and returns the names that took a route.
    fn look_up(&mut self, name: &str) -> Vec<String> {
        let mut names: Vec<_> = SEARCH.iter().map(|suffix| format!("{name}.{suffix}")).collect();
        names.insert(if name.matches('.').count() < self.ndots { names.len() } else { 0 }, name.into());
        // Once for each address family.
        names.retain(|name| [self.routes(name), self.routes(name)].contains(&true));
        names
    }
}

const PUBLIC: [&str; 7] = [
    "clinic.example.org",
    "example.org",
    "www.example.de",
    "example.co.uk",
    "a.example.test",
    "x.onion",
    "tv.local",
];

#[test]
fn a_name_that_failed_takes_no_route_with_a_suffix_whatever_its_shape() {
    for name in PUBLIC.into_iter().chain(["example.de", "web.dev", "clinic.example.orgg"]) {
        assert_eq!(Computer::new(1, "").look_up(name), [""; 0], "{name}");
    }
}

#[test]
fn a_name_that_is_tried_with_the_suffix_first_takes_no_route() {
    for name in PUBLIC.into_iter().chain(["example.de", "web.dev"]) {
        assert_eq!(Computer::new(5, "").look_up(name), [""; 0], "{name}");
    }
    for name in PUBLIC {
        let mut with_its_own_ndots = Computer { ndots: 5, ..Computer::new(1, "") };
        assert_eq!(with_its_own_ndots.look_up(name), [""; 0], "{name}");
    }
    assert_eq!(Computer::new(2, "").look_up("example.de"), [""; 0]);
}

#[test]
fn local_names_keep_their_route_and_reach_no_other_at_every_ndots() {
    for ndots in 1..=6 {
        assert_eq!(Computer::new(ndots, "").look_up("nas"), ["nas.lan", "nas.corp.example"]);
        for name in ["router.lan", "wiki.dev.corp.example", "a.b.lab.corp.example", "_ipp._tcp.lan"] {
            assert_eq!(Computer::new(ndots, "").look_up(name), [name], "ndots {ndots}");
        }
    }
    for name in ["db.eu.corp.example", "dc1.ad.corp.example", "printer.office.lan"] {
        assert!(Computer::new(1, "").routes(name), "{name}");
    }
}

#[test]
fn a_route_of_its_own_lets_a_subdomain_through_that_looks_like_a_top_level_domain() {
    assert!(!Computer::new(1, "").routes("switch.net.lan"));
    let mut computer = Computer::new(1, "{ suffix = 'net.lan', to = 'network' }");
    assert!(computer.routes("switch.net.lan"));
    assert_eq!(computer.look_up("example.net"), [""; 0]);
}

#[test]
fn a_failed_name_is_remembered_across_a_slow_suffix_and_then_forgotten() {
    let mut computer = Computer::new(1, "");
    computer
        .world
        .send(Event::Search(SearchList { domains: vec!["slow.test".into(), "lan".into()], ndots: 1 }));
    for name in ["typo.orgg", "typo.orgg.slow.test", "typo.orgg.lan"] {
        assert!(!computer.routes(name), "{name}");
        computer.world.pass(8000);
    }
    assert!(computer.routes("typo.orgg.lan"));
}

#[test]
fn a_suffix_that_only_the_program_knows_is_caught_after_a_failure() {
    let mut computer = Computer::new(1, "{ suffix = 'fritz.box', to = 'network' }");
    assert!(!computer.routes("example.org") && !computer.routes("example.org.fritz.box"));
}

#[test]
fn a_flood_of_names_does_not_make_it_forget() {
    let mut computer = Computer::new(1, "");
    (0..30_000).for_each(|number| _ = computer.routes(&format!("n{number}.example.org")));
    assert_eq!(computer.look_up("typo.orgg"), [""; 0]);
    assert!(computer.routes("nas.lan"));
    computer.world.pass(13_000);
    assert!(computer.routes("a.lab.lan"));
}

#[test]
fn one_label_keeps_its_route_under_search_domains_that_nest() {
    let mut computer = Computer::new(1, "");
    computer.world.send(Event::Search(SearchList {
        domains: vec!["de.lan".into(), "com.lan".into(), "lan".into()],
        ndots: 5,
    }));
    assert!(computer.routes("nas.de.lan") && !computer.routes("example.com.lan"));
}

#[test]
fn behind_a_cache_a_failed_name_is_remembered_for_as_long_as_its_failure_is() {
    let mut computer = Computer::new(1, "");
    computer.world.send(Event::ForwardingLoops(vec!["127.0.0.1:53".parse().unwrap()]));
    assert_eq!(computer.look_up("db.staging"), [""; 0]);
    computer.world.pass(600_000);
    assert!(!computer.routes("db.staging.lan"));
    // Asked for in full, it is tried with a suffix in its turn, which clears it for the next time.
    computer.look_up("db.staging.lan");
    assert!(computer.routes("db.staging.lan"));
}
