//! The boot service, and how far the system has come in starting or stopping. They exist for Linux with systemd.

#[allow(deprecated)]
pub use crate::compat::local_account;
pub use crate::os::boot::{announce_ready, is_before_network, is_installed, is_shutting_down, start_service};
#[doc(hidden)]
pub use crate::os::boot::{local_accounts, subordinate_ids};

/// The boot service's own user.
pub const ACCOUNT: &str = "dotray-boot";
/// Its runtime folder.
pub const FOLDER: &str = "/run/dotray-boot";

/// While this file exists, DNS is protected from boot. Only root can look into its folder.
pub fn record() -> std::path::PathBuf {
    crate::durable::lasting("boot").join("record")
}
