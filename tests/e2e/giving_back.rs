//! Off, quit and `restore` leave working DNS, whatever has happened to the disk.

use dotray_tests::daemons::*;

use crate::prelude::*;

const ORIGINAL: &str = "nameserver 10.0.0.1\n";

/// Moves resolv.conf to a small disk of its own.
fn move_to_small_disk() {
    shell(
        "mkdir /run/small; mount -t tmpfs -o size=32k tmpfs /run/small; cp /etc/resolv.conf /run/small/
         ln -sf /run/small/resolv.conf /etc/resolv.conf",
    );
}

fn protected() -> Process {
    let forwarder = start("strict", FIRST);
    dotray("system on");
    await_outlook("protected");
    forwarder
}

#[track_caller]
fn await_own_dns() {
    wait_until("the system's own DNS", || getaddrinfo("open.example.test") == CLEAR_ANSWER);
    assert!(!has_guard());
}

#[test]
fn with_every_disk_full_off_quit_and_restore_give_dns_back() {
    sealed(|| {
        let world = World::create();
        let _server = world.unbound();
        move_to_small_disk();
        let disks = "/run/small /run/dotray /var/lib/dotray $XDG_STATE_HOME";
        shell(&format!(
            "for disk in {disks}; do mountpoint -q $disk || mount -m -t tmpfs -o size=64k tmpfs $disk; done"
        ));
        for way in ["off", "quit", "restore"] {
            let (root, mut forwarder) = (helper(), protected());
            shell(&format!("for disk in {disks}; do cat /dev/zero >$disk/fill 2>/dev/null || true; done"));
            match way {
                "off" => _ = dotray("system off"),
                "quit" => forwarder.stop(),
                _ => {
                    drop((root, forwarder));
                    run(program("dotray-helper").arg("restore"));
                }
            }
            assert!(resolv_conf() == ORIGINAL && !has_guard(), "{way}: {}", resolv_conf());
            shell(&format!("for disk in {disks}; do rm $disk/fill; done"));
        }
    });
}

/// With the helper dead, the record is damaged, and then `restore` or the next helper must do without it.
fn give_back_with_damaged(world: &World, records: &str) {
    let _server = world.unbound();
    for way in ["restore", "off"] {
        await_own_dns();
        drop((helper(), protected()));
        shell(&format!("for file in {records}; do echo '{{\"vers' >$file; done"));
        let _helper = (way == "off").then(helper);
        match way {
            "off" => dotray("system off"),
            _ => run(program("dotray-helper").arg("restore")),
        };
        await_own_dns();
    }
}

const RECORD: &str = "/var/lib/dotray/undo.json";
const RECORD_AND_COPY: &str = "/var/lib/dotray/undo.json /run/dotray/undo.json";

#[test]
fn a_plain_file_and_resolvconf_come_back_with_no_record() {
    sealed(|| {
        let world = World::create();
        give_back_with_damaged(&world, RECORD_AND_COPY);
        install("openresolv");
        shell("rm /etc/resolv.conf; echo 'nameserver 10.0.0.1' | resolvconf -a eth0.dhcp");
        give_back_with_damaged(&world, RECORD_AND_COPY);
    });
}

#[test]
fn network_manager_comes_back_with_no_record() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        let (_leases, _manager) = (world.network.far(|| dhcp("10.0.0.1")), network_manager("default"));
        give_back_with_damaged(&world, RECORD_AND_COPY);
    });
}

#[test]
fn network_manager_gives_resolved_its_servers_again_with_no_record() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        resolved("");
        let (_leases, _manager) =
            (world.network.far(|| dhcp("10.0.0.1")), network_manager("systemd-resolved"));
        give_back_with_damaged(&world, RECORD_AND_COPY);
    });
}

#[test]
fn servers_that_were_given_to_resolved_by_hand_come_back_from_the_records_copy() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        resolved("");
        shell("resolvectl dns eth0 10.0.0.1");
        give_back_with_damaged(&world, RECORD);
    });
}

#[test]
fn network_manager_that_cannot_write_on_a_full_disk_is_helped() {
    sealed(|| {
        let (world, _bus) = (World::create(), system_bus());
        shell(
            "mkdir /run/small; mount -t tmpfs -o size=16m tmpfs /run/small; cp -a /etc/. /run/small; mount --bind /run/small /etc",
        );
        let (_leases, _manager) = (world.network.far(|| dhcp("10.0.0.1")), network_manager("default"));
        let (_server, _helper, _forwarder) = (world.unbound(), helper(), protected());
        shell("cat /dev/zero >/etc/fill 2>/dev/null || true");
        dotray("system off");
        assert_eq!(getaddrinfo("open.example.test"), CLEAR_ANSWER, "{}", resolv_conf());
    });
}

#[test]
fn a_damaged_holders_record_keeps_strict_closed_and_off_still_works() {
    sealed(|| {
        let world = World::create();
        let _server = world.unbound();
        for records in ["holder.json", "holder.json holder-copy.json"] {
            drop((helper(), protected()));
            shell(&format!("cd /run/dotray; for file in {records}; do echo '{{' >$file; done"));
            let root = helper();
            wait_until("the helper's verdict", || root.errors().contains("DNS stays closed"));
            assert!(getaddrinfo("secret.example.test").is_empty() && !world.network.saw("secret"));
            dotray("system off");
            await_own_dns();
        }
    });
}

#[test]
fn a_failure_to_put_dns_back_is_told_logged_and_tried_again_while_look_ups_go_on() {
    sealed(|| {
        let world = World::create();
        move_to_small_disk();
        let (_server, _helper, _forwarder) = (world.unbound(), helper(), protected());
        // The grant cannot be taken back either.
        shell("mount -o remount,ro /run/small; mount --bind -o ro /var/lib/dotray /var/lib/dotray");
        assert_has(&refused(1, "system off"), &["cannot put DNS back", "Read-only"]);
        assert_has(&dotray("status"), &["does not have its own DNS back"]);
        assert_eq!(getaddrinfo("secret.example.test"), PRIVATE_ANSWER);
        shell("umount /var/lib/dotray; mount -o remount,rw /run/small");
        await_own_dns();
        status_where("the alert to go", |status| alerts(status).is_empty());

        let log = dotray("log");
        assert_has(
            &log,
            &["helper     error  cannot put DNS back", "DNS has been put back", "outlook protected"],
        );
        assert!(!log.contains("secret") && !log.contains("example"), "{log}");
        let entries: serde_json::Value = serde_json::from_str(&dotray("log --json")).unwrap();
        assert_eq!((&entries[0]["program"], &entries[0]["message"]), (&json!("helper"), &json!("started")));
    });
}

#[test]
fn a_quit_while_the_helper_restarts_still_gives_strict_back() {
    sealed(|| {
        let world = World::create();
        let (_server, root, mut forwarder) = (world.unbound(), helper(), protected());
        drop(root);
        forwarder.signal(nix::sys::signal::Signal::SIGTERM);
        pause(500);
        let _helper = helper();
        await_own_dns();
        assert_eq!(wait_for("the exit", || forwarder.exit_code()), 0);
    });
}
