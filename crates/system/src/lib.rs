//! What DoTray asks of the operating system.
//!
//! Each public module is the interface to one need, and holds nothing of one system's. Behind it is a module of the same
//! name in `linux`, `windows` and `macos`. What two of them share is in `unix` and `portable`, and what is decided
//! there is tested on Linux too.

pub mod advice;
pub mod boot;
#[doc(hidden)]
pub mod browsers;
pub mod channel;
pub mod clock;
pub mod connectivity;
pub mod consent;
pub mod control;
pub mod coverage;
pub mod datagrams;
pub mod durable;
pub mod guard;
pub mod installation;
pub mod lifecycle;
#[doc(hidden)]
pub mod log;
pub mod network;
#[doc(hidden)]
pub mod observers;
pub mod program;
#[doc(hidden)]
pub mod reads;
#[doc(hidden)]
pub mod relay;
pub mod resolver_cache;
pub mod roots;
pub mod signals;
pub mod sockets;
pub mod stub;
pub mod takeover;
pub mod tcp;
pub mod watch;
#[doc(hidden)]
pub mod web_proxy;
#[doc(hidden)]
pub mod words;

/// With the commit, since a version alone does not tell two builds apart.
#[doc(hidden)]
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), " (", env!("COMMIT"), ")");

mod compat;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(any(not(target_os = "linux"), test))]
mod portable;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

#[cfg(target_os = "linux")]
use linux as os;
#[cfg(target_os = "macos")]
use macos as os;
#[cfg(not(target_os = "linux"))]
pub use os::dialog;
#[cfg(unix)]
use unix as family;
#[cfg(windows)]
pub use windows::tray;
#[cfg(windows)]
use {windows as os, windows as family};
