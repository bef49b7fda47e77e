//! The tray icon and its menu.

use std::cell::RefCell;
use std::sync::mpsc;

use dotray_policy::settings::{Profile, presets};
use dotray_policy::status::{AlertAction, Outlook, State, Status};
use dotray_text::{Message, Translate, say, tr};
use tauri::menu::{CheckMenuItemBuilder, Menu, MenuBuilder, MenuItemBuilder, Submenu, SubmenuBuilder};
use tauri::tray::{MouseButton, TrayIconBuilder, TrayIconEvent};
use tauri::{AppHandle, Wry};
use time::{OffsetDateTime, UtcOffset};

use crate::actions::{ACTIONS, choose};
use crate::platform::{self, TRAY as ID};
use crate::shown::{Shown, pause_after};
use crate::window;

thread_local! {
    static ICON: Shown<&'static [u8]> = const { Shown::nothing() };
    /// All that the menu was made from. On Windows an open menu that is replaced takes no more clicks.
    static IN_MENU: Shown<String> = const { Shown::nothing() };
    /// The latest status, while the tray has not taken it. Windows's refuses all while Explorer restarts.
    static OWED: RefCell<Option<Status>> = const { RefCell::new(None) };
}

macro_rules! icon {
    ($name:literal) => {
        include_bytes!(concat!("../../icons/tray/", $name, ".png")).as_slice()
    };
}

/// Until the forwarder has started, the icon says that nothing is forwarded.
pub fn create(app: &AppHandle) -> tauri::Result<()> {
    let words = MenuItemBuilder::new(tr!(Tray::NotRunning)).enabled(false).build(app)?;
    platform::tray_with(TrayIconBuilder::with_id(ID), icon!("unprotected"))?
        .menu(&finish(MenuBuilder::new(app).item(&words), &[("quit", tr!(Tray::Quit))])?)
        .on_menu_event(|app, event| {
            // The click may have changed a tick.
            IN_MENU.with(Shown::forget);
            choose(app, event.id().as_ref());
        })
        .on_tray_icon_event(|tray, event| {
            if let TrayIconEvent::Click { button: MouseButton::Left, .. } = event
                && platform::CLICK_OPENS_WINDOW
            {
                window::open(tray.app_handle());
            }
        })
        .build(app)
        .map(drop)
}

/// Returns once it is drawn. Must not be called on the main thread.
pub fn draw(app: &AppHandle, status: &Status) {
    let (own, status, (done, drawn)) = (app.clone(), status.clone(), mpsc::channel());
    // Without a tray there is nothing to draw on, and the window and notifications remain.
    _ = app.run_on_main_thread(move || {
        draw_or_owe(&own, status, 0);
        _ = done.send(());
    });
    _ = drawn.recv();
}

fn draw_or_owe(app: &AppHandle, status: Status, failures: u32) {
    let is_owed = draw_now(app, &status).is_err();
    let was_owed = OWED.replace(is_owed.then_some(status)).is_some();
    if is_owed && !was_owed {
        let app = app.clone();
        std::thread::spawn(move || {
            std::thread::sleep(pause_after(failures));
            app.clone().run_on_main_thread(move || {
                OWED.take().into_iter().for_each(|owed| draw_or_owe(&app, owed, failures + 1))
            })
        });
    }
}

fn draw_now(app: &AppHandle, status: &Status) -> tauri::Result<()> {
    let Some(tray) = app.tray_by_id(ID) else { return Ok(()) };
    let warnings = status.warnings();
    let mut lines =
        vec![Message::from(status.heading()).translated(), Message::from(connection(status)).translated()];
    lines.extend(status.holder.as_ref().map(|user| tr!(Tray::Holder { user })));
    lines.extend(status.pause.map(|pause| match pause.ends_at.and_then(time_of_day) {
        Some(time) => tr!(Tray::PausedUntil { time }),
        None => tr!(Pause::PausedOnThisNetwork),
    }));
    lines.extend(warnings.iter().map(|alert| alert.heading().translated()));
    ICON.with(|icon| icon.show(picture(status), || platform::set_tray_icon(&tray, picture(status))))?;
    tray.set_tooltip(Some(lines.join("\n")))?;

    let offered = |action: &AlertAction| {
        *action == AlertAction::Reprobe || warnings.iter().any(|alert| alert.actions.contains(action))
    };
    let actions: Vec<_> = ACTIONS.into_iter().filter(offered).collect();
    let provider = (provider_in_use(status), status.servers.first().map(|first| &first.preset));
    let contents =
        format!("{:?}", (&lines, &actions, provider, status.protect, status.profile, status.outlasts_quit()));
    IN_MENU.with(|shown| shown.show(contents, || tray.set_menu(Some(menu(app, status, lines, actions)?))))
}

fn menu(
    app: &AppHandle,
    status: &Status,
    lines: Vec<String>,
    actions: Vec<AlertAction>,
) -> tauri::Result<Menu<Wry>> {
    let mut menu = MenuBuilder::new(app);
    for line in lines {
        menu = menu.item(&MenuItemBuilder::new(line).enabled(false).build(app)?);
    }
    menu = menu.separator();
    for action in actions {
        menu = menu.text(action.to_string(), Message::from(action.button()).translated());
    }
    if status.holder.is_some() {
        return finish(menu, &[("quit", tr!(Tray::QuitProtected))]);
    }
    let protect = CheckMenuItemBuilder::with_id(
        if status.protect { "unprotect" } else { "protect" },
        tr!(Protect::Label),
    );
    menu = menu.separator().item(&protect.checked(status.protect).build(app)?);
    if status.pause.is_some() {
        menu = menu.text("resume", tr!(Tray::Resume));
    } else if status.protect {
        let pauses = SubmenuBuilder::new(app, tr!(Tray::Pause));
        let pauses = pauses
            .text("pause:300", tr!(Pause::ForFiveMinutes))
            .text("pause:3600", tr!(Pause::ForAnHour))
            .text("pause", tr!(Pause::UntilNetworkChanges));
        menu = menu.item(&pauses.build()?);
    }
    menu = menu.separator().item(&providers(app, status)?).text("flush", tr!(Button::Flush)).separator();
    for (profile, label) in
        [(Profile::Strict, tr!(Profile::Strict)), (Profile::Opportunistic, tr!(Profile::Opportunistic))]
    {
        let item =
            CheckMenuItemBuilder::with_id(profile.to_string(), label).checked(profile == status.profile);
        menu = menu.item(&item.build(app)?);
    }
    let quits = match (status.protect, status.outlasts_quit()) {
        (_, true) => vec![("quit", tr!(Tray::QuitProtected)), ("quit_unprotected", tr!(Quit::AndTurnOff))],
        (true, false) => vec![("quit", tr!(Tray::QuitUnprotected))],
        (false, false) => vec![("quit", tr!(Tray::Quit))],
    };
    finish(menu, &quits)
}

fn time_of_day(unix: u64) -> Option<String> {
    let moment = OffsetDateTime::from_unix_timestamp(unix.try_into().ok()?).ok()?;
    let local = moment.checked_to_offset(UtcOffset::local_offset_at(moment).ok()?)?;
    Some(format!("{:02}:{:02}", local.hour(), local.minute()))
}

fn provider_in_use(status: &Status) -> String {
    match (status.network_server(), &status.provider) {
        (Some(server), _) => tr!(Tray::NetworkServer { server }),
        (None, Some(server)) => tr!(Tray::Provider { server }),
        (None, None) => tr!(Tray::NoProvider),
    }
}

fn providers(app: &AppHandle, status: &Status) -> tauri::Result<Submenu<Wry>> {
    let first = status.servers.first();
    let mut menu = SubmenuBuilder::new(app, provider_in_use(status));
    let mut sorted: Vec<_> = presets().iter().collect();
    sorted.sort_by_key(|preset| presets().iter().position(|usual| usual.title == preset.title));
    for preset in sorted {
        let item = CheckMenuItemBuilder::with_id(
            format!("provider:{}", preset.id),
            format!("{} · {}", preset.title, preset.translated().note),
        );
        menu = menu.item(
            &item.checked(first.is_some_and(|first| first.preset.as_ref() == Some(&preset.id))).build(app)?,
        );
    }
    menu.build()
}

fn finish(menu: MenuBuilder<'_, Wry, AppHandle>, quits: &[(&str, String)]) -> tauri::Result<Menu<Wry>> {
    let menu = menu.separator().text("open", tr!(Tray::Open));
    quits.iter().fold(menu, |menu, (id, label)| menu.text(*id, label)).build()
}

/// The same rule as `lookOf` in the window.
fn picture(status: &Status) -> &'static [u8] {
    match status.outlook {
        Outlook::Offline => icon!("offline"),
        Outlook::Unprotected => icon!("unprotected"),
        Outlook::SignIn if status.state == State::Clear => icon!("not_private"),
        Outlook::SignIn => icon!("sign_in"),
        Outlook::Connecting => icon!("connecting"),
        Outlook::Blocked => icon!("blocked"),
        Outlook::NotPrivate => icon!("not_private"),
        Outlook::Unverified => icon!("unverified"),
        Outlook::PartlyProtected => icon!("partly_protected"),
        Outlook::Protected => icon!("protected"),
    }
}

/// The same rule as in the window's `StateCard`.
fn connection(status: &Status) -> say::Connection {
    let is_unused = status.outlook == Outlook::Unprotected;
    match status.state {
        State::Connecting if is_unused => say::Connection::UnusedConnecting,
        State::Authenticated if is_unused => say::Connection::UnusedReady,
        State::Encrypted if is_unused => say::Connection::UnusedUnverified,
        State::Clear | State::Blocked if is_unused => say::Connection::UnusedFailing,
        State::Connecting => say::Connection::Connecting,
        State::Authenticated => say::Connection::Verified,
        State::Encrypted => say::Connection::Unverified,
        State::Clear => say::Connection::Clear,
        State::Blocked => say::Connection::Blocked,
    }
}
