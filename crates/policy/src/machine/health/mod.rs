//! All that judges whether a server works.
//!
//! | File | Judges | States |
//! |---|---|---|
//! | `connection` | Whether one connection is alive | `Liveness` |
//! | `service` | Whether the server behind it answers real questions | `Service` |
//! | `search` | Whether a new connection can be had | `Sign`, `Lookup` |
//! | `upstream` | One server, from those three | `Verdict`, `Opening` |
//! | `ladder` | Which server is used, and when the others are tried | `Choice` |
//! | `resolvers` | The network's resolvers, in the clear | `Standing` |
//!
//! Silence starts a race and closes nothing until it has lasted. Evidence acts at once.

mod bootstrap;
mod candidate;
mod connection;
mod ladder;
mod pressure;
mod resolvers;
mod search;
mod service;
pub mod timers;
mod upstream;

pub(super) use ladder::{Choice, Ladder};
pub(super) use pressure::Pressure;
pub(super) use resolvers::Resolvers;
pub(super) use search::Goal;
pub(super) use upstream::{Upstream, Verdict};
