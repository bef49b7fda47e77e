//! Finds the messages that nothing uses. The build of the command line runs it, since that sees all the source.

use std::path::Path;
use std::{fs, io};

/// Where messages are used, from the repository's root.
pub const SOURCES: [&str; 3] = ["crates", "src-tauri/src", "ui/src"];

/// All source under `folder`, without tests and white space.
pub fn read_source(folder: &Path) -> io::Result<String> {
    let mut all = String::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.file_stem().is_some_and(|name| name == "tests") {
            continue;
        }
        if path.is_dir() {
            all += &read_source(&path)?;
        } else if path.extension().is_some_and(|kind| kind == "rs" || kind == "ts" || kind == "svelte") {
            let text = fs::read_to_string(&path)?;
            all.extend(text.split("\nmod tests {").next().unwrap_or_default().split_whitespace());
        }
    }
    Ok(all)
}

pub fn unused<'a>(catalogue: &'a str, source: &str) -> Vec<&'a str> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == ':' || c == '-';
    let after = |start: &'static str| {
        source.split(start).skip(1).filter_map(|rest| rest.split(|c| !is_in_name(c)).next())
    };
    let used: std::collections::BTreeSet<&str> =
        ["say!(", "tr!(", "say::", "\""].into_iter().flat_map(after).collect();
    let ids = catalogue.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_lowercase()));
    let ids = ids.filter_map(|line| line.split(' ').next());
    ids.filter(|id| !used.contains(id) && !used.contains(variant(id).as_str())).collect()
}

fn variant(id: &str) -> String {
    let words = id.split('-').map(|word| word[..1].to_uppercase() + &word[1..]);
    words.enumerate().map(|(place, word)| if place == 0 { word + "::" } else { word }).collect()
}
