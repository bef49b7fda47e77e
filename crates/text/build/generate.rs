//! Writes the Rust code for a catalogue.

use std::collections::BTreeMap;

use crate::catalogue::{Catalogue, Kind, Sentence};

pub fn tables(catalogue: &Catalogue, tags: &[String]) -> String {
    let private = catalogue.kinds.iter().filter(|(_, kind)| **kind == Kind::Private);
    let private: Vec<_> = private.map(|(name, _)| name).collect();
    let source = |tag: &String| {
        format!(r#"({tag:?}, include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/catalogue/{tag}.ftl"))),"#)
    };
    let sources: String = tags.iter().map(source).collect();
    format!(
        "pub(crate) static PRIVATE_ARGUMENTS: &[&str] = &{private:?};\n\
         pub(crate) static CATALOGUES: &[(&str, &str)] = &[{sources}];\n"
    )
}

/// One enum for each first word of an id.
pub fn enums(catalogue: &Catalogue) -> String {
    let mut groups: BTreeMap<String, Vec<(String, &str, &Sentence)>> = BTreeMap::new();
    for (id, sentence) in &catalogue.sentences {
        let (group, variant) = id.split_once('-').unwrap_or_default();
        groups.entry(camel_case(group)).or_default().push((camel_case(variant), id, sentence));
    }
    groups.iter().map(|(name, members)| group(name, members, catalogue)).collect()
}

fn group(name: &str, members: &[(String, &str, &Sentence)], catalogue: &Catalogue) -> String {
    let mut variants = String::new();
    let mut conversions = String::new();
    let mut texts = String::new();
    for (variant, id, Sentence { arguments, text }) in members {
        let list =
            |each: &dyn Fn(&str) -> String| arguments.iter().map(|name| each(name) + ",").collect::<String>();
        let fields = list(&|name| format!("{name}: crate::argument::{:?}", catalogue.kinds[name]));
        let names = list(&|name| name.to_owned());
        let values = list(&|name| format!("({name:?}, {name}.0)"));
        variants +=
            &if fields.is_empty() { format!("{variant},\n") } else { format!("{variant} {{ {fields} }},\n") };
        conversions += &format!("{name}::{variant} {{ {names} }} => Self::new({id:?}, vec![{values}]),\n");
        texts += &format!("Self::{variant} => {text:?},\n");
    }
    let mut code = format!(
        "impl From<{name}> for crate::Message {{ fn from(it: {name}) -> Self {{ match it {{\n{conversions}}} }} }}\n"
    );
    if members.iter().all(|(.., sentence)| sentence.arguments.is_empty()) {
        code += &format!(
            "impl {name} {{ pub const fn english(self) -> &'static str {{ match self {{\n{texts}}} }} }}\n"
        );
        code += "#[derive(Copy)]\n";
    }
    code + &format!("#[derive(Clone, Debug, PartialEq, Eq)]\npub enum {name} {{\n{variants}}}\n")
}

fn camel_case(words: &str) -> String {
    words.split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
