//! The channel to a user's running forwarder: a Unix socket, or on Windows a named pipe. It admits only that user.
//!
//! - `Server::bind` fails while the user has another forwarder.
//! - `Client::connect` gives `None` if they have none.

pub(crate) use crate::family::control::log_folder;
pub use crate::family::control::{Client, Server, Stream, runtime_folder};
