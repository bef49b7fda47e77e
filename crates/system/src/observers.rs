//! The way from any account to the forwarder that holds DNS, and who sits at the screens. They exist for Linux.
//!
//! An observer calls the helper, which gives the forwarder a new socket, says who calls, and copies bytes between the
//! two unread. The caller's own socket is not passed on: it could carry descriptors that take minutes to close.
//!
//! - `desks` lists the desktops that are on a screen now. It gives `None` if a read has failed.
//! - `own_user` is this process's user id, as the helper and `desks` write it.
//! - `Changes` waits for a change in who holds DNS.

use crate::boot;
use crate::control::Client;
use crate::coverage::Coverage;
pub use crate::os::observers::{
    Changes, Observer, connect, desks, is_connection_of, own_user, pass, receive_news, relay, share,
    start_app,
};

pub const ROOT: &str = "0";

pub enum Reached {
    Holder(Client),
    /// No forwarder serves.
    NoOne,
    /// The helper or the forwarder is away, busy or of an earlier release.
    Unknown,
}

/// The holder's user id, if that is another account's.
pub fn other_holder(coverage: Option<&Coverage>) -> Option<String> {
    coverage?.holder.clone().filter(|holder| own_user().is_some_and(|own| own != *holder))
}

/// The id itself for an account on a directory server, which could not be asked while DNS is blocked.
pub fn name_of(user: &str) -> String {
    boot::local_accounts().ok().and_then(|mut accounts| accounts.remove(user)).unwrap_or_else(|| user.into())
}
