//! Pictures of every screen in every outlook, light and dark, large and small, for a person to look through.

use dotray_tests::peers::CLEAR_ANSWER;
use dotray_tests::pki::Authority;
use dotray_tests::portal::Kind;
use dotray_tests::process::{pause, shell, wait_for, wait_until};

use crate::Scene;
use crate::accounts::{end_plasma, start_plasma};
use crate::laptop::Laptop;

const SCREENS: [&str; 5] = ["status", "provider", "activity", "networks", "settings"];

/// An account with its desktop.
struct Seat {
    desktop: &'static str,
    run: fn(&Laptop, &str) -> String,
    /// The commands for the dark style and the light one.
    styles: [&'static str; 2],
    is_german: bool,
}

const GNOME: Seat = Seat {
    desktop: "gnome",
    run: Laptop::user,
    styles: [
        "gsettings set org.gnome.desktop.interface color-scheme prefer-dark",
        "gsettings set org.gnome.desktop.interface color-scheme default",
    ],
    is_german: false,
};

pub fn on_gnome(scene: &Scene) {
    every_outlook(scene, &GNOME);
    scene.assert_protected();
}

/// In the light style alone, and then a notification, the tray's menu and the login window.
pub fn in_german(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    laptop.user(r#"sed -i '1i language = "de"' ~/.config/dotray/settings.toml"#);
    every_outlook(scene, &Seat { desktop: "german", is_german: true, ..GNOME });
    scene.assert_protected();

    scene.portal.raise(Kind::HijacksNames);
    laptop.root("nmcli device disconnect eth0; nmcli device connect eth0");
    screen.await_text("Anmeldung");
    screen.input("mousemove 700 300 sleep 0.3 mousemove 850 75 sleep 1");
    screen.save("german-notification");
    screen.click("Anmelden");
    screen.await_text("Room number");
    screen.await_text("http://login.portal.test");
    screen.save("german-login");
    screen.open_tray_menu();
    screen.save("german-tray");
    screen.input("key Escape");
    laptop.user("dotray signin --cancel; sed -i '/^language/d' ~/.config/dotray/settings.toml");
    scene.portal.open();
    laptop.user("dotray reprobe");
    scene.assert_protected();
}

pub fn on_plasma(scene: &Scene) {
    let Scene { laptop, .. } = scene;
    const RULE: &str = "/etc/polkit-1/rules.d/gallery.rules";
    laptop.user("dotray off");
    let rule = r#"polkit.addRule(function (asked) { if (asked.id == "app.dotray.protect") return polkit.Result.YES; });"#;
    laptop.root(&format!("echo '{rule}' >{RULE}"));
    start_plasma(scene);
    // The first account's app runs on, and has the usual port.
    laptop.guest(
        r#"mkdir -p ~/.config/dotray; echo 'listen = ["127.0.0.1:5301"]' >~/.config/dotray/settings.toml
        dotray server use quad9; systemd-run --user --quiet --collect dotray-app --tray"#,
    );
    wait_until("protection", || {
        laptop.guest("dotray on --catch-all --from-boot || true").contains("now goes through")
    });
    let styles = [
        "QT_QPA_PLATFORM=offscreen plasma-apply-colorscheme BreezeDark",
        "QT_QPA_PLATFORM=offscreen plasma-apply-colorscheme BreezeLight",
    ];
    every_outlook(scene, &Seat { desktop: "plasma", run: Laptop::guest, styles, is_german: false });
    laptop.guest("dotray off; systemctl --user stop dotray; rm -r ~/.config/dotray");
    end_plasma(scene);
    laptop.user("dotray on");
    laptop.root(&format!("rm {RULE}"));
    scene.assert_protected();
}

fn every_outlook(scene: &Scene, seat: &Seat) {
    let Scene { laptop, screen, world, .. } = scene;
    let run = |script: &str| (seat.run)(laptop, script);
    let open = |size: &str| {
        run(&format!(
            r#"sed -i -E 's/,"window_size":[^]]*]//; s/}}$/,"window_size":{size}}}/' ~/.local/state/dotray/state.json
            systemd-run --user --quiet --collect dotray-app"#
        ));
        let [activity, settings] =
            if seat.is_german { ["Aktivit", "Einstellungen"] } else { ["Activity", "Settings"] };
        wait_for("the tabs", || screen.find(activity).zip(screen.find(settings)))
    };
    let await_english = |text: &str| if seat.is_german { pause(1000) } else { screen.await_text(text) };
    let close = || {
        screen.input("key ctrl+w");
        wait_until("the window to close", || {
            laptop.root("pgrep -f 'dotray-app --windo[w]' || true").is_empty()
        });
    };
    let tour = |outlook: &str, sentence: &str| {
        wait_until(outlook, || run("dotray status --json").contains(&format!("\"outlook\":\"{outlook}\"")));
        // A notification would lie over the window, and a key sends it away.
        screen.input("mousemove 700 700 sleep 1 key Escape");
        for (size, pixels) in [("large", "[760,640]"), ("small", "[480,420]")] {
            let (activity, settings) = open(pixels);
            if size == "large" {
                await_english(sentence);
            }
            let place = |from: usize, to: usize, index: usize| (from * (4 - index) + to * index - 2 * to) / 2;
            for (command, style) in seat.styles.into_iter().zip(["dark", "light"]).skip(seat.is_german.into())
            {
                run(command);
                wait_until(style, || screen.is_dark() == (style == "dark"));
                for (index, name) in SCREENS.iter().enumerate().rev() {
                    let (x, y) = (place(activity.0, settings.0, index), place(activity.1, settings.1, index));
                    screen.input(&format!("mousemove {x} {y} click 1"));
                    screen.save_from(
                        &screen.memory(),
                        &format!("{}-{outlook}-{size}-{style}-{name}", seat.desktop),
                    );
                }
            }
            close();
        }
    };
    tour("protected", "which proved who it is");

    open("[760,640]");
    if seat.is_german {
        run("dotray pause 1h");
    } else {
        screen.click("Pause");
        screen.click("For an hour");
    }
    wait_until("the pause", || laptop.look_up("open.example.test") == CLEAR_ANSWER);
    close();
    tour("unprotected", "pause ends");
    run("dotray resume; dotray flush; dotray route add org 10.0.0.1");
    tour("partly_protected", "may go around");
    run("dotray route remove org");

    scene.server.take();
    // An idle computer may have no connection whose end would show it.
    run("dotray query any.example.test || true");
    tour("blocked", "Find a provider");
    scene.portal.raise(Kind::HijacksNames);
    run("dotray reprobe");
    tour("sign_in", "needs you to sign in");
    scene.portal.open();
    run("dotray profile opportunistic; dotray reprobe");
    tour("not_private", "No encrypted server");
    let impostor = world.unbound_as("9.9.9.9:853", &Authority::new("Rogue").issue("dns.quad9.net"));
    run("dotray reprobe");
    tour("unverified", "has not proved");
    drop(impostor);
    scene.start_server();

    // Connecting lasts only seconds, so only the first screen is caught in it.
    open("[760,640]");
    world.network.hold(std::time::Duration::from_secs(4));
    run("dotray profile strict");
    pause(1000);
    screen.save(&format!("{}-connecting-large-light-status", seat.desktop));
    await_english("which proved who it is");
    close();
    shell("ip link set cable down");
    tour("offline", "no connection to a network");
    shell("ip link set cable up");
    open("[760,640]");
    close();
}
