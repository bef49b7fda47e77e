use std::process::Command;

use dotray_tests::daemons::{HELPER_SOCKET, getaddrinfo, resolv_conf};
use dotray_tests::desktop::{Desktop, on_desktop};
use nix::sys::signal::Signal;

use crate::prelude::*;

/// There is no systemd in the seal, so the test starts and restarts the helper as the unit says to.
#[test]
fn the_package_installs_protects_upgrades_and_purges_in_a_throwaway_root() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let _server = world.unbound();
        let built = std::path::PathBuf::from(program("dotray").get_program());
        for version in ["1", "2"] {
            let mut command = Command::new(repository().join("scripts/package"));
            command
                .args([&format!("/run/seal/package{version}"), version])
                .env("DOTRAY_PROGRAMS", built.parent().unwrap());
            run(command
                .env("DPKG_DEB_COMPRESSOR_TYPE", "none")
                .env("DEB_BUILD_OPTIONS", "nostrip")
                .env("TMPDIR", "/run/seal"));
        }
        shell(
            "cd /run/seal; mkdir upper scratch db; mount -t overlay overlay -o lowerdir=/usr,upperdir=upper,workdir=scratch /usr
             rm /var/lib/dpkg; mkdir -p /var/lib/dpkg/updates /var/lib/dpkg/info; touch /var/lib/dpkg/status",
        );
        // An unprivileged overlay cannot rename a folder, which is how dpkg makes one.
        shell("dpkg -c /run/seal/package1/*.deb | awk '/^d/ { print substr($6, 2) }' | xargs mkdir -p");
        let dpkg = |arguments: &str| shell(&format!("dpkg --force-depends --log=/dev/null {arguments}"));
        let start_helper = || {
            let helper = Process::start(Command::new("/usr/bin/dotray-helper").arg("serve"));
            wait_until("the helper", || std::os::unix::net::UnixStream::connect(HELPER_SOCKET).is_ok());
            helper
        };
        let original = resolv_conf();
        dpkg("-i /run/seal/package1/*.deb");
        assert_has(
            &dpkg("-L dotray"),
            &[
                "man1/dotray.1.gz",
                "completions/dotray",
                "dotray.desktop",
                "app.dotray.policy",
                "user/dotray.service",
                "apps/dotray.svg",
            ],
        );
        assert_has(&dpkg("-s dotray"), &["libwebkit2gtk-4.1-0", "libssl3", "polkitd"]);
        let mut helper = start_helper();
        assert_eq!((resolv_conf(), shell("ss -Hlnu 'sport = 53'")), (original.clone(), String::new()));

        write_settings(settings("strict", FIRST));
        let _app = Process::start(on_desktop(&mut Command::new("/usr/bin/dotray-app")).current_dir("/"));
        wait_until("the window", || desktop.windows("DoTray").len() == 1);
        shell("cd /; dotray system on");
        dpkg("-i /run/seal/package2/*.deb");
        helper.signal(Signal::SIGUSR2);
        wait_for("the old helper's end", || helper.exit_code());
        assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
        let helper = start_helper();
        assert!(getaddrinfo("secret2.example.test") == PRIVATE_ANSWER && !world.network.saw("secret"));

        drop(helper);
        dpkg("--purge dotray");
        assert_eq!(
            (resolv_conf(), shell("ls -d /usr/bin/dotray* /var/lib/dotray 2>/dev/null || true")),
            (original, String::new())
        );
    });
}
