//! What the login window says about its own look-ups.

use dotray_policy::status::{SignInScope, State, Status};
use dotray_text::tr;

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
    pub(super) fn title(self) -> String {
        match self {
            Self::Exposed | Self::AllExposed => tr!(Login::Title),
            Self::Private | Self::Waiting => tr!(Login::TitleFinished),
        }
    }

    #[cfg_attr(target_os = "macos", expect(dead_code, reason = "macOS has no login window"))]
    pub(super) fn text(self) -> String {
        match self {
            Self::Exposed => {
                tr!(Login::Exposed)
            }
            Self::AllExposed => {
                tr!(Login::AllExposed)
            }
            Self::Private => {
                tr!(Login::Private)
            }
            Self::Waiting => {
                tr!(Login::Waiting)
            }
        }
    }
}
