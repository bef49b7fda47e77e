//! Whoever sits at the computer is told: after Quit, in a second account on Plasma, and of a browser's own DNS.

use std::sync::mpsc;

use dotray_tests::ocr;
use dotray_tests::peers::CLEAR_ANSWER;
use dotray_tests::portal::Kind;
use dotray_tests::process::{pause, wait_for, wait_until};

use crate::Scene;
use crate::screen::Colour;

const AT_FIRST_PACKET: &str = "/run/seal/at-first-packet";
const EXTENSION: &str = "ubuntu-appindicators@ubuntu.com";

fn quit(scene: &Scene) {
    scene.laptop.user("systemctl --user stop dotray.service");
    scene.laptop.status_where("the boot service", |status| {
        status["listen"] == serde_json::json!([]) && status["system"] == "on"
    });
}

fn start_in_strict(scene: &Scene) {
    scene.laptop.user("systemctl --user start dotray.service");
    scene.laptop.status_where("the app", |status| status["listen"] != serde_json::json!([]));
    scene.laptop.user("dotray profile strict");
    scene.assert_protected();
}

fn bring_server_back(scene: &Scene) {
    scene.start_server();
    scene.laptop.user("dotray reprobe");
    scene.laptop.await_outlook("protected");
}

/// Takes the server away, and requires `warning` on the screen as it was when the first name went out in the clear.
fn assert_warned_before_fall(scene: &Scene, label: &'static str, warning: &str) {
    let (memory, (sender, fallen)) = (scene.screen.memory(), mpsc::channel());
    let first = std::sync::Once::new();
    // The packet is held up while the screen is copied.
    scene.world.network.swallow(move |packet| {
        if packet.holds(label) {
            first.call_once(|| _ = sender.send(std::fs::copy(&memory, AT_FIRST_PACKET)));
        }
        false
    });
    scene.laptop.browsing(label, || {
        scene.server.take();
        wait_until("the fall", || fallen.try_recv().is_ok());
    });
    let picture = scene.screen.save_from(AT_FIRST_PACKET.as_ref(), label);
    assert!(ocr::places(AT_FIRST_PACKET.as_ref(), 0, warning).next().is_some(), "see {}", picture.display());
    wait_until("the network's answer", || scene.laptop.look_up("open.example.test") == CLEAR_ANSWER);
}

fn join_hotel(scene: &Scene) {
    scene.portal.raise(Kind::HijacksNames);
    scene.laptop.root("nmcli device disconnect eth0; nmcli device connect eth0");
    scene.screen.await_text("This network needs a login");
}

fn sign_in(scene: &Scene) {
    scene.screen.click("Room number");
    scene.screen.input("type 12");
    scene.screen.input("key Return");
    scene.laptop.await_outlook("protected");
    scene.screen.await_text("Keep this voucher");
    scene.screen.input("key alt+F4");
}

pub fn tray_extension(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    laptop.user(&format!("gnome-extensions disable {EXTENSION}"));
    scene.open_window();
    screen.await_text("is installed, but off");
    screen.save("extension-off");
    screen.click("Show the icon");
    screen.await_icon(Colour::Green);
    scene.close_window();
}

pub fn after_quit(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    laptop.user("dotray profile opportunistic");
    quit(scene);
    assert_warned_before_fall(scene, "quit", "DNS is not private");
    let facts = laptop.user("cat /proc/`systemctl --user show -P MainPID dotray-watcher`/status");
    println!("the watcher: {}", facts.lines().find(|line| line.starts_with("VmHWM")).unwrap());
    bring_server_back(scene);
    start_in_strict(scene);

    quit(scene);
    laptop.browsing("secret", || {
        join_hotel(scene);
        for _ in 0..4 {
            screen.input("mousemove 600 600 sleep 1 mousemove 700 700 sleep 1");
        }
        screen.save("portal-after-quit");
        screen.click("This network needs a login");
        screen.await_text("Activity");
        screen.await_text("Sign in needed");
        // The window's own button: GNOME does not always show the app's banner once its window has opened.
        screen.click_left_of("More", 60);
        sign_in(scene);
    });
    scene.close_window();
    scene.assert_protected();
}

pub fn firefox(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    let profile = "~/.config/mozilla/firefox/test.default";
    let verdict_while_blocked = |canary: bool| {
        laptop.user(&format!(
            r#"sed -i '/^firefox_canary/d' ~/.config/dotray/settings.toml; sed -i '1i firefox_canary = {canary}' ~/.config/dotray/settings.toml
            rm -rf {profile}; mkdir -p {profile}
            echo 'user_pref("doh-rollout.enabled", true); user_pref("doh-rollout.home-region", "US");' >{profile}/user.js
            systemd-run --user --quiet --collect --unit=firefox firefox-esr --headless --profile {profile}"#
        ));
        let preferences = || laptop.user(&format!("cat {profile}/prefs.js 2>/dev/null || true"));
        wait_until("Firefox's verdict", || preferences().contains("doh-rollout.doneFirstRun"));
        pause(5000);
        laptop.user("systemctl --user stop firefox");
        preferences().contains("\"doh-rollout.mode\", 2")
    };
    scene.server.take();
    laptop.await_outlook("blocked");
    assert!(!verdict_while_blocked(true), "Firefox turned its own DNS on");
    assert!(verdict_while_blocked(false), "Firefox does turn it on when nothing stops it");
    laptop.user("sed -i '/^firefox_canary/d' ~/.config/dotray/settings.toml");
    bring_server_back(scene);
    scene.open_window();
    screen.await_text("Firefox sends its");
    scene.assert_protected();
    screen.save("firefox");
    scene.close_window();
    laptop.user("rm -r ~/.config/mozilla");
}

fn switch_to(scene: &Scene, account: &str) {
    let session = wait_for("the session", || {
        Some(scene.laptop.root(&format!("loginctl show-user {account} -P Display || true")))
            .filter(|id| !id.trim().is_empty())
    });
    scene.laptop.root(&format!("loginctl activate {session}"));
    scene.screen.turn_to_second(account == "guest");
}

/// Plasma 6.4 leaves a notice with actions in place when it times out, as 6.3 does only with a resident one.
fn play_plasma_6_4(scene: &Scene) {
    scene.laptop.root(
        r"file=`find /usr/share/plasma /usr/lib -path '*notifications*' -name Globals.qml`
        sed -i '/onExpired:/,+1 s/if (model.resident)/if (model.resident || model.hasDefaultAction)/' $file
        grep -q 'resident || model.hasDefaultAction' $file",
    );
}

pub fn start_plasma(scene: &Scene) {
    scene.laptop.root("systemctl start second-session");
    switch_to(scene, "guest");
    wait_until("Plasma", || scene.laptop.guest("busctl --user list || true").contains("org.kde.plasmashell"));
    pause(8000);
}

pub fn end_plasma(scene: &Scene) {
    scene.laptop.root("systemctl stop second-session second-screen; loginctl terminate-user guest || true");
    switch_to(scene, "user");
}

pub fn second_account_on_plasma(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    play_plasma_6_4(scene);
    laptop.user("dotray profile opportunistic");
    start_plasma(scene);
    assert!(laptop.guest("dotray status").contains("Quad9"));

    // The holder's app runs on, behind this desktop.
    assert_warned_before_fall(scene, "guest", "DNS is not private");
    bring_server_back(scene);
    screen.await_text("DNS is private again");
    wait_until("the good news to time out", || {
        screen.input("mousemove 300 300 sleep 0.5 mousemove 400 400");
        !screen.shows("DNS is private again")
    });
    assert_warned_before_fall(scene, "expired", "DNS is not private");
    bring_server_back(scene);
    screen.await_text("DNS is private again");

    let show_popups = |on: bool| {
        let key = "--file plasmanotifyrc --group Applications --group dotray --key ShowPopups";
        laptop.guest(&format!("kwriteconfig6 --notify {key} {on}"))
    };
    show_popups(false);
    assert_warned_before_fall(scene, "muted", "settings of the account");
    show_popups(true);
    bring_server_back(scene);
    screen.await_text("which proved who it is");
    screen.save("second-account");

    laptop.user("dotray profile strict");
    laptop.browsing("secret", || {
        join_hotel(scene);
        screen.save("second-account-portal");
        screen.click_in_banner("Sign in");
        sign_in(scene);
    });
    end_plasma(scene);
    scene.assert_protected();
}
