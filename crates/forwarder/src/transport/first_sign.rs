//! A UDP socket for quinn that tells when the server's first packet has come. quinn itself says nothing of a Retry.

use std::io::{self, IoSliceMut};
use std::net::{SocketAddr, UdpSocket};
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, ready};

use quinn::udp::{RecvMeta, Transmit};
use quinn::{AsyncUdpSocket, Runtime, TokioRuntime, UdpPoller};
use tokio::sync::Notify;

use super::plain_udp::PlainUdp;

#[derive(Debug)]
pub(super) struct Socket {
    inner: Arc<dyn AsyncUdpSocket>,
    server: SocketAddr,
    has_heard: AtomicBool,
    pub first_sign: Notify,
}

impl Socket {
    pub fn to(server: SocketAddr) -> io::Result<Arc<Self>> {
        let local = if server.is_ipv4() { "0.0.0.0:0" } else { "[::]:0" };
        // quinn takes a missing route for a lost packet.
        UdpSocket::bind(local)?.connect(server)?;
        let inner =
            TokioRuntime.wrap_udp_socket(UdpSocket::bind(local)?).or_else(|_| PlainUdp::bind(local))?;
        Ok(Arc::new(Self { inner, server, has_heard: AtomicBool::new(false), first_sign: Notify::new() }))
    }
}

impl AsyncUdpSocket for Socket {
    fn poll_recv(
        &self,
        context: &mut Context<'_>,
        buffers: &mut [IoSliceMut<'_>],
        packets: &mut [RecvMeta],
    ) -> Poll<io::Result<usize>> {
        let count = ready!(self.inner.poll_recv(context, buffers, packets))?;
        let is_from_server = packets.iter().take(count).any(|packet| packet.addr.ip() == self.server.ip());
        if is_from_server && !self.has_heard.swap(true, Ordering::Relaxed) {
            self.first_sign.notify_one();
        }
        Poll::Ready(Ok(count))
    }

    fn create_io_poller(self: Arc<Self>) -> Pin<Box<dyn UdpPoller>> {
        self.inner.clone().create_io_poller()
    }

    fn try_send(&self, transmit: &Transmit<'_>) -> io::Result<()> {
        self.inner.try_send(transmit)
    }

    fn local_addr(&self) -> io::Result<SocketAddr> {
        self.inner.local_addr()
    }

    fn max_transmit_segments(&self) -> usize {
        self.inner.max_transmit_segments()
    }

    fn max_receive_segments(&self) -> usize {
        self.inner.max_receive_segments()
    }

    fn may_fragment(&self) -> bool {
        self.inner.may_fragment()
    }
}
