//! The program's file changes under it, or its desktop does.

use std::path::Path;
use std::process::Command;

use dotray_tests::daemons::*;
use dotray_tests::desktop::{Desktop, on_desktop};
use nix::sys::signal::Signal;

use crate::prelude::*;

/// As a package manager does it: a new file takes the old one's name.
fn install_copy(name: &str) -> Command {
    let path = format!("/run/seal/bin/{name}");
    shell(&format!(
        "mkdir -p /run/seal/bin; cp {:?} {path}.new; mv {path}.new {path}",
        program(name).get_program()
    ));
    Command::new(path)
}

fn runs_what_is_installed(process: &Process) -> bool {
    std::fs::read_link(format!("/proc/{}/exe", process.id())).is_ok_and(|file| file.exists())
}

#[test]
fn a_new_version_takes_over_by_itself_with_no_clear_packet_and_ends_when_it_is_removed() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let (_server, _helper) = (world.unbound(), helper());
        let original = resolv_conf();
        for (name, verb, profile) in [("dotray-app", "--tray", "strict"), ("dotray", "run", "opportunistic")]
        {
            write_settings(settings(profile, FIRST));
            let mut running = Process::start(on_desktop(&mut install_copy(name)).arg(verb));
            await_state("authenticated");
            dotray("system on");
            let held = resolv_conf();
            install_copy(name);
            assert!(!runs_what_is_installed(&running));
            // GNOME loses an icon that comes back under the same name too soon.
            wait_until("the old icon to go", || !desktop.has_tray_icon());
            assert!(!runs_what_is_installed(&running));
            wait_until("the new version", || {
                getaddrinfo("secret.example.test");
                runs_what_is_installed(&running)
            });
            await_outlook("protected");
            assert_eq!((getaddrinfo("secret.example.test").as_str(), resolv_conf()), (PRIVATE_ANSWER, held));
            assert!(!world.network.saw("secret") && desktop.windows("DoTray").is_empty());

            shell(&format!("rm /run/seal/bin/{name}"));
            assert_eq!((wait_for("the exit", || running.exit_code()), resolv_conf()), (0, original.clone()));
        }
    });
}

#[test]
fn the_autostart_entry_names_a_file_that_exists() {
    sealed(|| {
        let (world, _desktop) = (World::create(), Desktop::start());
        let (_server, _helper) = (world.unbound(), helper());
        write_settings(settings("strict", FIRST));
        let entry = || shell("cat $XDG_CONFIG_HOME/autostart/dotray.desktop || true");
        let wanted = ["\nExec=\"/run/seal/bin/dotray-app\" --tray", "TryExec=/run/seal/bin/dotray-app\n"];
        shell(
            r#"cd $XDG_CONFIG_HOME; mkdir autostart; echo 'Exec="/run/seal/bin/dotray-app (deleted)" --tray' >autostart/dotray.desktop"#,
        );
        let _app = Process::start(on_desktop(&mut install_copy("dotray-app")).arg("--tray"));
        await_state("authenticated");
        assert_has(&entry(), &wanted);

        // A file that cannot be run is not handed over to.
        shell("rm $XDG_CONFIG_HOME/autostart/*; cd /run/seal/bin; echo half >new; mv new dotray-app");
        dotray("system on");
        wait_until("the entry", || !entry().is_empty());
        assert_has(&entry(), &wanted);
        pause(3000);
        assert_eq!(getaddrinfo("a.example.test"), PRIVATE_ANSWER);
    });
}

#[test]
fn a_restart_in_opportunistic_gives_back_only_if_no_successor_comes() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, mut forwarder) = (world.unbound(), helper(), start("opportunistic", FIRST));
        dotray("system on");
        forwarder.signal(Signal::SIGUSR2);
        wait_for("the exit", || forwarder.exit_code());
        assert_eq!(getaddrinfo("secret.example.test"), "");
        wait_until("the system's own settings", || resolv_conf() == "nameserver 10.0.0.1\n");
    });
}

/// The unit restarts the app after any end but a status of 0.
fn as_unit(command: &mut Command) -> Process {
    Process::start(command.arg("--tray").env("DOTRAY_UNIT", "2"))
}

#[test]
fn a_run_of_crashes_ends_with_a_word_to_the_user() {
    sealed(|| {
        let (world, desktop) = (World::create(), Desktop::start());
        let _server = world.unbound();
        write_settings(settings("strict", FIRST));
        let start = || as_unit(on_desktop(&mut program("dotray-app")));
        for is_crash in [false, false, true, true, true, true] {
            let mut app = start();
            await_state("authenticated");
            if !is_crash {
                app.stop();
            }
        }
        let mut last = start();
        assert_eq!(wait_for("the end", || last.exit_code()), 0);
        desktop.await_notification("keeps crashing");
    });
}

#[test]
fn a_display_that_has_gone_ends_the_restarts_and_opens_dns_only_if_the_session_has_gone_too() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper, crashed) = (world.unbound(), helper(), start("strict", FIRST));
        dotray("system on");
        drop(crashed);
        let mut desktop = Desktop::start();
        let start = || as_unit(on_desktop(&mut program("dotray-app")).env("DISPLAY", ":78"));
        let mut app = start();
        assert_eq!(wait_for("the end", || app.exit_code()), 0);
        desktop.await_notification("cannot reach the display");
        assert_has(&resolv_conf(), &["127.53"]);
        desktop.dunst = None;
        let mut app = start();
        assert_eq!(
            (wait_for("the end", || app.exit_code()), resolv_conf().as_str()),
            (0, "nameserver 10.0.0.1\n")
        );
    });
}

#[test]
fn webkits_usual_renderer_is_avoided_only_on_nvidia_under_wayland() {
    sealed(|| {
        let (_world, _desktop) = (World::create(), Desktop::start());
        write_settings(settings("strict", FIRST));
        for (driver, session, is_avoided) in [
            ("nvidia", "WAYLAND_DISPLAY", true),
            ("nvidia", "UNUSED", false),
            ("amdgpu", "WAYLAND_DISPLAY", false),
        ] {
            shell(&format!("mount -t tmpfs tmpfs /sys/module; mkdir /sys/module/{driver}"));
            let app = Process::start(
                on_desktop(&mut program("dotray-app")).arg("--tray").env(session, "wayland-9"),
            );
            verdict();
            let environment =
                std::fs::read(Path::new("/proc").join(format!("{}/environ", app.id()))).unwrap();
            assert_eq!(
                String::from_utf8_lossy(&environment).contains("WEBKIT_DISABLE_DMABUF_RENDERER=1"),
                is_avoided
            );
        }
    });
}
