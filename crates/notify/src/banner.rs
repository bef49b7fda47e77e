//! What each desktop's notifications are given, and report.

/// The action of a click on the banner itself.
pub const OPEN: &str = "default";

#[derive(Default)]
pub struct Banner {
    pub title: String,
    pub text: String,
    /// The id and label of each button.
    pub actions: Vec<(String, String)>,
    /// It stays up, and gets through "do not disturb".
    pub is_critical: bool,
    /// It names no desktop entry, so that it outlives this process.
    #[cfg_attr(not(target_os = "linux"), expect(dead_code, reason = "elsewhere every one does"))]
    pub is_last_word: bool,
}

pub enum Reaction<Id> {
    Chose(Id, String),
    Closed(Id),
}
