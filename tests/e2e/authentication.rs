use dotray_tests::fronts::{OpensslDtls, aioquic, backend, gnutls};
use dotray_tests::network::Network;
use rustls::version::{TLS12, TLS13};

use crate::prelude::*;

fn pinned(name: &str, address: &str, pins: &[&str]) -> String {
    format!("[[server]]\n{name}\naddresses = ['{address}']\npins = {pins:?}\n")
}

/// Starts a server, and returns a way to ask whether it got anything past the handshake.
fn impostor(network: &Network, way: &str, ip: &str, identity: &Identity) -> Box<dyn Fn() -> bool> {
    if way == "dtls" {
        let server = network.far(|| OpensslDtls::start(&format!("{ip}:853"), identity));
        return Box::new(move || !server.queries.lock().unwrap().is_empty());
    }
    if way == "quic" {
        let server = network.far(|| aioquic(ip, identity));
        return Box::new(move || server.errors().contains("handshake"));
    }
    let config = tls_config(identity, if way == "tls 1.2" { &TLS12 } else { &TLS13 });
    let server = network.far(|| {
        Scripted::start(
            &format!("{ip}:{}", if way.starts_with("tls") { 853 } else { 443 }),
            config,
            answer_all,
        )
    });
    Box::new(move || !server.seen().resumed.is_empty())
}

#[test]
fn strict_aborts_on_every_kind_of_impostor_and_says_which_check_failed() {
    sealed(|| {
        let world = World::create();
        let (trusted, rogue) = (&world.authority, Authority::new("Rogue"));
        let genuine = trusted.issue("dns.test");
        let (good_pin, root_pin, name) = (pin(&genuine.chain), pin(&trusted.pem), "name = 'dns.test'");
        let forged = rogue.issue("dns.test");
        let cases: [(Identity, &str, &[&str], &[&str]); 7] = [
            (trusted.issue("other.test"), name, &[], &["name check", "expected dns.test", "other.test"]),
            (
                trusted.issue_with("dns.test", |params| params.subject_alt_names.clear()),
                name,
                &[],
                &["name check", "subject"],
            ),
            (forged.clone(), name, &[], &["chain check", "Rogue"]),
            (
                forged.appending(&genuine.chain),
                "",
                &[&good_pin],
                &["pin check", &good_pin, &pin(&forged.chain)],
            ),
            (forged.appending(&trusted.pem), "", &[&root_pin], &["pin check", "no valid chain"]),
            (trusted.issue("dns.test").appending(&genuine.chain), name, &[&good_pin], &["pin check"]),
            (
                Identity { chain: genuine.chain.clone(), key: forged.key.clone() },
                name,
                &[&good_pin],
                &["does not hold the key"],
            ),
        ];
        for (number, (identity, name, pins, says)) in cases.iter().enumerate() {
            for (row, way) in ["tls", "tls 1.2", "https", "dnsreq", "dtls", "quic"].into_iter().enumerate() {
                // OpenSSL will not serve a certificate with another's key, so that case has a test of its own.
                if way == "dtls" && number == 6 {
                    continue;
                }
                let ip = format!("192.0.2.{}", 10 + row * 10 + number);
                let was_asked = impostor(&world.network, way, &ip, identity);
                let _dotray = start(
                    "strict",
                    &format!(
                        "{}transports = [{:?}]",
                        pinned(name, &ip, pins),
                        way.split(' ').next().unwrap()
                    ),
                );
                assert_has(&dig("secret.example.test"), &["SERVFAIL", "EDE:"]);
                let status = verdict();
                assert_eq!(alerts(&status), ["auth_failed", "no_server"], "{way}: {status}");
                assert_has(status["servers"][0]["failure"].as_str().unwrap(), says);
                assert!(!was_asked() && !world.network.saw("secret"), "{way}");
            }
        }
    });
}

#[test]
fn a_dtls_server_that_shows_the_genuine_certificate_without_its_key_is_refused() {
    sealed(|| {
        let world = World::create();
        let (genuine, own) = (world.authority.issue("dns.test"), world.authority.issue("dns.test"));
        // GnuTLS can be told not to check that they belong together.
        let _servers = world.network.far(|| {
            [backend(), gnutls("dtls", "192.0.2.1", &Identity { chain: genuine.chain, key: own.key })]
        });
        let _dotray = start("strict", &format!("{FIRST}transports = ['dtls']"));
        assert_has(await_state("blocked")["servers"][0]["failure"].as_str().unwrap(), &["signature"]);
    });
}

#[test]
fn pins_alone_prove_the_certificates_that_people_make_with_openssl() {
    sealed(|| {
        let world = World::create();
        shell(
            "cd /run/seal; new='openssl req -newkey rsa:2048 -nodes -subj /CN=home'
             $new -x509 -keyout ca.key -out ca.pem
             $new-v1 -keyout v1.key -out v1.csr; openssl x509 -req -in v1.csr -signkey v1.key -out v1.pem
             cp v1.key issued.key; openssl x509 -req -in v1.csr -CA ca.pem -CAkey ca.key -out issued.pem; cat ca.pem >>issued.pem",
        );
        let read = |name: String| std::fs::read_to_string(format!("/run/seal/{name}")).unwrap();
        for (shown, trusted, warns) in [("ca", "ca", false), ("v1", "v1", false), ("issued", "ca", true)] {
            let _server = world.unbound_as(
                "192.0.2.1:853",
                &Identity { chain: read(format!("{shown}.pem")), key: read(format!("{shown}.key")) },
            );
            let (backup, current) = (pin(&world.authority.pem), pin(&read(format!("{trusted}.pem"))));
            let _dotray = start("strict", &pinned("", "192.0.2.1", &[&backup, &current]));
            assert_eq!(resolve("a"), PRIVATE_ANSWER);
            let server = &status()["servers"][0];
            assert_eq!((&server["proof"], server["warning"].is_string()), (&json!(["pin"]), warns));
        }
    });
}

#[test]
fn an_srv_id_from_openssl_proves_the_name_under_the_systems_roots() {
    sealed(|| {
        let world = World::create();
        shell(
            "cd /run/seal; new='openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes'
             $new -subj /CN=root -keyout ca.key -out ca.pem; cat ca.pem >>/etc/ssl/certs/ca-certificates.crt
             $new -subj /CN=leaf -keyout srv.key -out srv.pem -CA ca.pem -CAkey ca.key -addext basicConstraints=CA:FALSE \
                -addext 'subjectAltName=otherName:1.3.6.1.5.5.7.8.7;IA5STRING:_domain-s.dns.test'",
        );
        let identity =
            Identity { chain: shell("cat /run/seal/srv.pem"), key: shell("cat /run/seal/srv.key") };
        let _server = world.unbound_as("192.0.2.1:853", &identity);
        write_settings(pinned("name = 'dns.test'", "192.0.2.1", &[&pin(&identity.chain)]));
        let _dotray = Process::start(program("dotray").arg("run"));
        assert_eq!(verdict()["servers"][0]["proof"], json!(["name", "pin"]));
    });
}

#[test]
fn a_server_that_stops_at_tls_1_1_is_refused() {
    sealed(|| {
        let world = World::create();
        let identity = world.authority.issue("dns.test");
        let file = scratch("old.pem", identity.chain + &identity.key);
        let _server = world.network.far(|| {
            let arguments = [
                "s_server",
                "-quiet",
                "-accept",
                "192.0.2.1:853",
                "-tls1_1",
                "-cipher",
                "ALL:@SECLEVEL=0",
                "-cert",
            ];
            let server = Process::start(std::process::Command::new("openssl").args(arguments).arg(file));
            wait_for_port("192.0.2.1:853".parse().unwrap());
            server
        });
        let _dotray = start("strict", FIRST);
        assert_has(
            verdict()["servers"][0]["failure"].as_str().unwrap(),
            &["TLS handshake failed", "ProtocolVersion"],
        );
    });
}

/// Answers one query, and hangs up on the next.
fn one_each(session: &mut Session) -> Option<()> {
    let query = session.query()?;
    session.send(&answer(&query, 1))?;
    session.query().map(drop)
}

#[test]
fn sessions_resume_with_and_without_server_state_and_keep_their_verdict() {
    sealed(|| {
        let world = World::create();
        for (number, (version, tickets)) in
            [(&TLS12, false), (&TLS12, true), (&TLS13, false), (&TLS13, true)].into_iter().enumerate()
        {
            let mut config = tls_config(&world.authority.issue("dns.test"), version);
            if tickets {
                config.ticketer = rustls::crypto::aws_lc_rs::Ticketer::new().unwrap();
                config.session_storage = std::sync::Arc::new(rustls::server::NoServerSessionStorage {});
            }
            let address = format!("192.0.2.1{number}");
            let server = world.network.far(|| Scripted::start(&format!("{address}:853"), config, one_each));
            let _dotray = start("strict", &FIRST.replace("192.0.2.1", &address));
            assert_eq!(["a", "b"].map(resolve), ["203.0.113.1"; 2]);
            assert_eq!(server.seen().resumed, [false, true], "{version:?}, tickets: {tickets}");
            assert_eq!(status()["servers"][0]["proof"], json!(["name"]));
        }
    });
}

#[test]
fn sessions_are_dropped_when_pins_profile_or_network_change() {
    sealed(|| {
        let world = World::create();
        let server = scripted(&world, answer_all);
        let _dotray = start("strict", FIRST);
        let with_pin = format!("{FIRST}pins = ['{}']", pin(&world.authority.pem));
        let changes: [&dyn Fn(); 3] = [
            &|| write_settings(settings("strict", &with_pin)),
            &|| _ = dotray("profile opportunistic"),
            &|| _ = shell("ip route replace default via 10.0.0.3; ip route replace 192.0.2.1 via 10.0.0.1"),
        ];
        for (number, change) in changes.iter().enumerate() {
            assert_eq!(resolve("a"), "203.0.113.1");
            change();
            wait_until("a new handshake", || server.seen().resumed.len() > number + 1);
        }
        assert!(!server.seen().resumed.contains(&true));
        write_settings(settings("strict", &format!("{FIRST}pins = ['{}']", "0".repeat(64))));
        await_state("blocked");
        assert_eq!(resolve("a"), "");
    });
}

#[test]
fn neither_a_connection_nor_a_session_outlives_its_certificate() {
    sealed(|| {
        let world = World::create();
        let brief = world.authority.issue_with("dns.test", |params| {
            params.not_after = (std::time::SystemTime::now() + std::time::Duration::from_secs(6)).into();
        });
        let server = world.network.far(|| Scripted::start("192.0.2.1:853", modern(&brief), answer_all));
        let _dotray = start("strict", FIRST);
        assert_eq!(resolve("before"), "203.0.113.1");
        wait_until("the close", || server.seen().closed == 1);
        assert_eq!(resolve("after"), "");
        assert_has(status()["servers"][0]["failure"].as_str().unwrap(), &["expired on"]);
        assert_eq!(server.seen().resumed, [false]);
    });
}

#[test]
fn a_wrong_clock_is_named_and_the_check_is_not_skipped() {
    sealed(|| {
        let world = World::create();
        let early = world
            .authority
            .issue_with("dns.test", |params| params.not_before = rcgen::date_time_ymd(2999, 1, 1));
        let _server = world.unbound_as("192.0.2.1:853", &early);
        let _dotray = start("strict", FIRST);
        let status = verdict();
        assert_eq!((status["state"].as_str(), alerts(&status)), (Some("blocked"), vec!["clock"]));
        assert_has(&dotray("status"), &["Set the time by hand", "dotray signin"]);
        dotray("signin");
        assert_eq!(resolve("time"), CLEAR_ANSWER);
    });
}
