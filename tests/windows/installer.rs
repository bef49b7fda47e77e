//! Installing, upgrading and removing.

use std::fs;
use std::path::Path;

use crate::prelude::*;
use crate::system_dns::protect;

const SERVICE: &str = r"HKLM\SYSTEM\CurrentControlSet\Services\DoTrayHelper";
const ENVIRONMENT: &str = r"HKLM\SYSTEM\CurrentControlSet\Control\Session Manager\Environment";
const LISTED: &str = r"HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall\DoTray";

fn uninstall() {
    succeed(program("uninstall").arg("/S"));
    // The uninstaller goes on in a copy of itself.
    wait_until("the folder to go", || !Path::new(INSTALLED).exists());
}

#[test]
fn it_installs_three_programs_and_a_service_changes_no_dns_and_leaves_nothing() {
    sealed(|| {
        let windows = Windows::boot();
        let path = registry(ENVIRONMENT);
        assert_eq!(install_silently(), Some(0));
        for name in ["dotray", "dotray-app", "dotray-helper"] {
            assert_has(&succeed(program(name).arg("--version")), &[name, env!("CARGO_PKG_VERSION")]);
        }
        assert_has(&succeed(wine("sc").args(["query", "DoTrayHelper"])), &["RUNNING"]);
        assert_has(&registry(ENVIRONMENT).unwrap(), &[r"C:\Program Files\DoTray"]);
        assert!(registry(LISTED).is_some() && rule().is_none());
        assert_has(&refused("system on"), &["DoTray is not running"]);
        uninstall();
        assert_eq!([SERVICE, LISTED].map(registry), [None, None]);
        assert_eq!(registry(ENVIRONMENT), path);
        assert!(windows.world.network.sent(|_| true).is_empty());
    });
}

#[test]
fn a_service_that_cannot_start_fails_the_installer_with_the_cause() {
    sealed(|| {
        let windows = Windows::boot();
        fs::create_dir_all(INSTALLED).unwrap();
        fs::write(Path::new(INSTALLED).join("state"), "a file in the folder's place").unwrap();
        assert_eq!(install_silently(), Some(2));

        let _installer = Process::start(&mut installer());
        await_text("preview");
        windows.desktop.screenshot("installer");
        user("confirm");
        await_text("did not start");
        await_text("cannot make");
        windows.desktop.screenshot("installer-failed");
    });
}

#[test]
fn an_upgrade_while_protected_replaces_what_runs_and_never_gives_dns_back() {
    sealed(|| {
        let windows = Windows::with_dotray();
        let _server = windows.world.unbound();
        // In this profile an end that is taken for a crash would give DNS back.
        write_settings("opportunistic", FIRST);
        let _app = Process::start(program("dotray-app").arg("--tray"));
        await_field("state", "authenticated");
        protect();
        let running = || ["dotray-helper.exe serve", "dotray-app.exe --tray"].map(processes);
        let before = running();
        let _watcher = Process::start(
            wine("/run/seal/user.exe")
                .args(["watch", &RULE[5..]])
                .stdout(fs::File::create(scratch("rule", "")).unwrap()),
        );
        wait_until("the watcher", || shell("cat /run/seal/rule").contains("there"));

        assert_eq!(install_silently(), Some(0));
        wait_until("the new programs", || {
            running().iter().zip(&before).all(|(new, old)| new.len() == 1 && new != old)
        });
        wait_until("protection", || {
            obey_rule();
            status_where("a status", |_| true)["outlook"] == "protected"
        });
        assert_eq!(getaddrinfo("secret"), PRIVATE_ANSWER);
        assert_eq!(shell("cat /run/seal/rule").trim(), "there");
        assert!(!Path::new(INSTALLED).join("old").exists());

        uninstall();
        assert_eq!(rule(), None);
        assert_has(&shell("cat /run/seal/rule"), &["gone"]);
        wait_until("every program to end", || {
            running().concat().is_empty() && processes("--watchdog").is_empty()
        });
    });
}

#[test]
fn removal_gives_dns_back_after_a_crash_and_with_the_helpers_file_gone() {
    sealed(|| {
        let _windows = Windows::with_dotray();
        let forwarder = start("strict", FIRST);
        dotray("system on");
        signal("dotray-helper.exe serve", nix::sys::signal::Signal::SIGKILL);
        drop(forwarder);
        fs::remove_file(Path::new(INSTALLED).join("dotray-helper.exe")).unwrap();
        assert!(rule().is_some());
        uninstall();
        assert_eq!([RULE, SERVICE].map(registry), [None, None]);
    });
}
