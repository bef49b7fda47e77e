//! Neither system says how long data has gone unacknowledged, so there are no hints. Fast Open is not used.

use crate::sockets::{Borrowed, Owned};
use crate::tcp::Health;

pub fn health(_socket: Borrowed<'_>) -> Health {
    Health::default()
}

pub fn keep_for_hints(_socket: Borrowed<'_>) -> Option<Owned> {
    None
}

pub fn awaits_first_write(_socket: Borrowed<'_>) -> bool {
    false
}

pub fn try_fast_open(_socket: Borrowed<'_>) {}

pub fn acknowledge_now(_socket: Borrowed<'_>) {}
