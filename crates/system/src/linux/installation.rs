//! The package installs the helper, and polkit asks for the password.

use std::io;

use dotray_text::{Message, say};

pub fn install() -> io::Result<()> {
    Err(io::Error::other(say!(System::InstalledByPackage)))
}

pub use {install as remove, install as start, install as stop};

pub fn last_failure() -> Message {
    say!(System::SeeJournal)
}
