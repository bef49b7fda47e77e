//! The tray icon and its menu.

use std::cell::{Cell, RefCell};
use std::sync::mpsc;

use dotray_policy::settings::{Profile, presets};
use dotray_policy::status::{AlertAction, Outlook, State, Status};
use tauri::menu::{CheckMenuItemBuilder, Menu, MenuBuilder, MenuItemBuilder, Submenu, SubmenuBuilder};
use tauri::tray::{MouseButton, TrayIconBuilder, TrayIconEvent};
use tauri::{AppHandle, Wry};
use time::{OffsetDateTime, UtcOffset};

use crate::actions::{ACTIONS, choose};
use crate::platform::{self, TRAY as ID};
use crate::window;

const PROFILES: [(Profile, &str); 2] =
    [(Profile::Strict, "Strict"), (Profile::Opportunistic, "Opportunistic")];

const PAUSES: [(&str, &str); 3] =
    [("pause:300", "For 5 minutes"), ("pause:3600", "For an hour"), ("pause", "Until the network changes")];

thread_local! {
    static SHOWN: Cell<&'static [u8]> = const { Cell::new(&[]) };
    /// All that the menu was made from. On Windows an open menu that is replaced takes no more clicks.
    static IN_MENU: RefCell<String> = const { RefCell::new(String::new()) };
}

macro_rules! icon {
    ($name:literal) => {
        include_bytes!(concat!("../../icons/tray/", $name, ".png")).as_slice()
    };
}

/// Until the forwarder has started, the icon says that nothing is forwarded.
pub fn create(app: &AppHandle) -> tauri::Result<()> {
    let words = MenuItemBuilder::new("Not running").enabled(false).build(app)?;
    platform::tray_with(TrayIconBuilder::with_id(ID), icon!("unprotected"))?
        .menu(&finish(MenuBuilder::new(app).item(&words), "Quit")?)
        .on_menu_event(|app, event| {
            // The click may have changed a tick.
            IN_MENU.take();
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
    _ = app.run_on_main_thread(move || _ = done.send(draw_now(&own, &status)));
    _ = drawn.recv();
}

fn draw_now(app: &AppHandle, status: &Status) -> tauri::Result<()> {
    let Some(tray) = app.tray_by_id(ID) else { return Ok(()) };
    let warnings = status.warnings();
    let titles = warnings.iter().map(|alert| alert.title.as_str());
    let pause =
        status.pause.map(|pause| pause.ends_at.and_then(time_of_day).unwrap_or("the network changes".into()));
    let pause = pause.map(|end| format!("Paused until {end}"));
    let lines = [status.headline(), connection(status.state)].into_iter().chain(pause.as_deref());
    let lines: Vec<&str> = lines.chain(titles).collect();
    if SHOWN.replace(picture(status)) != picture(status) {
        platform::set_tray_icon(&tray, picture(status))?;
    }
    tray.set_tooltip(Some(lines.join("\n")))?;

    let offered = |action: &AlertAction| {
        *action == AlertAction::Reprobe || warnings.iter().any(|alert| alert.actions.contains(action))
    };
    let actions: Vec<_> = ACTIONS.into_iter().filter(offered).collect();
    let provider = status.servers.first().map(|first| (&first.title, &first.preset));
    let contents = format!(
        "{:?}",
        (&lines, &actions, provider, status.protect, status.profile, status.cover.standing_by)
    );
    if IN_MENU.replace(contents.clone()) == contents {
        return Ok(());
    }
    let mut menu = MenuBuilder::new(app);
    for line in lines {
        menu = menu.item(&MenuItemBuilder::new(line).enabled(false).build(app)?);
    }
    menu = menu.separator();
    for action in actions {
        menu = menu.text(action.to_string(), action.label());
    }
    let protect = CheckMenuItemBuilder::with_id(
        if status.protect { "unprotect" } else { "protect" },
        "Protect this computer",
    );
    menu = menu.separator().item(&protect.checked(status.protect).build(app)?);
    if status.pause.is_some() {
        menu = menu.text("resume", "Resume protection");
    } else if status.protect {
        let pauses = SubmenuBuilder::new(app, "Pause (not private)");
        menu = menu
            .item(&PAUSES.into_iter().fold(pauses, |pauses, (id, label)| pauses.text(id, label)).build()?);
    }
    menu = menu.separator().item(&providers(app, status)?).text("flush", "Empty the cache").separator();
    for (profile, label) in PROFILES {
        let item =
            CheckMenuItemBuilder::with_id(profile.to_string(), label).checked(profile == status.profile);
        menu = menu.item(&item.build(app)?);
    }
    let quit = if status.cover.standing_by { "Quit (protection stays on)" } else { "Quit" };
    tray.set_menu(Some(finish(menu, quit)?))
}

fn time_of_day(unix: u64) -> Option<String> {
    let moment = OffsetDateTime::from_unix_timestamp(unix.try_into().ok()?).ok()?;
    let local = moment.checked_to_offset(UtcOffset::local_offset_at(moment).ok()?)?;
    Some(format!("{:02}:{:02}", local.hour(), local.minute()))
}

fn providers(app: &AppHandle, status: &Status) -> tauri::Result<Submenu<Wry>> {
    let first = status.servers.first();
    let mut menu =
        SubmenuBuilder::new(app, format!("Provider: {}", first.map_or("none", |first| &first.title)));
    let mut sorted: Vec<_> = presets().iter().collect();
    sorted.sort_by_key(|preset| presets().iter().position(|usual| usual.title == preset.title));
    for preset in sorted {
        let item = CheckMenuItemBuilder::with_id(
            format!("provider:{}", preset.id),
            format!("{} · {}", preset.title, preset.note),
        );
        menu = menu.item(
            &item.checked(first.is_some_and(|first| first.preset.as_ref() == Some(&preset.id))).build(app)?,
        );
    }
    menu.build()
}

fn finish(menu: MenuBuilder<'_, Wry, AppHandle>, quit: &str) -> tauri::Result<Menu<Wry>> {
    menu.separator().text("open", "Open DoTray").text("quit", quit).build()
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

fn connection(state: State) -> &'static str {
    match state {
        State::Connecting => "Connection: not made yet",
        State::Authenticated => "Connection: encrypted, server authenticated",
        State::Encrypted => "Connection: encrypted, server not authenticated",
        State::Clear => "Connection: not encrypted",
        State::Blocked => "Connection: none",
    }
}
