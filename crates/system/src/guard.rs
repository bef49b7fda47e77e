//! The firewall rules that keep DNS from going around DoTray. They exist for Linux.
//!
//! - `Guard::keep` may be called again and again, and changes the rules only if they are not as planned.
//! - `Guard::sightings` says what they catch, have seen and miss.
//! - `Guard::remove` may be repeated too, and needs no record of what was done.
//! - `watch` reports when `keep` may have work to do.

#[doc(inline)]
pub use dotray_protection::helper::Rules as Plan;

pub use crate::os::guard::{Guard, bind_catch, mark_as_own, watch};

/// The boot service exists on the same systems.
pub const EXISTS: bool = cfg!(target_os = "linux");
