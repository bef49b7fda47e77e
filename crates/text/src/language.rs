//! Which language a front end speaks.

use std::sync::{PoisonError, RwLock};

use unic_langid::LanguageIdentifier;

use crate::tables::CATALOGUES;

/// One that DoTray has a catalogue for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Language(&'static str);

static CURRENT: RwLock<Language> = RwLock::new(Language::ENGLISH);

impl Language {
    pub const ENGLISH: Self = Self("en");
    /// English with other letters, and a third longer. It shows text that is not from the catalogue, or does not fit.
    pub const PSEUDO: Self = Self("en-XA");
    #[cfg(test)]
    pub(crate) const WITHOUT_MESSAGES: Self = Self("tlh");

    /// That of the setting `language`, or else the desktop's, or else English.
    pub fn preferred(setting: Option<&str>) -> Self {
        Self::first_of(setting.map(str::to_owned).into_iter().chain(sys_locale::get_locales()))
    }

    pub(crate) fn first_of(tags: impl IntoIterator<Item = String>) -> Self {
        let nearest = |wanted: LanguageIdentifier| {
            let named = |tag: &str| {
                let shipped = CATALOGUES.iter().map(|&(tag, _)| Self(tag));
                shipped.chain([Self::PSEUDO]).find(|language| language.0 == tag)
            };
            named(&wanted.to_string()).or_else(|| named(wanted.language.as_str()))
        };
        tags.into_iter().filter_map(|tag| parse(&tag)).find_map(nearest).unwrap_or(Self::ENGLISH)
    }

    pub fn current() -> Self {
        *CURRENT.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// For this process's front end. JSON, logs and diagnostics do not follow it.
    pub fn make_current(self) {
        *CURRENT.write().unwrap_or_else(PoisonError::into_inner) = self;
    }

    pub fn tag(self) -> &'static str {
        self.0
    }

    pub(crate) fn catalogue(self) -> &'static str {
        let own = if self == Self::PSEUDO { Self::ENGLISH } else { self };
        CATALOGUES.iter().find(|(tag, _)| *tag == own.0).map_or("", |(_, source)| source)
    }
}

/// Takes `pt-BR`, and the C library's `pt_BR.UTF-8`.
fn parse(tag: &str) -> Option<LanguageIdentifier> {
    let tag: LanguageIdentifier = tag.trim().split(['.', '@']).next()?.parse().ok()?;
    // The grammar also allows longer codes, such as "German", but no language has one.
    (tag.language.as_str().len() <= 3).then_some(tag)
}

pub fn is_language_tag(text: &str) -> bool {
    parse(text).is_some()
}

/// English in [`Language::PSEUDO`]. `ui/src` has the same table.
pub fn pseudo(english: &str) -> String {
    let mut text = String::new();
    for letter in english.chars() {
        let other = match letter {
            'a'..='z' => "áƀçðéƒĝĥíĵķĺɱñóþɋŕšţúṽŵẋýž".chars().nth(letter as usize - 'a' as usize),
            'A'..='Z' => "ÁƁÇÐÉƑĜĤÍĴĶĹṀÑÓÞɊŔŠŢÚṼŴẊÝŽ".chars().nth(letter as usize - 'A' as usize),
            _ => None,
        };
        let times = if "aeiouAEIOU".contains(letter) { 2 } else { 1 };
        text.extend(std::iter::repeat_n(other.unwrap_or(letter), times));
    }
    text
}
