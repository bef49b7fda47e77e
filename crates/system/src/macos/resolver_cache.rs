//! The cache of mDNSResponder, which empties it on a signal that only root may send.

use std::io;

use dotray_text::say;

use crate::channel::{Channel, Reply, Request};

/// As [`flush_now`], but it returns at once.
pub fn flush() {
    std::thread::spawn(flush_now);
}

/// While DoTray does not hold DNS, the cache has none of its answers.
pub fn flush_now() -> io::Result<()> {
    match crate::coverage::current().map(|_| Channel::ask(Request::Flush)).transpose()? {
        Some((Reply::Refused(why), ..)) => {
            Err(io::Error::other(say!(System::MacosNotFlushed { detail: why })))
        }
        _ => Ok(()),
    }
}

pub fn flush_as_root() {
    _ = super::run("/usr/bin/killall", &["-HUP", "mDNSResponder"]);
}
