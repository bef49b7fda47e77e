//! Finds the keys, and so the pins, in a file or at a live server.

use std::net::{SocketAddr, TcpStream};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use dotray_policy::command::FoundKey;
use dotray_policy::insight::Certificate;
use dotray_policy::settings::{HostName, Server};
use dotray_policy::text;
use dotray_text::{Message, say};
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::{PemObject, SectionKind};
use x509_parser::prelude::{FromDer, GeneralName, SubjectPublicKeyInfo};

use super::pins::pin_of;
use super::{Hello, LONGEST_CHAIN, Roots, Source, TlsConfig, Trust, not_after, parse, server_name, subject};
use crate::files::read_limited;

const TIME_TO_ANSWER: Duration = Duration::from_secs(5);

#[allow(deprecated)]
pub use crate::compat::{at_server, in_bytes, in_file};

#[doc(hidden)]
pub fn from_file(path: &Path) -> Result<Vec<FoundKey>, Message> {
    let bytes =
        read_limited(path).map_err(|error| say!(File::OwnUnreadable { path: path.display(), error }))?;
    from_bytes(&bytes).map_err(|error| say!(File::OwnUnusable { path: path.display(), error }))
}

/// Reads certificates and public keys, as PEM or DER. The leaf comes first, whatever the file's order.
#[doc(hidden)]
pub fn from_bytes(bytes: &[u8]) -> Result<Vec<FoundKey>, Message> {
    let sections = sections(bytes)?;
    let mut certificates = Vec::new();
    let mut keys = Vec::new();
    for (kind, der) in &sections {
        match (kind, SubjectPublicKeyInfo::from_der(der)) {
            (SectionKind::Certificate, _) => {
                certificates.push(parse(der).map_err(|_| say!(Keys::DamagedCertificate))?)
            }
            (SectionKind::PublicKey, Ok((_, key))) => {
                keys.push(FoundKey { pin: pin_of(key.raw), subject: None, issuer: false })
            }
            (SectionKind::PublicKey, Err(_)) => return Err(say!(Keys::DamagedKey)),
            _ => {}
        }
    }
    let mut found: Vec<_> = certificates
        .iter()
        .map(|own| {
            let signs = certificates
                .iter()
                .any(|other| other.issuer() == own.subject() && other.subject() != own.subject());
            // A self-signed server certificate often says CA:TRUE too; its names give it away.
            let is_named = matches!(own.subject_alternative_name(), Ok(Some(_)));
            FoundKey {
                pin: pin_of(own.public_key().raw),
                subject: Some(subject(own)),
                issuer: signs || (own.is_ca() && !is_named),
            }
        })
        .chain(keys)
        .collect();
    found.sort_by_key(|key| key.issuer);
    match (found.is_empty(), sections.is_empty()) {
        (false, _) => Ok(found),
        (true, true) => Err(say!(Keys::None)),
        (true, false) => Err(say!(Keys::OnlyPrivate)),
    }
}

/// What a server shows, in its own order. Nothing is verified but that it holds the first key.
#[doc(hidden)]
pub fn from_server(address: SocketAddr, name: Option<HostName>) -> Result<Vec<FoundKey>, Message> {
    let handshake = |raw_key, protocols| -> Result<Vec<Certificate>, Box<dyn std::error::Error>> {
        let server = Server { name: name.clone(), raw_key, ..Server::default() };
        let trust =
            Trust { server: server.clone(), roots: Arc::new(Roots::new(&[], Source::System)), tlsa: None };
        let mut socket = TcpStream::connect_timeout(&address, TIME_TO_ANSWER)?;
        socket.set_read_timeout(Some(TIME_TO_ANSWER))?;
        let mut tls = rustls::ClientConnection::new(
            TlsConfig::new(trust.into(), false, Hello { protocols, post_quantum: false }).rustls,
            server_name(&server, address),
        )?;
        while tls.is_handshaking() {
            tls.complete_io(&mut socket)?;
        }
        Ok(describe(tls.peer_certificates().unwrap_or_default(), &server))
    };
    // A client must choose between certificates and raw keys before it knows which the server has.
    let shown = handshake(false, &["dot"]).or_else(|_| handshake(false, &[])).or_else(|error| {
        handshake(true, &[]).map_err(|_| say!(Keys::NoConnection { address, detail: error }))
    })?;
    let found = |(index, own): (usize, Certificate)| FoundKey {
        pin: own.pin,
        subject: Some(own.subject),
        issuer: index > 0,
    };
    Ok(shown.into_iter().enumerate().map(found).collect())
}

pub(crate) fn describe(chain: &[CertificateDer<'_>], server: &Server) -> Vec<Certificate> {
    let describe_one = |der: &CertificateDer<'_>| {
        let parsed = if server.raw_key { None } else { Some(parse(der).ok()?) };
        let own = parsed.as_ref();
        let pin = pin_of(own.map_or(der.as_ref(), |own| own.public_key().raw));
        let names = own
            .and_then(|own| own.subject_alternative_name().ok()?)
            .into_iter()
            .flat_map(|found| &found.value.general_names);
        let raw_key = say!(Keys::RawKey);
        Some(Certificate {
            subject: own.map_or_else(|| raw_key.to_string(), subject),
            subject_by_id: own.is_none().then_some(raw_key),
            issuer: own.map(|own| text::printable(&own.issuer().to_string(), 120)).unwrap_or_default(),
            names: names
                .filter_map(|name| {
                    if let GeneralName::DNSName(name) = name {
                        Some(text::printable(name, 120))
                    } else {
                        None
                    }
                })
                .take(12)
                .collect(),
            expires_at: own.map_or(0, not_after),
            pin,
            pinned: server.pins.contains(&pin),
        })
    };
    chain.iter().take(LONGEST_CHAIN).filter_map(describe_one).collect()
}

pub(crate) fn certificates(bytes: &[u8]) -> Result<Vec<CertificateDer<'static>>, Message> {
    let sections = sections(bytes)?.into_iter();
    Ok(sections.filter(|(kind, _)| *kind == SectionKind::Certificate).map(|(_, der)| der.into()).collect())
}

fn sections(bytes: &[u8]) -> Result<Vec<(SectionKind, Vec<u8>)>, Message> {
    if parse(bytes).is_ok() {
        return Ok(vec![(SectionKind::Certificate, bytes.to_vec())]);
    }
    if matches!(SubjectPublicKeyInfo::from_der(bytes), Ok(([], _))) {
        return Ok(vec![(SectionKind::PublicKey, bytes.to_vec())]);
    }
    // Pasting and joining files indents lines, and leaves two markers or a byte-order mark on one.
    let text = text::decode(bytes).replace('\u{feff}', "").replace("----------", "-----\n-----");
    let tidy =
        |line: &str| if line.starts_with("-----") { line.to_ascii_uppercase() } else { line.to_owned() };
    let lines: Vec<String> = text.lines().map(str::trim).map(tidy).collect();
    let all = <(SectionKind, Vec<u8>)>::pem_slice_iter(lines.join("\n").as_bytes()).collect::<Result<_, _>>();
    all.map_err(|_| say!(Keys::DamagedPem))
}
