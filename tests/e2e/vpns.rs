//! Beside VPNs that have their own ideas about DNS.

use std::fs;
use std::net::UdpSocket;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use dotray_tests::daemons::*;
use nix::sys::signal::Signal;

use crate::prelude::*;

const OFFICE_ANSWER: &str = "10.9.9.9";
const NEWER_ANSWER: &str = "198.51.100.2";

/// Returns once the VPN has been offered, and shows that it gets names only after the user's word.
fn is_offered_everything(world: &World) {
    let status = status_where("the offer", |status| {
        status["offers"][0].is_object() && status["outlook"] == "protected"
    });
    assert_eq!(
        (&status["offers"][0]["route"]["suffix"], &status["offers"][0]["route"]["link"]),
        (&json!("."), &json!("tun0"))
    );
    assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
    dotray("route add . --link tun0");
    await_outlook("partly_protected");
    assert_eq!(getaddrinfo("secret2.example.test"), OFFICE_ANSWER);
    dotray("route remove .");
    assert!(!world.network.saw("secret"));
}

/// The VPN's resolver has an address for every name, so a name that reached it is found.
pub fn protect_and_tunnel(world: &World) -> [Process; 4] {
    let (server, root, forwarder) = (world.unbound(), helper(), start("strict", FIRST));
    dotray("system on");
    world.network.tunnel();
    [server, root, forwarder, world.network.far(|| dnsmasq_on("10.8.0.1", 53, OFFICE_ANSWER))]
}

#[test]
fn a_vpn_that_gives_resolved_no_domain_or_a_default_route_is_offered() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        resolved("");
        shell("resolvectl dns eth0 10.0.0.1");
        let _running = protect_and_tunnel(&world);
        shell("resolvectl dns tun0 10.8.0.1");
        is_offered_everything(&world);
        shell("resolvectl domain tun0 corp.example");
        let split = status_where("split DNS", |status| status["exceptions"][0]["suffix"] == "corp.example");
        assert_eq!(split["offers"], json!([]));
        shell("resolvectl default-route tun0 yes");
        is_offered_everything(&world);
    });
}

#[test]
fn wg_quicks_exclusive_entry_in_openresolv_is_outranked_and_offered() {
    sealed(|| {
        let world = World::create();
        install("openresolv");
        shell("rm /etc/resolv.conf; echo 'nameserver 10.0.0.1' | resolvconf -a eth0.dhcp");
        let _running = protect_and_tunnel(&world);
        // The command that wg-quick runs.
        shell("echo 'nameserver 10.8.0.1' | resolvconf -a tun0 -m 0 -x || true");
        is_offered_everything(&world);
        dotray("system off");
        assert_eq!(getaddrinfo("a.example.test"), OFFICE_ANSWER);
    });
}

#[test]
fn the_router_is_not_taken_for_a_vpns_server_while_a_vpn_routes_everything() {
    sealed(|| {
        let world = World::create();
        install("openresolv");
        shell(
            "rm /etc/resolv.conf; printf 'nameserver 10.0.0.1\\nsearch lan\\n' | resolvconf -a NetworkManager",
        );
        let _running = protect_and_tunnel(&world);
        // wg-quick adds the rule that spares the local network only after this one.
        shell("ip route add default dev tun0 table 51820; ip rule add not fwmark 51820 table 51820");
        pause(1500);
        assert_eq!((&status()["exceptions"], &status()["offers"]), (&json!([]), &json!([])));
    });
}

#[test]
fn a_vpn_script_that_overwrites_resolv_conf_is_offered_and_is_not_taken_for_the_network() {
    sealed(|| {
        let world = World::create();
        let _running = protect_and_tunnel(&world);
        dotray("route add lan");
        shell("echo 'nameserver 10.8.0.1' >/etc/resolv.conf");
        is_offered_everything(&world);
        assert_eq!(getaddrinfo("nas.lan"), CLEAR_ANSWER);
        dotray("system off");
        assert_eq!(resolv_conf(), "nameserver 10.8.0.1\n");
    });
}

#[test]
fn a_vpn_that_ends_while_the_helper_backs_off_leaves_no_dead_server_behind() {
    sealed(|| {
        let world = World::create();
        let _running = protect_and_tunnel(&world);
        // The helper may look between a writer's emptying the file and its filling it.
        shell(": >/etc/resolv.conf");
        wait_until("the helper to have seen that", || resolv_conf().contains("127.53."));
        wait_until("the back-off", || {
            shell("echo 'nameserver 10.8.0.1' >/etc/resolv.conf");
            pause(150);
            status()["alerts"].to_string().contains("keeps rewriting")
        });
        shell("ip link del tun0");
        wait_until("DNS", || resolv_conf().contains("127.53."));
        dotray("system off");
        assert_eq!(resolv_conf(), "nameserver 10.0.0.1\n");
    });
}

#[test]
fn a_vpn_script_that_keeps_network_managers_header_gets_its_names() {
    sealed(|| {
        let world = World::create();
        let _owner = [system_bus(), world.network.far(|| dhcp("10.0.0.1")), network_manager("default")];
        let _running = protect_and_tunnel(&world);
        await_outlook("protected");
        let saved = resolv_conf();
        std::fs::write("/etc/resolv.conf", VPNCS_FILE).unwrap();
        status_where("its route", |status| {
            status["exceptions"][0]["suffix"] == "corp.example" && status["outlook"] == "protected"
        });
        assert_eq!(
            ["wiki.corp.example", "secret.example.test"].map(getaddrinfo),
            [OFFICE_ANSWER, PRIVATE_ANSWER]
        );

        assert!(resolv_conf().contains("\n#@VPNC_GENERATED@"), "without that, it restores nothing");
        std::fs::write("/etc/resolv.conf", saved).unwrap();
        shell("ip link del tun0");
        status_where("its route to end", |status| status["exceptions"] == json!([]));
        dotray("system off");
        wait_until("the network's DNS", || getaddrinfo("open.example.test") == CLEAR_ANSWER);
    });
}

/// As vpnc-script, which OpenConnect uses, writes it over NetworkManager's.
const VPNCS_FILE: &str =
    "#@VPNC_GENERATED@\n# Generated by NetworkManager\nnameserver 10.8.0.1\nsearch corp.example\n";

fn protect_after_vpnc(world: &World) -> [Process; 4] {
    world.network.tunnel();
    let office = world.network.far(|| dnsmasq_on("10.8.0.1", 53, OFFICE_ANSWER));
    fs::write("/etc/resolv.conf", VPNCS_FILE).unwrap();
    let running = [office, world.unbound(), helper(), start("strict", FIRST)];
    dotray("system on");
    wait_until("its route", || getaddrinfo("wiki.corp.example") == OFFICE_ANSWER);
    running
}

#[test]
fn the_file_that_a_vpns_script_is_slow_to_put_back_is_not_lost() {
    sealed(|| {
        let world = World::create();
        let _running = protect_after_vpnc(&world);
        // The shell empties the file before it starts the program that fills it.
        shell("{ ip link del tun0; sleep 0.3; echo 'nameserver 10.0.0.1'; } >/etc/resolv.conf");
        await_outlook("protected");
        dotray("system off");
        assert_eq!(resolv_conf(), "nameserver 10.0.0.1\n");
    });
}

#[test]
fn network_manager_gets_its_file_back_from_a_vpn_that_came_first_and_crashed() {
    sealed(|| {
        let world = World::create();
        let _owner = [system_bus(), world.network.far(|| dhcp("10.0.0.1")), network_manager("default")];
        let _running = protect_after_vpnc(&world);
        dotray("system off");
        assert_eq!(resolv_conf(), VPNCS_FILE, "while it is up, the file is its own");
        dotray("system on");
        shell("ip link del tun0");
        status_where("its route to end", |status| {
            status["exceptions"] == json!([]) && status["outlook"] == "protected"
        });
        dotray("system off");
        assert!(!resolv_conf().contains("10.8.0.1"), "{}", resolv_conf());
        wait_until("the network's DNS", || getaddrinfo("open.example.test") == CLEAR_ANSWER);
    });
}

/// Plays Tailscale where there is no systemd-resolved: it takes resolv.conf up to nine times in one quarrel, answers
/// its own names, and forwards the rest to whatever it found there. Returns the count of what it has forwarded.
fn start_mesh(world: &World) -> Arc<AtomicUsize> {
    const OWN: &str = "nameserver 10.8.0.1\nsearch mesh.test lan\n";
    let (upstream, forwarded) = (Arc::new(Mutex::new(String::new())), Arc::new(AtomicUsize::new(0)));
    let (found, count) = (upstream.clone(), forwarded.clone());
    std::thread::spawn(move || {
        let mut takes = 0;
        while takes < 10 {
            let (mut file, since) = (resolv_conf(), std::time::Instant::now());
            while file == OWN {
                pause(20);
                file = resolv_conf();
            }
            takes = if since.elapsed() >= Duration::from_secs(1) { 1 } else { takes + 1 };
            *found.lock().unwrap() =
                file.lines().find_map(|line| line.strip_prefix("nameserver ")).unwrap().into();
            fs::write("/etc/resolv.pre-tailscale-backup.conf", file).unwrap();
            fs::write("/etc/mesh", OWN).unwrap();
            fs::rename("/etc/mesh", "/etc/resolv.conf").unwrap();
        }
    });
    let socket = Arc::new(world.network.far(|| UdpSocket::bind("10.8.0.1:53").unwrap()));
    let network = world.network.clone();
    std::thread::spawn(move || {
        let mut buffer = [0; 2048];
        while let Ok((length, client)) = socket.recv_from(&mut buffer) {
            let is_own = buffer[..length].windows(5).any(|part| part == b"\x04mesh");
            let to = if is_own { "192.0.2.53".into() } else { upstream.lock().unwrap().clone() };
            count.fetch_add(usize::from(buffer[..length].windows(6).any(|part| part == b"circle")), Relaxed);
            let (socket, network) = (socket.clone(), network.clone());
            std::thread::spawn(move || {
                // Its own names never cross this computer's network.
                let open = || UdpSocket::bind("0.0.0.0:0");
                let onward = if is_own { network.far(open) } else { open() }?;
                onward.set_read_timeout(Some(Duration::from_secs(10)))?;
                onward.send_to(&buffer[..length], (to.as_str(), 53))?;
                let length = onward.recv(&mut buffer)?;
                socket.send_to(&buffer[..length], client)
            });
        }
    });
    wait_until("its file", || fs::exists("/etc/resolv.pre-tailscale-backup.conf").unwrap());
    forwarded
}

fn beside_a_mesh(mesh_comes_first: bool) {
    let world = World::create();
    shell("echo 'search lan' >>/etc/resolv.conf");
    world.network.tunnel();
    let _names = world.network.far(|| dnsmasq_on("192.0.2.53", 53, OFFICE_ANSWER));
    let early = mesh_comes_first.then(|| start_mesh(&world));
    let (server, root, forwarder) = (world.unbound(), helper(), start("opportunistic", FIRST));
    dotray("system on");
    let forwarded = early.unwrap_or_else(|| start_mesh(&world));
    let await_peace = || {
        wait_until("peace", || {
            pause(1000);
            resolv_conf().starts_with("nameserver 10.8.0.1") && status()["outlook"] == "protected"
        })
    };
    await_peace();
    assert_eq!(["secret.example.test", "pc"].map(getaddrinfo), [PRIVATE_ANSWER, OFFICE_ANSWER]);
    assert_eq!((status()["offers"].clone(), forwarder.errors().matches("alert").count()), (json!([]), 0));
    assert!(!world.network.saw("secret"));

    // On a new network the mesh may be quicker than the helper, which then never sees the network's file.
    let _newer = world.network.far(|| dnsmasq_on("192.0.2.54", 53, NEWER_ANSWER));
    root.signal(Signal::SIGSTOP);
    shell("printf 'nameserver 192.0.2.54\\nsearch lan\\n' >/etc/new; mv /etc/new /etc/resolv.conf");
    wait_until("the mesh", || resolv_conf().starts_with("nameserver 10.8.0.1"));
    root.signal(Signal::SIGCONT);
    wait_until("protection", || getaddrinfo("moved.example.test") == PRIVATE_ANSWER);
    await_peace();

    drop(server);
    await_outlook("not_private");
    assert_eq!((getaddrinfo("circle.example.test").as_str(), forwarded.load(Relaxed)), (NEWER_ANSWER, 1));
    dotray("system off");
    wait_until("the mesh to find the network", || resolv_conf().starts_with("nameserver 10.8.0.1"));
    assert_eq!(["a.example.test", "pc"].map(getaddrinfo), [NEWER_ANSWER, OFFICE_ANSWER]);
}

#[test]
fn a_program_that_takes_resolv_conf_and_forwards_back_may_keep_it_and_nothing_loops() {
    sealed(|| beside_a_mesh(false));
}

#[test]
fn such_a_program_that_was_there_first_gets_the_networks_resolvers_back() {
    sealed(|| beside_a_mesh(true));
}
