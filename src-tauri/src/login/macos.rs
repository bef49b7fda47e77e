//! WKWebView looks names up ahead of time, around any proxy. So macOS has only the whole system's sign-in.

use std::io;
use std::process::Command;

use dotray_text::{Message, say};

use super::Bar;

pub fn can_open() -> bool {
    false
}

pub fn command() -> io::Result<Command> {
    Err(say!(Login::NoneOnMacos).into())
}

pub fn clean_up(_window: u32) {}

pub fn run(_url: &str, _proxy: &str, _bar: Bar) -> Result<(), Message> {
    Err(say!(Login::NoneOnMacos))
}
