//! `dotray-watcher`: shows the warnings on a Linux desktop where the app does not run. Each of them opens the app.
//!
//! It is a program of its own because it runs for every user, and so must stay small.

use std::time::{Duration, Instant};

use dotray_forwarder::observing::{Line, Screen, Sight, Voice};
use dotray_forwarder::settings_file::SettingsFile;
use dotray_notify::Notifications;
use dotray_policy::machine::Notice;
use dotray_system::coverage;
use dotray_system::observers::{self, Changes};
use dotray_text::{say, tr};

/// At login the notification daemon may not be up yet.
const TIME_TO_APPEAR: Duration = Duration::from_secs(3);
const BETWEEN_OPENINGS: Duration = Duration::from_secs(30);

struct Watcher {
    notifications: Notifications,
    /// When the app is opened, unless a notice gets through before.
    turns_to_app: Option<Instant>,
}

fn main() {
    SettingsFile::language(None).make_current();
    if std::env::args_os().len() > 1 {
        return println!("{}", tr!(Help::Watcher));
    }
    let mut watcher =
        Watcher { notifications: Notifications::new(|_| observers::start_app()), turns_to_app: None };
    loop {
        let changes = Some(Changes::from_now()).filter(|_| coverage::current().is_none());
        match changes {
            Some(changes) => changes.wait(),
            None => Line::default().follow(Voice::Watcher, |_| true, &mut watcher),
        }
    }
}

impl Screen for Watcher {
    fn show(&mut self, sight: &Sight, mut notices: Vec<Notice>) -> bool {
        let mut status = sight.glance.status(&sight.holder);
        status.alerts.iter_mut().for_each(|alert| alert.actions.clear());
        for notice in notices.iter_mut().filter(|notice| notice.kind.is_some()) {
            notice.actions.clear();
            notice.body = notice.body.clone().then([say!(Glance::Click)]);
        }
        let is_seen = self.notifications.show(&notices, &status);
        if is_seen {
            self.turns_to_app = None;
        } else if Instant::now() >= *self.turns_to_app.get_or_insert(Instant::now() + TIME_TO_APPEAR) {
            self.turns_to_app = Some(Instant::now() + BETWEEN_OPENINGS);
            observers::start_app();
        }
        is_seen
    }

    fn fall_silent(&mut self) {
        self.notifications.take_down();
    }

    fn forget(&mut self) {
        self.notifications.take_down();
    }
}
