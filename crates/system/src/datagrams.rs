//! Many UDP datagrams at a time: in one system call on Linux, and one by one elsewhere.

pub use crate::os::datagrams::{Inbox, Outbox, Peer};

/// The most datagrams at a time.
pub const BATCH: usize = 64;
/// Longer datagrams are cut to this length.
pub(crate) const LONGEST: usize = 1536;

/// Datagrams that wait to be sent, each to a `P`.
#[derive(Default)]
pub struct Queue<P> {
    pub(crate) bytes: Vec<u8>,
    /// Where each datagram starts and ends, and who gets it.
    pub(crate) datagrams: Vec<(usize, usize, P)>,
}

impl<P> Queue<P> {
    /// Queues what `write` appends as one datagram.
    pub fn push(&mut self, peer: P, write: impl FnOnce(&mut Vec<u8>)) {
        let start = self.bytes.len();
        write(&mut self.bytes);
        self.datagrams.push((start, self.bytes.len(), peer));
    }
}
