//! Shows the forwarder's status in the tray, the window and notifications.

use std::net::SocketAddr;

use dotray_forwarder::service::Frontend;
use dotray_policy::command::Refusal;
use dotray_policy::machine::Notice;
use dotray_policy::status::Status;
use tauri::{AppHandle, Emitter};
use url::Url;

use crate::login::Login;
use crate::notifications::{self, Notifications};
use crate::{forwarder, session, tray, window};

pub struct Desktop {
    app: AppHandle,
    notifications: Notifications,
    login: Option<Login>,
    settings_error: Option<String>,
    /// Whether protection has been seen off, so that its being on is a new choice.
    was_unprotected: bool,
}

impl Desktop {
    pub fn new(app: AppHandle) -> Self {
        Self {
            app,
            notifications: Notifications::default(),
            login: None,
            settings_error: None,
            was_unprotected: false,
        }
    }
}

impl Frontend for Desktop {
    const HAS_WINDOWS: bool = true;

    fn show(&mut self, status: &Status, notices: &[Notice]) {
        // Without a tray there is nothing to draw on, and the window and notifications remain.
        _ = tray::draw(&self.app, status);
        _ = self.app.emit("status", status);
        for notice in notices {
            if !self.notifications.show(&self.app, notice, status)
                && (notice.kind.is_some() || status.exceptions.iter().any(|route| route.route.is_none()))
            {
                window::open_and_wait(&self.app);
            }
        }
        if std::mem::replace(&mut self.was_unprotected, !status.protect) && status.protect {
            // Protection is reapplied only if the app starts.
            _ = session::set_autostart(true, forwarder::config(&self.app));
        }
        if self.settings_error != status.settings_error {
            self.settings_error.clone_from(&status.settings_error);
            if let Some(error) = &status.settings_error {
                notifications::refused(
                    &self.app,
                    &Refusal::because(format!("The settings were not applied: {error}")),
                );
            }
        }
    }

    fn open_login(&mut self, url: &Url, proxy: SocketAddr) -> bool {
        let opened = Login::open(&self.app, url, proxy);
        if let Err(error) = &opened {
            notifications::refused(
                &self.app,
                &Refusal::because(format!("The login window did not open: {error}")),
            );
        }
        self.login = opened.ok();
        self.login.is_some()
    }

    fn close_login(&mut self) {
        self.login = None;
    }

    fn raise(&mut self) {
        window::open(&self.app);
    }
}
