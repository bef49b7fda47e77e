//! A warning must be on the screen before what it warns of.

use dotray_tests::daemons::helper;
use dotray_tests::desktop::{Desktop, on_desktop};

use crate::prelude::*;

fn start_app(profile: &str, arguments: &[&str]) -> Process {
    write_settings(settings(profile, FIRST));
    Process::start(on_desktop(&mut program("dotray-app")).args(arguments))
}

/// The seal has its own process ids, and only the one window.
fn page_process() -> String {
    wait_for("the page", || {
        Some(shell("grep -ls WebKitWebProces /proc/[0-9]*/comm | cut -d/ -f3")).filter(|id| !id.is_empty())
    })
}

#[test]
fn notices_share_one_connection_and_replace_each_other_in_place() {
    sealed(|| {
        let (_world, desktop, _helper) = (World::create(), Desktop::start(), helper());
        let _app = start_app("strict", &["--tray"]);
        wait_until("the first", || desktop.notify_calls().contains("no usable server"));
        dotray("profile opportunistic");
        wait_until("the second", || desktop.notify_calls().contains("DNS is not private"));
        let log = desktop.notify_calls();
        let calls: Vec<&str> = log.split("method call").skip(1).collect();
        let word = |call: &str, key: &str| {
            call.split(key).nth(1).unwrap().split_whitespace().next().unwrap().to_owned()
        };
        assert!(calls.len() == 2 && !log.contains("CloseNotification"), "{log}");
        assert_eq!(word(calls[0], "sender="), word(calls[1], "sender="));
        assert!(word(calls[0], "uint32 ") == "0" && word(calls[1], "uint32 ") != "0");
        assert_has(calls[1], &["\n   string \"dotray\"", "\"desktop-entry\"", "byte 2"]);
    });
}

#[test]
fn with_no_notification_daemon_the_window_opens_before_the_first_clear_packet() {
    sealed(|| {
        let (world, mut desktop) = (World::create(), Desktop::start());
        desktop.dunst = None;
        let _app = start_app("opportunistic", &["--tray"]);
        wait_until("a clear packet", || world.network.saw("root-servers"));
        assert_eq!(desktop.windows("DoTray").len(), 1);
    });
}

#[test]
fn with_notifications_paused_and_a_window_that_cannot_draw_clear_queries_wait() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let server = world.unbound();
        write_settings(settings("opportunistic", FIRST));
        let _app = dotray_tests::webdriver::start_app(&[]);
        let window = dotray_tests::webdriver::Driver::attach(dotray_tests::webdriver::MAIN_WINDOW);
        window.await_element("#state[data-state=authenticated]");
        desktop.pause_notifications(true);
        let page = page_process();
        shell(&format!("kill -STOP {page}"));
        let _chatter = Chatter::start("secret");
        drop(server);
        await_state("clear");
        // Past the time after which the app raises the window again.
        pause(8000);
        assert!(world.network.sent(|packet| packet.to.port() == 53 && packet.holds("secret")).is_empty());
        shell(&format!("kill -CONT {page}"));
        wait_until("a clear query", || world.network.saw("secret"));
        window.await_element("[data-alert=not_private]");
    });
}

#[test]
fn a_page_that_has_crashed_comes_back_to_show_the_warning() {
    sealed(|| {
        let (world, mut desktop) = (World::create(), Desktop::start());
        desktop.dunst = None;
        let (server, _app) = (world.unbound(), start_app("opportunistic", &[]));
        await_state("authenticated");
        let page = page_process();
        pause(2000);
        shell(&format!("kill -KILL {page}"));
        drop(server);
        wait_until("a clear packet", || world.network.saw("root-servers"));
        assert_ne!(page_process(), page);
    });
}
