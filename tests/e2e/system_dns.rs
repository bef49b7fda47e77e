//! Taking over from each owner of DNS, following its changes, and giving back.

use dotray_tests::daemons::*;
use dotray_tests::desktop::Desktop;
use dotray_tests::webdriver::{Driver, MAIN_WINDOW, start_app};

use crate::prelude::*;

/// Another resolver, to tell the network's newer settings from its older ones.
const NEWER: &str = "192.0.2.53";
const NEWER_ANSWER: &str = "198.51.100.2";
/// Names under `lan.test` go to the network's resolver, which shows which one DoTray takes that to be.
const LAN: &str = "[[route]]\nsuffix = 'lan.test'\nto = 'network'\n";

fn newer_resolver(world: &World) -> Process {
    world.network.far(|| dnsmasq_on(NEWER, 53, NEWER_ANSWER))
}

#[track_caller]
fn assert_protected(world: &World) {
    status_where("protection", |status| status["system"] == "on" && status["state"] == "authenticated");
    assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
    for probe in ["getent ahosts secret.com", "getent ahosts secret", "getent hosts 10.0.0.77"] {
        shell(&format!("{probe} || true"));
    }
    assert!(
        !world.network.saw("secret") && !world.network.saw("in-addr"),
        "{:?}",
        world.network.clear_labels()
    );
}

/// `settings` prints the owner's view. `renew` moves the network to the newer resolver.
fn take_over_follow_and_give_back(world: &World, settings: &str, renew: impl FnOnce()) {
    let (_server, _newer, _helper) = (world.unbound(), newer_resolver(world), helper());
    wait_until("the system's own DNS", || getaddrinfo("open.example.test") == CLEAR_ANSWER);
    assert!(world.network.saw("open"), "the capture can see a leak");
    let _dotray = start("strict", &format!("{FIRST}{LAN}"));
    let before = shell(settings);
    assert_has(&dotray("system on"), &["from boot until you log in", "crash"]);
    assert_protected(world);
    assert_eq!(getaddrinfo("a.lan.test"), CLEAR_ANSWER);
    dotray("system off");
    wait_until(&format!("the settings {before}"), || shell(&format!("{{ {settings}; }} || true")) == before);
    assert_eq!(status()["system"], "off");

    dotray("system on");
    renew();
    wait_until("the newer resolver", || dig("+short b.lan.test").trim() == NEWER_ANSWER);
    assert_protected(world);
    dotray("system off");
    wait_until("the network's newer settings", || getaddrinfo("open2.example.test") == NEWER_ANSWER);
    assert_eq!(
        shell(
            "grep -rl 127.53 /etc/resolv.conf /run/systemd/resolved.conf.d /run/NetworkManager/conf.d /var/lib/dotray || true"
        ),
        ""
    );
}

#[test]
fn a_plain_file() {
    sealed(|| {
        let world = World::create();
        shell(
            "printf '# Mine\\nsearch com\\nnameserver 10.0.0.1\\nnameserver fd00::1\\noptions edns0' >/etc/resolv.conf; chmod 604 /etc/resolv.conf",
        );
        take_over_follow_and_give_back(&world, "cat /etc/resolv.conf; stat -c %a /etc/resolv.conf", || {
            assert_has(&resolv_conf(), &["# Mine", "search com", "options edns0"]);
            shell(&format!("echo 'nameserver {NEWER}' >/etc/new; mv /etc/new /etc/resolv.conf"));
        });
    });
}

#[test]
fn a_file_behind_a_link_and_a_bind_mount() {
    sealed(|| {
        let world = World::create();
        shell(
            "cp /etc/resolv.conf /run/seal/real; touch /run/mounted; mount --bind /run/seal/real /run/mounted; ln -sf /run/mounted /etc/resolv.conf",
        );
        take_over_follow_and_give_back(&world, "readlink /etc/resolv.conf; cat /run/seal/real", || {
            shell(&format!("echo 'nameserver {NEWER}' >/etc/resolv.conf"));
        });
    });
}

fn through_resolvconf(package: &str, prepare: &str) {
    let world = World::create();
    install(package);
    shell(&format!(
        "{prepare}; printf 'search com\\nnameserver 10.0.0.1\\nnameserver fd00::1\\n' | resolvconf -a eth0.dhcp"
    ));
    take_over_follow_and_give_back(&world, "cat /etc/resolv.conf", || {
        assert_has(&resolv_conf(), &["by resolvconf", "search com"]);
        // It fails because unbound's hook does, which DoTray must take in its stride too.
        shell(&format!("echo 'nameserver {NEWER}' | resolvconf -a eth0.dhcp || true"));
    });
}

#[test]
fn debians_resolvconf() {
    sealed(|| {
        through_resolvconf(
            "resolvconf",
            "mkdir -p /run/resolvconf/interface; resolvconf --enable-updates; ln -sf /run/resolvconf/resolv.conf /etc/resolv.conf",
        )
    });
}

#[test]
fn openresolv() {
    sealed(|| through_resolvconf("openresolv", "rm /etc/resolv.conf"));
}

#[test]
fn systemd_resolved_with_a_global_server_and_a_hostile_link() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        resolved("");
        shell("resolvectl dns eth0 10.0.0.1 fd00::1; resolvectl domain eth0 com '~.'");
        shell("echo DNS=192.0.2.99 >>/etc/systemd/resolved.conf; systemctl restart systemd-resolved");
        wait_until("the global server", || shell("resolvectl dns || true").contains("192.0.2.99"));
        take_over_follow_and_give_back(
            &world,
            "resolvectl dns; resolvectl domain; cat /etc/resolv.conf",
            || {
                shell(&format!("resolvectl dns eth0 {NEWER}"));
            },
        );
    });
}

fn through_network_manager(dns: &str, settings: &str) {
    let (world, _bus) = (World::create(), system_bus());
    if dns == "systemd-resolved" {
        resolved("");
    }
    let leases = world.network.far(|| dhcp("10.0.0.1"));
    let _manager = network_manager(dns);
    wait_until("the advertised resolver", || shell(settings).contains("fd00::1"));
    take_over_follow_and_give_back(&world, settings, || {
        drop(leases);
        let _leases = world.network.far(|| dhcp(NEWER));
        shell("nmcli connection modify wire ipv6.method disabled; nmcli connection up wire");
    });
}

#[test]
fn network_manager_alone() {
    sealed(|| through_network_manager("default", "cat /etc/resolv.conf"));
}

#[test]
fn network_managers_own_dnsmasq_counts_as_protected() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        let _leases = world.network.far(|| dhcp("10.0.0.1"));
        // NetworkManager starts it as this user, who cannot be changed to in every seal.
        shell(
            "mkdir -p /etc/NetworkManager/dnsmasq.d; printf 'user=root\\ngroup=root\\n' >/etc/NetworkManager/dnsmasq.d/seal.conf",
        );
        let (_manager, _server, _helper) = (network_manager("dnsmasq"), world.unbound(), helper());
        wait_until("its cache", || resolv_conf().contains("127.0.0.1"));
        let _dotray = start("strict", FIRST);
        assert_eq!(await_state("authenticated")["outlook"], "unprotected");
        dotray("system on");
        await_outlook("protected");
        assert_protected(&world);
        dotray("system off");
        assert_eq!(status()["outlook"], "unprotected");
    });
}

#[test]
fn network_manager_with_systemd_resolved() {
    sealed(|| through_network_manager("systemd-resolved", "resolvectl dns; resolvectl domain"));
}

#[test]
fn networkd_with_systemd_resolved() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        install("systemd");
        resolved("");
        let leases = world.network.far(|| dhcp("10.0.0.1"));
        let _networkd = networkd();
        wait_until("the lease and the advertisement", || {
            ["10.0.0.1", "fd00::1"].iter().all(|ip| shell("resolvectl dns").contains(ip))
        });
        take_over_follow_and_give_back(&world, "resolvectl dns; resolvectl domain", || {
            drop(leases);
            let _leases = world.network.far(|| dhcp(NEWER));
            shell("networkctl renew eth0");
            wait_until("the new lease", || shell("cat /run/systemd/netif/leases/*").contains(NEWER));
        });
    });
}

#[test]
fn a_program_that_keeps_rewriting_the_file_is_named_and_not_fought() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _dotray) = (world.unbound(), helper(), start("strict", FIRST));
        dotray("system on");
        wait_until("the helper to stop", || {
            shell("echo 'nameserver 10.0.0.1' >/etc/resolv.conf");
            pause(150);
            status()["system"] == "partial"
        });
        assert_eq!(status()["outlook"], "unprotected");
        assert_has(&dotray("status"), &["not_covered", "keeps rewriting", "sends look-ups to 10.0.0.1"]);
        dotray("system off");
        assert_eq!(resolv_conf(), "nameserver 10.0.0.1\n");
    });
}

#[test]
fn without_the_helper_it_still_forwards_and_says_how_to_install_it() {
    sealed(|| {
        let world = World::create();
        let (_server, _dotray) = (world.unbound(), start("strict", FIRST));
        assert_has(&refused(1, "system on"), &["make install"]);
        assert_eq!(
            (resolve("a"), &status()["system"], &status()["protect"]),
            (PRIVATE_ANSWER.into(), &json!("off"), &json!(false))
        );
    });
}

#[test]
fn the_switch_in_the_window_and_the_tray_protects_and_quit_gives_back() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let _server = world.unbound();
        shell("echo 'search fritz.box' >>/etc/resolv.conf");
        let original = resolv_conf();
        write_settings(settings("strict", FIRST));
        let mut app = start_app(&[]);
        let window = Driver::attach(MAIN_WINDOW);
        assert_has(&window.await_element("#helper-missing"), &["make install"]);
        let _helper = helper();
        status_where("the helper", |status| {
            status["helper_missing"].is_null() && status["state"] == "authenticated"
        });
        let unprotected = desktop.tray_icon();
        window.click("#protect");
        window.await_element("#protect:checked");
        window.click("[data-screen=settings]");
        assert_has(&window.await_element("#remaining-gaps"), &["from boot"]);
        window.click("[data-screen=status]");
        assert_protected(&world);
        wait_until("the protected icon", || desktop.tray_icon() != unprotected);

        assert_has(&shell("cat $XDG_CONFIG_HOME/autostart/dotray.desktop"), &["dotray-app\" --tray"]);
        assert_eq!(getaddrinfo("nas"), "");
        window.await_element("[data-offer='fritz.box']");
        desktop.screenshot("protected");
        window.click("[data-offer='fritz.box'] [data-do=accept]");
        window.click("[data-screen=networks]");
        window.await_element("[data-exception='fritz.box']");
        assert_eq!(getaddrinfo("nas"), CLEAR_ANSWER);

        desktop.click_menu("Protect this computer");
        status_where("the switch", |status| status["system"] == "off" && resolv_conf() == original);
        wait_until("the tick to go", || desktop.tray_menu().iter().all(|item| !item.2 || item.1 == "Strict"));
        desktop.click_menu("Protect this computer");
        desktop.await_notification("Two gaps remain");
        desktop.click_menu("Quit (protection ends)");
        assert_eq!((wait_for("the exit", || app.exit_code()), resolv_conf()), (0, original));
    });
}
