//! TOML of any shape, with keys in any letter case.

use dotray_text::{Message, say};
use toml_edit::{DocumentMut, Item};

pub(super) fn parse(text: &str) -> Result<DocumentMut, Message> {
    // The error's own text would quote the line, which may hold a password.
    text.parse().map_err(|error: toml_edit::TomlError| {
        let line = 1 + text
            .bytes()
            .take(error.span().map_or(0, |span| span.start))
            .filter(|&byte| byte == b'\n')
            .count();
        say!(Import::NotToml { line, detail: crate::text::discreet(error.message().trim(), 200) })
    })
}

pub(super) fn entries(table: &Item) -> impl Iterator<Item = (&str, &Item)> {
    table.as_table_like().into_iter().flat_map(|table| table.iter())
}

pub(super) fn get<'a>(table: &'a Item, wanted: &str) -> &'a Item {
    static NONE: Item = Item::None;
    entries(table).find(|(key, _)| key.eq_ignore_ascii_case(wanted)).map_or(&NONE, |(_, value)| value)
}

pub(super) fn text<'a>(table: &'a Item, key: &str) -> &'a str {
    get(table, key).as_str().unwrap_or_default().trim()
}

pub(super) fn texts<'a>(table: &'a Item, key: &str) -> Vec<&'a str> {
    get(table, key)
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(|value| value.as_str())
        .map(str::trim)
        .collect()
}
