//! The rules of `docs/development.md` about what may import what.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use dotray_tests::seal::repository;

const FLOORS: [&[&str]; 6] = [
    &["service"],
    &["core", "discovery", "portal"],
    &["transport", "dnssec"],
    &["auth"],
    &["lookup"],
    &["wire", "task", "files"],
];

fn source(path: &Path) -> String {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| source(&entry.unwrap().path())).collect(),
        // A released item keeps its old path by a re-export, which the module itself makes no use of.
        Err(_) => std::fs::read_to_string(path).unwrap().replace("pub use crate::compat::", ""),
    }
}

/// For each top-level module of a crate, the others that it names.
fn imports(folder: &str) -> BTreeMap<String, BTreeSet<String>> {
    let paths = std::fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let modules: BTreeMap<_, _> =
        paths.map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), source(&path))).collect();
    let named = |rest: &str| -> Vec<String> {
        let list = rest.strip_prefix('{').map(|list| list.split(';').next().unwrap());
        let first_word = |part: &str| {
            part.trim().split(|each: char| !each.is_alphanumeric() && each != '_').next().unwrap().to_owned()
        };
        list.map_or(vec![first_word(rest)], |list| list.split(',').map(first_word).collect())
    };
    let of = |(name, text): (&String, &String)| {
        let others = text
            .split("crate::")
            .skip(1)
            .flat_map(named)
            .filter(|other| other != name && modules.contains_key(other));
        (name.clone(), others.collect())
    };
    modules.iter().map(of).collect()
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    for folder in ["crates/forwarder/src", "crates/cli/src", "src-tauri/src"] {
        let mut left = imports(folder);
        assert!(left.values().flatten().count() > 10);
        while let Some(leaf) =
            left.keys().find(|name| left[*name].iter().all(|other| !left.contains_key(other)))
        {
            left.remove(&leaf.clone());
        }
        assert!(left.is_empty(), "{folder}: {left:?}");
    }
}

#[test]
fn the_forwarders_imports_point_down() {
    let imports = imports("crates/forwarder/src");
    let floor = |name: &str| FLOORS.iter().position(|floor| floor.contains(&name));
    for name in FLOORS[1..].concat() {
        for other in &imports[name] {
            assert!(floor(other) > floor(name), "{name} imports {other}");
        }
    }
}

#[test]
fn the_core_has_no_sockets_clock_or_tasks() {
    let text = source(&repository().join("crates/forwarder/src/core"));
    for word in [
        "tokio",
        "dotray_system",
        "Instant",
        "SystemTime",
        "UdpSocket",
        "TcpStream",
        "crate::transport",
        "crate::task",
    ] {
        assert!(!text.contains(word), "{word}");
    }
}
