//! The boot settings: a user's settings with the files that they name, packed for the boot service, which can read neither.

use std::fs;
use std::io;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Deserialize, Serialize};

/// Where the boot service puts the files, beside the settings, whatever those call them.
pub(crate) const ROOTS: &str = "ca_file";
pub(crate) const ANCHORS: &str = "trust_anchor_file";
pub(crate) const SETTINGS: &str = "settings.toml";

#[derive(Debug, Default, PartialEq)]
pub(crate) struct BootFiles {
    pub settings: Vec<u8>,
    pub roots: Vec<u8>,
    pub anchors: Vec<u8>,
}

/// Each in Base64. It outlives upgrades on the disk, so keys may be added and none removed.
#[derive(Serialize, Deserialize)]
struct Packed {
    settings: String,
    roots: String,
    anchors: String,
}

impl BootFiles {
    pub fn pack(&self) -> Vec<u8> {
        let [settings, roots, anchors] =
            [&self.settings, &self.roots, &self.anchors].map(|file| STANDARD.encode(file));
        serde_json::to_vec(&Packed { settings, roots, anchors }).unwrap_or_default()
    }

    pub fn unpack(bytes: &[u8]) -> Option<Self> {
        let Packed { settings, roots, anchors } = serde_json::from_slice(bytes).ok()?;
        let [settings, roots, anchors] = [settings, roots, anchors].map(|text| STANDARD.decode(text).ok());
        Some(Self { settings: settings?, roots: roots?, anchors: anchors? })
    }

    pub fn write_into(&self, folder: &Path) -> io::Result<()> {
        let files = [(SETTINGS, &self.settings), (ROOTS, &self.roots), (ANCHORS, &self.anchors)];
        files.into_iter().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))
    }
}
