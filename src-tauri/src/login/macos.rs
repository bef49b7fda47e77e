//! WKWebView looks names up ahead of time, around any proxy. So macOS has only the whole system's sign-in.

use std::io;
use std::process::Command;

use super::Bar;

const ABSENT: &str = "macOS has no login window; sign in with the whole system";

pub fn can_open() -> bool {
    false
}

pub fn command() -> io::Result<Command> {
    Err(io::Error::other(ABSENT))
}

pub fn clean_up(_window: u32) {}

pub fn run(_url: &str, _proxy: &str, _bar: Bar) -> Result<(), String> {
    Err(ABSENT.into())
}
