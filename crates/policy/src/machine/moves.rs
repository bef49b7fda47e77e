//! Notices when names have moved to another provider for good, and not just for the length of a flap.

use std::time::Duration;

use dotray_text::{Message, say};

use super::Time;

/// A move counts once it has lasted so long.
const TIME_TO_SETTLE: Duration = Duration::from_secs(10);

/// Providers go by their titles, so that another address of the same one is no move.
#[derive(Default)]
pub(super) struct Moves {
    first_choice: String,
    settled: String,
    /// Who gets the names in its place, and since when.
    other: Option<(String, Time)>,
    /// The providers that names have moved to since the first choice was made.
    mentioned: Vec<String>,
}

pub(super) struct Move {
    pub cause: Message,
    /// Names have not moved there before.
    pub is_news: bool,
}

impl Moves {
    pub fn next_tick(&self) -> Option<Time> {
        self.other.as_ref().map(|(_, since)| *since + TIME_TO_SETTLE)
    }

    pub fn review(&mut self, first_choice: String, in_use: Option<String>, now: Time) -> Option<Move> {
        if first_choice != self.first_choice {
            *self = Self { settled: first_choice.clone(), first_choice, ..Self::default() };
        }
        let earlier = self.other.take();
        let server = in_use.filter(|server| *server != self.settled)?;
        let since = earlier.filter(|(earlier, _)| *earlier == server).map_or(now, |(_, since)| since);
        if now < since + TIME_TO_SETTLE {
            self.other = Some((server, since));
            return None;
        }
        let detail = std::mem::replace(&mut self.settled, server.clone());
        let cause = if server == self.first_choice {
            say!(Cause::MovedBack { server, detail })
        } else {
            say!(Cause::Moved { server, detail })
        };
        let is_news = !self.mentioned.contains(&server);
        self.mentioned.extend(is_news.then_some(server));
        Some(Move { cause, is_news })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_move_counts_once_it_has_lasted_and_is_news_once() {
        let mut moves = Moves::default();
        let mut at = |seconds, first: &str, used: &str| {
            let found = moves.review(first.into(), Some(used.into()), Duration::from_secs(seconds));
            found.map(|found| (found.cause.id().to_owned(), found.is_news))
        };
        for (seconds, used) in [(0, "Home"), (1, "Google"), (9, "Home"), (12, "Google"), (21, "Google")] {
            assert_eq!(at(seconds, "Home", used), None);
        }
        assert_eq!(at(22, "Home", "Google"), Some(("cause-moved".into(), true)));
        assert_eq!([at(50, "Home", "Google"), at(60, "Home", "Home")], [None, None]);
        assert_eq!(at(70, "Home", "Home"), Some(("cause-moved-back".into(), true)));
        at(80, "Home", "Google");
        assert_eq!(at(90, "Home", "Google"), Some(("cause-moved".into(), false)));
        // The user's own choice needs no word.
        assert_eq!([at(100, "Quad9", "Quad9"), at(200, "Quad9", "Quad9")], [None, None]);
    }
}
