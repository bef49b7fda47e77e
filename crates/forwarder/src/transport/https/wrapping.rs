//! How a DNS message rides in HTTP: as RFC 8484 says, or as draft-hoffman-dns-last-hop does.

use std::net::SocketAddr;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use bytes::Bytes;
use dotray_policy::machine::Dial;
use dotray_policy::settings::HostName;
use dotray_policy::status::Transport;
use dotray_policy::text::printable;
use dotray_text::{Message, say};
use http::header::{ACCEPT, AGE, CONTENT_LENGTH, CONTENT_TYPE};
use http::{HeaderValue, Method, Request, StatusCode, Uri, response};
use url::{Position, Url};

use crate::wire;

const DNS_MESSAGE: &str = "application/dns-message";
const LONGEST_MESSAGE: usize = u16::MAX as usize;

pub(super) struct Wrapping {
    uri: Uri,
    /// For dnsreq: all of the address that comes before the query.
    get_prefix: Option<String>,
}

/// What a reply is checked against, and the ID that it gets back.
pub(super) struct Sent {
    id: [u8; 2],
    nonce: Option<[u8; 16]>,
}

impl Wrapping {
    pub fn new(dial: &Dial) -> Result<Self, Message> {
        let bare = SocketAddr::new(dial.place.address.ip(), dial.place.address.port());
        let host = dial.server.name.as_ref().map_or(bare.to_string(), HostName::host);
        let default = || Url::parse(&format!("https://{host}/dns-query")).map_err(Message::foreign);
        let url = dial.server.url.as_ref().map_or_else(default, |url| Ok(url.0.clone()))?;
        let get_prefix = (dial.place.transport == Transport::DnsReq)
            .then(|| format!("{}/.well-known/dnsreq/", &url[..Position::BeforePath]));
        Ok(Self { uri: url[..Position::AfterQuery].parse().map_err(|_| say!(Http::BadUrl))?, get_prefix })
    }

    pub fn longest_body(&self) -> usize {
        if self.get_prefix.is_some() { LONGEST_MESSAGE * 3 / 2 } else { LONGEST_MESSAGE }
    }

    /// No header is sent that the protocol can do without.
    pub fn wrap(&self, mut query: Vec<u8>) -> Result<(Request<()>, Bytes, Sent), Message> {
        let id = std::mem::take(query.first_chunk_mut().ok_or_else(|| say!(Http::EmptyQuery))?);
        let mut request = Request::new(());
        let Some(prefix) = &self.get_prefix else {
            (*request.method_mut(), *request.uri_mut()) = (Method::POST, self.uri.clone());
            let media_type = || HeaderValue::from_static(DNS_MESSAGE);
            request.headers_mut().extend([
                (CONTENT_TYPE, media_type()),
                (ACCEPT, media_type()),
                (CONTENT_LENGTH, query.len().into()),
            ]);
            return Ok((request, query.into(), Sent { id, nonce: None }));
        };
        let nonce: [u8; 16] = rand::random();
        let address = format!("{prefix}{}", STANDARD.encode([&nonce, &query[..]].concat()));
        *request.uri_mut() = address.parse().map_err(|_| say!(Http::QueryTooLong))?;
        Ok((request, Bytes::new(), Sent { id, nonce: Some(nonce) }))
    }
}

impl Sent {
    /// `None` for a reply with another nonce, which is to be ignored.
    pub fn unwrap(&self, head: &response::Parts, mut body: Vec<u8>) -> Result<Option<Vec<u8>>, Message> {
        let header = |name| head.headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default();
        if head.status != StatusCode::OK && (self.nonce.is_some() || !head.status.is_success()) {
            return Err(if head.status.is_redirection() {
                say!(Http::Redirect { name: head.status })
            } else {
                say!(Http::Status { name: head.status })
            });
        }
        if let Some(nonce) = &self.nonce {
            body.retain(|byte| !byte.is_ascii_whitespace());
            let decoded = STANDARD.decode(body).map_err(|_| say!(Http::NotBase64))?;
            let Some(message) = decoded.strip_prefix(nonce) else { return Ok(None) };
            body = message.to_vec();
        } else if !header(CONTENT_TYPE)
            .split(';')
            .next()
            .unwrap_or_default()
            .trim()
            .eq_ignore_ascii_case(DNS_MESSAGE)
        {
            return Err(say!(Http::MediaType {
                detail: printable(header(CONTENT_TYPE), 80),
                name: DNS_MESSAGE
            }));
        }
        match body.len() {
            ..=LONGEST_MESSAGE if body.starts_with(&[0, 0]) => body[..2].copy_from_slice(&self.id),
            _ => return Err(say!(Http::NotReply)),
        }
        if let Ok(seconds @ 1..) = header(AGE).parse::<u64>() {
            wire::make_older(&mut body, seconds.try_into().unwrap_or(u32::MAX));
        }
        Ok(Some(body))
    }
}
