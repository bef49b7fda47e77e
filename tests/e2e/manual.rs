use crate::prelude::*;

#[test]
fn every_test_that_the_manual_names_exists() {
    let grep = |arguments: &[&str]| {
        run(std::process::Command::new("grep").args(arguments).current_dir(repository()))
    };
    let defined = grep(&["-rhoE", "fn [a-z0-9_]+", "crates", "tests"]);
    for name in grep(&["-rhoE", "--include=*.md", "`[a-z0-9]+(_[a-z0-9]+){5,}`", "docs"]).lines() {
        assert!(defined.lines().any(|line| line[3..] == *name.trim_matches('`')), "{name} is not a test");
    }
}
