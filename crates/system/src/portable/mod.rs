//! What Windows and macOS share, and what either decides without asking the system. On Linux it is only tested.

pub mod adapters;
pub mod datagrams;
#[cfg(any(target_os = "macos", test))]
pub mod lsof;
#[cfg(not(target_os = "linux"))]
pub mod network;
#[cfg(not(target_os = "linux"))]
pub mod program;
#[cfg(any(windows, test))]
pub mod search_path;
pub mod sleep;
#[cfg(not(target_os = "linux"))]
pub mod successor;
#[cfg(not(target_os = "linux"))]
pub mod tcp;
#[cfg(not(target_os = "linux"))]
pub mod watch;
