//! Finds the entry that an edit is meant for. Its place in the list may have changed since the user saw it.

use dotray_text::{Message, say};
use serde::{Deserialize, Serialize};

use super::{Edit, RouteDraft, RouteRule, Server, ServerDraft, Settings};
use crate::command::Refusal;

/// A server or a route, as the user saw it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Entry {
    Server(ServerDraft),
    Route(RouteDraft),
    /// As much of a route as the status shows.
    Exception {
        suffix: String,
        network: Option<String>,
        link: Option<String>,
    },
}

pub(super) fn is_server(draft: &ServerDraft, server: &Server) -> bool {
    *draft == ServerDraft::from(server) || draft.check().is_ok_and(|checked| checked == *server)
}

impl Entry {
    fn is_route(&self, rule: &RouteRule) -> bool {
        match self {
            Self::Server(_) => false,
            Self::Route(draft) => *draft == RouteDraft::from(rule),
            Self::Exception { suffix, network, link } => {
                suffix.parse().as_ref() == Ok(&rule.suffix) && (network, link) == (&rule.network, &rule.link)
            }
        }
    }

    /// `change`, with the place that this entry has now.
    pub(super) fn aim(&self, change: &Edit, settings: &Settings) -> Result<Edit, Refusal> {
        let mut change = change.clone();
        let (index, matches, gone): (_, Vec<bool>, _) = match (&mut change, self) {
            (Edit::RemoveRoute { index }, _) => (
                index,
                settings.routes.iter().map(|rule| self.is_route(rule)).collect(),
                say::Edit::RouteGone,
            ),
            (
                Edit::RemoveServer { index }
                | Edit::ReplaceServer { index, .. }
                | Edit::MoveServer { index, .. },
                Self::Server(draft),
            ) => (
                index,
                settings.servers.iter().map(|server| is_server(draft, server)).collect(),
                say::Edit::ServerGone,
            ),
            _ => return Err(say!(Edit::WrongEntry).into()),
        };
        let places: Vec<usize> = (0..matches.len()).filter(|&place| matches[place]).collect();
        *index = match places[..] {
            _ if places.contains(index) => *index,
            [only] => only,
            // They are alike in every way.
            [first, ..] if !matches!(self, Self::Exception { .. }) => first,
            _ => return Err(Message::from(gone).into()),
        };
        Ok(change)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &str = "server = [{ addresses = ['192.0.2.1'] }, { addresses = ['192.0.2.2'] }, { addresses = ['192.0.2.3'] }]
        route = [{ suffix = 'a', to = 'network' }, { suffix = 'b', to = 'network' }, { suffix = 'c', to = 'network' }]";

    /// Each is made from the same view of the file, and they are applied one after the other.
    fn apply(edits: impl Fn(&Settings) -> [(Entry, Edit); 2]) -> Result<Settings, Refusal> {
        let mut text = FILE.to_owned();
        for (entry, change) in edits(&Settings::parse(FILE.as_bytes()).unwrap()) {
            text = Edit::Aimed { entry, change: change.into() }.apply(text.as_bytes())?;
        }
        Ok(Settings::parse(text.as_bytes()).unwrap())
    }

    #[test]
    fn an_edit_follows_its_entry_to_its_new_place() {
        let shown = Entry::Exception { suffix: "b".into(), network: None, link: None };
        let settings = apply(|seen| {
            [
                (Entry::Route((&seen.routes[0]).into()), Edit::RemoveRoute { index: 0 }),
                (shown.clone(), Edit::RemoveRoute { index: 1 }),
            ]
        });
        assert_eq!(
            settings.unwrap().routes.iter().map(|rule| rule.suffix.to_string()).collect::<Vec<_>>(),
            ["c"]
        );

        let settings = apply(|seen| {
            let entry = |index: usize| Entry::Server((&seen.servers[index]).into());
            [(entry(0), Edit::RemoveServer { index: 0 }), (entry(2), Edit::MoveServer { index: 2, to: 0 })]
        });
        assert_eq!(
            settings.unwrap().servers.iter().map(Server::label).collect::<Vec<_>>(),
            ["192.0.2.3", "192.0.2.2"]
        );
    }

    #[test]
    fn an_edit_of_an_entry_that_has_gone_touches_no_other() {
        let twice = apply(|seen| {
            [(); 2].map(|()| (Entry::Route((&seen.routes[0]).into()), Edit::RemoveRoute { index: 0 }))
        });
        assert!(twice.unwrap_err().message.contains("that exception has just been changed or removed"));
    }
}
