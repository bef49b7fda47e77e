//! polkit asks on the helper's behalf, so a forwarder has no prompt of its own to raise.

use std::io;

pub fn can_ask() -> bool {
    false
}

pub fn is_helper_outdated() -> bool {
    false
}

pub fn own_user() -> io::Result<String> {
    Ok(crate::sockets::own_user().to_string())
}

pub fn run_helper(_arguments: &[&str]) -> Result<(), String> {
    Err(super::advice::NO_HELPER.into())
}
