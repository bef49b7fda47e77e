use dotray_text::say;

use crate::advice::BrowserFolders;

pub const HELPER_MISSING: say::Advice = say::Advice::LinuxNoHelper;
/// How to get DNS back without the helper.
pub const HELPER_UNREACHABLE: say::Advice = say::Advice::LinuxRestore;
/// What goes around DoTray on a system with no guard and no boot service.
pub const LASTING_GAPS: Option<say::Advice> = None;
pub const BROWSER_FOLDERS: BrowserFolders = BrowserFolders {
    firefox: &[
        ".config/mozilla/firefox",
        ".mozilla/firefox",
        "snap/firefox/common/.mozilla/firefox",
        ".var/app/org.mozilla.firefox/.mozilla/firefox",
        ".var/app/org.mozilla.firefox/config/mozilla/firefox",
    ],
    chromium: &[
        ".config/google-chrome",
        ".config/chromium",
        ".config/BraveSoftware/Brave-Browser",
        ".config/microsoft-edge",
        "snap/chromium/common/chromium",
        ".var/app/org.chromium.Chromium/config/chromium",
    ],
};
/// The first that exists counts.
pub const FIREFOX_POLICIES: &[&str] = &[
    "/etc/firefox/policies/policies.json",
    "/usr/lib/firefox/distribution/policies.json",
    "/usr/lib/firefox-esr/distribution/policies.json",
    "/usr/lib64/firefox/distribution/policies.json",
];
pub const FIREFOX_MANAGED: &str = "";
/// By a part of the browser's own folder.
pub const CHROMIUM_POLICIES: &[(&str, &str)] = &[
    ("google-chrome", "/etc/opt/chrome/policies/managed"),
    ("chromium", "/etc/chromium/policies/managed"),
    ("Brave-Browser", "/etc/brave/policies/managed"),
    ("microsoft-edge", "/etc/opt/edge/policies/managed"),
];

/// Policies are only in files here.
pub fn managed_policy(_place: &str) -> Option<serde_json::Value> {
    None
}

/// For a bug report.
pub fn release() -> String {
    std::fs::read_to_string("/proc/sys/kernel/osrelease").unwrap_or_default().trim().into()
}
