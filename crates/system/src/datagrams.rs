//! Many UDP datagrams at a time: in one system call on Linux, and one by one elsewhere.

pub use crate::os::datagrams::{BATCH, Inbox, Outbox, Peer};
