//! Pictures of every screen in every outlook, light and dark, for a person to look through.

use dotray_tests::peers::CLEAR_ANSWER;
use dotray_tests::pki::Authority;
use dotray_tests::portal::Kind;
use dotray_tests::process::{pause, shell, wait_until};

use crate::Scene;
use crate::networks::await_good_news;

const SCREENS: [&str; 6] = ["status", "provider", "networks", "activity", "privacy", "settings"];
/// In pixels, from one entry of the window's navigation to the next.
const STEP: usize = 40;

pub fn every_screen_in_every_outlook(scene: &Scene) {
    let Scene { laptop, screen, world, .. } = scene;
    scene.open_window();
    screen.await_text("Details");
    let (x, activity) = screen.find("Activity").unwrap();
    let visit =
        |index: usize| screen.input(&format!("mousemove {x} {} click 1", activity + index * STEP - 3 * STEP));
    let tour = |outlook: &str, headline: &str| {
        laptop.await_outlook(outlook);
        // A notification would lie over the window, and a key sends it away.
        screen.input("mousemove 700 700 sleep 1 key Escape");
        screen.await_text(headline);
        for (style, is_dark) in [("prefer-dark", true), ("default", false)] {
            laptop.user(&format!("gsettings set org.gnome.desktop.interface color-scheme {style}"));
            wait_until(style, || screen.is_dark() == is_dark);
            for (index, name) in SCREENS.iter().enumerate().rev() {
                visit(index);
                screen.save(&format!("gallery-{outlook}-{style}-{name}"));
            }
        }
    };
    tour("protected", "which proved who it is");

    screen.click("Pause");
    screen.click("For an hour");
    wait_until("the pause", || laptop.look_up("open.example.test") == CLEAR_ANSWER);
    tour("unprotected", "until the pause ends");
    laptop.user("dotray resume; dotray flush; dotray route add org 10.0.0.1");
    tour("partly_protected", "Some DNS is not protected");
    laptop.user("dotray route remove org");

    scene.server.take();
    tour("blocked", "will not open");
    scene.portal.raise(Kind::HijacksNames);
    laptop.user("dotray reprobe");
    tour("sign_in", "needs a login");
    scene.portal.open();
    laptop.user("dotray profile opportunistic; dotray reprobe");
    tour("not_private", "Choose Strict");
    let impostor = world.unbound_as("9.9.9.9:853", &Authority::new("Rogue").issue("dns.quad9.net"));
    laptop.user("dotray reprobe");
    tour("unverified", "has not proved");
    drop(impostor);
    scene.start_server();

    // Connecting lasts only seconds, so only the first screen is caught in it.
    world.network.hold(std::time::Duration::from_secs(4));
    laptop.user("dotray profile strict");
    pause(1000);
    screen.save("gallery-connecting-default-status");
    await_good_news(scene);
    shell("ip link set cable down");
    tour("offline", "no connection to a network");
    shell("ip link set cable up");
    scene.assert_protected();
    scene.close_window();
}
