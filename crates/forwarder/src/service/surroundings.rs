//! Puts what the system says of the network, and what the tests of VPNs have shown, into the policy's terms.

use std::net::SocketAddr;

use dotray_policy::machine::{Event, Footing, LOCAL_PROGRAM, Network, SearchList, Vpn, own_domains};
use dotray_system::coverage::Source;
use dotray_system::network::{self, Snapshot};

use super::daemon::Daemon;
use super::driver::report;
use super::loops::Findings;
use super::test_names::Arrival;
use crate::discovery::designation;

impl Daemon {
    pub(super) fn follow_network(&mut self) {
        let (snapshot, own) = (&self.snapshot, self.protection.listening.clone());
        let search = SearchList { domains: snapshot.stub.search.clone(), ndots: snapshot.stub.ndots };
        report(&self.driver, Event::Search(search));

        let Findings { leading_back, tested } = &self.findings;
        let mut network = describe(snapshot, &[&own[..], leading_back].concat());
        let suspects = self.loops.observe(snapshot, &own);
        let is_catching = snapshot.coverage.as_ref().is_some_and(|held| held.catch_port.is_some());
        let asked =
            self.circles.observe(&network.vpns, &suspects, is_catching, &self.driver, &self.setup.inputs);
        network.untested = suspects.iter().copied().filter(|suspect| !tested.contains(suspect)).collect();
        network.loop_suspects = [suspects, asked].concat();

        // What a VPN passes on to DoTray anyway is none of its own. What the guard sends back is, and fails.
        for vpn in &mut network.vpns {
            let is_passed_on = |domain: &String| {
                self.circles.coming_back(Arrival::Forwarded).any(|claim| {
                    claim.link == vpn.link && domain.parse().is_ok_and(|own| claim.domain == own)
                })
            };
            vpn.domains = vpn.domains.iter().filter(|domain| !is_passed_on(domain)).cloned().collect();
        }
        self.protection.caught = self.circles.coming_back(Arrival::Caught).cloned().collect();

        report(&self.driver, Event::Network(network));
        self.protection.observe(snapshot);
        if self.driver.borrow().machine().needs_id() {
            snapshot.footing.silent_router.into_iter().for_each(network::rouse_router);
        }
    }

    pub(super) fn learn_loops(&mut self, findings: Findings) {
        self.protection.learn_loops(findings.leading_back.clone());
        if self.findings != findings {
            report(&self.driver, Event::ForwardingLoops(findings.leading_back.clone()));
            self.findings = findings;
            self.follow_network();
        }
    }
}

/// DoTray itself, or what forwards to it, is never one of the network's resolvers.
pub(super) fn describe(snapshot: &Snapshot, own: &[SocketAddr]) -> Network {
    let sources = snapshot.coverage.iter().flat_map(|coverage| &coverage.sources);
    let network::Footing { sources: addresses, is_shared, is_interrupted, silent_router, .. } =
        snapshot.footing;
    Network {
        resolvers: snapshot.resolvers.iter().copied().filter(|resolver| !own.contains(resolver)).collect(),
        online: snapshot.online,
        ipv6_only: snapshot.ipv6_only,
        identity: snapshot.identity.clone(),
        portal_api: snapshot.portal_api.as_ref().and_then(|url| url.parse().ok()),
        id: snapshot.id.clone(),
        search: snapshot.search.clone(),
        tunnels: snapshot.tunnels.clone(),
        designations: designation::from_dhcp(&snapshot.encrypted_dns),
        links: network::links(),
        loop_suspects: Vec::new(),
        untested: Vec::new(),
        vpns: sources.filter_map(|source| vpn(source, &snapshot.tunnels)).collect(),
        footing: Footing {
            sources: addresses,
            is_shared,
            is_interrupted,
            id_is_coming: silent_router.is_some(),
        },
        awaits_captive_check: cfg!(target_os = "macos"),
        may_be_barred: snapshot.may_be_barred,
    }
}

/// A program that has put a resolver of its own on this computer counts as a VPN that asks for every name.
fn vpn(source: &Source, tunnels: &[String]) -> Option<Vpn> {
    let (own, everything) = (own_domains(&source.resolvers), vec![".".to_owned()]);
    let is_program = source.vpn.as_deref().map_or(!own.is_empty(), |link| link == network::THIS_MACHINE);
    let link = if is_program {
        LOCAL_PROGRAM.into()
    } else {
        source.vpn.clone().filter(|link| tunnels.contains(link))?
    };
    let asks_for_all = is_program || (source.domains.is_empty() && !own.is_empty());
    let domains = [if asks_for_all { everything } else { source.domains.clone() }, own].concat();
    Some(Vpn { link, resolvers: source.resolvers.clone(), domains })
}
