//! DoTray's forwarder: it carries out what `dotray-policy` decides.
//!
//! A query goes one way: listener → cache → flight → link → reply. All of that runs on one thread, in
//! `engine`, so the path of a query holds no lock. [`service::start`] is the way in.

pub mod auth;
mod cache;
pub mod check;
pub mod control;
mod discovery;
mod dns64;
mod dnssec;
mod engine;
#[cfg(feature = "fuzzing")]
pub mod fuzzing;
mod listen;
pub mod lookup;
mod portal;
pub mod service;
pub mod settings_file;
pub mod state_file;
mod transport;
mod wire;
