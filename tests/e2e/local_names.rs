use dotray_tests::daemons::*;

use crate::prelude::*;
use crate::vpns::protect_and_tunnel;

#[test]
fn local_names_and_the_canary_never_reach_the_server() {
    sealed(|| {
        let world = World::create();
        let server = scripted(&world, answer_all);
        let _dotray = start("strict", FIRST);
        for name in [
            "printer",
            "tv.Local",
            "x.onion",
            "x.invalid",
            "nas.home.arpa",
            "-x 192.168.1.1",
            "-x fd00::1",
            "-x fe80::1",
            "use-application-dns.net",
        ] {
            assert_has(&dig(name), &["NXDOMAIN"]);
        }
        let answers =
            ["app.localhost", "localhost AAAA", "-x 127.0.0.1"].map(|name| dig(&format!("+short {name}")));
        assert_eq!(answers, ["127.0.0.1\n", "::1\n", "localhost.\n"]);
        dig("com NS");
        assert_eq!((server.asked(), world.network.clear_labels()), (vec!["com".into()], vec![]));
    });
}

#[test]
fn a_route_takes_its_names_alone_leaves_the_state_and_ends_with_its_cache() {
    sealed(|| {
        let world = World::create();
        let (_server, _office) =
            (world.unbound(), world.network.far(|| dnsmasq_on("192.0.2.53", 5353, "10.9.9.9")));
        let _dotray = start("strict", FIRST);
        assert_eq!(resolve("wiki.corp"), PRIVATE_ANSWER);
        dotray("route add Corp.Example.Test. 192.0.2.53:5353");
        dotray("route add lab.corp.example.test --this-network");
        assert_eq!(
            ["WIKI.corp", "a.lab.corp", "secretcorp"].map(resolve),
            ["10.9.9.9", CLEAR_ANSWER, PRIVATE_ANSWER]
        );
        assert_has(&dotray("query wiki.corp.example.test"), &["not encrypted, from the cache"]);
        assert_has(
            &dotray("status"),
            &["state:    authenticated", "names under corp.example.test go to 192.0.2.53:5353"],
        );
        assert_has(&refused(1, "route add x.test 192.0.2.53:853"), &["port 853"]);

        dotray("route remove corp.example.test");
        assert_eq!(["wiki.corp", "a.lab.corp"].map(resolve), [PRIVATE_ANSWER, CLEAR_ANSWER]);
        shell(
            "ip neighbour replace 10.0.0.3 lladdr 02:00:00:00:00:03 dev eth0; ip route add 192.0.2.1 via 10.0.0.1; ip route replace default via 10.0.0.3",
        );
        status_where("the other network", |status| status["exceptions"][0]["active"] == false);
        assert_eq!(resolve("secret.lab.corp"), PRIVATE_ANSWER);
        assert!(!world.network.saw("secret"));
    });
}

#[test]
fn a_vpns_split_dns_is_followed_while_its_link_is_up_and_its_claim_to_everything_is_not() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        resolved("");
        shell("resolvectl dns eth0 10.0.0.1");
        let _running = protect_and_tunnel(&world);
        shell("resolvectl domain tun0 corp.example.test '~.'; resolvectl dns tun0 10.8.0.1");
        let status = status_where("the VPN", |status| {
            status["exceptions"][0]["link"] == "tun0" && status["system"] == "on"
        });
        assert_eq!(status["offers"][0]["route"]["suffix"], ".");
        assert_eq!(
            ["wiki.corp.example.test", "secret.example.test"].map(getaddrinfo),
            ["10.9.9.9", PRIVATE_ANSWER]
        );

        dotray("route add . --link tun0");
        assert_eq!(alerts(&status_where("partial", |status| status["system"] == "partial")), ["not_covered"]);
        assert_eq!(getaddrinfo("other.example.test"), "10.9.9.9");

        // With the link's route gone, its resolver's address would be reached over the open network.
        shell("ip route del 10.8.0.1 dev tun0");
        getaddrinfo("secret2.corp.example.test");
        shell("ip link del tun0");
        status_where("the VPN to go", |status| {
            status["system"] == "on" && status["exceptions"].as_array().unwrap().len() == 1
        });
        assert_eq!(getaddrinfo("wiki.corp.example.test"), PRIVATE_ANSWER);
        assert!(!world.network.saw("secret") && !world.network.saw("wiki"));
    });
}

/// Looks `name` up through the C library, with these options of the program's own.
fn look_up_with(options: &str, name: &str) {
    shell(&format!("RES_OPTIONS='timeout:2 {options}' getent ahosts {name} || true"));
}

#[test]
fn a_search_suffix_takes_no_public_name_along_a_route() {
    sealed(|| {
        let world = World::create();
        shell("echo 'search lan' >>/etc/resolv.conf");
        let (server, _helper) = (world.unbound(), helper());
        let _dotray = start("strict", &format!("{FIRST}[[route]]\nsuffix = 'lan'\nto = 'network'"));
        dotray("system on");
        let browse = |round: &str| {
            for name in ["secret.example.org", "secret.de", "secret.example.orgg"] {
                look_up_with("", &format!("{round}-{name}"));
            }
            look_up_with("ndots:5", &format!("{round}-early-secret.example.org"));
            assert_eq!(["nas", "router.lan", "a.lab.lan"].map(getaddrinfo), [CLEAR_ANSWER; 3]);
            assert!(!world.network.saw("secret"), "{:?}", world.network.clear_labels());
        };
        browse("missing");
        drop(server);
        await_state("blocked");
        browse("failing");
    });
}

#[test]
fn with_a_high_ndots_a_vpn_gets_its_own_names_and_no_others() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        resolved("");
        shell("resolvectl dns eth0 10.0.0.1");
        let _running = protect_and_tunnel(&world);
        shell("resolvectl domain tun0 corp.example; resolvectl dns tun0 10.8.0.1");
        status_where("the VPN", |status| {
            status["exceptions"][0]["link"] == "tun0" && status["system"] == "on"
        });
        for ndots in [1, 5] {
            shell(&format!(
                "printf 'nameserver 127.0.0.53\\nsearch corp.example\\noptions ndots:{ndots}\\n' >/etc/new; mv /etc/new /etc/resolv.conf"
            ));
            pause(500);
            assert_eq!(["wiki", "wiki.dev.corp.example"].map(getaddrinfo), ["10.9.9.9"; 2], "ndots {ndots}");
            assert_eq!(
                ["clinic.example.org", "clinic.de", "clinic.dev"].map(getaddrinfo),
                [""; 3],
                "ndots {ndots}"
            );
            assert_eq!(getaddrinfo("a.example.test"), PRIVATE_ANSWER);
        }
    });
}
