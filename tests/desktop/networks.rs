//! What networks do to a protected computer.

use std::fs;
use std::path::Path;
use std::sync::mpsc;

use dotray_tests::peers::{CLEAR_ANSWER, PRIVATE_ANSWER, dnsmasq_on};
use dotray_tests::portal::Kind;
use dotray_tests::process::{PATIENCE, Process, pause, shell, wait_until};

use crate::Scene;
use crate::screen::{self, Colour};

/// Waits until the user has been told that all is well, which ends a spell of trouble.
pub fn await_good_news(scene: &Scene) {
    scene.assert_protected();
    wait_until("the good news", || {
        scene.laptop.titles_after(0).last().is_some_and(|last| last == "DNS is private again")
    });
}

pub fn local_names(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    assert_eq!(laptop.look_up("nas"), "");
    screen.await_text("nas.lan was not found");
    screen.input("mousemove 700 300 sleep 0.3 mousemove 850 75 sleep 1");
    screen.save("local-names");
    screen.click_left_of("Dismiss", 250);
    wait_until("the route", || laptop.look_up("nas") == CLEAR_ANSWER);
    assert_eq!(laptop.look_up("secret.example.org"), "");
    scene.server.take();
    laptop.await_outlook("blocked");
    laptop.root("RES_OPTIONS=ndots:5 getent ahosts secret-early.example.org || true");
    assert_eq!(
        ["secret-clinic.example.org", "router.lan"].map(|name| laptop.look_up(name)),
        ["", CLEAR_ANSWER]
    );
    wait_until("the alert", || laptop.titles_after(0).last().is_some_and(|last| last == "DNS is blocked"));
    scene.start_server();
    await_good_news(scene);
}

pub fn portal(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    let connectivity = || laptop.root("nmcli networking connectivity").trim().to_owned();
    laptop.browsing("secret", || {
        scene.portal.raise(Kind::HijacksNames);
        laptop.root("nmcli device disconnect eth0; nmcli device connect eth0");
        screen.await_text("This network needs a login");
        screen.await_icon(Colour::Blue);
        screen.input("mousemove 700 300 sleep 0.3 mousemove 850 75 sleep 1");
        screen.save("portal");
        screen.click("Sign in");
        screen.await_text("Room number");
        wait_until("the one warning", || {
            !screen.shows("End sign-in") && screen.shows("DNS is not private in this window")
        });
        screen.save("login");
        assert!(!screen.shows("could not start its sandbox"));
        assert_ne!(connectivity(), "full");

        screen.click("Prices");
        screen.await_text("it did not accept the connection");
        screen.save("login-failure");
        screen.click("Back");
        wait_until("the message to go", || !screen.shows("Could not open"));
        screen.click("House rules");
        screen.await_text("No running");
        screen.click("Back");
        screen.await_text("Room number");
        let visits =
            || scene.portal.visits.lock().unwrap().iter().filter(|line| *line == "GET /start").count();
        let before = visits();
        screen.click("Reload");
        wait_until("the page again", || visits() > before);

        screen.click("Room number");
        screen.input("type 12");
        screen.input("key Return");
        await_good_news(scene);
        // Left to itself, NetworkManager would wait for longer than this.
        let began = std::time::Instant::now();
        wait_until("NetworkManager", || connectivity() == "full");
        println!("NetworkManager was content {:.1?} after the good news", began.elapsed());
        screen.input("mousemove 700 700 sleep 5 mousemove 710 710");
        screen.await_text("are now private");
        screen.await_text("Keep this voucher");
        screen.save("login-finished");
        screen.input("key alt+F4");
    });
    wait_until("the window to close", || !screen.shows("Keep this voucher"));
    sign_in_while_clear_and_with_no_sandbox(scene);
}

fn sign_in_while_clear_and_with_no_sandbox(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    scene.server.take();
    laptop.user("dotray profile opportunistic");
    laptop.await_outlook("not_private");
    laptop.root("mv /usr/bin/bwrap /usr/bin/bwrap.away");
    laptop.user(r#"echo '{"command":{"command":"sign_in","scope":"window"}}' | perl -MIO::Socket::UNIX -e '
        $s = IO::Socket::UNIX->new("/run/user/1000/dotray/control.sock"); print $s <STDIN>; print scalar <$s>'"#);
    screen.await_text("could not start its sandbox");
    wait_until("the one warning", || !screen.shows("End sign-in") && screen.shows("in any other program"));
    screen.save("no-sandbox");
    // Other programs are exposed too, so the warning is back once the window has lost the focus.
    screen.input("key super+h");
    screen.await_text("End sign-in");
    laptop.user("dotray signin --cancel; dotray profile strict");
    scene.start_server();
    laptop.root("mv /usr/bin/bwrap.away /usr/bin/bwrap");
    await_good_news(scene);
}

/// Each fall finds the banner of the good news before it still up, because no one moves the pointer.
pub fn fall_to_clear(scene: &Scene) {
    const AT_FIRST_PACKET: &str = "/run/seal/at-first-packet";
    const BANNERS_END: usize = 130;
    let Scene { laptop, screen, world, .. } = scene;
    laptop.user("dotray profile opportunistic");
    let set = |key: &str, value: bool| {
        laptop.user(&format!("gsettings set org.gnome.desktop.notifications{key} {value}"))
    };
    let muted = ".application:/org/gnome/desktop/notifications/application/dotray/ enable";
    for round in ["closed", "open", "do-not-disturb", "muted"] {
        match round {
            "open" => {
                scene.open_window();
                screen.await_text("Activity");
            }
            "do-not-disturb" => {
                scene.close_window();
                set(" show-banners", false);
            }
            "muted" => {
                // GNOME would keep a banner for good if it were muted while up.
                screen.input("mousemove 1200 800 sleep 5 mousemove 1300 850");
                set(muted, false);
            }
            _ => {}
        }
        scene.assert_protected();
        let (memory, (copied, first_packet)) = (screen.memory(), mpsc::channel());
        let is_first = std::cell::Cell::new(true);
        // The packet is held up while the screen is copied. Asking for an encrypted resolver is no fall yet, and
        // nor is the look for a portal that a second of silence brings in either profile.
        world.network.swallow(move |packet| {
            let is_own =
                ["resolver", "connectivitycheck", "firefox-portal"].iter().any(|name| packet.holds(name));
            if packet.to.port() == 53 && !is_own && is_first.replace(false) {
                _ = copied.send(fs::copy(&memory, AT_FIRST_PACKET));
            }
            false
        });
        laptop.browsing("fallen", || {
            scene.server.take();
            first_packet.recv_timeout(PATIENCE).unwrap().unwrap();
            screen.save_from(Path::new(AT_FIRST_PACKET), &format!("first-clear-packet-{round}"));
            let is_in_banner = round != "muted";
            let words = if is_in_banner { "DNS is not private" } else { "anyone on this network can read" };
            let mut warnings = screen::places(Path::new(AT_FIRST_PACKET), words);
            assert!(warnings.any(|(_, y)| (y < BANNERS_END) == is_in_banner), "{round}: no warning was up");
            wait_until("a clear name", || world.network.saw("fallen"));
            screen.await_icon(Colour::Orange);
            scene.start_server();
            await_good_news(scene);
        });
    }
    scene.close_window();
    set(" show-banners", true);
    set(muted, true);
    laptop.user("dotray profile strict");
}

pub fn offline(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    let before = laptop.notifications().len();
    laptop.browsing("secret", || {
        shell("ip link set cable down; sleep 0.3; ip link set cable up");
        scene.assert_protected();
        laptop.root("nmcli device disconnect eth0; sleep 0.3; nmcli device connect eth0");
        scene.assert_protected();

        scene.open_window();
        shell("ip link set cable down");
        assert_eq!(laptop.await_outlook("offline")["outlook"], "offline");
        screen.await_text("no connection to a network");
        // Long enough for NetworkManager to give the link's address up.
        pause(10_000);
        screen.await_icon(Colour::Grey);
        screen.save("offline");
        shell("ip link set cable up");
        scene.assert_protected();
    });
    scene.close_window();
    pause(11_000);
    assert_eq!(laptop.titles_after(before), [""; 0]);
}

const OFFICE_ANSWER: &str = "10.9.9.9";

/// Returns its DNS server. Each domain is announced only once on a network.
pub fn connect_vpn(scene: &Scene, domain: &str) -> Process {
    let Scene { laptop, world, .. } = scene;
    world.network.far(|| shell("ip link delete tun0 2>/dev/null || true"));
    world.network.tunnel();
    let office = world.network.far(|| dnsmasq_on("10.8.0.1", 53, OFFICE_ANSWER));
    shell("ip link set tun0 netns laptop");
    laptop.root(&format!(
        "nmcli connection add type tun con-name office ifname tun0 tun.mode tun autoconnect no ipv6.method disabled \\
           ipv4.method manual ipv4.addresses 10.8.0.2/24 ipv4.dns 10.8.0.1 ipv4.dns-search {domain}
         nmcli connection up office",
    ));
    wait_until("the office's names", || laptop.look_up(&format!("wiki.dev.{domain}")) == OFFICE_ANSWER);
    office
}

pub fn vpn(scene: &Scene) {
    let Scene { laptop, screen, .. } = scene;
    let _office = connect_vpn(scene, "branch.example");
    scene.assert_protected();
    assert_eq!(laptop.look_up("secret.example.org"), "");
    assert!(laptop.notifications().last().unwrap().contains("names under branch.example"));

    // A VPN that takes all traffic and names no domain.
    laptop.root("nmcli connection modify office ipv4.dns-search '' ipv4.gateway 10.8.0.1 ipv4.route-metric 50 ipv4.dns-priority -50; nmcli connection up office");
    scene.open_window();
    screen.await_text("asks for all names");
    screen.save("vpn-offer");
    wait_until("the server, through the VPN", || laptop.look_up("secret-vpn.example.test") == PRIVATE_ANSWER);
    screen.click_left_of("Dismiss", 75);
    laptop.await_outlook("partly_protected");
    wait_until("the office's answer", || laptop.look_up("secret-office.example.test") == OFFICE_ANSWER);
    screen.await_icon(Colour::Amber);
    screen.save("vpn-takes-all");
    scene.close_window();
    laptop.root("nmcli connection delete office; ip link delete tun0 || true");
    await_good_news(scene);
}
