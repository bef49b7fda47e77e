//! The package installs the helper, and polkit asks for the password.

use std::io;

pub fn install() -> io::Result<()> {
    Err(io::Error::other("on Linux the package and systemd see to that"))
}

pub use {install as remove, install as start, install as stop};

pub fn last_failure() -> String {
    "see `journalctl -u dotray-helper`".into()
}
