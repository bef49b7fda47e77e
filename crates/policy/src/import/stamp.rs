//! DNS stamps: `sdns://` and base64url of a protocol byte, eight bytes of properties and length-prefixed fields.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use dotray_text::{Message, say};

use super::{Entry, Found};
use crate::settings::{Address, ServerDraft};
use crate::status::Transport;

const SCHEME: &str = "sdns://";
const HTTPS: u8 = 2;
const TLS: u8 = 3;
const QUIC: u8 = 4;

pub(super) fn read_all(text: &str, found: &mut Found) -> Result<(), Message> {
    let mut heading = None;
    for (index, line) in text.lines().map(str::trim).enumerate() {
        // In a public list, each server has a heading and some prose.
        heading = line.strip_prefix("## ").or(heading);
        let words = line.split(|c: char| c.is_whitespace() || "'\",<>()`".contains(c));
        for stamp in
            words.filter(|word| !line.starts_with('#') && word.to_ascii_lowercase().starts_with(SCHEME))
        {
            found.add_stamp(heading.map_or(Entry::Line(index + 1), Entry::Text), stamp);
        }
    }
    Ok(())
}

/// Also says whether it held certificate hashes.
pub(crate) fn read(stamp: &str) -> Result<(ServerDraft, bool), say::Stamp> {
    let encoded = stamp.get(SCHEME.len()..).ok_or(say::Stamp::Damaged)?.trim_end_matches(['=', '.']);
    let bytes = URL_SAFE_NO_PAD.decode(encoded).map_err(|_| say::Stamp::Damaged)?;
    let mut rest = match bytes.first() {
        Some(&(TLS | HTTPS | QUIC)) => bytes.get(9..).ok_or(say::Stamp::Damaged)?,
        Some(0) => return Err(say::Stamp::NotEncrypted),
        Some(1) => return Err(say::Stamp::Dnscrypt),
        Some(5) => return Err(say::Stamp::Oblivious),
        Some(0x81 | 0x85) => return Err(say::Stamp::Relay),
        _ => return Err(say::Stamp::Other),
    };
    let address = String::from_utf8_lossy(field(&mut rest, 0xff).ok_or(say::Stamp::Damaged)?).into_owned();
    let mut has_hashes = false;
    loop {
        let more = rest.first().is_some_and(|length| length & 0x80 != 0);
        has_hashes |= !field(&mut rest, 0x7f).ok_or(say::Stamp::Damaged)?.is_empty();
        if !more {
            break;
        }
    }
    let host = String::from_utf8_lossy(field(&mut rest, 0xff).ok_or(say::Stamp::Damaged)?).into_owned();
    // The port may stand after the address, in its place, or after the name.
    let (name, port) = host
        .rsplit_once(':')
        .filter(|(name, _)| !name.contains(':') || name.ends_with(']'))
        .unwrap_or((&host, address.strip_prefix(':').unwrap_or("")));
    if bytes[0] == HTTPS {
        let path = String::from_utf8_lossy(field(&mut rest, 0xff).ok_or(say::Stamp::Damaged)?);
        let given = address.parse::<Address>().ok();
        let port = given.and_then(|given| given.port).or(port.parse().ok()).unwrap_or(443);
        let (url, addresses) = (
            format!("https://{name}:{port}{path}"),
            given.iter().map(|given| given.ip.to_string()).collect(),
        );
        return Ok((ServerDraft { name: name.into(), addresses, url, ..ServerDraft::default() }, has_hashes));
    }
    let (address, port) = match address.parse::<Address>() {
        Ok(given) => (Address { port: given.port.or(port.parse().ok()), ..given }.to_string(), ""),
        Err(_) if address.is_empty() || address.starts_with(':') => {
            (String::new(), if port == "853" { "" } else { port })
        }
        Err(_) => return Err(say::Stamp::Damaged),
    };
    let transports = Vec::from_iter((bytes[0] == QUIC).then_some(Transport::Quic));
    let draft = ServerDraft {
        name: name.into(),
        addresses: vec![address],
        transports,
        port: port.into(),
        ..ServerDraft::default()
    };
    Ok((draft, has_hashes))
}

fn field<'a>(rest: &mut &'a [u8], length_mask: u8) -> Option<&'a [u8]> {
    let length = rest.split_off_first()? & length_mask;
    rest.split_off(..usize::from(length))
}
