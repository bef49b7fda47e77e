//! What the tray, the window and the command line can ask of the forwarder.

use serde::{Deserialize, Serialize};

use crate::settings::{Edit, FieldError, Pin};
use crate::status::SignInScope;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "command", rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Command {
    /// Changes the settings file and applies it.
    Edit(Edit),
    /// Forgets failures, tries every server again and looks for a portal.
    Reprobe,
    SignIn {
        scope: SignInScope,
    },
    CancelSignIn,
    /// Points the system's DNS at DoTray, or puts it back. The choice is remembered.
    Protect {
        on: bool,
    },
    /// Starts or stops listing queries. Stopping clears the list.
    RecordActivity {
        on: bool,
    },
    ClearActivity,
    /// The user has read what happened while they were away.
    DismissWhileAway,
    /// Gives the system its own DNS for so long, or with none until the network changes.
    Pause {
        seconds: Option<u32>,
    },
    Resume,
    /// Empties DoTray's cache and the system's.
    Flush,
    /// The offer for this suffix is not made again on this network while DoTray runs.
    DismissOffer {
        suffix: String,
    },
}

/// Why a command was not carried out.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Refusal {
    pub message: String,
    /// The same faults field by field, where they are in a form.
    pub fields: Vec<FieldError>,
}

impl Refusal {
    pub fn because(cause: impl ToString) -> Self {
        Self { message: cause.to_string(), fields: Vec::new() }
    }
}

impl From<Vec<FieldError>> for Refusal {
    fn from(fields: Vec<FieldError>) -> Self {
        let messages: Vec<&str> = fields.iter().map(|error| error.message.as_str()).collect();
        Self { message: messages.join("; "), fields }
    }
}

/// A key found in a file or shown by a server, for the user to pin.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FoundKey {
    pub pin: Pin,
    /// The certificate's subject; absent for a bare key.
    pub subject: Option<String>,
    /// It signs for others, so without a name its pin admits all of them.
    pub issuer: bool,
}

/// What the user is told of protection that does not hold from boot.
pub const REMAINING_GAPS: &str = "Two gaps remain: DNS is not encrypted from boot until you log in, and after a crash of DoTray in Opportunistic.";
