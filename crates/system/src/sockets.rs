//! Sockets, and who holds them.
//!
//! - `allow_many` lets this process have as many as a burst of look-ups needs.
//! - `who_listens` names the program that listens on an address.
//! - `is_own_connection` says whether this user is at the client's end of a loopback TCP connection.
//! - `bind_to_link` makes a socket fail, and not follow the default route, once that link is gone.

#[cfg(unix)]
use std::os::fd::AsFd;
#[cfg(unix)]
pub use std::os::fd::{BorrowedFd as Borrowed, OwnedFd as Owned};
#[cfg(windows)]
use std::os::windows::io::AsSocket;
#[cfg(windows)]
pub use std::os::windows::io::{BorrowedSocket as Borrowed, OwnedSocket as Owned};

#[allow(deprecated)]
pub use crate::compat::holder;
#[cfg(target_os = "linux")]
pub use crate::os::sockets::connection_user;
#[doc(hidden)]
pub use crate::os::sockets::who_listens;
pub use crate::os::sockets::{allow_many, bind_to_link, is_own_connection};

/// As much as the system tells of whoever listens on an address.
#[doc(hidden)]
pub enum Listening {
    Program { name: String, process: u32 },
    User(u32),
    OtherUser { process: u32 },
}

#[cfg(unix)]
pub fn handle(socket: &impl AsFd) -> Borrowed<'_> {
    socket.as_fd()
}

#[cfg(windows)]
pub fn handle(socket: &impl AsSocket) -> Borrowed<'_> {
    socket.as_socket()
}

#[cfg(unix)]
pub fn own_user() -> u32 {
    nix::unistd::geteuid().as_raw()
}
