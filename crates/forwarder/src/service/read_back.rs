//! Shows that the system's look-ups come here and get their answer, by asking its own resolver for a made-up name.

use std::net::{IpAddr, ToSocketAddrs};
use std::time::{Duration, Instant};

use dotray_protection::client::TestOutcome;
use tokio::sync::oneshot;
use tokio::time::{sleep, timeout};

use super::driver::Shared;
use crate::transport::clear;

/// A system may take a moment to follow its new settings.
const TRIES: u32 = 3;
const BETWEEN_TRIES: Duration = Duration::from_millis(400);
const TIME_TO_ARRIVE: Duration = Duration::from_millis(1500);
/// A stub that validates asks for keys first. With the time to arrive, this is less than the C library waits.
const TIME_TO_VALIDATE: Duration = Duration::from_millis(2500);
/// ufw and firewalld shut even loopback while they reload.
const TIME_TO_RELOAD: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Answered,
    /// It came here, and the look-up then failed. A stub that validates, or guards against rebinding, rejects the
    /// made-up address.
    Rejected,
    /// It came here, and the look-up still waits.
    Unanswered,
    Astray,
    /// There was no thread to ask on.
    NotAsked,
}

pub(super) async fn test(driver: &Shared, address: IpAddr) -> TestOutcome {
    let began = Instant::now();
    let mut failures = 0;
    loop {
        let fate = look_up(driver, TIME_TO_ARRIVE).await;
        if fate == Fate::Answered {
            return TestOutcome::Answered;
        }
        let has_descriptors = std::net::UdpSocket::bind("127.0.0.1:0").is_ok();
        if fate == Fate::NotAsked || !has_descriptors {
            // That says nothing about other programs' look-ups.
            sleep(BETWEEN_TRIES).await;
            continue;
        }
        if !answers_directly(driver, address).await {
            if began.elapsed() >= TIME_TO_RELOAD {
                return TestOutcome::Blocked;
            }
            sleep(BETWEEN_TRIES).await;
            continue;
        }
        failures += 1;
        match fate {
            Fate::Rejected => return TestOutcome::Answered,
            _ if failures < TRIES => sleep(BETWEEN_TRIES * failures).await,
            Fate::Astray => return TestOutcome::GoesElsewhere,
            _ => return TestOutcome::Blocked,
        }
    }
}

/// Asks the system for a fresh name, which the forwarder answers itself if it arrives.
pub(super) async fn look_up(driver: &Shared, time_to_arrive: Duration) -> Fate {
    let name = driver.borrow_mut().test_names.expect();
    let (text, (done, mut finished)) = (name.text.clone(), oneshot::channel());
    if std::thread::Builder::new()
        .spawn(move || done.send((text.as_str(), 0).to_socket_addrs().is_ok()))
        .is_err()
    {
        return Fate::NotAsked;
    }
    let mut outcome = timeout(time_to_arrive, &mut finished).await;
    if outcome.is_err() && name.has_arrived() {
        outcome = timeout(TIME_TO_VALIDATE, finished).await;
    }
    match outcome {
        _ if !name.has_arrived() => Fate::Astray,
        Ok(Ok(true)) => Fate::Answered,
        Ok(_) => Fate::Rejected,
        Err(_) => Fate::Unanswered,
    }
}

/// Whether a question that is sent straight to our address gets its answer.
async fn answers_directly(driver: &Shared, address: IpAddr) -> bool {
    let Some(permit) = driver.borrow().machine().loop_test_permit((address, 53).into()) else { return false };
    let name = driver.borrow_mut().test_names.expect();
    let reply = timeout(TIME_TO_ARRIVE, clear::addresses(&permit, &name.text, "A")).await;
    name.has_arrived() && matches!(reply, Ok(Some(_)))
}
