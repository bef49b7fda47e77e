//! What only programs written against a release need. The machine's part is in `machine/compat.rs`.
#![allow(deprecated)]

use dotray_text::{Message, say};

use crate::command::Refusal;
use crate::import::{self, Import};
use crate::settings::{RouteDraft, RouteRule, ServerDraft, Suffix};
use crate::status::{Alert, AlertAction, Status};

/// What the user is told of protection that does not hold from boot.
#[deprecated = "it is English only"]
pub const REMAINING_GAPS: &str = say::Uncovered::BootAndCrash.english();

/// A file is read whole as what it is, or refused.
#[deprecated = "its error is English only"]
pub fn read_import(bytes: &[u8]) -> Result<Import, String> {
    import::read_file(bytes).map_err(|why| why.to_string())
}

impl Refusal {
    #[deprecated = "its text is English only"]
    pub fn because(cause: impl ToString) -> Self {
        Self { message: cause.to_string(), fields: Vec::new(), message_by_id: None }
    }
}

impl ServerDraft {
    /// Reads one line that names a server. The error says what the line is, if that is no server for DoTray.
    #[deprecated = "its error is English only"]
    pub fn read_pasted(text: &str) -> Result<Self, String> {
        Self::read_line(text).map_err(|why| why.to_string())
    }
}

impl RouteDraft {
    #[deprecated = "its error is English only"]
    pub fn check(&self) -> Result<RouteRule, String> {
        self.rule().map_err(|why| why.to_string())
    }
}

impl Suffix {
    /// As in "names under corp.example".
    #[deprecated = "a part of a sentence cannot be translated"]
    pub fn names(&self) -> String {
        if self.is_root() { "all names".into() } else { format!("names under {self}") }
    }
}

impl Status {
    #[deprecated = "it is English only"]
    pub fn headline(&self) -> &'static str {
        self.heading().english()
    }
}

impl AlertAction {
    /// For a button or a menu item.
    #[deprecated = "it is English only"]
    pub fn label(self) -> &'static str {
        self.button().english()
    }
}

/// What follows the opening of a `no_server` alert from a released forwarder, which sends English alone.
pub(crate) fn after_no_server(alert: &Alert) -> Message {
    let opening = "Websites will not open. No server works, so look-ups fail.";
    Message::foreign(alert.message.trim_start_matches(opening).trim_start())
}
