//! DoTray's one notification, which each notice replaces.
//!
//! GNOME shows one banner at a time and keeps it up until the pointer moves, so a second could wait behind the first
//! for hours. What still holds of an earlier notice is therefore carried over into the next.
//!
//! This crate is for DoTray's own programs. It offers no interface, and any item in it may change in any release.

mod banner;
#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(target_os = "macos", path = "macos.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod daemon;
#[cfg(target_os = "linux")]
mod plasma;
#[cfg(any(windows, test))]
mod toast;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use banner::{Banner, OPEN, Reaction};
use daemon::{Daemon, Id};
use dotray_policy::machine::Notice;
use dotray_policy::status::{AlertAction, AlertKind, Outlook, PortalState, SignInScope, State, Status};
use dotray_text::{Message, tr};

/// A daemon replies before its banner has slid in.
const TIME_TO_APPEAR: Duration = Duration::from_millis(400);
/// For so long, news that is no alert is carried over.
const TIME_TO_READ: Duration = Duration::from_secs(10);

#[doc(hidden)]
#[derive(Clone)]
pub struct Notifications {
    board: Arc<Mutex<Board>>,
    on_button: Arc<dyn Fn(&str) + Send + Sync>,
}

#[derive(Default)]
struct Board {
    daemon: Option<Daemon>,
    shown: Option<Shown>,
    status: Option<Status>,
    /// The warning was taken down because the login window, which has its own, had the focus.
    left_to_login_window: bool,
}

struct Shown {
    id: Id,
    /// The most serious first, each with the time until which it is news.
    parts: Vec<(Notice, Instant)>,
}

/// It warns of a loss of privacy.
fn is_critical(notice: &Notice) -> bool {
    matches!(notice.kind, Some(AlertKind::NotPrivate | AlertKind::Downgrade)) || notice.is_of_pause()
}

/// Stock GNOME has no icon, so a portal's notice may be the only way to sign in.
fn stays(notice: &Notice) -> bool {
    is_critical(notice) || notice.kind == Some(AlertKind::Portal)
}

/// The most serious first.
fn rank(notice: &Notice) -> impl Ord + use<> {
    (!is_critical(notice), notice.kind.is_none(), notice.kind)
}

impl Notifications {
    /// `on_button` gets the id of the action that was chosen.
    pub fn new(on_button: impl Fn(&str) + Send + Sync + 'static) -> Self {
        Self { board: Arc::default(), on_button: Arc::new(on_button) }
    }

    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns whether the notices are on the screen.
    pub fn show(&self, notices: &[Notice], status: &Status) -> bool {
        let mut board = self.board();
        let before = board.status.replace(status.clone());
        if notices.is_empty() {
            if before.is_some_and(|before| board.is_outdated(&before, status)) {
                board.take_down();
            }
            return true;
        }
        // The summary is outdated by whatever comes next.
        let life =
            |notice: &Notice| if notice.body == status.explanation() { Duration::ZERO } else { TIME_TO_READ };
        let is_up = board.put_up(
            self,
            notices.iter().map(|notice| (notice.clone(), Instant::now() + life(notice))).collect(),
        );
        drop(board);
        if is_up && notices.iter().any(is_critical) {
            std::thread::sleep(TIME_TO_APPEAR);
        }
        // Where nothing says whether a banner was hidden, what exposes the user is not left to one.
        let exposes = notices.iter().any(is_critical) || has_vpn_route(status);
        is_up && (daemon::IS_SURE_TO_SHOW || !exposes)
    }

    /// The warning would cover the login window's own. It comes back with the other programs, if they are exposed too.
    pub fn follow_login_focus(&self, has_focus: bool) {
        let mut board = self.board();
        let is_of_window =
            |status: &Status| status.signin.is_some_and(|signin| signin.scope == SignInScope::Window);
        let Some(status) = board.status.clone().filter(is_of_window) else { return };
        if has_focus && board.leads_with(Some(AlertKind::NotPrivate)) {
            board.take_down();
            board.left_to_login_window = true;
        } else if !has_focus && board.left_to_login_window && status.state == State::Clear {
            let warning = current(AlertKind::NotPrivate, &status).map(|notice| (notice, Instant::now()));
            board.put_up(self, warning.into_iter().collect());
        }
    }

    /// Returns whether it is on the screen.
    pub fn mention(&self, title: Message, text: Message) -> bool {
        self.board().put_up(self, vec![(Notice::news(title, text), Instant::now())])
    }

    pub fn take_down(&self) {
        self.board().take_down();
    }

    /// The daemon tells every app of every notification's fate.
    fn react(&self, reaction: Reaction<Id>) {
        match reaction {
            Reaction::Chose(id, action) => {
                let is_ours = self.board().shown.as_ref().is_some_and(|shown| shown.id == id);
                if is_ours {
                    (self.on_button)(&action);
                }
            }
            Reaction::Closed(id) => _ = self.board().shown.take_if(|shown| shown.id == id),
        }
    }
}

#[doc(hidden)]
pub fn has_vpn_route(status: &Status) -> bool {
    status.exceptions.iter().any(|route| route.route.is_none())
}

/// The title and the text that a notification of these would have.
#[doc(hidden)]
pub fn words(notices: &[Notice]) -> Option<(String, String)> {
    let mut parts: Vec<_> = notices.iter().map(|notice| (notice.clone(), Instant::now())).collect();
    parts.sort_by_key(|(notice, _)| rank(notice));
    compose(&parts).map(|banner| (banner.title, banner.text))
}

/// For a process that is about to end. Returns whether a desktop took it.
#[doc(hidden)]
pub fn last_word(title: &str, text: &str) -> bool {
    let banner = Banner {
        title: title.into(),
        text: text.into(),
        is_critical: true,
        is_last_word: true,
        ..Banner::default()
    };
    Daemon::connect(drop).and_then(|daemon| daemon.show(&banner, None)).is_ok()
}

/// The alert of this kind, as it reads now.
fn current(kind: AlertKind, status: &Status) -> Option<Notice> {
    let is_being_dealt_with = kind == AlertKind::Portal && status.signin.is_some();
    let alert = status.warnings().into_iter().find(|alert| alert.kind == kind && !is_being_dealt_with)?;
    Some(Notice::of_alert(&alert))
}

impl Board {
    fn leads_with(&self, kind: Option<AlertKind>) -> bool {
        self.shown.as_ref().is_some_and(|shown| shown.parts[0].0.kind == kind)
    }

    /// In these cases no notice follows to replace it.
    fn is_outdated(&self, before: &Status, now: &Status) -> bool {
        let was_switched_off = before.outlook != Outlook::Unprotected && now.outlook == Outlook::Unprotected;
        let sign_in_ended = before.signin.is_some() && current(AlertKind::NotPrivate, now).is_none();
        let is_answered = now.offers.len() < before.offers.len()
            && self
                .shown
                .as_ref()
                .is_some_and(|shown| shown.parts[0].0.actions.contains(&AlertAction::AllowOffer));
        let pause_ended = before.pause.is_some() && now.pause.is_none() && self.leads_with(None);
        let portal_has_gone = self.leads_with(Some(AlertKind::Portal)) && now.portal == PortalState::None;
        is_answered
            || pause_ended
            || portal_has_gone
            || (was_switched_off && (self.leads_with(None) || self.leads_with(Some(AlertKind::NoServer))))
            || (sign_in_ended && self.leads_with(Some(AlertKind::NotPrivate)))
    }

    fn take_down(&mut self) {
        if let (Some(daemon), Some(shown)) = (&self.daemon, self.shown.take()) {
            daemon.close(&shown.id);
        }
    }

    fn put_up(&mut self, owner: &Notifications, mut parts: Vec<(Notice, Instant)>) -> bool {
        let carried: Vec<_> =
            self.still_true().filter(|(old, _)| parts.iter().all(|(new, _)| !replaces(new, old))).collect();
        parts.extend(carried);
        parts.sort_by_key(|(notice, _)| rank(notice));
        let Some(banner) = compose(&parts) else { return false };
        self.left_to_login_window &= !banner.is_critical;
        if self.daemon.is_none() {
            let owner = owner.clone();
            self.daemon = Daemon::connect(move |reaction| owner.react(reaction)).ok();
        }
        // The old one must be gone before the new is sent: closed afterwards, it stalls GNOME's queue.
        let rises = banner.is_critical && self.shown.as_ref().is_some_and(|old| !stays(&old.parts[0].0));
        if self.daemon.as_ref().is_some_and(|daemon| daemon.hides_replacement(rises)) {
            self.take_down();
        }
        let Some(daemon) = &self.daemon else { return false };
        let Ok(id) = daemon.show(&banner, self.shown.as_ref().map(|shown| &shown.id)) else { return false };
        self.shown = Some(Shown { id, parts });
        !daemon.is_muted()
    }

    fn still_true(&self) -> impl Iterator<Item = (Notice, Instant)> {
        self.shown.iter().flat_map(|shown| &shown.parts).filter_map(|(notice, until)| match notice.kind {
            Some(kind) => Some((current(kind, self.status.as_ref()?)?, *until)),
            None => (Instant::now() < *until).then(|| (notice.clone(), *until)),
        })
    }
}

fn replaces(new: &Notice, old: &Notice) -> bool {
    new.kind == old.kind && (new.kind.is_some() || new.body == old.body)
}

fn compose(parts: &[(Notice, Instant)]) -> Option<Banner> {
    let ((first, _), others) = parts.split_first()?;
    let more = others
        .iter()
        .map(|(notice, _)| format!("\n{}", tr!(Alert::Titled { heading: notice.heading, why: notice.body })));
    let mut actions: Vec<_> = parts.iter().flat_map(|(notice, _)| notice.actions.clone()).collect();
    // Opening the whole system should not be one stray click on a pop-up away.
    actions.retain(|&action| action != AlertAction::SignInSystem);
    // Under another notice's title, "Allow" would seem to be about that.
    actions.retain(|action| {
        first.actions.contains(action)
            || !matches!(action, AlertAction::AllowOffer | AlertAction::DismissOffer)
    });
    actions.sort();
    actions.dedup();
    let buttons =
        actions.into_iter().map(|action| (action.to_string(), Message::from(action.button()).translated()));
    Some(Banner {
        title: first.heading.translated(),
        text: [first.body.translated()].into_iter().chain(more).collect(),
        actions: [(OPEN.into(), tr!(Tray::Open))].into_iter().chain(buttons).collect(),
        is_critical: stays(first),
        is_last_word: false,
    })
}
