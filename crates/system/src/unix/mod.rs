//! What Linux and macOS share.

pub mod channel;
pub mod control;
pub mod folders;
pub(crate) mod journal;
pub mod lifecycle;
pub mod signals;
