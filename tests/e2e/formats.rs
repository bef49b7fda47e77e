//! Files of every released format must open whole.

use dotray_tests::daemons::helper;

use crate::prelude::*;

#[test]
fn settings_and_state_of_version_1_open_whole() {
    sealed(|| {
        let (world, _helper) = (World::create(), helper());
        // The helper resumes only for a user who has once been let in.
        let earlier = start("strict", FIRST);
        dotray("system on");
        drop(earlier);
        shell(&format!(
            "cd '{}'; to=$XDG_CONFIG_HOME/dotray; cp tests/fixtures/settings-1.toml $to/settings.toml; cp config/root-anchors.ds $to/root.ds
             cp /run/seal/roots.pem $to; cp tests/fixtures/state-1.json $XDG_STATE_HOME/dotray/state.json",
            repository().display()
        ));
        let _dotray = Process::start(program("dotray").arg("run"));
        let status = status_where("protection", |status| status["system"] == "on");
        for (field, expected) in [
            ("/default_profile", json!("opportunistic")),
            ("/listen", json!(["127.0.0.1:5301", "[::1]:5301"])),
            ("/dnssec", json!(true)),
            ("/networks", json!([{ "id": "02:00:00:00:00:01", "name": "Home", "profile": "strict" }])),
            ("/servers/1/settings/transports", json!(["dtls"])),
            (
                "/servers/0/settings",
                json!({ "name": "dns.test", "addresses": ["192.0.2.3", "[2001:db8::3]:8853"], "dane": true, "raw_key": true,
                    "pins": ["FHkyLhvI0n70E47cJlRTamTrnYVcsYdjUGbr79CfAVI="], "transports": ["https", "tls", "dnsreq"], "url": "https://dns.test:8443/query" }),
            ),
        ] {
            assert_eq!(status.pointer(field), Some(&expected), "{field}");
        }
        assert_has(
            &dotray("route list"),
            &[
                "corp.example to 192.0.2.53:5353, only on tun0",
                "fritz.box to the network's DNS server, only on 02:",
            ],
        );
        wait_until("the remembered address", || {
            !world.network.sent(|packet| packet.to.to_string() == "192.0.2.2:853").is_empty()
        });
        assert_has(&dotray("signin --json"), &["9 minutes"]);
        assert_has(&dig("-p 5301 use-application-dns.net"), &[CLEAR_ANSWER]);
    });
}
