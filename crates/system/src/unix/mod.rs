//! What Linux and macOS share.

pub mod control;
pub mod folders;
pub mod lifecycle;
pub mod signals;
