//! A DNS-over-TLS server that does what a test tells it, including what no real one would.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use hickory_proto::op::{Edns, Message, MessageType, ResponseCode};
use hickory_proto::rr::rdata::A;
use hickory_proto::rr::rdata::opt::EdnsOption;
use hickory_proto::rr::{RData, Record, RecordType};
use rustls::sign::{CertifiedKey, SingleCertAndKey};
use rustls::{HandshakeKind, ServerConfig, ServerConnection, StreamOwned, SupportedProtocolVersion};

use crate::pki::Identity;

#[derive(Clone, Default)]
pub struct Scripted(Arc<Mutex<Seen>>);

#[derive(Clone, Default)]
pub struct Seen {
    /// For each finished handshake, whether it was a resumption.
    pub resumed: Vec<bool>,
    /// Every query but the pings.
    pub queries: Vec<Vec<u8>>,
    pub closed: usize,
}

pub struct Session {
    pub stream: StreamOwned<ServerConnection, TcpStream>,
    seen: Scripted,
}

/// The key need not be the certificate's.
pub fn tls_config(identity: &Identity, version: &'static SupportedProtocolVersion) -> ServerConfig {
    let (chain, key) = identity.ders();
    let key = rustls::crypto::aws_lc_rs::sign::any_supported_type(&key).unwrap();
    let shown = SingleCertAndKey::from(CertifiedKey::new(chain, key));
    ServerConfig::builder_with_provider(rustls::crypto::aws_lc_rs::default_provider().into())
        .with_protocol_versions(&[version])
        .unwrap()
        .with_no_client_auth()
        .with_cert_resolver(Arc::new(shown))
}

pub fn modern(identity: &Identity) -> ServerConfig {
    tls_config(identity, &rustls::version::TLS13)
}

impl Scripted {
    /// `script` serves one connection, which closes when it returns.
    pub fn start(
        address: &str,
        config: ServerConfig,
        script: impl Fn(&mut Session) -> Option<()> + Send + Sync + 'static,
    ) -> Self {
        let (listener, server) = (TcpListener::bind(address).unwrap(), Self::default());
        let (config, script, seen) = (Arc::new(config), Arc::new(script), server.clone());
        thread::spawn(move || {
            for mut tcp in listener.incoming().flatten() {
                let (mut tls, script, seen) =
                    (ServerConnection::new(config.clone()).unwrap(), script.clone(), seen.clone());
                thread::spawn(move || {
                    tcp.set_nodelay(true).ok()?;
                    while tls.is_handshaking() {
                        tls.complete_io(&mut tcp).ok()?;
                    }
                    seen.0.lock().unwrap().resumed.push(tls.handshake_kind() == Some(HandshakeKind::Resumed));
                    script(&mut Session { stream: StreamOwned::new(tls, tcp), seen: seen.clone() });
                    seen.0.lock().unwrap().closed += 1;
                    Some(())
                });
            }
        });
        server
    }

    pub fn seen(&self) -> Seen {
        self.0.lock().unwrap().clone()
    }

    /// The first label of each query so far, but for control questions.
    pub fn asked(&self) -> Vec<String> {
        let queries = self.seen().queries.into_iter().map(|bytes| Message::from_vec(&bytes).unwrap());
        queries.filter(|query| !is_control(query)).map(|query| label(&query)).collect()
    }
}

impl Session {
    /// The next query. Pings are answered on the way.
    pub fn query(&mut self) -> Option<Message> {
        loop {
            let mut length = [0; 2];
            self.stream.read_exact(&mut length).ok()?;
            let mut bytes = vec![0; u16::from_be_bytes(length).into()];
            self.stream.read_exact(&mut bytes).ok()?;
            let query = Message::from_vec(&bytes).unwrap();
            if !query.queries[0].name().is_root() || query.queries[0].query_type() != RecordType::NS {
                self.seen.0.lock().unwrap().queries.push(bytes);
                return Some(query);
            }
            self.send(&answer(&query, 0))?;
        }
    }

    pub fn send(&mut self, reply: &Message) -> Option<()> {
        self.send_bytes(&reply.to_vec().unwrap())
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) -> Option<()> {
        self.stream.write_all(&[&(bytes.len() as u16).to_be_bytes(), bytes].concat()).ok()?;
        self.stream.flush().ok()
    }
}

/// Answers everything with 203.0.113.1, and claims that it validated.
pub fn answer_all(session: &mut Session) -> Option<()> {
    loop {
        let mut reply = answer(&session.query()?, 1);
        reply.metadata.authentic_data = true;
        session.send(&reply)?;
    }
}

/// A reply with the address 203.0.113.`last`.
pub fn answer(query: &Message, last: u8) -> Message {
    let mut reply = query.clone();
    reply.metadata.message_type = MessageType::Response;
    reply.metadata.authentic_data = false;
    reply.edns = None;
    reply.answers.push(Record::from_rdata(
        query.queries[0].name().clone(),
        300,
        RData::A(A::new(203, 0, 113, last)),
    ));
    reply
}

pub fn label(message: &Message) -> String {
    String::from_utf8_lossy(message.queries[0].name().iter().next().unwrap_or_default()).into_owned()
}

pub fn is_control(query: &Message) -> bool {
    query.queries[0].name().to_ascii().ends_with(".example.net.")
}

/// A reply with no records, and with these Extended DNS Errors.
pub fn error(query: &Message, code: ResponseCode, reasons: &[u16]) -> Message {
    let mut reply = answer(query, 0);
    reply.answers.clear();
    reply.metadata.response_code = code;
    for reason in reasons {
        reply
            .edns
            .get_or_insert_with(Edns::new)
            .options_mut()
            .insert(EdnsOption::Unknown(15, reason.to_be_bytes().into()));
    }
    reply
}
