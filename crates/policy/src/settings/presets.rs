//! The public providers that DoTray offers.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::Server;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Preset {
    pub id: String,
    pub title: String,
    /// What the provider filters.
    pub note: String,
    pub server: Server,
}

/// The first is the default server.
pub fn presets() -> &'static [Preset] {
    #[derive(Deserialize)]
    struct File {
        preset: Vec<Preset>,
    }
    static FILE: LazyLock<File> = LazyLock::new(|| {
        toml_edit::de::from_str(include_str!("../../../../config/presets.toml"))
            .expect("the presets are valid")
    });
    &FILE.preset
}
