//! DNS stamps: `sdns://` and base64url of a protocol byte, eight bytes of properties and length-prefixed fields.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::Found;
use crate::settings::{Address, ServerDraft};
use crate::status::Transport;

const SCHEME: &str = "sdns://";
const HTTPS: u8 = 2;
const TLS: u8 = 3;
const QUIC: u8 = 4;

pub(super) fn read_all(text: &str, found: &mut Found) {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with('#'));
    let words = lines.flat_map(|line| line.split(|c: char| c.is_whitespace() || "'\",<>()`".contains(c)));
    for stamp in words.filter(|word| word.to_ascii_lowercase().starts_with(SCHEME)) {
        match read(stamp) {
            Ok((draft, has_hashes)) => {
                if has_hashes {
                    found.leave_out(&format!("the hashes of {}", draft.name), "a stamp hashes certificates, not keys, so they are no pins; the name is still checked");
                }
                found.add(stamp, &draft);
            }
            Err(why) => found.leave_out(stamp, why),
        }
    }
}

/// Also says whether it held certificate hashes.
pub(crate) fn read(stamp: &str) -> Result<(ServerDraft, bool), &'static str> {
    const DAMAGED: &str = "the stamp is damaged";
    let encoded = stamp.get(SCHEME.len()..).ok_or(DAMAGED)?.trim_end_matches(['=', '.']);
    let bytes = URL_SAFE_NO_PAD.decode(encoded).map_err(|_| DAMAGED)?;
    let mut rest = match bytes.first() {
        Some(&(TLS | HTTPS | QUIC)) => bytes.get(9..).ok_or(DAMAGED)?,
        _ => return Err("the stamp is not for DNS over TLS, HTTPS or QUIC"),
    };
    let address = String::from_utf8_lossy(field(&mut rest, 0xff).ok_or(DAMAGED)?).into_owned();
    let mut has_hashes = false;
    loop {
        let more = rest.first().is_some_and(|length| length & 0x80 != 0);
        has_hashes |= !field(&mut rest, 0x7f).ok_or(DAMAGED)?.is_empty();
        if !more {
            break;
        }
    }
    let host = String::from_utf8_lossy(field(&mut rest, 0xff).ok_or(DAMAGED)?).into_owned();
    // The port may stand after the address, in its place, or after the name.
    let (name, port) = host
        .rsplit_once(':')
        .filter(|(name, _)| !name.contains(':') || name.ends_with(']'))
        .unwrap_or((&host, address.strip_prefix(':').unwrap_or("")));
    if bytes[0] == HTTPS {
        let path = String::from_utf8_lossy(field(&mut rest, 0xff).ok_or(DAMAGED)?);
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
        Err(_) => return Err(DAMAGED),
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
