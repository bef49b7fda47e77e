//! TCP, TLS and the verdict on the server's chain. All transports are proven by the same code.

use std::io;
use std::os::fd::AsFd;
use std::time::{Duration, Instant};

use dotray_policy::machine::{Dial, Failure};
use dotray_policy::status::{Check, Transport};
use dotray_policy::text::printable;
use dotray_system::tcp;
use rustls::HandshakeKind;
use rustls::pki_types::{CertificateDer, UnixTime};
use socket2::SockRef;
use tokio::net::{TcpSocket, TcpStream};
use tokio_rustls::TlsConnector;

use super::sessions::Session;
use crate::auth::{self, Proof};

pub(super) type Stream = tokio_rustls::client::TlsStream<TcpStream>;

pub(crate) enum Progress<'a> {
    Reached,
    /// The handshake is done: its version, and what the server showed.
    Secured(&'a str, &'a [CertificateDer<'a>]),
    Judged(&'a Verdict),
}

/// The proof, or why there is none if one was expected.
pub(crate) type Verdict = Result<Proof, Option<Failure>>;
pub(crate) type Watch<'a> = &'a mut dyn FnMut(Progress<'_>);

/// Also returns the round trip.
pub(super) async fn secure(
    dial: &Dial,
    session: &Session,
    watch: Watch<'_>,
) -> Result<(Stream, Verdict, Duration), Failure> {
    let began = Instant::now();
    let tcp = connect(dial, dial.fast_open && session.fast_open.is_allowed())
        .await
        .map_err(|error| unreachable(dial, &error))?;
    // With a Fast Open cookie nothing has been sent yet: the SYN leaves with the ClientHello.
    let loaded_syn = (!tcp::health(tcp.as_fd()).established).then(|| session.fast_open.begin());
    let plain_trip = loaded_syn.is_none().then(|| began.elapsed());
    if plain_trip.is_some() {
        watch(Progress::Reached);
    }
    let handshake = TlsConnector::from(session.config.clone())
        .connect(auth::server_name(&dial.server, dial.place.address), tcp)
        .await;
    let stream = handshake.map_err(|error| handshake_failure(dial, &error))?;
    match loaded_syn {
        Some(_) => watch(Progress::Reached),
        None => session.fast_open.overtake(),
    }
    // Either handshake may have lost a packet.
    let hint =
        Some(tcp::health(stream.get_ref().0.as_fd())).filter(|tcp| tcp.established).map(|tcp| tcp.round_trip);
    let round_trip =
        hint.unwrap_or_else(|| plain_trip.map_or(began.elapsed(), |tcp| tcp.min(began.elapsed() - tcp)));
    let tls = stream.get_ref().1;
    let version =
        if tls.protocol_version() == Some(rustls::ProtocolVersion::TLSv1_2) { "TLS 1.2" } else { "TLS 1.3" };
    let resumed = tls.handshake_kind() == Some(HandshakeKind::Resumed);
    let verdict = judge(dial, session, version, tls.peer_certificates().unwrap_or_default(), resumed, watch)?;
    Ok((stream, verdict, round_trip))
}

/// One more stream for the same connection, which must be proven if the first was.
pub(super) async fn secure_again(dial: &Dial, session: &Session, proven: bool) -> Result<Stream, String> {
    let dial = Dial { must_prove: proven, fast_open: false, ..dial.clone() };
    secure(&dial, session, &mut |_| {}).await.map(|(stream, ..)| stream).map_err(|failure| failure.message)
}

async fn connect(dial: &Dial, fast_open: bool) -> io::Result<TcpStream> {
    let socket = if dial.place.address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_nodelay(true)?;
    // A dropped connection must take its unsent queries with it, not leave the kernel to deliver them later.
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
    let message = format!("cannot connect to {}: {}", dial.place.address, plain(error));
    Failure {
        may_be_silence: error.kind() == io::ErrorKind::HostUnreachable,
        ..Failure::new(Check::Address, message)
    }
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

pub(super) fn plain(error: &io::Error) -> String {
    let text = match error.kind() {
        io::ErrorKind::UnexpectedEof => "it closed the connection".into(),
        kind if error.raw_os_error().is_some() => kind.to_string(),
        _ => error.to_string(),
    };
    printable(&text, 200)
}
