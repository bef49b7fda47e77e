//! Protection is `on` because a look-up was seen to arrive.

use dotray_tests::daemons::*;

use crate::prelude::*;

/// With this the C library does not ask what resolv.conf names.
const NO_DNS: &str = "sed -i 's/^hosts:.*/hosts: files/' /etc/nsswitch.conf";
const DNS: &str = "sed -i 's/^hosts:.*/hosts: files dns/' /etc/nsswitch.conf";

#[track_caller]
fn await_cause(cause: &str) {
    let status = status_where(cause, |status| status["alerts"].to_string().contains(cause));
    assert_eq!((&status["system"], &status["outlook"]), (&json!("partial"), &json!("unprotected")));
}

#[test]
fn a_system_that_ignores_its_new_setting_is_never_on_and_is_tested_again() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper) = (world.unbound(), helper());
        shell(NO_DNS);
        let (_dotray, _watcher) = (start("strict", FIRST), Watcher::start());
        assert_has(&dotray("system on"), &["has not been seen to go through DoTray"]);
        await_cause("A test look-up did not reach DoTray");
        assert!(!shell("cat /run/seal/watched").contains(r#""system":"on""#));

        shell(DNS);
        assert!(alerts(&await_outlook("protected")).is_empty());
        shell(&format!("{NO_DNS}; ip route replace default via 10.0.0.3"));
        status_where("a test on the new network", |status| status["system"] == "partial");
    });
}

#[test]
fn a_firewall_that_keeps_look_ups_from_dotray_is_named() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, _dotray) = (world.unbound(), helper(), start("strict", FIRST));
        dotray("system on");
        shell(
            "nft 'add table ip vpn; add chain ip vpn out { type filter hook output priority 0; udp dport 53 drop; }'",
        );
        dotray("reprobe");
        await_cause("kill switch");
        shell("nft delete table ip vpn");
        await_outlook("protected");
    });
}

#[test]
fn a_firewall_that_shuts_loopback_for_a_moment_raises_no_alarm() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, forwarder) = (world.unbound(), helper(), start("strict", FIRST));
        dotray("system on");
        shell(
            "nft 'table ip reload { chain out { type filter hook output priority 0; oif lo udp dport 53 counter drop; }; }'",
        );
        dotray("reprobe");
        wait_until("the test look-up", || !shell("nft list table ip reload").contains("packets 0 "));
        pause(2500);
        shell("nft delete table ip reload");
        pause(2500);
        assert_eq!(status()["outlook"], "protected");
        assert!(!forwarder.errors().contains("alert"), "{}", forwarder.errors());
    });
}

#[test]
fn while_look_ups_arrive_the_test_sends_nothing_and_raises_nothing() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, forwarder) = (world.unbound(), helper(), start("strict", FIRST));
        dotray("system on");
        await_outlook("protected");
        let _watcher = Watcher::start();
        for number in 10..15 {
            shell(&format!("ip address add 10.0.0.{number}/24 dev eth0"));
            dotray("reprobe");
            pause(300);
        }
        assert!(shell("cat /run/seal/watched").lines().all(|line| line.contains(r#""system":"on""#)));
        assert!(!world.network.saw("example") && !forwarder.errors().contains("test look-up"));
    });
}
