use dotray_text::say;
use serde_json::{Value, json};
use windows_registry::{CURRENT_USER, LOCAL_MACHINE};

use crate::advice::BrowserFolders;

pub const HELPER_MISSING: say::Advice = say::Advice::WindowsNoHelper;
pub const HELPER_UNREACHABLE: say::Advice = say::Advice::WindowsRestore;
pub const LASTING_GAPS: Option<say::Advice> = Some(say::Advice::WindowsGaps);
pub const FIREFOX_POLICIES: &[&str] = &[r"C:\Program Files\Mozilla Firefox\distribution\policies.json"];
pub const FIREFOX_MANAGED: &str = r"Mozilla\Firefox";
/// By a part of the browser's own folder.
pub const CHROMIUM_POLICIES: &[(&str, &str)] = &[
    ("Chrome", r"Google\Chrome"),
    ("Chromium", "Chromium"),
    ("Brave", r"BraveSoftware\Brave"),
    ("Edge", r"Microsoft\Edge"),
];
pub const BROWSER_FOLDERS: BrowserFolders = BrowserFolders {
    firefox: &[r"AppData\Roaming\Mozilla\Firefox\Profiles"],
    chromium: &[
        r"AppData\Local\Google\Chrome\User Data",
        r"AppData\Local\Chromium\User Data",
        r"AppData\Local\BraveSoftware\Brave-Browser\User Data",
        r"AppData\Local\Microsoft\Edge\User Data",
    ],
};

/// Those about DNS, in the shape of the browser's own files. The computer's come before the user's.
pub fn managed_policy(place: &str) -> Option<Value> {
    let open = |root: &windows_registry::Key| root.open(format!(r"SOFTWARE\Policies\{place}")).ok();
    let keys: Vec<_> = [LOCAL_MACHINE, CURRENT_USER].into_iter().filter_map(open).collect();
    let text = |name| keys.iter().find_map(|key| key.get_string(name).ok());
    match keys.iter().find_map(|key| key.open("DNSOverHTTPS").ok()?.get_u32("Enabled").ok()) {
        Some(enabled) => Some(json!({ "DNSOverHTTPS": { "Enabled": enabled == 1 } })),
        None => Some(json!({
            "DnsOverHttpsMode": text("DnsOverHttpsMode")?,
            "DnsOverHttpsTemplates": text("DnsOverHttpsTemplates"),
        })),
    }
}

pub fn release() -> String {
    let version = LOCAL_MACHINE.open(r"SOFTWARE\Microsoft\Windows NT\CurrentVersion");
    version.and_then(|key| key.get_string("CurrentBuildNumber")).unwrap_or_default()
}
