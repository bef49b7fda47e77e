//! A DNS-over-TLS server on loopback. It knows only the test's names, and notes each that it is asked.

use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpListener};
use std::sync::{Arc, Mutex};

use rustls::pki_types::PrivateKeyDer;
use rustls::{ServerConfig, ServerConnection, StreamOwned};

pub const ANSWER: [u8; 4] = [203, 0, 113, 53];

type Asked = Arc<Mutex<Vec<u8>>>;

pub struct Server {
    pub address: SocketAddr,
    /// As PEM. It is for `dns.test`, and is its own authority.
    pub certificate: String,
    asked: Asked,
}

impl Server {
    pub fn start() -> Self {
        let identity = rcgen::generate_simple_self_signed(["dns.test".into()]).unwrap();
        let key = PrivateKeyDer::Pkcs8(identity.signing_key.serialize_der().into());
        let config =
            ServerConfig::builder_with_provider(rustls::crypto::aws_lc_rs::default_provider().into());
        let config = config.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
        let config = Arc::new(config.with_single_cert(vec![identity.cert.der().clone()], key).unwrap());
        let (listener, asked) = (TcpListener::bind("127.0.0.1:0").unwrap(), Asked::default());
        let server = Self {
            address: listener.local_addr().unwrap(),
            certificate: identity.cert.pem(),
            asked: asked.clone(),
        };
        std::thread::spawn(move || {
            for tcp in listener.incoming().flatten() {
                let (tls, asked) = (ServerConnection::new(config.clone()).unwrap(), asked.clone());
                std::thread::spawn(move || serve(StreamOwned::new(tls, tcp), &asked));
            }
        });
        server
    }

    pub fn was_asked(&self, label: &str) -> bool {
        holds(&self.asked.lock().unwrap(), label)
    }
}

pub fn holds(bytes: &[u8], label: &str) -> bool {
    bytes.windows(label.len()).any(|part| part.eq_ignore_ascii_case(label.as_bytes()))
}

fn serve(mut stream: impl Read + Write, asked: &Asked) -> io::Result<()> {
    loop {
        let mut length = [0; 2];
        stream.read_exact(&mut length)?;
        let mut query = vec![0; u16::from_be_bytes(length).into()];
        stream.read_exact(&mut query)?;
        let name = query[12..].split_inclusive(|&byte| byte == 0).next().unwrap();
        let question = &query[12..12 + name.len() + 4];
        asked.lock().unwrap().extend(name);
        let has_address = question.ends_with(&[0, 1, 0, 1]) && holds(name, "dotraysecret");
        // DoTray tests a server by the root's names, which must exist, and by made-up ones.
        let exists = ["dotraysecret", "root-servers"].iter().any(|label| holds(name, label)) || name == [0];
        let code = if exists { 0 } else { 3 };
        let mut reply =
            [&query[..2], &[0x81, 0x80 | code, 0, 1, 0, has_address.into(), 0, 0, 0, 0], question].concat();
        if has_address {
            reply.extend([&[0xc0, 12, 0, 1, 0, 1, 0, 0, 0, 1, 0, 4][..], &ANSWER].concat());
        }
        stream.write_all(&[&(reply.len() as u16).to_be_bytes()[..], &reply].concat())?;
    }
}
