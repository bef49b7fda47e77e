//! The system's own DNS cache. Emptying it never asks for a password.

pub use crate::os::resolver_cache::{flush, flush_as_root, flush_now};
