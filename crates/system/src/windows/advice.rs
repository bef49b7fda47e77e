use windows_registry::LOCAL_MACHINE;

use crate::advice::BrowserFolders;

pub const ADMINISTRATOR: &str = "an administrator";
pub const NO_HELPER: &str = "the DoTray helper service is not running; run DoTray's installer again";
pub const USE_RESTORE: &str =
    "the DoTray helper service does not answer; restart Windows, which gives DNS back";
pub const GAPS: Option<&str> = Some(
    "DNS is not encrypted from boot until you log in, and after a crash of DoTray in Opportunistic. Programs that ask a DNS server themselves go around DoTray: nslookup does, and so can WSL, containers and virtual machines.",
);
pub const BROWSER_FOLDERS: BrowserFolders = BrowserFolders {
    firefox: &[r"AppData\Roaming\Mozilla\Firefox\Profiles"],
    chromium: &[
        r"AppData\Local\Google\Chrome\User Data",
        r"AppData\Local\Chromium\User Data",
        r"AppData\Local\BraveSoftware\Brave-Browser\User Data",
        r"AppData\Local\Microsoft\Edge\User Data",
    ],
};

pub fn release() -> String {
    let version = LOCAL_MACHINE.open(r"SOFTWARE\Microsoft\Windows NT\CurrentVersion");
    version.and_then(|key| key.get_string("CurrentBuildNumber")).unwrap_or_default()
}
