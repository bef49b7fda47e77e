/// macOS has no call for that.
pub fn recheck() {}

/// macOS tells a Wi-Fi network's name only to apps that may know the user's location.
pub fn connection_name() -> Option<String> {
    None
}

pub fn is_wireless() -> Option<bool> {
    None
}

pub fn web_proxies() -> Vec<String> {
    super::store::Store::open().map(|store| store.web_proxies()).unwrap_or_default()
}
