//! The setting `proxy`, judged by what leaves the computer.

use std::time::Duration;

use dotray_tests::daemons::helper;
use dotray_tests::desktop::Desktop;
use dotray_tests::fronts::{backend, dnsdist};
use dotray_tests::proxies::*;
use dotray_tests::webdriver::{Driver, MAIN_WINDOW, start_app};

use crate::prelude::*;
use crate::why::{QUAD9, filtering, play, unfiltered};

fn through(kind: &str, rest: &str) -> String {
    format!("proxy = '{}'\n{rest}", address(kind))
}

/// A probe for a portal asks the network itself, and says nothing to a provider.
#[track_caller]
fn assert_only_the_proxy(world: &World) {
    let stray = world.network.sent(|packet| {
        let is_probe = packet.to.port() == 80 || (packet.to.port() == 53 && packet.holds("probe"));
        packet.to.ip().to_string() != PROXY && !is_probe && !packet.to.ip().is_multicast()
    });
    assert!(stray.is_empty() && !world.network.saw("secret"), "{:?}", stray.first());
}

fn output(arguments: &str) -> String {
    let output = program("dotray").args(arguments.split(' ')).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn all_that_goes_to_a_provider_goes_through_the_proxy_whose_password_is_never_shown() {
    sealed(|| {
        let world = World::create();
        play(&world, "9.9.9.9", "dns.quad9.net", filtering);
        let plain = play(&world, "9.9.9.10", "dns10.quad9.net", unfiltered);
        let _routed = world.unbound_as("192.0.2.2:853", &world.authority.issue("second.test"));
        let route = "[[route]]\nsuffix = 'example.test'\nserver = { name = 'second.test', addresses = ['192.0.2.2'] }\n";
        for kind in KINDS {
            let _proxy = world.network.far(|| proxy(kind));
            let servers = "[[server]]\nname = 'dns.quad9.net'\naddresses = ['9.9.9.9']\ntransports = ['quic', 'dtls', 'tls']\n";
            let forwarder = start("strict", &through(kind, &format!("{servers}{route}")));
            assert_eq!(await_state("authenticated")["proxy"], format!("{kind}://{PROXY}:1080"));
            assert_eq!(resolve("secret"), PRIVATE_ANSWER);
            dotray("allow bad.site.test");
            assert_has(&dig("+short bad.site.test"), &["203.0.113.10"]);
            assert!(!plain.asked().is_empty());
            assert_has(&output("check"), &["ok      proxy"]);
            assert_has(&output("status"), &["neither QUIC nor DTLS"]);
            assert_has(&refused(1, "pin 9.9.9.9"), &["past your proxy"]);
            let commands = [
                "status",
                "status --json",
                "proxy",
                "proxy --json",
                "check",
                "check --json",
                "check 192.0.2.2",
                "server list --json",
                "why fine.site.test",
                "diagnostics",
                "undo",
            ];
            for command in commands {
                let said = output(command);
                assert!(!said.contains("hush") && !said.contains("Usage:"), "{command}: {said}");
            }
            assert!(!forwarder.errors().contains("hush"));
            assert_only_the_proxy(&world);
        }
    });
}

#[test]
fn a_servers_name_is_given_to_the_proxy_and_https_goes_through_it_too() {
    sealed(|| {
        let world = World::create();
        // Only the proxies read it.
        shell("echo '192.0.2.1 dns.test' >>/etc/hosts");
        let _servers =
            (world.unbound(), world.network.far(|| [backend(), dnsdist(&world.authority.issue("dns.test"))]));
        for kind in KINDS {
            let _proxy = world.network.far(|| proxy(kind));
            for transport in ["tls", "https"] {
                let server = format!("[[server]]\nname = 'dns.test'\ntransports = ['{transport}']");
                let _dotray = start("strict", &through(kind, &server));
                assert_eq!(resolve("secret"), PRIVATE_ANSWER, "{kind}, {transport}: {}", status());
                dotray("check");
                assert!(world.network.saw(if kind == "http" {
                    "CONNECT dns.test:"
                } else {
                    "\x03\x08dns.test"
                }));
                assert_only_the_proxy(&world);
                world.network.forget_sent();
            }
        }
    });
}

#[test]
fn a_failure_names_the_proxy_or_the_server_and_nothing_goes_around_it() {
    sealed(|| {
        let world = World::create();
        let blames = |settings: String, cause: &str, is_proxy: bool| {
            let _dotray = start("strict", &settings);
            assert!(resolve("secret").is_empty());
            assert_has(await_state("blocked")["servers"][0]["failure"].as_str().unwrap(), &[cause]);
            assert_eq!(output("status").contains("The fault is with the proxy"), is_proxy, "{cause}");
            assert_has(&output("check"), &[cause]);
        };
        for (kind, other) in [("socks5", "http"), ("http", "socks5")] {
            let server = world.unbound();
            blames(through(kind, FIRST), "cannot connect to the proxy", true);
            let _proxy = world.network.far(|| proxy(kind));
            blames(through(kind, FIRST).replace(PASSWORD, "wrong"), "a user and a password", true);
            if kind == "socks5" {
                blames(through(other, FIRST), "of another kind", true);
            } else {
                blames(through(kind, &FIRST.replace(".1\"", ".1:8853\"")), "does not allow", true);
            }
            blames(through(kind, &format!("{FIRST}transports = ['quic']")), "neither QUIC nor DTLS", false);
            drop(server);
            blames(through(kind, FIRST), "the proxy works, but cannot reach the server", false);
        }
        assert_only_the_proxy(&world);
    });
}

#[test]
fn setting_a_proxy_ends_direct_connections_and_a_fall_says_that_it_leaves_it() {
    sealed(|| {
        let world = World::create();
        let (_server, relay) = (world.unbound(), world.network.far(|| proxy("socks5")));
        let forwarder = start("opportunistic", FIRST);
        assert_eq!(resolve("before"), PRIVATE_ANSWER);
        let typed = std::fs::File::open(scratch("typed", address("socks5") + "\n")).unwrap();
        run(program("dotray").args(["proxy", "-"]).stdin(typed));
        assert_eq!(shell(&format!("stat -c %a {}", settings_path().display())).trim(), "600");
        assert_eq!(resolve("first"), PRIVATE_ANSWER);
        pause(500);
        world.network.forget_sent();
        assert_eq!(resolve("secret"), PRIVATE_ANSWER);
        assert_only_the_proxy(&world);

        drop(relay);
        wait_until("the fall", || resolve("fallen") == CLEAR_ANSWER);
        assert_has(&output("status"), &["no longer go through your proxy"]);
        assert!(world.network.sent(|packet| packet.to.ip().to_string() == "192.0.2.1").is_empty());

        let warnings = || forwarder.errors().matches("no longer go through your proxy").count();
        let before = warnings();
        dotray("proxy socks5://tor.localhost:9050");
        wait_until("a warning for this proxy too", || warnings() > before);
        assert!(!world.network.saw("localhost"));

        std::fs::remove_file(settings_path()).unwrap();
        assert_has(&refused(1, "check"), &["would go past it"]);
        assert_has(&refused(1, "pin 192.0.2.1"), &["past your proxy"]);
        assert!(!forwarder.errors().contains("The proxy is off"));
        write_settings(settings("opportunistic", FIRST));
        wait_until("the notice", || forwarder.errors().contains("The proxy is off"));
    });
}

#[test]
fn the_environments_proxy_is_only_offered_and_only_when_blocked() {
    sealed(|| {
        let world = World::create();
        let _peers = (world.unbound(), world.network.far(|| proxy("http")));
        write_settings(settings("strict", FIRST));
        let run = || Process::start(program("dotray").arg("run").env("https_proxy", address("http")));
        let forwarder = run();
        assert!(await_state("authenticated")["proxy_offer"].is_null());
        drop(forwarder);

        world.network.swallow(|packet| packet.to.port() == 853);
        let _dotray = run();
        let offered = status_where("the offer", |status| status["proxy_offer"].is_string());
        assert!(offered["state"] == "blocked" && !offered.to_string().contains("hush"));
        assert!(world.network.sent(|packet| packet.to.port() == 1080).is_empty());
        dotray("proxy desktop");
        await_state("authenticated");
        assert_eq!(resolve("a"), PRIVATE_ANSWER);
    });
}

#[test]
fn gnomes_proxy_is_read_and_its_password_is_not_printed() {
    sealed(|| {
        shell(
            "export GSETTINGS_BACKEND=keyfile
             gsettings set org.gnome.system.proxy mode manual
             gsettings set org.gnome.system.proxy.socks host 192.0.2.77
             gsettings set org.gnome.system.proxy.socks port 9050
             gsettings set org.gnome.system.proxy.http authentication-password hush",
        );
        let said = run(program("dotray").args(["proxy", "desktop"]).env("GSETTINGS_BACKEND", "keyfile"));
        assert!(!said.contains("hush"), "{said}");
        assert_has(&dotray("proxy"), &["socks5://192.0.2.77:9050"]);
    });
}

#[test]
fn nothing_alarms_at_the_round_trips_of_tor() {
    sealed(|| {
        let world = World::create();
        let _peers = (world.unbound(), world.network.far(|| proxy("socks5")));
        // The five round trips up to a tunnel stand in for a circuit being built.
        world.network.shape(Duration::from_millis(1500), 0.0);
        let _dotray = start("opportunistic", &through("socks5", FIRST));
        let (watcher, _chatter) = (Watcher::start(), Chatter::start("secret"));
        await_state("authenticated");
        world.network.hold(Duration::from_secs(3));
        pause(8000);
        assert_eq!(watcher.states(), ["connecting", "authenticated"]);
        assert!(alerts(&status()).is_empty());
        assert_only_the_proxy(&world);
    });
}

#[test]
fn the_window_sets_a_proxy_and_shows_it_on_the_path() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        play(&world, "9.9.9.9", "dns.quad9.net", filtering);
        let relay = world.network.far(|| proxy("socks5"));
        write_settings(settings("strict", QUAD9));
        let (_helper, _app, window) = (helper(), start_app(&[]), Driver::attach(MAIN_WINDOW));
        await_state("authenticated");
        dotray("on");
        window.click("[data-screen=settings]");
        window.click("#change-proxy");
        window.fill("#proxy-address", &format!("socks5://{PROXY}:1080"));
        window.fill("#proxy-user", "me");
        window.fill("#proxy-password", PASSWORD);
        window.assert_accessible();
        desktop.screenshot("proxy-dialog");
        window.click("#save-proxy");
        status_where("the proxy", |status| status["proxy"].is_string() && status["state"] == "authenticated");
        window.click("[data-screen=status]");
        wait_until("the picture", || window.await_element("body").contains("Hides your address"));
        desktop.screenshot("proxy-works");
        world.network.forget_sent();
        window.click("[data-screen=servers]");
        window.click("#find-fastest");
        assert_has(&window.await_element("[data-provider=quad9] [data-time]"), &["ms"]);
        window.await_element("#find-fastest[aria-busy=false]");
        assert_only_the_proxy(&world);
        window.click("[data-screen=status]");
        drop(relay);
        dig("fine.site.test");
        wait_until("the blame", || window.await_element("body").contains("The fault is with the proxy"));
        desktop.screenshot("proxy-fails");
        assert!(!window.await_element("body").contains("Find a provider"), "no provider would work");
        assert_eq!(window.script("return document.documentElement.outerHTML.includes('hush')"), false);

        window.click("[data-screen=settings]");
        window.click("#change-proxy");
        window.click("#no-proxy");
        assert!(await_state("authenticated")["proxy"].is_null());
    });
}
