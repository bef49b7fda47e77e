//! The front end of `dotray run`.

use dotray_forwarder::service::Frontend;
use dotray_policy::machine::Notice;
use dotray_policy::status::{State, Status};

use crate::print;

/// Writes changes of state and alerts to standard error. It never sees a query.
#[derive(Default)]
pub struct Terminal {
    last: Option<Status>,
}

impl Frontend for Terminal {
    const HAS_WINDOWS: bool = false;

    fn show(&mut self, status: &Status, notices: &[Notice]) {
        let last = self.last.replace(status.clone());
        let last = last.as_ref();
        if !status.listen.is_empty() && last.is_none_or(|last| last.listen != status.listen) {
            print::aside(&format!("listening on {}", print::list(&status.listen)));
        }
        if let Some(error) = status
            .settings_error
            .as_ref()
            .filter(|_| last.is_none_or(|last| last.settings_error != status.settings_error))
        {
            print::aside(&format!("settings not applied: {error}"));
        }
        if status.state != State::Connecting
            && last.is_none_or(|last| (last.state, &last.via) != (status.state, &status.via))
        {
            print::aside(&format!("{}: {}", status.state, status.summary));
        }
        if last.is_none_or(|last| last.outlook != status.outlook) {
            print::aside(&format!("outlook {}: {}", status.outlook, status.summary));
        }
        // A log is not a stream of pop-ups, so every alert is written, even one that a notice would spare.
        let earlier = last.map(Status::warnings).unwrap_or_default();
        for alert in status.warnings() {
            let is_new = earlier.iter().all(|old| old.kind != alert.kind);
            let is_noticed = notices.iter().any(|notice| notice.kind == Some(alert.kind));
            if is_new || (is_noticed && !earlier.contains(&alert)) {
                print::aside(&format!("alert {}", print::alert(&alert)));
            }
        }
        for notice in notices.iter().filter(|notice| notice.kind.is_none()) {
            // An offer names a host that was looked up, and no such name goes into a log.
            let names_host = status
                .offers
                .iter()
                .any(|offer| offer.route.link.is_none() && notice.message.contains(&offer.message));
            let message = if names_host { "see `dotray status`." } else { &notice.message };
            print::aside(&format!("{}: {message}", notice.title));
        }
    }
}

/// For a forwarder that runs only during one command.
pub struct NoticesOnly;

impl Frontend for NoticesOnly {
    const HAS_WINDOWS: bool = false;

    fn show(&mut self, _status: &Status, notices: &[Notice]) {
        for notice in notices {
            print::aside(&format!("{}: {}", notice.title, notice.message));
        }
    }
}
