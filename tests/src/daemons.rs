//! The real programs that own DNS on a Linux system, and DoTray's helper among them.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::peers::{add_to_usr, install};
use crate::process::{Process, shell, wait_until};
use crate::product::program;
use crate::seal::{repository, scratch};

pub const HELPER_SOCKET: &str = "/run/dotray/helper.sock";

/// Returns once it takes calls.
pub fn helper() -> Process {
    let helper = Process::start(program("dotray-helper").arg("serve"));
    wait_until("the helper", || std::os::unix::net::UnixStream::connect(HELPER_SOCKET).is_ok());
    helper
}

/// Looks a name up as programs do, through getaddrinfo. Returns its address, or nothing.
pub fn getaddrinfo(name: &str) -> String {
    let found = Command::new("getent")
        .args(["ahostsv4", name])
        .env("RES_OPTIONS", "timeout:2 attempts:1")
        .output()
        .unwrap();
    String::from_utf8_lossy(&found.stdout).split_whitespace().next().unwrap_or_default().to_owned()
}

pub fn resolv_conf() -> String {
    fs::read_to_string("/etc/resolv.conf").unwrap_or_default()
}

fn add_user(name: &str, id: u32) {
    shell(&format!(
        "sed -i '/^{name}:/d' /etc/passwd; echo '{name}:x:{id}:{id}::/:/bin/false' >>/etc/passwd"
    ));
}

fn owns(name: &str) -> bool {
    shell("dbus-send --system --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.ListNames")
        .contains(&format!("\"{name}\""))
}

/// A system bus, and a `/sys` that shows the seal's links. Read-only, it also tells daemons not to wait for udev.
pub fn system_bus() -> Process {
    let config = r#"<busconfig><type>system</type><listen>unix:path=/run/dbus/system_bus_socket</listen><auth>EXTERNAL</auth>
        <policy context="default"><allow user="*"/><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>"#;
    shell("mkdir -p /run/dbus /run/systemd; mount -t sysfs -o ro sysfs /sys");
    for (name, id) in [("systemd-resolve", 891), ("systemd-network", 0), ("polkitd", 0)] {
        add_user(name, id);
    }
    let bus = Process::start(
        Command::new("dbus-daemon").arg("--config-file").arg(scratch("system-bus.conf", config)),
    );
    wait_until("the system bus", || Path::new("/run/dbus/system_bus_socket").exists());
    bus
}

/// Runs it until the seal ends. There is no systemd in the seal, so a script plays `systemctl` and restarts it.
pub fn resolved(settings: &str) {
    install("systemd-resolved");
    shell(&format!(
        r#"mkdir -p /etc/systemd /run/seal/init/bin; printf '[Resolve]\nLLMNR=no\nMulticastDNS=no\nCache=no\n{settings}\n' >/etc/systemd/resolved.conf
        ln -sf /run/systemd/resolve/stub-resolv.conf /etc/resolv.conf
        printf '#!/bin/sh\ncase "$*" in *restart*systemd-resolved*) kill "$(cat /run/seal/resolved.pid)";; *) exit 1;; esac\n' >/run/seal/init/bin/systemctl
        chmod +x /run/seal/init/bin/systemctl
        while :; do /usr/lib/systemd/systemd-resolved & echo $! >/run/seal/resolved.pid; wait $! || true; done >/dev/null 2>&1 &"#
    ));
    // Layers are ordered by name, and this one must lie on top.
    add_to_usr("0-init", Path::new("/run/seal/init"));
    wait_until("systemd-resolved", || {
        owns("org.freedesktop.resolve1") && resolv_conf().contains("127.0.0.53")
    });
}

/// Takes `eth0` over, with DHCP. `dns` is its DNS mode.
pub fn network_manager(dns: &str) -> Process {
    install("network-manager");
    shell(&format!(
        r"ip address flush dev eth0 scope global; mkdir -p /etc/NetworkManager/system-connections /var/lib/NetworkManager
        printf '[main]\nplugins=keyfile\ndns={dns}\nrc-manager=symlink\nauth-polkit=false\ndhcp=internal\nhostname-mode=none\nno-auto-default=*\n[logging]\nlevel=WARN\n' >/etc/NetworkManager/NetworkManager.conf
        umask 077
        printf '[connection]\nid=wire\ntype=tun\ninterface-name=eth0\n[tun]\nmode=2\n[ipv4]\nmethod=auto\n[ipv6]\nmethod=auto\n' >/etc/NetworkManager/system-connections/wire.nmconnection"
    ));
    let manager = Process::start(Command::new("NetworkManager").arg("--debug"));
    wait_until("NetworkManager", || {
        Command::new("nmcli").args(["-w", "5", "connection", "up", "wire"]).output().unwrap().status.success()
    });
    manager
}

/// Takes `eth0` over, with DHCP.
pub fn networkd() -> Process {
    install("systemd");
    shell(
        r"ip address flush dev eth0 scope global; mkdir -p /etc/systemd/network
        printf '[Match]\nName=eth0\n[Network]\nDHCP=ipv4\n[DHCPv4]\nUseDomains=yes\n' >/etc/systemd/network/wire.network",
    );
    Process::start(&mut Command::new("/usr/lib/systemd/systemd-networkd"))
}

/// On the caller's side: leases 10.0.0.2 with `resolver` and the hostile search domain `com`, and advertises an IPv6 resolver.
pub fn dhcp(resolver: &str) -> Process {
    let arguments = format!(
        "-d -C /dev/null -p 0 -i lan0 --leasefile-ro --no-ping --quiet-dhcp --quiet-ra --dhcp-authoritative -F 10.0.0.2,10.0.0.2,1h \
         -O option:dns-server,{resolver} -O option:domain-search,com -F fd00::,ra-only -O option6:dns-server,[fd00::1]"
    );
    let server = Process::start(Command::new("dnsmasq").args(arguments.split(' ')));
    wait_until("the DHCP server", || server.errors().contains("IP range"));
    server
}

/// With DoTray's own action, and a rule that allows only `allowed`.
pub fn polkit(allowed: &[u32]) -> Process {
    install("polkitd");
    let policy = repository().join("config/linux/app.dotray.policy");
    shell(&format!(
        r#"mkdir -p /run/seal/policy/share/polkit-1/actions /etc/polkit-1/rules.d; cp '{}' /run/seal/policy/share/polkit-1/actions
        sed -i '/^[^:]*:[^:]*:100[01]:/d' /etc/passwd
        for id in 1000 1001; do echo "user$id:x:$id:$id::/:/bin/false" >>/etc/passwd; done"#,
        policy.display()
    ));
    add_to_usr("policy", Path::new("/run/seal/policy"));
    let rule = format!(
        "polkit.addRule(function (action, subject) {{ if ({allowed:?}.indexOf(+subject.user.slice(4)) >= 0) return 'yes'; }});"
    );
    fs::write("/etc/polkit-1/rules.d/00-test.rules", rule).unwrap();
    wait_until("an earlier polkitd to leave", || !owns("org.freedesktop.PolicyKit1"));
    let polkit = Process::start(Command::new("/usr/lib/polkit-1/polkitd").arg("--no-debug"));
    wait_until("polkitd", || owns("org.freedesktop.PolicyKit1"));
    polkit
}

/// Runs one of DoTray's programs as another user, with a home of their own.
pub fn as_user(id: u32, name: &str) -> Command {
    let (home, runtime) = (format!("/run/seal/home{id}"), format!("/run/user/{id}"));
    // The build may lie where only root can look.
    shell(&format!(
        "mkdir -p {home} {runtime}; chown {id} {home} {runtime}
         [ -e /run/seal/{name} ] || {{ touch /run/seal/{name}; mount --bind {:?} /run/seal/{name}; }}",
        program(name).get_program()
    ));
    let mut command = Command::new("setpriv");
    command.args([
        format!("--reuid={id}"),
        format!("--regid={id}"),
        "--clear-groups".into(),
        format!("/run/seal/{name}"),
    ]);
    command.env_clear().envs([
        ("HOME", home),
        ("XDG_RUNTIME_DIR", runtime),
        ("PATH", "/usr/bin:/usr/sbin".into()),
    ]);
    command
}

pub const BOOT_USER: u32 = 890;

/// What the package's sysusers entry and the unit's `RuntimeDirectory` do.
pub fn install_boot_service() {
    add_user("dotray-boot", BOOT_USER);
    shell(&format!("install -d -m 700 -o {BOOT_USER} /run/dotray-boot"));
}

/// `dotray boot-service`, restarted as its unit says. Unlike the unit, it is also restarted while it is not wanted.
pub struct BootService {
    supervisor: Process,
}

impl BootService {
    pub const JOURNAL: &str = "/run/seal/journal";

    pub fn start() -> Self {
        install_boot_service();
        let service = as_user(BOOT_USER, "dotray");
        let script = r#"trap 'kill -9 $!; exit' TERM
            while :; do "$@" boot-service 2>>$0 & echo $! >/run/seal/boot.pid; wait $!; sleep 0.1; done"#;
        let mut command = Command::new("sh");
        command.args(["-c", script, Self::JOURNAL]).arg(service.get_program()).args(service.get_args());
        command.env_clear().envs(service.get_envs().filter_map(|(name, value)| Some((name, value?))));
        Self { supervisor: Process::start(command.env("XDG_RUNTIME_DIR", "/run/dotray-boot")) }
    }

    pub fn crash(&self) {
        shell("kill -9 $(cat /run/seal/boot.pid) || true");
    }

    pub fn journal(&self) -> String {
        fs::read_to_string(Self::JOURNAL).unwrap_or_default()
    }
}

impl Drop for BootService {
    fn drop(&mut self) {
        self.supervisor.stop();
    }
}

/// A container `guest` behind the bridge `docker0`, with forwarding and masquerading as Docker sets them up.
pub fn container() {
    shell(
        "ip netns add guest; ip link add docker0 up type bridge; ip link add veth0 type veth peer name eth0 netns guest
         ip link set veth0 master docker0 up
         ip address add 172.17.0.1/16 dev docker0; ip address add fd17::1/64 dev docker0 nodad
         ip -n guest link set eth0 up; ip -n guest address add 172.17.0.2/16 dev eth0
         ip -n guest address add fd17::2/64 dev eth0 nodad
         ip -n guest route add default via 172.17.0.1; ip -n guest -6 route add default via fd17::1
         echo 1 >/proc/sys/net/ipv4/ip_forward; echo 1 >/proc/sys/net/ipv6/conf/all/forwarding
         nft 'table inet docker { chain out { type nat hook postrouting priority 100; iifname docker0 masquerade; }; }'",
    );
}

/// While the kernel takes the rules in, it already lists the empty table with which their transaction begins.
#[track_caller]
pub fn await_guard() {
    wait_until("the guard", || shell("nft list chain inet dotray programs || true").contains("jump divert"));
}

pub fn has_guard() -> bool {
    shell("nft list tables").contains("inet dotray")
}
