//! Follows docs/guide.md, and takes its pictures. `scripts/pictures` cuts the window out of them.

use dotray_tests::peers::CLEAR_ANSWER;
use dotray_tests::portal::Kind;
use dotray_tests::process::{pause, wait_until};

use crate::Scene;
use crate::life::{allow_without_password, ask_for_password_again};

pub fn follow(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    // A notification would lie over the window.
    laptop.user("gsettings set org.gnome.desktop.notifications show-banners false");
    // The printer leaves an offer, which goes with the network.
    for task in [get_protected, site, vpn, own_server, get_dns_back, printer, hotel] {
        task(scene);
        screen.input("key ctrl+w");
        wait_until("the window to close", || !screen.shows("Activity"));
        scene.assert_protected();
    }
    laptop.user("gsettings reset org.gnome.desktop.notifications show-banners");
}

fn open(scene: &Scene) {
    scene.open_window();
    scene.screen.await_text("which proved who it is");
}

fn find_out(scene: &Scene, site: &str) {
    open(scene);
    scene.screen.input(&format!("key ctrl+f sleep 1.5 type {site}"));
    scene.screen.input("key Return");
}

fn get_protected(scene: &Scene) {
    let laptop = scene.laptop;
    laptop.user("dotray block tracker.example");
    for round in 0..16 {
        let names = (0..8 + round * 7 % 13).map(|number| format!("site{}.example.test", number + round * 5));
        let blocked = (0..round % 3).map(|number| format!("a{number}.tracker.example"));
        laptop.user(
            &names.chain(blocked).map(|name| format!("dotray query {name} >/dev/null;")).collect::<String>(),
        );
        pause(5000);
    }
    open(scene);
    scene.screen.save("guide-status");
    laptop.user("dotray undo");
}

fn site(scene: &Scene) {
    scene.server.take();
    scene.server.replace(Some(scene.world.quad9_filtering("shop.example")));
    scene.assert_protected();
    find_out(scene, "https://shop.example/cart");
    scene.screen.await_text("blocked by the filter");
    scene.screen.save("guide-why");
    scene.server.take();
    scene.start_server();
}

fn printer(scene: &Scene) {
    find_out(scene, "printer.lan");
    scene.screen.await_text("is a local name");
    scene.screen.save("guide-printer");
    scene.screen.click("Ask this network");
    wait_until("the printer", || scene.laptop.look_up("printer.lan") == CLEAR_ANSWER);
    scene.laptop.user("dotray undo");
}

fn vpn(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    let _office = crate::networks::connect_vpn(scene, "corp.example");
    open(scene);
    screen.click("Networks");
    screen.await_text("corp.example");
    screen.save("guide-vpn");
    laptop.root("nmcli connection delete office; ip link delete tun0 || true");
}

fn own_server(scene: &Scene) {
    let Scene { screen, world, .. } = scene;
    let _own = world.unbound_as("192.0.2.1:853", &world.authority.issue("dns.example.net"));
    open(scene);
    screen.click("Change");
    screen.click("Add your own");
    screen.await_text("Paste a server");
    screen.input("type '192.0.2.1#dns.example.net'");
    screen.input("key Return");
    screen.click_left_of("Add as a backup", 62);
    screen.await_text("round trip");
    screen.save("guide-own-server");
    screen.input("key Escape");
}

fn hotel(scene: &Scene) {
    open(scene);
    scene.portal.raise(Kind::HijacksNames);
    scene.laptop.root("nmcli device disconnect eth0; nmcli device connect eth0");
    scene.screen.await_text("needs you to sign in");
    // An urgent notification shows all the same, until it is closed.
    scene.screen.await_text("This network needs a login");
    scene.screen.input(
        "mousemove 850 75 sleep 0.5 mousemove 932 58 sleep 0.5 click 1 sleep 0.3 mousemove 1300 850 sleep 2",
    );
    scene.screen.save("guide-login");
    scene.portal.open();
    scene.laptop.user("dotray reprobe");
}

fn get_dns_back(scene: &Scene) {
    open(scene);
    scene.laptop.user("dotray off");
    scene.screen.await_text("do not go through DoTray");
    scene.screen.save("guide-off");
    allow_without_password(scene);
    scene.laptop.user("dotray on");
    ask_for_password_again(scene);
}
