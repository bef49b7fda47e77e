use crate::prelude::*;

/// The outer seal plays a host that has daemons of its own.
#[test]
fn the_hosts_settings_and_hooks_stay_out_of_the_seal() {
    sealed(|| {
        shell(
            "mkdir -p /etc/resolvconf/update.d /etc/systemd/resolved.conf.d; touch /etc/resolvconf/update.d/unbound
             echo '192.0.2.9 dns.test' >>/etc/hosts; echo 'hosts: resolve' >/etc/nsswitch.conf",
        );
        let mut inner = std::process::Command::new(repository().join("scripts/seal"));
        let seen = run(inner.args(["sh", "-c", "ls /etc; cat /etc/hosts /etc/nsswitch.conf"]));
        assert_has(&seen, &["passwd", "localhost", "hosts: files dns"]);
        for foreign in ["resolvconf", "systemd", "dns.test", "resolve\n"] {
            assert!(!seen.contains(foreign), "{foreign} came in:\n{seen}");
        }
    });
}
