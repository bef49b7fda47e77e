//! Decides who holds the computer's DNS, with no I/O, no clock and no DNS.
//!
//! This crate is for DoTray's own programs. It offers no interface, and any item in it may change in any release.

#[doc(hidden)]
pub mod audience;
#[doc(hidden)]
pub mod client;
#[doc(hidden)]
pub mod helper;
#[doc(hidden)]
pub mod protocol;

#[cfg(test)]
mod simulator;

/// Since any fixed moment.
#[doc(hidden)]
pub type Time = std::time::Duration;
