//! Fails the build if the catalogue has a message that nothing uses.

#[path = "../text/build/usage.rs"]
mod usage;

use std::path::Path;
use std::{fs, io};

fn main() -> io::Result<()> {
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
