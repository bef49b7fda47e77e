//! Tells the policy how far the system's look-ups come here.

use dotray_policy::machine::{Event, Guarding, Protection, Reach};
use dotray_policy::status::SystemState;
use dotray_system::advice::NO_HELPER;
use dotray_system::consent;
use dotray_system::coverage::{self, Coverage};
use dotray_system::network::THIS_MACHINE;

use super::Protector;
use crate::control::Response;
use crate::service::driver::report;
use crate::service::reach::Ways;
use crate::service::read_back::{Circumstances, Verdict};

const NOT_SEEN: &str =
    "A test look-up did not reach DoTray, so this computer is not following its new DNS setting.";
const BLOCKED: &str = "A firewall, or a VPN's kill switch, keeps look-ups from reaching DoTray, so websites may not be found. Turn that off, or pause DoTray.";

impl Protector {
    pub(super) fn publish(&mut self) {
        let is_ours = |coverage: &Coverage| {
            self.listeners.iter().any(|listener| Some(listener.address.ip()) == coverage.address)
        };
        let pointed = self.coverage.clone().filter(is_ours);
        self.steer_read_back(pointed.as_ref());
        let verdict = self.read_back.verdict;
        // Until the first test is over, a setting that was written counts for nothing.
        let coverage = pointed.as_ref().filter(|_| verdict.is_some());
        let gaps = coverage.iter().flat_map(|coverage| coverage.gaps.iter().chain(&self.cover.troubles));
        let not_seen = match verdict {
            Some(Verdict::GoesElsewhere) => Some(NOT_SEEN.to_owned()),
            Some(Verdict::Blocked) => Some(BLOCKED.to_owned()),
            Some(Verdict::Arrives) | None => None,
        };
        let causes: Vec<String> = self.trouble.iter().chain(gaps).cloned().chain(not_seen).collect();
        let state = match coverage {
            None => SystemState::Off,
            Some(_) if causes.is_empty() => SystemState::On,
            Some(_) => SystemState::Partial,
        };
        self.reach = match (&pointed, verdict) {
            (Some(_), None) if !self.giving_back => self.reach,
            (Some(_), Some(Verdict::GoesElsewhere | Verdict::Blocked)) => Reach::None,
            _ => self.reach_by_settings(coverage),
        };
        let shortfall = (!causes.is_empty()).then(|| dotray_policy::text::printable(&causes.join(" "), 600));
        let helper_missing = (!self.has_helper && !consent::can_ask()).then(|| NO_HELPER.into());
        let pause = self.pause.as_ref().map(|paused| paused.shown).filter(|_| self.giving_back);
        report(&self.driver, Event::Reach(self.reach));
        report(
            &self.driver,
            Event::System(Protection { wanted: self.wanted, state, shortfall, helper_missing }),
        );
        report(&self.driver, Event::Guarding(Guarding { pause, ..self.cover.guarding(coverage) }));
        // Whoever asked must not be shown the coverage from before their wish.
        let is_done = self.connected && coverage.is_some() && self.cover.is_settled();
        if is_done && !self.askers.is_empty() && self.coverage == coverage::current() {
            self.askers.drain(..).for_each(|asker| _ = asker.send(Response::Done));
        }
    }

    fn steer_read_back(&mut self, pointed: Option<&Coverage>) {
        if pointed.is_none() {
            self.read_back.verdict = None;
        }
        // With no network a system may not even try a look-up, and that says nothing against its settings.
        let is_telling = !self.giving_back && (self.online || self.read_back.verdict.is_none());
        self.read_back.observe(pointed.filter(|_| is_telling).map(|coverage| Circumstances {
            address: coverage.address,
            network: self.identity.clone(),
            sources: coverage.sources.clone(),
            gaps: coverage.gaps.clone(),
            stub: self.stub.clone(),
        }));
    }

    fn reach_by_settings(&self, coverage: Option<&Coverage>) -> Reach {
        let held = self.listeners.iter().map(|listener| listener.address).filter(|_| !self.giving_back);
        let sources = coverage.iter().flat_map(|coverage| &coverage.sources);
        let local = sources.filter(|source| source.vpn.as_deref() == Some(THIS_MACHINE));
        let ways = Ways {
            unread: &local.flat_map(|source| source.resolvers.clone()).collect::<Vec<_>>(),
            own: &held.chain(self.listening.iter().copied()).collect::<Vec<_>>(),
            leading_back: if self.giving_back { &[] } else { &self.leading_back },
            is_held: coverage.is_some() && !self.giving_back,
        };
        ways.reach(&self.stub)
    }
}
