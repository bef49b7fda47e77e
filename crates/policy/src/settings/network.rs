//! One `[[network]]` table: a network that the user has named, and its own profile and servers.

use serde::{Deserialize, Serialize};

use super::{Profile, Server};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct KnownNetwork {
    /// As the status gives it while on that network.
    pub id: String,
    #[serde(default)]
    pub name: String,
    /// Absent means the default profile.
    pub profile: Option<Profile>,
    /// Used here in place of the usual servers.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<Vec<Server>>", optional))]
    pub servers: Vec<Server>,
    /// The usual servers are the backups of those.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(test, ts(as = "Option<bool>", optional))]
    pub fall_back: bool,
}
