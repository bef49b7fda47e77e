use std::io;

use crate::render::{Privacy, render};
use crate::{Language, Message, for_log, is_language_tag, say, without_secrets};

#[allow(dead_code)]
#[path = "../build/catalogue.rs"]
mod catalogue;
#[allow(dead_code)]
#[path = "../build/usage.rs"]
mod usage;

use catalogue::{Catalogue, Kind};

const HEAD: &str = "### $count (number): how many\n### $host (private): a host\n\n";

fn every_message(count: u64) -> Vec<Message> {
    let Catalogue { kinds, sentences } = Catalogue::read(Language::ENGLISH.catalogue()).unwrap();
    let message = |(id, sentence): (String, catalogue::Sentence)| {
        let value = |name: &String| match kinds[name] {
            Kind::Number => serde_json::json!(count),
            Kind::Message => serde_json::json!({ "id": "foreign-text", "args": { "detail": "#" } }),
            _ => serde_json::json!("#"),
        };
        let args: serde_json::Map<_, _> =
            sentence.arguments.iter().map(|name| (name.clone(), value(name))).collect();
        serde_json::from_value(serde_json::json!({ "id": id, "args": args })).unwrap()
    };
    sentences.into_iter().map(message).collect()
}

#[test]
fn every_message_can_be_shown_and_the_pseudo_language_is_a_third_longer() {
    let (mut english, mut pseudo) = (0, 0);
    for message in [0, 1, 2].into_iter().flat_map(every_message) {
        let show =
            |language| render(&message, language, Privacy::Show).unwrap_or_else(|| panic!("{message:?}"));
        let (plain, other) = (show(Language::ENGLISH), show(Language::PSEUDO));
        assert!(!plain.is_empty() && plain == plain.trim(), "{plain:?}");
        assert!(!other.contains(|c: char| c.is_ascii_alphabetic()), "{other}");
        english += plain.chars().count();
        pseudo += other.chars().count();
    }
    assert!(pseudo * 100 >= english * 128, "{pseudo} characters for {english}");
}

#[test]
fn every_translation_says_how_it_was_made_and_keeps_commands_as_they_are() {
    let commands = |text: String| {
        let mut found: Vec<_> = text.split('`').skip(1).step_by(2).map(str::to_owned).collect();
        found.sort();
        found
    };
    for tag in ["de", "es", "fr"] {
        let language = Language::first_of([format!("{tag}_CH.UTF-8")]);
        assert!(language.tag() == tag && language.catalogue().to_lowercase().contains("model-translated"));
        for message in [0, 1, 2].into_iter().flat_map(every_message) {
            let [english, own] =
                [Language::ENGLISH, language].map(|each| render(&message, each, Privacy::Show));
            assert_eq!(commands(own.unwrap()), commands(english.unwrap()), "{tag}: {message:?}");
        }
    }
}

#[test]
fn english_stands_in_for_what_a_catalogue_lacks() {
    assert_eq!(say!(Outlook::Protected).in_language(Language::WITHOUT_MESSAGES), "Protected");
}

#[test]
fn a_number_chooses_its_plural() {
    let limit = |minutes: u32| say!(Alert::SigningInSystem { minutes }).to_string();
    assert!(limit(1).contains("for 1 minute at") && limit(5).contains("for 5 minutes at"));
}

#[test]
fn a_log_leaves_private_arguments_out_however_deep_they_lie() {
    let inner = say!(Offer::Host { host: "scanner.corp.test", domain: "corp.test" });
    let error =
        io::Error::other(say!(Cause::ServerFails { server: "dns.test", why: inner }).then([inner.clone()]));
    let logged = for_log(|| error.to_string());
    assert!(logged.starts_with("dns.test: … was not found") && !logged.contains("corp"), "{logged}");
    assert_eq!(error.to_string().matches("scanner.corp.test").count(), 2);
    assert_eq!(Message::from(error).id(), "cause-server-fails");
}

#[test]
fn an_accounts_id_is_in_no_message_and_in_none_of_its_json() {
    for server in [
        "abc123.dns.nextdns.io",
        "abc123.dns1.nextdns.io",
        "Laptop-ABC123.DNS2.nextdns.io",
        "https://dns1.nextdns.io/abc123",
        "[2a07:a8c0::ab:c123]:853",
        "2a07:a8c1::ab:c123",
        "abc123.dns.controld.com",
    ] {
        let message = say!(Cause::ServerFails { server, why: Message::foreign(server) });
        let all = format!("{message} {}", serde_json::to_string(&message).unwrap()).to_lowercase();
        assert!(!all.contains("c123"), "{all}");
    }
    for shared in ["dns1.nextdns.io", "2a07:a8c0::", "[2a07:a8c0::]:853"] {
        assert_eq!(without_secrets(shared), shared);
    }
}

#[test]
fn an_argument_stays_text_even_from_another_process() {
    let sent = r#"{ "id": "alert-portal", "args": { "host": "{ $host }\u001b[2J" } }"#;
    let message: Message = serde_json::from_str(sent).unwrap();
    assert_eq!(message.to_string(), "Sign in at { $host }\u{fffd}[2J to use this network.");
}

#[test]
fn english_stands_in_for_a_message_of_another_release() {
    for sent in [r#"{ "id": "alert-from-the-future" }"#, r#"{ "id": "alert-portal" }"#, r#"{ "id": "" }"#] {
        let unknown: Message = serde_json::from_str(sent).unwrap();
        assert_eq!(Message::or_english(Some(&unknown), "As sent.").in_language(Language::PSEUDO), "As sent.");
    }
}

#[test]
fn the_first_language_that_ships_is_chosen() {
    let choice = |tags: &[&str]| Language::first_of(tags.iter().map(|&tag| tag.into()));
    assert_eq!(choice(&["tlh", " en_xa.UTF-8", "en"]), Language::PSEUDO);
    assert_eq!(choice(&["en-GB", "en-XA"]), Language::ENGLISH);
    assert_eq!(choice(&["C", "tlh"]), Language::ENGLISH);
    assert!(is_language_tag("pt-BR") && !is_language_tag("German") && !is_language_tag(""));
}

#[test]
fn the_build_refuses_a_catalogue_that_cannot_be_shown() {
    let english = Catalogue::read(&format!("{HEAD}a-b = {{ $count }} times\n")).unwrap();
    for (text, fault) in [
        ("a-b = { $other }", "declare $other"),
        ("a-b = once", "differ in $count"),
        ("a-c = once", "not in the English"),
        ("a-b = { $count }\na-b = { $count }", "twice"),
        ("a-b = { a-c }", "stands alone"),
        ("a-b = { $host ->\n   *[other] x\n }", "only a number"),
        ("A-b = { $count }", "lower case"),
        ("a-b = { $count", "line "),
    ] {
        let refusal = english.check_translation(&format!("{HEAD}{text}\n")).unwrap_err();
        assert!(refusal.contains(fault), "{text}: {refusal}");
    }
    assert_eq!(english.check_translation(&format!("{HEAD}a-b = {{ $count }} Mal\n")), Ok(()));
}

#[test]
fn the_build_finds_an_id_that_nothing_uses() {
    let catalogue = "\na-one = 1\na-one-more = 2\nb-two = 3\nb-three = 4\nb-four = 5\n";
    let source = r#"say!(A::OneMore{x});tr!(B::Two);t("b-three");Other::B::Four"#;
    assert_eq!(usage::unused(catalogue, source), ["a-one", "b-four"]);
}
