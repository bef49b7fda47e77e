//! What only programs written against a release still call.
#![allow(deprecated)]

use std::net::SocketAddr;

use super::world::*;
use crate::machine::*;
use crate::status::{AlertKind, SystemState};

#[test]
fn events_in_english_still_reach_the_status() {
    let mut world = World::new(settings("strict", SERVERS), &[(FIRST, Peer::Genuine)]);
    world.pass(1000);
    let shortfall = Some("A gap.".into());
    world.send(Event::SettingsBroken("line 3: no good".into()));
    world.send(Event::Guarding(Guarding { lasting_gaps: Some("Many."), ..Guarding::default() }));
    world.send(Event::System(Protection {
        wanted: true,
        state: SystemState::On,
        shortfall,
        helper_missing: None,
    }));
    let status = world.status();
    assert_eq!(
        (status.settings_error.as_deref(), status.cover.gaps.as_str()),
        (Some("line 3: no good"), "Many.")
    );
    assert_eq!((status.alerts[0].kind, status.alerts[0].message.as_str()), (AlertKind::NotCovered, "A gap."));
}

#[test]
fn a_connection_that_is_reported_quiet_is_raced() {
    let mut world = World::new(settings("strict", SERVERS), &[(FIRST, Peer::Genuine)]);
    let (link, dials) = (world.pass(1000).link().unwrap(), world.dials_to(FIRST));
    world.send(Event::Quiet { link, ever_answered: true });
    assert_eq!(world.dials_to(FIRST), dials + 1);
}

#[test]
fn a_loop_test_may_reach_only_this_computer_and_its_vpns() {
    let at = |address: &str| address.parse::<SocketAddr>().unwrap();
    let network = Network { loop_suspects: vec![at("100.100.100.100:53")], ..network("home") };
    let machine = Machine::new(settings("strict", SERVERS), network);
    for (resolver, is_allowed) in [
        ("127.0.0.1:53", true),
        ("100.100.100.100:53", true),
        ("10.0.0.1:53", false),
        ("192.0.2.9:53", false),
    ] {
        assert_eq!(machine.loop_test_permit(at(resolver)).is_some(), is_allowed, "{resolver}");
        assert_eq!(machine.permit_to_test_for_loop(at(resolver)).resolvers().len(), usize::from(is_allowed));
    }
}
