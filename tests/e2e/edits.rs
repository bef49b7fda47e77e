//! Files that several programs write, or that are caught half written.

use std::io::Write;

use dotray_forwarder::state_file;

use crate::prelude::*;

#[test]
fn removals_at_once_each_remove_what_they_name() {
    sealed(|| {
        let _world = World::create();
        let routes: String =
            (0..12).map(|n| format!("[[route]]\nsuffix = 'r{n}.test'\nto = 'network'\n")).collect();
        let servers: String = (10..22)
            .map(|n| format!("[[server]]\nname = 's{n}.test'\naddresses = ['192.0.2.{n}']\n"))
            .collect();
        for is_running in [false, true] {
            write_settings(settings("strict", &format!("{servers}{routes}")));
            let _forwarder = is_running.then(|| start("strict", &format!("{servers}{routes}")));
            std::thread::scope(|scope| {
                for n in 0..8 {
                    scope.spawn(move || dotray(&format!("route remove r{n}.test")));
                    scope.spawn(move || dotray(&format!("server remove s{}.test", n + 10)));
                }
            });
            let left = |list: &str, key: &str| -> Vec<String> {
                let entries: Vec<serde_json::Value> = serde_json::from_str(&dotray(list)).unwrap();
                entries.iter().map(|entry| entry[key].as_str().unwrap().to_owned()).collect()
            };
            assert_eq!(left("route list --json", "suffix"), ["r8.test", "r9.test", "r10.test", "r11.test"]);
            assert_eq!(left("server list --json", "name"), ["s18.test", "s19.test", "s20.test", "s21.test"]);
        }
    });
}

#[test]
fn changes_of_the_state_at_once_are_all_kept() {
    sealed(|| {
        std::thread::scope(|scope| {
            for n in 0..32 {
                scope.spawn(move || {
                    state_file::update(|state| _ = state.addresses.insert(format!("s{n}"), Vec::new()))
                        .unwrap()
                });
            }
        });
        assert_eq!(state_file::load().unwrap().addresses.len(), 32);
    });
}

#[test]
fn a_file_that_was_broken_at_the_start_may_be_corrected_to_the_default_server() {
    sealed(|| {
        let (_world, _desktop) = (World::create(), dotray_tests::desktop::Desktop::start());
        write_settings("profil = 'strict'");
        let _app = dotray_tests::webdriver::start_app(&["--tray"]);
        status_where("the complaint", |status| status["settings_error"].is_string());
        write_settings("profile = 'strict'");
        status_where("the default server", |status| status["servers"][0]["name"] == "dns.quad9.net");
    });
}

#[test]
fn a_settings_file_that_is_half_written_sends_no_name_to_the_default_server() {
    sealed(|| {
        let world = World::create();
        let _servers =
            [world.unbound(), world.unbound_as("192.0.2.2:853", &world.authority.issue("second.test"))];
        let _forwarder = start("strict", &format!("{SECOND}{FIRST}"));
        await_state("authenticated");
        let (_chatter, head) = (Chatter::start("secret"), settings("strict", ""));

        // A slow editor, whose file has one server too few for a while.
        let mut file = std::fs::File::create(settings_path()).unwrap();
        for part in [&head, FIRST, SECOND] {
            assert_eq!(status()["servers"][0]["name"], "second.test");
            file.write_all(part.as_bytes()).unwrap();
            pause(400);
        }
        drop(file);
        status_where("the whole file", |status| status["servers"][0]["name"] == "dns.test");

        // One that has died half-way.
        write_settings(&head);
        let broken = status_where("the complaint", |status| status["settings_error"].is_string());
        assert_has(broken["settings_error"].as_str().unwrap(), &["names no server", "half written"]);
        assert_has(&refused(1, "server add 192.0.2.3#dns.test"), &["half written"]);
        assert_eq!(resolve("a"), PRIVATE_ANSWER);
        dotray("server use 192.0.2.1#dns.test");
        assert!(status()["settings_error"].is_null());
        assert!(
            world
                .network
                .sent(|packet| packet.to.port() == 853 && !packet.to.ip().to_string().starts_with("192.0.2."))
                .is_empty()
        );
    });
}
