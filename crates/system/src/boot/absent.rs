//! Windows and macOS have no boot service.

pub fn is_installed() -> bool {
    false
}

pub fn start_service() {}

pub fn is_before_network() -> bool {
    false
}

pub fn is_shutting_down() -> bool {
    false
}

pub fn announce_ready() {}

pub fn local_account(_user: &str) -> Option<String> {
    None
}
