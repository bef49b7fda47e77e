//! Shows that the system's look-ups do come here, by asking its own resolver for a made-up name.

use std::net::{IpAddr, ToSocketAddrs};
use std::time::Duration;

use dotray_system::coverage::Source;
use dotray_system::stub::Stub;
use tokio::sync::{oneshot, watch};
use tokio::time::{sleep, timeout};

use super::driver::Shared;
use super::loops::leads_back;
use crate::task::Task;

/// A system may take a moment to follow its new settings.
const TRIES: u32 = 3;
const BETWEEN_TRIES: Duration = Duration::from_millis(250);
const PATIENCE: Duration = Duration::from_millis(1500);
/// A name that does not arrive has gone to the network, so the test is repeated less and less often.
const QUICKEST_RETEST: Duration = Duration::from_secs(1);
const SLOWEST_RETEST: Duration = Duration::from_secs(60);
/// A policy or a filter can turn look-ups away without a sign. While they do arrive, the test puts nothing on the wire.
const ROUTINE_RETEST: Duration = Duration::from_secs(30);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Arrives,
    GoesElsewhere,
    /// Not even what is sent straight to our address gets there.
    Blocked,
}

/// A change of any of these starts a new test.
#[derive(Clone, PartialEq)]
pub(super) struct Circumstances {
    pub address: Option<IpAddr>,
    pub network: String,
    pub sources: Vec<Source>,
    pub gaps: Vec<String>,
    pub stub: Stub,
}

pub(super) struct ReadBack {
    circumstances: watch::Sender<Option<Circumstances>>,
    /// The last word stands while the next test runs.
    pub verdict: Option<Verdict>,
    _task: Task,
}

impl ReadBack {
    pub fn start(driver: Shared, deliver: impl Fn(Circumstances, Verdict) + 'static) -> Self {
        let (circumstances, changes) = watch::channel(None);
        Self { circumstances, verdict: None, _task: Task::spawn(keep_testing(driver, changes, deliver)) }
    }

    /// With `None` nothing is tested.
    pub fn observe(&self, new: Option<Circumstances>) {
        self.circumstances.send_if_modified(|old| std::mem::replace(old, new) != *old);
    }

    pub fn hear(&mut self, tested: &Circumstances, verdict: Verdict) {
        if self.circumstances.borrow().as_ref() == Some(tested) {
            self.verdict = Some(verdict);
        }
    }

    pub fn test_again(&self) {
        self.circumstances.send_modify(|_| {});
    }
}

async fn keep_testing(
    driver: Shared,
    mut changes: watch::Receiver<Option<Circumstances>>,
    deliver: impl Fn(Circumstances, Verdict),
) {
    loop {
        let circumstances = changes.borrow_and_update().clone();
        let again_and_again = async {
            let (Some(circumstances), mut pause) = (circumstances, QUICKEST_RETEST) else { return };
            loop {
                let verdict = test(&driver, circumstances.address).await;
                deliver(circumstances.clone(), verdict);
                if verdict == Verdict::Arrives {
                    pause = QUICKEST_RETEST;
                    sleep(ROUTINE_RETEST).await;
                } else {
                    sleep(pause).await;
                    pause = (pause * 2).min(SLOWEST_RETEST);
                }
            }
        };
        let changed = tokio::select! {
            biased;
            changed = changes.changed() => changed,
            () = again_and_again => changes.changed().await,
        };
        if changed.is_err() {
            return;
        }
    }
}

async fn test(driver: &Shared, address: Option<IpAddr>) -> Verdict {
    for earlier in 0..TRIES {
        sleep(BETWEEN_TRIES * earlier).await;
        if arrives(driver, PATIENCE).await {
            return Verdict::Arrives;
        }
    }
    match address {
        Some(address) if !leads_back(driver, (address, 53).into()).await => Verdict::Blocked,
        _ => Verdict::GoesElsewhere,
    }
}

/// Asks the system for a fresh name, which the forwarder answers itself if it arrives.
pub(super) async fn arrives(driver: &Shared, patience: Duration) -> bool {
    let name = driver.borrow_mut().test_names.expect();
    let (text, (done, finished)) = (name.text.clone(), oneshot::channel());
    _ = std::thread::Builder::new().spawn(move || done.send((text.as_str(), 0).to_socket_addrs().is_ok()));
    _ = timeout(patience, finished).await;
    name.has_arrived()
}
