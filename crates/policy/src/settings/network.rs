//! One `[[network]]` table: a network that the user has named, and its own profile.

use serde::{Deserialize, Serialize};

use super::Profile;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct KnownNetwork {
    /// As the status gives it while on that network.
    pub id: String,
    #[serde(default)]
    pub name: String,
    /// Absent means the default profile.
    pub profile: Option<Profile>,
}
