//! The window's ways out of a dead end, and its manners as a desktop app.

use dotray_tests::daemons::helper;
use dotray_tests::desktop::{Desktop, on_desktop};
use dotray_tests::webdriver::{Driver, MAIN_WINDOW, start_app};
use serde_json::Value;

use crate::prelude::*;
use crate::why::{QUAD9, filtering, play, unfiltered};

const CONTROL: char = '\u{e009}';

fn open(settings: &str) -> (Process, Driver) {
    write_settings(settings);
    (start_app(&[]), Driver::attach(MAIN_WINDOW))
}

fn places(window: &Driver, selector: &str) -> Value {
    window.script(&format!(
        "return [...document.querySelectorAll({selector:?})].map((each) => each.getBoundingClientRect()).map(({{ right, top }}) => [right, top])"
    ))
}

#[test]
fn a_filtered_site_is_explained_allowed_after_a_warning_and_that_is_taken_back() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        play(&world, "9.9.9.9", "dns.quad9.net", filtering);
        let (plain, _helper) = (play(&world, "9.9.9.10", "dns10.quad9.net", unfiltered), helper());
        let (_app, window) = open(&settings("strict", QUAD9));
        await_state("authenticated");
        dotray("on");
        for name in ["fine", "fine", "typo", "bad", "lame"] {
            dig(&format!("{name}.site.test"));
        }
        for (kind, count) in [("cached", "1"), ("filtered", "1"), ("failed", "1")] {
            wait_until(kind, || window.await_element(&format!("[data-tally={kind}] strong")) == count);
        }
        window.click("[data-screen=activity]");
        window.await_element("[data-trouble='lame.site.test'][data-verdict=failed]");
        assert_eq!(
            window.script("return document.querySelectorAll('[data-trouble], [data-activity]').length"),
            2
        );

        window.fill("#why-name", "https://listed.site.test/a?b");
        window.click("#why-ask");
        assert_has(
            &window.await_element("#why-answer[data-verdict=filtered]"),
            &["Quad9", "<b id=x>malware"],
        );
        assert!(window.script("return document.getElementById('x')").is_null());
        window.click("[data-trouble='bad.site.test'] [data-do=allow]");
        assert_has(&window.await_element(".confirm"), &["malware", "bad.site.test"]);
        window.assert_accessible();
        desktop.screenshot("allow");
        assert!(plain.asked().is_empty() && status()["allow"] == json!([]));
        window.click("#confirm-allow");
        window.await_element("#why-answer[data-verdict=resolves]");
        window.await_element("[data-listed='bad.site.test'][data-allowed=true]");
        assert_has(&dig("+short bad.site.test"), &["203.0.113.10"]);
        window.assert_accessible();
        desktop.screenshot("allowed");
        window.click("#undo");
        window.await_absence("[data-listed], #why-answer, #undo");
        assert_eq!(dig("+short bad.site.test"), "");

        window.fill("#why-name", "fritz.box");
        window.click("#why-ask");
        assert!(!world.network.saw("fritz"));
        window.click("#why-remedy");
        wait_until("the router's answer", || window.await_element("#why-answer").contains(CLEAR_ANSWER));
    });
}

#[test]
fn an_accounts_filter_is_lifted_there_and_another_provider_gets_the_name_only_once_picked() {
    sealed(|| {
        let (world, _desktop) = (World::create(), Desktop::start());
        play(&world, "45.90.28.0", "hush12.dns.nextdns.io", filtering);
        let other = play(&world, "8.8.8.8", "dns.google", unfiltered);
        let opener = scratch("xdg-open", "#!/bin/sh\necho \"$@\" >/run/seal/opened\n");
        shell(&format!("mkdir -p /run/seal/opener/bin; install {} /run/seal/opener/bin", opener.display()));
        add_to_usr("opener", "/run/seal/opener".as_ref());
        let (_app, window) = open(&settings(
            "strict",
            "[[server]]\nname = 'hush12.dns.nextdns.io'\naddresses = ['45.90.28.0']",
        ));
        window.click("[data-screen=activity]");
        window.fill("#why-name", "listed.site.test");
        window.click("#why-ask");
        window.click("#why-remedy");
        wait_until("the browser", || shell("cat /run/seal/opened || true") == "https://my.nextdns.io/\n");
        window.click("#why-other");
        window.click("#other-provider option[value=google]");
        window.assert_accessible();
        assert!(other.seen().resumed.is_empty());
        window.click("#confirm-other");
        window.await_element("#why-answer[data-verdict=resolves]");
        dig("fine.site.test");
        assert_eq!(other.asked(), ["listed", "listed"]);
    });
}

#[test]
fn activity_has_one_row_for_a_site_and_a_search_and_can_be_left_on() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let _server = world.unbound();
        let (mut app, window) = open(&settings("strict", FIRST));
        window.click("[data-screen=activity]");
        window.click("#record-activity");
        window.click("#keep-activity");
        window.await_element("#undo");
        dig("old.zone.test A old.zone.test AAAA none.zone.test A other.example.test A");
        assert_has(&window.await_element("[data-activity='other.example.test']"), &["Found", PRIVATE_ANSWER]);
        assert_has(&window.await_element("[data-activity='none.zone.test']"), &["Does not exist"]);
        let count = || window.script("return document.querySelectorAll('[data-activity]').length");
        assert_eq!(count(), 3);
        window.assert_accessible();
        desktop.screenshot("list");
        window.click("[data-screen=status]");
        window.press_together(&[CONTROL, 'f']);
        window.await_element("#activity-search:focus");
        window.fill("#activity-search", "OLD");
        wait_until("one row", || count() == 1);
        window.click("[data-activity] [data-do=block]");
        window.await_element("[data-listed='old.zone.test'][data-allowed=false]");
        assert_has(&dig("old.zone.test"), &["NXDOMAIN"]);

        drop(window);
        app.stop();
        let (_app, window) = (start_app(&[]), Driver::attach(MAIN_WINDOW));
        await_state("authenticated");
        resolve("later");
        window.click("[data-screen=activity]");
        window.await_element("[data-activity='later.example.test']");
        assert_eq!(shell("grep -rlE 'later\\.example|none\\.zone|other\\.example' $HOME || true"), "");
    });
}

#[test]
fn blocked_leads_to_a_provider_that_works_or_to_the_networks_own_dns_and_its_banner_moves_nothing() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let (server, _helper) = (world.unbound(), helper());
        let (_app, window) = open(&settings("strict", FIRST));
        await_state("authenticated");
        dotray("on");
        window.await_element("#state[data-outlook=protected]");
        let controls = ".screen button, .screen input";
        let before = places(&window, controls);
        drop(server);
        window.await_element("#banner-pause");
        assert_eq!(places(&window, controls), before);
        assert_eq!(window.await_element("main").matches("will not open").count(), 1);
        desktop.screenshot("stuck");

        window.click("#find-working");
        window.await_element("#none-works");
        window.close_dialog();
        play(&world, "1.1.1.1", "one.one.one.one", unfiltered);
        window.click("#find-working");
        assert_has(&window.await_element("[data-working=cloudflare]"), &["Cloudflare works here"]);
        window.assert_accessible();
        desktop.screenshot("works-here");
        window.click("[data-working=cloudflare] button");
        let status = await_outlook("protected");
        assert_eq!(
            (&status["network_servers"][0]["title"], &status["servers"][0]["title"]),
            (&json!("Cloudflare"), &json!("dns.test"))
        );
        window.click("#undo");
        await_outlook("blocked");

        window.click("[data-screen=networks]");
        window.click("#here-own");
        assert_has(&window.await_element(".confirm"), &["can read and alter"]);
        assert_eq!(resolve("secret"), "");
        window.click("#confirm-loosen");
        await_outlook("not_private");
        assert!(resolve("open") == CLEAR_ANSWER && !world.network.saw("secret"));
        window.await_element("#here-own:checked");
        window.await_absence("[data-exception]");
        assert!(!window.await_element("main").contains(status["network"].as_str().unwrap()));
        desktop.screenshot("own-dns");
        window.click("#add-route");
        assert_has(&window.await_element("dialog .foot"), &["this network's own DNS"]);
        window.close_dialog();
        window.await_element("#undo");
        dotray("block a.test");
        window.await_absence("#undo");
        window.click("#here-usual");
        await_outlook("blocked");
    });
}

#[test]
fn a_change_can_be_undone_and_the_newest_status_shows_when_news_overtakes_the_windows_question() {
    sealed(|| {
        let (world, _desktop) = (World::create(), Desktop::start());
        let server = world.unbound();
        let (_app, window) = open(&settings("strict", FIRST));
        await_state("authenticated");
        window.click("[data-screen=activity]");
        window.click("#record-activity");
        // A command that brings no news, so that the window's last status is one that it asked for.
        window.click("[data-screen=settings]");
        window.click("#flush");
        window.click("[data-screen=activity]");
        window.script(
            "const fetch = window.fetch;
            window.held = [];
            window.fetch = (url, options) => fetch(url, options).then((reply) =>
                url.endsWith('/status') ? new Promise((pass) => held.push(() => pass(reply))) : reply);",
        );
        window.click("#keep-activity");
        wait_until("a question", || window.script("return held.length > 0") == true);
        drop(server);
        await_state("blocked");
        let is_shown = || {
            window.script("held.shift()?.(); return !!document.querySelector('#undo') && held.length === 0")
        };
        wait_until("Undo", || is_shown() == true);
        window.click("[data-screen=status]");
        wait_until("the outage", || {
            window.script("held.shift()?.(); return document.querySelector('#state').dataset.state")
                == "blocked"
        });
    });
}

#[test]
fn a_server_that_fails_its_trial_does_not_take_over_and_what_was_typed_stays() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let _server = world.unbound();
        let (_app, window) = open(&settings("strict", FIRST));
        window.click("[data-screen=servers]");
        window.click("#add-server");
        window.fill("#server-name", "typo.test");
        window.fill("#server-addresses", "192.0.2.1");
        window.click("#save-server");
        assert_has(
            &window.await_element("dialog .foot [data-refusal]"),
            &["does not work here", "is for dns.test"],
        );
        desktop.screenshot("trial");
        assert_eq!(window.script("return document.getElementById('server-name').value"), "typo.test");
        assert_eq!(status()["servers"].as_array().unwrap().len(), 1);
        window.click("#test-draft");
        window.await_element("[data-test=failed]");
        let is_in_view =
            "const { x, y } = document.querySelector('[data-test] strong').getBoundingClientRect();
                          return document.elementFromPoint(x + 5, y + 5).matches('[data-test] strong')";
        assert_eq!(window.script(is_in_view), true);
        window.click("#save-server");
        window.click("[data-do=anyway]");
        status_where("the user's word", |status| status["servers"][0]["name"] == "typo.test");
    });
}

#[test]
fn the_first_run_offers_family_filters_and_accounts() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        shell("cat /run/seal/roots.pem >>/etc/ssl/certs/ca-certificates.crt");
        play(&world, "1.1.1.3", "family.cloudflare-dns.com", filtering);
        let (_app, window) = (start_app(&[]), Driver::attach(MAIN_WINDOW));
        window.click("#provider-cloudflare");
        window.click("#filter-cloudflare-family");
        window.assert_accessible();
        desktop.screenshot("first-run-family");
        window.click("#next");
        window.click("#back");
        assert_eq!(status()["servers"][0]["preset"], "cloudflare-family");
        window.click("#provider-controld");
        window.fill("#account-id", "abc123");
        window.click("#next");
        window.click("[data-do=anyway]");
        window.await_element("#first-run[data-setup=profile]");
        assert_eq!(status()["servers"][0]["settings"]["url"], "https://dns.controld.com/abc123");
    });
}

#[test]
fn the_window_keeps_its_size_and_its_tabs_has_no_browser_menu_and_closes_and_quits_by_keys() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let _server = world.unbound();
        let (mut app, window) = open(&settings("strict", FIRST));
        window.await_element("#state[data-state=authenticated]");
        let has_menu = "return document.querySelector('h1').dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true }))";
        assert_eq!(window.script(has_menu), false);
        desktop.resize_window(480, 420);
        wait_until("the smallest size", || window.script("return innerWidth") == 480);
        for size in ["87.5%", "175%"] {
            window.script(&format!("document.documentElement.style.fontSize = '{size}'"));
            let tabs = places(&window, "[data-screen]");
            assert!(tabs.as_array().unwrap().iter().all(|tab| tab[1] == tabs[0][1]), "{tabs}");
            for screen in ["servers", "activity", "networks", "settings", "status"] {
                window.click(&format!("[data-screen={screen}]"));
                window.await_element(&format!("[data-screen={screen}][aria-current]"));
                desktop.screenshot(&format!("small-{size}-{screen}"));
                assert_eq!(places(&window, "[data-screen]"), tabs);
                let spill = "const each = document.querySelector('.screen'); return each.scrollWidth - each.clientWidth";
                assert_eq!(window.script(spill), 0, "{screen} at {size}");
            }
        }
        // The page is gone before it could answer WebDriver.
        let press = |window: &Driver, key: char| {
            _ = window.try_script(&format!("setTimeout(() => dispatchEvent(new KeyboardEvent('keydown', {{ key: '{key}', ctrlKey: true }})))"));
        };
        press(&window, 'w');
        wait_until("the window to close", || desktop.windows("DoTray").is_empty());
        wait_until("its processes to end", || shell(&format!("pgrep -P {} || true", app.id())).is_empty());
        assert_eq!(resolve("a"), PRIVATE_ANSWER);
        drop(window);
        run(on_desktop(&mut program("dotray-app")));
        wait_until("the window", || desktop.windows("DoTray").len() == 1);
        let window = Driver::attach(MAIN_WINDOW);
        window.await_element("#state");
        assert_eq!(window.script("return [innerWidth, innerHeight]"), json!([480, 420]));
        press(&window, 'q');
        assert_eq!(wait_for("the exit", || app.exit_code()), 0);
    });
}

#[test]
fn a_window_that_crashes_or_hangs_takes_nothing_along_and_none_outlives_the_app() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let _server = world.unbound();
        write_settings(settings("strict", FIRST));
        let app = Process::start(on_desktop(&mut program("dotray-app")));
        let window = || {
            wait_until("the window", || desktop.windows("DoTray").len() == 1);
            shell(&format!("pgrep -P {} || true", app.id())).trim().to_owned()
        };
        let first = window();
        shell(&format!("kill -STOP {first}"));
        // More statuses than the socket to it holds.
        for _ in 0..40 {
            dotray("profile opportunistic");
            dotray("profile strict");
        }
        dotray("server use 192.0.2.9#gone.test");
        desktop.await_menu_item("Provider: gone.test");
        dotray("undo");
        shell(&format!("kill -KILL {first}"));
        wait_until("its end", || !std::path::Path::new(&format!("/proc/{first}")).exists());
        assert_eq!(resolve("a"), PRIVATE_ANSWER);
        desktop.click_menu("Open DoTray");
        assert_ne!(window(), first);
        shell(&format!("kill -KILL {}", app.id()));
        wait_until("the window to go", || desktop.windows("DoTray").is_empty());
    });
}
