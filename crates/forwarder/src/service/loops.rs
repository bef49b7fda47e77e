//! Finds the resolvers that forward to DoTray, by sending each a made-up name and seeing whether it arrives.

use std::net::SocketAddr;
use std::time::Duration;

use dotray_system::coverage::Coverage;
use dotray_system::network::{self, Snapshot};
use dotray_system::{coverage, stub};
use futures_util::future::join_all;
use tokio::sync::mpsc::UnboundedSender;
use tokio::sync::watch;
use tokio::time::timeout;

use super::Input;
use super::driver::Shared;
use super::test_names::{Arrival, TEST_DOMAIN};
use crate::task::Task;
use crate::transport::clear;

const TIME_TO_COME_BACK: Duration = Duration::from_secs(2);
/// A program writes resolv.conf first, and learns where to forward a moment later.
const SECOND_TRY: Duration = Duration::from_millis(300);
/// It may turn elsewhere without a sign. While it does lead back, the test puts nothing on the wire.
const RETEST: Duration = Duration::from_secs(5);
const SLOWEST_RETEST: Duration = Duration::from_secs(60);

/// What the tests have shown.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Findings {
    pub leading_back: Vec<SocketAddr>,
    /// Those that have had their two chances to.
    pub tested: Vec<SocketAddr>,
}

#[derive(Clone, Default, PartialEq)]
struct Suspects {
    resolvers: Vec<SocketAddr>,
    /// Those in resolv.conf while the helper holds DNS. Protection depends on them.
    relied_on: Vec<SocketAddr>,
    /// Only there so that a change of them starts a new test.
    circumstances: (String, Vec<SocketAddr>, Option<Coverage>),
}

pub(super) struct Loops {
    suspects: watch::Sender<Suspects>,
    _task: Task,
}

impl Loops {
    pub fn start(driver: Shared, inputs: UnboundedSender<Input>) -> Self {
        let (suspects, changes) = watch::channel(Suspects::default());
        Self { suspects, _task: Task::spawn(keep_testing(driver, changes, inputs)) }
    }

    /// `own` is where the forwarder listens. Returns the resolvers to be tested, which the machine must know of.
    pub fn observe(&self, snapshot: &Snapshot, own: &[SocketAddr]) -> Vec<SocketAddr> {
        let held = snapshot.coverage.as_ref();
        // systemd-resolved gives a VPN its own link, so there none has a reason to forward to us.
        // But what any program on this computer sends on comes back, once the guard catches it.
        let catch_port = held.and_then(|held| held.catch_port);
        let may_lead_back = |resolver: &&SocketAddr| {
            snapshot.stub.resolved.is_none()
                || (catch_port.is_some() && network::is_this_machine(resolver.ip()))
        };
        let sources = held.iter().flat_map(|held| &held.sources);
        let displaced = sources.flat_map(|source| &source.resolvers).filter(may_lead_back);
        let is_suspect = |resolver: &SocketAddr| {
            let is_known = own.contains(resolver)
                || coverage::is_ours(resolver.ip())
                || held.is_some_and(|held| held.address == Some(resolver.ip()))
                || stub::is_resolved(resolver.ip());
            !is_known
                && network::overlay_link(*resolver)
                    .is_some_and(|link| held.is_some() || link == network::THIS_MACHINE)
        };
        let mut resolvers: Vec<_> =
            snapshot.stub.nameservers.iter().chain(displaced).copied().filter(is_suspect).collect();
        resolvers.sort();
        resolvers.dedup();
        let nameservers = snapshot.stub.nameservers.clone();
        let relied_on = if held.is_some() { nameservers.clone() } else { Vec::new() };
        let circumstances = (
            snapshot.identity.clone(),
            nameservers,
            held.map(|held| Coverage { gaps: Vec::new(), ..held.clone() }),
        );
        let new = Suspects { resolvers: resolvers.clone(), relied_on, circumstances };
        self.suspects.send_if_modified(|old| std::mem::replace(old, new) != *old);
        resolvers
    }

    pub fn test_again(&self) {
        self.suspects.send_modify(|_| {});
    }
}

async fn keep_testing(
    driver: Shared,
    mut changes: watch::Receiver<Suspects>,
    inputs: UnboundedSender<Input>,
) {
    let (mut pause, mut round, mut was_in_doubt) = (Duration::MAX, 0_u32, false);
    let (mut known, mut tested) = (Vec::new(), Vec::new());
    loop {
        let is_news = timeout(pause, changes.changed()).await.is_ok();
        round = if is_news { 0 } else { round.saturating_add(1) };
        let Suspects { mut resolvers, relied_on, .. } = changes.borrow_and_update().clone();
        let all = resolvers.clone();
        // What goes to any other leaves the computer, so those are not tested for ever.
        resolvers.retain(|resolver| round < 2 || known.contains(resolver) || relied_on.contains(resolver));
        let found =
            join_all(resolvers.iter().map(|&resolver| way_back(&driver, resolver, TEST_DOMAIN))).await;
        let (found, missing): (Vec<_>, Vec<_>) =
            resolvers.into_iter().zip(found).partition(|(_, found)| found.is_some());
        let is_in_doubt = !was_in_doubt && missing.iter().any(|(resolver, _)| known.contains(resolver));
        was_in_doubt = is_in_doubt;
        if !is_in_doubt {
            known = found.into_iter().map(|(resolver, _)| resolver).collect();
            tested =
                all.into_iter().filter(|at| round > 0 || known.contains(at) || tested.contains(at)).collect();
            _ = inputs.send(Input::Loops(Findings { leading_back: known.clone(), tested: tested.clone() }));
        }
        pause = if is_in_doubt || (is_news && !missing.is_empty()) {
            SECOND_TRY
        } else if !known.is_empty() {
            RETEST
        } else if missing.iter().any(|(resolver, _)| relied_on.contains(resolver)) {
            (RETEST * round.min(100)).min(SLOWEST_RETEST)
        } else {
            Duration::MAX
        };
    }
}

/// How a made-up name under `domain` comes back, if it does.
pub(super) async fn way_back(driver: &Shared, resolver: SocketAddr, domain: &str) -> Option<Arrival> {
    let permit = driver.borrow().machine().loop_test_permit(resolver)?;
    let name = driver.borrow_mut().test_names.expect_under(domain);
    _ = timeout(TIME_TO_COME_BACK, clear::addresses(&permit, &name.text, "A")).await;
    name.arrival()
}
