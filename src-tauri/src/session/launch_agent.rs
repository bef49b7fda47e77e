//! What launchd needs to start the app at login.

use std::path::Path;

/// Without `AssociatedBundleIdentifiers` macOS does not give the agent the app's Local Network permission (TN3179).
pub fn describe(program: &Path, config: Option<&Path>) -> String {
    let config = config.map(|path| format!("--config={}", path.display()));
    let words = [program.display().to_string(), "--tray".into()].into_iter().chain(config);
    let element =
        |word: String| format!("<string>{}</string>", word.replace('&', "&amp;").replace('<', "&lt;"));
    include_str!("../../../config/macos/agent.plist")
        .replace("@ARGUMENTS@", &words.map(element).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_agent_names_the_apps_bundle_and_a_path_stays_text() {
        let agent = describe(Path::new("/A&B/dotray-app"), Some(Path::new("/x</string>.toml")));
        assert!(agent.contains("<string>/A&amp;B/dotray-app</string><string>--tray</string>"));
        assert!(agent.contains("<string>--config=/x&lt;/string>.toml</string>"));
        let value = |plist: &'static str, key| plist.split(key).nth(1)?.split_whitespace().nth(1);
        assert_eq!(
            value(agent.leak(), "AssociatedBundleIdentifiers").unwrap(),
            value(include_str!("../../../config/macos/Info.plist"), "CFBundleIdentifier").unwrap()
        );
    }
}
