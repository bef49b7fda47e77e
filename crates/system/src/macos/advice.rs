use dotray_text::say;

use crate::advice::BrowserFolders;

pub const HELPER_MISSING: say::Advice = say::Advice::MacosNoHelper;
pub const HELPER_UNREACHABLE: say::Advice = say::Advice::MacosRestore;
pub const LASTING_GAPS: Option<say::Advice> = Some(say::Advice::MacosGaps);
pub const FIREFOX_POLICIES: &[&str] =
    &["/Applications/Firefox.app/Contents/Resources/distribution/policies.json"];
pub const FIREFOX_MANAGED: &str = "org.mozilla.firefox";
/// By a part of the browser's own folder.
pub const CHROMIUM_POLICIES: &[(&str, &str)] = &[
    ("Chrome", "com.google.Chrome"),
    ("Chromium", "org.chromium.Chromium"),
    ("Brave", "com.brave.Browser"),
    ("Edge", "com.microsoft.Edge"),
];
pub const BROWSER_FOLDERS: BrowserFolders = BrowserFolders {
    firefox: &["Library/Application Support/Firefox/Profiles"],
    chromium: &[
        "Library/Application Support/Google/Chrome",
        "Library/Application Support/Chromium",
        "Library/Application Support/BraveSoftware/Brave-Browser",
        "Library/Application Support/Microsoft Edge",
    ],
};

/// What a configuration profile sets for the whole Mac.
pub fn managed_policy(bundle: &str) -> Option<serde_json::Value> {
    let file = format!("/Library/Managed Preferences/{bundle}.plist");
    std::fs::metadata(&file).ok()?;
    serde_json::from_str(&super::run("/usr/bin/plutil", &["-convert", "json", "-o", "-", &file]).ok()?).ok()
}

pub fn release() -> String {
    super::run("/usr/bin/sw_vers", &["-productVersion"]).unwrap_or_default().trim().into()
}
