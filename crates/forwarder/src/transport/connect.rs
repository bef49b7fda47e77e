//! Opens a connection on any transport. All of them are proven by the same code.

use std::io;
use std::os::fd::{AsFd, OwnedFd};
use std::rc::Rc;
use std::time::Duration;

use dotray_policy::machine::{Dial, Event, Failure, Greeting};
use dotray_policy::status::{Check, ProofKind, Transport};
use dotray_policy::text::printable;
use dotray_system::{clock, tcp};
use rustls::HandshakeKind;
use rustls::pki_types::{CertificateDer, UnixTime};
use socket2::SockRef;
use tokio::net::{TcpSocket, TcpStream};
use tokio_rustls::TlsConnector;

use super::sessions::Session;
use super::{dtls, https, tls};
use crate::auth::{self, Proof};
use crate::engine::{Shared, enter, report};
use crate::wire::{Key, Padding, Reply};

pub(super) type Stream = tokio_rustls::client::TlsStream<TcpStream>;

/// After a SYN with data goes unanswered, Fast Open rests for this many seconds.
const FAST_OPEN_REST: u64 = 600;

pub(crate) enum Progress<'a> {
    Reached,
    /// The handshake is done: its version, and what the server showed.
    Secured(&'a str, &'a [CertificateDer<'a>]),
    Judged(&'a Verdict),
}

/// The proof, or why there is none if one was expected.
pub(crate) type Verdict = Result<Proof, Option<Failure>>;
pub(crate) type Watch<'a> = &'a mut dyn FnMut(Progress<'_>);

/// What the engine keeps of a connection.
pub(crate) struct Opened {
    pub socket: OwnedFd,
    pub proof: Option<Proof>,
    pub greeting: Greeting,
    pub padding: Padding,
    /// A ping may first need a connection of its own.
    pub slow_pings: bool,
}

pub(crate) enum Channel {
    Tls(Box<Stream>),
    Https(Box<https::Client>),
    Dtls(Box<dtls::Association>),
}

/// One link, from its first packet to its last.
pub(crate) async fn run(shared: Shared, dial: Dial, session: Rc<Session>) {
    let id = dial.link;
    let mut watch = |progress: Progress<'_>| {
        if matches!(progress, Progress::Reached) {
            report(&shared, Event::Reached(id));
        }
    };
    let failure = match open(&dial, &session, &mut watch).await {
        Ok((channel, opened)) => {
            if opened.proof.is_some() {
                shared.borrow_mut().remember_addresses(&dial);
            }
            enter(&shared, |engine| engine.link_up(id, opened));
            match channel {
                Channel::Tls(stream) => tls::pump(*stream, id, &shared).await,
                Channel::Https(client) => client.pump(id, &shared).await,
                Channel::Dtls(association) => association.pump(id, &shared).await,
            }
            None
        }
        Err(failure) => Some(Event::Failed(id, failure)),
    };
    enter(&shared, |engine| engine.link_ended(id, failure));
}

pub(crate) async fn open(
    dial: &Dial,
    session: &Rc<Session>,
    watch: Watch<'_>,
) -> Result<(Channel, Opened), Failure> {
    let (mut channel, socket, verdict, round_trip) = if dial.place.transport == Transport::Dtls {
        let (association, verdict) = dtls::Association::open(dial, session, watch).await?;
        let (socket, round_trip) =
            (association.socket().map_err(|error| unreachable(dial, &error))?, association.round_trip);
        (Channel::Dtls(association.into()), socket, verdict, round_trip)
    } else {
        let (stream, verdict) = secure(dial, session, watch).await?;
        let socket =
            stream.get_ref().0.as_fd().try_clone_to_owned().map_err(|error| unreachable(dial, &error))?;
        let channel = match dial.place.transport {
            Transport::Tls => Channel::Tls(stream.into()),
            _ => Channel::Https(
                https::Client::start(stream, dial, session, verdict.is_ok()).await.map_err(no_dns)?.into(),
            ),
        };
        let round_trip = tcp::health(socket.as_fd()).round_trip;
        (channel, socket, verdict, round_trip)
    };
    let padding = if dial.place.transport == Transport::Tls { Padding::Stream } else { Padding::Message };
    // Any web server finishes a handshake, so on HTTP that says too little.
    if verdict.is_err() || dial.must_answer || dial.place.transport.is_http() {
        let mut ping = Vec::new();
        Key::ping().write_query(&mut ping, 0, padding);
        let reply = match &mut channel {
            Channel::Tls(stream) => tls::exchange(stream, &ping).await.map_err(|error| plain(&error)),
            Channel::Https(client) => client.first_exchange(ping).await,
            Channel::Dtls(association) => {
                association.first_exchange(&ping).await.map_err(|error| plain(&error))
            }
        };
        let is_valid =
            |reply: &Vec<u8>| Reply::id(reply) == Some(0) && Reply::parse(reply, &Key::ping()).is_some();
        reply
            .and_then(|reply| {
                if is_valid(&reply) {
                    Ok(())
                } else {
                    Err("its reply is not an answer to the question".into())
                }
            })
            .map_err(no_dns)?;
    }
    let mut kinds = verdict.as_ref().map(|proof| proof.kinds().to_vec()).unwrap_or_default();
    kinds.extend((session.by_srv && verdict.is_ok()).then_some(ProofKind::Srv));
    let greeting = Greeting {
        proof: kinds,
        failure: verdict.as_ref().err().cloned().flatten(),
        warning: verdict.as_ref().ok().and_then(Proof::warning).map(str::to_owned),
        round_trip,
    };
    let slow_pings = matches!(&channel, Channel::Https(client) if !client.multiplexes());
    Ok((channel, Opened { socket, proof: verdict.ok(), greeting, padding, slow_pings }))
}

/// TCP, TLS and the verdict.
pub(super) async fn secure(
    dial: &Dial,
    session: &Session,
    watch: Watch<'_>,
) -> Result<(Stream, Verdict), Failure> {
    let fast_open = dial.fast_open && session.plain_until.get() <= clock::unix_seconds();
    let tcp = connect(dial, fast_open).await.map_err(|error| unreachable(dial, &error))?;
    // With a Fast Open cookie nothing has been sent yet: the SYN leaves with the ClientHello.
    let deferred = !tcp::health(tcp.as_fd()).established;
    if deferred {
        session.plain_until.set(clock::unix_seconds() + FAST_OPEN_REST);
    } else {
        watch(Progress::Reached);
    }
    let handshake = TlsConnector::from(session.config.clone())
        .connect(auth::server_name(&dial.server, dial.place.address), tcp)
        .await;
    if deferred {
        session.plain_until.set(0);
    }
    let stream = handshake.map_err(|error| handshake_failure(dial, &error))?;
    let tls = stream.get_ref().1;
    let version =
        if tls.protocol_version() == Some(rustls::ProtocolVersion::TLSv1_2) { "TLS 1.2" } else { "TLS 1.3" };
    let resumed = tls.handshake_kind() == Some(HandshakeKind::Resumed);
    let verdict = judge(dial, session, version, tls.peer_certificates().unwrap_or_default(), resumed, watch)?;
    Ok((stream, verdict))
}

/// A second connection for the same link, which must be proven if the first was.
pub(super) async fn secure_again(dial: &Dial, session: &Session, proven: bool) -> Result<Stream, String> {
    let dial = Dial { must_prove: proven, fast_open: false, ..dial.clone() };
    secure(&dial, session, &mut |_| {}).await.map(|(stream, _)| stream).map_err(|failure| failure.message)
}

async fn connect(dial: &Dial, fast_open: bool) -> io::Result<TcpStream> {
    let socket = if dial.place.address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_nodelay(true)?;
    // A dropped link must take its unsent queries with it, not leave the kernel to deliver them later.
    SockRef::from(&socket).set_linger(Some(Duration::ZERO))?;
    if fast_open {
        tcp::try_fast_open(socket.as_fd());
    }
    socket.connect(dial.place.address).await
}

/// Proves the chain after every handshake. For a resumed session that is the chain of its first handshake.
pub(super) fn judge(
    dial: &Dial,
    session: &Session,
    version: &str,
    chain: &[CertificateDer<'_>],
    resumed: bool,
    watch: Watch<'_>,
) -> Result<Verdict, Failure> {
    watch(Progress::Secured(version, chain));
    let verdict = session
        .trust
        .prove(chain, UnixTime::now())
        .map_err(|failure| dial.server.is_provable().then_some(failure));
    watch(Progress::Judged(&verdict));
    match &verdict {
        Ok(proof) => session.expires.update(|expires| expires.min(proof.expires())),
        // Resuming this session would hide a certificate that has since been put right.
        Err(Some(_)) => session.expires.set(0),
        Err(None) => {}
    }
    if let Some(designation) = &dial.place.designation {
        // A resolver may upgrade itself unproven. Any other address must prove the name, and that resolver's address too.
        let is_itself = designation.by == Some(dial.place.address.ip());
        let is_verified = verdict.is_ok() && designation.by.is_none_or(|by| auth::names_address(chain, by));
        return if is_itself || is_verified {
            Ok(Err(None))
        } else {
            Err(Failure::new(Check::Name, "it did not prove that it belongs to this network's resolver"))
        };
    }
    match verdict {
        Err(Some(_)) if resumed => {
            Err(Failure::new(Check::Tls, "the proof behind its resumed session has expired"))
        }
        // The last-hop draft allows only a verified server.
        Err(failure) if dial.must_prove || dial.place.transport == Transport::DnsReq => Err(failure
            .unwrap_or_else(|| Failure::new(Check::Settings, "it has neither a name nor a pin to check"))),
        verdict => Ok(verdict),
    }
}

pub(super) fn unreachable(dial: &Dial, error: &io::Error) -> Failure {
    Failure::new(Check::Address, format!("cannot connect to {}: {}", dial.place.address, plain(error)))
}

pub(super) fn handshake_failure(dial: &Dial, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::ConnectionRefused
        | io::ErrorKind::HostUnreachable
        | io::ErrorKind::NetworkUnreachable => unreachable(dial, error),
        _ => auth::failure_in(error).unwrap_or_else(|| {
            Failure::new(Check::Tls, format!("the TLS handshake failed: {}", plain(error)))
        }),
    }
}

fn no_dns(why: String) -> Failure {
    Failure::new(
        Check::Reply,
        printable(&format!("it finished the handshake but gave no DNS answer: {why}"), 300),
    )
}

fn plain(error: &io::Error) -> String {
    let text = match error.kind() {
        io::ErrorKind::UnexpectedEof => "it closed the connection".into(),
        kind if error.raw_os_error().is_some() => kind.to_string(),
        _ => error.to_string(),
    };
    printable(&text, 200)
}
