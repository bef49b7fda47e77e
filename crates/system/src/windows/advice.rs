use dotray_text::say;
use windows_registry::LOCAL_MACHINE;

use crate::advice::BrowserFolders;

pub const HELPER_MISSING: say::Advice = say::Advice::WindowsNoHelper;
pub const HELPER_UNREACHABLE: say::Advice = say::Advice::WindowsRestore;
pub const LASTING_GAPS: Option<say::Advice> = Some(say::Advice::WindowsGaps);
/// Policies in the registry are not read.
pub const FIREFOX_POLICIES: &[&str] = &[r"C:\Program Files\Mozilla Firefox\distribution\policies.json"];
pub const CHROMIUM_POLICIES: &[(&str, &str)] = &[];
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
