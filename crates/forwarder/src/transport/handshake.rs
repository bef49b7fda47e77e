//! TCP, TLS and the verdict on the server's chain. All transports are proven by the same code.

use std::io;
use std::net::SocketAddr;
use std::time::{Duration, Instant};

use dotray_policy::machine::{Dial, Failure};
use dotray_policy::settings::TlsAddress;
use dotray_policy::status::{Check, Transport};
use dotray_policy::text::printable;
use dotray_system::sockets::handle;
use dotray_system::{guard, tcp};
use dotray_text::{Message, say};
use rustls::pki_types::{CertificateDer, UnixTime};
use rustls::{AlertDescription, HandshakeKind};
use socket2::SockRef;
use tokio::io::BufReader;
use tokio::net::{TcpSocket, TcpStream};
use tokio_rustls::TlsConnector;

use super::sessions::{Hello, Session};
use super::tls::OverTcp;
use super::tunnel;
use crate::auth::{self, Proof, Trust};

/// rustls alone would read 4 kB at a time.
pub(super) type Stream = tokio_rustls::client::TlsStream<BufReader<TcpStream>>;
const READ_SIZE: usize = 32 << 10;

impl OverTcp for Stream {
    fn tcp(&self) -> &TcpStream {
        self.get_ref().0.get_ref()
    }
}

pub(crate) enum Progress<'a> {
    Reached,
    /// The handshake is done: its version and key exchange, and what the server showed.
    Secured(Message, &'a [CertificateDer<'a>]),
    Judged(&'a ProofOutcome),
}

/// The proof, or why there is none if one was expected.
pub(crate) type ProofOutcome = Result<Proof, Option<Failure>>;
pub(crate) type Watch<'a> = &'a mut dyn FnMut(Progress<'_>);

pub(super) struct Secured {
    pub verdict: ProofOutcome,
    pub round_trip: Duration,
    pub key_exchange: Option<String>,
}

/// Offers less, if the first ClientHello is turned down.
pub(super) async fn secure(
    dial: &Dial,
    session: &Session,
    watch: Watch<'_>,
) -> Result<(Stream, Secured), Failure> {
    let protocols: &[_] = match dial.place.transport.is_http() {
        true => &["h2", "http/1.1"],
        false if session.rejects_alpn.get() => &[],
        false => &["dot"],
    };
    let first = Hello { protocols, post_quantum: session.long_hello.is_worth_trying() };
    let mut has_reached = false;
    let mut watch_once = |progress: Progress<'_>| {
        if !matches!(progress, Progress::Reached) || !std::mem::replace(&mut has_reached, true) {
            watch(progress);
        }
    };
    let (failure, names_alpn) = match shake_hands(dial, session, first, &mut watch_once).await {
        Err(Abort::Hello { failure, names_alpn }) => (failure, names_alpn),
        other => return other.map_err(Abort::into_failure),
    };
    // Without `dot`, a port that is shared with HTTPS would lead to the wrong service.
    let port = dial.place.address.port();
    let may_omit_alpn = protocols == ["dot"] && (names_alpn || port != 443);
    let without_alpn = may_omit_alpn.then_some(Hello { protocols: &[], ..first });
    let shorter = (first.post_quantum && !names_alpn).then_some(Hello { post_quantum: false, ..first });
    for hello in without_alpn.into_iter().chain(shorter) {
        match shake_hands(dial, session, hello, &mut watch_once).await {
            Err(Abort::Hello { .. }) => {}
            outcome => {
                // On another port that may have reached the wrong service, at an attacker's bidding.
                let is_settled =
                    outcome.is_ok() && hello.protocols.is_empty() && port == TlsAddress::DEFAULT_PORT;
                session.rejects_alpn.update(|known| known || is_settled);
                return outcome.map_err(Abort::into_failure);
            }
        }
    }
    Err(failure)
}

enum Abort {
    /// The other side broke off, perhaps at something that the ClientHello offered.
    Hello {
        failure: Failure,
        names_alpn: bool,
    },
    Final(Failure),
}

impl Abort {
    fn into_failure(self) -> Failure {
        let (Self::Hello { failure, .. } | Self::Final(failure)) = self;
        failure
    }
}

async fn shake_hands(
    dial: &Dial,
    session: &Session,
    hello: Hello,
    watch: Watch<'_>,
) -> Result<(Stream, Secured), Abort> {
    let (began, fast_open) = (Instant::now(), dial.fast_open && session.fast_open.is_allowed());
    let tcp = connect(dial, session, fast_open).await.map_err(Abort::Final)?;
    let loaded_syn = tcp::awaits_first_write(handle(&tcp)).then(|| session.fast_open.begin());
    let plain_trip = loaded_syn.is_none().then(|| began.elapsed());
    if plain_trip.is_some() {
        watch(Progress::Reached);
    }
    let (config, waiting) = (session.config(hello), session.long_hello.begin(hello.post_quantum));
    let name = auth::server_name(&dial.server, dial.place.address);
    let tcp = BufReader::with_capacity(READ_SIZE, tcp);
    let stream = TlsConnector::from(config.rustls).connect(name, tcp).await.map_err(|error| {
        let failure = handshake_failure(dial, &error);
        let names_alpn = alert_in(&error) == Some(AlertDescription::NoApplicationProtocol);
        if failure.check == Check::Tls { Abort::Hello { failure, names_alpn } } else { Abort::Final(failure) }
    })?;
    session.long_hello.finish(waiting);
    match loaded_syn {
        Some(_) => watch(Progress::Reached),
        None => session.fast_open.overtake(),
    }
    let (tcp, tls) = (stream.tcp(), stream.get_ref().1);
    // Either handshake may have lost a packet.
    let measured = || plain_trip.map_or(began.elapsed(), |tcp| tcp.min(began.elapsed() - tcp));
    let hint = Some(tcp::health(handle(tcp))).filter(|tcp| tcp.established);
    let round_trip = match dial.proxy {
        // The kernel knows only the way to the proxy.
        Some(_) => began.elapsed() - plain_trip.unwrap_or_default(),
        None => hint.map_or_else(measured, |tcp| tcp.round_trip),
    };
    let version =
        if tls.protocol_version() == Some(rustls::ProtocolVersion::TLSv1_2) { "TLS 1.2" } else { "TLS 1.3" };
    let key_exchange = tls.negotiated_key_exchange_group().map(|group| format!("{:?}", group.name()));
    let (chain, resumed) =
        (tls.peer_certificates().unwrap_or_default(), tls.handshake_kind() == Some(HandshakeKind::Resumed));
    let verdict =
        judge(dial, session, &session.trust, (version, key_exchange.as_deref()), chain, resumed, watch)
            .map_err(Abort::Final)?;
    Ok((stream, Secured { verdict, round_trip, key_exchange }))
}

fn alert_in(error: &io::Error) -> Option<AlertDescription> {
    match error.get_ref()?.downcast_ref()? {
        rustls::Error::AlertReceived(alert) => Some(*alert),
        _ => None,
    }
}

/// One more stream for the same connection, which must be proven if the first was.
pub(super) async fn secure_again(dial: &Dial, session: &Session, proven: bool) -> Result<Stream, Message> {
    let dial = Dial { must_prove: proven, fast_open: false, ..dial.clone() };
    secure(&dial, session, &mut |_| {}).await.map(|(stream, ..)| stream).map_err(|failure| failure.why)
}

/// Every TCP connection to a server begins here, so none can pass the proxy by.
pub(super) async fn connect(dial: &Dial, session: &Session, fast_open: bool) -> Result<TcpStream, Failure> {
    match &dial.proxy {
        Some(proxy) => {
            tunnel::open(proxy, dial, session, async |address| connect_to(address, false).await).await
        }
        None => connect_to(dial.place.address, fast_open).await.map_err(|error| unreachable(dial, &error)),
    }
}

async fn connect_to(address: SocketAddr, fast_open: bool) -> io::Result<TcpStream> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_nodelay(true)?;
    // It fits the least MTU of IPv6, and binds the server too. Some paths drop larger packets without a word.
    #[cfg(unix)]
    {
        _ = SockRef::from(&socket).set_tcp_mss(1220);
    }
    // A dropped connection must take its unsent queries with it, not leave the kernel to deliver them later.
    SockRef::from(&socket).set_linger(Some(Duration::ZERO))?;
    if address.port() == 53 {
        guard::mark_as_own(handle(&socket))?;
    }
    if fast_open {
        tcp::try_fast_open(handle(&socket));
    }
    socket.connect(address).await
}

/// Proves the chain after every handshake. For a resumed session that is the chain of its first handshake.
pub(super) fn judge(
    dial: &Dial,
    session: &Session,
    trust: &Trust,
    (version, key_exchange): (&str, Option<&str>),
    chain: &[CertificateDer<'_>],
    resumed: bool,
    watch: Watch<'_>,
) -> Result<ProofOutcome, Failure> {
    let protocol =
        key_exchange.map_or_else(|| Message::foreign(version), |name| say!(Check::Secured { version, name }));
    watch(Progress::Secured(protocol, chain));
    let verdict =
        trust.prove(chain, UnixTime::now()).map_err(|failure| dial.server.is_provable().then_some(failure));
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
            Err(Failure::because(Check::Name, say!(Connect::NotNetworksOwn)))
        };
    }
    match verdict {
        Err(Some(_)) if resumed => Err(Failure::because(Check::Tls, say!(Connect::ResumedProofExpired))),
        // The last-hop draft allows only a verified server.
        Err(failure) if dial.must_prove || dial.place.transport == Transport::DnsReq => {
            Err(failure.unwrap_or_else(|| Failure::because(Check::Settings, say!(Connect::NoNameOrPin))))
        }
        verdict => Ok(verdict),
    }
}

pub(super) fn unreachable(dial: &Dial, error: &io::Error) -> Failure {
    let message = say!(Connect::Unreachable { address: dial.place.address, error: plain(error) });
    Failure {
        may_be_silence: error.kind() == io::ErrorKind::HostUnreachable,
        has_no_route: matches!(
            error.kind(),
            io::ErrorKind::NetworkUnreachable | io::ErrorKind::AddrNotAvailable
        ),
        ..Failure::because(Check::Address, message)
    }
}

pub(super) fn handshake_failure(dial: &Dial, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::ConnectionRefused
        | io::ErrorKind::HostUnreachable
        | io::ErrorKind::NetworkUnreachable => unreachable(dial, error),
        _ if alert_in(error) == Some(AlertDescription::HandshakeFailure) => {
            Failure::because(Check::Tls, say!(Connect::NothingInCommon))
        }
        _ => auth::failure_in(error).unwrap_or_else(|| {
            Failure::because(Check::Tls, say!(Connect::TlsFailed { error: plain(error) }))
        }),
    }
}

pub(super) fn plain(error: &io::Error) -> Message {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => say!(Connect::Closed),
        io::ErrorKind::ConnectionRefused => say!(Connect::Refused),
        io::ErrorKind::ConnectionReset => say!(Connect::Reset),
        io::ErrorKind::HostUnreachable => say!(Connect::HostUnreachable),
        io::ErrorKind::NetworkUnreachable => say!(Connect::NetworkUnreachable),
        _ => Message::foreign(printable(&error.to_string(), 200)),
    }
}
