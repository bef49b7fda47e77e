//! Windows and macOS have no boot service.

use std::collections::BTreeMap;
use std::io;
use std::ops::Range;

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

pub fn local_accounts() -> io::Result<BTreeMap<String, String>> {
    Ok(BTreeMap::new())
}

pub fn subordinate_ids() -> Vec<(String, Range<u64>)> {
    Vec::new()
}
