//! The manual's links, and its table of promises.

use std::fs;
use std::path::PathBuf;

use regex::Regex;

use crate::prelude::*;

fn pages() -> Vec<(PathBuf, String)> {
    let files =
        ["", "docs"].map(|folder| repository().join(folder).read_dir().unwrap()).into_iter().flatten();
    let pages = files
        .map(|file| file.unwrap().path())
        .filter(|path| path.extension().is_some_and(|kind| kind == "md"));
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn each_promise_has_a_test_that_exists_and_no_other_page_names_one() {
    let mut grep = std::process::Command::new("grep");
    let defined = run(grep.args(["-rhoE", "fn [a-z0-9_]+", "crates", "tests"]).current_dir(repository()));
    let name = Regex::new("`([a-z0-9]+(?:_[a-z0-9]+){4,})`").unwrap();
    for (path, text) in pages() {
        let named: Vec<_> = name.captures_iter(&text).map(|found| found[1].to_owned()).collect();
        assert_eq!(named.is_empty(), !path.ends_with("promises.md"), "{}: {named:?}", path.display());
        for name in named {
            assert!(defined.lines().any(|line| line[3..] == name), "{name} is not a test");
        }
    }
}

#[test]
fn every_link_leads_to_a_file_and_to_a_heading_in_it() {
    let anchor = |heading: &str| {
        let kept = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        kept.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    let link = Regex::new(r##"(?:\]\(|src=")([^):#"]*)(?:#([^)]+))?[)"]"##).unwrap();
    let mut broken = Vec::new();
    for (path, text) in pages() {
        for found in link.captures_iter(&text) {
            let target = if found[1].is_empty() { path.clone() } else { path.with_file_name(&found[1]) };
            let has_heading = |wanted: regex::Match<'_>| {
                let page = fs::read_to_string(&target).unwrap();
                page.lines().any(|line| line.starts_with('#') && anchor(line) == wanted.as_str())
            };
            if !target.exists() || !found.get(2).is_none_or(has_heading) {
                broken.push(format!("{}: {}", path.display(), &found[0]));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn every_program_names_the_changelogs_latest_version_and_the_commit() {
    sealed(|| {
        let changelog = fs::read_to_string(repository().join("CHANGELOG.md")).unwrap();
        let latest = changelog.lines().find_map(|line| line.strip_prefix("## ")).unwrap();
        let version = Regex::new(&format!(r"{} \([0-9a-f]{{7}}\)", regex::escape(latest))).unwrap();
        let _world = World::create();
        let _forwarder = start("strict", FIRST);
        let printed =
            ["dotray", "dotray-app", "dotray-helper"].map(|name| run(program(name).arg("--version")));
        for text in printed.into_iter().chain([dotray("diagnostics")]) {
            assert!(version.is_match(&text), "{text}");
        }
    });
}
