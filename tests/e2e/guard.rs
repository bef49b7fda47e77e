//! The firewall rules: what they catch, what they leave alone, and when they go.

use std::net::UdpSocket;
use std::time::Duration;

use dotray_tests::daemons::*;
use dotray_tests::desktop::Desktop;
use dotray_tests::webdriver::{Driver, MAIN_WINDOW, start_app};
use nix::sys::signal::Signal;
use nix::sys::socket::{setsockopt, sockopt};

use crate::prelude::*;

const IN_GUEST: &str = "nsenter --net=/run/netns/guest";

fn catching(profile: &str, rest: &str) -> Process {
    let forwarder = start(profile, &format!("{FIRST}{rest}"));
    dotray("system on --catch-all");
    await_outlook("protected");
    forwarder
}

#[test]
fn programs_and_containers_with_their_own_resolver_are_seen_and_then_caught() {
    sealed(|| {
        let world = World::create();
        container();
        let others = shell("nft list ruleset");
        let (_server, _helper) = (world.unbound(), helper());
        let forwarder =
            start("strict", &format!("{FIRST}[[route]]\nsuffix = 'lan.example.test'\nto = 'network'\n"));
        let was_seen = || dotray("privacy").contains("found here: A program or container");
        for place in ["", IN_GUEST] {
            dotray("system on --no-catch-all");
            assert_eq!(
                (getaddrinfo("secret.example.test").as_str(), resolve("own.lan")),
                (PRIVATE_ANSWER, CLEAR_ANSWER.into())
            );
            assert!(!was_seen(), "neither a private look-up nor a route's goes around");
            assert_eq!(ask(place, "@10.0.0.1 open"), CLEAR_ANSWER);
            assert!(was_seen() && world.network.saw("open"));
            let status = status_where("the sighting", |status| status["cover"]["seen_around"] == true);
            assert_eq!((alerts(&status), &status["cover"]["catching"]), (vec![], &json!(false)));

            dotray("system on --catch-all");
            for server in ["10.0.0.1", "192.0.2.53", "2001:db8::1", "10.0.0.1 +tcp", "2001:db8::1 +tcp"] {
                assert_eq!(ask(place, &format!("@{server} secret")), PRIVATE_ANSWER, "{place} {server}");
            }
            assert_eq!(ask(place, "@192.0.2.53 routed.lan"), CLEAR_ANSWER);
            assert!(!was_seen() && !world.network.saw("secret"));
        }
        assert!(!forwarder.errors().contains("alert"), "{}", forwarder.errors());
        dotray("system off");
        assert_eq!(shell("nft list ruleset"), others);
        assert_eq!(ask(IN_GUEST, "@10.0.0.1 open"), CLEAR_ANSWER);
    });
}

#[test]
fn nothing_from_the_network_reaches_the_forwarder_even_while_the_table_is_missing() {
    sealed(|| {
        let world = World::create();
        container();
        let (_server, root, _forwarder) = (world.unbound(), helper(), catching("strict", ""));
        assert_has(&shell("ss -Hlnu"), &["*:653"]);
        let try_from_outside = || {
            world.network.far(|| {
                shell("ip route replace 203.0.113.0/24 via 10.0.0.2; ip route replace 172.17.0.0/16 via 10.0.0.2");
                for way in ["10.0.0.2 -p 653", "fd00::2 -p 653", "172.17.0.1 -p 653", "10.0.0.2 -p 653 +tcp", "203.0.113.9"] {
                    assert_eq!(ask("", &format!("@{way} +time=1 intruder")), "", "{way}");
                }
            })
        };
        try_from_outside();
        root.signal(Signal::SIGSTOP);
        shell("nft flush ruleset");
        try_from_outside();
    });
}

#[test]
fn the_table_returns_after_a_reload_and_a_program_that_keeps_its_port_follows_each_change() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _forwarder) = (world.unbound(), helper(), start("strict", FIRST));
        let socket = UdpSocket::bind("0.0.0.0:0").unwrap();
        socket.set_read_timeout(Some(Duration::from_millis(500))).unwrap();
        let await_answer = |wanted: &str| {
            wait_until(wanted, || {
                let mut reply = [0; 512];
                _ = socket.send_to(&question("steady").to_vec().unwrap(), "10.0.0.1:53");
                let address = wanted.parse::<std::net::Ipv4Addr>().unwrap().octets();
                socket.recv(&mut reply).is_ok() && reply.windows(4).any(|bytes| bytes == address)
            })
        };
        await_answer(CLEAR_ANSWER);
        dotray("system on --catch-all");
        await_answer(PRIVATE_ANSWER);
        let rules = shell("nft --stateless list table inet dotray");
        for reload in ["flush ruleset", "flush table inet dotray", "insert rule inet dotray programs accept"]
        {
            shell(&format!("nft {reload}"));
            wait_until(reload, || shell("nft --stateless list ruleset") == rules);
            await_answer(PRIVATE_ANSWER);
        }
        // Another table keeps the kernel's address translation alive.
        container();
        dotray("system on --no-catch-all");
        await_answer(CLEAR_ANSWER);
        dotray("system on --catch-all");
        await_answer(PRIVATE_ANSWER);
        dotray("system off");
        await_answer(CLEAR_ANSWER);

        shell(&format!("nft -f {}", scratch("saved.nft", rules).display()));
        wait_until("the saved copy to go", || !has_guard());
    });
}

#[test]
fn a_redirected_look_up_that_is_under_way_keeps_its_answer_when_the_table_is_written_anew() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _forwarder) = (world.unbound(), helper(), catching("strict", ""));
        world.network.hold(Duration::from_secs(4));
        // A server of the program's own, and an address that DoTray had earlier.
        let sockets = ["10.0.0.1:53", "127.53.200.200:53"].map(|server| {
            let socket = UdpSocket::bind("0.0.0.0:0").unwrap();
            socket.set_read_timeout(Some(Duration::from_secs(8))).unwrap();
            socket.connect(server).unwrap();
            socket.send(&question("waiting").to_vec().unwrap()).unwrap();
            socket
        });
        shell("nft flush ruleset");
        await_guard();
        for socket in sockets {
            let mut reply = [0; 512];
            socket.recv(&mut reply).unwrap_or_else(|error| panic!("{socket:?}: {error}"));
            let address = PRIVATE_ANSWER.parse::<std::net::Ipv4Addr>().unwrap().octets();
            assert!(reply.windows(4).any(|bytes| bytes == address));
        }
    });
}

#[test]
fn only_the_holders_marked_queries_and_what_is_no_dns_leave_for_port_53() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _forwarder) = (world.unbound(), helper(), catching("strict", ""));
        let send = |bytes: &[u8], prepare: fn(&UdpSocket)| {
            let socket = UdpSocket::bind("0.0.0.0:0").unwrap();
            prepare(&socket);
            _ = socket.send_to(bytes, "10.0.0.1:53");
        };
        let query = question("secret").to_vec().unwrap();
        as_second_user(|| send(&query, |socket| setsockopt(socket, sockopt::Priority, &5).unwrap()));
        // A packet from the network's port 53 makes the next query from that port look like a reply to it.
        let primed = UdpSocket::bind("10.0.0.2:0").unwrap();
        world.network.far(|| {
            UdpSocket::bind("192.0.2.53:53").unwrap().send_to(b"x", primed.local_addr().unwrap()).unwrap()
        });
        primed.recv(&mut [0]).unwrap();
        _ = primed.send_to(&query, "192.0.2.53:53");
        send(&query, |socket| setsockopt(socket, sockopt::BindToDevice, &"eth0".into()).unwrap());
        shell(
            "nft 'table inet other { chain raw { type filter hook output priority -300; udp dport 53 notrack; }; }'",
        );
        send(&query, |_| {});
        send(b"\x01\0\0\0a tunnel that hides on this port", |_| {});
        wait_until("the tunnel's packet", || world.network.saw("a tunnel"));
        assert!(!world.network.saw("secret"));
    });
}

#[test]
fn resolved_sends_no_dns_or_llmnr_to_the_network_and_keeps_multicast_dns() {
    sealed(|| {
        let world = World::create();
        let (_server, _bus) = (world.unbound(), system_bus());
        container();
        resolved("LLMNR=yes\\nMulticastDNS=yes\\nDNSStubListenerExtra=172.17.0.1");
        let hand_over_servers = "resolvectl dns eth0 10.0.0.1 fd00::1; resolvectl domain eth0 com";
        shell(&format!("{hand_over_servers}; resolvectl llmnr eth0 yes; resolvectl mdns eth0 yes"));
        let query = |name: &str| shell(&format!("timeout 2 resolvectl query --type=A {name} 2>&1 || true"));
        wait_until("LLMNR on the wire", || {
            query("openlabel");
            !world.network.sent(|packet| packet.to.port() == 5355 && packet.holds("openlabel")).is_empty()
        });

        let (root, _forwarder) = (helper(), start("strict", FIRST));
        dotray("system on");
        await_outlook("protected");
        assert_eq!(ask(IN_GUEST, "@172.17.0.1 secret"), PRIVATE_ANSWER);
        // The helper is held still, so that the moment before it takes the link's servers again lasts.
        root.signal(Signal::SIGSTOP);
        shell(hand_over_servers);
        assert_has(&query("secret.example.test.com"), &["secret.example.test.com"]);
        shell("resolvectl domain eth0 test");
        assert_has(&query("secret.example.test"), &[PRIVATE_ANSWER]);
        shell("resolvectl dns eth0 fd00::1");
        query("secret6.example.test");
        query("secretlabel");
        query("printer.local");
        assert!(!world.network.saw("secret"));
        assert!(!world.network.sent(|packet| packet.to.port() == 5353 && packet.holds("printer")).is_empty());
    });
}

#[test]
fn a_local_dnsmasq_makes_no_loop_and_a_vpn_keeps_its_names() {
    sealed(|| {
        let world = World::create();
        world.network.tunnel();
        let _vpn = world.network.far(|| dnsmasq_on("10.8.0.1", 53, "198.51.100.8"));
        let options = "-d -C /dev/null --no-resolv -z -a 127.0.0.1 -c 0 -S 10.0.0.1 --log-queries";
        let local = Process::start(std::process::Command::new("dnsmasq").args(options.split(' ')));
        shell("echo 'nameserver 127.0.0.1' >/etc/resolv.conf");
        wait_until("dnsmasq", || getaddrinfo("open.example.test") == CLEAR_ANSWER);
        let route = "[[route]]\nsuffix = 'corp.example.test'\nto = ['10.8.0.1']\nlink = 'tun0'\n";
        let (server, _helper, _forwarder) = (world.unbound(), helper(), catching("opportunistic", route));
        assert_eq!(ask("", "@127.0.0.1 secret"), PRIVATE_ANSWER);
        for server in ["127.0.0.1", "10.8.0.1", "192.0.2.53"] {
            assert_eq!(ask("", &format!("@{server} wiki.corp")), "198.51.100.8");
        }

        // The only clear resolver that it knows leads back to it, so it has none.
        drop(server);
        dotray("reprobe");
        await_state("blocked");
        assert_has(&shell("dig +tries=1 @127.0.0.1 circle.example.test"), &["SERVFAIL"]);
        wait_until("dnsmasq's log", || local.errors().contains("circle"));
        assert_eq!(local.errors().matches("query[A] circle").count(), 1);
        assert!(!world.network.saw("secret") && !world.network.saw("circle"));
    });
}

#[test]
fn caught_queries_fall_with_the_profile_and_no_further() {
    sealed(|| {
        let world = World::create();
        let (server, _helper, _forwarder) = (world.unbound(), helper(), catching("strict", ""));
        drop(server);
        assert_eq!(ask("", "@10.0.0.1 +time=15 secret"), "");
        dotray("profile opportunistic");
        await_state("clear");
        assert_eq!(ask("", "@192.0.2.53 open"), CLEAR_ANSWER);
        assert!(!world.network.saw("secret"));
    });
}

#[test]
fn the_table_follows_every_stop_and_crash() {
    sealed(|| {
        let world = World::create();
        let (_server, mut root) = (world.unbound(), helper());
        let await_caught = || {
            status_where("catching", |status| {
                status["cover"]["catching"] == true && status["outlook"] == "protected"
            });
            wait_until("a caught query", || ask("", "@10.0.0.1 secret") == PRIVATE_ANSWER);
        };
        let await_open =
            || wait_until("the table to go", || !has_guard() && ask("", "@10.0.0.1 open") == CLEAR_ANSWER);
        catching("strict", "").stop();
        await_open();
        drop(catching("opportunistic", ""));
        await_open();

        drop(catching("strict", ""));
        assert_eq!(ask("", "@10.0.0.1 secret"), "");
        let mut forwarder = start("strict", &format!("catch_all = true\n{FIRST}"));
        await_caught();
        for signal in [Signal::SIGKILL, Signal::SIGUSR2] {
            root.signal(signal);
            wait_for("the helper's end", || root.exit_code());
            assert_eq!(ask("", "@10.0.0.1 secret"), PRIVATE_ANSWER);
            root = helper();
            await_caught();
        }
        forwarder.signal(Signal::SIGUSR2);
        wait_for("the forwarder's end", || forwarder.exit_code());
        assert_eq!(ask("", "@10.0.0.1 secret"), "");
        forwarder = start("strict", &format!("catch_all = true\n{FIRST}"));
        await_caught();
        root.stop();
        await_open();

        root = helper();
        await_caught();
        drop((root, forwarder));
        assert!(has_guard());
        run(program("dotray-helper").arg("restore"));
        await_open();
        assert!(!world.network.saw("secret"));
    });
}

#[test]
fn without_nftables_the_rest_works_and_the_status_names_what_is_not_covered() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _forwarder) = (world.unbound(), helper(), start("strict", FIRST));
        shell("mount --bind /dev/null /usr/sbin/nft");
        dotray("system on");
        await_outlook("protected");
        assert_has(&dotray("system on --catch-all"), &["are not caught", "nftables is not installed"]);
        assert_eq!(await_outlook("partly_protected")["cover"]["catching"], false);
        assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
        shell("umount /usr/sbin/nft");
        assert_eq!(await_outlook("protected")["cover"]["catching"], true);
    });
}

#[test]
fn a_firewall_that_turns_containers_away_is_named_with_its_cure() {
    sealed(|| {
        let world = World::create();
        container();
        let (_server, _helper, _forwarder) = (world.unbound(), helper(), catching("strict", ""));
        shell(
            "nft 'table ip filter { chain INPUT { type filter hook input priority 0; policy drop;
                  iif lo accept; ct state established,related accept; }; }'",
        );
        assert_eq!(ask(IN_GUEST, "@10.0.0.1 +tries=3 +time=1 secret"), "");
        await_outlook("partly_protected");
        assert_has(&dotray("status"), &["ufw allow 653"]);
        shell("nft add rule ip filter INPUT udp dport 653 accept");
        assert_eq!(ask(IN_GUEST, "@10.0.0.1 secret"), PRIVATE_ANSWER);
        await_outlook("protected");
    });
}

#[test]
fn the_window_offers_both_switches_once_and_says_when_dns_has_gone_around() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let (_server, _helper, _service) = (world.unbound(), helper(), BootService::start());
        write_settings(settings("strict", FIRST));
        let mut app = start_app(&[]);
        let window = Driver::attach(MAIN_WINDOW);
        let await_gone = |id: &str| {
            wait_until(id, || {
                window.script(&format!("return document.getElementById('{id}') === null")) == true
            })
        };
        window.click("#protect");
        window.await_element("#cover-offer");
        window.assert_accessible();
        desktop.screenshot("cover-offer");
        window.click("#cover-offer [data-do=decline]");
        await_gone("cover-offer");
        assert_has(
            &shell("cat $XDG_CONFIG_HOME/dotray/settings.toml"),
            &["catch_all = false", "from_boot = false"],
        );

        assert_eq!(ask("", "@10.0.0.1 open"), CLEAR_ANSWER);
        window.await_element("#seen-around");
        desktop.screenshot("seen-around");
        window.click("#seen-around [data-do=accept]");
        await_gone("seen-around");
        assert_eq!(ask("", "@10.0.0.1 secret"), PRIVATE_ANSWER);
        window.click("[data-screen=settings]");
        window.click("#from-boot");
        wait_until("the gaps to close", || !window.await_element("#remaining-gaps").contains("from boot"));
        desktop.screenshot("no-gaps");
        assert!(!desktop.notify_calls().contains("DoTray"));

        desktop.click_menu("Quit (protection stays on)");
        assert_eq!(wait_for("the exit", || app.exit_code()), 0);
        assert_eq!(ask("", "@10.0.0.1 secret2"), PRIVATE_ANSWER);
        assert!(!world.network.saw("secret"));
    });
}
