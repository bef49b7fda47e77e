//! Changes to the settings file that keep the user's comments and layout.

use serde::{Deserialize, Serialize};
use toml_edit::{Array, ArrayOfTables, DocumentMut, Item, Table, Value};

use super::{KnownNetwork, Profile, RouteDraft, RouteRule, Server, ServerDraft, Settings, VERSION, tidy};
use crate::command::Refusal;

/// Servers are counted from 0, in their order of preference.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "edit", rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Edit {
    /// In a running forwarder: the profile in force, which may be this network's own.
    SetProfile {
        profile: Profile,
    },
    /// The profile for networks that have none of their own.
    SetDefaultProfile {
        profile: Profile,
    },
    SetDnssec {
        on: bool,
    },
    /// What is left out stays as it is.
    SetCover {
        catch_all: Option<bool>,
        from_boot: Option<bool>,
    },
    /// Makes it the only server.
    UseServer {
        server: ServerDraft,
    },
    /// Adds those that are not in the list yet.
    AddServers {
        servers: Vec<ServerDraft>,
    },
    AddServer {
        server: ServerDraft,
    },
    ReplaceServer {
        index: usize,
        server: ServerDraft,
    },
    RemoveServer {
        index: usize,
    },
    MoveServer {
        index: usize,
        to: usize,
    },
    AddRoute {
        route: RouteDraft,
    },
    RemoveRoute {
        index: usize,
    },
    /// Adds the network, or changes the one with its id.
    SetNetwork {
        network: KnownNetwork,
    },
    /// Removes the network and its routes.
    ForgetNetwork {
        id: String,
    },
}

impl Edit {
    /// Returns the new text of the file. A file that does not read cleanly is never edited.
    pub fn apply(&self, file: &[u8]) -> Result<String, Refusal> {
        let text = tidy(file);
        let settings = Settings::parse_text(&text).map_err(Refusal::because)?;
        let mut document: DocumentMut = text.parse().map_err(Refusal::because)?;
        if document.is_empty() {
            // Comments alone count as the end of a document; they should stay at its start.
            document = format!("{}\nversion = {VERSION}\n", text.trim_end())
                .trim_start()
                .parse()
                .map_err(Refusal::because)?;
        }
        match self {
            Self::SetProfile { profile } | Self::SetDefaultProfile { profile } => {
                set(&mut document, "profile", Some(profile.to_string().into()))
            }
            Self::SetDnssec { on } => set(&mut document, "dnssec", Some((*on).into())),
            Self::SetCover { catch_all, from_boot } => {
                set(&mut document, "catch_all", catch_all.or(settings.catch_all).map(Value::from));
                set(&mut document, "from_boot", from_boot.or(settings.from_boot).map(Value::from));
            }
            Self::SetNetwork { network } => edit_tables(&mut document, "network", |tables| {
                let index =
                    settings.networks.iter().position(|known| known.id == network.id).unwrap_or(tables.len());
                tables.extend((index == tables.len()).then(Table::new));
                let Some(table) = tables.get_mut(index) else { return };
                set(table, "id", Some(network.id.as_str().into()));
                set(table, "name", Some(crate::text::printable(network.name.trim(), 80).into()));
                set(table, "profile", network.profile.map(|profile| profile.to_string().into()));
            }),
            Self::ForgetNetwork { id } => {
                for (list, key) in [("network", "id"), ("route", "network")] {
                    edit_tables(&mut document, list, |tables| {
                        tables.retain(|table| table.get(key).and_then(Item::as_str) != Some(id))
                    });
                }
            }
            Self::AddRoute { route } => {
                let rule = route.check().map_err(Refusal::because)?;
                if settings.routes.contains(&rule) {
                    return Err(Refusal::because(format!(
                        "there is such a route for {} already",
                        rule.suffix
                    )));
                }
                edit_tables(&mut document, "route", |tables| tables.push(route_table(&rule)));
            }
            Self::RemoveRoute { index } if *index >= settings.routes.len() => {
                return Err(Refusal::because(format!(
                    "there is no route number {}",
                    index.saturating_add(1)
                )));
            }
            Self::RemoveRoute { index } => {
                edit_tables(&mut document, "route", |tables| _ = tables.remove(*index))
            }
            _ => {
                let mut tables = server_tables(&document, &settings);
                self.edit_servers(&mut tables, &settings.servers)?;
                put_servers(&mut document, tables);
            }
        }
        let edited = document.to_string();
        Settings::parse_text(&edited).map_err(Refusal::because)?;
        let had_crlf = file.contains(&b'\r');
        Ok(if had_crlf { edited.replace('\n', "\r\n") } else { edited })
    }

    fn edit_servers(&self, tables: &mut Vec<Table>, servers: &[Server]) -> Result<(), Refusal> {
        let existing = |index: usize| {
            servers
                .get(index)
                .ok_or_else(|| Refusal::because(format!("there is no server number {}", index + 1)))
        };
        match self {
            Self::AddServer { server } => {
                let server = server.check()?;
                if servers.contains(&server) {
                    return Err(Refusal::because(format!("{} is in the list already", server.label())));
                }
                tables.push(new_table(&server));
            }
            Self::UseServer { server } => *tables = vec![new_table(&server.check()?)],
            Self::AddServers { servers: drafts } => {
                let checked = drafts.iter().map(ServerDraft::check).collect::<Result<Vec<_>, _>>()?;
                tables.extend(checked.iter().filter(|server| !servers.contains(server)).map(new_table));
            }
            Self::ReplaceServer { index, server } => {
                let old = existing(*index)?;
                write_server(&mut tables[*index], old, &server.check()?);
            }
            Self::RemoveServer { index } => {
                existing(*index)?;
                tables.remove(*index);
            }
            Self::MoveServer { index, to } => {
                existing(*index.max(to))?;
                let table = tables.remove(*index);
                tables.insert(*to, table);
            }
            _ => {}
        }
        Ok(())
    }
}

fn edit_tables(document: &mut DocumentMut, key: &str, change: impl FnOnce(&mut ArrayOfTables)) {
    let mut tables =
        document.get(key).cloned().and_then(|item| item.into_array_of_tables().ok()).unwrap_or_default();
    change(&mut tables);
    if document.get(key).is_some_and(Item::is_value) {
        keep_comments_of(document, key);
    }
    document[key] = Item::ArrayOfTables(tables);
}

fn route_table(rule: &RouteRule) -> Table {
    let mut table = Table::new();
    let addresses: Array = rule.to.iter().map(ToString::to_string).collect();
    set(&mut table, "suffix", Some(rule.suffix.to_string().into()));
    set(&mut table, "to", Some(if addresses.is_empty() { "network".into() } else { addresses.into() }));
    set(&mut table, "network", rule.network.as_deref().map(Value::from));
    set(&mut table, "link", rule.link.as_deref().map(Value::from));
    table
}

/// One table per server in force, so the default server is written out once the list is edited.
fn server_tables(document: &DocumentMut, settings: &Settings) -> Vec<Table> {
    match document.get("server").cloned().map(Item::into_array_of_tables) {
        Some(Ok(tables)) => tables.into_iter().collect(),
        _ => settings.servers.iter().map(new_table).collect(),
    }
}

fn put_servers(document: &mut DocumentMut, mut tables: Vec<Table>) {
    // Tables print in the order of their positions, so the servers trade places among the ones they had.
    let mut positions: Vec<_> = tables.iter().filter_map(Table::position).collect();
    positions.sort_unstable();
    for (index, table) in tables.iter_mut().enumerate() {
        table.set_position(positions.get(index).or(positions.last()).copied());
    }
    let item = if tables.is_empty() {
        // Without the key the default server would come back, and the user did not choose it.
        toml_edit::value(Array::new())
    } else {
        Item::ArrayOfTables(ArrayOfTables::from_iter(tables))
    };
    if document.get("server").is_some_and(|old| old.is_value() != item.is_value()) {
        keep_comments_of(document, "server");
    }
    document["server"] = item;
}

/// Removes a key. Comments above it move to the end of the file.
fn keep_comments_of(document: &mut DocumentMut, key: &str) {
    let Some((key, _)) = document.remove_entry(key) else { return };
    if let Some(comments) =
        key.leaf_decor().prefix().and_then(|raw| raw.as_str()).filter(|text| text.contains('#'))
    {
        let trailing = format!("{comments}{}", document.trailing().as_str().unwrap_or_default());
        document.set_trailing(trailing);
    }
}

fn new_table(server: &Server) -> Table {
    let mut table = Table::new();
    write_server(&mut table, &Server::default(), server);
    table
}

/// Touches only what changed, so comments inside an unchanged list stay.
fn write_server(table: &mut Table, old: &Server, new: &Server) {
    if old.port != new.port {
        set(table, "port", new.port.map(|port| i64::from(port).into()));
    }
    let (old, new) = (ServerDraft::from(old), ServerDraft::from(new));
    // A `url` changes the default transport.
    let states_transports = old.transports != new.transports || old.url != new.url;
    for (key, old, new) in [("name", old.name, new.name), ("url", old.url, new.url)] {
        if old != new {
            set(table, key, (!new.is_empty()).then(|| new.into()));
        }
    }
    for (key, old, new) in [("dane", old.dane, new.dane), ("raw_key", old.raw_key, new.raw_key)] {
        if old != new {
            set(table, key, Some(new.into()));
        }
    }
    if states_transports {
        set(table, "transports", Some(new.transports.iter().map(ToString::to_string).collect()));
    }
    for (key, old, new) in [("addresses", old.addresses, new.addresses), ("pins", old.pins, new.pins)] {
        if old != new {
            let written = table.get(key).and_then(Item::as_array);
            let list = relist(written, &old, &new);
            set(table, key, Some(list.into()));
        }
    }
}

/// The list `new`, in which entries that were in `old` keep their spelling and comments.
fn relist(written: Option<&Array>, old: &[String], new: &[String]) -> Array {
    let Some(written) = written.filter(|list| list.to_string().contains('\n')) else {
        return new.iter().collect();
    };
    let mut list = written.clone();
    list.clear();
    for text in new {
        let kept = old.iter().position(|known| known == text).and_then(|index| written.get(index));
        list.push_formatted(kept.cloned().unwrap_or_else(|| Value::from(text).decorated("\n    ", "")));
    }
    list
}

/// Sets or removes a key, keeping the comments above and beside it.
fn set(table: &mut Table, key: &str, value: Option<Value>) {
    match (table.get_mut(key).and_then(Item::as_value_mut), value) {
        (Some(old), Some(mut value)) => {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        }
        (None, Some(value)) => table[key] = Item::Value(value),
        (_, None) => drop(table.remove(key)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &str = "# mine\nprofile = \"strict\" # why\n\n# home\n[[server]]\nname = \"a.example\" # first\n\
        addresses = [\"192.0.2.1\"]\n\n# work\n[[server]]\naddresses = [\"192.0.2.2\"]\n\n[portal]\nsignin_minutes = 2\n";

    fn labels(text: &str) -> Vec<String> {
        Settings::parse(text.as_bytes()).unwrap().servers.iter().map(Server::label).collect()
    }

    #[test]
    fn a_new_profile_changes_nothing_else() {
        let edited = Edit::SetProfile { profile: Profile::Opportunistic }.apply(FILE.as_bytes()).unwrap();
        assert_eq!(edited, FILE.replace("strict", "opportunistic"));
    }

    #[test]
    fn a_moved_server_takes_its_comments_along() {
        let edited = Edit::MoveServer { index: 1, to: 0 }.apply(FILE.as_bytes()).unwrap();
        assert_eq!(labels(&edited), ["192.0.2.2", "a.example"]);
        assert!(edited.contains("# work\n[[server]]\naddresses = [\"192.0.2.2\"]\n\n# home"), "{edited}");
    }

    #[test]
    fn an_edited_server_keeps_its_comments() {
        let server = ServerDraft::from_pasted("192.0.2.1#b.example");
        let edited = Edit::ReplaceServer { index: 0, server }.apply(FILE.as_bytes()).unwrap();
        assert_eq!(edited, FILE.replace("a.example", "b.example"));
    }

    #[test]
    fn an_added_server_comes_last() {
        let add = Edit::AddServer { server: ServerDraft::from_pasted("192.0.2.9") };
        assert_eq!(labels(&add.apply(FILE.as_bytes()).unwrap()), ["a.example", "192.0.2.2", "192.0.2.9"]);
        assert_eq!(labels(&add.apply(b"").unwrap()), ["dns.quad9.net", "192.0.2.9"]);
        assert_eq!(labels(&add.apply(b"server = []").unwrap()), ["192.0.2.9"]);
        assert_eq!(labels(&add.apply(b"server = [{addresses = ['::1']}]").unwrap()), ["::1", "192.0.2.9"]);
    }

    #[test]
    fn removing_the_last_server_does_not_bring_back_the_default() {
        let remove = Edit::RemoveServer { index: 0 };
        let once = remove.apply(FILE.as_bytes()).unwrap();
        assert!(labels(&remove.apply(once.as_bytes()).unwrap()).is_empty());
        assert!(labels(&remove.apply(b"").unwrap()).is_empty());
    }

    #[test]
    fn a_bad_file_is_not_edited() {
        let refusal = Edit::SetProfile { profile: Profile::Strict }.apply(b"\ntypo = 1").unwrap_err();
        assert!(refusal.message.contains("line 2"));
    }

    #[test]
    fn line_ends_and_a_file_of_comments_survive() {
        let edited = Edit::SetProfile { profile: Profile::Strict }.apply(b"# note\r\n").unwrap();
        assert_eq!(edited, "# note\r\nversion = 1\r\nprofile = \"strict\"\r\n");
    }
}
