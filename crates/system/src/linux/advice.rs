use crate::advice::BrowserFolders;

pub const ADMINISTRATOR: &str = "root";
pub const NO_HELPER: &str = "the helper is not running; install it with the package or `make install`, or start it with `sudo dotray-helper serve`";
pub const USE_RESTORE: &str = "the helper is not running; use `sudo dotray-helper restore`";
/// What goes around DoTray on a system with no guard and no boot service.
pub const GAPS: Option<&str> = None;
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
