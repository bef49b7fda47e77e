//! The window in the pseudo-language, where no letter of a message is ASCII and each is about a third longer. Plain
//! words are then text from outside the catalogue, and what is cut off would be cut off in a real translation too.

use dotray_policy::settings::{account_providers, operators, presets};
use dotray_tests::daemons::helper;
use dotray_tests::desktop::Desktop;
use dotray_tests::portal::{Kind, Portal};
use dotray_tests::webdriver::{Driver, MAIN_WINDOW, start_app};

use crate::prelude::*;

/// Data that looks like words: the names of protocols, record types and programs, and of the world's own things.
const NAMES: [&str; 21] = [
    "TLS",
    "tls",
    "HTTPS",
    "QUIC",
    "DTLS",
    "dnsreq",
    "DNS",
    "AAAA",
    "NOERROR",
    "NXDOMAIN",
    "DoTray",
    "Docker",
    "Firefox",
    "systemd-resolved",
    "Sealed Root",
    "CN",
    "eth0",
    "English",
    "Deutsch",
    "Español",
    "français",
];

/// A function of the names to pass over, which returns each text that still has a plain word. Folded text counts too.
const PLAIN_WORDS: &str = r#"(names) => {
    const month = new Intl.DateTimeFormat(document.documentElement.lang, { month: "short" });
    const months = Array.from({ length: 12 }, (_, index) => month.format(new Date(2000, index, 15)));
    const escaped = (name) => name.replace(/[^\w ]/g, "\\$&");
    const longestFirst = [...names, ...months].sort((one, other) => other.length - one.length);
    const data = [
        /\w+:\/\/\S+/g, // URLs
        /[\w+\/]{43}=/g, // Pins
        /\/run\/seal\//g,
        /\([\da-f]{7}\)/g, // The commit
        /[\w-]+(\.[\w-]+)+/g, // Hosts, files and versions
        /[\da-f]*(:[\da-f]*){2,}/g, // IPv6 and hardware addresses
        /\b(X25519|secp)\w*/gi, // Key exchanges
        new RegExp(`\\b(${longestFirst.map(escaped).join("|")})\\b`, "g"),
    ];
    const texts = [];
    for (const element of document.body.querySelectorAll(":not(script, code, #guide, #guide *)")) {
        texts.push(...[...element.childNodes].filter((node) => node instanceof Text).map((node) => node.data));
        texts.push(...["aria-label", "placeholder", "title", "alt"].map((name) => element.getAttribute(name) ?? ""));
    }
    const withoutData = (text) => data.reduce((rest, pattern) => rest.replace(pattern, " "), text);
    return texts.filter((text) => /[a-z]{2}/i.test(withoutData(text))).map((text) => text.trim());
}"#;

/// A function that returns the start of each element whose text is cut off, spills out of it or leaves the window.
const CUT_OFF: &str = r#"() => {
    const ruler = document.createElement("canvas").getContext("2d");
    // A field does not scroll its placeholder or its chosen option, so these are measured.
    const cutsItsLabel = (field, style) => {
        const label = field.selectedOptions?.[0]?.text ?? field.placeholder ?? "";
        const room = field.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
        ruler.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
        return label !== "" && ruler.measureText(label).width > room + 1;
    };
    const isCutOff = (element) => {
        const [box, style] = [element.getBoundingClientRect(), getComputedStyle(element)];
        if (box.width === 0 || element.matches("details:not([open]) > :not(summary), details:not([open]) > :not(summary) *")) {
            return false;
        }
        if (box.left < -1 || box.right > innerWidth + 1) return true;
        if (element.matches("input, select, textarea")) return cutsItsLabel(element, style);
        if (style.display === "inline") return false;
        const hidesItsEnd = ["hidden", "clip"].includes(style.overflowY) && element.scrollHeight > element.clientHeight + 1;
        return hidesItsEnd || element.scrollWidth > element.clientWidth + 1;
    };
    const elements = [...document.body.querySelectorAll(":not(svg, svg *, option)")];
    return elements.filter(isCutOff).map((element) => element.outerHTML.slice(0, 200));
}"#;

const PSEUDO: &str = "en-XA";

fn open(servers: &str) -> (Process, Driver) {
    open_in(PSEUDO, servers)
}

fn open_in(language: &str, servers: &str) -> (Process, Driver) {
    write_settings(settings("strict", &format!("language = '{language}'\n{servers}")));
    let (app, window) = (start_app(&[]), Driver::attach(MAIN_WINDOW));
    window.await_element(&format!("html[lang={language}] [data-screen]"));
    (app, window)
}

fn plain_words(window: &Driver) -> Vec<String> {
    let mut names = NAMES.to_vec();
    names.extend(presets().iter().map(|preset| preset.title.as_str()));
    names.extend(account_providers().iter().map(|provider| provider.title.as_str()));
    names.extend(operators().iter().map(|operator| operator.run_by.trim_end_matches('.')));
    serde_json::from_value(window.script(&format!("return ({PLAIN_WORDS})({})", json!(names)))).unwrap()
}

fn cut_off(window: &Driver) -> Vec<String> {
    serde_json::from_value(window.script(&format!("return ({CUT_OFF})()"))).unwrap()
}

/// Waits for `selector`, and unfolds all details first.
#[track_caller]
fn assert_translated_and_whole(window: &Driver, selector: &str) {
    window.await_element(selector);
    window.script("for (const details of document.querySelectorAll('details')) details.open = true");
    let is_pseudo = window.script("return document.documentElement.lang") == PSEUDO;
    let (plain, cut) = (if is_pseudo { plain_words(window) } else { Vec::new() }, cut_off(window));
    assert!(plain.is_empty(), "with {selector}, not from the catalogue: {plain:#?}");
    assert!(cut.is_empty(), "with {selector}, cut off: {cut:#?}");
}

#[test]
fn every_screen_takes_its_words_from_the_catalogue_and_has_room_for_longer_ones() {
    sealed(|| go_through_every_screen(PSEUDO));
}

#[test]
fn every_screen_has_room_for_german() {
    sealed(|| go_through_every_screen("de"));
}

#[test]
fn every_screen_has_room_for_spanish() {
    sealed(|| go_through_every_screen("es"));
}

#[test]
fn every_screen_has_room_for_french() {
    sealed(|| go_through_every_screen("fr"));
}

fn go_through_every_screen(language: &str) {
    let (world, desktop) = (World::create(), Desktop::start());
    let (_server, _helper) = (world.unbound(), helper());
    let (_app, window) =
        open_in(language, &format!("{FIRST}[[route]]\nsuffix = 'corp.example'\nto = 'network'"));
    let check = |selector: &str| {
        assert_translated_and_whole(&window, selector);
        desktop.screenshot(&format!("{language}-{}", selector.replace(|c: char| !c.is_alphanumeric(), "")));
    };
    check("#state[data-state=authenticated]");
    dotray("system on");
    window.click("#pause");
    check("[data-pause]");
    window.click("[data-pause='300']");
    check("#paused [role=timer]");
    // It takes the focus, and clicks, once the pause is in force.
    window.click("#resume:focus");
    window.await_element("#pause");
    window.click("#details");
    check("#timeline");
    window.close_dialog();

    window.click("[data-screen=servers]");
    window.click("[data-server='0'] [data-do=test]");
    check("[data-test=passed]");
    window.close_dialog();
    window.click("[data-server='0'] [data-do=remove]");
    check("[data-do=confirm-remove]");
    window.close_dialog();
    window.click("#add-server");
    check("#expert");
    window.fill("#server-name", "dns.test");
    window.fill("#server-addresses", "192.0.2.1");
    window.click("#transport-quic");
    check("[data-first=quic]");
    window.click("#transport-quic");
    window.click("#test-draft");
    check("[data-test=passed] [data-take-pin]");
    window.close_dialog();
    window.click("#import");
    window.choose_file("#import-file", &scratch("resolved.conf", "[Resolve]\nDNS=192.0.2.2#second.test\n"));
    check("#import-result");
    window.close_dialog();

    window.click("[data-screen=networks]");
    window.click("#here-opportunistic");
    check("#confirm-loosen");
    window.close_dialog();
    window.click("#add-route");
    window.click("#route-encrypted");
    check("#route-server");
    window.close_dialog();

    window.click("[data-screen=activity]");
    check("main .empty");
    window.click("#record-activity");
    window.await_element("#record-activity:checked");
    resolve("a");
    window.click("[data-activity] [data-do=block]");
    window.fill("#why-name", "a.example.test");
    window.click("#why-ask");
    check("#why-remedy");

    window.click("[data-screen=settings]");
    for (button, content) in [
        ("#check-privacy", "#privacy-result"),
        ("#copy-diagnostics", "#diagnostics"),
        ("#help", "[data-topic]"),
    ] {
        window.click(button);
        check(content);
        window.close_dialog();
    }
}

#[test]
fn a_banner_takes_its_words_from_the_catalogue_and_has_room_for_longer_ones() {
    sealed(|| {
        let (world, _desktop) = (World::create(), Desktop::start());
        let (_server, portal) = (world.unbound(), Portal::build(&world.network));
        portal.raise(Kind::HijacksNames);
        let (_app, window) = open(FIRST);
        window.await_element("[data-alert=portal]");
        window.click("#more");
        assert_translated_and_whole(&window, "#more[aria-expanded=true]");
    });
}

#[test]
fn the_first_run_takes_its_words_from_the_catalogue_when_the_language_changes_under_it() {
    sealed(|| go_through_first_run(PSEUDO));
}

#[test]
fn the_first_run_has_room_for_german() {
    sealed(|| go_through_first_run("de"));
}

fn go_through_first_run(language: &str) {
    let (world, desktop) = (World::create(), Desktop::start());
    let (_server, _helper) = (world.unbound(), helper());
    // Only a start with no settings is a first run.
    let (_app, window) = (start_app(&[]), Driver::attach(MAIN_WINDOW));
    window.await_element("html[lang=en] #provider-own");
    write_settings(settings("strict", &format!("language = '{language}'\n{FIRST}")));
    window.await_element(&format!("html[lang={language}]"));
    await_state("authenticated");
    wait_until("the providers' notes", || language != PSEUDO || plain_words(&window).is_empty());
    window.click("#provider-own");
    window.fill("#own-server", "192.0.2.1#dns.test");
    let check = |step: &str| {
        assert_translated_and_whole(&window, &format!("#first-run[data-setup={step}]"));
        desktop.screenshot(&format!("{language}-first-run-{step}"));
    };
    for step in ["provider", "profile"] {
        check(step);
        window.click("#next");
    }
    check("protect");
}

#[test]
fn a_planted_literal_and_a_planted_clipping_are_found() {
    sealed(|| {
        let (world, _desktop) = (World::create(), Desktop::start());
        let _server = world.unbound();
        let (_app, window) = open(FIRST);
        assert_translated_and_whole(&window, "#state[data-state=authenticated]");
        // The content security policy forbids style attributes, but not the style object.
        window.script(
            "const plant = (tag, properties, style) => {
                 const element = Object.assign(document.createElement(tag), properties);
                 Object.assign(element.style, style);
                 document.querySelector('.page').append(element);
             };
             const textContent = 'ţééẋţ '.repeat(40);
             plant('p', { textContent: 'Sent to dns.test' });
             plant('p', { textContent: 'ţééẋţ dns.test 2001:db8::1 TLS', title: 'Tip' });
             plant('input', { placeholder: 'Hint' });
             plant('p', { id: 'narrow', textContent }, { overflow: 'hidden', whiteSpace: 'nowrap', textOverflow: 'ellipsis' });
             plant('p', { id: 'low', textContent }, { overflow: 'hidden', height: '5px' });
             plant('p', { id: 'outside', textContent }, { position: 'fixed', left: '-50px' });
             plant('input', { id: 'field', placeholder: textContent });",
        );
        assert_eq!(plain_words(&window), ["Sent to dns.test", "Tip", "Hint"]);
        assert_has(
            &cut_off(&window).concat(),
            &["id=\"narrow\"", "id=\"low\"", "id=\"outside\"", "id=\"field\""],
        );
    });
}

#[test]
fn help_shows_the_whole_guide_with_its_pictures_and_no_network() {
    sealed(|| {
        let (_world, desktop) = (World::create(), Desktop::start());
        let (_app, window) = open_in("en", FIRST);
        window.click("[data-screen=settings]");
        window.click("#help");
        let guide = std::fs::read_to_string(repository().join("docs/guide.md")).unwrap();
        let headings: Vec<_> = guide.lines().filter_map(|line| line.strip_prefix("## ")).collect();
        assert_has(&window.await_element("#guide"), &headings);
        let drawn = "return [...document.querySelectorAll('#guide img')].filter((image) => image.naturalWidth).length";
        wait_until("every picture", || window.script(drawn) == guide.matches("![").count());
        assert_eq!(
            (cut_off(&window), window.script("return document.querySelector('#guide a')")),
            (vec![], json!(null))
        );
        desktop.screenshot("help");
    });
}
