//! Installs DoTray on this very computer, and takes its DNS. So it is only for one that is thrown away afterwards.
//!
//! The server is on loopback, and the probe is off. Only a few made-up names under example.net go to the network.

#[cfg(any(windows, target_os = "macos"))]
mod life;
#[cfg(any(windows, target_os = "macos"))]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(target_os = "macos", path = "macos.rs")]
mod os;
#[cfg(any(windows, target_os = "macos"))]
mod server;
#[cfg(any(windows, target_os = "macos"))]
mod shell;

use std::process::ExitCode;

const CONSENT: &str = "--take-this-computers-dns";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let has = |flag: &str| arguments.iter().any(|word| word == flag);
    let is_runner = std::env::var("RUNNER_ENVIRONMENT").is_ok_and(|kind| kind == "github-hosted");
    if !is_runner && !has(CONSENT) {
        eprintln!(
            "runner: this installs DoTray and takes DNS, so it runs only on GitHub's own runners, or with {CONSENT}"
        );
        return ExitCode::from(2);
    }
    #[cfg(any(windows, target_os = "macos"))]
    if let [first, folder, ..] = &arguments[..] {
        match first.as_str() {
            life::GUARD => life::stand_guard(),
            package => life::live(package.as_ref(), folder.as_ref(), has("--wine")),
        }
        return ExitCode::SUCCESS;
    }
    eprintln!("Usage, on Windows or macOS: runner PACKAGE FOLDER_FOR_RESULTS [{CONSENT}] [--wine]");
    ExitCode::from(2)
}
