//! Points the system's DNS at an address, and puts it back.
//!
//! Each system has the same four parts:
//!
//! - `SystemDns::point` may be called again and again. It records how to undo before it changes anything, takes
//!   settings that are not ours as the network's newer ones, and reads the result back.
//! - `SystemDns::restore` puts back only what is still ours, so it too may be repeated.
//! - `watch` reports when either may have work to do.
//! - `is_logged_in` says whether a user has a session.

#[cfg(target_os = "linux")]
mod linux;
#[cfg(any(target_os = "macos", test))]
mod macos;
#[cfg(any(windows, test))]
mod windows;

use std::io;

#[cfg(target_os = "linux")]
pub use linux::{SystemDns, is_logged_in, watch};
#[cfg(target_os = "macos")]
pub use macos::store::{SystemDns, is_logged_in, watch};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
#[cfg(windows)]
pub use windows::registry::{SystemDns, is_logged_in, watch};

use crate::durable;

/// Only on Linux do programs compete for one file.
#[cfg(not(target_os = "linux"))]
impl SystemDns {
    pub fn note_leading_back(&mut self, _to: Option<std::net::IpAddr>) -> io::Result<()> {
        Ok(())
    }
}

const FILE: &str = "undo.json";
const VERSION: u32 = 1;

/// How to undo, in a file that outlives a power cut.
#[derive(Serialize, Deserialize)]
struct Journal<T> {
    version: u32,
    undo: T,
}

impl<T: Default + Serialize + DeserializeOwned> Journal<T> {
    fn load() -> io::Result<Self> {
        match durable::load::<Self>(&durable::lasting(FILE))? {
            Some(journal) if journal.version > VERSION => {
                Err(io::Error::other("a newer dotray-helper changed DNS; use it to restore"))
            }
            found => Ok(found.unwrap_or_else(|| Self { version: VERSION, undo: T::default() })),
        }
    }

    /// When this returns, the change is on the disk. If it fails, nothing has changed.
    fn record(&mut self, change: impl FnOnce(&mut T)) -> io::Result<()>
    where
        T: Clone,
    {
        let mut next = Self { version: VERSION, undo: self.undo.clone() };
        change(&mut next.undo);
        durable::save(&durable::lasting(FILE), &next)?;
        *self = next;
        Ok(())
    }

    fn discard(&mut self) -> io::Result<()> {
        self.undo = T::default();
        durable::remove(&durable::lasting(FILE))
    }
}
