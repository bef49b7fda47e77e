use dotray_text::say;

use crate::advice::BrowserFolders;

pub const HELPER_MISSING: say::Advice = say::Advice::MacosNoHelper;
pub const HELPER_UNREACHABLE: say::Advice = say::Advice::MacosRestore;
pub const LASTING_GAPS: Option<say::Advice> = Some(say::Advice::MacosGaps);
/// Policies in configuration profiles are not read.
pub const FIREFOX_POLICIES: &[&str] =
    &["/Applications/Firefox.app/Contents/Resources/distribution/policies.json"];
pub const CHROMIUM_POLICIES: &[(&str, &str)] = &[];
pub const BROWSER_FOLDERS: BrowserFolders = BrowserFolders {
    firefox: &["Library/Application Support/Firefox/Profiles"],
    chromium: &[
        "Library/Application Support/Google/Chrome",
        "Library/Application Support/Chromium",
        "Library/Application Support/BraveSoftware/Brave-Browser",
        "Library/Application Support/Microsoft Edge",
    ],
};

pub fn release() -> String {
    super::run("/usr/bin/sw_vers", &["-productVersion"]).unwrap_or_default().trim().into()
}
