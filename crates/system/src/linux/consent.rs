//! polkit asks on the helper's behalf, so a forwarder has no prompt of its own to raise.

use std::io;

use dotray_text::Message;

pub fn can_ask() -> bool {
    false
}

pub fn is_helper_outdated() -> bool {
    false
}

pub fn own_user() -> io::Result<String> {
    Ok(crate::sockets::own_user().to_string())
}

pub fn run_helper(_arguments: &[&str]) -> Result<(), Message> {
    Err(super::advice::HELPER_MISSING.into())
}
