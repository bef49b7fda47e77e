//! Finds the commit that is being built. Outside a checkout, `DOTRAY_COMMIT` may name it.

use std::path::Path;
use std::process::Command;

fn git(arguments: &[&str]) -> Option<String> {
    // Source that was unpacked inside another repository must not get that one's commit.
    Path::new("../../.git").exists().then_some(())?;
    let output =
        Command::new("git").args(["-c", "safe.directory=*", "rev-parse"]).args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}

fn main() {
    println!("cargo::rerun-if-env-changed=DOTRAY_COMMIT");
    let moved_by_commits = ["HEAD", "logs/HEAD"].into_iter().filter_map(|name| git(&["--git-path", name]));
    for file in moved_by_commits.filter(|file| Path::new(file).exists()) {
        println!("cargo::rerun-if-changed={file}");
    }
    let commit = std::env::var("DOTRAY_COMMIT").ok().or_else(|| git(&["HEAD"]));
    println!("cargo::rustc-env=COMMIT={:.7}", commit.as_deref().unwrap_or("unknown"));
}
