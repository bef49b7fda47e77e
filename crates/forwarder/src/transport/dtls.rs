//! DNS over DTLS (RFC 8094), with OpenSSL: one message a record, and no length prefix.

use std::collections::HashMap;
use std::io::{self, Read, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::rc::Rc;
use std::task::Poll;
use std::time::Duration;

use dotray_policy::machine::{Dial, Failure, LinkId, Place};
use dotray_policy::status::Transport;
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use openssl::error::ErrorStack;
use openssl::ssl::{
    ErrorCode, Ssl, SslContext, SslMethod, SslOptions, SslSession, SslStream, SslVerifyMode, SslVersion,
};
use rustls::pki_types::CertificateDer;
use socket2::SockRef;
use tokio::io::Interest;
use tokio::net::UdpSocket;
use tokio::time::{Instant, sleep_until, timeout, timeout_at};

use super::connect::{Progress, Verdict, Watch, handshake_failure, judge, secure_again, unreachable};
use super::sessions::Session;
use super::tls;
use crate::engine::{LIFETIME, Shared, enter};
use crate::wire::{Reply, next_frame};

/// What fits in the smallest IPv6 packet, so no path has to fragment it.
const MTU: u32 = 1232;
/// OpenSSL repeats a lost flight of the handshake only when it is called.
const HANDSHAKE_POLL: Duration = Duration::from_millis(100);

/// What a later connection resumes from. OpenSSL's own copy of a session lacks the chain.
pub(crate) struct Saved {
    context: SslContext,
    session: Vec<u8>,
    chain: Vec<CertificateDer<'static>>,
}

/// Each read and write is one datagram.
struct Datagrams {
    socket: Rc<UdpSocket>,
    first_heard: Option<Instant>,
}

impl Read for Datagrams {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            // An empty datagram would look like the end of a stream.
            if let length @ 1.. = (&*SockRef::from(&*self.socket)).read(buffer)? {
                self.first_heard.get_or_insert_with(Instant::now);
                return Ok(length);
            }
        }
    }
}

impl Write for Datagrams {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match SockRef::from(&*self.socket).send(bytes) {
            // As good as lost on the way, and repeated like that.
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => Ok(bytes.len()),
            other => other,
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(crate) struct Association {
    stream: SslStream<Datagrams>,
    socket: Rc<UdpSocket>,
    pub round_trip: Duration,
    /// For fetching a truncated answer.
    over_tls: Dial,
    session: Rc<Session>,
    proven: bool,
}

fn context() -> Result<SslContext, ErrorStack> {
    let mut context = SslContext::builder(SslMethod::dtls())?;
    context.set_min_proto_version(Some(SslVersion::DTLS1_2))?;
    context.set_cipher_list("ECDHE+AESGCM:ECDHE+CHACHA20:@SECLEVEL=2")?;
    context.set_options(SslOptions::NO_COMPRESSION | SslOptions::NO_RENEGOTIATION | SslOptions::NO_QUERY_MTU);
    // OpenSSL still checks that the leaf's key signed the handshake. The chain is for `judge`, before any query.
    context.set_verify(SslVerifyMode::NONE);
    Ok(context.build())
}

#[allow(unsafe_code)]
fn prepare(dial: &Dial, context: &SslContext, saved: Option<&Saved>) -> Result<Ssl, ErrorStack> {
    let mut ssl = Ssl::new(context)?;
    ssl.set_mtu(MTU)?;
    ssl.set_connect_state();
    if let Some(name) = &dial.server.name {
        ssl.set_hostname(name.as_str())?;
    }
    if let Some(saved) = saved {
        let session = SslSession::from_der(&saved.session)?;
        // SAFETY: the session must belong to this context, and the two were saved together.
        unsafe { ssl.set_session(&session) }?;
    }
    Ok(ssl)
}

/// `None` if it would have to wait.
fn ready<T>(outcome: Result<T, openssl::ssl::Error>) -> io::Result<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(error) if error.code() == ErrorCode::WANT_READ => Ok(None),
        Err(error) if error.code() == ErrorCode::ZERO_RETURN => Err(io::ErrorKind::UnexpectedEof.into()),
        Err(error) => Err(error.into_io_error().unwrap_or_else(|error| {
            let reason = error.ssl_error().and_then(|stack| stack.errors().first()?.reason());
            io::Error::other(reason.unwrap_or("a DTLS error"))
        })),
    }
}

async fn next_datagram(socket: &UdpSocket) {
    _ = socket.ready(Interest::READABLE | Interest::ERROR).await;
    // OpenSSL reads the socket itself, to the end, so tokio is told that nothing is left.
    for interest in [Interest::READABLE, Interest::ERROR] {
        _ = socket.try_io(interest, || Err::<(), _>(io::ErrorKind::WouldBlock.into()));
    }
}

impl Association {
    pub async fn open(
        dial: &Dial,
        session: &Rc<Session>,
        watch: Watch<'_>,
    ) -> Result<(Self, Verdict), Failure> {
        let connect = || {
            let socket =
                std::net::UdpSocket::bind(if dial.place.address.is_ipv4() { "0.0.0.0:0" } else { "[::]:0" })?;
            socket.connect(dial.place.address)?;
            socket.set_nonblocking(true)?;
            UdpSocket::from_std(socket).map(Rc::new)
        };
        let socket = connect().map_err(|error| unreachable(dial, &error))?;
        let failed = |error: io::Error| handshake_failure(dial, &error);
        let saved = session.dtls.borrow().clone();
        let context = saved
            .as_ref()
            .map_or_else(context, |saved| Ok(saved.context.clone()))
            .map_err(|error| failed(error.into()))?;
        let datagrams = Datagrams { socket: socket.clone(), first_heard: None };
        let mut stream = prepare(dial, &context, saved.as_deref())
            .and_then(|ssl| SslStream::new(ssl, datagrams))
            .map_err(|error| failed(error.into()))?;

        let (began, mut reached) = (Instant::now(), false);
        loop {
            let progress = ready(stream.do_handshake());
            if stream.get_ref().first_heard.is_some() && !std::mem::replace(&mut reached, true) {
                watch(Progress::Reached);
            }
            if progress.map_err(failed)?.is_some() {
                break;
            }
            _ = timeout(HANDSHAKE_POLL, next_datagram(&socket)).await;
        }

        let resumed = saved.filter(|_| stream.ssl().session_reused());
        let shown = || {
            stream
                .ssl()
                .peer_cert_chain()
                .into_iter()
                .flatten()
                .filter_map(|certificate| Some(certificate.to_der().ok()?.into()))
                .collect()
        };
        let chain: Vec<CertificateDer<'static>> =
            resumed.as_ref().map_or_else(shown, |saved| saved.chain.clone());
        let verdict = judge(dial, session, "DTLS 1.2", &chain, resumed.is_some(), watch)
            .inspect_err(|_| _ = stream.shutdown())?;
        let bytes = stream.ssl().session().and_then(|own| own.to_der().ok());
        session.dtls.replace(bytes.map(|bytes| Rc::new(Saved { context, session: bytes, chain })));

        let round_trip = stream.get_ref().first_heard.map_or(Duration::ZERO, |heard| heard - began);
        let over_tls =
            Dial { place: Place { transport: Transport::Tls, ..dial.place.clone() }, ..dial.clone() };
        Ok((
            Self { stream, socket, round_trip, over_tls, session: session.clone(), proven: verdict.is_ok() },
            verdict,
        ))
    }

    pub fn socket(&self) -> io::Result<OwnedFd> {
        self.socket.as_fd().try_clone_to_owned()
    }

    fn first_pause(&self) -> Duration {
        self.round_trip * 3 / 2 + Duration::from_millis(80)
    }

    fn read(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut record = [0; 16 << 10];
        Ok(ready(self.stream.ssl_read(&mut record))?.map(|length| record[..length].to_vec()))
    }

    fn write(&mut self, query: &[u8]) -> io::Result<()> {
        ready(self.stream.ssl_write(query)).map(drop)
    }

    /// Repeats the query until the caller gives up.
    pub async fn first_exchange(&mut self, query: &[u8]) -> io::Result<Vec<u8>> {
        loop {
            self.write(query)?;
            let again = Instant::now() + self.first_pause();
            while timeout_at(again, next_datagram(&self.socket)).await.is_ok() {
                if let Some(reply) = self.read()? {
                    return Ok(reply);
                }
            }
        }
    }

    pub async fn pump(mut self, link: LinkId, shared: &Shared) {
        if self.serve(link, shared).await.is_ok() {
            _ = self.stream.shutdown();
        }
    }

    /// A server that has lost the session says so with an alert or an ICMP error, or else the engine finds the link quiet.
    async fn serve(&mut self, link: LinkId, shared: &Shared) -> io::Result<()> {
        // By ID: the query, when to repeat it, and the pause before that.
        let mut unanswered: HashMap<u16, (Vec<u8>, Instant, Duration)> = HashMap::new();
        let (socket, session, dial, proven) =
            (self.socket.clone(), self.session.clone(), self.over_tls.clone(), self.proven);
        let fetch_whole = |id: u16, query: Vec<u8>| {
            let (session, dial) = (&session, &dial);
            let fetch = async move {
                tls::exchange(&mut secure_again(dial, session, proven).await.ok()?, &query).await.ok()
            };
            async move { (id, timeout(LIFETIME, fetch).await.ok().flatten()) }
        };
        let mut fetches = FuturesUnordered::new();
        loop {
            while let Some(reply) = self.read()? {
                let Some(id) = Reply::id(&reply) else { continue };
                match unanswered.remove(&id) {
                    Some((query, ..)) if Reply::is_truncated(&reply) && id != 0 => {
                        fetches.push(fetch_whole(id, query))
                    }
                    Some(_) => enter(shared, |engine| engine.take_reply(link, &reply)),
                    None => {}
                }
            }
            let now = Instant::now();
            unanswered.retain(|&id, (_, due, pause)| {
                *due > now || (*pause < LIFETIME && shared.borrow_mut().awaits(link, id))
            });
            for (query, due, pause) in unanswered.values_mut().filter(|(_, due, _)| *due <= now) {
                self.write(query)?;
                (*due, *pause) = (now + *pause * 2, *pause * 2);
            }

            let mut queries = Vec::new();
            let more = std::future::poll_fn(|context| {
                match shared.borrow_mut().take_unwritten(link, &mut queries, context.waker()) {
                    true if queries.is_empty() => Poll::Pending,
                    open => Poll::Ready(open),
                }
            });
            let next_repeat = unanswered.values().map(|(_, due, _)| *due).min();
            tokio::select! {
                open = more => if !open { return Ok(()) },
                () = next_datagram(&socket) => {}
                () = sleep_until(next_repeat.unwrap_or(now)), if next_repeat.is_some() => {}
                Some((id, whole)) = fetches.next() => enter(shared, |engine| match whole {
                    Some(reply) => engine.take_reply(link, &reply),
                    None => _ = engine.take_refusal(link, id),
                }),
            }
            let mut rest = &queries[..];
            while let Some(query) = next_frame(&mut rest) {
                self.write(query)?;
                unanswered.insert(
                    Reply::id(query).unwrap_or(0),
                    (query.to_vec(), Instant::now() + self.first_pause(), self.first_pause()),
                );
            }
        }
    }
}
