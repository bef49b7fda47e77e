//! The test for real runners, as far as Wine can play it.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::prelude::*;

fn runner() -> std::process::Command {
    let mut command =
        wine(repository().join("target/x86_64-pc-windows-gnu/debug/runner.exe").to_str().unwrap());
    let installer = std::env::var("DOTRAY_INSTALLER").unwrap();
    command.args([&format!("Z:{installer}"), r"Z:\run\seal\kept"]);
    command
}

#[test]
fn the_runners_test_refuses_another_computer_and_passes_on_this_one() {
    sealed(|| {
        let windows = Windows::boot();
        let refusal = finish(&mut runner());
        assert_eq!((refusal.status.code(), std::fs::exists(INSTALLED).unwrap()), (Some(2), false));
        assert_has(&text(&refusal), &["--take-this-computers-dns"]);

        let is_done = AtomicBool::new(false);
        let outcome = std::thread::scope(|scope| {
            scope.spawn(|| {
                while !is_done.load(Ordering::SeqCst) {
                    obey_rule();
                }
            });
            let outcome = finish(runner().args(["--take-this-computers-dns", "--wine"]));
            is_done.store(true, Ordering::SeqCst);
            outcome
        });
        assert!(outcome.status.success(), "{}", text(&outcome));
        println!("{}", text(&outcome));
        assert!(windows.world.network.saw("dotrayopen") && !windows.world.network.saw("dotraysecret"));
        assert_eq!(rule(), None);
    });
}
