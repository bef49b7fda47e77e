//! Reads a catalogue, and refuses what the programs could not show.

use std::collections::{BTreeMap, BTreeSet};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Text,
    Server,
    Private,
    Message,
}

pub struct Sentence {
    pub arguments: BTreeSet<String>,
    /// All of it, if it has no argument.
    pub text: String,
}

pub struct Catalogue {
    pub kinds: BTreeMap<String, Kind>,
    pub sentences: BTreeMap<String, Sentence>,
}

impl Catalogue {
    pub fn read(source: &str) -> Result<Self, String> {
        let kinds = source.lines().filter_map(|line| line.strip_prefix("### $")).map(declaration);
        let kinds = kinds.collect::<Result<BTreeMap<_, _>, _>>()?;
        Ok(Self { sentences: sentences(source, &kinds)?, kinds })
    }

    /// A translation may lack a message, for which the English then stands in.
    pub fn check_translation(&self, source: &str) -> Result<(), String> {
        for (id, sentence) in sentences(source, &self.kinds)? {
            let english = self.sentences.get(&id).ok_or(format!("{id} is not in the English catalogue"))?;
            if let Some(name) = sentence.arguments.symmetric_difference(&english.arguments).next() {
                return Err(format!("{id} and its English differ in ${name}"));
            }
        }
        Ok(())
    }
}

fn declaration(line: &str) -> Result<(String, Kind), String> {
    let (name, rest) = line.split_once(" (").unwrap_or((line, ""));
    let kind = match rest.split(')').next().unwrap_or_default() {
        "number" => Kind::Number,
        "text" => Kind::Text,
        "server" => Kind::Server,
        "private" => Kind::Private,
        "message" => Kind::Message,
        _ => return Err(format!("${name} needs a kind: number, text, server, private or message")),
    };
    Ok((name.to_owned(), kind))
}

fn sentences(source: &str, kinds: &BTreeMap<String, Kind>) -> Result<BTreeMap<String, Sentence>, String> {
    let resource = fluent_syntax::parser::parse(source).map_err(|(_, errors)| {
        let line = 1 + source[..errors[0].pos.start].matches('\n').count();
        format!("line {line}: {}", errors[0])
    })?;
    let mut sentences = BTreeMap::new();
    for entry in resource.body {
        let message = match entry {
            Entry::Message(message) => message,
            Entry::Term(term) => {
                return Err(format!("-{}: write the words out in each message", term.id.name));
            }
            _ => continue,
        };
        let id = message.id.name;
        let is_word = |word: &str| {
            word.starts_with(|first: char| first.is_ascii_lowercase())
                && word.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit())
        };
        if !id.contains('-') || !id.split('-').all(is_word) || !source.contains(&format!("\n{id} =")) {
            return Err(format!("{id}: write an id as `group-name =`, in lower case"));
        }
        let pattern = message.value.filter(|_| message.attributes.is_empty());
        let pattern = pattern.ok_or(format!("{id}: a message has a text and no attributes"))?;
        let mut sentence = Sentence { arguments: BTreeSet::new(), text: String::new() };
        walk(&pattern, kinds, &mut sentence).map_err(|fault| format!("{id}: {fault}"))?;
        if sentences.insert(id.to_owned(), sentence).is_some() {
            return Err(format!("{id} is there twice"));
        }
    }
    Ok(sentences)
}

fn walk(
    pattern: &Pattern<&str>,
    kinds: &BTreeMap<String, Kind>,
    sentence: &mut Sentence,
) -> Result<(), String> {
    for element in &pattern.elements {
        let (inline, variants) = match element {
            PatternElement::TextElement { value } => {
                sentence.text.push_str(value);
                continue;
            }
            PatternElement::Placeable { expression: Expression::Inline(inline) } => (inline, &[][..]),
            PatternElement::Placeable { expression: Expression::Select { selector, variants } } => {
                (selector, &variants[..])
            }
        };
        match inline {
            InlineExpression::StringLiteral { value } if variants.is_empty() => sentence.text.push_str(value),
            InlineExpression::VariableReference { id } => {
                let kind = kinds.get(id.name).ok_or(format!("declare ${} at the top of en.ftl", id.name))?;
                if !variants.is_empty() && *kind != Kind::Number {
                    return Err("only a number chooses a variant; make several messages".into());
                }
                sentence.arguments.insert(id.name.to_owned());
            }
            _ => return Err("a message stands alone: it has no references and no functions".into()),
        }
        variants.iter().try_for_each(|variant| walk(&variant.value, kinds, sentence))?;
    }
    Ok(())
}
