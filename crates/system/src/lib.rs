//! What DoTray asks of the operating system, one file per mechanism. Only Linux is implemented.

pub mod clock;
pub mod datagrams;
pub mod network;
mod portal_api;
pub mod resolver_cache;
pub mod sockets;
pub mod tcp;
pub mod watch;
