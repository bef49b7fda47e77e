//! "Check my privacy".

use std::fs;

use std::time::Duration;

use dotray_policy::insight::{PrivacyReport, WayAround};
use dotray_policy::status::{Outlook, Status, SystemState};
use dotray_text::say;

use dotray_system::channel::{Channel, Request};
use dotray_system::{browsers, coverage};
use tokio::sync::oneshot;

use super::driver::Shared;
use super::read_back;

const TIME_TO_TEST: Duration = Duration::from_secs(8);

pub(super) async fn check_privacy(driver: &Shared, status: &Status) -> PrivacyReport {
    let through_dotray = read_back::look_up(driver, TIME_TO_TEST).await != read_back::Fate::Astray;
    let (done, surveyed) = oneshot::channel();
    std::thread::spawn(move || done.send(Channel::ask(Request::Survey).is_ok()));
    _ = tokio::time::timeout(TIME_TO_TEST, surveyed).await;

    let message = match (through_dotray, status.system) {
        (true, _) if status.outlook == Outlook::Unprotected => say!(Leak::UnknownWay),
        (true, _) => say!(Leak::None).then([status.explanation()]),
        (false, SystemState::Off) => say!(Leak::ProtectionOff),
        (false, _) => say!(Leak::DespiteProtection),
    };
    PrivacyReport {
        through_dotray,
        message: message.to_string(),
        message_by_id: Some(message),
        ways_around: ways_around(status),
    }
}

fn ways_around(status: &Status) -> Vec<WayAround> {
    let browsers = browsers::with_own_dns();
    let links = fs::read_to_string("/proc/net/dev").unwrap_or_default();
    let containers = ["docker0:", "podman0:", "lxdbr0:", "incusbr0:"].iter().any(|link| links.contains(link));
    let seen = status.system != SystemState::Off && coverage::current().is_some_and(|held| held.seen_around);
    let own_resolver = if seen {
        say!(Leak::OwnServerSeen)
    } else if status.cover.unavailable {
        say!(Leak::OwnServerAlways)
    } else {
        say!(Leak::OwnServer)
    };
    let uncaught = [(seen, own_resolver), (containers, say!(Leak::Containers))];
    let always = [
        (browsers.firefox.is_some(), say!(Leak::Firefox)),
        (browsers.chromium.is_some(), say!(Leak::Chrome)),
        (status.exceptions.iter().any(|route| route.active), say!(Leak::Exceptions)),
        (false, say!(Leak::OwnEncryption)),
    ];
    let ways = uncaught.into_iter().filter(|_| !status.cover.catching).chain(always);
    ways.map(|(found, message)| WayAround {
        found,
        message: message.to_string(),
        message_by_id: Some(message),
    })
    .collect()
}
