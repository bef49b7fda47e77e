//! Shows the forwarder's status in the tray, the window and notifications.

use std::net::SocketAddr;

use dotray_forwarder::service::Frontend;
use dotray_policy::glance::Topic;
use dotray_policy::machine::Notice;
use dotray_policy::status::Status;
use dotray_text::{Language, Message, say};
use tauri::AppHandle;
use url::Url;

use crate::login::{self, Bar, Login};
use crate::{forwarder, notifications, session, tray, window};

pub struct Desktop {
    app: AppHandle,
    login: Option<Login>,
    last: Option<Status>,
    was_seen: bool,
}

impl Desktop {
    pub fn new(app: AppHandle) -> Self {
        Self { app, login: None, last: None, was_seen: true }
    }

    fn refuse(&self, why: Message) {
        notifications::refused(&self.app, why);
    }

    /// A file that cannot be used says nothing new of the language.
    fn follow_language(&self, status: &Status) {
        let has_changed = self
            .last
            .as_ref()
            .is_none_or(|last| last.language != status.language || last.settings_error.is_some());
        if has_changed && status.settings_error.is_none() {
            Language::preferred(status.language.as_deref()).make_current();
        }
    }
}

impl Frontend for Desktop {
    const HAS_WINDOWS: bool = true;

    fn show(&mut self, status: &Status, notices: &[Notice]) {
        self.follow_language(status);
        let (status, notices) = (&login::as_offered(status.clone()), &login::notices_as_offered(notices)[..]);
        tray::draw(&self.app, status);
        window::send(&self.app, status);
        if let Some(login) = &mut self.login {
            login.set_bar(Bar::of(status));
        }
        let has_vpn_route = dotray_notify::has_vpn_route(status);
        let must_be_seen = notices
            .iter()
            .any(|notice| Topic::of(notice).is_some() || has_vpn_route || status.pause.is_some());
        self.was_seen = notifications::of(&self.app).show(notices, status)
            || !must_be_seen
            || window::open_and_wait(&self.app)
            || notifications::insist(notices);

        let last = self.last.replace(status.clone());
        // Until the forwarder listens it is still reading the earlier choice.
        let was_off = last
            .as_ref()
            .is_some_and(|last| !last.protect && (!last.listen.is_empty() || last.holder.is_some()));
        if status.protect && was_off {
            // Protection is reapplied only if the app starts.
            _ = session::set_autostart(&self.app, true, forwarder::config(&self.app));
        }
        if let Some(error) = &status.settings_error
            && last.is_none_or(|last| last.settings_error != status.settings_error)
        {
            self.refuse(say!(App::SettingsNotApplied {
                error: Message::or_english(status.settings_error_by_id.as_ref(), error)
            }));
        }
    }

    fn was_seen(&self) -> bool {
        self.was_seen
    }

    fn open_login(&mut self, url: &Url, proxy: SocketAddr) -> bool {
        let opened = Login::open(&self.app, url, proxy, self.last.as_ref().map_or(Bar::Exposed, Bar::of));
        self.login = opened.inspect_err(|error| self.refuse(say!(App::NoLoginWindow { error }))).ok();
        self.login.is_some()
    }

    fn close_login(&mut self) {
        self.login = None;
    }

    fn keep_login(&mut self) -> bool {
        self.login.is_some()
    }

    fn raise(&mut self) {
        window::open(&self.app);
    }
}
