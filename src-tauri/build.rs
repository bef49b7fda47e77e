//! Builds the front end, which the binary embeds, so that a plain `cargo build` never ships a stale one.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, UNIX_EPOCH};

fn main() {
    for source in [
        "crates/text/catalogue",
        "docs/guide.md",
        "docs/pictures",
        "ui/src",
        "ui/scripts",
        "ui/index.html",
        "ui/package.json",
        "ui/package-lock.json",
        "ui/vite.config.ts",
        "icons/tray",
    ] {
        println!("cargo::rerun-if-changed=../{source}");
    }
    if !Path::new("../ui/node_modules").exists() {
        npm(&["ci", "--no-audit", "--no-fund"]);
    }
    npm(&["run", "build"]);

    let commands = tauri_build::AppManifest::new().commands(&[
        "language",
        "status",
        "drawn",
        "command",
        "presets",
        "account_providers",
        "time_presets",
        "shown_no_tray",
        "turn_tray_on",
        "keys_in_file",
        "restart",
        "desktop",
        "set_autostart",
        "quit",
        "history",
        "test_server",
        "paste_server",
        "read_import",
        "check_privacy",
        "copy_diagnostics",
        "why",
        "troubles",
        "try_server",
        "operators",
        "open_page",
        "close_window",
    ]);
    tauri_build::try_build(tauri_build::Attributes::new().app_manifest(commands))
        .expect("tauri.conf.json is valid");
    for generated in ["../ui/dist", "permissions"] {
        backdate(Path::new(generated));
    }
}

/// Cargo watches these files too. With their real times, it would compile the app again after each run of this script,
/// for whichever profile. A change of their sources still runs it.
fn backdate(path: &Path) {
    for entry in fs::read_dir(path).into_iter().flatten().flatten() {
        backdate(&entry.path());
    }
    _ = File::open(path).and_then(|file| file.set_modified(UNIX_EPOCH + Duration::from_secs(1)));
}

fn npm(arguments: &[&str]) {
    let status = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
        .args(arguments)
        .current_dir("../ui")
        .status();
    assert!(
        status.is_ok_and(|status| status.success()),
        "`npm {}` failed in ui/; is Node installed?",
        arguments.join(" ")
    );
}
