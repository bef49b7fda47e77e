//! Apple's `.mobileconfig`: a property list in XML, bare or inside a CMS signature.

use dotray_text::{Message, say};
use plist::Value;

use super::Found;
use crate::settings::ServerDraft;
use crate::text::printable;

/// Far more than a real profile has. It bounds the depth, which the parser does not.
const MOST_CONTAINERS: usize = 1000;
const DEEPEST_SIGNATURE: usize = 12;
/// The object identifier of CMS SignedData, with its tag and length (RFC 5652, section 5.1).
const SIGNED_DATA: &[u8] = b"\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x07\x02";

pub(super) fn read(text: &str, found: &mut Found) -> Result<(), Message> {
    if text.matches("<dict").count() + text.matches("<array").count() > MOST_CONTAINERS {
        return Err(say!(Import::TooManyLists { count: MOST_CONTAINERS }));
    }
    let profile = Value::from_reader_xml(text.trim().as_bytes())
        .map_err(|error| say!(Import::NotApple { detail: printable(&error.to_string(), 200) }))?;
    for payload in items(&profile, "PayloadContent") {
        match get(payload, "DNSSettings") {
            Some(settings) => read_settings(settings, found),
            None => found.leave_out(string(payload, "PayloadType"), say!(Import::OnlyDns)),
        }
        if !items(payload, "OnDemandRules").is_empty() {
            found.leave_out("OnDemandRules", say!(Import::OnDemand));
        }
    }
    Ok(())
}

fn read_settings(settings: &Value, found: &mut Found) {
    let strings =
        |key| items(settings, key).iter().filter_map(Value::as_string).map(|text| text.trim().to_owned());
    let (name, url) = (string(settings, "ServerName"), string(settings, "ServerURL"));
    let (entry, draft) = match string(settings, "DNSProtocol").to_ascii_lowercase().as_str() {
        "tls" => (name, Ok(ServerDraft { name: name.into(), ..ServerDraft::default() })),
        "https" => (url, ServerDraft::read_line(url)),
        _ => return found.leave_out("DNSSettings", say!(Import::OtherProtocol)),
    };
    let (domains, addresses): (Vec<_>, Vec<_>) =
        (strings("SupplementalMatchDomains").collect(), strings("ServerAddresses").collect());
    match draft {
        Err(why) => found.note(why),
        Ok(_) if !domains.is_empty() && !domains.iter().any(String::is_empty) => {
            found.skip_domain(entry, &domains.join(", "))
        }
        Ok(draft) if addresses.is_empty() => found.add(entry, &draft),
        Ok(draft) => found.add(entry, &ServerDraft { addresses, ..draft }),
    }
}

fn get<'a>(table: &'a Value, wanted: &str) -> Option<&'a Value> {
    table
        .as_dictionary()?
        .iter()
        .find(|(key, _)| key.trim().eq_ignore_ascii_case(wanted))
        .map(|(_, value)| value)
}

fn string<'a>(table: &'a Value, key: &str) -> &'a str {
    get(table, key).and_then(Value::as_string).unwrap_or_default().trim()
}

fn items<'a>(table: &'a Value, key: &str) -> &'a [Value] {
    get(table, key).and_then(Value::as_array).map_or(&[], Vec::as_slice)
}

pub(super) fn is_signed(bytes: &[u8]) -> bool {
    bytes.first() == Some(&0x30) && bytes.windows(SIGNED_DATA.len()).take(7).any(|part| part == SIGNED_DATA)
}

/// What a signature wraps: the first string of octets in it, which signers that stream cut into pieces.
pub(super) fn signed_content(mut bytes: &[u8]) -> Option<Vec<u8>> {
    let mut content = None;
    walk(&mut bytes, 0, false, &mut content)?;
    content
}

/// Reads one BER value (X.690, section 8.1).
fn walk(rest: &mut &[u8], depth: usize, is_piece: bool, content: &mut Option<Vec<u8>>) -> Option<()> {
    const CONSTRUCTED: u8 = 0x20;
    const OCTETS: u8 = 4;
    let (&tag, &first) = (rest.split_off_first()?, rest.split_off_first()?);
    let length = match first {
        0x80 if tag & CONSTRUCTED != 0 => None,
        0x81..=0x84 => Some(
            rest.split_off(..usize::from(first & 7))?
                .iter()
                .fold(0, |sum, &byte| sum << 8 | usize::from(byte)),
        ),
        0x80.. => return None,
        short => Some(short.into()),
    };
    let mut own = match length {
        Some(length) => rest.split_off(..length)?,
        None => *rest,
    };
    if tag & CONSTRUCTED == 0 {
        if tag == OCTETS {
            content.get_or_insert_default().extend(own);
        }
        return Some(());
    }
    let is_piece = is_piece || tag == OCTETS | CONSTRUCTED;
    while !own.is_empty() && !own.starts_with(&[0, 0]) && (is_piece || content.is_none()) {
        walk(&mut own, Some(depth + 1).filter(|&depth| depth <= DEEPEST_SIGNATURE)?, is_piece, content)?;
    }
    if length.is_none() && (is_piece || content.is_none()) {
        *rest = own.strip_prefix(&[0, 0])?;
    }
    Some(())
}
