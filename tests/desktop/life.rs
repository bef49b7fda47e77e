//! The package's life on the computer, from the first run to the purge.

use dotray_tests::peers::{CLEAR_ANSWER, PRIVATE_ANSWER};
use dotray_tests::process::{pause, wait_until};

use crate::Scene;
use crate::screen::Colour;

const LEFTOVERS: &str =
    "pgrep -l dotray || true; find /etc /run /usr /var/lib -xdev -iname '*dotray*'; nft list tables";

pub fn log_in(scene: &Scene) {
    scene.laptop.root("systemctl start session");
    leave_overview(scene);
}

pub fn leave_overview(scene: &Scene) {
    scene.screen.take_keyboard();
    let in_overview = || {
        scene.laptop.user("busctl --user get-property org.gnome.Shell /org/gnome/Shell org.gnome.Shell OverviewActive || true")
    };
    // A session begins with the overview.
    wait_until("the overview", || in_overview().contains("true"));
    wait_until("the desktop", || {
        pause(1000);
        scene.screen.input("key Escape");
        in_overview().contains("false")
    });
}

pub fn log_out(scene: &Scene) {
    scene.laptop.user("gnome-session-quit --logout --no-prompt");
    wait_until("the shell to end", || scene.laptop.root("pgrep -x gnome-shell || true").is_empty());
    scene.laptop.root("systemctl stop session");
}

fn install(scene: &Scene, package: &str) {
    scene.laptop.root(&format!("dpkg --install /opt/packages/{package}.deb"));
}

pub fn enter_password(scene: &Scene) {
    scene.screen.await_text("Authentication Required");
    scene.screen.input("type sesame");
    scene.screen.input("key Return");
}

pub fn first_run(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    log_in(scene);
    install(scene, "test1");
    assert_eq!(laptop.dns_settings(), scene.original);
    laptop.root("apparmor_parser --skip-kernel-load --skip-cache /etc/apparmor.d/dotray-app");

    scene.open_window();
    for step in ["Choose a DNS provider", "When a network gets in the way"] {
        screen.await_text(step);
        screen.save(if step.contains("provider") { "guide-first-run" } else { "profiles" });
        screen.click("Continue");
    }
    screen.await_text("Start at login");
    screen.await_icon(Colour::Red);
    screen.click("Finish");
    screen.await_text("Authentication Required");
    screen.input("key Escape");
    screen.await_text("cancelled");
    screen.save("cancelled");
    screen.click("Finish");
    enter_password(scene);
    screen.await_text("which proved who it is");
    scene.assert_protected();
    screen.save("protected");
    laptop.status_where("both settings", |status| {
        status["cover"]["catching"] == true && status["cover"]["standing_by"] == true
    });

    for (style, is_dark) in [("prefer-dark", true), ("default", false)] {
        laptop.user(&format!("gsettings set org.gnome.desktop.interface color-scheme {style}"));
        wait_until(style, || screen.is_dark() == is_dark);
        screen.save(style);
    }
    scene.close_window();
    assert_eq!(laptop.titles_after(0), [""; 0]);
}

pub fn allow_without_password(scene: &Scene) {
    let rule =
        "polkit.addRule(function (action) { if (action.id == \"app.dotray.protect\") return \"yes\"; });";
    scene.laptop.root(&format!("echo '{rule}' >/etc/polkit-1/rules.d/00-test.rules; sleep 1"));
}

pub fn ask_for_password_again(scene: &Scene) {
    scene.laptop.root("rm /etc/polkit-1/rules.d/00-test.rules");
}

pub fn switching(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    allow_without_password(scene);
    let before = laptop.notifications().len();
    laptop.user("dotray system off");
    scene.assert_given_back();
    scene.open_window();
    screen.await_text("do not go through DoTray");
    screen.await_icon(Colour::Red);
    assert!(!screen.shows("which proved who it is"));
    screen.save("not-protected");
    scene.close_window();

    laptop.user("for round in `seq 12`; do dotray system on; dotray system off; done");
    scene.assert_given_back();
    if scene.has_resolved {
        // systemd-resolved takes its global servers from a resolv.conf that is not its own.
        laptop.root(
            "mv /etc/resolv.conf /etc/resolv.link; printf 'nameserver 10.0.0.1\\nsearch home.test\\n' >/etc/resolv.conf
             systemctl reset-failed systemd-resolved; systemctl restart systemd-resolved; sleep 1",
        );
        let foreign = laptop.dns_settings();
        laptop.user("dotray system on");
        scene.assert_protected();
        laptop.user("dotray system off");
        laptop.await_dns_settings(&foreign);
        assert_eq!(laptop.look_up("open.example.test"), CLEAR_ANSWER);
        laptop.root("mv /etc/resolv.link /etc/resolv.conf; systemctl restart systemd-resolved");
        scene.assert_given_back();
    }
    laptop.user("dotray system on");
    scene.assert_protected();
    assert_eq!(laptop.titles_after(before), [""; 0]);
    ask_for_password_again(scene);
}

pub fn logout_and_login(scene: &Scene) {
    let laptop = scene.laptop;
    laptop.user("dotray system on --no-from-boot");
    log_out(scene);
    scene.assert_given_back();
    assert_eq!(laptop.root("pgrep -x dotray-app || true"), "");
    let before = laptop.notifications().len();
    log_in(scene);
    scene.assert_protected();
    assert_eq!(laptop.titles_after(before), [""; 0]);

    log_out(scene);
    laptop.root("systemctl stop dotray-helper");
    // A key would send the banner away.
    laptop.root("systemctl start session");
    scene.screen.await_text("This computer is not protected");
    scene.screen.save("starts-unprotected");
    leave_overview(scene);
    laptop.root("nmcli device disconnect eth0; nmcli device connect eth0");
    pause(12_000);
    assert_eq!(laptop.titles_after(before), ["This computer is not protected"]);
    scene.screen.await_icon(Colour::Red);
    laptop.root("systemctl start dotray-helper");
    scene.assert_protected();
    wait_until("the good news", || laptop.titles_after(before + 1) == ["DNS is private again"]);
    laptop.user("dotray system on --from-boot");
}

/// The file that the app runs is the installed one.
fn await_new_version(scene: &Scene) {
    wait_until("the new version", || {
        scene.laptop.root("for app in `pgrep -x dotray-app`; do readlink /proc/$app/exe || true; done")
            == "/usr/bin/dotray-app\n"
    });
}

pub fn upgrade(scene: &Scene) {
    let laptop = scene.laptop;
    // The first release knows neither QUIC nor the newer keys.
    laptop.user("echo 'version = 1' >~/.config/dotray/settings.toml");
    laptop.status_where("the older settings", |status| status["cover"]["offer"] == true);
    log_out(scene);
    install(scene, "earlier");
    log_in(scene);
    laptop.status_where("the earlier version", |status| {
        status["system"] == "on" && status["state"] == "authenticated"
    });
    let before = laptop.notifications().len();
    // The first from whatever FROM names, and the second from this version with all that it can do.
    for _ in 0..2 {
        laptop.browsing("secret", || {
            install(scene, "test2");
            await_new_version(scene);
            scene.assert_protected();
        });
        laptop.user("dotray system on --catch-all --from-boot");
    }
    assert_eq!(laptop.titles_after(before), [""; 0]);
    let entry = laptop.user("cat ~/.config/autostart/dotray.desktop");
    assert!(entry.contains("\nExec=\"/usr/bin/dotray-app\" --tray"), "{entry}");

    laptop.browsing("secret", || {
        laptop.user("systemctl --user kill --signal=KILL dotray");
        wait_until("the restart", || laptop.look_up("secret.example.test") == PRIVATE_ANSWER);
        scene.assert_protected();
    });
}

pub fn rpm(scene: &Scene) {
    other_package(
        scene,
        |version| format!("rpm --upgrade --nodeps /opt/packages/{version}.rpm"),
        "rpm --erase dotray",
    );
}

pub fn arch(scene: &Scene) {
    let install = |version: &str| format!("pacman --noconfirm -Udd /opt/packages/{version}.arch");
    other_package(scene, install, "pacman --noconfirm -Rdd dotray");
}

/// Another distribution's package, by its own tool, in the place of Debian's for a while.
fn other_package(scene: &Scene, installing: impl Fn(&str) -> String, removing: &str) {
    let laptop = scene.laptop;
    let protect = || {
        laptop.user("systemctl --user start dotray");
        laptop.status_where("the app", |status| status["state"] == "authenticated");
        laptop.user("dotray on --catch-all --from-boot");
        scene.assert_protected();
    };
    let helper = || laptop.root("systemctl show --value --property MainPID dotray-helper");
    allow_without_password(scene);
    laptop.user("dotray off");
    laptop.root("dpkg --purge dotray");
    laptop.root(&installing("test1"));
    assert_eq!(
        laptop.root("systemctl is-enabled dotray-helper dotray-restore; systemctl is-active dotray-helper"),
        "enabled\nenabled\nactive\n"
    );
    scene.assert_given_back();
    protect();
    laptop.status_where("the boot service", |status| status["cover"]["standing_by"] == true);

    let (before, old_helper) = (laptop.notifications().len(), helper());
    laptop.browsing("secret", || {
        laptop.root(&installing("test2"));
        await_new_version(scene);
        scene.assert_protected();
    });
    assert_ne!(helper(), old_helper);

    laptop.root(removing);
    scene.assert_given_back();
    assert_eq!((laptop.root(LEFTOVERS), laptop.titles_after(before)), (String::new(), Vec::new()));
    install(scene, "test2");
    protect();
    ask_for_password_again(scene);
}

pub fn purge(scene: &Scene) {
    let laptop = scene.laptop;
    let before = laptop.notifications().len();
    laptop.root("dpkg --purge dotray");
    scene.assert_given_back();
    assert_eq!(laptop.root(LEFTOVERS), "");
    log_out(scene);
    log_in(scene);
    assert_eq!((laptop.root(LEFTOVERS), laptop.titles_after(before)), (String::new(), Vec::new()));
    scene.screen.save("purged");
}
