//! How to undo, in a file that outlives a power cut.
//!
//! A copy lasts until the reboot, as the changes do that cannot be undone without it.

use std::io;

use dotray_text::say;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::{durable, reads};

const FILE: &str = "undo.json";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(crate) struct Journal<T> {
    version: u32,
    pub undo: T,
}

impl<T: Default + Serialize + DeserializeOwned> Journal<T> {
    /// Every back end can tell its own changes without the record, so a damaged one stops nothing.
    pub fn load() -> io::Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            version: u32,
        }
        for path in [durable::lasting(FILE), durable::volatile(FILE)] {
            if durable::load::<Head>(&path).is_ok_and(|head| head.is_some_and(|head| head.version > VERSION))
            {
                return Err(io::Error::other(say!(System::NewerHelper)));
            }
            match durable::load(&path) {
                Ok(Some(journal)) => return Ok(journal),
                Ok(None) => {}
                Err(error) if reads::is_passing(&error) => return Err(error),
                Err(error) => tracing::error!("going on without {}: {error}", path.display()),
            }
        }
        Ok(Self { version: VERSION, undo: T::default() })
    }

    /// When this returns, the change is on the disk. If it fails, nothing has changed.
    pub fn record(&mut self, change: impl FnOnce(&mut T)) -> io::Result<()>
    where
        T: Clone,
    {
        let mut next = Self { version: VERSION, undo: self.undo.clone() };
        change(&mut next.undo);
        durable::save(&durable::lasting(FILE), &next)?;
        _ = durable::save_even_if_full(&durable::volatile(FILE), &next);
        *self = next;
        Ok(())
    }

    /// A record that stays does no harm, since only what is still ours is ever put back.
    pub fn discard(&mut self) {
        self.undo = T::default();
        if let Err(error) =
            durable::remove(&durable::volatile(FILE)).and(durable::remove(&durable::lasting(FILE)))
        {
            tracing::warn!("cannot remove {FILE}: {error}");
        }
    }
}
