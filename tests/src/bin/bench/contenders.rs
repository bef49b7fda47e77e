//! Each forwarder, set up alike: one thread, a cache if it has one, and the name `dns.test` checked strictly.

use std::net::SocketAddr;
use std::process::Command;

use dotray_tests::peers::install;
use dotray_tests::process::shell;
use dotray_tests::product::{program, settings, write_settings};
use dotray_tests::seal::scratch;

pub const NAMES: [&str; 6] = ["DoTray", "stubby", "unbound", "dnsdist", "knot-resolver", "systemd-resolved"];
const ROOTS: &str = "/run/seal/roots.pem";

/// The command that makes it answer on 127.0.0.1:5300, through `servers` in order of preference.
pub fn prepare(name: &str, servers: &[SocketAddr]) -> Command {
    let each = |line: &dyn Fn(usize, &SocketAddr) -> String| {
        servers.iter().enumerate().map(|(index, server)| line(index, server)).collect::<String>()
    };
    // stubby goes by the ending; the others ignore it.
    let with_config = |path: &str, flags: &[&str], config: String| {
        install(name);
        let mut command = Command::new(path);
        command.args(flags).arg(scratch("contender.yml", config)).stdout(std::process::Stdio::null());
        command
    };
    match name {
        "DoTray" => dotray(servers, ""),
        "stubby" => with_config("stubby", &["-C"], {
            let upstreams = each(&|_, at| {
                format!(
                    "  - address_data: {}\n    tls_port: {}\n    tls_auth_name: \"dns.test\"\n",
                    at.ip(),
                    at.port()
                )
            });
            format!(
                "resolution_type: GETDNS_RESOLUTION_STUB\ndns_transport_list:\n  - GETDNS_TRANSPORT_TLS\n\
                     tls_authentication: GETDNS_AUTHENTICATION_REQUIRED\ntls_query_padding_blocksize: 128\n\
                     edns_client_subnet_private: 1\nround_robin_upstreams: 0\nidle_timeout: 10000\n\
                     tls_ca_file: \"{ROOTS}\"\nlisten_addresses:\n  - 127.0.0.1@5300\nupstream_recursive_servers:\n{upstreams}"
            )
        }),
        "unbound" => with_config(
            "unbound",
            &["-d", "-c"],
            format!(
                "server:\ninterface: 127.0.0.1@5300\nusername: \"\"\nchroot: \"\"\npidfile: \"\"\ndirectory: /run/seal\n\
                 use-syslog: no\nmodule-config: iterator\ntls-cert-bundle: {ROOTS}\ndo-not-query-localhost: no\n\
                 local-zone: test. nodefault\nforward-zone:\nname: .\nforward-tls-upstream: yes\n{}",
                each(&|_, at| format!("forward-addr: {}@{}#dns.test\n", at.ip(), at.port()))
            ),
        ),
        "dnsdist" => with_config(
            "dnsdist",
            &["--supervised", "--disable-syslog", "-C"],
            format!(
                "setLocal('127.0.0.1:5300')\nsetSecurityPollSuffix('')\nsetServerPolicy(firstAvailable)\n\
                 setMaxTCPClientThreads(1)\ngetPool(''):setCache(newPacketCache(30000))\n{}",
                each(&|index, at| {
                    format!(
                        "newServer({{address='{at}', order={index}, tls='openssl', subjectName='dns.test', caStore='{ROOTS}', \
                         maxInFlight=1000, tcpFastOpen=true, checkName='check.example.test.'}})\n"
                    )
                })
            ),
        ),
        "knot-resolver" => {
            shell("rm -rf /run/seal/knot; mkdir /run/seal/knot");
            let forwards = each(&|_, at| {
                format!("{{'{}@{}', hostname='dns.test', ca_file='{ROOTS}'}},", at.ip(), at.port())
            });
            let config = format!(
                "net.listen('127.0.0.1', 5300)\ncache.size = 10 * MB\ntrust_anchors.remove('.')\n\
                 for _, name in ipairs({{'priming', 'detect_time_skew', 'ta_signal_query', 'ta_sentinel'}}) do modules.unload(name) end\n\
                 policy.add(policy.all(policy.FLAGS({{'NO_0X20'}})))\npolicy.add(policy.all(policy.TLS_FORWARD({{{forwards}}})))\n"
            );
            let mut command = with_config("kresd", &["-n", "-c"], config);
            command.arg("/run/seal/knot");
            command
        }
        "systemd-resolved" => {
            let list = each(&|_, at| format!("{at}#dns.test "));
            // It would drop to its own user, who is root here.
            shell(&format!(
                "grep -q ^systemd-resolve: /etc/passwd || echo 'systemd-resolve:x:0:0::/:/bin/false' >>/etc/passwd
                 mkdir -p /etc/systemd /run/systemd; : >/etc/resolv.conf; cat {ROOTS} >>/etc/ssl/certs/ca-certificates.crt
                 printf '[Resolve]\\nDNS={list}\\nDNSOverTLS=yes\\nDNSSEC=no\\nLLMNR=no\\nMulticastDNS=no\\nFallbackDNS=\\nCacheFromLocalhost=yes\\nDNSStubListenerExtra=127.0.0.1:5300\\n' >/etc/systemd/resolved.conf"
            ));
            install(name);
            Command::new("/usr/lib/systemd/systemd-resolved")
        }
        _ => panic!("{name} is not one of {NAMES:?}"),
    }
}

pub fn dotray(servers: &[SocketAddr], more: &str) -> Command {
    dotray_over(servers, more, "['tls']")
}

pub fn dotray_over(servers: &[SocketAddr], more: &str, transports: &str) -> Command {
    let tables: String = servers
        .iter()
        .map(|at| format!("[[server]]\nname = 'dns.test'\naddresses = ['{at}']\ntransports = {transports}\n"))
        .collect();
    write_settings(settings("strict", &format!("{more}\n{tables}")));
    let mut command = program("dotray");
    command.arg("run");
    command
}
