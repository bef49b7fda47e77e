//! Makes a message into text.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

use crate::argument::{LONGEST, Value};
use crate::tables::PRIVATE_ARGUMENTS;
use crate::{Language, Message, printable, pseudo};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Privacy {
    Show,
    LeaveOut,
}

/// A message is parsed when it is first shown, so the forwarder holds only the few that it needs.
struct Catalogue {
    /// Each message's lines, in order of id.
    entries: Vec<&'static str>,
    bundle: FluentBundle<FluentResource>,
    parsed: usize,
}

/// `--help` alone would leave a hundred in memory.
const MOST_PARSED: usize = 24;

static CATALOGUES: Mutex<BTreeMap<Language, Catalogue>> = Mutex::new(BTreeMap::new());

/// `None` if the catalogue lacks an id, or the message an argument.
pub(crate) fn render(message: &Message, language: Language, privacy: Privacy) -> Option<String> {
    let mut arguments = FluentArgs::new();
    for (name, value) in &message.0.args {
        let value: FluentValue<'_> = match value {
            _ if privacy == Privacy::LeaveOut && PRIVATE_ARGUMENTS.contains(&name.as_ref()) => "…".into(),
            Value::Number(number) => number.into(),
            // It may have come from another process.
            Value::Text(text) => printable(text, LONGEST + 1).into(),
            Value::Message(inner) => render(inner, language, privacy)?.into(),
        };
        arguments.set(name.as_ref(), value);
    }
    let id = message.id();
    let mut text = format(id, &arguments, language).or_else(|| format(id, &arguments, Language::ENGLISH))?;
    for next in message.rest() {
        text.push(' ');
        text += &render(next, language, privacy)?;
    }
    Some(text)
}

fn format(id: &str, arguments: &FluentArgs<'_>, language: Language) -> Option<String> {
    let mut catalogues = CATALOGUES.lock().unwrap_or_else(PoisonError::into_inner);
    let Catalogue { entries, bundle, parsed } =
        catalogues.entry(language).or_insert_with(|| Catalogue::open(language));
    if !bundle.has_message(id) {
        let entry = entries[entries.binary_search_by_key(&id, |entry| id_of(entry)).ok()?];
        *parsed += 1;
        if parsed.is_multiple_of(MOST_PARSED) {
            *bundle = empty_bundle(language);
        }
        bundle.add_resource_overriding(FluentResource::try_new(entry.into()).ok()?);
    }
    let mut faults = Vec::new();
    let text = bundle.format_pattern(bundle.get_message(id)?.value()?, Some(arguments), &mut faults);
    faults.is_empty().then(|| text.into_owned())
}

fn id_of(entry: &str) -> &str {
    entry.split(' ').next().unwrap_or_default()
}

fn empty_bundle(language: Language) -> FluentBundle<FluentResource> {
    let mut bundle = FluentBundle::new_concurrent(vec![language.tag().parse().unwrap_or_default()]);
    // Direction marks would show in terminals, and in text that is copied.
    bundle.set_use_isolating(false);
    if language == Language::PSEUDO {
        bundle.set_transform(Some(|text| pseudo(text).into()));
    }
    bundle
}

impl Catalogue {
    fn open(language: Language) -> Self {
        // A message runs from its id, which begins a line, to the next one's.
        let (mut rest, mut entries) = (language.catalogue(), Vec::new());
        let is_id = |text: &str| text.starts_with(|first: char| first.is_ascii_lowercase());
        while let Some((end, _)) = rest.rmatch_indices('\n').find(|&(end, _)| is_id(&rest[end + 1..])) {
            entries.push(&rest[end + 1..]);
            rest = &rest[..end];
        }
        entries.sort_unstable();
        Self { entries, bundle: empty_bundle(language), parsed: 0 }
    }
}
