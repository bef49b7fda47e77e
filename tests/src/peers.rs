//! The real servers: unbound for DNS over TLS, and dnsmasq as the network's resolver.

use std::net::{IpAddr, SocketAddr, TcpStream};
use std::path::Path;
use std::process::Command;

use crate::network::GATEWAY;
use crate::pki::Identity;
use crate::process::{Process, shell, wait_until};
use crate::seal::{repository, scratch};

/// What unbound answers for every name under `example.test`.
pub const PRIVATE_ANSWER: &str = "203.0.113.7";
/// What the network's resolver answers for every name. The web server is there too.
pub const CLEAR_ANSWER: &str = "198.51.100.1";

/// Lays a package that `scripts/setup` unpacked over the seal's `/usr`, as if it were installed.
pub fn install(package: &str) {
    let root = repository().join("target/peers").join(package);
    assert!(root.exists(), "{package} is not unpacked; use `make test` or `make bench`");
    add_to_usr(package, &root.join("usr"));
    shell(&format!("cd '{}'; if [ -d etc ]; then cp -rn etc/. /etc/; fi", root.display()));
}

/// Overlays do not stack deep, so each call mounts all the folders so far over the real `/usr` afresh.
pub fn add_to_usr(name: &str, folder: &Path) {
    shell(&format!(
        "mkdir -p /run/seal/layers; cd /run/seal/layers; [ ! -e {name} ] || exit 0
         if [ ! -e ../usr ]; then mkdir ../usr; mount --rbind /usr ../usr; fi
         ln -s '{}' {name}
         mount -t overlay overlay -o \"lowerdir=$(printf '%s:' \"$PWD\"/*)/run/seal/usr\" /usr",
        folder.display()
    ));
}

/// Starts on the caller's side of the network. `more` is added to its `server:` section.
pub fn unbound(address: SocketAddr, identity: &Identity, more: &str) -> Process {
    let long_text: String = ('a'..='l')
        .map(|letter| format!("local-data: 'big.zone.test. 300 TXT {}'\n", letter.to_string().repeat(250)))
        .collect();
    let zones = format!(
        r#"
        local-zone: "." static
        local-zone: "example.test." redirect
        local-data: "example.test. 300 A {PRIVATE_ANSWER}"
        local-zone: "zone.test." static
        local-data: "zone.test. 900 SOA ns.zone.test. admin.zone.test. 1 1 1 1 120"
        local-data: "both.zone.test. 300 AAAA 2001:db8::7"
        local-data: "old.zone.test. 300 A {PRIVATE_ANSWER}"
        local-data: "brief.zone.test. 1 A {PRIVATE_ANSWER}"
        local-data: "odd.zone.test. 300 TYPE65280 \# 3 c00cff"
        {long_text}{more}"#
    );
    unbound_serving(address, identity, &zones)
}

/// With no names of its own.
pub fn unbound_serving(address: SocketAddr, identity: &Identity, more: &str) -> Process {
    let (ip, port) = (address.ip(), address.port());
    let chain = scratch(&format!("unbound-{ip}.pem"), &identity.chain);
    let key = scratch(&format!("unbound-{ip}.key"), &identity.key);
    let config = format!(
        r#"server:
        interface: {ip}@{port}
        tls-port: {port}
        tls-service-pem: {chain:?}
        tls-service-key: {key:?}
        do-udp: no
        ip-freebind: yes
        incoming-num-tcp: 200
        access-control: 0.0.0.0/0 allow
        access-control: ::/0 allow
        username: ""
        chroot: ""
        pidfile: ""
        directory: "/run/seal"
        use-syslog: no
        verbosity: 0
        module-config: "iterator"
        {more}"#
    );
    let config = scratch(&format!("unbound-{ip}.conf"), config + "\n");
    install("unbound");
    let process = Process::start(Command::new("unbound").args(["-d", "-c"]).arg(config));
    wait_for_port(address);
    process
}

/// Answers every name with `answer`, on the gateway's `port`.
pub fn dnsmasq(port: u16, answer: &str) -> Process {
    dnsmasq_on(GATEWAY, port, answer)
}

pub fn dnsmasq_on(ip: &str, port: u16, answer: &str) -> Process {
    // It binds only addresses that are listed, not those of a local range.
    shell(&format!("ip -o address | grep -qF ' {ip}' || ip address add {ip} dev lo"));
    let mut command = Command::new("dnsmasq");
    command.args([
        "--no-daemon",
        "--conf-file=/dev/null",
        "--no-resolv",
        "--no-hosts",
        "--bind-interfaces",
        "--local-ttl=300",
    ]);
    command.args([
        format!("--listen-address={ip}"),
        format!("--port={port}"),
        format!("--address=/#/{answer}"),
    ]);
    command.args(["--local=/#/", "--log-facility=/dev/null"]);
    let process = Process::start(&mut command);
    wait_for_port((ip.parse::<IpAddr>().unwrap(), port).into());
    process
}

pub fn wait_for_port(address: SocketAddr) {
    wait_until(&format!("a server on {address}"), || TcpStream::connect(address).is_ok());
}
