//! What the login window says about its own look-ups.

use dotray_policy::status::{SignInScope, State, Status};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bar {
    Exposed,
    /// So are the look-ups of other programs, and while the window has the focus this is their warning too.
    AllExposed,
    Private,
    /// The sign-in is over, and no server authenticates.
    Waiting,
}

impl Bar {
    pub fn of(status: &Status) -> Self {
        let is_signing_in = status.signin.is_some_and(|signin| signin.scope == SignInScope::Window);
        match (is_signing_in, status.state) {
            (true, State::Clear) => Self::AllExposed,
            (true, _) => Self::Exposed,
            (false, State::Authenticated) => Self::Private,
            (false, _) => Self::Waiting,
        }
    }

    /// On the pipe to the window, and as its style's name.
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Exposed => "exposed",
            Self::AllExposed => "all-exposed",
            Self::Private => "private",
            Self::Waiting => "waiting",
        }
    }

    pub(super) fn from_word(word: &str) -> Option<Self> {
        [Self::Exposed, Self::AllExposed, Self::Private, Self::Waiting]
            .into_iter()
            .find(|bar| bar.word() == word)
    }

    #[cfg_attr(target_os = "macos", expect(dead_code, reason = "macOS has no login window"))]
    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Exposed | Self::AllExposed => "Network login (not private)",
            Self::Private | Self::Waiting => "Network login (finished)",
        }
    }

    #[cfg_attr(target_os = "macos", expect(dead_code, reason = "macOS has no login window"))]
    pub(super) fn text(self) -> &'static str {
        match self {
            Self::Exposed => {
                "DNS is not private in this window. This network can see and alter what it looks up."
            }
            Self::AllExposed => {
                "DNS is not private, in this window or in any other program. This network can see and alter what they look up."
            }
            Self::Private => {
                "The sign-in is over, and this window's look-ups are now private. Close it when you no longer need this page."
            }
            Self::Waiting => {
                "The sign-in is over. This window looks nothing up until DoTray has a private connection."
            }
        }
    }
}
