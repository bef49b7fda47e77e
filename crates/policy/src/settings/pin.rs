//! A pin: the SHA-256 hash of a SubjectPublicKeyInfo (RFC 7858, section 4.2).

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD, STANDARD_NO_PAD};
use dotray_text::{Message, say};

use crate::text::{printable, serde_as_text};

/// Read from any of the forms that other tools print; always written as padded base64.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(test, derive(ts_rs::TS), ts(type = "string"))]
pub struct Pin(pub [u8; 32]);

serde_as_text!(Pin);

impl Pin {
    #[doc(hidden)]
    pub fn read(text: &str) -> Result<Self, Message> {
        let bare = unwrap(text);
        let shown = printable(text.trim(), 80);
        let bytes = from_hex(bare)
            .or_else(|| STANDARD_NO_PAD.decode(bare.trim_end_matches('=')).ok())
            .ok_or_else(|| say!(Entry::PinNotEncoded { entry: shown }))?;
        let length = bytes.len();
        bytes.try_into().map(Self).map_err(|_| say!(Entry::PinLength { entry: shown, count: length }))
    }
}

impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&STANDARD.encode(self.0))
    }
}

/// Strips the wrappers of HPKP (`pin-sha256="…"`) and curl (`sha256//…`).
fn unwrap(text: &str) -> &str {
    let text = text.trim().trim_end_matches([';', ',']);
    let strip = |prefix: &str| {
        text.split_at_checked(prefix.len())
            .filter(|(head, _)| head.eq_ignore_ascii_case(prefix))
            .map(|(_, rest)| rest)
    };
    let inner = strip("pin-sha256").map(|rest| rest.trim_start().trim_start_matches(['=', ':']));
    inner.or_else(|| strip("sha256//")).unwrap_or(text).trim().trim_matches(['"', '\'']).trim()
}

fn from_hex(text: &str) -> Option<Vec<u8>> {
    let digits: Vec<u8> = text
        .chars()
        .filter(|c| !matches!(c, ':' | ' '))
        .map(|c| Some(c.to_digit(16)? as u8))
        .collect::<Option<_>>()?;
    let (pairs, []) = digits.as_chunks::<2>() else { return None };
    Some(pairs.iter().map(|[high, low]| high << 4 | low).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_is_listed_as_padded_base64() {
        let pin = Pin(std::array::from_fn(|i| (i * 37 + 251) as u8));
        let base64 = pin.to_string();
        let hex: Vec<String> = pin.0.iter().map(|byte| format!("{byte:02X}")).collect();
        for text in [
            format!("  {base64}\t"),
            base64.trim_end_matches('=').to_string(),
            format!("pin-sha256=\"{base64}\";"),
            format!("PIN-SHA256 = \"{base64}\""),
            format!("sha256//{base64}"),
            hex.join(":"),
            hex.concat().to_lowercase(),
        ] {
            assert_eq!(text.parse(), Ok(pin), "{text}");
        }
        assert!(base64.ends_with('='));
    }

    #[test]
    fn a_bad_pin_names_its_fault() {
        assert!("not a pin!".parse::<Pin>().unwrap_err().contains("neither base64 nor hex"));
        assert!("ab".repeat(20).parse::<Pin>().unwrap_err().contains("20 bytes"));
    }
}
