use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::time::Instant;

use dotray_tests::desktop::{Desktop, call};
use dotray_tests::network::Packet;
use dotray_tests::portal::{self, Kind, Portal};
use dotray_tests::webdriver::{Driver, LOGIN_WINDOW, MAIN_WINDOW, start_app};
use nix::sys::signal::Signal;

use crate::prelude::*;

const TITLE: &str = "Network login (not private)";
const FINISHED: &str = "Network login (finished)";

#[test]
fn a_login_through_the_window_exposes_no_other_program_and_is_announced_first() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let (_server, portal) = (world.unbound(), Portal::build(&world.network));
        portal.raise(Kind::HijacksNames);
        write_settings(settings("strict", FIRST));
        let (app, _chatter) = (start_app(&[]), Chatter::start("secret"));
        let main = Driver::attach(MAIN_WINDOW);
        main.await_element("[data-alert=portal]");
        desktop.await_notification("needs a login");
        desktop.screenshot("portal");

        // While dunst cannot show the warning, the window's look-ups must wait.
        let dunst = desktop.dunst.as_ref().unwrap();
        dunst.signal(Signal::SIGSTOP);
        let clicked = Instant::now();
        main.click("[data-action=sign_in]");
        wait_until("the warning", || desktop.notify_calls().contains("DNS is not private"));
        let warned = Instant::now();
        pause(800);
        dunst.signal(Signal::SIGCONT);
        let login = Driver::attach(LOGIN_WINDOW);
        login.await_element("#room");
        let first_clear = world.network.sent(|packet| packet.to.port() == 53 && packet.holds("login"))[0].at;
        assert!(clicked < warned && warned < first_clear);
        assert_has(&main.await_element("[data-alert=not_private]"), &["login window"]);
        desktop.await_menu_item("DNS is not private");
        assert_eq!((&status()["state"], &status()["portal"]), (&json!("blocked"), &json!("signin")));
        assert_eq!(
            login.script("return [typeof __TAURI_INTERNALS__, typeof ipc, !!document.fullscreenEnabled]"),
            json!(["undefined", "undefined", false])
        );
        desktop.screenshot("login");

        login.click("#terms");
        wait_until("the pop-up", || login.script("return document.title") == "terms read");
        assert_eq!(desktop.windows(TITLE).len(), 2);
        login.fill("#room", "12");
        login.script("setTimeout(() => document.getElementById('connect').click())");

        main.await_element("#state[data-state=authenticated]");
        status_where("the sign-in to end", |status| status["portal"] == "none");
        let signed_in = Instant::now() + std::time::Duration::from_millis(100);
        desktop.await_notification("The server is back");
        wait_until("the bar to change", || {
            desktop.windows(TITLE).is_empty() && desktop.windows(FINISHED).len() == 2
        });
        assert_eq!(login.await_element("h1"), "You are online");
        desktop.screenshot("login-finished");
        // The server has the address of the first, and only the network knew that of the second.
        world.network.far(|| shell(&format!("ip address add {PRIVATE_ANSWER} dev lo")));
        for host in ["secret.example.test", "login.portal.test"] {
            login.script(&format!(
                "fetch('http://{host}/', {{ mode: 'no-cors' }}).then(() => (document.title = '{host}'))"
            ));
            wait_until(host, || login.script("return document.title") == host);
        }
        let is_late = |packet: &Packet| packet.to.port() == 53 && packet.at > signed_in;
        assert!(world.network.sent(is_late).is_empty());
        assert_eq!(resolve("secret"), PRIVATE_ANSWER);
        assert_eq!(world.network.clear_labels(), ["auth", "login", "probe", "terms"]);
        assert!(world.network.sent(|packet| packet.to.port() != 80 && packet.holds("secret")).is_empty());
        assert!(proxy_port(&app).is_some());
        while !desktop.windows(FINISHED).is_empty() {
            let open = desktop.windows(FINISHED).len();
            desktop.close_window(FINISHED);
            wait_until("a window to close", || desktop.windows(FINISHED).len() < open);
        }
        wait_until("the proxy to end", || proxy_port(&app).is_none());
        assert_eq!(shell("grep -rlE 'guest=|portal\\.test' $HOME || true"), "", "the window keeps nothing");
    });
}

/// The port of the app's proxy: its only listener that no setting names.
fn proxy_port(app: &Process) -> Option<u16> {
    let listeners = shell(&format!("ss -Hltnp | grep 'pid={},' || true", app.id()));
    let ports =
        listeners.lines().filter_map(|line| line.split_whitespace().nth(3)?.rsplit(':').next()?.parse().ok());
    ports.into_iter().find(|port| ![5300, MAIN_WINDOW].contains(port))
}

fn proxy_grants(mut proxy: impl Read + Write, host: &str, port: u16) -> bool {
    _ = proxy.write_all(
        &[&[5, 1, 0, 5, 1, 0, 3, host.len() as u8], host.as_bytes(), &port.to_be_bytes()].concat(),
    );
    let mut reply = [0xff; 4];
    proxy.read_exact(&mut reply).is_ok() && reply == [5, 0, 5, 0]
}

#[test]
fn the_proxy_refuses_other_users_and_this_machine_and_ends_with_the_window() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let portal = Portal::build(&world.network);
        portal.raise(Kind::Resets);
        shell("ip address add 10.0.0.7/24 dev eth0");
        let local = TcpListener::bind("[::]:7000").unwrap();
        local.set_nonblocking(true).unwrap();
        write_settings(settings("opportunistic", FIRST));
        let app = start_app(&["--tray"]);
        desktop.await_menu_item("Sign in");
        assert_eq!(proxy_port(&app), None);
        desktop.click_menu("Sign in");
        let port = wait_for("the proxy", || proxy_port(&app));
        let connect = || TcpStream::connect(("127.0.0.1", port)).unwrap();

        assert!(proxy_grants(connect(), "login.portal.test", 80));
        assert!(!proxy_grants(as_second_user(connect), "login.portal.test", 80));
        for own in ["127.0.0.1", "localhost", "::1", "::ffff:127.0.0.1", "0.0.0.0", "10.0.0.2", "10.0.0.7"] {
            assert!(!proxy_grants(connect(), own, 7000), "{own}");
        }
        // Windows's login window starts at the proxy's own address, which leads on only through the proxy.
        let (mut through, mut around) = (connect(), connect());
        assert!(proxy_grants(&through, "127.0.0.1", port));
        let replies = [&mut through, &mut around].map(|stream| {
            let mut reply = Vec::new();
            _ = stream.write_all(b"GET / HTTP/1.1\r\n\r\n");
            _ = (stream.shutdown(std::net::Shutdown::Write), stream.read_to_end(&mut reply));
            String::from_utf8_lossy(&reply).contains(&format!("Location: {}", portal::LOGIN_URL))
        });
        assert_eq!(replies, [true, false]);
        let login = Driver::attach(LOGIN_WINDOW);
        login.await_element("#room");
        login.script("fetch('http://127.0.0.1:7000/').catch(() => (document.title = 'refused'))");
        wait_until("the refusal", || login.script("return document.title") == "refused");
        assert!(local.accept().is_err());

        let served = std::sync::Arc::new(std::sync::atomic::AtomicBool::new(false));
        let (flag, config) = (served.clone(), modern(&Authority::new("Rogue").issue("pay.portal.test")));
        world.network.far(|| {
            Scripted::start("0.0.0.0:443", config, move |session| {
                portal::read_request(&mut session.stream)
                    .map(|_| flag.store(true, std::sync::atomic::Ordering::Relaxed))
            })
        });
        login.script("setTimeout(() => (location = 'https://pay.portal.test/'))");
        wait_until("the handshake", || {
            !world.network.sent(|packet| packet.to.port() == 443 && !packet.payload.is_empty()).is_empty()
        });
        pause(1000);
        assert!(!served.load(std::sync::atomic::Ordering::Relaxed), "a bad certificate was accepted");
        desktop.screenshot("login-bad-certificate");

        desktop.close_window(TITLE);
        status_where("the sign-in to end", |status| status["portal"] == "detected");
        assert_eq!(proxy_port(&app), None);
    });
}

#[test]
fn the_notifications_button_signs_in_and_the_window_counts_a_system_sign_in_down() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let portal = Portal::build(&world.network);
        portal.raise(Kind::Resets);
        write_settings(settings("strict", FIRST));
        let _app = start_app(&[]);
        let main = Driver::attach(MAIN_WINDOW);
        wait_until("the notification", || desktop.notify_calls().contains("\"sign_in\""));
        pause(500);
        call(
            "org.freedesktop.Notifications",
            "/org/freedesktop/Notifications",
            "org.dunstproject.cmd0.ContextMenuCall",
            &[],
        );
        wait_until("the login window", || desktop.windows(TITLE).len() == 1);
        desktop.click_menu("End sign-in");
        wait_until("the window to close", || desktop.windows(TITLE).is_empty());

        main.click("#more");
        main.click("[data-action=sign_in_system]");
        assert_eq!(status()["state"], "blocked", "it asks first");
        main.click("#confirm-sign-in-system");
        main.await_element("#state[data-state=clear]");
        let before = main.await_element("[data-alert=not_private]");
        wait_until("the countdown", || main.await_element("[data-alert=not_private]") != before);
        desktop.screenshot("signin-system");
        main.click("[data-action=cancel_sign_in]");
        main.await_element("#state[data-state=blocked]");
    });
}
