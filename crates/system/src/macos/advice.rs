use crate::advice::BrowserFolders;

pub const ADMINISTRATOR: &str = "root";
pub const NO_HELPER: &str = "DoTray's helper is not running; allow it in System Settings, under Login Items, and turn protection on in the app";
pub const USE_RESTORE: &str = "DoTray's helper does not answer; restart the Mac, which gives DNS back";
pub const GAPS: Option<&str> = Some(
    "DNS is not encrypted from boot until you log in, for a moment on joining a new kind of connection, and after a crash of DoTray in Opportunistic. Programs that ask a DNS server themselves go around DoTray, and so can containers, virtual machines, DNS profiles and iCloud Private Relay.",
);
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
