//! How to undo, in a file that outlives a power cut.

use std::io;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::durable;

const FILE: &str = "undo.json";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Journal<T> {
    version: u32,
    pub undo: T,
}

impl<T: Default + Serialize + DeserializeOwned> Journal<T> {
    pub fn load() -> io::Result<Self> {
        match durable::load::<Self>(&durable::lasting(FILE))? {
            Some(journal) if journal.version > VERSION => {
                Err(io::Error::other("a newer dotray-helper changed DNS; use it to restore"))
            }
            found => Ok(found.unwrap_or_else(|| Self { version: VERSION, undo: T::default() })),
        }
    }

    /// For a back end that can tell its own changes without the record, so that a damaged one stops nothing.
    #[cfg(target_os = "macos")]
    pub fn load_or_start_afresh() -> Self {
        Self::load().unwrap_or_else(|_| Self { version: VERSION, undo: T::default() })
    }

    /// When this returns, the change is on the disk. If it fails, nothing has changed.
    pub fn record(&mut self, change: impl FnOnce(&mut T)) -> io::Result<()>
    where
        T: Clone,
    {
        let mut next = Self { version: VERSION, undo: self.undo.clone() };
        change(&mut next.undo);
        durable::save(&durable::lasting(FILE), &next)?;
        *self = next;
        Ok(())
    }

    pub fn discard(&mut self) -> io::Result<()> {
        self.undo = T::default();
        durable::remove(&durable::lasting(FILE))
    }
}
