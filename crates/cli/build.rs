//! Fails the build if the catalogue has a message that nothing uses, and keeps the program small.

#[path = "../text/build/usage.rs"]
mod usage;

use std::path::Path;
use std::process::Command;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    pack_relocations();
    let mut source = String::new();
    for folder in usage::SOURCES.map(|folder| Path::new("../..").join(folder)) {
        println!("cargo::rerun-if-changed={}", folder.display());
        source += &usage::read_source(&folder)?;
    }
    for id in usage::unused(&fs::read_to_string("../text/catalogue/en.ftl")?, &source) {
        println!("cargo::error=nothing uses {id}; remove it from crates/text/catalogue");
    }
    Ok(())
}

/// Where the C library can read them so. Unpacked, they are 0.6 MB of resident memory.
fn pack_relocations() {
    let is_native = env::var("HOST") == env::var("TARGET");
    if is_native
        && env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux")
        && glibc_version().is_some_and(|version| version >= (2, 36))
    {
        println!("cargo::rustc-link-arg-bins=-Wl,-z,pack-relative-relocs");
    }
}

fn glibc_version() -> Option<(u32, u32)> {
    let output = Command::new("getconf").arg("GNU_LIBC_VERSION").output().ok()?;
    let mut numbers = str::from_utf8(&output.stdout).ok()?.trim().strip_prefix("glibc ")?.split('.');
    Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
}
