//! Text from outside: files as editors save them, and strings that will be shown to the user.

use std::cell::Cell;

use dotray_text::Message;
pub use dotray_text::{discreet, printable, without_secrets};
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

thread_local! {
    /// serde's errors hold only text, so the message goes round them.
    static REFUSED: Cell<Option<Message>> = const { Cell::new(None) };
}

/// The text for a serde error. [`with_own_error`] gives the message back.
pub(crate) fn for_serde(why: Message) -> String {
    let english = why.to_string();
    REFUSED.set(Some(why));
    english
}

/// What `deserialize` returns, and the message if one of this crate's checks stopped it.
pub(crate) fn with_own_error<T>(deserialize: impl FnOnce() -> T) -> (T, Option<Message>) {
    REFUSED.take();
    (deserialize(), REFUSED.take())
}

/// Gives `FromStr`, with an English error, to a type that has `read`.
macro_rules! parse_by_reading {
    ($type:ty) => {
        impl std::str::FromStr for $type {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                Self::read(text).map_err(|why| why.to_string())
            }
        }
    };
}

pub(crate) use parse_by_reading;

/// Gives a type that has `read` and `Display` the same form in settings and JSON.
macro_rules! serde_as_text {
    ($type:ty) => {
        crate::text::parse_by_reading!($type);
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
                        <$type>::read(text).map_err(|why| E::custom(crate::text::for_serde(why)))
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
