//! The orders to stop a forwarder. They are heard from the moment that `Stops::listen` returns.

pub use crate::family::signals::Stops;
