//! The tray app. Wine has no WebView2 and no toasts, so it has its icon, its menu and message boxes.

use std::process::Command;
use std::sync::{Arc, OnceLock};

use dotray_tests::ocr;
use dotray_tests::portal::{Kind, Portal};
use nix::sys::signal::Signal;

use crate::prelude::*;
use crate::system_dns::protect;

const APP: &str = "dotray-app.exe --tray";

fn start_app(profile: &str) -> Process {
    write_settings(profile, FIRST);
    let app = Process::start(program("dotray-app").arg("--tray"));
    await_field("state", "authenticated");
    app
}

#[track_caller]
fn choose(item: &str) {
    user("dismiss");
    user("menu");
    click(item);
}

/// Nothing but the icon is ever green.
fn is_green() -> bool {
    user("redraw");
    let mut convert = Command::new("convert");
    let pixels = convert.arg(copy_screen()).args(["-depth", "8", "rgb:-"]).output().unwrap().stdout;
    let is_green = |&&[red, green, blue]: &&[u8; 3]| green.saturating_sub(red.max(blue)) > 40;
    pixels.as_chunks().0.iter().filter(is_green).count() > 20
}

#[test]
fn the_menu_protects_and_quits_and_the_icon_is_green_only_once_look_ups_arrive() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, mut app) = (windows.world.unbound(), start_app("strict"));
        choose("Protect this computer");
        await_field("system", "partial");
        let at_login = registry(r"HKCU\Software\Microsoft\Windows\CurrentVersion\Run").unwrap();
        assert_has(&at_login, &[r#""C:\Program Files\DoTray\dotray-app.exe" --tray"#]);
        user("dismiss");
        user("menu");
        windows.desktop.screenshot("tray-ignored");
        await_text("Not protected");
        assert!(!is_green());

        user("dismiss");
        obey_rule();
        dotray("reprobe");
        wait_until("a green icon", is_green);
        user("dismiss");
        user("menu");
        await_text("server verified");
        windows.desktop.screenshot("tray-protected");

        // News that changes nothing in the menu must leave the open one working.
        dotray("route add fritz.box 10.0.0.1");
        click("Quit");
        assert_eq!(wait_for("the app to end", || app.exit_code()), 0);
        pause(2000);
        assert_eq!((rule(), processes("--tray"), processes("--watchdog")), (None, vec![], vec![]));
    });
}

#[test]
fn the_warning_is_on_the_screen_before_the_first_clear_query() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (server, _app) = (windows.world.unbound(), start_app("opportunistic"));
        protect();
        user("dismiss");
        wait_until("a green icon", is_green);
        let at_first_clear = Arc::new(OnceLock::new());
        let copied = at_first_clear.clone();
        windows.world.network.tap(move |packet| {
            if packet.holds("open") {
                copied.get_or_init(copy_screen);
            }
        });
        drop(server);
        assert_eq!(resolve("open"), CLEAR_ANSWER);
        assert!(
            ocr::places(at_first_clear.get().unwrap(), 0, "Anyone on this network can read").next().is_some()
        );
        assert!(!is_green());
        windows.desktop.screenshot("warning");
    });
}

#[test]
fn there_is_one_app_and_it_comes_back_after_a_crash() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, _app) = (windows.world.unbound(), start_app("strict"));
        protect();
        let first = processes(APP);
        assert_has(&succeed(&mut program("dotray-app")), &["running already"]);
        await_text("WebView2");
        assert_eq!(processes(APP), first);

        signal(APP, Signal::SIGKILL);
        wait_until("a new app", || processes(APP).iter().any(|new| !first.contains(new)));
        wait_until("protection", || {
            obey_rule();
            status_where("a status", |_| true)["outlook"] == "protected"
        });
        assert_eq!(getaddrinfo("secret"), PRIVATE_ANSWER);
        assert!(!windows.world.network.saw("secret"));
    });
}

#[test]
fn with_no_login_window_the_menu_offers_only_the_whole_systems_sign_in() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let (_server, portal) = (windows.world.unbound(), Portal::build(&windows.world.network));
        let _app = start_app("strict");
        protect();
        portal.raise(Kind::Resets);
        dotray("reprobe");
        await_field("outlook", "sign_in");
        await_text("login");
        user("dismiss");
        user("menu");
        let (_, row) = await_text("Sign in with the whole system");
        windows.desktop.screenshot("tray-portal");
        // The other is the headline, "Sign in needed".
        let rows = ocr::places(copy_screen(), 0, "Sign in")
            .map(|(_, other)| other / 8)
            .filter(|other| *other != row / 8);
        assert_eq!(rows.collect::<std::collections::BTreeSet<_>>().len(), 1);
        click("Sign in with the whole system");
        assert_eq!(await_field("state", "clear")["signin"]["scope"], "system");
        portal.open();
        await_field("outlook", "protected");
    });
}
