//! One DNS-over-TLS connection (RFC 7858), from the SYN to the close.

use std::io;
use std::os::fd::{AsFd, OwnedFd};
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use dotray_policy::machine::{Dial, Event, Failure, Greeting, LinkId};
use dotray_policy::status::Check;
use dotray_policy::text::printable;
use dotray_system::{clock, tcp};
use rustls::HandshakeKind;
use rustls::pki_types::UnixTime;
use socket2::SockRef;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, ReadBuf};
use tokio::net::{TcpSocket, TcpStream};
use tokio_rustls::TlsConnector;

use super::sessions::Session;
use crate::auth::{self, Proof};
use crate::engine::{Shared, enter, report};
use crate::wire::{Key, Padding, Reply, framed, next_frame};

type Stream = tokio_rustls::client::TlsStream<TcpStream>;

/// After a SYN with data goes unanswered, Fast Open rests for this many seconds.
const FAST_OPEN_REST: u64 = 600;
const READ_SIZE: usize = 16 << 10;

pub(crate) async fn run(shared: Shared, dial: Dial, session: Rc<Session>) {
    let id = dial.link;
    match open(&shared, &dial, &session).await {
        Ok((stream, socket, proof, greeting)) => {
            enter(&shared, |engine| engine.link_up(id, socket, proof, greeting));
            let mut pump = Pump {
                stream,
                id,
                writing: Vec::new(),
                written: 0,
                read: vec![0; READ_SIZE],
                filled: 0,
                has_read: false,
            };
            if std::future::poll_fn(|context| pump.poll(context, &shared)).await.is_ok() {
                _ = SockRef::from(pump.stream.get_ref().0).set_linger(None);
                _ = tokio::time::timeout(Duration::from_secs(1), pump.stream.shutdown()).await;
            }
            enter(&shared, |engine| engine.link_ended(id, None));
        }
        Err(failure) => enter(&shared, |engine| engine.link_ended(id, Some(Event::Failed(id, failure)))),
    }
}

async fn open(
    shared: &Shared,
    dial: &Dial,
    session: &Session,
) -> Result<(Stream, OwnedFd, Option<Proof>, Greeting), Failure> {
    let unreachable = |error: io::Error| {
        Failure::new(Check::Address, format!("cannot connect to {}: {}", dial.address, plain(&error)))
    };
    let fast_open = dial.fast_open && session.plain_until.get() <= clock::unix_seconds();
    let tcp = connect(dial, fast_open).await.map_err(unreachable)?;
    let socket = tcp.as_fd().try_clone_to_owned().map_err(unreachable)?;

    // With a Fast Open cookie nothing has been sent yet: the SYN leaves with the ClientHello.
    let deferred = !tcp::health(socket.as_fd()).established;
    if deferred {
        session.plain_until.set(clock::unix_seconds() + FAST_OPEN_REST);
    } else {
        report(shared, Event::Reached(dial.link));
    }
    let connector = TlsConnector::from(session.config.clone());
    let handshake = connector.connect(auth::server_name(&dial.server, dial.address), tcp).await;
    if deferred {
        session.plain_until.set(0);
    }
    let mut stream = handshake.map_err(|error| match error.kind() {
        io::ErrorKind::ConnectionRefused
        | io::ErrorKind::HostUnreachable
        | io::ErrorKind::NetworkUnreachable => unreachable(error),
        _ => auth::failure_in(&error).unwrap_or_else(|| {
            Failure::new(Check::Tls, format!("the TLS handshake failed: {}", plain(&error)))
        }),
    })?;

    let (proof, failure) = judge(&stream, dial, session)?;
    if proof.is_none() || dial.must_answer {
        ping(&mut stream).await.map_err(|error| {
            Failure::new(Check::Reply, format!("it speaks TLS but not DNS: {}", plain(&error)))
        })?;
    }
    let greeting = Greeting {
        proof: proof.as_ref().map(|proof| proof.kinds().to_vec()).unwrap_or_default(),
        failure,
        warning: proof.as_ref().and_then(Proof::warning).map(str::to_owned),
        round_trip: tcp::health(socket.as_fd()).round_trip,
    };
    Ok((stream, socket, proof, greeting))
}

async fn connect(dial: &Dial, fast_open: bool) -> io::Result<TcpStream> {
    let socket = if dial.address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_nodelay(true)?;
    // A dropped link must take its unsent queries with it, not leave the kernel to deliver them later.
    SockRef::from(&socket).set_linger(Some(Duration::ZERO))?;
    if fast_open {
        tcp::try_fast_open(socket.as_fd());
    }
    socket.connect(dial.address).await
}

/// Proves the chain after every handshake. For a resumed session that is the chain of its first handshake.
fn judge(
    stream: &Stream,
    dial: &Dial,
    session: &Session,
) -> Result<(Option<Proof>, Option<Failure>), Failure> {
    let tls = stream.get_ref().1;
    match auth::prove(
        &dial.server,
        &session.roots,
        tls.peer_certificates().unwrap_or_default(),
        UnixTime::now(),
    ) {
        Ok(proof) => {
            session.expires.update(|expires| expires.min(proof.expires()));
            Ok((Some(proof), None))
        }
        Err(_) if !dial.server.is_provable() && !dial.must_prove => Ok((None, None)),
        Err(failure) => {
            // Resuming this session would hide a certificate that has since been put right.
            session.expires.set(0);
            if tls.handshake_kind() == Some(HandshakeKind::Resumed) {
                Err(Failure::new(Check::Tls, "the proof behind its resumed session has expired"))
            } else if dial.must_prove {
                Err(failure)
            } else {
                Ok((None, Some(failure)))
            }
        }
    }
}

async fn ping(stream: &mut Stream) -> io::Result<()> {
    let mut bytes = Vec::new();
    framed(&mut bytes, |out| Key::ping().write_query(out, 0, Padding::Encrypted));
    stream.write_all(&bytes).await?;
    stream.flush().await?;
    let mut reply = vec![0; stream.read_u16().await?.into()];
    stream.read_exact(&mut reply).await?;
    let valid = Reply::id(&reply) == Some(0) && Reply::parse(&reply, &Key::ping()).is_some();
    if valid { Ok(()) } else { Err(io::Error::other("its reply is not an answer to the question")) }
}

fn plain(error: &io::Error) -> String {
    let text = match error.kind() {
        io::ErrorKind::UnexpectedEof => "it closed the connection".into(),
        kind if error.raw_os_error().is_some() => kind.to_string(),
        _ => error.to_string(),
    };
    printable(&text, 200)
}

/// Moves bytes both ways without letting either direction hold up the other.
struct Pump {
    stream: Stream,
    id: LinkId,
    writing: Vec<u8>,
    written: usize,
    read: Vec<u8>,
    filled: usize,
    /// Until then the server's tickets are due, and are acknowledged at once.
    has_read: bool,
}

impl Pump {
    /// Ends with `Ok` when this side closes the link.
    fn poll(&mut self, context: &mut Context<'_>, shared: &Shared) -> Poll<io::Result<()>> {
        if let Poll::Ready(end) = self.poll_write(context, shared) {
            // Replies that came before a failed write are still good.
            _ = self.poll_read(context, shared);
            return Poll::Ready(end);
        }
        self.poll_read(context, shared)
    }

    /// Everything queued goes in one write, so queries share TLS records and packets.
    fn poll_write(&mut self, context: &mut Context<'_>, shared: &Shared) -> Poll<io::Result<()>> {
        loop {
            if self.written == self.writing.len() {
                self.writing.clear();
                self.written = 0;
                if !shared.borrow_mut().take_unwritten(self.id, &mut self.writing, context.waker()) {
                    return Poll::Ready(Ok(()));
                }
                if self.writing.is_empty() {
                    ready!(Pin::new(&mut self.stream).poll_flush(context))?;
                    if !self.has_read {
                        tcp::acknowledge_now(self.stream.get_ref().0.as_fd());
                    }
                    return Poll::Pending;
                }
            }
            match ready!(Pin::new(&mut self.stream).poll_write(context, &self.writing[self.written..]))? {
                0 => return Poll::Ready(Err(io::ErrorKind::WriteZero.into())),
                count => self.written += count,
            }
        }
    }

    fn poll_read(&mut self, context: &mut Context<'_>, shared: &Shared) -> Poll<io::Result<()>> {
        let before = self.filled;
        let outcome = loop {
            let mut space = ReadBuf::new(&mut self.read[self.filled..]);
            match Pin::new(&mut self.stream).poll_read(context, &mut space) {
                Poll::Ready(Ok(())) if space.filled().is_empty() => {
                    break Poll::Ready(Err(io::ErrorKind::UnexpectedEof.into()));
                }
                Poll::Ready(Ok(())) => self.filled += space.filled().len(),
                other => break other,
            }
            if self.filled == self.read.len() {
                // Come back for the rest after the other tasks have had their turn.
                context.waker().wake_by_ref();
                break Poll::Pending;
            }
        };
        if self.filled > before {
            self.has_read = true;
            self.deliver(shared);
        }
        outcome
    }

    fn deliver(&mut self, shared: &Shared) {
        let mut rest = &self.read[..self.filled];
        let more_expected = enter(shared, |engine| {
            while let Some(message) = next_frame(&mut rest) {
                engine.take_reply(self.id, message);
            }
            engine.expects_replies(self.id)
        });
        let left = rest.len();
        self.read.copy_within(self.filled - left..self.filled, 0);
        self.filled = left;
        if left == self.read.len() {
            self.read.resize(2 + usize::from(u16::MAX), 0);
        }
        if more_expected {
            tcp::acknowledge_now(self.stream.get_ref().0.as_fd());
        }
    }
}
