//! Moving between networks.

use crate::machine::wait_until;
use crate::record::{BY_HOME_SERVER, BY_NETWORK, BY_PROVIDER, Span};
use crate::scene::{SETTINGS, Scene, id_of};

pub fn joining(scene: &Scene) {
    // The cafe has the same addresses as home.
    for network in ["cafe", "hotel"] {
        let began = scene.step(&format!("joining {network}"));
        scene.join(network);
        scene.await_protected_at(network);
        let span = scene.expect_no_leak_or_alert(began);
        let connections = span.connections(network);
        // A slow handshake is raced with the provider's other addresses, which is no new round.
        let most =
            connections.iter().map(|(_, to)| connections.iter().filter(|other| other.1 == *to).count()).max();
        scene.expect(matches!(most, Some(1 | 2)), format!("connections: {connections:?}"));
        let course = span.course_of("outlook");
        let rounds = course.iter().filter(|outlook| **outlook == "connecting").count();
        scene.expect(rounds <= 2, format!("the outlook went through {course:?}"));
    }
}

pub fn late_id(scene: &Scene) {
    scene.afterwards("world stop home-server; world rules home");
    scene.step("choosing home's own server");
    scene.root("world home_server");
    scene.dotray("server use --this-network 192.168.1.1#dns.home.example");
    scene.await_answers(BY_HOME_SERVER);
    scene.join("hotel");
    scene.await_protected_at("hotel");
    scene.leave_wifi();

    let began = scene.step("coming home, where the first ARP request is lost");
    scene.root("world lose_first_arp home");
    scene.join("home");
    scene.await_network("home");
    scene.await_answers(BY_HOME_SERVER);
    let rule = scene.root("world inside home nft list table arp fault");
    assert!(rule.contains("packets 1 "), "no request was lost: {rule}");
    let names = scene.expect_no_leak_or_alert(began).secrets_at("provider");
    scene.expect(names == 0, format!("{names} names went to the usual provider"));
    // Or the end of that server would be an outage, whose good news comes in the next stage.
    scene.dotray("undo");
    scene.await_answers(BY_PROVIDER);
}

/// Moves to the network's other access point, where look-ups must still end in this way.
fn roam(scene: &Scene, what: &str, answer: &str) -> Span {
    let began = scene.step(&format!("roaming {what}"));
    scene.root("roam");
    let roamed = scene.now();
    wait_until("some look-ups", || scene.record.since(roamed).answers().len() >= 16);
    let span = scene.seen_since(began);
    let mut answers = span.answers();
    answers.dedup();
    scene.expect(answers.last() == Some(&answer), format!("look-ups gave {answers:?}"));
    scene.expect_never(&span, "outlook", "offline");
    span
}

pub fn roaming(scene: &Scene) {
    let span = roam(scene, "at home", BY_PROVIDER);
    scene.expect_none("names in the clear", span.leaks());
    scene.expect_none("probes", span.probes());
    scene.expect_none("alerts", span.alerts());
    scene.expect_none("notices", span.notices());

    scene.step("pausing until the network changes");
    scene.dotray("pause network");
    scene.await_unprotected_dns();
    roam(scene, "in a pause", BY_NETWORK);
    assert!(!scene.record.status()["pause"].is_null(), "the roam ended the pause");

    scene.step("leaving in a pause");
    scene.join("cafe");
    scene.await_status("the pause to end", |status| status["pause"].is_null());
    scene.await_protected_at("cafe");
}

fn arrive_behind_a_portal(scene: &Scene) {
    scene.afterwards("world rules hotel");
    let began = scene.step("arriving behind a portal");
    scene.root("world portal hotel");
    scene.join("hotel");
    let status = scene.await_outlook("sign_in");
    scene.expect(status["portal_url"] == "http://login.example.org/", format!("{}", status["portal_url"]));
    scene.await_answers("failed");
    let span = scene.expect_no_leak(began);
    scene.expect(!span.probes().is_empty(), "the router saw no probe");
    scene.expect(span.alerts().iter().any(|alert| alert.starts_with("portal:")), "no alert named the portal");

    scene.step("signing in");
    scene.dotray("signin");
    scene.await_unprotected_dns();
}

pub fn portal(scene: &Scene) {
    arrive_behind_a_portal(scene);
    scene.step("the portal lets the laptop through");
    scene.root("world rules hotel");
    scene.await_status("the sign-in to end", |status| {
        status["signin"].is_null() && status["portal"] == "none"
    });
    let began = scene.step("signed in");
    scene.await_protected_at("hotel");
    scene.expect_no_leak_or_alert(began);
}

pub fn roaming_in_a_sign_in(scene: &Scene) {
    arrive_behind_a_portal(scene);
    roam(scene, "in a sign-in", BY_NETWORK);
    assert!(!scene.record.status()["signin"].is_null(), "the roam ended the sign-in");

    // No server can be reached there either, so only the change of network can end the sign-in.
    scene.afterwards("world rules cafe");
    scene.root("world portal cafe");
    let began = scene.step("leaving in a sign-in");
    scene.join("cafe");
    scene.await_network("cafe");
    scene.await_status("the sign-in to end", |status| status["signin"].is_null());
    scene.await_answers("failed");
    let names = scene.seen_since(began).secrets_at("cafe");
    scene.expect(names == 0, format!("the next network read {names} names"));
}

/// Wi-Fi's metric is 600.
fn dock(scene: &Scene, metric: u32) {
    scene.root(&format!("nmcli connection modify office ipv4.route-metric {metric}"));
    scene.machine.set_cable(true);
    scene.root(&format!(
        "until ip route show default dev eth0 | grep -q 'metric {metric}'; do sleep 0.5; done"
    ));
}

fn undock(scene: &Scene) {
    let began = scene.step("undocking");
    scene.machine.set_cable(false);
    scene.root("while ip route show default dev eth0 | grep -q .; do sleep 0.5; done");
    scene.await_protected_at("cafe");
    let span = scene.expect_no_leak_or_alert(began);
    scene.expect_never(&span, "outlook", "offline");
    scene.expect(scene.record.status()["profile"] == "strict", "the office's profile stayed");
}

/// The cafe shuts the ports of encrypted DNS until look-ups have settled on `answer`.
fn withstands_the_cafe(scene: &Scene, answer: &str) -> Span {
    let began = scene.step("the cafe blocks encrypted DNS");
    scene.root("world block_encrypted_dns cafe");
    // A server is given up after 6 s of silence, and only then could a fall come.
    wait_until("time for a fall", || scene.record.since(began).answers().len() >= 20);
    let settled = scene.record.status();
    let span = scene.expect_no_leak(began);
    scene.expect_never(&span, "state", "clear");
    scene.expect_never(&span, "state", "encrypted");
    if settled["state"] != "clear" {
        scene.await_answers(answer);
    }
    scene.root("world rules cafe");
    scene.await_protected();
    span
}

pub fn docking(scene: &Scene) {
    scene.afterwards("world rules cafe; world cafe_offers ipv4");
    scene.step("at the cafe");
    let office = format!("[[network]]\nid = \"{}\"\nprofile = \"opportunistic\"", id_of("office"));
    scene.root(&format!("echo '\n{office}' >>{SETTINGS}"));
    scene.join("cafe");
    scene.await_protected_at("cafe");

    let began = scene.step("docking, with the cable preferred");
    dock(scene, 100);
    scene.await_protected_at("office");
    scene.expect(scene.record.status()["profile"] == "opportunistic", "the office's profile is not in force");
    let span = scene.expect_no_leak(began);
    scene.expect(!span.connections("office").is_empty(), "no connection went through the office");
    withstands_the_cafe(scene, BY_PROVIDER);
    undock(scene);

    let began = scene.step("docking, with Wi-Fi preferred");
    dock(scene, 900);
    scene.await_protected();
    let span = scene.expect_no_leak_or_alert(began);
    scene.expect_never(&span, "network", &id_of("office"));
    scene.expect_never(&span, "profile", "opportunistic");
    scene.expect_none("connections through the office", span.connections("office"));

    scene.step("joining the preferred Wi-Fi while docked");
    scene.root("nmcli device disconnect wlan0");
    scene.await_network("office");
    scene.join("cafe");
    scene.await_protected_at("cafe");
    let span = withstands_the_cafe(scene, "failed");
    scene.expect_never(&span, "profile", "opportunistic");
    undock(scene);

    scene.step("docking, with IPv4 by cable and IPv6 by Wi-Fi");
    scene.root("world cafe_offers dual");
    scene.join("cafe");
    await_ipv6(scene);
    let began = scene.now();
    dock(scene, 100);
    scene.await_protected();
    scene.expect_no_leak(began);
    let is_through_cafe = scene.root("ss -Htn state established dport 853").contains("2001:db8:2:");
    let is_strict = scene.record.status()["profile"] == "strict";
    scene.expect(
        is_strict || !is_through_cafe,
        "the office's profile holds for a connection through the cafe",
    );
    withstands_the_cafe(scene, BY_PROVIDER);
    undock(scene);
}

fn await_ipv6(scene: &Scene) {
    scene.root("until ip -6 route get 2620:fe::fe | grep -q 'src 2001'; do sleep 0.5; done");
}

pub fn ipv6(scene: &Scene) {
    scene.afterwards("world cafe_offers ipv4");
    for kind in ["dual", "ipv6"] {
        scene.leave_wifi();
        let began = scene.step(&format!("joining a network that is {kind}"));
        scene.root(&format!("world cafe_offers {kind}"));
        scene.join("cafe");
        await_ipv6(scene);
        scene.await_protected();
        scene.expect_caught("2001:4860:4860::8888");
        scene.expect_caught("2001:db8:2::1");
        let span = scene.expect_no_leak_or_alert(began);
        let is_over_ipv6 = span.connections("cafe").iter().any(|(_, to)| to.starts_with("2620:fe::"));
        scene.expect(kind == "dual" || is_over_ipv6, "no connection went over IPv6");
    }
    assert_eq!(scene.root("ip -4 route"), "", "the second network has no IPv4");
}

pub fn nat64(scene: &Scene) {
    scene.afterwards("world cafe_offers ipv4");
    scene.step("choosing a server that has only IPv4");
    scene.dotray("server use 9.9.9.9#dns.quad9.net");
    scene.leave_wifi();

    let began = scene.step("joining a network with NAT64");
    scene.root("world cafe_offers nat64");
    scene.join("cafe");
    scene.await_protected();
    let site = scene.root("getent ahostsv6 secret.example.org");
    scene.expect(site.starts_with("2001:db8:64::cb00:710a "), format!("a site with only IPv4 is at {site}"));
    let page = scene.root("busybox wget -S -O /dev/null http://[2001:db8:64::cb00:710a]/");
    assert!(page.contains(" 204 "), "{page}");
    let span = scene.expect_no_leak_or_alert(began);
    let connections = span.connections("cafe");
    let is_translated = connections.iter().any(|(_, to)| *to == "2001:db8:64::909:909.853");
    scene.expect(is_translated, format!("connections: {connections:?}"));
}
