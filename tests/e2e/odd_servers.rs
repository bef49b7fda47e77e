//! The certificates, ports and quirks of servers that people really run.

use hickory_proto::op::{Message, ResponseCode};
use hickory_proto::rr::rdata::opt::EdnsCode;

use crate::prelude::*;

fn failure() -> String {
    await_state("blocked")["alerts"][0]["message"].as_str().unwrap().to_owned()
}

/// A root, an intermediate and a leaf for `dns.test`. The root is trusted. Returns the leaf alone, and with its issuer.
fn chain(issuer_key: &str, signing: &str, leaf_key: &str) -> [Identity; 2] {
    shell(&format!(
        "cd /run/seal; new='openssl req -x509 -nodes -newkey'; authority='-addext basicConstraints=critical,CA:TRUE'
         $new ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=root -keyout root.key -out roots.pem
         $new {issuer_key} -subj /CN=issuer -keyout issuer.key -out issuer.pem -CA roots.pem -CAkey root.key $authority
         $new {leaf_key} -subj /CN=leaf -keyout leaf.key -out leaf.pem -CA issuer.pem -CAkey issuer.key {signing} \\
            -addext basicConstraints=CA:FALSE -addext subjectAltName=DNS:dns.test
         openssl verify -CAfile roots.pem -untrusted issuer.pem leaf.pem"
    ));
    let leaf = Identity { chain: shell("cat /run/seal/leaf.pem"), key: shell("cat /run/seal/leaf.key") };
    [leaf.clone(), leaf.appending(&shell("cat /run/seal/issuer.pem"))]
}

#[test]
fn a_chain_that_openssl_accepts_authenticates_or_the_message_names_what_is_unsupported() {
    sealed(|| {
        let world = World::create();
        let curve = |name: &str| format!("ec -pkeyopt ec_paramgen_curve:{name}");
        let [p256, p384, p521, brainpool] = ["P-256", "P-384", "P-521", "brainpoolP256r1"].map(curve);
        for (issuer, signing, leaf, unsupported) in [
            (&*p384, "-sha512", &*p256, None),
            (&p521, "-sha512", &p521, None),
            (&p256, "-sha384", "rsa:2048", None),
            ("ed25519", "", "ed25519", None),
            ("rsa:2048", "-sha512", &p384, None),
            ("rsa:2048", "-sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:digest", &p256, None),
            ("rsa:2048", "-sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:max", &p256, Some("RSA-PSS")),
            ("rsa:2048", "-sha224", &p256, Some("SHA-224")),
            ("rsa:2048", "-sha3-256", &p256, Some("SHA-3")),
            ("ed448", "", &p256, Some("Ed448")),
            (&brainpool, "", &p256, Some("curve")),
            (&p256, "", "ed448", Some("Ed448")),
            (&p256, "", "rsa-pss -pkeyopt rsa_keygen_bits:2048", Some("RSA-PSS")),
        ] {
            let [_, whole] = chain(issuer, signing, leaf);
            let (_server, _dotray) = (world.unbound_as("192.0.2.1:853", &whole), start("strict", FIRST));
            match unsupported {
                None => assert_eq!(resolve("a"), PRIVATE_ANSWER, "{issuer} {signing} {leaf}: {}", status()),
                Some(what) => assert_has(&failure(), &["not support", what]),
            }
        }
    });
}

#[test]
fn an_honest_mistake_is_named_and_is_still_refused() {
    sealed(|| {
        let world = World::create();
        let lapsed = world.authority.issue_with("dns.test", |params| {
            let now = std::time::SystemTime::now();
            params.not_after = (now - std::time::Duration::from_secs(86_400)).into();
        });
        let nameless = world.authority.issue_with("dns.test", |params| params.subject_alt_names.clear());
        let [leaf_alone, _] = chain("ed25519", "", "ed25519");
        shell(
            "cd /run/seal; openssl req -x509 -nodes -newkey ed25519 -subj /CN=dns.test -keyout own.key -out own.pem",
        );
        let own = Identity { chain: shell("cat /run/seal/own.pem"), key: shell("cat /run/seal/own.key") };
        scratch("roots.pem", shell("cat /run/seal/roots.pem") + &world.authority.pem);
        for (identity, mistake) in [
            (leaf_alone, "intermediate certificate is missing"),
            (own, "self-signed"),
            (lapsed, "not renewed"),
            (nameless, "without a subjectAltName"),
            (world.authority.issue("other.test"), "posing"),
        ] {
            let (_server, _dotray) = (world.unbound_as("192.0.2.1:853", &identity), start("strict", FIRST));
            let message = failure();
            assert!(
                message.contains(mistake) && message.contains("posing") == (mistake == "posing"),
                "{message}"
            );
        }
    });
}

#[test]
fn an_address_is_proven_only_by_an_ip_address_entry_and_only_where_the_settings_name_it() {
    sealed(|| {
        let world = World::create();
        let as_text = world.authority.issue_with("x.test", |params| {
            params.subject_alt_names = vec![rcgen::SanType::DnsName("192.0.2.3".try_into().unwrap())];
        });
        let doh = |identity: &Identity| {
            let more = "interface: 192.0.2.3@443\nhttps-port: 443";
            world.network.far(|| unbound(([192, 0, 2, 3], 853).into(), identity, more))
        };
        let server = doh(&world.authority.issue("192.0.2.3"));
        let _dotray = start("strict", "server = [{ url = 'https://192.0.2.3/dns-query' }]");
        await_state("blocked");
        assert!(world.network.sent(|packet| packet.to.port() == 443).is_empty());
        dotray("server remove 1");
        dotray("server add https://192.0.2.3/dns-query");
        assert_eq!(await_state("authenticated")["via"], "192.0.2.3");
        assert_eq!(resolve("a"), PRIVATE_ANSWER);
        drop(server);
        for (identity, says) in
            [(as_text, "expected 192.0.2.3"), (world.authority.issue("192.0.2.4"), "is for 192.0.2.4")]
        {
            let _server = doh(&identity);
            dotray("reprobe");
            status_where(says, |status| {
                status["state"] == "blocked" && status["alerts"].to_string().contains(says)
            });
        }
    });
}

#[test]
fn a_port_shared_with_https_works_by_address_and_by_name_and_so_does_a_listener_that_rejects_alpn() {
    sealed(|| {
        let world = World::create();
        let listen = |address: &str, protocol: &str| {
            let mut config = modern(&world.authority.issue("dns.test"));
            config.alpn_protocols = vec![protocol.into()];
            let is_shared = protocol == "dot";
            let script = move |session: &mut Session| {
                (session.stream.conn.alpn_protocol().is_some() == is_shared).then(|| answer_all(session))?
            };
            world.network.far(|| Scripted::start(address, config, script))
        };
        listen(&format!("{CLEAR_ANSWER}:443"), "dot");
        listen("192.0.2.1:853", "h2");
        for server in [&*format!("{CLEAR_ANSWER}:443#dns.test"), "tls://dns.test:443", "192.0.2.1#dns.test"] {
            let _dotray = start("strict", "server = []");
            dotray(&format!("server add {server}"));
            await_state("authenticated");
            assert_eq!(resolve("a"), "203.0.113.1", "{server}");
        }
    });
}

fn options(query: &Message) -> Vec<u16> {
    query.edns.iter().flat_map(|edns| edns.options().as_ref()).map(|(code, _)| u16::from(*code)).collect()
}

#[test]
fn only_what_a_server_rejects_is_left_out_and_that_is_remembered_and_shown() {
    sealed(|| {
        let world = World::create();
        let [subnet, keepalive, padding] =
            [EdnsCode::Subnet, EdnsCode::Keepalive, EdnsCode::Padding].map(u16::from);
        for (last, rejected, code, kept, shown) in [
            (11, Some(keepalive), ResponseCode::FormErr, vec![subnet, padding], "rejects EDNS keepalive,"),
            (
                12,
                Some(subnet),
                ResponseCode::Refused,
                vec![keepalive, padding],
                "rejects EDNS Client Subnet,",
            ),
            (13, Some(padding), ResponseCode::NotImp, vec![subnet, keepalive], "length of each name"),
            (14, None, ResponseCode::FormErr, vec![], "rejects EDNS,"),
        ] {
            let script = move |session: &mut Session| loop {
                let query = session.query()?;
                let is_rejected =
                    rejected.map_or(query.edns.is_some(), |option| options(&query).contains(&option));
                session.send(&if is_rejected { error(&query, code, &[]) } else { answer(&query, 1) })?;
                (label(&query) != "bye").then_some(())?;
            };
            let config = modern(&world.authority.issue("dns.test"));
            let server =
                world.network.far(|| Scripted::start(&format!("192.0.2.{last}:853"), config, script));
            let forwarder = start("strict", &FIRST.replace("2.1", &format!("2.{last}")));
            assert_eq!(["a", "bye", "later"].map(resolve), ["203.0.113.1"; 3]);
            assert_eq!(server.asked(), ["a", "a", "bye", "later"]);
            assert_eq!(options(&Message::from_vec(server.seen().queries.last().unwrap()).unwrap()), kept);
            [dotray("status"), dotray("check")].iter().for_each(|text| assert_has(text, &[shown]));
            assert!(!forwarder.errors().contains("alert"));
        }
    });
}

#[test]
fn one_name_that_gets_formerr_costs_no_padding() {
    sealed(|| {
        let world = World::create();
        let server = scripted(&world, |session| {
            loop {
                let query = session.query()?;
                session.send(&if label(&query) == "odd" {
                    error(&query, ResponseCode::FormErr, &[])
                } else {
                    answer(&query, 1)
                })?;
            }
        });
        let _dotray = start("strict", FIRST);
        assert_eq!(["odd", "a"].map(|name| Pending::ask(name).outcome()), ["FormErr", "203.0.113.1"]);
        let is_programs = |bytes: &&Vec<u8>| !is_control(&Message::from_vec(bytes).unwrap());
        assert!(server.seen().queries.iter().filter(is_programs).all(|bytes| bytes.len() == 128));
        assert!(status()["servers"][0]["quirk"].is_null());
    });
}

#[test]
fn a_link_local_address_with_its_link_serves_as_a_server_and_as_a_routes_resolver() {
    sealed(|| {
        let world = World::create();
        shell("ip address add fe80::2/64 dev eth0 nodad");
        world.network.far(|| shell("ip address add fe80::1/64 dev lan0 nodad"));
        let more = "interface: ::0@8853\ninterface: ::0@53\ndo-udp: yes";
        let _server = world
            .network
            .far(|| unbound(([192, 0, 2, 1], 8853).into(), &world.authority.issue("dns.test"), more));
        let _dotray = start("strict", "server = []");
        dotray("server add [fe80::1%eth0]:8853#dns.test");
        await_state("authenticated");
        dotray("check");
        dotray("pin [fe80::1%eth0]:8853");
        dotray("route add zone.test fe80::1%eth0");
        assert_eq!([resolve("secret"), dig("+short old.zone.test").trim().into()], [PRIVATE_ANSWER; 2]);
        assert_eq!(
            world.network.clear_labels().iter().filter(|label| *label != "probe").collect::<Vec<_>>(),
            ["old"]
        );
    });
}
