use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::world::*;
use crate::machine::{Event, Finding, Network, Reach};
use crate::status::{SignInScope, State, SystemState};

const PEERS: [Peer; 6] =
    [Peer::Genuine, Peer::Impostor, Peer::Mute, Peer::NotYetValid, Peer::Refuses, Peer::Silent];
const LISTS: [&str; 5] = [
    SERVERS,
    "server = [{ addresses = ['192.0.2.1'] }]",
    "server = []",
    "server = [{ name = 'first.test', dane = true }, { name = 'second.test', addresses = ['192.0.2.2'] }]",
    "server = [{ name = 'first.test', addresses = ['192.0.2.1', '192.0.2.2'], transports = ['https', 'tls'] }]",
];

fn step(world: &mut World, kind: u8, pick: usize) {
    let profile = ["strict", "opportunistic"][pick % 2];
    match kind {
        0..=2 => world.set([FIRST, SECOND, RESOLVER][usize::from(kind)], PEERS[pick % 6]),
        3 => world
            .send(Event::Settings { settings: settings(profile, LISTS[pick % 5]), roots_changed: pick > 50 }),
        4 => world.send(Event::Network(network(profile))),
        5 => world.send([Event::Woke, Event::Reprobe, Event::CancelSignIn][pick % 3].clone()),
        6 => world.send(Event::SignIn([SignInScope::Window, SignInScope::System][pick % 2])),
        7 => world.close_link(pick < 30, pick % 3 == 1),
        8 => world.stall_link(),
        9 => {
            world.finding =
                [Finding::Open, Finding::NoReply, Finding::Portal("http://login.test".parse().unwrap())]
                    [pick % 3]
                    .clone()
        }
        10 => (world.clear_works, world.screen_delay) = (pick % 4 != 1, ms(pick as u64 * 30)),
        11 | 12 => world.send(Event::Demand),
        13 => match pick % 6 {
            0 => _ = world.protect(SystemState::Off, None),
            1 => _ = world.protect(SystemState::Off, Some("The helper has gone.")),
            2 => _ = world.protect(SystemState::Partial, Some("A link goes around.")),
            3 => world.see([Reach::None, Reach::Some, Reach::All][pick / 6 % 3]),
            _ => _ = world.protect(SystemState::On, None),
        },
        14 if pick < 20 => world.send(Event::Network(Network::default())),
        14 if pick < 30 => {
            world.send(Event::Network(Network { online: false, identity: "lan".into(), ..network("lan") }))
        }
        _ => drop(world.pass((pick * pick) as u64)),
    }
}

proptest! {
    #![proptest_config(Config { cases: 600, rng_seed: RngSeed::Fixed(853), failure_persistence: None, ..Config::default() })]

    /// The world checks both after every action, and what the user is told about the computer too.
    #[test]
    fn in_no_order_of_events_does_strict_leak_or_the_state_claim_too_much(
        strict: bool,
        last in prop::sample::select(&[0, 3, 4][..]),
        steps in prop::collection::vec((0..20u8, 0..60usize), 1..120),
    ) {
        let mut world = World::new(settings(if strict { "strict" } else { "opportunistic" }, SERVERS), &[]);
        for (kind, pick) in steps {
            step(&mut world, kind, pick);
        }

        // Whatever happened, a healthy network brings private DNS back.
        world.set(FIRST, Peer::Genuine);
        world.set(SECOND, Peer::Genuine);
        world.send(Event::CancelSignIn);
        if !world.online {
            world.send(Event::Network(network("home")));
        }
        world.send(Event::Settings { settings: settings(if strict { "strict" } else { "opportunistic" }, LISTS[last]), roots_changed: false });
        world.pass_asking(12_000);
        prop_assert_eq!(world.status().state, State::Authenticated);
        prop_assert!(world.serving().is_some());
    }
}
