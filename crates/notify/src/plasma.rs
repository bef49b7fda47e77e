//! Plasma's settings for notifications. It takes one that it will not show like any other.

use std::path::PathBuf;
use std::{env, fs};

pub fn is_muted(app: &str, is_not_to_be_disturbed: bool) -> bool {
    let set = |name| env::var_os(name).filter(|value| !value.is_empty());
    let own = set("XDG_CONFIG_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".config")));
    let shared = set("XDG_CONFIG_DIRS").unwrap_or_else(|| "/etc/xdg".into());
    let folders = own.into_iter().chain(env::split_paths(&shared));
    let files: Vec<_> = folders.flat_map(|folder| fs::read(folder.join("plasmanotifyrc"))).collect();
    let is_off = |group: &str, key| {
        files.iter().find_map(|file| is_on(&String::from_utf8_lossy(file), group, key)) == Some(false)
    };
    let of_app = format!("[Applications][{app}]");
    is_off(&of_app, "ShowPopups")
        || (is_not_to_be_disturbed && is_off("[Notifications]", "CriticalInDndMode"))
}

/// An administrator locks a group or a key by adding `[$i]` to its name.
fn is_on(file: &str, group: &str, key: &str) -> Option<bool> {
    let unlocked = |name: &str| name.trim().trim_end_matches("[$i]").to_owned();
    let lines = file.lines().skip_while(|line| unlocked(line) != group).skip(1);
    let mut entries = lines.take_while(|line| !line.starts_with('[')).filter_map(|line| line.split_once('='));
    let (_, value) = entries.find(|(name, _)| unlocked(name) == key)?;
    Some(!["false", "no", "off", "0"].contains(&value.trim().to_ascii_lowercase().as_str()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_key_counts_only_in_its_own_group() {
        let file = "[Applications][other]\nShowPopups=false\n\n[Applications][dotray][$i]\r\nSeen=true\r\n\
                    ShowPopups[$i] = False\r\n[Applications][last]\nSeen=true\n[Jobs]\nShowPopups=false\n";
        let of = |app| is_on(file, &format!("[Applications][{app}]"), "ShowPopups");
        assert_eq!(["dotray", "last", "absent"].map(of), [Some(false), None, None]);
    }
}
