use dotray_text::say;

use crate::advice::BrowserFolders;

pub const HELPER_MISSING: say::Advice = say::Advice::LinuxNoHelper;
/// How to get DNS back without the helper.
pub const HELPER_UNREACHABLE: say::Advice = say::Advice::LinuxRestore;
/// What goes around DoTray on a system with no guard and no boot service.
pub const LASTING_GAPS: Option<say::Advice> = None;
pub const BROWSER_FOLDERS: BrowserFolders = BrowserFolders {
    firefox: &[".mozilla/firefox", "snap/firefox/common/.mozilla/firefox"],
    chromium: &[
        ".config/google-chrome",
        ".config/chromium",
        ".config/BraveSoftware/Brave-Browser",
        ".config/microsoft-edge",
    ],
};

/// For a bug report.
pub fn release() -> String {
    std::fs::read_to_string("/proc/sys/kernel/osrelease").unwrap_or_default().trim().into()
}
