//! Every sentence comes from the catalogue, in the front end's own language. What programs and logs get stays English.

use std::path::Path;

use dotray_tests::daemons::{BootService, getaddrinfo, helper};
use dotray_tests::desktop::Desktop;
use dotray_tests::portal::{Kind, Portal};
use dotray_tests::webdriver::start_app;
use dotray_text::pseudo;
use regex::Regex;

use crate::prelude::*;

const PSEUDO: &str = "language = \"en-XA\"\n";
const ACCOUNT: &str = "abc123.dns1.nextdns.io";

/// Source that is no text for a user: released English, reports that stay English, and other programs' languages.
const NOT_FOR_USERS: [&str; 9] = [
    "compat.rs",
    "released_helper.rs",
    "diagnostics.rs",
    "fuzzing.rs",
    "typescript.rs",
    "guard/rules.rs",
    "guard/vpns.rs",
    "announcements.rs",
    "macos/dialog.rs",
];

/// What must stand just before a literal that goes to a log, a developer or another program.
const EXCUSES: &str = r"(tracing::\w+!|expect|deprecated|reason|eprintln!|format_args!|is_ok_and|contains|replace|starts_with|examples|noted)\W[^;]*$";

/// Words of other programs and of protocols, by how they start.
const FOREIGN: [&str; 12] = [
    "\n    #exposed, ",
    "dotray ",
    "systemctl ",
    "outlook {outlook}",
    "AdGuard Home",
    "GET {target}",
    "HTTP/1.1 ",
    "# DoTray has replaced",
    "check point",
    "text in quotes",
    "{page}.SH",
    "[Desktop Entry]",
];

/// The string literals of `source` that have two words in a row, outside its tests.
fn prose_in(source: &str) -> Vec<String> {
    let source = source.split("\nmod tests {").next().unwrap();
    let tokens =
        Regex::new(r##"(?s)//[^\n]*|\br#".*?"#|\br"[^"]*"|'(?:\\.|[^\\'])'|"((?:[^"\\]|\\.)*)""##).unwrap();
    let words = Regex::new(r"(^|\s)[A-Za-z][a-z]+[,:.]? [a-z]{2,}($|[\s,:;.])").unwrap();
    let excuses = Regex::new(EXCUSES).unwrap();
    let is_prose = |literal: &regex::Match<'_>| {
        let line_starts = source[..literal.start() - 1].rmatch_indices('\n').nth(2).map_or(0, |(at, _)| at);
        words.is_match(literal.as_str())
            && !excuses.is_match(&source[line_starts..literal.start()])
            && !FOREIGN.iter().any(|start| literal.as_str().starts_with(start))
    };
    tokens
        .captures_iter(source)
        .filter_map(|token| token.get(1))
        .filter(is_prose)
        .map(|found| found.as_str().into())
        .collect()
}

fn prose_under(path: &Path) -> Vec<String> {
    let name = path.file_stem().unwrap();
    if name == "tests"
        || name == "simulator"
        || name == "build"
        || NOT_FOR_USERS.iter().any(|end| path.ends_with(end))
    {
        Vec::new()
    } else if path.is_dir() {
        path.read_dir().unwrap().flat_map(|entry| prose_under(&entry.unwrap().path())).collect()
    } else if path.extension().is_some_and(|kind| kind == "rs") {
        let found = prose_in(&std::fs::read_to_string(path).unwrap());
        found.iter().map(|text| format!("{}: {text}", path.display())).collect()
    } else {
        Vec::new()
    }
}

#[test]
fn no_sentence_stands_in_the_rust_source() {
    let planted = r#"// a comment "in quotes"
        tracing::warn!("for the log");
        Err("it is empty")"#;
    assert_eq!(prose_in(planted), ["it is empty"]);
    let found: Vec<_> = ["crates", "src-tauri/src"]
        .iter()
        .flat_map(|folder| prose_under(&repository().join(folder)))
        .collect();
    assert!(found.is_empty(), "move these into crates/text/catalogue: {found:#?}");
}

#[test]
fn the_catalogue_has_one_word_for_one_thing() {
    let catalogue = std::fs::read_to_string(repository().join("crates/text/catalogue/en.ftl")).unwrap();
    let not_words = Regex::new(r"(?m)^#.*|^row-.*|^[\w-]+ =|`[^`]*`|\S*/\S*|\{ \$\w+ \}").unwrap();
    let other_words = r"(?i)\b(quer(y|ies)|questions?|upstream|resolvers?|forwarder|authenticat\w*|(un)?proven|clear ?text|see and alter|portals?)\b|’";
    let text = not_words.replace_all(&catalogue, "");
    let found: Vec<_> = Regex::new(other_words).unwrap().find_iter(&text).map(|word| word.as_str()).collect();
    assert!(text.contains("look-up") && found.is_empty(), "see Words in docs/development.md: {found:?}");
}

/// The words of `text` that are neither pseudo nor data.
fn plain_words(text: &str) -> Vec<String> {
    let data =
        r"[\w+/]{43}=|\S*[./=_:]\w\S*|[^\s:]*/\S*|dotray [a-z -]+|\w*\d\w*|Sealed Root|Quad9|\b[A-Z]{2,}\b";
    let keywords = "authenticated blocked strict none off on detected window system tls name pins pin address chain reply \
                    dane portal stubby dotray ESC";
    let text = Regex::new(data).unwrap().replace_all(text, " ");
    let words = text.split(|each: char| !each.is_ascii_alphabetic());
    words
        .filter(|word| word.len() > 1 && !keywords.split(' ').any(|known| known == *word))
        .map(Into::into)
        .collect()
}

#[test]
fn the_commands_speak_their_own_language_and_json_and_diagnostics_stay_english() {
    sealed(|| {
        let world = World::create();
        let (_server, _helper) = (world.unbound(), helper());
        let _impostor = world.unbound_as("192.0.2.2:853", &world.authority.issue("other.test"));
        // The forwarder's settings say English.
        let forwarder = start("strict", &format!("language = \"en\"\n{SECOND}"));
        await_state("blocked");
        let own_settings = scratch("own.toml", settings("strict", &format!("{PSEUDO}{FIRST}{SECOND}")));
        let in_pseudo = |arguments: &str| {
            let output = program("dotray")
                .arg("--config")
                .arg(&own_settings)
                .args(arguments.split(' '))
                .output()
                .unwrap();
            String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
        };
        scratch(
            "stubby.yml",
            "upstream_recursive_servers:\n  - address_data: 192.0.2.7\n    tls_auth_name: third.test\n",
        );
        assert_eq!(plain_words("ţĥéé rest"), ["rest"]);
        for arguments in [
            "status",
            "check",
            "server list",
            "server add 192.0.2.9",
            "server add a..test",
            "server remove 7",
            "route add corp.test",
            "route remove 7",
            "import /run/seal/stubby.yml",
            "import /run/seal/roots.pem",
            "pin /run/seal/own.toml",
            "privacy",
            "pause",
            "signin",
            "signin --cancel",
            "flush",
            "system off",
        ] {
            let text = in_pseudo(arguments);
            assert!(
                !text.is_ascii() && plain_words(&text).is_empty(),
                "{arguments}: {:?} in\n{text}",
                plain_words(&text)
            );
        }
        assert_has(&in_pseudo("--help"), &[&pseudo("Print JSON"), &pseudo("Examples:")]);
        assert_has(&dotray("status"), &["the name check failed"]);

        let status: serde_json::Value = wait_for("the alerts", || {
            serde_json::from_str(&in_pseudo("status --json"))
                .ok()
                .filter(|status| alerts(status) == ["auth_failed", "no_server"])
        });
        let (proof, blocked) = (&status["alerts"][0], &status["alerts"][1]);
        assert_has(proof["message"].as_str().unwrap(), &["second.test: the name check failed"]);
        assert_eq!(
            (&proof["id"], &proof["args"]["server"]),
            (&json!("cause-server-fails"), &json!("second.test"))
        );
        assert_eq!((&blocked["id"], &blocked["args"]), (&json!("alert-no-server"), &json!({})));
        assert_eq!(blocked["title"], "DNS is blocked");

        // The other way round, and then with the desktop's language.
        write_settings(settings("strict", &format!("{PSEUDO}{SECOND}")));
        assert_has(&dotray("status"), &[&pseudo("the name check failed")]);
        scratch("own.toml", "");
        assert_has(&in_pseudo("status"), &["the name check failed"]);
        assert_has(
            &run(program("dotray").env("LANGUAGE", "en_XA").args([
                "--config",
                "/run/seal/own.toml",
                "status",
            ])),
            &[&pseudo("the name check failed")],
        );
        let report = dotray("diagnostics");
        assert!(report.is_ascii() && forwarder.errors().is_ascii(), "{report}{}", forwarder.errors());
    });
}

#[test]
fn the_tray_notifications_and_the_login_window_follow_the_setting() {
    sealed(|| {
        let (world, mut desktop) = (World::create(), Desktop::start());
        desktop.start_tray_host();
        let portal = Portal::build(&world.network);
        portal.raise(Kind::HijacksNames);
        write_settings(settings("strict", &format!("{PSEUDO}{FIRST}")));
        let _app = start_app(&["--tray"]);
        desktop.await_notification(&pseudo("This network needs a login"));
        desktop.await_menu_item(&pseudo("Sign in"));
        let labels = desktop.tray_menu().into_iter().map(|(_, label, _)| label);
        // A provider's row starts with its own name.
        let labels: Vec<_> = labels.map(|label| label.rsplit(" · ").next().unwrap().to_owned()).collect();
        assert!(labels.len() > 8 && plain_words(&labels.join("\n")).is_empty(), "{labels:#?}");
        desktop.click_menu(&pseudo("Sign in"));
        wait_until("the login window", || {
            !desktop.windows(&pseudo("Network login (not private)")).is_empty()
        });
        desktop.screenshot("pseudo-login");

        write_settings(settings("strict", FIRST));
        desktop.await_menu_item("Open DoTray");
    });
}

#[test]
fn an_accounts_id_is_not_in_the_import_the_status_the_log_or_the_diagnostics() {
    sealed(|| {
        let world = World::create();
        let _server = world.unbound_as("192.0.2.1:853", &world.authority.issue("abc123.dns2.nextdns.io"));
        let forwarder = start("strict", "server = []");
        scratch(
            "stubby.yml",
            format!(
                "upstream_recursive_servers:\n  - address_data: 192.0.2.1\n    tls_auth_name: {ACCOUNT}\n"
            ),
        );
        let import = dotray("import /run/seal/stubby.yml");
        let status = status_where("the failure", |status| alerts(status).contains(&"auth_failed"));
        assert_eq!(
            (&status["provider"], &status["servers"][0]["settings"]["name"]),
            (&json!("NextDNS"), &json!(ACCOUNT))
        );
        let check = String::from_utf8(program("dotray").arg("check").output().unwrap().stdout).unwrap();
        let (report, alerts) = (dotray("diagnostics"), status["alerts"].to_string());
        for text in [&import, &dotray("status"), &check, &report, &alerts, &forwarder.errors()] {
            assert!(text.contains("….dns1.nextdns.io") && !text.contains("abc123"), "{text}");
        }
        assert!(!dotray("log").contains("abc123"));
        assert_has(
            &report,
            &["at 192.0.2.1:853 over tls: blocked, no proof, the name check", " s ago: blocked: "],
        );
        let leftover = Regex::new(r"Some\(|None|\[|\d{9}").unwrap();
        assert_eq!(
            leftover.find(report.split_once('\n').unwrap().1).map(|found| found.as_str()),
            None,
            "{report}"
        );
    });
}

#[test]
fn the_journal_has_whole_sentences_and_names_no_domain() {
    sealed(|| {
        let world = World::create();
        let (server, _helper, service) = (world.unbound(), helper(), BootService::start());
        let mut own =
            start("strict", &format!("from_boot = true\n{FIRST}[[route]]\nsuffix = 'co.uk'\nto = 'network'"));
        dotray("system on");
        own.stop();
        wait_until("the boot service", || service.journal().contains("authenticated"));
        drop(server);
        wait_until("the alert", || {
            getaddrinfo("any.example.test");
            service.journal().contains("alert no_server")
        });
        assert_has(&service.journal(), &["DNS is blocked. Websites will not open.", "names under … around"]);
        assert!(!service.journal().contains("co.uk"));
    });
}

#[test]
fn the_command_line_follows_the_desktops_language_and_its_json_does_not() {
    sealed(|| {
        let world = World::create();
        let (_server, _dotray) = (world.unbound(), start("strict", FIRST));
        for (locale, unprotected) in [
            ("de_DE.UTF-8", "Nicht geschützt"),
            ("es_MX.UTF-8", "No protegido"),
            ("fr_CA.UTF-8", "Non protégé"),
        ] {
            let said =
                |arguments: &str| run(program("dotray").args(arguments.split(' ')).env("LC_ALL", locale));
            assert_has(&said("status"), &[unprotected]);
            assert_has(&said("status --json"), &["do not go through DoTray"]);
            for help in ["--help", "server add --help", "help why"].map(said) {
                assert!(
                    help.contains("dotray") && !help.contains("Commands:") && !help.contains("Print "),
                    "{help}"
                );
            }
        }
    });
}
