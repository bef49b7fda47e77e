//! Desktop notifications.

use std::sync::{Arc, mpsc};
use std::time::Duration;

use dotray_policy::command::Refusal;
use dotray_policy::machine::Notice;
use dotray_policy::status::{AlertAction, AlertKind, Status};
use notify_rust::{Notification, NotificationHandle, NotificationResponse, Urgency};
use tauri::AppHandle;
use tauri::async_runtime::{self, JoinHandle};

use crate::{tray, window};

/// A daemon that takes longer counts as absent.
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Notifications(Vec<Shown>);

struct Shown {
    kind: Option<AlertKind>,
    handle: Arc<NotificationHandle>,
    listener: JoinHandle<()>,
}

impl Notifications {
    /// Returns whether the desktop took it. Earlier ones that it outdates are closed.
    pub fn show(&mut self, app: &AppHandle, notice: &Notice, status: &Status) -> bool {
        let mut notification = plain(&notice.title, &notice.message);
        if matches!(notice.kind, Some(AlertKind::NotPrivate | AlertKind::Downgrade)) {
            // Critical ones get through "do not disturb".
            notification.urgency(Urgency::Critical);
        }
        // Opening the whole system should not be one stray click on a pop-up away.
        for &action in notice.actions.iter().filter(|&&action| action != AlertAction::SignInSystem) {
            notification.action(&action.to_string(), tray::label(action));
        }
        let Some(handle) = deliver(notification).map(Arc::new) else { return false };

        let outdated = |old: &mut Shown| {
            old.kind == notice.kind || status.alerts.iter().all(|alert| Some(alert.kind) != old.kind)
        };
        for old in self.0.extract_if(.., outdated) {
            old.listener.abort();
            async_runtime::spawn(async move { old.handle.close_async().await });
        }
        let (app, awaited) = (app.clone(), handle.clone());
        let listener = async_runtime::spawn(async move {
            let act = |response: &NotificationResponse| match response {
                NotificationResponse::Action(id) => tray::choose(&app, id),
                NotificationResponse::Default => window::open(&app),
                _ => {}
            };
            awaited.wait_for_action_async(act).await;
        });
        self.0.push(Shown { kind: notice.kind, handle, listener });
        true
    }
}

pub fn refused(app: &AppHandle, refusal: &Refusal) {
    tell(app, "DoTray could not do that", &refusal.message);
}

/// The window has just been closed on purpose, so it is not reopened if this cannot be shown.
pub fn still_running(app: &AppHandle) {
    if let Some(shown) = deliver(plain("DoTray is still running", "Start it again to open its window.")) {
        shown.wait_for_action(|id| tray::choose(app, id));
    }
}

pub fn tell(app: &AppHandle, title: &str, message: &str) {
    if deliver(plain(title, message)).is_none() {
        window::open(app);
    }
}

/// The body is markup to most daemons, and may quote a certificate or a portal.
fn plain(title: &str, message: &str) -> Notification {
    let body = message.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    Notification::new()
        .appname("DoTray")
        .summary(title)
        .body(&body)
        .action("default", "Open DoTray")
        .finalize()
}

fn deliver(notification: Notification) -> Option<NotificationHandle> {
    let (sender, outcome) = mpsc::channel();
    std::thread::spawn(move || sender.send(notification.show().ok()).is_ok());
    outcome.recv_timeout(PATIENCE).ok()?
}
