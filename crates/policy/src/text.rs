//! Text from outside: files as editors save them, and strings that will be shown to the user.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Decodes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, and makes every line end in LF.
pub fn decode(bytes: &[u8]) -> String {
    let (text, _, _) = guess_encoding(bytes).decode(bytes);
    // A trailing Ctrl-Z is how some Windows tools end a file.
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n")
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [first, 0, ..] if *first != 0 => UTF_16LE,
        [0, second, ..] if *second != 0 => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// Makes untrusted text safe for a terminal or a notification: one line, with no control or
/// direction-changing characters, and at most `limit` characters.
pub fn printable(text: &str, limit: usize) -> String {
    let steers =
        |c: char| matches!(c, '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut shown: String =
        text.chars().take(limit).map(|c| if c.is_control() || steers(c) { '\u{fffd}' } else { c }).collect();
    if text.chars().nth(limit).is_some() {
        shown.push('…');
    }
    shown
}

/// Under these, the labels before the name are an account's id.
const ACCOUNT_ZONES: [&str; 4] =
    [".dns.nextdns.io", ".dns.controld.com", ".d.adguard-dns.com", ".cloudflare-gateway.com"];

const ACCOUNT_PREFIXES: [&str; 2] = ["nextdns:", "controld:"];

/// Leaves out of every word what may be a password or an account's id: the user and the path of a web address, the
/// body of a stamp, and the start of a provider's name.
pub fn without_secrets(text: &str) -> String {
    let word = |word: &str| {
        let (inner, end) = word
            .split_at(word.trim_end_matches(|c: char| c.is_whitespace() || "\"'`,.:;)".contains(c)).len());
        let (scheme, rest) = inner.split_at(inner.find("://").map_or(0, |at| at + 3));
        if scheme.to_ascii_lowercase().ends_with("sdns://") && !rest.is_empty() {
            return format!("{scheme}…{end}");
        }
        if let Some(at) =
            ACCOUNT_PREFIXES.iter().find_map(|id| Some(rest.to_ascii_lowercase().find(id)? + id.len()))
        {
            return format!("{scheme}{}…{end}", &rest[..at]);
        }
        // In unbound's spelling a port follows the @.
        let is_port =
            |after: &str| after.split(['#', '/']).next().is_some_and(|port| port.parse::<u16>().is_ok());
        let has_user =
            |(user, after): &(&str, &str)| !is_port(after) && (!scheme.is_empty() || user.contains(':'));
        let (user, rest) =
            rest.rsplit_once('@').filter(has_user).map_or(("", rest), |(_, rest)| ("…@", rest));
        let (host, path) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
        let lower = host.to_ascii_lowercase();
        let zone_at = ACCOUNT_ZONES.iter().find_map(|zone| lower.find(zone));
        let is_web = !scheme.is_empty() || ACCOUNT_ZONES.iter().any(|zone| lower.contains(&zone[1..]));
        let path = if is_web && !matches!(path, "" | "/" | "/dns-query") { "/…" } else { path };
        let host = zone_at.map_or(host.into(), |at| {
            let start = host[..at].rfind(['"', '\'', '#', '(', '=']).map_or(0, |before| before + 1);
            format!("{}…{}", &host[..start], &host[at..])
        });
        format!("{scheme}{user}{host}{path}{end}")
    };
    text.split_inclusive(char::is_whitespace).map(word).collect()
}

/// [`printable`], for text that may name a server.
pub fn discreet(text: &str, limit: usize) -> String {
    printable(&without_secrets(text), limit)
}

/// Gives a type that has `FromStr` and `Display` the same form in settings and JSON.
macro_rules! serde_as_text {
    ($type:ty) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                // Parsing inside the visitor lets the error carry the position of this very string.
                struct Text;
                impl serde::de::Visitor<'_> for Text {
                    type Value = $type;
                    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        f.write_str("text in quotes")
                    }
                    fn visit_str<E: serde::de::Error>(self, text: &str) -> Result<$type, E> {
                        text.parse().map_err(E::custom)
                    }
                }
                deserializer.deserialize_str(Text)
            }
        }
    };
}
pub(crate) use serde_as_text;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_common_encoding_reads_alike() {
        let text = "# café\r\nx = 1\r\n";
        let le: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let be: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [
            text.as_bytes().to_vec(),
            [b"\xef\xbb\xbf", text.as_bytes()].concat(),
            [b"\xff\xfe", &le[..]].concat(),
            [b"\xfe\xff", &be[..]].concat(),
            le,
            be,
            b"# caf\xe9\r\nx = 1\r\n".to_vec(),
        ] {
            assert_eq!(decode(&bytes), "# café\nx = 1\n");
        }
    }

    #[test]
    fn passwords_and_account_ids_are_left_out_and_all_else_stays() {
        for (text, shown) in [
            ("\"https://me:p@ss/w@dns.test/dns-query\" fails", "\"https://…@dns.test/dns-query\" fails"),
            ("https://me:pw@dns.test/abc123?key=1.", "https://…@dns.test/…."),
            ("192.0.2.1#Laptop-abc123.DNS.nextdns.io: no answer", "192.0.2.1#….DNS.nextdns.io: no answer"),
            ("dns.controld.com/abc123 or sdns://AgAA", "dns.controld.com/… or sdns://…"),
        ] {
            assert_eq!(without_secrets(text), shown);
        }
        let plain = "tls://192.0.2.1@853#dns.test, /etc/ca.pem and https:// at\ndns.nextdns.io.";
        assert_eq!(without_secrets(plain), plain);
    }

    #[test]
    fn terminal_escapes_and_long_text_are_defused() {
        assert_eq!(printable("a\u{1b}[2J\n\u{202e}b", 20), "a\u{fffd}[2J\u{fffd}\u{fffd}b");
        assert_eq!(printable("abcdef", 3), "abc…");
    }
}
