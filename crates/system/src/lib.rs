//! What DoTray asks of the operating system, one file per mechanism.
//!
//! What the helper needs exists for Linux, macOS and Windows. What only the forwarder needs exists for Linux.

pub mod boot;
pub mod channel;
pub mod coverage;
pub mod durable;
pub mod guard;
pub mod lifecycle;
pub mod takeover;

#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "linux")]
pub use linux::{
    clock, connectivity, datagrams, network, program, resolver_cache, sockets, stub, tcp, watch,
};
